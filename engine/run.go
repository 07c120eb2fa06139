package engine

import (
	"context"
	"fmt"
	"time"
)

// run is one call of Solve, and the agenda of its crew.
type run struct {
	*ledger
	crew     *crew
	listener func(Progress)
	next     int // the first start that has not been handed out
}

func newRun(j *job, options Options, progress func(Progress)) *run {
	r := &run{ledger: newLedger(j, options), listener: progress}
	r.crew = newCrew(r, options.Workers, briefing{Problem: j.problem, Settings: j.settings}, options.Dial,
		func(interrupt func() bool) doer { return newWorker(j, interrupt) })
	r.crew.waiting = []task{{Kind: dietTask}}
	return r
}

func (r *run) coordinate(ctx context.Context) (*Result, error) {
	if r.best != nil {
		r.report()
	}
	var deadline <-chan time.Time
	if r.options.Time > 0 {
		timer := time.NewTimer(r.options.Time - time.Since(r.options.Began))
		defer timer.Stop()
		deadline = timer.C
	}
	err := r.crew.coordinate(ctx, deadline, r.listener != nil)
	if err != nil && r.best == nil {
		return nil, err
	}
	if err != nil {
		r.warnings = append(r.warnings, fmt.Sprintf("The run ended early: %v.", err))
	}
	r.report()
	return r.result(), nil
}

func (r *run) record(t *task, n *news) {
	first := r.best == nil
	if r.ledger.record(t, n); first && r.best != nil {
		r.report()
	}
}

func (r *run) nextTask() *task {
	if t := r.boundTask(); t != nil || r.blaming {
		return t
	}
	if r.options.Starts > 0 && r.next >= r.options.Starts {
		return nil
	}
	t := &task{Start: r.next}
	if r.next++; r.best != nil {
		t.Beat = new(r.best.objective)
	}
	return t
}

func (r *run) report() {
	if r.listener == nil {
		return
	}
	p := r.progress()
	for k := range r.crew.seats {
		p.Workers = append(p.Workers, r.crew.seats[k].activity)
	}
	r.listener(p)
}
