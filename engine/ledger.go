package engine

import (
	"fmt"
	"math"
	"slices"
	"time"

	"millpond/engine/internal/bound"
	"millpond/engine/pool"
)

// ledger is all that a run has found.
//
// A timed run ends as soon as its best plan is good enough. A run with a fixed
// number of starts must not depend on which worker was quicker, so it takes the
// tasks in order, and ends at the first that is good enough. There a slice of
// branch and bound waits for all that comes before it, and knows only of that.
type ledger struct {
	job     *job
	options Options
	prover  *prover

	best       *candidate
	trace      []Improvement
	bound      *float64
	impossible string
	// blaming is set while a better reason for impossible is awaited, and
	// blamed once that is handed out.
	blaming, blamed bool
	// doubt is the reason while nothing is proved, and doubted is set once a
	// worker is asked for a better one.
	doubt    string
	doubted  bool
	warnings []string
	tally

	// open has the tasks that have sent news and are not yet entered in order.
	open      map[int]*account
	nextEntry int
	inOrder   *candidate // the best of those entered
	entered   tally
	closed    bool
	sliceDue  bool // the next entry is a slice that is not yet handed out

	// What the next report of progress must tell.
	improved bool
	finished []Start
}

type candidate struct {
	objective float64
	place     int
	flows     []float64
}

// beats breaks ties by place, so that the order of arrival does not matter.
func (c *candidate) beats(other *candidate) bool {
	return c != nil && (other == nil || c.objective < other.objective || c.objective == other.objective && c.place < other.place)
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
	l := &ledger{
		job: j, options: options, prover: newProver(j),
		open: map[int]*account{}, nextEntry: dietPlace, warnings: slices.Clone(j.warnings),
	}
	if j.From != nil {
		if report := pool.Check(j.problem, *j.From); len(report.Faults) == 0 {
			l.inOrder = &candidate{report.Objective(), dietPlace, j.From.Flows}
			l.offer(l.inOrder)
		}
	}
	return l
}

const dietPlace = -1

// place is where a task stands in order: the diet, and then each start with
// the slice that may follow it.
func (t *task) place() int {
	switch t.Kind {
	case dietTask:
		return dietPlace
	case startTask:
		return 2 * t.Start
	}
	return 2*t.Start + 1
}

func (l *ledger) seconds() float64 { return time.Since(l.options.Began).Seconds() }

func (l *ledger) counted() bool { return l.options.Starts > 0 }

// boundTask returns the work on the bound that is due, or nil.
func (l *ledger) boundTask() *task {
	if t := l.blameTask(); t != nil || l.blaming {
		return t
	}
	t, best, workers := &task{Kind: sliceTask, Start: l.nextEntry / 2}, l.inOrder, 1
	if !l.counted() {
		t.Start, best, workers = l.prover.slices, l.best, l.options.Workers
		l.sliceDue = l.prover.dueNow(l.options, l.starts, best != nil)
	}
	if !l.sliceDue {
		return nil
	}
	if l.sliceDue = false; best != nil {
		t.Beat = new(best.objective)
	}
	t.Slice = l.prover.take(t.Beat, workers)
	return t
}

func (l *ledger) accountOf(t *task) *account {
	if l.open[t.place()] == nil {
		l.open[t.place()] = &account{}
	}
	return l.open[t.place()]
}

func (l *ledger) record(t *task, n *news) {
	if t.Kind == blameTask {
		l.recordBlame(t, n)
		return
	}
	if n.Impossible != "" {
		l.refute(n.Impossible)
	}
	account := l.accountOf(t)
	if n.Objective != nil {
		account.objective = n.Objective
	}
	if n.Flows != nil {
		plan := &candidate{*n.Objective, t.place(), n.Flows}
		if plan.beats(account.plan) {
			account.plan = plan
		}
		l.offer(plan)
	}
	if l.raise(n.Bound); n.Left != nil {
		l.settleSlice(t.Slice, *n.Left)
	}
	work := tally{pivots: n.Pivots, fallbacks: n.Fallbacks}
	if n.Done && t.Kind == startTask {
		if work.starts = 1; account.objective != nil {
			work.feasibleStarts = 1
		}
		l.finished = append(l.finished, Start{Index: t.Start, Seconds: l.seconds(), Objective: account.objective})
	}
	l.add(work)
	if account.add(work); n.Done {
		l.finish(t)
	}
}

func (l *ledger) finish(t *task) {
	if l.accountOf(t).done = true; !l.counted() {
		delete(l.open, t.place())
	}
	l.enterInOrder()
}

func (l *ledger) raise(bound *float64) {
	if bound != nil && (l.bound == nil || *bound > *l.bound) {
		l.bound = bound
	}
}

func (l *ledger) settleSlice(slice *bound.Slice, left bound.Frontier) {
	l.prover.settle(slice, left)
	least, impossible := l.prover.proof()
	if l.raise(least); impossible {
		l.refute("No plan meets all the limits together: there are too few bins, or too little stock or capacity.")
	}
}

// restart forgets the work of a task that will be done again.
func (l *ledger) restart(t *task) {
	if t.Kind != blameTask {
		l.accountOf(t).tally = tally{}
	}
}

// skip gives up a task that keeps killing its workers.
func (l *ledger) skip(t *task, cause error) {
	what := "The work on the bound"
	switch t.Kind {
	case blameTask:
		l.record(t, &news{})
		return
	case startTask:
		what = fmt.Sprintf("Start %d", t.Start+1)
	case sliceTask:
		l.prover.off = true
		l.settleSlice(t.Slice, t.Slice.Frontier)
	}
	l.warnings = append(l.warnings, fmt.Sprintf("%s was skipped, because its worker died twice: %v.", what, cause))
	l.finish(t)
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
	for l.counted() && !l.closed && !l.blaming {
		account := l.open[l.nextEntry]
		if account == nil || !account.done {
			return
		}
		delete(l.open, l.nextEntry)
		l.nextEntry++
		if l.entered.add(account.tally); account.plan.beats(l.inOrder) {
			l.inOrder = account.plan
		}
		if l.goodEnough(l.inOrder) || l.refuted() {
			l.closeInOrder()
			return
		}
		if l.nextEntry%2 == 1 {
			if l.sliceDue = l.prover.dueAfter(l.nextEntry/2+1, l.inOrder != nil); !l.sliceDue {
				l.nextEntry++
			}
		}
		if l.nextEntry/2 == l.options.Starts {
			l.closeInOrder()
		}
	}
}

func (l *ledger) refuted() bool { return l.impossible != "" && l.best == nil && !l.blaming }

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

func (l *ledger) gap(objective float64) float64 {
	return relativeGap(objective, *l.bound, bound.LeastSize*l.job.network.ObjectiveScale())
}

// relativeGap is relative to the larger size, and to a floor that keeps rounding
// near zero from counting.
func relativeGap(objective, lowest, floor float64) float64 {
	return max(0, objective-lowest) / max(math.Abs(objective), math.Abs(lowest), floor)
}

func (l *ledger) proved(c *candidate) bool {
	return c != nil && l.bound != nil && l.gap(c.objective) < bound.OptimalGap
}

func (l *ledger) goodEnough(c *candidate) bool {
	return l.proved(c) || c != nil && l.options.Target != nil && c.objective <= *l.options.Target
}

// settled reports whether the run has nothing more to do.
func (l *ledger) settled() bool {
	return l.closed || !l.counted() && (l.refuted() || l.goodEnough(l.best))
}
