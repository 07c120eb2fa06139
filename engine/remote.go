package engine

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"millpond/engine/pool"
)

// Conn carries messages between [Solve] and a worker that runs [Serve]. The
// messages are opaque, and only the same release understands them.
type Conn interface {
	// Send passes on one message without waiting for the other end to take it.
	// It must deliver even if the sender then computes without pause.
	Send(message []byte) error
	// Receive waits for the next message. It fails once the other end has died
	// or either end has been closed.
	Receive() ([]byte, error)
	// Close ends the connection, and should end a worker at once, however busy
	// it is. It may be called while Receive waits, and more than once.
	Close() error
}

// briefing is the first message to a worker. Each later one is a task.
type briefing struct {
	Problem  *pool.Problem
	Settings settings
	// Comparing tells that the tasks are those of Compare.
	Comparing bool `json:",omitempty"`
}

// pulseEvery is how often a busy worker sends something. It hears nothing, so a
// failed Send is its only way to learn that the run is over.
const pulseEvery = 50 * time.Millisecond

// Serve does the work that a [Solve] elsewhere sends over conn, until conn fails.
func Serve(conn Conn) error { return serve(conn, hireSolver) }

func hireSolver(brief briefing, interrupt func() bool) (doer, error) {
	if brief.Comparing {
		return nil, errors.New("the workers of Compare must run ServeCompare")
	}
	job, err := newJob(brief.Problem, brief.Settings)
	if err != nil {
		return nil, err
	}
	return newWorker(job, interrupt), nil
}

func serve(conn Conn, hire func(brief briefing, interrupt func() bool) (doer, error)) error {
	var brief briefing
	if err := receive(conn, &brief); err != nil {
		return err
	}
	if brief.Problem == nil {
		return errors.New("the first message held no problem")
	}
	if err := brief.Problem.Validate(); err != nil {
		return err
	}
	var lost error
	lastPulse := time.Now()
	worker, err := hire(brief, func() bool {
		if lost == nil && time.Since(lastPulse) > pulseEvery {
			lost, lastPulse = send(conn, news{Pulse: true}), time.Now()
		}
		return lost != nil
	})
	if err != nil {
		return err
	}
	for lost == nil {
		var next task
		if err := receive(conn, &next); err != nil {
			return err
		}
		if err := worker.do(next, func(n news) { lost = cmp.Or(lost, send(conn, n)) }); err != nil {
			return err
		}
	}
	return lost
}

func send(conn Conn, value any) error {
	message, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return conn.Send(message)
}

func receive(conn Conn, value any) error {
	message, err := conn.Receive()
	if err != nil {
		return err
	}
	return json.Unmarshal(message, value)
}

// remote is a worker at the other end of a Conn.
type remote struct {
	conn    Conn
	release func()
}

func (c *crew) newRemote() (*remote, error) {
	conn, err := c.dial()
	if err != nil {
		return nil, fmt.Errorf("starting a worker: %w", err)
	}
	r := &remote{conn, c.closeAtEnd(conn)}
	if err = c.brief(conn); err != nil {
		r.close()
		return nil, fmt.Errorf("briefing a worker: %w", err)
	}
	return r, nil
}

func (r *remote) do(t task, tell func(news)) error {
	if err := send(r.conn, t); err != nil {
		return err
	}
	for {
		var n news
		if err := receive(r.conn, &n); err != nil {
			return err
		}
		if n.Pulse {
			continue
		}
		if tell(n); n.Done {
			return nil
		}
	}
}

func (r *remote) close() { r.release() }
