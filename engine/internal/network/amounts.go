package network

import "millpond/engine/pool"

func (n *Network) sumDemand() {
	for k := range n.Products {
		if n.Products[k].Open() {
			n.MostDemand += n.Products[k].Amount.Upper
		}
	}
}

// MostThrough returns the most that can leave an ingredient or a bin, whatever
// its own limit. It is infinite for a bin that may be in a cycle without limits.
func (n *Network) MostThrough(ref pool.Node) float64 {
	total := 0.0
	for _, a := range n.Node(ref).Out {
		total += min(n.Arcs[a].Flow.Upper, n.MostCarried(a))
	}
	if ref.Kind == pool.IngredientNode || !n.Chained {
		return min(total, n.MostDemand)
	}
	return total
}

// MostCarried returns the most that an arc can carry, whatever its own limit on flow.
func (n *Network) MostCarried(a int) float64 {
	arc := &n.Arcs[a]
	most := n.Node(arc.To).Amount.Upper
	if !n.Chained {
		most = min(most, n.MostDemand)
	}
	return most * arc.Share.Upper
}
