//go:build js && wasm

// Command worker is the module that the workers of the page and of
// <millpond-solver> run.
package main

import (
	"context"

	"millpond/wasm/internal/lead"
	"millpond/wasm/internal/roles"
	"millpond/web/element"
)

func main() {
	roles.Play(func(ctx context.Context, call lead.Call) (any, error) {
		if answer := element.Methods[call.Method]; answer != nil {
			return answer(call.Body)
		}
		return call.Answer(ctx)
	})
}
