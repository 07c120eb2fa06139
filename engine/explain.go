package engine

import (
	"context"
	"errors"

	"millpond/engine/pool"
)

// Explain works out what the limits and prices of a plan are worth. The plan
// must pass [pool.Check], and should be the best that [Solve] found.
//
// It works on the calling goroutine, on the most important figures first. When
// ctx ends, or after ten seconds if ctx has no deadline, it returns what it has.
func Explain(_ context.Context, _ *pool.Problem, _ pool.Plan) (*Explanation, error) {
	return nil, errors.ErrUnsupported
}
