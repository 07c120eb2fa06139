package engine

import (
	"fmt"
	"time"

	"millpond/engine/internal/bound"
	"millpond/engine/internal/network"
)

// Sizes of a relaxation, in bilinear terms.
const (
	// A textbook problem may well be proved at once.
	textbookTerms = 300
	// Beyond modestTerms branching seldom moves the bound, and the root is above
	// the diet bound only if the products are coupled.
	modestTerms = 1500
	// Beyond mostTerms, or mostEntries coefficients, none is built.
	mostTerms, mostEntries = 60_000, 2_000_000
)

const (
	// sliceWork takes some ten milliseconds, and that of "global" some fifty.
	sliceWork, globalSliceWork = 1e6, 5e6
	// sliceNodes is how many nodes a slice starts from.
	sliceNodes = 32
)

// prover keeps the branch and bound's frontier, and decides when a slice of it
// is due. Workers hold nothing between slices, so a death loses only time.
type prover struct {
	network *network.Network
	global  bool
	// terms is −1 until the network is measured, which can wait for a first plan.
	terms   int
	coupled bool
	off     bool
	warning string

	frontier bound.Frontier
	out      map[*bound.Slice]time.Time
	slices   int
	spent    time.Duration
}

func newProver(j *job) *prover {
	return &prover{
		network: j.network, global: j.Method == "global", off: j.plain(), terms: -1, coupled: j.network.Coupled(),
		frontier: bound.NewFrontier(), out: map[*bound.Slice]time.Time{},
	}
}

// ready reports whether there is anything to hand out.
func (p *prover) ready() bool {
	if !p.off && p.terms < 0 {
		var entries int
		p.terms, entries = bound.Size(p.network)
		if p.off = p.terms > mostTerms || entries > mostEntries; p.off && p.global {
			p.warning = fmt.Sprintf("With %d bilinear terms this problem is too large for branch and bound, "+
				"so the bound is only that of blending each product on its own.", p.terms)
		}
	}
	return !p.off && len(p.frontier.Open) > 0
}

func (p *prover) atRoot() bool { return len(p.frontier.Open) == 1 && p.frontier.Open[0].Depth == 0 }

// promising reports whether the default method can hope to gain by a slice
// where there is a plan.
func (p *prover) promising() bool { return p.coupled || p.terms <= modestTerms }

// doubtful reports whether so many starts have failed that there may be no plan.
func (p *prover) doubtful(starts int, planned bool) bool {
	const patience = 3
	return !planned && (starts >= patience || p.quick())
}

// dueAfter tells a run with a fixed number of starts whether a slice follows
// the first so many.
func (p *prover) dueAfter(starts int, planned bool) bool {
	const eager, thenEvery = 16, 8
	if !p.ready() {
		return false
	}
	return p.global || p.doubtful(starts, planned) || p.quick() && starts <= eager || p.promising() && starts%thenEvery == 0
}

func (p *prover) quick() bool { return p.terms <= textbookTerms }

// dueNow tells a timed run whether the bound has had less than its share.
func (p *prover) dueNow(o Options, starts int, planned bool) bool {
	// A lone worker's first start comes before anything else.
	early := p.global || p.coupled && o.Workers > 1
	if !early && starts == 0 || !p.ready() {
		return false
	}
	elapsed := time.Since(o.Began)
	all, spent := elapsed*time.Duration(o.Workers), p.spent
	for _, began := range p.out {
		spent += time.Since(began)
	}
	switch {
	case early && p.atRoot() && elapsed < o.Time*2/3:
		return true
	case p.global:
		return spent < all*4/5
	case starts == 0 || len(p.out) > 0:
		return false
	case p.doubtful(starts, planned):
		return spent < all/3
	case p.quick():
		return spent < all/10+min(all*3/4, 3*time.Second)
	case p.coupled:
		return spent < all/10
	}
	return p.promising() && spent < (all-time.Second*time.Duration(o.Workers))/20
}

// take returns the next slice. best is the objective in hand, or nil.
func (p *prover) take(best *float64, workers int) *bound.Slice {
	slice := &bound.Slice{Work: sliceWork}
	count := sliceNodes
	if p.global {
		slice.Work, count = globalSliceWork, min(count, (len(p.frontier.Open)+workers-1)/workers)
	}
	// A descent on a large problem costs as much as many slices.
	if p.terms <= modestTerms {
		slice.Descend = p.slices < 4 || p.slices%4 == 0
	} else {
		slice.Descend = p.global && (p.atRoot() || p.slices%16 == 0)
	}
	if best != nil {
		slice.Best = new(*best / p.network.ObjectiveScale())
	}
	slice.Frontier = p.frontier.Take(count)
	p.out[slice] = time.Now()
	p.slices++
	return slice
}

// settle takes back what is left of a slice.
func (p *prover) settle(slice *bound.Slice, left bound.Frontier) {
	p.spent += time.Since(p.out[slice])
	delete(p.out, slice)
	p.frontier.Merge(left)
}

// proof returns the bound so far, if there is one, and whether no plan is left.
func (p *prover) proof() (objective *float64, impossible bool) {
	least := p.frontier.Bound()
	for slice := range p.out {
		least = min(least, slice.Bound())
	}
	if least == bound.Unknown || least == -bound.Unknown {
		return nil, least > 0
	}
	return new(least * p.network.ObjectiveScale()), false
}
