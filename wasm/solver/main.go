//go:build js && wasm

// Command solver is the module behind solve() in JavaScript. It answers that one
// call, so the linker leaves out the writers, examples and views that worker has.
package main

import (
	"context"

	"millpond/engine"
	"millpond/wasm/internal/lead"
	"millpond/wasm/internal/roles"
)

func main() {
	roles.Play(engine.Serve, func(ctx context.Context, call lead.Call) (any, error) { return call.SolveFiles(ctx) })
}
