// Package workbook reads and writes problems, price lists and plans as .xlsx
// workbooks. It is apart from package instances because it adds megabytes to a
// program; [instances.IsWorkbook] tells when it is needed.
package workbook

import (
	"errors"

	"millpond/engine/pool"
	"millpond/instances"
)

// Read is [instances.Read] for a workbook. The document's format is "xlsx".
func Read(_ instances.File) (*instances.Document, error) { return nil, errors.ErrUnsupported }

// Write returns a valid problem as a workbook, which holds every feature.
func Write(_ *pool.Problem) ([]byte, error) { return nil, errors.ErrUnsupported }

// Template returns a workbook with a small mill to type over, and a sheet of help.
func Template() ([]byte, error) { return nil, errors.ErrUnsupported }

// ApplyPrices is [instances.ApplyPrices] for a price list in a workbook.
func ApplyPrices(_ *pool.Problem, _ instances.File) (*instances.Repricing, error) {
	return nil, errors.ErrUnsupported
}

// WritePlan is [instances.WritePlan] as a formatted workbook.
func WritePlan(_ *pool.Problem, _ pool.Plan, _ ...string) ([]byte, error) {
	return nil, errors.ErrUnsupported
}
