package explain

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// Remedy is a change to a problem, with a plan that is sound once it is made.
type Remedy struct {
	Changes []Change
	// NewBins names copies of the bin Like.
	NewBins []string
	Like    int

	Plan      pool.Plan
	Objective float64
}

// Change loosens a limit.
type Change struct {
	Limit
	To float64
}

const (
	remedyStarts = 8
	// mostPruned is the number of changes up to which each is tried without.
	mostPruned = 10
)

// Remedies returns different ways to a plan, the one that best fits the conflicts
// first. A remedy that changes nothing is a plan for the problem as it is.
func Remedies(p *pool.Problem, conflicts []Conflict, budget Budget) (remedies []Remedy) {
	m := newMill(p)
	has := func(cause Cause) bool {
		return slices.ContainsFunc(conflicts, func(c Conflict) bool { return c.Cause == cause })
	}
	onRecipe := func(l Limit) bool { return !l.onAmount() }
	families := []func(Limit) bool{
		func(l Limit) bool {
			return len(conflicts) == 0 && l.Kind != Demand || has(Amounts) && l.onSupply() || (has(Recipe) || has(FewBins)) && onRecipe(l)
		},
		func(l Limit) bool { return l.Kind == Demand || l.forcesUse() },
	}
	if has(Amounts) {
		families = append(families, onRecipe)
	}
	for k, yields := range families {
		remedy, found := m.loosen(yields, budget.Part(0.5))
		if found && len(remedy.Changes) == 0 {
			return []Remedy{remedy}
		}
		strays := slices.ContainsFunc(remedy.Changes, func(c Change) bool { return !yields(c.Limit) })
		repeats := slices.ContainsFunc(remedies, func(r Remedy) bool {
			return slices.EqualFunc(r.Changes, remedy.Changes, func(a, b Change) bool { return a.Limit == b.Limit })
		})
		if found && !repeats && (len(remedies) == 0 || !strays) {
			remedies = append(remedies, remedy)
		}
		if k == 0 && !has(Recipe) && !has(Amounts) {
			if remedy, found := m.addBins(budget.Part(0.7)); found {
				remedies = append(remedies, remedy)
			}
		}
	}
	return remedies
}

// loosen moves the limits to where the least broken plan is.
func (m *mill) loosen(yields func(Limit) bool, budget Budget) (Remedy, bool) {
	if budget.spent() {
		return Remedy{}, false
	}
	searching := budget.Part(0.7)
	least := newBender(m, yields, searching).best(remedyStarts)
	if least.Report == nil {
		return Remedy{}, false
	}
	if closer := newBender(m, yields, budget.Part(0.4)).resume(least.outcome, true); closer.merit < least.merit {
		least = closer
	}
	// The slightest breaches are mostly a descent's rounding, which another closes.
	for _, ignored := range []float64{1e-4, pool.Tolerance / 2} {
		changes, finite := m.changesFor(least.outcome, ignored)
		if !finite {
			break
		}
		if plan := m.changed(changes).planNear(least.Plan, budget); plan.sound() {
			changes, plan = m.prune(changes, plan, budget.Part(0.5))
			plan = m.changed(changes).cheapen(plan, budget)
			return Remedy{Changes: changes, Plan: plan.Plan, Objective: plan.Objective()}, true
		}
	}
	return Remedy{}, false
}

// changesFor lists the limits that a plan breaks, the most broken first.
func (m *mill) changesFor(o outcome, ignored float64) (changes []Change, finite bool) {
	for _, l := range m.limits {
		top, bottom := m.level(l, o)
		value := l.Value(m.Problem)
		// The check forgives no part of an amount that must be zero.
		if breach := m.breach(l, o); breach > ignored || breach > 0 && l.onAmount() && value == 0 && ignored < pool.Tolerance {
			if bottom <= 0 {
				return nil, false
			}
			changes = append(changes, Change{l, rounded(value, top/bottom)})
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(m.breach(b.Limit, o), m.breach(a.Limit, o)) })
	return changes, true
}

// rounded moves a needed value away from the limit to three digits, or to as many
// more, up to six, as keep the change from doubling.
func rounded(limit, needed float64) float64 {
	change := math.Abs(needed - limit)
	leading := math.Floor(math.Log10(max(math.Abs(needed), change)))
	step := math.Pow(10, max(min(leading-2, math.Floor(math.Log10(change))), leading-5))
	const onTheMark = 1e-7 // of a step
	steps := math.Ceil(needed/step - onTheMark)
	if needed < limit {
		steps = math.Floor(needed/step + onTheMark)
	}
	// The nearest number that has so few digits; it always parses.
	value, _ := strconv.ParseFloat(strconv.FormatFloat(steps*step, 'g', 8, 64), 64)
	return zeroOr(value, value == 0)
}

func (m *mill) changed(changes []Change) *mill {
	p := Clone(m.Problem)
	for _, c := range changes {
		c.Set(p, c.To)
	}
	return newMill(p)
}

// planNear returns the plan if it is sound, and else one near it that may be.
func (m *mill) planNear(plan pool.Plan, budget Budget) outcome {
	o := m.judge(plan)
	if o.sound() || budget.spent() {
		return o
	}
	return newBender(m, anyLimit, budget).resume(o, false).outcome
}

// prune takes back the changes that the rounding of others has made needless.
func (m *mill) prune(changes []Change, plan outcome, budget Budget) ([]Change, outcome) {
	for k := len(changes) - 1; k >= 0 && len(changes) > 1 && len(changes) <= mostPruned && !budget.spent(); k-- {
		fewer := slices.Delete(slices.Clone(changes), k, k+1)
		if other := m.changed(fewer).planNear(plan.Plan, budget); other.sound() {
			changes, plan = fewer, other
		}
	}
	return changes, plan
}

// addBins looks for the fewest copies of the best connected bin that give a plan.
func (m *mill) addBins(budget Budget) (best Remedy, found bool) {
	routes := func(b int) int { return len(m.in[network.BinNode(b)]) * len(m.out[network.BinNode(b)]) }
	like := 0
	for b := range m.Bins {
		if routes(b) > routes(like) {
			like = b
		}
	}
	var larger *mill
	var plan outcome
	// Counts up to tooFew have failed. The count doubles until one succeeds, then halves the gap.
	for tooFew, count := 0, 1; count > tooFew && len(m.Bins) > 0 && !budget.spent(); {
		p, names := m.withBins(like, count)
		trial := newMill(p)
		if o := trial.findPlan(remedyStarts, budget.Part(0.4)); o.sound() {
			best, found, larger, plan = Remedy{NewBins: names, Like: like}, true, trial, o
		} else {
			tooFew = count
		}
		if count = min(2*count, len(m.Products)); found {
			count = (tooFew + len(best.NewBins)) / 2
		}
	}
	if found {
		plan = larger.cheapen(plan, budget)
		best.Plan, best.Objective = plan.Plan, plan.Objective()
	}
	return best, found
}

func (m *mill) withBins(like, count int) (p *pool.Problem, names []string) {
	taken := map[string]bool{}
	for kind, nodes := range []int{len(m.Ingredients), len(m.Bins), len(m.Products)} {
		for index := range nodes {
			taken[m.NodeName(pool.Node{Kind: pool.Kind(kind), Index: index})] = true
		}
	}
	p = Clone(m.Problem)
	for number := 2; len(names) < count; number++ {
		if name := m.Bins[like].Name + "-" + strconv.Itoa(number); !taken[name] {
			names = append(names, name)
			AddBin(p, name, like)
		}
	}
	return p, names
}
