// Package workbook reads and writes problems, price lists and plans as .xlsx
// workbooks. It is apart from package instances because it adds megabytes to a
// program; [instances.IsWorkbook] tells when it is needed.
package workbook

import (
	"millpond/engine/pool"
	"millpond/instances"
	"millpond/instances/internal/source"
	"millpond/instances/internal/tables"
)

// Read is [instances.Read] for a workbook. The document's format is "xlsx".
func Read(file instances.File) (*instances.Document, error) {
	log := &source.Log{File: file.Name}
	sheets := load(file.Data, log)
	if log.Failed() {
		return nil, log.Err()
	}
	problem := tables.Read(sheets, log)
	if log.Failed() {
		return nil, log.Err()
	}
	log.Finish(problem, file.Name)
	return &instances.Document{Problem: problem, Format: "xlsx", Notices: log.Notices}, nil
}

// Write returns a valid problem as a workbook, which holds every feature.
func Write(problem *pool.Problem) ([]byte, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	sheets, err := tables.Write(problem)
	if err != nil {
		return nil, err
	}
	// A workbook opens at its first sheet, which should be the ingredients and not the settings.
	return save(append(sheets[1:], sheets[0]))
}

// ApplyPrices is [instances.ApplyPrices] for a price list in a workbook.
func ApplyPrices(problem *pool.Problem, list instances.File) (*instances.Repricing, error) {
	log := &source.Log{File: list.Name}
	sheets := load(list.Data, log)
	if log.Failed() {
		return nil, log.Err()
	}
	r := tables.ApplyPrices(problem, sheets, log)
	if log.Failed() {
		return nil, log.Err()
	}
	result := &instances.Repricing{Problem: r.Problem, Unmatched: r.Unmatched, Unlisted: r.Unlisted, Notices: log.Notices}
	for _, change := range r.Changes {
		result.Changes = append(result.Changes, instances.Change(change))
	}
	return result, nil
}

// WritePlan is [instances.WritePlan] as a formatted workbook.
func WritePlan(problem *pool.Problem, plan pool.Plan, notes ...string) ([]byte, error) {
	sheets, err := tables.WritePlan(problem, plan, notes)
	if err != nil {
		return nil, err
	}
	return save(sheets)
}
