package engine

import (
	"time"

	"millpond/engine/internal/explain"
	"millpond/engine/pool"
)

// A run gets its reason from the same work as Diagnose, as a task for a worker,
// so the coordinator goes on listening. A run with a plan never hands it out.

// inquest asks a worker why there is no plan.
type inquest struct {
	// Proved tells that there is none.
	Proved bool
	Time   time.Duration
}

// refute takes note of a proof, with a reason that serves until there is a better.
func (l *ledger) refute(reason string) {
	if l.impossible == "" {
		l.impossible, l.blaming = reason, true
	}
}

// blameTask returns the inquest that is due, or nil: one after a proof, and one
// when a timed search has gone on for a while without a plan.
func (l *ledger) blameTask() *task {
	elapsed, left := time.Since(l.options.Began), defaultTime
	if l.options.Time > 0 {
		left = min(left, l.options.Time-elapsed)
	}
	switch {
	case l.blaming && !l.blamed:
		l.blamed = true
		return &task{Kind: blameTask, Inquest: &inquest{Proved: true, Time: left * 4 / 5}}
	case l.best != nil || l.impossible != "" || l.doubted || l.counted() || l.job.plain():
	case l.starts > 0 && elapsed > l.options.Time/10:
		l.doubted = true
		return &task{Kind: blameTask, Inquest: &inquest{Time: left / 2}}
	}
	return nil
}

func (l *ledger) recordBlame(t *task, n *news) {
	if n.Flows != nil {
		l.offer(&candidate{*n.Objective, t.place(), n.Flows})
	}
	if n.Impossible != "" {
		l.impossible = n.Impossible
	}
	l.doubt, l.blaming = n.Doubt, l.blaming && !t.Inquest.Proved && n.Impossible == ""
	l.enterInOrder()
}

func (w *worker) blame(q inquest) news {
	budget := explain.Budget{Deadline: time.Now().Add(q.Time), Stop: w.meter.Interrupt}
	switch finding := explain.Investigate(w.job.problem, q.Proved, budget); {
	case len(finding.Conflicts) > 0:
		return news{Impossible: finding.Reason()}
	case finding.Plan != nil:
		return news{Objective: new(pool.Check(w.job.problem, *finding.Plan).Objective()), Flows: finding.Plan.Flows}
	default:
		return news{Doubt: finding.Reason()}
	}
}
