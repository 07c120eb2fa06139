package main

import (
	"context"
	"os"
	"runtime/debug"
	"strconv"
	"syscall/js"
)

func init() {
	// The solver's heap is a few megabytes, and in WebAssembly collecting it during
	// a short run costs more than the solve.
	debug.SetGCPercent(300)
	leaveOneCore()
}

// leaveOneCore keeps Node's optimising compiler off one core, as a browser does.
// Its four threads would otherwise crowd the solver out of a small machine for
// the first second.
func leaveOneCore() {
	defer func() { _ = recover() }() // Other hosts have no such modules, and need none.
	require := js.Global().Get("require")
	if cores := require.Invoke("os").Call("availableParallelism").Int(); cores <= 4 {
		require.Invoke("v8").Call("setFlagsFromString", "--wasm-num-compilation-tasks="+strconv.Itoa(max(cores-1, 1)))
	}
}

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
