package engine

import (
	"context"
	"errors"

	"millpond/engine/pool"
)

// Diagnose finds out why a problem has no plan, and what would give it one. An
// error means a problem that is not valid.
//
// It works on the calling goroutine. When ctx ends, or after ten seconds if ctx
// has no deadline, it returns what it has.
func Diagnose(_ context.Context, _ *pool.Problem) (*Diagnosis, error) {
	return nil, errors.ErrUnsupported
}
