package engine

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

const progressEvery = 100 * time.Millisecond

// run is one call of Solve. Only the coordinating goroutine touches its ledger
// and seats; each worker has a goroutine that reaches it through events.
type run struct {
	job      *job
	options  Options
	progress func(Progress)

	ledger  *ledger
	seats   []seat
	waiting []task // handed back by workers that were given up, or not yet handed out
	next    int    // the first start that has not been handed out

	events   chan event
	ended    context.Context
	stopped  atomic.Bool
	briefing func() ([]byte, error)
}

// seat is the coordinator's view of one worker.
type seat struct {
	tasks     chan task
	task      *task
	activity  Activity
	abandoned bool
}

// event is something that happened in a seat: news, a death, or readiness for a task.
type event struct {
	seat  int
	news  *news
	death error
	final bool // the death is the last
}

func newRun(j *job, options Options, progress func(Progress)) *run {
	return &run{
		job: j, options: options, progress: progress,
		ledger: newLedger(j, options), seats: make([]seat, options.Workers), waiting: []task{{Kind: dietTask}},
		events:   make(chan event),
		briefing: sync.OnceValues(func() ([]byte, error) { return json.Marshal(briefing{j.problem, j.settings}) }),
	}
}

func (r *run) coordinate(ctx context.Context) (*Result, error) {
	var end context.CancelFunc
	r.ended, end = context.WithCancel(context.Background())
	for k := range r.seats {
		r.seats[k] = seat{tasks: make(chan task, 1), activity: Activity{Task: "starting"}}
		go r.keepWorker(k)
	}
	if r.ledger.best != nil {
		r.report()
	}
	err := r.loop(ctx)
	r.stopped.Store(true)
	end()
	if err != nil && r.ledger.best == nil {
		return nil, err
	}
	if err != nil {
		r.ledger.warnings = append(r.ledger.warnings, fmt.Sprintf("The run ended early: %v.", err))
	}
	r.report()
	return r.ledger.result(), nil
}

func (r *run) loop(ctx context.Context) error {
	var deadline, ticks <-chan time.Time
	if r.options.Time > 0 {
		timer := time.NewTimer(r.options.Time - time.Since(r.options.Began))
		defer timer.Stop()
		deadline = timer.C
	}
	if r.progress != nil {
		ticker := time.NewTicker(progressEvery)
		defer ticker.Stop()
		ticks = ticker.C
	}
	for !r.ledger.settled() {
		select {
		case <-ctx.Done():
			return nil
		case <-deadline:
			return nil
		case <-ticks:
			r.report()
		case e := <-r.events:
			if err := r.handle(e); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) handle(e event) error {
	s := &r.seats[e.seat]
	switch {
	case e.news != nil:
		first := r.ledger.best == nil
		r.ledger.record(s.task, e.news)
		if e.news.Objective != nil {
			s.activity.Objective = e.news.Objective
		}
		if e.news.Done {
			s.task = nil
		}
		if first && r.ledger.best != nil {
			r.report()
		}
	case e.death != nil:
		return r.bury(s, e)
	default:
		s.activity.Task = "idle"
	}
	r.assign()
	return nil
}

// bury hands a dead worker's task back, or skips it the second time. It fails
// if no worker is left.
func (r *run) bury(s *seat, e event) error {
	if t := s.task; t != nil && t.deaths > 0 {
		r.ledger.skip(t, e.death)
	} else if t != nil {
		t.deaths++
		r.ledger.restart(t)
		r.waiting = append(r.waiting, *t)
	}
	s.task, s.abandoned = nil, e.final
	s.activity = Activity{Task: "starting", Replaced: s.activity.Replaced + 1}
	if e.final {
		s.activity.Task = "idle"
	}
	r.assign()
	for k := range r.seats {
		if !r.seats[k].abandoned {
			return nil
		}
	}
	return fmt.Errorf("every worker keeps failing: %w", e.death)
}

func (r *run) assign() {
	for k := range r.seats {
		s := &r.seats[k]
		if s.abandoned || s.task != nil || s.activity.Task == "starting" {
			continue
		}
		s.activity = Activity{Task: "idle", Replaced: s.activity.Replaced}
		if s.task = r.nextTask(); s.task == nil {
			continue
		}
		s.activity.Task, s.activity.Start = "searching", s.task.Start
		if s.task.Kind != startTask {
			s.activity.Task, s.activity.Start = "bounding", 0
		}
		s.tasks <- *s.task
	}
}

func (r *run) nextTask() *task {
	if r.ledger.settled() {
		return nil
	}
	if len(r.waiting) > 0 {
		t := r.waiting[0]
		r.waiting = r.waiting[1:]
		return &t
	}
	if t := r.ledger.boundTask(); t != nil || r.ledger.blaming {
		return t
	}
	if r.options.Starts > 0 && r.next >= r.options.Starts {
		return nil
	}
	t := &task{Start: r.next}
	if r.next++; r.ledger.best != nil {
		t.Beat = new(r.ledger.best.objective)
	}
	return t
}

func (r *run) report() {
	if r.progress == nil {
		return
	}
	p := r.ledger.progress()
	for k := range r.seats {
		p.Workers = append(p.Workers, r.seats[k].activity)
	}
	r.progress(p)
}
