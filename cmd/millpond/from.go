package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"millpond/engine"
	"millpond/engine/pool"
)

// earlierFlows reads the plan in a result JSON, for a run to start from.
func earlierFlows(name string, problem *pool.Problem) ([]engine.Flow, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	var earlier struct{ Flows []engine.Flow }
	if err := json.Unmarshal(data, &earlier); err != nil {
		return nil, fmt.Errorf("%s is not a result as --json prints it: %w", name, err)
	}
	if len(earlier.Flows) == 0 {
		return nil, fmt.Errorf("%s has no flows to start from: give the result of a run that found a plan", name)
	}
	if !slices.ContainsFunc(problem.Connections, func(c pool.Connection) bool {
		return slices.ContainsFunc(earlier.Flows, func(f engine.Flow) bool {
			return f.From == problem.NodeName(c.From) && f.To == problem.NodeName(c.To)
		})
	}) {
		return nil, fmt.Errorf("%s is the result of another mill: none of its flows is possible here", name)
	}
	return earlier.Flows, nil
}
