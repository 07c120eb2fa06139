//go:build js && wasm

// Command worker is the module that the workers of the page and of the
// elements run.
package main

import (
	"context"

	"millpond/engine"
	"millpond/wasm/internal/contest"
	"millpond/wasm/internal/lead"
	"millpond/wasm/internal/roles"
	"millpond/web/element"
	"millpond/web/message"
	"millpond/web/space"
)

func main() {
	var explorer space.Explorer
	roles.Play(engine.ServeCompare, func(ctx context.Context, call lead.Call) (any, error) {
		if call.Method == space.Method {
			return explorer.Answer(call.Body)
		}
		if answer := element.Methods[call.Method]; answer != nil {
			return answer(call.Body)
		}
		if call.Method == message.Compare {
			return contest.Answer(ctx, call)
		}
		return call.Answer(ctx)
	})
}
