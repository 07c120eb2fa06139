package formulation

import (
	"math"
	"math/rand/v2"

	"millpond/engine/internal/linear"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// Filler writes recipes into points. It serves one goroutine.
type Filler struct {
	*Formulation
	meter   *linear.Meter
	builder linear.Builder
}

// NewFiller returns a Filler that counts its work on meter.
func (f *Formulation) NewFiller(meter *linear.Meter) *Filler {
	return &Filler{Formulation: f, meter: meter}
}

// Recipe appends a bin's shares at x, one for each arc into it.
func (f *Formulation) Recipe(shares, x []float64, bin int) []float64 {
	for _, a := range f.Network.Bins[bin].In {
		shares = append(shares, x[f.Share[a]])
	}
	return shares
}

// Fill gives a bin the allowed recipe that is nearest to shares, which it
// changes. The point must then be settled.
func (f *Filler) Fill(x []float64, bin int, shares []float64) {
	f.Network.FitRecipe(f.meter, &f.builder, bin, shares)
	for k, a := range f.Network.Bins[bin].In {
		x[f.Share[a]] = shares[k]
	}
}

// RandomPoint gives every bin and product a random recipe within its limits on
// shares, and every product a random amount.
func (f *Filler) RandomPoint(random *rand.Rand) []float64 {
	n, x := f.Network, f.Program.NewPoint()
	for b := range n.Bins {
		if n.Bins[b].Open() {
			f.scatter(random, x, n.Bins[b].In, 1)
			f.Fill(x, b, f.Recipe(nil, x, b))
		}
	}
	for k, made := range f.Made {
		if made != none {
			v := f.Program.Variables[made]
			x[made] = f.scatter(random, x, n.Products[k].In, v.Lower+random.Float64()*(v.Upper-v.Lower))
		}
	}
	f.Program.Settle(x)
	return x
}

// scatter gives the arcs' variables random values within their bounds that sum
// as nearly as they can to total, and returns their sum.
func (f *Formulation) scatter(random *rand.Rand, x []float64, arcs []int, total float64) float64 {
	weights := make([]float64, len(arcs))
	for k, a := range arcs {
		weights[k] = (1 - random.Float64()) * f.Program.Variables[f.Share[a]].Upper
	}
	sum := 0.0
	for low, high := -40.0, 40.0; high-low > 1e-12; {
		middle := (low + high) / 2
		factor := math.Exp(middle)
		sum = 0
		for k, a := range arcs {
			v := &f.Program.Variables[f.Share[a]]
			x[f.Share[a]] = network.Interval{Lower: v.Lower, Upper: v.Upper}.Clamp(factor * weights[k])
			sum += x[f.Share[a]]
		}
		if sum < total {
			low = middle
		} else {
			high = middle
		}
	}
	return sum
}

const (
	// dust is a share so small that it is rounding, not a part of a recipe.
	dust = 1e-10
	// unmade is the part of a product's demand below which the rows, whose
	// tolerance is absolute, no longer vouch for its recipe.
	unmade = 1e-6
)

// Plan returns the flows that x stands for, or false if material would circle
// among the bins almost without end.
func (f *Formulation) Plan(x []float64) (pool.Plan, bool) {
	n := f.Network
	flows := make([]float64, len(n.Arcs))
	for k, made := range f.Made {
		if product := &n.Products[k]; made != none && (x[made] > unmade || product.Amount.Lower > 0) {
			f.distribute(flows, x, product.In, product.Amount.Clamp(x[made]*product.Amount.Upper))
		}
	}
	settled := f.fillBins(flows, x)
	plan := pool.Plan{Flows: make([]float64, len(n.Problem.Connections))}
	for a, flow := range flows {
		plan.Flows[n.Arcs[a].Connection] = flow * n.MassScale
	}
	return plan, settled
}

// distribute shares an amount among arcs as their variables say.
func (f *Formulation) distribute(flows, x []float64, arcs []int, amount float64) {
	total := 0.0
	for _, a := range arcs {
		if share := x[f.Share[a]]; share > dust {
			total += share
		}
	}
	for _, a := range arcs {
		if share := x[f.Share[a]]; share > dust {
			flows[a] = amount * share / total
		}
	}
}

// fillBins works back from what leaves each bin to what must enter it.
func (f *Formulation) fillBins(flows, x []float64) bool {
	const mostRounds, still = 300, 1e-12
	n := f.Network
	amounts := make([]float64, len(n.Bins))
	for range mostRounds {
		moved := false
		for b := range n.Bins {
			amount := 0.0
			for _, a := range n.Bins[b].Out {
				amount += flows[a]
			}
			moved = moved || amount-amounts[b] > still*amount
			amounts[b] = amount
			f.distribute(flows, x, n.Bins[b].In, amount)
		}
		if !moved || !n.Chained {
			return true
		}
	}
	return false
}
