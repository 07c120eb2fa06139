package lp

import (
	"math"

	"millpond/lp/internal/lu"
)

// With N the variables outside the basis B,
//
//	x_B = −B⁻¹·N·x_N,   y = B⁻ᵀ·c_B,   reduced costs d = c − [A I]ᵀ·y.

// start sets up the given basis, or that of the logicals.
func (s *sparse) start(states []State) {
	total := s.cols + s.rows
	s.cost = append(s.cost[:0], s.trueCost...)
	s.lower, s.upper = append(s.lower[:0], s.trueLower...), append(s.upper[:0], s.trueUpper...)
	s.costsShifted, s.boundsShifted = false, false
	s.value, s.reduced, s.direction = lu.Zeroed(s.value, total), lu.Zeroed(s.reduced, total), lu.Zeroed(s.direction, total)
	s.inBasis = lu.Zeroed(s.inBasis, total)
	s.rowWork, s.columnWork = lu.Zeroed(s.rowWork, s.rows+1), lu.Zeroed(s.columnWork, s.cols)
	s.triples = lu.Zeroed(s.triples, s.rows+1)
	s.weightOf = lu.Resize(s.weightOf, total)
	s.chosen = lu.Resize(s.chosen, s.rows)
	s.free, s.basis = s.free[:0], s.basis[:0]
	hot := len(states) == total
	for j := range int32(total) {
		logical := int(j) >= s.cols
		if s.lower[j] < -inf && s.upper[j] > inf {
			s.free = append(s.free, j)
		}
		if hot && states[j] == Basic || !hot && logical {
			s.basis = append(s.basis, basic{variable: j, weight: 1})
		} else {
			s.rest(j, hot && (states[j] == AtUpper) != logical)
		}
	}
	s.factorize()
}

// rest puts a variable outside the basis, at the bound asked for if it has one.
func (s *sparse) rest(j int32, atUpper bool) {
	lower, upper := s.lower[j], s.upper[j]
	s.inBasis[j] = false
	switch {
	case lower >= upper:
		s.value[j], s.direction[j] = lower, 0
	case upper <= inf && (atUpper || lower < -inf):
		s.value[j], s.direction[j] = upper, -1
	case lower >= -inf:
		s.value[j], s.direction[j] = lower, 1
	default:
		s.value[j], s.direction[j] = 0, 0
	}
}

func (s *sparse) enter(row, j int32, value, weight float64) {
	s.basis[row] = basic{value: value, lower: s.lower[j], upper: s.upper[j], weight: weight, variable: j}
	s.inBasis[j], s.value[j], s.direction[j], s.reduced[j] = true, 0, 0, 0
}

// factorize factors the basis afresh, with logicals in place of any columns
// that are dependent or missing. The basic values must then be computed.
func (s *sparse) factorize() {
	s.unitRows, s.candidates, s.candidateColumns = s.unitRows[:0], s.candidates[:0], s.candidateColumns[:0]
	for i := range s.rows {
		s.weightOf[s.cols+i] = 1
	}
	for _, b := range s.basis {
		j := b.variable
		s.weightOf[j], s.inBasis[j] = b.weight, false
		if int(j) >= s.cols {
			s.unitRows = append(s.unitRows, j-int32(s.cols))
		} else {
			s.candidates, s.candidateColumns = append(s.candidates, j), append(s.candidateColumns, s.column(j))
		}
	}
	s.factors.Factorize(s.unitRows, s.candidateColumns, s.chosen)
	s.basis = lu.Resize(s.basis, s.rows)
	for row, candidate := range s.chosen {
		j := int32(s.cols + row)
		if candidate >= 0 {
			j = s.candidates[candidate]
		}
		s.enter(int32(row), j, 0, s.weightOf[j])
	}
	for _, j := range s.candidates {
		if !s.inBasis[j] {
			s.rest(j, false)
		}
	}
}

func (s *sparse) computePrimal() {
	work := s.rowWork
	for j, value := range s.value {
		if value != 0 {
			lu.Subtract(work, value, s.column(int32(j)))
		}
	}
	s.factors.Solve(work)
	for row := range s.basis {
		s.basis[row].value = work[row]
	}
	clear(work)
}

func (s *sparse) computeDual() {
	work := s.rowWork
	for row := range s.basis {
		work[row] = s.cost[s.basis[row].variable]
	}
	s.factors.SolveTransposed(work)
	copy(s.reduced, s.cost)
	for i, y := range work[:s.rows] {
		if y != 0 {
			lu.Subtract(s.reduced, y, s.row(int32(i)))
			s.reduced[s.cols+i] -= y
		}
	}
	for row := range s.basis {
		s.reduced[s.basis[row].variable] = 0
	}
	clear(work)
}

func (s *sparse) dualFeasible() bool {
	for j, direction := range s.direction {
		if direction*s.reduced[j] < -dualTolerance {
			return false
		}
	}
	for _, j := range s.free {
		if math.Abs(s.reduced[j]) > dualTolerance {
			return false
		}
	}
	return true
}

// computePivotRow works out one row of B⁻¹, and the entries of that row of the
// tableau that are outside the basis.
func (s *sparse) computePivotRow(row int32) {
	s.factors.SolveLeaving(row, s.rowWork)
	s.inverseRow = lu.Gather(s.inverseRow[:0], s.rowWork)
	clear(s.rowWork)
	pivotRow, inBasis := s.pivotRow[:0], s.inBasis
	for _, e := range s.inverseRow {
		lu.Subtract(s.columnWork, -e.Value, s.row(e.Index))
		if j := int32(s.cols) + e.Index; !inBasis[j] {
			pivotRow = append(pivotRow, lu.Entry{Index: j, Value: e.Value})
		}
	}
	for j, value := range s.columnWork {
		if value != 0 && !inBasis[j] {
			pivotRow = append(pivotRow, lu.Entry{Index: int32(j), Value: value})
		}
	}
	clear(s.columnWork)
	s.pivotRow = pivotRow
}

// computePivotColumn works out a column of the tableau.
func (s *sparse) computePivotColumn(j int32) {
	lu.Subtract(s.rowWork, -1, s.column(j))
	s.factors.SolveEntering(s.rowWork)
	s.pivotColumn = lu.Gather(s.pivotColumn[:0], s.rowWork)
	clear(s.rowWork)
}

func entryAt(entries []lu.Entry, index int32) float64 {
	for _, e := range entries {
		if e.Index == index {
			return e.Value
		}
	}
	return 0
}

// exchange brings a variable into the basis at a row, moving it by step. The
// one that leaves goes to its upper or its lower bound. The other basic values
// must have been moved.
func (s *sparse) exchange(row, entering int32, pivot, step float64, toUpper bool) {
	basis := s.basis
	dualStep := s.reduced[entering] / pivot
	if dualStep != 0 {
		lu.Subtract(s.reduced, dualStep, s.pivotRow)
	}
	leaving := basis[row].variable
	s.enter(row, entering, s.value[entering]+step, basis[row].weight)
	s.rest(leaving, toUpper)
	s.reduced[leaving] = -dualStep
	s.factors.Update(row, pivot)
	s.solution.Pivots++
}
