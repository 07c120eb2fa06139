//go:build js && wasm

// Command worker is the module that every web worker runs, in one of two roles.
//
// The lead answers calls: it reads files and coordinates runs, and never
// computes for long, so it always hears a cancel. A search worker runs
// [engine.Serve] on a port whose other end the lead holds.
//
// Messages to and from the main thread (web/static/crew.js) have a type:
//
//	to the lead     call {id, method, body, files}, cancel {id}, died {id, body}
//	from the lead   progress, answer, failure {id, body}, dial {id, port}, hangup {id}
//	to a searcher   serve {port}
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"syscall/js"

	"millpond/engine"
	"millpond/instances"
	"millpond/wasm/internal/lead"
)

// worker needs no locks: goroutines in WebAssembly switch only where they block.
type worker struct {
	host     js.Value
	cancels  map[int]context.CancelFunc
	links    map[int]*portConn
	lastLink int
}

func main() {
	w := &worker{host: js.Global().Get("millpondPort"), cancels: map[int]context.CancelFunc{}, links: map[int]*portConn{}}
	w.host.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		w.hear(args[0].Get("data"))
		return nil
	}))
	select {}
}

func (w *worker) hear(message js.Value) {
	switch message.Get("type").String() {
	case "serve":
		conn := newPortConn(message.Get("port"), func() {})
		go func() { w.post("exit", 0, fmt.Sprint(engine.Serve(conn))) }()
	case "call":
		ctx, cancel := context.WithCancel(context.Background())
		id := message.Get("id").Int()
		w.cancels[id] = cancel
		go func() {
			defer cancel()
			defer delete(w.cancels, id)
			w.answer(ctx, id, message)
		}()
	case "cancel":
		if cancel := w.cancels[message.Get("id").Int()]; cancel != nil {
			cancel()
		}
	case "died":
		if link := w.links[message.Get("id").Int()]; link != nil {
			link.fail(errors.New(message.Get("body").String()))
		}
	}
}

func (w *worker) post(kind string, id int, body string) {
	w.host.Call("postMessage", map[string]any{"type": kind, "id": id, "body": body})
}

func (w *worker) postJSON(kind string, id int, value any) {
	body, err := json.Marshal(value)
	if err != nil {
		w.cancels[id]()
		w.post("failure", id, err.Error())
		return
	}
	w.post(kind, id, string(body))
}

func (w *worker) answer(ctx context.Context, id int, message js.Value) {
	call := lead.Call{
		Method: message.Get("method").String(),
		Body:   []byte(message.Get("body").String()),
		Dial:   w.dial,
		Report: func(progress any) { w.postJSON("progress", id, progress) },
	}
	files := message.Get("files")
	for k := range files.Length() {
		file := files.Index(k)
		call.Files = append(call.Files, instances.File{Name: file.Get("name").String(), Data: bytesOf(file.Get("data"))})
	}
	answer, err := call.Answer(ctx)
	if err != nil {
		w.post("failure", id, err.Error())
		return
	}
	w.postJSON("answer", id, answer)
}

// dial does not wait for the worker: the port holds messages until it listens.
func (w *worker) dial() (engine.Conn, error) {
	w.lastLink++
	id := w.lastLink
	channel := js.Global().Get("MessageChannel").New()
	conn := newPortConn(channel.Get("port1"), func() {
		delete(w.links, id)
		w.post("hangup", id, "")
	})
	w.links[id] = conn
	far := channel.Get("port2")
	w.host.Call("postMessage", map[string]any{"type": "dial", "id": id, "port": far}, []any{far})
	return conn, nil
}
