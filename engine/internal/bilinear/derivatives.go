package bilinear

// A term c·x·y in row i puts c·y and c·x in row i of the Jacobian, and wᵢ·c at
// (x, y) and (y, x) in the Hessian of Σ wᵢ·rowᵢ. So the Jacobian is linear in
// the point, and the Hessian does not depend on it.

// Matrix is sparse, with a column for each variable: column j has Value[k] at
// Index[k] for k from Start[j] up to Start[j+1], with no index twice. Its
// pattern never changes, and the column of One is empty.
type Matrix struct {
	Start, Index []int32
	Value        []float64

	program *Program
	// place has the entry that each of the program's slopes adds to, or −1.
	place []int32
}

// newMatrix gives each column an entry for each index that its slopes have.
func newMatrix(p *Program, indices int, indexOf func(Slope) (index int32, present bool)) Matrix {
	m := Matrix{Start: make([]int32, 1, len(p.Variables)+1), program: p, place: make([]int32, 0, len(p.slopes.slopes))}
	after := make([]int32, indices) // one more than the latest entry of each index
	for j := range int32(len(p.Variables)) {
		for _, slope := range p.Slopes(j) {
			index, present := indexOf(slope)
			if !present || j == One {
				m.place = append(m.place, -1)
				continue
			}
			if after[index] <= m.Start[j] {
				m.Index = append(m.Index, index)
				after[index] = int32(len(m.Index))
			}
			m.place = append(m.place, after[index]-1)
		}
		m.Start = append(m.Start, int32(len(m.Index)))
	}
	m.Value = make([]float64, len(m.Index))
	return m
}

// Jacobian has the rows' gradients. Its indices are rows, ascending, the objective among them.
type Jacobian struct{ Matrix }

// NewJacobian returns the Jacobian's pattern.
func (p *Program) NewJacobian() *Jacobian {
	return &Jacobian{newMatrix(p, len(p.Rows), func(s Slope) (int32, bool) { return s.Row, true })}
}

// At sets the values to those at a point.
func (m *Jacobian) At(x []float64) {
	clear(m.Value)
	for k, slope := range m.program.slopes.slopes {
		if place := m.place[k]; place >= 0 {
			m.Value[place] += slope.Coefficient * x[slope.Other]
		}
	}
}

// Hessian has the second derivatives of a weighted sum of the rows, both
// triangles. Its indices are variables, in no order.
type Hessian struct{ Matrix }

// NewHessian returns the Hessian's pattern.
func (p *Program) NewHessian() *Hessian {
	return &Hessian{newMatrix(p, len(p.Variables), func(s Slope) (int32, bool) { return s.Other, s.Other != One })}
}

// Weigh sets the values for a weight on each row, the objective first.
func (m *Hessian) Weigh(weights []float64) {
	clear(m.Value)
	for k, slope := range m.program.slopes.slopes {
		if place := m.place[k]; place >= 0 {
			m.Value[place] += slope.Coefficient * weights[slope.Row]
		}
	}
}
