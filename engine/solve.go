// Package engine solves pooling problems.
package engine

import (
	"context"
	"errors"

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

var errUnfinished = errors.New("the solver is not written yet")

// Solve looks for the cheapest plan until a limit in options is reached, the
// plan is proved optimal or ctx is done, and returns the best checked plan
// found. An error means a bad problem or bad options, or that no worker could
// be kept alive; a problem without a plan is a Result.
//
// Calls to progress, which may be nil, do not overlap. It should return quickly.
func Solve(ctx context.Context, problem *pool.Problem, options Options, progress func(Progress)) (*Result, error) {
	if _, err := options.settled(); err != nil {
		return nil, err
	}
	return nil, errUnfinished
}

// Serve does the work that a [Solve] elsewhere sends over conn, until conn fails.
func Serve(conn Conn) error {
	return errUnfinished
}
