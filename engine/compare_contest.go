package engine

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"time"

	"millpond/engine/internal/bound"
	"millpond/engine/internal/formulation"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// contest is one call of Compare, and the agenda of its crew.
type contest struct {
	problem  *pool.Problem
	options  CompareOptions
	listener func(*Comparison)
	crew     *crew

	sizes    []FormulationSize
	entrants []*entrant
	// floor is the size below which an objective is as good as zero.
	floor float64
	// share is the workers' time that each entrant may use, or zero for any.
	share time.Duration
	// open counts the tasks that have been handed out and have not ended.
	open     int
	warnings []string
	// heard tells that some worker has sent news, and failure why a run was last given up.
	heard   bool
	failure error

	began, nextReport time.Time
}

// entrant is an entry's record so far, without its statistics.
type entrant struct {
	Entry
	handed int
	// used is the workers' time that its ended runs took, messages and all.
	used time.Duration
	// due is the part of the contest after which a branch and bound begins.
	due float64
	// last is the latest news of a branch and bound, which came at lastHeard, and
	// over tells that it has ended.
	last      lap
	lastHeard time.Time
	over      bool
}

func (e *Entry) global() bool { return e.Method == "global" }

func newContest(problem *pool.Problem, options CompareOptions, progress func(*Comparison)) (c *contest, err error) {
	defer asError(&err)
	pairs, err := options.pairs()
	if err != nil {
		return nil, err
	}
	net := network.New(problem)
	c = &contest{problem: problem, options: options, listener: progress, floor: bound.LeastSize * net.ObjectiveScale(), began: time.Now()}
	known := map[string]FormulationSize{}
	for _, pair := range pairs {
		size, measured := known[pair[1]]
		if !measured {
			size = measureFormulation(net, pair[1])
			known[pair[1]] = size
		}
		if !slices.Contains(c.sizes, size) {
			c.sizes = append(c.sizes, size)
		}
		if size.Obstacle == "" && c.find(pair[0], size.Name) < 0 {
			c.entrants = append(c.entrants, &entrant{Entry: Entry{Method: pair[0], Formulation: size.Name}})
		}
	}
	c.plan()
	c.crew = newCrew(c, c.options.Workers, briefing{Problem: problem, Settings: settings{Seed: options.Seed}, Comparing: true}, options.Dial,
		func(interrupt func() bool) doer { return newTrialist(problem, options.Seed, interrupt) })
	return c, nil
}

func measureFormulation(net *network.Network, name string) FormulationSize {
	f, err := formulation.New(net, name)
	if err != nil {
		return FormulationSize{Name: name, Obstacle: err.Error()}
	}
	// A formulation may apply only once presolve has closed a part of the problem. It then has no size as written.
	written, _ := formulation.SizeAsWritten(net.Problem, f.Name)
	solved := f.Size()
	return FormulationSize{
		Name: f.Name, Variables: written.Variables, Constraints: written.Constraints, Terms: written.Terms,
		SolvedVariables: solved.Variables, SolvedConstraints: solved.Constraints, SolvedTerms: solved.Terms,
	}
}

// find returns the index of an entrant, or -1.
func (c *contest) find(method, formulation string) int {
	return slices.IndexFunc(c.entrants, func(e *entrant) bool { return e.Method == method && e.Formulation == formulation })
}

// plan shares out the time, spaces the branch and bounds evenly, and chooses the baselines.
func (c *contest) plan() {
	if len(c.entrants) == 0 {
		c.options.Workers = 0
		return
	}
	o := &c.options
	globals := slices.DeleteFunc(slices.Clone(c.entrants), func(e *entrant) bool { return !e.global() })
	for k, e := range globals {
		e.due = float64(k) / float64(len(globals))
	}
	o.Workers = min(o.Workers, len(globals)+(len(c.entrants)-len(globals))*o.Runs)
	if o.Time > 0 {
		// The cap, of some thirty years, keeps a Duration from overflowing.
		c.share = time.Duration(max(1, min(float64(o.Time)*float64(o.Workers)/float64(len(c.entrants)), 1e18)))
	}
	o.GlobalTime = cmp.Or(o.GlobalTime, min(c.share, o.Time), defaultTime)
	if o.Dial == nil && o.Workers > runtime.GOMAXPROCS(0) {
		c.warnings = append(c.warnings, "There are more workers than cores, so every time is longer than it need be.")
	}

	first := max(0, slices.IndexFunc(c.entrants, func(e *entrant) bool { return e.Method == "slp" }))
	for k, e := range c.entrants {
		if e.Baseline = c.find(c.entrants[first].Method, e.Formulation); e.Baseline < 0 || e.Baseline == k {
			e.Baseline = first
		}
	}
}

// underWay returns how many of an entrant's tasks are with workers, and for how long in all.
func (c *contest) underWay(e *entrant) (count int, spent time.Duration) {
	for k := range c.crew.seats {
		if t := c.crew.seats[k].task; t != nil && c.entrants[t.Trial.Entry] == e {
			count, spent = count+1, spent+time.Since(t.handed)
		}
	}
	return count, spent
}

// turn returns the part of its allowance that an entrant has been given. From 1 on it gets no more.
func (c *contest) turn(e *entrant) float64 {
	switch {
	case e.global() && e.handed == 0:
		return e.due
	case e.global() || e.handed == c.options.Runs:
		return 1
	case c.share == 0:
		return float64(e.handed) / float64(c.options.Runs)
	}
	_, spent := c.underWay(e)
	return max(float64(e.handed)/float64(c.options.Runs), float64(e.used+spent)/float64(c.share))
}

// nextTask serves whoever is furthest behind, so that a machine's slow spells fall on all alike.
func (c *contest) nextTask() *task {
	next, least := -1, 1.0
	for k, e := range c.entrants {
		// A branch and bound keeps its worker for long, so it yields in a tie.
		if turn := c.turn(e); turn < least || turn == least && next >= 0 && c.entrants[next].global() && !e.global() {
			next, least = k, turn
		}
	}
	if next < 0 {
		return nil
	}
	e := c.entrants[next]
	e.handed++
	c.open++
	return &task{Kind: trialTask, Start: e.handed - 1, Trial: &trial{next, e.Method, e.Formulation, c.options.GlobalTime}}
}

func (c *contest) settled() bool {
	return c.open == 0 && !slices.ContainsFunc(c.entrants, func(e *entrant) bool { return c.turn(e) < 1 })
}

func (c *contest) record(t *task, n *news) {
	c.heard = true
	c.enter(t, n)
}

func (c *contest) enter(t *task, n *news) {
	e := c.entrants[t.Trial.Entry]
	if n.Done {
		c.open--
		e.used += time.Since(t.handed)
	}
	if !e.global() {
		e.Runs = append(e.Runs, Run{Start: t.Start, Seconds: n.Lap.Seconds, Iterations: n.Lap.Steps, Objective: n.Objective})
		return
	}
	e.last, e.lastHeard, e.over = *n.Lap, time.Now(), n.Done
	// After a worker's death the search repeats itself, and what it had found stands.
	if n.Objective != nil && (len(e.Plans) == 0 || *n.Objective < e.Plans[len(e.Plans)-1].Objective) {
		e.Plans = appendInTime(e.Plans, n.Lap.Seconds, *n.Objective)
	}
	if n.Bound != nil && (len(e.Bounds) == 0 || *n.Bound > e.Bounds[len(e.Bounds)-1].Objective) {
		e.Bounds = appendInTime(e.Bounds, n.Lap.Seconds, *n.Bound)
	}
}

// appendInTime keeps the times in order, though a repeated search may be the quicker.
func appendInTime(steps []Improvement, seconds, objective float64) []Improvement {
	if len(steps) > 0 {
		seconds = max(seconds, steps[len(steps)-1].Seconds)
	}
	return append(steps, Improvement{seconds, objective})
}

func (c *contest) restart(*task) {}

// skip counts a run that keeps killing its workers against its method.
func (c *contest) skip(t *task, cause error) {
	const mostWarnings = 10
	e := c.entrants[t.Trial.Entry]
	c.failure = fmt.Errorf("every run failed: %w", cause)
	c.enter(t, &news{Lap: &lap{Seconds: time.Since(t.handed).Seconds(), Steps: e.last.Steps}, Done: true})
	what := fmt.Sprintf("Run %d of %s in %s counts as one without a plan", t.Start+1, e.Method, e.Formulation)
	if e.global() {
		what = "Branch and bound in " + e.Formulation + " ended early"
	}
	if len(c.warnings) < mostWarnings {
		c.warnings = append(c.warnings, fmt.Sprintf("%s, because its worker died twice: %v.", what, cause))
	}
}

// report keeps the statistics, and whatever the listener does with them, to a
// small part of the time: they take a core from the runs that are being timed.
func (c *contest) report() {
	const leastPause, restFactor = 250 * time.Millisecond, 30
	if began := time.Now(); began.After(c.nextReport) {
		c.listener(c.standings())
		c.nextReport = began.Add(max(leastPause, restFactor*time.Since(began)))
	}
}
