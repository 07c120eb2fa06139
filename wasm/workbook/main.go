//go:build js && wasm

// Command workbook is the module that reads and writes workbooks. It is large,
// so the page fetches it only when one is opened or saved.
package main

import (
	"context"
	"errors"
	"syscall/js"

	"millpond/engine/pool"
	"millpond/instances"
	"millpond/instances/workbook"
	"millpond/wasm/internal/files"
	"millpond/wasm/internal/port"
	"millpond/web/message"
)

var formats = files.Formats{
	Read: func(uploads ...instances.File) (*instances.Document, error) {
		if len(uploads) != 1 {
			return nil, errors.New("a workbook holds a whole mill: open it by itself")
		}
		return workbook.Read(uploads[0])
	},
	ApplyPrices: workbook.ApplyPrices,
	Write:       func(problem *pool.Problem, _ string) ([]byte, error) { return workbook.Write(problem) },
	WritePlan:   workbook.WritePlan,
}

func main() {
	port.Serve(func(_ context.Context, request files.Request, _ func(any)) (any, error) {
		if request.Method == message.Template {
			return workbook.Template()
		}
		return formats.Answer(request)
	}, func(string, js.Value) {})
}
