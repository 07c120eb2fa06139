package soft

import (
	"math"
)

// A blend's shares x minimise a convex, piecewise quadratic function,
//
//	cost·x + Σ ½·stiffness·(how far the mixture is past a spring's end)²,
//
// with Σx = 1 and bounds. An active-set method takes Newton steps in the free
// shares, each measured against the first of them, with an exact line search.

const (
	// rounds limits the Newton steps for one blend in one sweep.
	rounds = 3
	// worthwhile is the least gain in marginal cost for which a share is freed.
	worthwhile = 1e-5
	// ridge keeps a direction without curvature finite. The line search ends it.
	ridge = 1e-9
)

// mixer is the scratch space in which blends are settled.
type mixer struct {
	taut                []int32
	pulls               []pull
	differences, factor []float64
	step, change, rates []float64
}

// pull is a force on one quality.
type pull struct {
	quality int32
	force   float64
}

func newMixer(inputs, springs int) mixer {
	return mixer{
		differences: make([]float64, inputs*springs), factor: make([]float64, inputs*inputs),
		step: make([]float64, inputs), change: make([]float64, springs), rates: make([]float64, springs),
	}
}

// settle moves the shares toward their best. It need not arrive, because the
// next sweep goes on from here.
func (m *mixer) settle(b *blend) {
	b.mix()
	stationary := len(b.free) == 1
	for range rounds {
		if stationary && !m.release(b) {
			return
		}
		stationary = m.newton(b) || len(b.free) == 1
	}
}

func marginal(in *input, pulls []pull) float64 {
	sum, quality := in.unitCost(), in.source.quality
	for _, p := range pulls {
		sum += p.force * quality[p.quality]
	}
	return sum
}

func (m *mixer) gatherPulls(b *blend) []pull {
	pulls := m.pulls[:0]
	for r := range b.springs {
		if s := &b.springs[r]; s.force != 0 {
			if pulls = append(pulls, pull{s.quality, s.force}); s.weight != 0 {
				pulls = append(pulls, pull{s.other, s.force * s.weight})
			}
		}
	}
	m.pulls = pulls
	return pulls
}

// release frees the input that is most worth moving off its bound, if any is.
func (m *mixer) release(b *blend) bool {
	pulls, inputs := m.gatherPulls(b), b.inputs
	level := marginal(&inputs[b.free[0]], pulls)
	best, bestGain := -1, worthwhile
	for j := range inputs {
		in := &inputs[j]
		canFall, canRise := in.share > in.lower, in.share < in.upper
		if canFall == canRise {
			continue
		}
		gain := level - marginal(in, pulls)
		if canFall {
			gain = -gain
		}
		if gain > bestGain {
			best, bestGain = j, gain
		}
	}
	for _, j := range b.free {
		if int(j) == best {
			return true
		}
	}
	if best >= 0 {
		b.free = append(b.free, int32(best))
	}
	return best >= 0
}

// newton takes one step, and reports whether it reached the best for the free shares.
func (m *mixer) newton(b *blend) bool {
	slope := m.direction(b)
	if slope > -1e-14 {
		return true
	}
	step, change := m.step[:len(b.free)], m.change[:len(b.mixture.quality)]
	clear(change)
	longest, blocker, costChange, curvature := math.MaxFloat64, 0, 0.0, 0.0
	for c, j := range b.free {
		in, rate := &b.inputs[j], step[c]
		addScaled(change, rate, in.source.quality)
		costChange += rate * (in.cost + in.source.cost)
		curvature += in.drag * rate * rate
		room := in.upper - in.share
		if rate < 0 {
			room, rate = in.share-in.lower, -rate
		}
		if room < longest*rate {
			longest, blocker = room/rate, c
		}
	}
	springs, rates := b.springs, m.rates[:len(b.springs)]
	for r := range springs {
		rates[r] = springs[r].of(change)
	}
	length, smooth := lineSearch(springs, rates, slope, curvature, longest)
	for c, j := range b.free {
		b.inputs[j].share += length * step[c]
	}
	addScaled(b.mixture.quality, length, change)
	b.mixture.cost += length * costChange
	for r := range springs {
		springs[r].stretch(springs[r].value + length*rates[r])
	}
	if length < longest {
		return smooth
	}
	in := &b.inputs[b.free[blocker]]
	if in.share = in.lower; step[blocker] > 0 {
		in.share = in.upper
	}
	b.free = append(b.free[:blocker], b.free[blocker+1:]...)
	return false
}

// direction sets step to Newton's, by a Cholesky factorisation that is built a
// row at a time with its diagonal inverted. It returns the slope along the step.
func (m *mixer) direction(b *blend) float64 {
	taut := m.taut[:0]
	for r := range b.springs {
		if s := &b.springs[r]; s.force != 0 || s.lower == s.upper {
			taut = append(taut, int32(r))
		}
	}
	m.taut = taut
	base, size, width := &b.inputs[b.free[0]], len(b.free)-1, len(taut)
	step, weighted, baseCost := m.step[1:size+1], m.change[:width], base.unitCost()
	for c, j := range b.free[1:] {
		in := &b.inputs[j]
		gradient, column := in.unitCost()-baseCost, m.differences[c*width:(c+1)*width]
		for n, r := range taut {
			s := &b.springs[r]
			difference := s.of(in.source.quality) - s.of(base.source.quality)
			column[n], weighted[n] = difference, difference*s.stiffness
			gradient += s.force * difference
		}
		row := m.factor[c*size : c*size+c+1]
		for o := range c {
			other := m.factor[o*size : o*size+o+1]
			row[o] = (base.drag + dot(weighted, m.differences[o*width:]) - dot(row[:o], other)) * other[o]
		}
		diagonal := base.drag + in.drag + dot(weighted, column)
		row[c] = 1 / math.Sqrt(math.Abs(diagonal-dot(row[:c], row))+ridge*(1+diagonal/10))
		step[c] = (-gradient - dot(row[:c], step)) * row[c]
	}
	slope, total := -dot(step, step), 0.0
	for c := size - 1; c >= 0; c-- {
		row := m.factor[c*size : c*size+c+1]
		step[c] *= row[c]
		addScaled(step[:c], -step[c], row)
		total += step[c]
	}
	m.step[0] = -total
	return slope
}

// lineSearch returns the best length up to longest, and whether no spring went
// slack or taut on the way.
func lineSearch(springs []spring, rates []float64, slope, drag, longest float64) (length float64, smooth bool) {
	for smooth = true; ; smooth = false {
		end, curvature := longest, drag
		for r, rate := range rates {
			s := &springs[r]
			if s.lower == s.upper || rate == 0 {
				curvature += s.stiffness * rate * rate
				continue
			}
			slackens, tightens := (s.lower-s.value)/rate, (s.upper-s.value)/rate
			if rate < 0 {
				slackens, tightens = tightens, slackens
			}
			switch {
			case length < slackens:
				if curvature += s.stiffness * rate * rate; slackens < end {
					end = slackens
				}
			case length >= tightens:
				curvature += s.stiffness * rate * rate
			case tightens < end:
				end = tightens
			}
		}
		next := slope + curvature*(end-length)
		if next >= 0 {
			return length - slope/curvature, smooth
		}
		if slope, length = next, end; !(end < longest) {
			return longest, false
		}
	}
}
