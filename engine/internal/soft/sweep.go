package soft

import (
	"math"
)

const (
	// leastHeat is how much of its stiffness a slack spring still lends the bins,
	// against its going taut. Heat falls to it by cooling in each sweep.
	leastHeat, cooling = 0.05, 0.9
	// overstep lengthens the bins' moves, since their safe curvature is seldom met.
	overstep = 1.6
	// binFirmness makes a bin's own limits hold against its products' pull.
	binFirmness = 3
	// A limit whose force is above usualForce gets a spring that is firmer in
	// proportion, or its multiplier would be slow to learn.
	usualForce, mostFirmness = 0.3, 1e4
)

// sweep settles every product and then moves every bin, with springs of the
// given stiffness. It returns an estimate of the objective of the plan that the
// draft is near: its cost, and what each force would charge for its violation.
func (m *Mill) sweep(stiffness float64) float64 {
	m.estimate = 0
	m.startResources(stiffness)
	m.passBack()
	for k := range m.products {
		m.settleProduct(&m.products[k], stiffness)
	}
	for b := range m.bins {
		if bin := &m.bins[b]; len(bin.inputs) > 0 {
			m.moveBin(bin, stiffness)
		}
	}
	m.learnResources()
	return m.estimate
}

// tension sets the springs from their limits. Shifting a spring's ends by
// multiplier/stiffness makes it pull with the multiplier at the true limit.
func (m *Mill) tension(n *node, stiffness float64) {
	metric, springs := m.metric, n.springs[:len(n.limits)]
	for r := range springs {
		l, s := &n.limits[r], &springs[r]
		s.stiffness = stiffness * metric[s.quality] * l.firmness
		shift := l.multiplier / s.stiffness
		s.lower, s.upper = l.Lower-shift, l.Upper-shift
		if m.margin > 0 {
			margin := min(m.margin/math.Sqrt(metric[s.quality]), (l.Upper-l.Lower)/2)
			s.lower, s.upper = s.lower+margin, max(s.upper-margin, s.lower+margin)
		}
	}
}

// learn moves a multiplier toward its spring's force, and returns what the
// force would charge for the violation.
func (l *limit) learn(force, stiffness, rate float64) (charge float64) {
	if l.heat *= cooling; force != 0 {
		l.heat, charge = 1, force*(force-l.multiplier)/stiffness
	} else if l.heat < leastHeat {
		if l.heat = leastHeat; math.Abs(l.multiplier) < 1e-9 {
			l.multiplier = 0
		}
	}
	l.multiplier += rate * (force - l.multiplier)
	return charge
}

func (m *Mill) settleProduct(p *product, stiffness float64) {
	if p.varies && p.hasShareLimits {
		m.boundInputs(p, p.made())
		p.balance()
	}
	m.tension(&p.node, stiffness)
	m.levyTolls(&p.node, nil, p.size)
	m.mixer.settle(&p.blend)
	m.draw(&p.node, nil, p.size)

	pull, stiff, cost := m.pull, m.stiffness, p.mixture.cost
	clear(pull)
	clear(stiff)
	springs := p.springs[:len(p.limits)]
	for r := range springs {
		l, s := &p.limits[r], &springs[r]
		cost += l.learn(s.force, s.stiffness, m.learning)
		pull[s.quality] += s.force
		stiff[s.quality] += s.stiffness * l.heat
		if s.weight != 0 {
			pull[s.other] += s.force * s.weight
			stiff[s.other] += s.stiffness * l.heat * s.weight * s.weight
		}
		wanted := math.Abs(l.multiplier) / (usualForce * m.metric[s.quality])
		if wanted < 1 {
			wanted = 1
		} else if wanted > mostFirmness {
			wanted = mostFirmness
		}
		l.firmness += 0.1 * (wanted - l.firmness)
	}
	m.estimate += p.size * cost
	for j, source := range p.sources {
		if share := p.inputs[j].share; source != nil && share > 0 {
			source.take(p.size*share, pull, stiff, 1)
		}
	}
}

// take records that an amount is drawn by a blend with the given forces and
// stiffnesses for each per units of it.
func (b *bin) take(amount float64, pull, stiffness []float64, per float64) {
	b.amount += amount
	addScaled(b.pull, amount/per, pull)
	addScaled(b.stiffness, amount/per, stiffness)
}

// passBack clears the bins' totals, and begins them with what other bins drew
// in the last sweep.
func (m *Mill) passBack() {
	var last []bin
	if m.net.Chained {
		last = m.lastTotals()
	}
	for b := range m.bins {
		bin := &m.bins[b]
		bin.amount = 0
		clear(bin.pull)
		clear(bin.stiffness)
	}
	for b := range last {
		for j, source := range m.bins[b].sources {
			if share := m.bins[b].inputs[j].share; source != nil && share > 0 && last[b].amount > idle {
				source.take(share*last[b].amount, last[b].pull, last[b].stiffness, last[b].amount)
			}
		}
	}
}

func (m *Mill) lastTotals() []bin {
	if m.last == nil {
		m.last = make([]bin, len(m.bins))
	}
	for b := range m.bins {
		from, to := &m.bins[b], &m.last[b]
		to.amount, to.pull, to.stiffness = from.amount, append(to.pull[:0], from.pull...), append(to.stiffness[:0], from.stiffness...)
		for r := range from.limits {
			s := &from.springs[r]
			to.pull[s.quality] += from.amount * s.force
			to.stiffness[s.quality] += from.amount * s.stiffness * from.limits[r].heat
		}
	}
	return m.last
}

// idle is the amount below which a bin feels no pull.
const idle = 1e-9

// moveBin ties each quality by a spring to where the products' pull would take
// it, and settles the recipe. Since (Σ share·move)² ≤ Σ share·move², their total
// stiffness is a safe curvature for all bins moving at once.
func (m *Mill) moveBin(b *bin, stiffness float64) {
	if b.amount < idle {
		b.halt()
		return
	}
	m.tension(&b.node, stiffness*binFirmness)
	ties := b.springs[len(b.limits):]
	for k := range ties {
		s := &ties[k]
		s.stiffness = b.stiffness[k]/(b.amount*overstep) + 1e-3*stiffness*m.metric[k]
		s.lower = b.seen.quality[k] - b.pull[k]/(b.amount*s.stiffness)
		s.upper = s.lower
	}
	b.previous.cost = b.mixture.cost
	copy(b.previous.quality, b.mixture.quality)
	m.levyTolls(&b.node, b.pipes, b.amount)
	m.mixer.settle(&b.blend)
	m.draw(&b.node, b.pipes, b.amount)
	for r := range b.limits {
		m.estimate += b.amount * b.limits[r].learn(b.springs[r].force, b.springs[r].stiffness, m.learning)
	}
	for k, quality := range b.mixture.quality {
		b.seen.quality[k] = quality + m.momentum*(quality-b.previous.quality[k])
	}
	b.seen.cost = b.mixture.cost + m.momentum*(b.mixture.cost-b.previous.cost)
}
