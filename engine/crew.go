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

// agenda is the work that a crew gets through: that of Solve or of Compare.
// Only the coordinating goroutine calls it.
type agenda interface {
	// nextTask returns nil if there is nothing to hand out just now.
	nextTask() *task
	record(t *task, n *news)
	// restart forgets the work of a task whose worker died, and skip gives it up.
	restart(t *task)
	skip(t *task, cause error)
	// settled reports whether there is nothing more to do.
	settled() bool
	// report is called every progressEvery.
	report()
}

// crew keeps workers busy. Only the coordinating goroutine touches its agenda
// and seats; each worker has a goroutine that reaches it through events.
type crew struct {
	agenda agenda
	// hire makes a worker here, unless dial is set to start one elsewhere.
	hire     func(interrupt func() bool) doer
	dial     func() (Conn, error)
	briefing func() ([]byte, error)

	seats   []seat
	waiting []task // handed back by workers that died, or not yet handed out

	events  chan event
	ended   context.Context
	stopped atomic.Bool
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

func newCrew(a agenda, workers int, brief briefing, dial func() (Conn, error), hire func(func() bool) doer) *crew {
	c := &crew{
		agenda: a, hire: hire, dial: dial, seats: make([]seat, workers), events: make(chan event),
		briefing: sync.OnceValues(func() ([]byte, error) { return json.Marshal(brief) }),
	}
	for k := range c.seats {
		c.seats[k] = seat{tasks: make(chan task, 1), activity: Activity{Task: "starting"}}
	}
	return c
}

// coordinate works until the agenda is settled, ctx is done or the deadline,
// which may be nil, comes. It fails if no worker can be kept alive.
func (c *crew) coordinate(ctx context.Context, deadline <-chan time.Time, reporting bool) error {
	var end context.CancelFunc
	c.ended, end = context.WithCancel(context.Background())
	defer end()
	defer c.stopped.Store(true)
	for k := range c.seats {
		go c.keepWorker(k)
	}
	var ticks <-chan time.Time
	if reporting {
		ticker := time.NewTicker(progressEvery)
		defer ticker.Stop()
		ticks = ticker.C
	}
	for !c.agenda.settled() {
		select {
		case <-ctx.Done():
			return nil
		case <-deadline:
			return nil
		case <-ticks:
			c.agenda.report()
		case e := <-c.events:
			if err := c.handle(e); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *crew) handle(e event) error {
	s := &c.seats[e.seat]
	switch {
	case e.news != nil:
		t := s.task
		if e.news.Objective != nil {
			s.activity.Objective = e.news.Objective
		}
		if e.news.Done {
			s.task = nil
		}
		c.agenda.record(t, e.news)
	case e.death != nil:
		return c.bury(s, e)
	default:
		s.activity.Task = "idle"
	}
	c.assign()
	return nil
}

// bury hands a dead worker's task back, or skips it the second time. It fails
// if no worker is left.
func (c *crew) bury(s *seat, e event) error {
	if t := s.task; t != nil && t.deaths > 0 {
		c.agenda.skip(t, e.death)
	} else if t != nil {
		t.deaths++
		c.agenda.restart(t)
		c.waiting = append(c.waiting, *t)
	}
	s.task, s.abandoned = nil, e.final
	s.activity = Activity{Task: "starting", Replaced: s.activity.Replaced + 1}
	if e.final {
		s.activity.Task = "idle"
	}
	c.assign()
	for k := range c.seats {
		if !c.seats[k].abandoned {
			return nil
		}
	}
	return fmt.Errorf("every worker keeps failing: %w", e.death)
}

func (c *crew) assign() {
	for k := range c.seats {
		s := &c.seats[k]
		if s.abandoned || s.task != nil || s.activity.Task == "starting" {
			continue
		}
		s.activity = Activity{Task: "idle", Replaced: s.activity.Replaced}
		if s.task = c.take(); s.task == nil {
			continue
		}
		s.activity.Task, s.activity.Start = "searching", s.task.Start
		if s.task.Kind != startTask {
			s.activity.Task, s.activity.Start = "bounding", 0
		}
		s.task.handed = time.Now()
		s.tasks <- *s.task
	}
}

func (c *crew) take() *task {
	switch {
	case c.agenda.settled():
		return nil
	case len(c.waiting) == 0:
		return c.agenda.nextTask()
	}
	t := c.waiting[0]
	c.waiting = c.waiting[1:]
	return &t
}
