package linear

import "millpond/lp"

// Meter is an LP engine that counts its work, and stops when told to.
type Meter struct {
	// Interrupt, if not nil, ends every solve as lp.Stopped once it returns true.
	Interrupt func() bool
	// Pivots counts simplex iterations, and Fallbacks the solves that gonum's
	// engine failed.
	Pivots    int64
	Fallbacks int

	gonum, sparse lp.Solver
	quadratic     lp.Quadratic
}

// NewMeter returns the sparse engine, or gonum's with the sparse one behind it.
func NewMeter(useGonum bool) *Meter {
	m := &Meter{sparse: lp.NewSparse()}
	if useGonum {
		m.gonum = lp.NewGonum()
	}
	return m
}

// Stopped reports whether work should end.
func (m *Meter) Stopped() bool { return m.Interrupt != nil && m.Interrupt() }

// Solve implements lp.Solver with the chosen engine. The solution has no duals
// and no basis if gonum's found it.
func (m *Meter) Solve(problem *lp.Problem, options lp.Options) *lp.Solution {
	if m.gonum != nil {
		options.Interrupt = m.Interrupt
		solution := m.gonum.Solve(problem, options)
		m.Pivots += int64(solution.Pivots)
		if solution.Status == lp.Optimal || solution.Status == lp.Infeasible || m.Stopped() {
			return solution
		}
		m.Fallbacks++
	}
	return m.SolveSparse(problem, options)
}

// SolveSparse is Solve for work that is not a step, or that needs duals.
func (m *Meter) SolveSparse(problem *lp.Problem, options lp.Options) *lp.Solution {
	options.Interrupt = m.Interrupt
	solution := m.sparse.Solve(problem, options)
	m.Pivots += int64(solution.Pivots)
	return solution
}

// SolveQuadratic is SolveSparse for a problem with a Hessian.
func (m *Meter) SolveQuadratic(problem *lp.Problem, hessian lp.Hessian, options lp.Options) *lp.Solution {
	options.Interrupt = m.Interrupt
	solution := m.quadratic.Solve(problem, hessian, options)
	m.Pivots += int64(solution.Pivots)
	return solution
}
