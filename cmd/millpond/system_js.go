package main

import (
	"context"
	"os"
	"runtime/debug"
	"syscall/js"
)

// The solver's heap is a few megabytes, and in WebAssembly collecting it during
// a short run costs more than the solve.
func init() { debug.SetGCPercent(300) }

// Node delivers signals and finishes writes only when no goroutine is busy,
// which is never during a solve. So there is no progress, and Ctrl-C just quits.

func interruptible() context.Context { return context.Background() }

func isTerminal(*os.File) bool { return false }

// loadAtOnce reads an ordinary file without package os, which would wait on
// Node's event loop five times. If it fails, os is left to say why.
func loadAtOnce(name string) (data []byte, ok bool) {
	defer func() { ok = recover() == nil && ok }()
	fs := js.Global().Get("fs")
	if info := fs.Call("statSync", name); !info.Call("isFile").Bool() || info.Get("size").Float() > mostBytes {
		return nil, false
	}
	buffer := fs.Call("readFileSync", name)
	data = make([]byte, buffer.Length())
	js.CopyBytesToGo(data, buffer)
	return data, true
}
