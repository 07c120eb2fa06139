//go:build js && wasm

// Command worker is the module that the workers of the page and of
// <millpond-solver> run.
package main

import (
	"context"

	"millpond/engine"
	"millpond/wasm/internal/contest"
	"millpond/wasm/internal/lead"
	"millpond/wasm/internal/roles"
	"millpond/web/element"
	"millpond/web/message"
)

func main() {
	roles.Play(engine.ServeCompare, func(ctx context.Context, call lead.Call) (any, error) {
		if answer := element.Methods[call.Method]; answer != nil {
			return answer(call.Body)
		}
		if call.Method == message.Compare {
			return contest.Answer(ctx, call)
		}
		return call.Answer(ctx)
	})
}
