package lu

import "math"

// Triple is one row of the three right-hand sides of a dual pivot. Solving them
// together walks the factors once, with one bounds check for all three.
type Triple struct {
	// Entering is the column that the next Update brings in.
	Entering    float64
	Edge, Flips float64
}

func subtractTriple(x []Triple, t Triple, sparse []Entry) {
	for _, e := range sparse {
		to := &x[e.Index]
		to.Entering -= t.Entering * e.Value
		to.Edge -= t.Edge * e.Value
		to.Flips -= t.Flips * e.Value
	}
}

func (t *Triple) matters() bool {
	return math.Abs(t.Entering)+math.Abs(t.Edge)+math.Abs(t.Flips) > Tiny
}

// SolveTriple replaces each of the three vectors in x by B⁻¹ times it.
func (f *Factors) SolveTriple(x []Triple) {
	for _, head := range f.lower.heads {
		if t := &x[head.row]; t.matters() {
			subtractTriple(x, *t, f.lower.entries[head.start:head.end])
		}
	}
	for _, head := range f.updates.heads {
		gatherTriple(x, &x[head.row], f.updates.entries[head.start:head.end])
	}
	f.keepSpike(x)
	f.solveUpperTriple(x)
}

func gatherTriple(x []Triple, to *Triple, sparse []Entry) {
	entering, edge, flips := to.Entering, to.Edge, to.Flips
	for _, e := range sparse {
		from := &x[e.Index]
		entering -= from.Entering * e.Value
		edge -= from.Edge * e.Value
		flips -= from.Flips * e.Value
	}
	to.Entering, to.Edge, to.Flips = entering, edge, flips
}

func (f *Factors) keepSpike(x []Triple) {
	spike := f.spike[:0]
	for i := range x {
		if value := x[i].Entering; math.Abs(value) > Tiny {
			spike = append(spike, Entry{int32(i), value})
		}
	}
	f.spike = spike
}

func (f *Factors) solveUpperTriple(x []Triple) {
	order := f.order[f.units:]
	for k := len(order) - 1; k >= 0; k-- {
		row := order[k]
		if t := &x[row]; t.matters() {
			inverse := f.inverse[row]
			t.Entering, t.Edge, t.Flips = t.Entering*inverse, t.Edge*inverse, t.Flips*inverse
			subtractTriple(x, *t, f.upperColumns[row])
		}
	}
}
