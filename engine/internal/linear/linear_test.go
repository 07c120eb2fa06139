package linear

import (
	"math"
	"math/rand/v2"
	"testing"

	"millpond/lp"
)

// leastSum minimises x + 2y with x + y ≥ need, x ≤ 1 and y ≤ 3. For a need of 2 that is 3.
func leastSum(need float64) *lp.Problem {
	var b Builder
	b.Add(b.Column(1, 0, 1), 1)
	b.Add(b.Column(2, 0, 3), 1)
	b.Row(need, math.Inf(1))
	return b.Problem()
}

func TestFloorHoldsForAnyDuals(t *testing.T) {
	problem, random := leastSum(2), rand.New(rand.NewPCG(1, 1))
	if floor := Floor(problem, NewMeter(false).Solve(problem, lp.Options{}).Duals, nil); floor > 3 || floor < 3-1e-9 {
		t.Errorf("the optimum's floor is %v", floor)
	}
	for range 100 {
		if dual := 5 * random.NormFloat64(); Floor(problem, []float64{dual}, nil) > 3 {
			t.Errorf("a dual of %v proves too much", dual)
		}
	}
}

func TestOnlyATrueRayRefutes(t *testing.T) {
	impossible := leastSum(5)
	if !Refuted(impossible, NewMeter(false).Solve(impossible, lp.Options{})) {
		t.Error("x + y ≥ 5 was not refuted")
	}
	for _, claim := range []lp.Solution{
		{Status: lp.Infeasible}, {Status: lp.Infeasible, Ray: []float64{0}}, {Status: lp.Infeasible, Ray: []float64{1}},
		{Status: lp.Infeasible, Ray: []float64{-1}}, {Status: lp.Infeasible, Ray: []float64{math.NaN()}},
	} {
		if Refuted(leastSum(4), &claim) {
			t.Errorf("%+v refuted a feasible problem", claim)
		}
	}
	for _, status := range []lp.Status{lp.Failed, lp.Stopped} {
		if Refuted(impossible, &lp.Solution{Status: status, Ray: []float64{1}}) {
			t.Errorf("a %v solve was a proof", status)
		}
	}
}

type broken struct{}

func (broken) Solve(*lp.Problem, lp.Options) *lp.Solution { return &lp.Solution{Status: lp.Failed} }

func TestFallbacksAreSolvedAndCounted(t *testing.T) {
	meter := NewMeter(true)
	for fallbacks := range 3 {
		if solution := meter.Solve(leastSum(2), lp.Options{}); math.Abs(solution.Objective-3) > 1e-9 || meter.Fallbacks != fallbacks {
			t.Errorf("objective %v with %d fallbacks, want 3 with %d", solution.Objective, meter.Fallbacks, fallbacks)
		}
		meter.gonum = broken{}
	}
}
