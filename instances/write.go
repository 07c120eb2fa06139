package instances

import (
	"fmt"

	"millpond/engine/pool"
	"millpond/instances/internal/native"
)

// Write returns a valid problem as a file. The only format is "json",
// Millpond's own, which holds every feature.
func Write(problem *pool.Problem, format string) ([]byte, error) {
	if format != "json" {
		return nil, fmt.Errorf("the format %q cannot be written: use json", format)
	}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	return native.Write(problem), nil
}
