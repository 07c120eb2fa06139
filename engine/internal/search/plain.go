package search

import (
	"millpond/engine/internal/formulation"
	"millpond/engine/internal/linear"
	"millpond/engine/internal/slp"
	"millpond/engine/pool"
)

// Plain is the paper's method: each start is one descent from a random point.
type Plain struct {
	filler *formulation.Filler
	filter *slp.Filter
}

// NewPlain returns the plain multistart of filter SLP.
func NewPlain(f *formulation.Formulation, meter *linear.Meter) *Plain {
	return &Plain{f.NewFiller(meter), slp.NewFilter(f.Program, meter)}
}

// Run implements Starter.
func (p *Plain) Run(seed int64, index int, report func(Found)) {
	p.Descend(formulation.RandomDraft(p.filler.Network, newRandom(seed, index)), report)
}

// Resume implements Starter.
func (p *Plain) Resume(earlier pool.Plan, _ int64, report func(Found)) {
	gate := newGate(p.filler.Formulation, report)
	gate.offerPlan(earlier)
	p.filter.Descend(p.filler.Point(formulation.DraftOf(p.filler.Network, earlier)), gate.offer)
}

// Descend is one descent from a draft. It reports each better checked plan.
func (p *Plain) Descend(from formulation.Draft, report func(Found)) {
	p.filter.Descend(p.filler.Point(from), newGate(p.filler.Formulation, report).offer)
}
