// Package files carries out the calls that read and write files, for the
// worker's formats and for workbooks alike.
package files

import (
	"encoding/json"
	"errors"
	"fmt"

	"millpond/engine/pool"
	"millpond/instances"
	"millpond/web/message"
)

// Request is a call from the main thread.
type Request struct {
	// Method is one of those in package message, and Body its request.
	Method string
	Body   []byte
	Files  []instances.File
}

// Formats reads and writes some kinds of file.
type Formats struct {
	Read        func(...instances.File) (*instances.Document, error)
	ApplyPrices func(*pool.Problem, instances.File) (*instances.Repricing, error)
	Write       func(problem *pool.Problem, format string) ([]byte, error)
	WritePlan   func(problem *pool.Problem, plan pool.Plan, notes ...string) ([]byte, error)
}

// Answer carries out a call.
func (f Formats) Answer(r Request) (any, error) {
	switch r.Method {
	case message.OpenFiles:
		document, err := f.Read(r.Files...)
		if errors.Is(err, instances.ErrPriceList) {
			return message.Document{NotAMill: err.Error()}, nil
		} else if err != nil {
			return nil, err
		}
		return message.Document{Problem: document.Problem, Notices: document.Notices}, nil
	case message.ApplyPrices:
		var problem *pool.Problem
		if err := json.Unmarshal(r.Body, &problem); err != nil {
			return nil, err
		}
		if len(r.Files) != 1 {
			return nil, errors.New("open one price list at a time")
		}
		repricing, err := f.ApplyPrices(problem, r.Files[0])
		if err != nil {
			return nil, err
		}
		return message.Prices{Problem: repricing.Problem, Summary: repricing.Summary(), Notices: repricing.Notices}, nil
	case message.Write:
		var export message.Export
		if err := json.Unmarshal(r.Body, &export); err != nil {
			return nil, err
		}
		if export.Plan != nil {
			return f.WritePlan(export.Problem, *export.Plan, export.Notes...)
		}
		return f.Write(export.Problem, export.Format)
	}
	return nil, fmt.Errorf("there is no method %q", r.Method)
}
