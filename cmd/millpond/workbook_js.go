package main

import (
	"errors"
	"fmt"

	"millpond/engine/pool"
	"millpond/instances"
)

// Under Node, linking excelize would make every run slow to start.

func checkWorkbooks() error {
	return errors.New("the WebAssembly build of the command line has no workbooks: use CSV, the native build or the page")
}

func readWorkbook(file instances.File) (*instances.Document, error) {
	return nil, fmt.Errorf("%s: %w", file.Name, checkWorkbooks())
}

func workbookPrices(_ *pool.Problem, list instances.File) (*instances.Repricing, error) {
	return nil, fmt.Errorf("%s: %w", list.Name, checkWorkbooks())
}

var (
	writeWorkbook = func(*pool.Problem) ([]byte, error) { return nil, checkWorkbooks() }
	workbookPlan  = func(*pool.Problem, pool.Plan, ...string) ([]byte, error) { return nil, checkWorkbooks() }
	template      = func() ([]byte, error) { return nil, checkWorkbooks() }
)
