package formulation

import (
	"slices"

	"millpond/engine/internal/network"
)

// Ranges returns a range for each variable that cuts off no plan. It is the
// variable's bounds, or for a bin's unit cost and a fed bin's qualities, which
// have none, what can enter the bin.
func (f *Formulation) Ranges() []network.Interval {
	ranges := make([]network.Interval, len(f.Program.Variables))
	for j, v := range f.Program.Variables {
		ranges[j] = network.Interval{Lower: v.Lower, Upper: v.Upper}
	}
	n, costs := f.Network, unitCostRanges(f.Network)
	for b, qualities := range f.Quality {
		if f.binVariables && n.Bins[b].Open() {
			ranges[f.unitCost[b]] = costs[b]
		}
		for k, variable := range qualities {
			if variable != none && ranges[variable] == network.Unlimited {
				ranges[variable] = nothing
				for _, ingredient := range n.Quality {
					ranges[variable] = ranges[variable].Hull(network.Interval{Lower: ingredient[k], Upper: ingredient[k]})
				}
			}
		}
	}
	return ranges
}

// nothing is the interval that any other is the hull of.
var nothing = network.Interval{Lower: inf, Upper: -inf}

// unitCostRanges returns what the cheapest and the dearest route into each bin
// cost. A cycle of bins that costs anything leaves all of them unlimited.
func unitCostRanges(n *network.Network) []network.Interval {
	costs := slices.Repeat([]network.Interval{nothing}, len(n.Bins))
	for range len(n.Bins) + 1 {
		before := slices.Clone(costs)
		for b := range n.Bins {
			for _, a := range n.Bins[b].In {
				arc, from := &n.Arcs[a], network.Interval{}
				if arc.FromBin() {
					from = costs[arc.From.Index]
				}
				costs[b] = costs[b].Hull(network.Interval{Lower: from.Lower + arc.Cost, Upper: from.Upper + arc.Cost})
			}
		}
		if slices.Equal(before, costs) {
			return costs
		}
	}
	return slices.Repeat([]network.Interval{network.Unlimited}, len(n.Bins))
}
