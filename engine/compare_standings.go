package engine

import (
	"fmt"
	"math"
	"slices"
	"time"

	"millpond/engine/internal/bound"
	"millpond/engine/internal/stats"
)

// standings returns the comparison as it stands.
func (c *contest) standings() *Comparison {
	found := c.bestFound()
	standard := stats.Standard{Best: found, Tolerance: c.options.Tolerance, Floor: c.floor}
	r := &Comparison{
		Problem: c.problem.Name, Seed: c.options.Seed, Workers: c.options.Workers, Seconds: time.Since(c.began).Seconds(), Done: c.done(),
		Tolerance: standard.Tolerance, Formulations: slices.Clone(c.sizes), Entries: []Entry{}, Warnings: slices.Clone(c.warnings),
	}
	if given := c.options.Best; given != nil {
		standard.Best, r.BestGiven = *given, true
		if found < *given-bound.OptimalGap*max(math.Abs(*given), c.floor) {
			r.Warnings = append(r.Warnings, fmt.Sprintf("A run reached an objective of %.8g, which is better than the %.8g given as the best known.", found, *given))
		}
	}
	r.Best, r.GoodLimit = finite(standard.Best), finite(standard.Limit())
	toGood := make([]stats.Estimate, len(c.entrants))
	for k, e := range c.entrants {
		describe := c.describeRuns
		if e.global() {
			describe = c.describeGlobal
		}
		r.Entries = append(r.Entries, e.Entry)
		toGood[k] = describe(&r.Entries[k], e, standard)
	}
	for k := range r.Entries {
		entry := &r.Entries[k]
		if entry.SecondsToGood = exported(toGood[k]); entry.Baseline != k {
			entry.SpeedUp = exported(stats.Ratio(toGood[k], toGood[entry.Baseline], 0))
		}
	}
	return r
}

func (c *contest) bestFound() float64 {
	best := math.Inf(1)
	for _, e := range c.entrants {
		for _, run := range e.Runs {
			best = min(best, orInfinity(run.Objective))
		}
		for _, plan := range e.Plans {
			best = min(best, plan.Objective)
		}
	}
	return best
}

// done gives each entrant the same weight.
func (c *contest) done() float64 {
	if c.settled() {
		return 1
	}
	sum := 0.0
	for _, e := range c.entrants {
		switch _, spent := c.underWay(e); {
		case e.over:
			sum++
		case e.global():
			sum += min(1, float64(spent)/float64(c.options.GlobalTime))
		default:
			sum += min(1, c.turn(e))
		}
	}
	// Runs count from when they begin, so the last are yet to end.
	return min(0.99, sum/float64(len(c.entrants)))
}

// describeRuns fills in a multistart's entry, and returns its time to a Good plan.
func (c *contest) describeRuns(entry *Entry, e *entrant, standard stats.Standard) stats.Estimate {
	slices.SortFunc(e.Runs, func(a, b Run) int { return a.Start - b.Start })
	entry.Runs = slices.Clone(e.Runs)
	runs := make([]stats.Run, len(e.Runs))
	for k, run := range e.Runs {
		runs[k] = stats.Run{Seconds: run.Seconds, Iterations: run.Iterations, Objective: orInfinity(run.Objective)}
	}
	unfinished, spent := c.underWay(e)
	s := stats.Summarise(runs, spent.Seconds(), standard)
	entry.Unfinished, entry.Seconds, entry.Feasible, entry.Good = unfinished, exported(s.Seconds), exported(s.Feasible), exported(s.Good)
	if e.Method != "search" {
		entry.Iterations = exported(s.Iterations)
	}
	for _, optimum := range s.Optima {
		entry.Optima = append(entry.Optima, Optimum(optimum))
	}
	return s.SecondsToGood
}

// describeGlobal is describeRuns for branch and bound.
func (c *contest) describeGlobal(entry *Entry, e *entrant, standard stats.Standard) stats.Estimate {
	if e.lastHeard.IsZero() {
		return stats.Unknown()
	}
	seconds := e.last.Seconds
	unfinished, _ := c.underWay(e)
	if unfinished > 0 {
		seconds += time.Since(e.lastHeard).Seconds()
	}
	entry.Unfinished, entry.Seconds, entry.Nodes, entry.Status = unfinished, exported(stats.Exactly(seconds)), e.last.Steps, NotFound
	entry.Plans, entry.Bounds = slices.Clone(e.Plans), slices.Clone(e.Bounds)
	if len(e.Plans) > 0 {
		entry.Status = Feasible
	} else if e.last.Impossible {
		entry.Status = Infeasible
	}
	if len(e.Plans) > 0 && len(e.Bounds) > 0 {
		entry.Gap = new(relativeGap(e.Plans[len(e.Plans)-1].Objective, e.Bounds[len(e.Bounds)-1].Objective, c.floor))
		if *entry.Gap < bound.OptimalGap {
			entry.Status = Optimal
		}
	}
	for _, plan := range e.Plans {
		if standard.Good(plan.Objective) {
			return stats.Exactly(plan.Seconds)
		}
	}
	return stats.Above(seconds)
}

func exported(e stats.Estimate) Estimate {
	return Estimate{finite(e.Value), finite(e.Low), finite(e.High)}
}

func orInfinity(objective *float64) float64 {
	if objective == nil {
		return math.Inf(1)
	}
	return *objective
}
