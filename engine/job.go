package engine

import (
	"fmt"
	"slices"

	"millpond/engine/internal/formulation"
	"millpond/engine/internal/network"
	"millpond/engine/internal/search"
	"millpond/engine/pool"
)

// gonum's time for an LP grows as about the fourth power of its size, the rows
// and variables together. docs/performance.md has the measurements.
const (
	// largestForGonum is the size up to which "auto" chooses gonum's simplex.
	largestForGonum = 24
	// slowForGonum is the size from which a descent takes it a second in WebAssembly.
	slowForGonum = 70
)

// settings are the options that decide what a start does.
type settings struct {
	Method, Formulation, LP string
	Seed                    int64
	From                    *pool.Plan
}

// plain reports whether each start is one descent of a local method.
func (s *settings) plain() bool { return slices.Contains(search.Local, s.Method) }

// job is a problem made ready for workers, which may share it.
type job struct {
	settings    // with nothing left as "auto"
	problem     *pool.Problem
	network     *network.Network
	formulation *formulation.Formulation
	warnings    []string
}

func newJob(problem *pool.Problem, s settings) (j *job, err error) {
	defer asError(&err)
	j = &job{settings: s, problem: problem, network: network.New(problem)}
	if j.formulation, err = formulation.New(j.network, s.Formulation); err != nil {
		return nil, err
	}
	j.Formulation = j.formulation.Name
	size := len(j.formulation.Program.Rows) + len(j.formulation.Program.Variables)
	switch {
	case s.plain() && s.Method != "slp":
		if j.LP = "sparse"; s.LP == "gonum" {
			j.warnings = append(j.warnings, "The steps of "+s.Method+" do not run on gonum's simplex, so it was not used.")
		}
	case s.LP == "auto" && size <= largestForGonum:
		j.LP = "gonum"
	case s.LP == "auto":
		j.LP = "sparse"
	case s.LP == "gonum" && size >= slowForGonum:
		j.warnings = append(j.warnings, fmt.Sprintf("gonum's simplex is hundreds of times slower than the sparse engine, or more, on a problem "+
			"with %d rows and variables, so it may find no plan in time.", size))
	}
	return j, nil
}
