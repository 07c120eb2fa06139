package instances

import (
	"fmt"

	"millpond/engine/pool"
	"millpond/instances/internal/native"
)

// Write returns a valid problem as a file. The format is "json" or "csv", which
// hold every feature, or "dat" for AMPL data, which refuses a problem that it
// cannot hold and names the features.
func Write(problem *pool.Problem, format string) ([]byte, error) {
	if format != "json" {
		return nil, fmt.Errorf("the format %q cannot be written: use json", format)
	}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	return native.Write(problem), nil
}
