package lp

import "math"

// The dual ratio test with bound flipping (Fourer, 1994). As the step θ grows,
// the dual objective rises at first by the leaving variable's excess. At each
// breakpoint θ = dⱼ/αⱼ variable j flips, and the slope falls by |αⱼ| times its
// range. Breakpoints within the tolerance of one another form a group, from
// which the largest pivot is taken (Harris, 1973).

// breakpoint is a variable whose reduced cost the step drives toward zero.
type breakpoint struct {
	variable    int32
	rate, slack float64 // |α|, and the reduced cost's distance from zero
}

// dualRatioTest returns the entering variable and those that flip, or −1 if
// nothing can bring the row within its bounds. The sign is +1 for a row above them.
func (s *sparse) dualRatioTest(sign, excess float64) (entering int32, flips []breakpoint) {
	// An earlier group is preferred if its pivot is this many times larger.
	const muchLarger = 100
	points := s.collectBreakpoints(sign)
	entering = -1
	bestRate, flipped := 0.0, 0
	for passed := 0; passed < len(points); {
		group := nextGroup(points[passed:])
		largest := group[0]
		for _, point := range group {
			excess -= point.rate * (s.upper[point.variable] - s.lower[point.variable])
			if point.rate > largest.rate {
				largest = point
			}
		}
		if largest.rate*muchLarger > bestRate || largest.rate*muchLarger > 1 {
			entering, flipped = largest.variable, passed
			if bestRate < largest.rate {
				bestRate = largest.rate
			}
		}
		if excess <= primalTolerance {
			return entering, points[:flipped]
		}
		passed += len(group)
	}
	return -1, nil
}

func (s *sparse) collectBreakpoints(sign float64) []breakpoint {
	points, directions, reduced := s.breakpoints[:0], s.direction, s.reduced
	for _, e := range s.pivotRow {
		direction := directions[e.Index]
		if rate := sign * direction * e.Value; rate > pivotTolerance {
			points = append(points, breakpoint{e.Index, rate, direction * reduced[e.Index]})
		}
	}
	if len(s.free) > 0 {
		for _, e := range s.pivotRow {
			if rate := math.Abs(e.Value); rate > pivotTolerance && s.isFree(e.Index) {
				points = append(points, breakpoint{e.Index, rate, 0})
			}
		}
	}
	s.breakpoints = points
	return points
}

func (s *sparse) isFree(j int32) bool { return s.lower[j] < -inf && s.upper[j] > inf }

// nextGroup moves the nearest group of breakpoints to the front and returns it.
func nextGroup(points []breakpoint) []breakpoint {
	reach, nearest := inf, 0
	for k, point := range points {
		if slack := point.slack + dualTolerance/2; slack < reach*point.rate {
			reach, nearest = slack/point.rate, k
		}
	}
	points[0], points[nearest] = points[nearest], points[0]
	count := 1
	for k := 1; k < len(points); k++ {
		if point := points[k]; point.slack <= reach*point.rate {
			points[count], points[k] = point, points[count]
			count++
		}
	}
	return points[:count]
}
