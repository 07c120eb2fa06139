// Package linear builds linear programs a row at a time, and chooses the engine
// that solves them.
package linear

import "millpond/lp"

// Term is a coefficient on a column.
type Term struct {
	Column      int
	Coefficient float64
}

// Builder collects a linear program. The zero value is empty.
type Builder struct {
	problem lp.Problem
	terms   []Term
	rowEnd  []int
}

// Reset empties the builder and keeps its memory, which the last Problem shares.
func (b *Builder) Reset() {
	p := &b.problem
	p.Cost, p.ColLower, p.ColUpper = p.Cost[:0], p.ColLower[:0], p.ColUpper[:0]
	p.RowLower, p.RowUpper = p.RowLower[:0], p.RowUpper[:0]
	b.terms, b.rowEnd = b.terms[:0], b.rowEnd[:0]
}

// Column adds a column and returns its index.
func (b *Builder) Column(cost, lower, upper float64) int {
	p := &b.problem
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, cost), append(p.ColLower, lower), append(p.ColUpper, upper)
	return len(p.Cost) - 1
}

// Add puts a term in the row that the next call of Row closes. A row may have
// a column only once.
func (b *Builder) Add(column int, coefficient float64) {
	if coefficient != 0 {
		b.terms = append(b.terms, Term{column, coefficient})
	}
}

// Row closes a row of the terms added since the last one, and returns its index.
func (b *Builder) Row(lower, upper float64) int {
	p := &b.problem
	p.RowLower, p.RowUpper = append(p.RowLower, lower), append(p.RowUpper, upper)
	b.rowEnd = append(b.rowEnd, len(b.terms))
	return len(b.rowEnd) - 1
}

// Problem returns the program so far, in the builder's own memory.
func (b *Builder) Problem() *lp.Problem {
	p := &b.problem
	// Counts go in two places ahead, so that filling the columns leaves their starts.
	p.ColStart = append(p.ColStart[:0], make([]int32, len(p.Cost)+2)...)
	starts := p.ColStart
	for _, term := range b.terms {
		starts[term.Column+2]++
	}
	for j := 2; j < len(starts); j++ {
		starts[j] += starts[j-1]
	}
	p.RowIndex = append(p.RowIndex[:0], make([]int32, len(b.terms))...)
	p.Value = append(p.Value[:0], make([]float64, len(b.terms))...)
	first := 0
	for row, end := range b.rowEnd {
		for _, term := range b.terms[first:end] {
			next := &starts[term.Column+1]
			p.RowIndex[*next], p.Value[*next] = int32(row), term.Coefficient
			*next++
		}
		first = end
	}
	p.ColStart = starts[:len(p.Cost)+1]
	return p
}
