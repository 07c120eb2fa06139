package lp_test

import (
	"fmt"
	"math"

	"millpond/lp"
)

// The cheapest blend of maize (10% protein, 200 a tonne) and soya (50%, 400)
// that has 20% protein.
func Example() {
	problem := &lp.Problem{
		Cost:     []float64{200, 400},
		ColLower: []float64{0, 0},
		ColUpper: []float64{1, 1},
		RowLower: []float64{1, 20},
		RowUpper: []float64{1, math.Inf(1)},
		ColStart: []int32{0, 2, 4},
		RowIndex: []int32{0, 1, 0, 1},
		Value:    []float64{1, 10, 1, 50},
	}
	solution := lp.NewSparse().Solve(problem, lp.Options{})
	fmt.Printf("%v: %.2f at %.0f; a point of protein costs %.0f\n", solution.Status, solution.X, solution.Objective, solution.Duals[1])
	// Output: optimal: [0.75 0.25] at 250; a point of protein costs 5
}
