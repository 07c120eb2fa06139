//go:build js && wasm

// Package port is a worker's end of its messages with the main thread.
package port

import (
	"context"
	"encoding/json"
	"fmt"
	"syscall/js"

	"millpond/instances"
	"millpond/wasm/internal/files"
)

var (
	host    = js.Global().Get("millpondPort")
	cancels = map[int]context.CancelFunc{}
)

// Answerer carries out a call, and may report news ahead of the answer.
type Answerer func(ctx context.Context, request files.Request, report func(news any)) (any, error)

// Serve answers calls, gives every other message to hear, and never returns.
// It needs no locks: goroutines in WebAssembly switch only where they block.
func Serve(answer Answerer, hear func(kind string, message js.Value)) {
	host.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		switch message := args[0].Get("data"); message.Get("type").String() {
		case "call":
			ctx, cancel := context.WithCancel(context.Background())
			id := message.Get("id").Int()
			cancels[id] = cancel
			go func() {
				defer cancel()
				defer delete(cancels, id)
				carryOut(ctx, id, message, answer)
			}()
		case "cancel":
			if cancel := cancels[message.Get("id").Int()]; cancel != nil {
				cancel()
			}
		default:
			hear(message.Get("type").String(), message)
		}
		return nil
	}))
	select {}
}

func carryOut(ctx context.Context, id int, message js.Value, answer Answerer) {
	defer func() {
		if cause := recover(); cause != nil {
			Post("failure", id, fmt.Sprint("internal error: ", cause))
		}
	}()
	request := files.Request{Method: message.Get("method").String(), Body: []byte(message.Get("body").String())}
	uploads := message.Get("files")
	for k := range uploads.Length() {
		file := uploads.Index(k)
		request.Files = append(request.Files, instances.File{Name: file.Get("name").String(), Data: Bytes(file.Get("data"))})
	}
	postJSON := func(kind string, value any) {
		if body, err := json.Marshal(value); err != nil {
			cancels[id]()
			Post("failure", id, err.Error())
		} else {
			Post(kind, id, string(body))
		}
	}
	if value, err := answer(ctx, request, func(news any) { postJSON("progress", news) }); err != nil {
		Post("failure", id, err.Error())
	} else {
		postJSON("answer", value)
	}
}

// Post sends a message to the main thread.
func Post(kind string, id int, body string) {
	host.Call("postMessage", map[string]any{"type": kind, "id": id, "body": body})
}

// Transfer hands a MessagePort to the main thread.
func Transfer(kind string, id int, port js.Value) {
	host.Call("postMessage", map[string]any{"type": kind, "id": id, "port": port}, []any{port})
}

// Bytes copies a Uint8Array.
func Bytes(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
