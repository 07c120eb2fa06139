// Package lp solves linear programs with bounds on rows and columns.
//
// It has two engines behind one interface. [NewSparse] is a sparse simplex
// that restarts cheaply from an earlier basis. [NewGonum] is gonum's dense
// simplex, which suits a few dozen rows. [Quadratic] extends the sparse one to
// quadratic objectives.
package lp

import (
	"fmt"
	"math"
)

// Problem is
//
//	minimise    Offset + Cost·x
//	subject to  RowLower ≤ Ax ≤ RowUpper,  ColLower ≤ x ≤ ColUpper.
//
// An infinite bound is no limit. Column j of A has Value[k] in row RowIndex[k]
// for k from ColStart[j] up to ColStart[j+1], with no row twice.
type Problem struct {
	Offset             float64
	Cost               []float64
	ColLower, ColUpper []float64
	RowLower, RowUpper []float64
	ColStart           []int32
	RowIndex           []int32
	Value              []float64
}

// Solver is an LP engine. It keeps its memory from one problem to the next, so
// it serves one goroutine, but an answer never depends on earlier problems.
type Solver interface {
	// Solve solves a problem that passes [Problem.Validate]. The solution is
	// overwritten by the next call, whose Options.Basis it may supply.
	Solve(problem *Problem, options Options) *Solution
}

// Options steer one solve. The zero value starts afresh.
type Options struct {
	// Basis has a state for each column and then each row, usually from a like
	// problem. Any list is safe: what does not fit is repaired.
	Basis []State
	// MaxPivots limits the work. Zero sets a limit that only a cycle would reach.
	MaxPivots int
	// Interrupt, if not nil, is asked every few pivots whether to give up.
	Interrupt func() bool
	// Scaled promises that coefficients and costs are near 1 already.
	Scaled bool
}

// State is the part that a column or a row plays in a basis.
type State uint8

// The states. A free variable outside the basis is AtLower, and is zero.
const (
	AtLower State = iota
	AtUpper
	Basic
	Superbasic // between its bounds, in a quadratic program
)

// Status is how a solve ended.
type Status int

// The statuses. Only Optimal comes with a point.
const (
	Failed Status = iota // rounding defeated the engine
	Optimal
	Infeasible
	Unbounded
	Stopped // by MaxPivots or Interrupt
)

// String returns the status as a lower-case word.
func (s Status) String() string {
	names := [...]string{"failed", "optimal", "infeasible", "unbounded", "stopped"}
	if s < 0 || int(s) >= len(names) {
		return "unknown"
	}
	return names[s]
}

// Solution is the outcome of a solve. gonum's engine gives only Status,
// Objective, X and Pivots.
type Solution struct {
	Status    Status
	Objective float64
	X         []float64
	// Duals has the objective's rate of change with each row's binding bound,
	// and ReducedCosts is Cost − Aᵀ·Duals.
	Duals, ReducedCosts []float64
	// Ray proves an Infeasible status: with these weights on the rows, the most
	// of Ray·Ax within the columns' bounds is below the least that the rows'
	// bounds allow. It is all zero if some bounds simply cross.
	Ray []float64
	// Basis is the last one reached, whatever the status.
	Basis  []State
	Pivots int
}

// Validate reports lists of the wrong length, indices out of range and
// numbers that mean nothing.
func (p *Problem) Validate() error {
	cols, rows := len(p.Cost), len(p.RowLower)
	if len(p.ColLower) != cols || len(p.ColUpper) != cols || len(p.ColStart) != cols+1 ||
		len(p.RowUpper) != rows || len(p.RowIndex) != len(p.Value) {
		return fmt.Errorf("lp: the lists do not fit %d columns and %d rows", cols, rows)
	}
	lastColumn := make([]int, rows)
	for j, cost := range p.Cost {
		start, end := p.ColStart[j], p.ColStart[j+1]
		if start < 0 || end < start || int(end) > len(p.Value) {
			return fmt.Errorf("lp: ColStart is out of order at column %d", j)
		}
		if !finite(cost) || !meaningful(p.ColLower[j], p.ColUpper[j]) {
			return fmt.Errorf("lp: column %d has an unusable cost or bound", j)
		}
		for k := start; k < end; k++ {
			i := int(p.RowIndex[k])
			if i < 0 || i >= rows || lastColumn[i] == j+1 || !finite(p.Value[k]) {
				return fmt.Errorf("lp: column %d has an unusable or repeated entry in row %d", j, i)
			}
			lastColumn[i] = j + 1
		}
	}
	for i := range rows {
		if !meaningful(p.RowLower[i], p.RowUpper[i]) {
			return fmt.Errorf("lp: row %d has an unusable bound", i)
		}
	}
	return nil
}

const inf = math.MaxFloat64

func finite(x float64) bool { return math.Abs(x) <= inf }

func meaningful(lower, upper float64) bool { return lower <= inf && upper >= -inf }

// pivotLimit returns the limit that options set for a problem of this size.
func (o Options) pivotLimit(rows, cols int) int {
	if o.MaxPivots > 0 {
		return o.MaxPivots
	}
	return 1000 + 50*(rows+cols)
}
