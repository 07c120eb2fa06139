package engine

import (
	"cmp"
	"slices"

	"millpond/engine/internal/explain"
	"millpond/engine/pool"
)

func (l *ledger) progress() Progress {
	p := Progress{Result: l.result(), Improved: l.improved, Finished: l.finished}
	l.improved, l.finished = false, nil
	if l.options.Time > 0 {
		p.Done = p.Result.Seconds / l.options.Time.Seconds()
	}
	if l.counted() {
		p.Done = max(p.Done, float64(l.starts)/float64(l.options.Starts))
	}
	p.Done = min(p.Done, 1)
	return p
}

func (l *ledger) result() *Result {
	r := &Result{
		Status: NotFound, Flows: []Flow{}, Trace: append([]Improvement{}, l.trace...),
		Seconds: l.seconds(), Starts: l.starts, FeasibleStarts: l.feasibleStarts, Seed: l.job.Seed,
		Method: l.job.Method, Formulation: l.job.Formulation, LP: l.job.LP, LPFallbacks: l.fallbacks, Pivots: l.pivots,
		Warnings: slices.Clone(l.warnings),
	}
	if l.prover.warning != "" {
		r.Warnings = append(r.Warnings, l.prover.warning)
	}
	if l.bound != nil {
		r.Bound = new(*l.bound)
	}
	switch {
	case l.best != nil:
		l.describePlan(r)
	case l.impossible != "":
		r.Status, r.Reason, r.Bound = Infeasible, l.impossible, nil
	default:
		r.Reason = cmp.Or(l.doubt, explain.NoneFound)
	}
	return r
}

func (l *ledger) describePlan(r *Result) {
	r.Status, r.Objective, r.Plan = Feasible, new(l.best.objective), &pool.Plan{Flows: l.best.flows}
	if l.proved(l.best) {
		r.Status = Optimal
	}
	if l.bound != nil {
		// A plan may use the check's tolerance to get just under the bound.
		r.Bound, r.Gap = new(min(*l.bound, l.best.objective)), new(l.gap(l.best.objective))
	}
	problem := l.job.problem
	for k, amount := range l.best.flows {
		if c := problem.Connections[k]; amount > 0 {
			r.Flows = append(r.Flows, Flow{problem.NodeName(c.From), problem.NodeName(c.To), amount})
		}
	}
}
