package network

import (
	"math"
	"slices"

	"millpond/engine/internal/linear"
	"millpond/lp"
)

// Slack widens a limit before it is held against a problem, so that no proof
// of infeasibility rests on less than the check would forgive.
const Slack = 1e-5

// Widened returns the interval with Slack at both ends.
func (r Interval) Widened() Interval {
	return Interval{r.Lower - Slack*(1+math.Abs(r.Lower)), r.Upper + Slack*(1+math.Abs(r.Upper))}
}

// FedByBins reports whether some bin feeds the node.
func (n *Network) FedByBins(node *Node) bool {
	return slices.ContainsFunc(node.In, func(a int) bool { return n.Arcs[a].FromBin() })
}

// closeUnfillable closes the bins for which no recipe meets the limits: they
// must stay empty. It reports whether it found one.
func (n *Network) closeUnfillable() bool {
	closed := false
	meter, builder := linear.NewMeter(false), &linear.Builder{}
	for b := range n.Bins {
		bin := &n.Bins[b]
		if !bin.Open() || b > 0 && n.Bins[b-1].Open() && n.SameRecipes(b-1, b) {
			continue
		}
		problem := n.recipeProblem(builder, bin, make([]float64, len(bin.In)), Interval.Widened)
		if linear.Refuted(problem, meter.Solve(problem, lp.Options{})) {
			bin.Closed, closed = "no recipe meets its limits on shares and nutrients", true
		}
	}
	return closed
}

// SameRecipes reports whether two bins allow the same recipes at the same costs.
func (n *Network) SameRecipes(first, second int) bool {
	a, b := &n.Bins[first], &n.Bins[second]
	return slices.Equal(a.Limits, b.Limits) && slices.EqualFunc(a.In, b.In, func(i, j int) bool {
		x, y := &n.Arcs[i], &n.Arcs[j]
		return x.From == y.From && x.Share == y.Share && x.Cost == y.Cost
	})
}

// recipeProblem is the LP for the recipe nearest to shares. Each share is the
// sum of two columns: the part up to the share asked for, and the part above.
func (n *Network) recipeProblem(builder *linear.Builder, bin *Node, shares []float64, adjust func(Interval) Interval) *lp.Problem {
	builder.Reset()
	for k, a := range bin.In {
		allowed := n.Arcs[a].Share
		wanted := allowed.Clamp(shares[k])
		builder.Add(builder.Column(-1, allowed.Lower, wanted), 1)
		builder.Add(builder.Column(1, 0, allowed.Upper-wanted), 1)
	}
	whole := adjust(Interval{1, 1})
	builder.Row(whole.Lower, whole.Upper)
	if n.FedByBins(bin) {
		return builder.Problem()
	}
	for _, limit := range bin.Limits {
		for k, a := range bin.In {
			value := limit.Of(n.Quality[n.Arcs[a].From.Index])
			builder.Add(2*k, value)
			builder.Add(2*k+1, value)
		}
		allowed := adjust(limit.Range)
		builder.Row(allowed.Lower, allowed.Upper)
	}
	return builder.Problem()
}

// FitRecipe moves shares, one for each arc into a bin, to the nearest recipe
// within the bin's limits. Those on nutrients count only if no bin feeds it.
func (n *Network) FitRecipe(meter *linear.Meter, builder *linear.Builder, b int, shares []float64) {
	problem := n.recipeProblem(builder, &n.Bins[b], shares, func(r Interval) Interval { return r })
	if solution := meter.SolveSparse(problem, lp.Options{Scaled: true}); solution.Status == lp.Optimal {
		for k := range shares {
			shares[k] = solution.X[2*k] + solution.X[2*k+1]
		}
	}
}
