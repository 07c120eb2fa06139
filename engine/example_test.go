package engine_test

import (
	"context"
	"fmt"
	"log"

	"millpond/engine"
	"millpond/instances"
)

func ExampleSolve() {
	problem, err := instances.LoadExample("haverly1")
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Solve(context.Background(), problem, engine.Options{Starts: 20}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, with a profit of %.0f\n", result.Status, -*result.Objective)
	// Output: optimal, with a profit of 400
}
