package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"millpond/engine"
	"millpond/engine/pool"
	"millpond/instances"
)

// checkPlanFile finds before a run what would keep its plan from being saved.
func checkPlanFile(name string, inputs []string) error {
	if _, err := formatOf(name, "xlsx", "csv"); err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Dir(name)); err != nil {
		return fileError(name, err)
	}
	if isAmong(name, inputs) {
		return fmt.Errorf("%s is being read, and the plan would replace it: choose another name", name)
	}
	return nil
}

// isAmong reports whether a file is one of some others, under whatever name.
func isAmong(name string, others []string) bool {
	existing, err := os.Stat(name)
	return err == nil && slices.ContainsFunc(others, func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, existing)
	})
}

func savePlan(name string, problem *pool.Problem, result *engine.Result) error {
	write := instances.WritePlan
	if strings.EqualFold(filepath.Ext(name), ".xlsx") {
		write = workbookPlan
	}
	data, err := write(problem, *result.Plan, strings.Split(strings.TrimSpace(outcome(problem, result)), "\n")...)
	return save(name, data, err)
}
