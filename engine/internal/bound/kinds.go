package bound

import (
	"math"
	"slices"

	"millpond/engine/internal/network"
)

// kind is a set of recipes that holds every blend of some bins' recipes.
type kind struct {
	inputs []input
	limits []network.Limit
}

type input struct {
	ingredient int
	cost       float64
	share      network.Interval
}

// kinds groups a network's open bins.
type kinds struct {
	list []kind
	of   []int // each bin's place in list
}

// binKinds puts bins with the same recipes together, which loses nothing. Where
// that would leave each product's LP large, or bins feed bins, all go in one.
func binKinds(n *network.Network) kinds {
	const mostInputs = 250
	var groups [][]int
	var open []int
	inputs := 0
	for b := range n.Bins {
		if !n.Bins[b].Open() {
			continue
		}
		open = append(open, b)
		if k := slices.IndexFunc(groups, func(group []int) bool { return n.SameRecipes(group[0], b) }); k >= 0 {
			groups[k] = append(groups[k], b)
		} else {
			groups, inputs = append(groups, []int{b}), inputs+len(n.Bins[b].In)
		}
	}
	if n.Chained || inputs > mostInputs {
		groups = [][]int{open}
	}
	all := kinds{of: make([]int, len(n.Bins))}
	for k, group := range groups {
		all.list = append(all.list, kind{inputs: hullOfInputs(n, group), limits: hullOfLimits(n, group)})
		for _, b := range group {
			all.of[b] = k
		}
	}
	return all
}

func hullOfInputs(n *network.Network, bins []int) []input {
	hull := slices.Repeat([]input{{cost: math.Inf(1), share: network.Interval{Lower: 1}}}, len(n.Ingredients))
	entered := make([]int, len(n.Ingredients))
	for _, b := range bins {
		for _, a := range n.Bins[b].In {
			if arc := &n.Arcs[a]; !arc.FromBin() {
				known := &hull[arc.From.Index]
				*known = input{arc.From.Index, min(known.cost, arc.Cost), known.share.Hull(arc.Share)}
				entered[arc.From.Index]++
			}
		}
	}
	var inputs []input
	for i, known := range hull {
		if entered[i] < len(bins) || n.Chained {
			known.share.Lower = 0
		}
		if n.Chained {
			known.share.Upper = 1 // More may come by way of another bin.
		}
		if entered[i] > 0 {
			inputs = append(inputs, known)
		}
	}
	return inputs
}

func hullOfLimits(n *network.Network, bins []int) []network.Limit {
	var hull []network.Limit
	for _, limit := range n.Bins[bins[0]].Limits {
		for _, b := range bins[1:] {
			others := n.Bins[b].Limits
			if k := slices.IndexFunc(others, func(l network.Limit) bool { return l.Quality == limit.Quality }); k >= 0 {
				limit.Range = limit.Range.Hull(others[k].Range)
			} else {
				limit.Range = network.Unlimited
			}
		}
		hull = append(hull, limit)
	}
	return hull
}
