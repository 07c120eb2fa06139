package engine

import (
	"math"
	"slices"
	"time"

	"millpond/engine/pool"
)

// optimalGap is the gap below which a plan counts as proved optimal.
const optimalGap = 1e-4

// boundIndex is where the work on the bound stands in the order of starts: first.
const boundIndex = -1

// ledger is all that a run has found.
//
// A timed run ends as soon as its best plan is good enough. A run with a fixed
// number of starts must not depend on which worker was quicker, so it takes the
// tasks in the order of their indices, and ends at the first that is good enough.
type ledger struct {
	job     *job
	options Options

	best       *candidate
	trace      []Improvement
	bound      *float64
	impossible string
	warnings   []string
	tally

	// open has the tasks that have sent news and are not yet entered in order.
	open      map[int]*account
	nextEntry int
	inOrder   *candidate // the best of those entered
	entered   tally
	closed    bool

	// What the next report of progress must tell.
	improved bool
	finished []Start
}

type candidate struct {
	objective float64
	index     int
	flows     []float64
}

// beats breaks ties by index, so that the order of arrival does not matter.
func (c *candidate) beats(other *candidate) bool {
	return c != nil && (other == nil || c.objective < other.objective || c.objective == other.objective && c.index < other.index)
}

type tally struct {
	starts, feasibleStarts, fallbacks int
	pivots                            int64
}

func (t *tally) add(other tally) {
	t.starts += other.starts
	t.feasibleStarts += other.feasibleStarts
	t.fallbacks += other.fallbacks
	t.pivots += other.pivots
}

// account is what one task has sent.
type account struct {
	objective *float64
	plan      *candidate
	tally
	done bool
}

func newLedger(j *job, options Options) *ledger {
	return &ledger{job: j, options: options, open: map[int]*account{}, nextEntry: boundIndex, warnings: slices.Clone(j.warnings)}
}

func (l *ledger) seconds() float64 { return time.Since(l.options.Began).Seconds() }

func (l *ledger) counted() bool { return l.options.Starts > 0 }

func (l *ledger) record(t task, n *news) {
	index := t.Start
	if t.Bound {
		index = boundIndex
	}
	if l.open[index] == nil {
		l.open[index] = &account{}
	}
	account := l.open[index]
	if n.Objective != nil {
		account.objective = n.Objective
	}
	if n.Flows != nil {
		account.plan = &candidate{*n.Objective, index, n.Flows}
		l.offer(account.plan)
	}
	if n.Bound != nil && (l.bound == nil || *n.Bound > *l.bound) {
		l.bound = n.Bound
	}
	if n.Impossible != "" {
		l.impossible = n.Impossible
	}
	work := tally{pivots: n.Pivots, fallbacks: n.Fallbacks}
	if n.Done && !t.Bound {
		if work.starts = 1; account.objective != nil {
			work.feasibleStarts = 1
		}
		l.finished = append(l.finished, Start{Index: index, Seconds: l.seconds(), Objective: account.objective})
	}
	l.add(work)
	account.add(work)
	if account.done = n.Done; n.Done && !l.counted() {
		delete(l.open, index)
	}
	l.enterInOrder()
}

func (l *ledger) offer(c *candidate) {
	if !c.beats(l.best) {
		return
	}
	if l.best == nil || c.objective < l.best.objective {
		l.trace = append(l.trace, Improvement{l.seconds(), c.objective})
	}
	l.best, l.improved = c, true
}

func (l *ledger) enterInOrder() {
	for l.counted() && !l.closed {
		account := l.open[l.nextEntry]
		if account == nil || !account.done {
			return
		}
		delete(l.open, l.nextEntry)
		l.nextEntry++
		if l.entered.add(account.tally); account.plan.beats(l.inOrder) {
			l.inOrder = account.plan
		}
		if l.goodEnough(l.inOrder) || l.nextEntry == l.options.Starts {
			l.closeInOrder()
		}
	}
}

// closeInOrder forgets whatever starts beyond those entered have found.
func (l *ledger) closeInOrder() {
	l.closed, l.tally = true, l.entered
	if l.best == l.inOrder {
		return
	}
	l.best, l.improved = l.inOrder, true
	l.trace = slices.DeleteFunc(slices.Clone(l.trace), func(i Improvement) bool { return i.Objective <= l.best.objective })
	l.trace = append(l.trace, Improvement{l.seconds(), l.best.objective})
}

// gap is relative to the larger size, and to a floor that keeps rounding near
// zero from counting.
func (l *ledger) gap(objective float64) float64 {
	floor := 1e-6 * l.job.network.ObjectiveScale()
	return max(0, objective-*l.bound) / max(math.Abs(objective), math.Abs(*l.bound), floor)
}

func (l *ledger) proved(c *candidate) bool {
	return c != nil && l.bound != nil && l.gap(c.objective) < optimalGap
}

func (l *ledger) goodEnough(c *candidate) bool {
	return l.proved(c) || c != nil && l.options.Target != nil && c.objective <= *l.options.Target
}

// settled reports whether the run has nothing more to do.
func (l *ledger) settled() bool {
	return l.closed || l.impossible != "" && l.best == nil || !l.counted() && l.goodEnough(l.best)
}

func (l *ledger) progress() Progress {
	p := Progress{Result: l.result(), Improved: l.improved, Finished: l.finished}
	l.improved, l.finished = false, nil
	if l.options.Time > 0 {
		p.Done = p.Result.Seconds / l.options.Time.Seconds()
	}
	if l.counted() {
		p.Done = max(p.Done, float64(l.starts)/float64(l.options.Starts))
	}
	p.Done = min(p.Done, 1)
	return p
}

func (l *ledger) result() *Result {
	r := &Result{
		Status: NotFound, Flows: []Flow{}, Trace: append([]Improvement{}, l.trace...),
		Seconds: l.seconds(), Starts: l.starts, FeasibleStarts: l.feasibleStarts, Seed: l.job.Seed,
		Method: l.job.Method, Formulation: l.job.Formulation, LP: l.job.LP, LPFallbacks: l.fallbacks, Pivots: l.pivots,
		Warnings: slices.Clone(l.warnings),
	}
	if l.bound != nil {
		r.Bound = new(*l.bound)
	}
	switch {
	case l.best != nil:
		l.describePlan(r)
	case l.impossible != "":
		r.Status, r.Reason, r.Bound = Infeasible, l.impossible, nil
	default:
		r.Reason = "No plan was found, and none is proved impossible. A longer search may find one; " +
			"if not, there may be too few bins or too little stock for these products."
	}
	return r
}

func (l *ledger) describePlan(r *Result) {
	r.Status, r.Objective, r.Plan = Feasible, new(l.best.objective), &pool.Plan{Flows: l.best.flows}
	if l.proved(l.best) {
		r.Status = Optimal
	}
	if l.bound != nil {
		// A plan may use the check's tolerance to get just under the bound.
		r.Bound, r.Gap = new(min(*l.bound, l.best.objective)), new(l.gap(l.best.objective))
	}
	problem := l.job.problem
	for k, amount := range l.best.flows {
		if c := problem.Connections[k]; amount > 0 {
			r.Flows = append(r.Flows, Flow{problem.NodeName(c.From), problem.NodeName(c.To), amount})
		}
	}
}
