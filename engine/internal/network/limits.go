package network

import (
	"math"
	"slices"

	"millpond/engine/pool"
)

// addQualities lays out Network.Quality.
func (n *Network) addQualities() {
	p := n.Problem
	n.qualityScale, n.dry = n.nutrientScales(), -1
	addQuality := func() int {
		n.qualityScale = append(n.qualityScale, 1)
		return len(n.qualityScale) - 1
	}
	n.Tracer = slices.Repeat([]int{-1}, len(p.Ingredients))
	trace := func(i int) {
		if n.Tracer[i] < 0 {
			n.Tracer[i] = addQuality()
		}
	}
	for _, product := range p.Products {
		if len(product.DryLimits) > 0 && n.dry < 0 {
			n.dry = addQuality()
		}
	}
	for _, product := range p.Products {
		for _, inclusion := range product.Inclusions {
			trace(inclusion.Ingredient)
		}
	}
	count := n.Qualities()
	all := make([]float64, count*len(p.Ingredients))
	n.Quality = make([][]float64, len(p.Ingredients))
	for i, ingredient := range p.Ingredients {
		qualities := all[i*count : (i+1)*count]
		for k, content := range ingredient.Content {
			qualities[k] = content / n.qualityScale[k]
		}
		if n.dry >= 0 {
			qualities[n.dry] = p.DryFraction(ingredient.Content)
		}
		if n.Tracer[i] >= 0 {
			qualities[n.Tracer[i]] = 1
		}
		n.Quality[i] = qualities
	}
}

func (n *Network) addLimits() {
	for b, bin := range n.Problem.Bins {
		for k, r := range bin.Limits {
			n.addLimit(&n.Bins[b], Limit{Quality: k}, r)
		}
	}
	for index, product := range n.Problem.Products {
		node := &n.Products[index]
		for k, r := range product.Limits {
			n.addLimit(node, Limit{Quality: k}, r)
		}
		for k, r := range product.DryLimits {
			n.addQuotient(node, Limit{Quality: k, Other: n.dry}, r)
		}
		for _, ratio := range product.Ratios {
			n.addQuotient(node, Limit{Quality: ratio.Numerator, Other: ratio.Denominator}, ratio.Limit)
		}
		for _, inclusion := range product.Inclusions {
			n.addLimit(node, Limit{Quality: n.Tracer[inclusion.Ingredient]}, inclusion.Share)
		}
	}
}

func (n *Network) addLimit(node *Node, limit Limit, r pool.Range) {
	if r != (pool.Range{}) {
		limit.Range = Interval{r.Least(), r.Most()}.Over(n.qualityScale[limit.Quality])
		node.Limits = append(node.Limits, limit)
	}
}

// addQuotient limits Quality over Other, as Quality − end·Other against zero for each end.
func (n *Network) addQuotient(node *Node, limit Limit, r pool.Range) {
	perEnd := -n.qualityScale[limit.Other] / n.qualityScale[limit.Quality]
	if !math.IsInf(r.Least(), 0) {
		limit.Weight = perEnd * r.Least()
		n.addLimit(node, limit, pool.AtLeast(0))
	}
	if !math.IsInf(r.Most(), 0) {
		limit.Weight = perEnd * r.Most()
		n.addLimit(node, limit, pool.AtMost(0))
	}
}

// QualitiesRead tells which qualities the limits of some nodes depend on.
func (n *Network) QualitiesRead(nodes ...[]Node) []bool {
	read := make([]bool, n.Qualities())
	for _, node := range slices.Concat(nodes...) {
		for _, limit := range node.Limits {
			read[limit.Quality] = true
			read[limit.Other] = read[limit.Other] || limit.Weight != 0
		}
	}
	return read
}

// Title returns a node's kind and name, such as "bin B1".
func (n *Network) Title(ref pool.Node) string {
	return ref.Kind.String() + " " + n.Problem.NodeName(ref)
}
