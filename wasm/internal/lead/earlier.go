package lead

import (
	"cmp"
	"math"

	"millpond/engine"
	"millpond/engine/pool"
	"millpond/web/message"
)

// earlier is the plan that a job starts from, if that still meets every limit.
// The engine has it only once a worker reports it, so until then a worse plan
// from another worker, or none, would take its place in the page.
type earlier struct {
	plan      pool.Plan
	flows     []engine.Flow
	objective float64
	told      bool
}

func earlierOf(job message.Job) *earlier {
	if job.From == nil || job.Problem == nil || job.Problem.Validate() != nil {
		return nil
	}
	plan, err := message.PlanOf(job.Problem, job.From)
	report := pool.Check(job.Problem, plan)
	if err != nil || len(report.Faults) > 0 {
		return nil
	}
	return &earlier{plan: plan, flows: engineFlows(job.From), objective: report.Objective()}
}

func engineFlows(flows []message.Flow) (converted []engine.Flow) {
	for _, flow := range flows {
		converted = append(converted, engine.Flow(flow))
	}
	return converted
}

// under returns progress with the earlier plan in place of anything worse.
func (e *earlier) under(progress engine.Progress) engine.Progress {
	r := *progress.Result
	if e == nil || r.Objective != nil && (*r.Objective <= e.objective || r.Status == engine.Optimal) {
		return progress
	}
	r.Status, r.Reason, r.Objective, r.Plan, r.Flows = engine.Feasible, "", &e.objective, &e.plan, e.flows
	r.Trace = []engine.Improvement{{Objective: e.objective}}
	if r.Bound != nil {
		bound := min(*r.Bound, e.objective)
		r.Bound, r.Gap = &bound, new((e.objective-bound)/cmp.Or(max(math.Abs(e.objective), math.Abs(bound)), 1))
	}
	progress.Result, progress.Improved, e.told = &r, progress.Improved || !e.told, true
	return progress
}
