package formulation

import (
	"math"
	"slices"

	"millpond/engine/internal/bilinear"
	"millpond/engine/internal/network"
)

const one = bilinear.One

var inf = math.Inf(1)

type builder struct {
	*bilinear.Builder
	*Formulation
	net *network.Network
	// For each bin: the cost of a unit of it, and all that passes through it.
	unitCost, throughput []int32
}

func newBuilder(f *Formulation) *builder {
	n := f.Network
	f.Share = make([]int32, len(n.Arcs))
	f.Made = slices.Repeat([]int32{none}, len(n.Products))
	f.Quality, f.ProductRows = make([][]int32, len(n.Bins)), make([][]LimitRow, len(n.Products))
	return &builder{
		Builder: bilinear.NewBuilder(), Formulation: f, net: n,
		unitCost: make([]int32, len(n.Bins)), throughput: slices.Repeat([]int32{none}, len(n.Bins)),
	}
}

func (b *builder) build() {
	n := b.net
	read := b.qualitiesRead()
	for index := range n.Bins {
		if n.Bins[index].Open() {
			b.addBinVariables(index, read)
		}
	}
	for index := range n.Bins {
		if n.Bins[index].Open() {
			b.addBinRows(index)
		}
	}
	for index := range n.Products {
		if n.Products[index].Open() {
			b.addProduct(index)
		}
	}
	b.addAmounts()
	b.Formulation.Program = b.Builder.Program()
}

func (b *builder) qualitiesRead() []bool {
	read := make([]bool, b.net.Qualities())
	for _, node := range slices.Concat(b.net.Bins, b.net.Products) {
		for _, limit := range node.Limits {
			read[limit.Quality] = true
			read[limit.Other] = read[limit.Other] || limit.Weight != 0
		}
	}
	return read
}

func (b *builder) held(r network.Interval) int32 {
	return b.Variable(bilinear.Variable{Lower: r.Lower, Upper: r.Upper, Held: true})
}

func (b *builder) addBinVariables(index int, read []bool) {
	bin := &b.net.Bins[index]
	for _, a := range bin.In {
		b.Share[a] = b.held(b.net.Arcs[a].Share)
	}
	// A fed bin's qualities are bilinear, so a step could not keep them in bounds.
	fed := b.net.FedByBins(bin)
	b.Quality[index] = slices.Repeat([]int32{none}, len(read))
	for k, reach := range bin.Reach {
		if fed {
			reach = network.Unlimited
		}
		if read[k] {
			b.Quality[index][k] = b.held(reach)
		}
	}
	b.unitCost[index] = b.held(network.Unlimited)
}

// addQuality adds factor·share times one quality of what an arc carries.
func (b *builder) addQuality(factor float64, a, quality int) {
	if from := b.net.Arcs[a].From.Index; b.net.Arcs[a].FromBin() {
		b.Add(factor, b.Share[a], b.Quality[from][quality])
	} else {
		b.Add(factor*b.net.Quality[from][quality], b.Share[a], one)
	}
}

func (b *builder) addBinRows(index int) {
	bin := &b.net.Bins[index]
	for _, a := range bin.In {
		b.Add(1, b.Share[a], one)
	}
	b.Row(bilinear.Row{Lower: 1, Upper: 1})
	for k, variable := range b.Quality[index] {
		if variable == none {
			continue
		}
		for _, a := range bin.In {
			b.addQuality(1, a, k)
		}
		b.Define(variable)
	}
	for _, a := range bin.In {
		arc := &b.net.Arcs[a]
		if b.Add(arc.Cost, b.Share[a], one); arc.FromBin() {
			b.Add(1, b.Share[a], b.unitCost[arc.From.Index])
		}
	}
	b.Define(b.unitCost[index])
	if b.net.FedByBins(bin) {
		for _, limit := range bin.Limits {
			b.Add(1, b.Quality[index][limit.Quality], one)
			b.Row(bilinear.Row{Lower: limit.Range.Lower, Upper: limit.Range.Upper, Weight: min(bin.Amount.Upper, b.net.MostDemand)})
		}
	}
}

func (b *builder) addProduct(index int) {
	product := &b.net.Products[index]
	size, fixed := product.Amount.Upper, product.Amount.Fixed()
	made := b.Variable(bilinear.Variable{Lower: product.Amount.Lower / size, Upper: 1, Weight: size})
	b.Made[index] = made
	for _, a := range product.In {
		arc := &b.net.Arcs[a]
		allowed := arc.Flow.Over(size)
		if allowed.Upper = min(allowed.Upper, arc.Share.Upper); fixed {
			allowed.Lower = max(allowed.Lower, arc.Share.Lower)
		}
		b.Share[a] = b.Variable(bilinear.Variable{Lower: allowed.Lower, Upper: allowed.Upper, Weight: size})
		if b.AddCost(size*arc.Cost, b.Share[a], one); arc.FromBin() {
			b.AddCost(size, b.Share[a], b.unitCost[arc.From.Index])
		}
		b.Add(1, b.Share[a], one)
	}
	b.Add(-1, made, one)
	b.Row(bilinear.Row{})
	for k, limit := range product.Limits {
		rows := b.perUnitMade(index, limit.Range, size, func() {
			for _, a := range product.In {
				if b.addQuality(1, a, limit.Quality); limit.Weight != 0 {
					b.addQuality(limit.Weight, a, limit.Other)
				}
			}
		})
		for _, row := range rows {
			b.ProductRows[index] = append(b.ProductRows[index], LimitRow{row, k})
		}
	}
	for _, a := range product.In {
		if share := b.net.Arcs[a].Share; !fixed {
			b.perUnitMade(index, share.Binding(1), 0, func() { b.Add(1, b.Share[a], one) })
		}
	}
}

// perUnitMade keeps a sum within r times the part of a product that is made.
// That takes one row for fixed demand, and else one for each end.
func (b *builder) perUnitMade(index int, r network.Interval, weight float64, addSum func()) (rows []int32) {
	if b.net.Products[index].Amount.Fixed() {
		addSum()
		return append(rows, b.Row(bilinear.Row{Lower: r.Lower, Upper: r.Upper, Weight: weight}))
	}
	addEnd := func(end, lower, upper float64) {
		if !math.IsInf(end, 0) {
			addSum()
			b.Add(-end, b.Made[index], one)
			rows = append(rows, b.Row(bilinear.Row{Lower: lower, Upper: upper, Weight: weight}))
		}
	}
	addEnd(r.Lower, 0, inf)
	addEnd(r.Upper, -inf, 0)
	return rows
}
