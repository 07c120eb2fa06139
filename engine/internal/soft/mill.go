// Package soft drafts plans on a mill whose limits are springs.
//
// It is the augmented Lagrangian method, solved loosely. A sweep settles every
// product on the bins as they are, and then moves every bin the way that its
// products pull. That costs about as much as two pivots of a step LP. With slack
// springs the bins roam freely; as the springs stiffen the draft freezes near a
// good local optimum, which SLP then reaches in a few steps.
package soft

import (
	"math"
	"slices"

	"millpond/engine/internal/network"
)

// Mill is a network with springs for limits. It serves one goroutine.
type Mill struct {
	net      *network.Network
	products []product
	bins     []bin
	// metric has each quality's stiffness, relative to the mill's.
	metric []float64
	state
	// stocks has an entry for each ingredient, which is nil where none can bind.
	stocks []*resource

	mixer           mixer
	pull, stiffness []float64 // of one product, by quality
	estimate        float64
	pace
	last []bin // the totals of the sweep before, where bins feed bins
}

// state is all that changes in a mill, other than what follows from it.
type state struct {
	inputs    []input
	limits    []limit
	resources []resource
}

// limit is what stands behind a spring.
type limit struct {
	network.Interval
	multiplier float64
	// firmness scales the stiffness, and heat is 1 while the spring is taut and
	// then fades.
	firmness, heat float64
}

// node is what bins and products share.
type node struct {
	blend
	index  int
	arcs   []int
	limits []limit
	// sources has the bin that each input comes from, or nil.
	sources []*bin
}

type product struct {
	node
	size float64
	// varies marks a product whose last input is the part that is not made.
	varies, hasShareLimits bool
}

type bin struct {
	node
	// seen runs ahead of the mixture, by its momentum.
	seen, previous material
	// What those who draw on the bin add up to.
	amount          float64
	pull, stiffness []float64

	capacity *resource
	pipes    []*resource // limits on the flow of each input
}

// New returns a mill in which a quality matters in inverse proportion to its spread.
func New(n *network.Network, spread []float64) *Mill {
	m := &Mill{net: n, bins: make([]bin, len(n.Bins))}
	for _, s := range spread {
		m.metric = append(m.metric, 1/(s*s))
	}
	// One more quality, the mass, is 1 in all but the part of a product that is not made.
	m.metric = append(m.metric, 1)
	width := len(m.metric)
	m.pull, m.stiffness = make([]float64, width), make([]float64, width)
	ingredients := make([]material, len(n.Ingredients))
	for i := range ingredients {
		ingredients[i].quality = append(slices.Clone(n.Quality[i]), 1)
	}
	// The nodes keep slices of these, so they must never move.
	limits := 0
	for _, node := range slices.Concat(n.Bins, n.Products) {
		limits += 2 * len(node.Limits)
	}
	m.inputs, m.limits = make([]input, 0, len(n.Arcs)+len(n.Products)), make([]limit, 0, limits)

	mostInputs, mostSprings := 1, width
	for b := range m.bins {
		bin := &m.bins[b]
		m.addNode(&bin.node, b, &n.Bins[b], ingredients, false)
		for k := range width - 1 {
			bin.springs = append(bin.springs, spring{quality: int32(k)})
		}
		bin.seen.quality, bin.previous.quality = make([]float64, width), make([]float64, width)
		bin.pull, bin.stiffness = make([]float64, width), make([]float64, width)
		mostInputs, mostSprings = max(mostInputs, len(bin.inputs)), max(mostSprings, len(bin.springs))
	}
	for k := range n.Products {
		if from := &n.Products[k]; from.Open() {
			p := product{size: from.Amount.Upper, varies: !from.Amount.Fixed()}
			m.addNode(&p.node, k, from, ingredients, p.varies)
			m.boundInputs(&p, 1)
			p.hasShareLimits = slices.ContainsFunc(p.arcs, func(a int) bool { return n.Arcs[a].Share.Binding(1) != network.Unlimited })
			m.products = append(m.products, p)
			mostInputs, mostSprings = max(mostInputs, len(p.inputs)), max(mostSprings, len(p.springs))
		}
	}
	m.addResources()
	m.mixer = newMixer(mostInputs, mostSprings)
	return m
}

func (m *Mill) addNode(to *node, index int, from *network.Node, ingredients []material, varies bool) {
	firstInput, firstLimit, width := len(m.inputs), len(m.limits), len(m.metric)
	to.index, to.arcs, to.sources = index, from.In, make([]*bin, len(from.In))
	for j, a := range from.In {
		arc := &m.net.Arcs[a]
		in := input{lower: arc.Share.Lower, upper: arc.Share.Upper, cost: arc.Cost}
		if arc.FromBin() {
			to.sources[j] = &m.bins[arc.From.Index]
			in.source = &to.sources[j].seen
		} else {
			in.source = &ingredients[arc.From.Index]
		}
		m.inputs = append(m.inputs, in)
	}
	if varies {
		m.inputs = append(m.inputs, input{upper: 1 - from.Amount.Lower/from.Amount.Upper, source: &material{quality: make([]float64, width)}})
	}
	add := func(quality, other int, weight float64, r network.Interval) {
		to.springs = append(to.springs, spring{quality: int32(quality), other: int32(other), weight: weight})
		m.limits = append(m.limits, limit{Interval: r})
	}
	for _, l := range from.Limits {
		if !varies || l.Weight != 0 {
			add(l.Quality, l.Other, l.Weight, l.Range)
			continue
		}
		if !math.IsInf(l.Range.Lower, 0) {
			add(l.Quality, width-1, -l.Range.Lower, network.Interval{Upper: math.Inf(1)})
		}
		if !math.IsInf(l.Range.Upper, 0) {
			add(l.Quality, width-1, -l.Range.Upper, network.Interval{Lower: math.Inf(-1)})
		}
	}
	to.inputs, to.limits = m.inputs[firstInput:], m.limits[firstLimit:]
	to.mixture.quality = make([]float64, width)
}

// boundInputs sets a product's bounds for the given part of it being made.
func (m *Mill) boundInputs(p *product, made float64) {
	// A product that is hardly made must still have room to grow.
	const leastRoom = 0.05
	for j, a := range p.arcs {
		arc, in := &m.net.Arcs[a], &p.inputs[j]
		if in.upper = 1; arc.Share.Upper < 1 {
			in.upper = arc.Share.Upper * min(made+leastRoom, 1)
		}
		in.upper = min(in.upper, arc.Flow.Upper/p.size)
		in.lower = min(in.upper, max(arc.Share.Lower*made, arc.Flow.Lower/p.size))
	}
}

// made returns the part of a product that is made.
func (p *product) made() float64 {
	if p.varies {
		return 1 - p.inputs[len(p.arcs)].share
	}
	return 1
}
