package lp

// standardForm is a model as  min c·z, Az = b, z ≥ 0,  with a feasible basis.
// Each variable is its origin plus or minus a z; a free one has two, a fixed one
// none, and one with two bounds has a row that keeps it under the second.
type standardForm struct {
	columns     [][]float64
	costs, rhs  []float64
	basis       []int
	artificials []int

	origins []float64
	parts   []part // one for each of the first columns
}

// part says that a column of the standard form adds sign·z to a variable.
type part struct {
	variable int32
	sign     float64
}

// newStandardForm returns a status other than Optimal if there is nothing to solve.
func newStandardForm(m *model) (*standardForm, Status) {
	f := &standardForm{origins: make([]float64, len(m.trueCost))}
	// One spare row keeps every column from being empty, and the matrix from
	// being square: gonum refuses the one and takes a short cut for the other.
	rows := m.rows + 1
	for j := range int32(len(f.origins)) {
		switch lower, upper := m.trueLower[j], m.trueUpper[j]; {
		case lower > upper+primalTolerance:
			return nil, Infeasible
		case lower >= upper:
			f.origins[j] = lower
		case lower >= -inf:
			f.origins[j], f.parts = lower, append(f.parts, part{j, 1})
			if upper <= inf {
				rows++
			}
		case upper <= inf:
			f.origins[j], f.parts = upper, append(f.parts, part{j, -1})
		default:
			f.parts = append(f.parts, part{j, 1}, part{j, -1})
		}
	}
	if rows*(rows+len(f.parts)) > mostDenseEntries {
		return nil, Failed
	}
	f.rhs, f.basis = make([]float64, rows), make([]int, rows)
	for j, origin := range f.origins {
		for _, e := range m.column(int32(j)) {
			f.rhs[e.Index] -= e.Value * origin
		}
	}
	f.addParts(m)
	return f, Optimal
}

func (f *standardForm) addColumn(cost float64) (index int, column []float64) {
	column = make([]float64, len(f.rhs))
	f.columns, f.costs = append(f.columns, column), append(f.costs, cost)
	return len(f.columns) - 1, column
}

// addBasic gives a row a column of its own, with the sign that makes it feasible.
func (f *standardForm) addBasic(row int) int {
	index, column := f.addColumn(0)
	column[row] = 1
	if f.rhs[row] < 0 {
		column[row] = -1
	}
	f.basis[row] = index
	return index
}

func (f *standardForm) addParts(m *model) {
	covered := make([]bool, m.rows)
	boundRow, spareRow := m.rows, len(f.rhs)-1
	for _, p := range f.parts {
		index, column := f.addColumn(p.sign * m.trueCost[p.variable])
		for _, e := range m.column(p.variable) {
			column[e.Index] = p.sign * e.Value
		}
		span := m.trueUpper[p.variable] - m.trueLower[p.variable]
		if span <= inf {
			column[boundRow], f.rhs[boundRow] = 1, span
			boundRow++
		} else if len(m.column(p.variable)) == 0 {
			column[spareRow] = -1
		}
		if row := int(p.variable) - m.cols; row >= 0 && p.sign*f.rhs[row] >= 0 && p.sign*f.rhs[row] <= span {
			f.basis[row], covered[row] = index, true
		}
	}
	for row := m.rows; row <= spareRow; row++ {
		f.addBasic(row)
	}
	_, spare := f.addColumn(0)
	spare[spareRow] = -1
	for row, isCovered := range covered {
		if !isCovered {
			f.artificials = append(f.artificials, f.addBasic(row))
		}
	}
}

func (f *standardForm) priceArtificials(costs []float64, price float64) {
	for _, index := range f.artificials {
		costs[index] = price
	}
}

func (f *standardForm) artificialTotal(z []float64) float64 {
	total := 0.0
	for _, index := range f.artificials {
		total += z[index]
	}
	return total
}

// variables returns the model's variables at z.
func (f *standardForm) variables(z []float64) []float64 {
	values := append([]float64(nil), f.origins...)
	for index, p := range f.parts {
		values[p.variable] += p.sign * z[index]
	}
	return values
}
