// Package engine solves pooling problems.
//
// [Solve] shares seeded starts among workers, keeps the best plan that passes
// [pool.Check], and bounds how far from optimal it can be.
package engine

import (
	"context"
	"errors"
	"fmt"
	"math"

	"millpond/engine/pool"
)

// Solve looks for the cheapest plan until a limit in options is reached, the
// plan is proved optimal or ctx is done, and returns the best checked plan
// found. An error means a bad problem or bad options, or that no worker could
// be kept alive; a problem without a plan is a Result.
//
// Calls to progress, which may be nil, do not overlap. It should return quickly.
// The problem must not change while Solve runs.
func Solve(ctx context.Context, problem *pool.Problem, options Options, progress func(Progress)) (*Result, error) {
	options, err := options.settled()
	if err != nil {
		return nil, err
	}
	if problem == nil {
		return nil, errors.New("there is no problem to solve")
	}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	job, err := newJob(problem, settings{
		Method: options.Method, Formulation: options.Formulation, LP: options.LP, Seed: options.Seed,
		From: planOf(problem, options.From),
	})
	if err != nil {
		return nil, err
	}
	return newRun(job, options, progress).coordinate(ctx)
}

// planOf returns the plan that flows name, or nil if there are none. It leaves
// out those that the problem has no connection for.
func planOf(problem *pool.Problem, flows []Flow) *pool.Plan {
	if len(flows) == 0 {
		return nil
	}
	amounts := make(map[[2]string]float64, len(flows))
	for _, flow := range flows {
		if flow.Amount > 0 && !math.IsInf(flow.Amount, 1) {
			amounts[[2]string{flow.From, flow.To}] = flow.Amount
		}
	}
	plan := &pool.Plan{Flows: make([]float64, len(problem.Connections))}
	for k, c := range problem.Connections {
		plan.Flows[k] = amounts[[2]string{problem.NodeName(c.From), problem.NodeName(c.To)}]
	}
	return plan
}

// asError turns a panic, which is a fault of ours, into an error. Defer it.
func asError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error: %v", cause)
	}
}
