package lp_test

import (
	"math"
	"testing"

	"millpond/lp"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func eachEntry(p *lp.Problem, visit func(i, j int, value float64)) {
	for j := range p.Cost {
		for k := p.ColStart[j]; k < p.ColStart[j+1]; k++ {
			visit(int(p.RowIndex[k]), j, p.Value[k])
		}
	}
}

// leastOf returns the least of weights·v for v within the bounds.
func leastOf(weights, lower, upper []float64) float64 {
	total := 0.0
	for k, weight := range weights {
		bound := lower[k]
		if weight < 0 {
			bound = upper[k]
		}
		if !math.IsInf(bound, 0) || math.Abs(weight) > 1e-6 {
			total += weight * bound
		}
	}
	return total
}

// verify checks the proof that comes with a solution, by arithmetic alone.
func verify(t *testing.T, p *lp.Problem, solution *lp.Solution) {
	t.Helper()
	switch solution.Status {
	case lp.Optimal:
		verifyPoint(t, p, solution.X)
		reduced := append([]float64(nil), p.Cost...)
		eachEntry(p, func(i, j int, value float64) { reduced[j] -= value * solution.Duals[i] })
		for j := range reduced {
			if !near(reduced[j], solution.ReducedCosts[j]) {
				t.Fatalf("reduced cost %d is %g, want %g", j, solution.ReducedCosts[j], reduced[j])
			}
		}
		dual := p.Offset + leastOf(solution.Duals, p.RowLower, p.RowUpper) + leastOf(reduced, p.ColLower, p.ColUpper)
		if !near(dual, solution.Objective) {
			t.Fatalf("dual objective %.10g, primal %.10g", dual, solution.Objective)
		}
	case lp.Infeasible:
		weights := make([]float64, len(p.Cost))
		eachEntry(p, func(i, j int, value float64) { weights[j] -= value * solution.Ray[i] })
		if margin := leastOf(solution.Ray, p.RowLower, p.RowUpper) + leastOf(weights, p.ColLower, p.ColUpper); !(margin > 0) {
			t.Fatalf("the ray proves nothing: margin %g", margin)
		}
	}
}

func verifyPoint(t *testing.T, p *lp.Problem, x []float64) {
	t.Helper()
	within := func(what string, values, lower, upper []float64) {
		for k, value := range values {
			if !near(value, min(max(value, lower[k]), upper[k])) {
				t.Fatalf("%s %d is %g, outside [%g, %g]", what, k, value, lower[k], upper[k])
			}
		}
	}
	activity := make([]float64, len(p.RowLower))
	eachEntry(p, func(i, j int, value float64) { activity[i] += value * x[j] })
	within("column", x, p.ColLower, p.ColUpper)
	within("row", activity, p.RowLower, p.RowUpper)
}
