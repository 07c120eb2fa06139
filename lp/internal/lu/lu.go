// Package lu keeps a sparse simplex basis in factored form.
//
// After k updates by the method of Forrest and Tomlin (1972),
//
//	B⁻¹ = U⁻¹ Rₖ … R₁ L⁻¹,
//
// where L and U are triangular once permuted and each R changes one row. A
// column of B is known by the row that it pivots on, so that no solve needs a
// permutation.
package lu

// Factors is a factored basis. The zero value is ready for Factorize.
//
// Its dense vectors have one element more than there are rows. The last stays
// zero, and stands in the pivot order for a pivot that an update has moved.
type Factors struct {
	rows int

	lower, lowerByRow, updates etas

	upperColumns, upperRows [][]Entry
	inverse                 []float64 // of each pivot
	order                   []int32   // rows, as they were pivoted
	position                []int32   // of each row in order
	units                   int       // how many of order are unit columns

	// What the latest solves kept for Update.
	spike, leavingRow []Entry

	fresh, added int // entries after Factorize, and added by updates since
	kernel       kernel
}

// etas is a list of sparse vectors, each tied to a row.
type etas struct {
	heads   []etaHead
	entries []Entry
}

type etaHead struct{ row, start, end int32 }

func (e *etas) reset() { e.heads, e.entries = e.heads[:0], e.entries[:0] }

// finish closes the vector whose entries begin at start, unless it is empty.
func (e *etas) finish(row int32, start int) {
	if len(e.entries) > start {
		e.heads = append(e.heads, etaHead{row, int32(start), int32(len(e.entries))})
	}
}

func (e *etas) scatterForward(x []float64) {
	for _, head := range e.heads {
		if t := x[head.row]; t != 0 {
			Subtract(x, t, e.entries[head.start:head.end])
		}
	}
}

func (e *etas) scatterBackward(x []float64) {
	for k := len(e.heads) - 1; k >= 0; k-- {
		head := e.heads[k]
		if t := x[head.row]; t != 0 {
			Subtract(x, t, e.entries[head.start:head.end])
		}
	}
}

func (e *etas) gatherForward(x []float64) {
	for _, head := range e.heads {
		x[head.row] -= Dot(x, e.entries[head.start:head.end])
	}
}

// Solve replaces x by B⁻¹x.
func (f *Factors) Solve(x []float64) {
	f.lower.scatterForward(x)
	f.updates.gatherForward(x)
	f.solveUpper(x)
}

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factors) SolveEntering(x []float64) {
	f.lower.scatterForward(x)
	f.updates.gatherForward(x)
	f.spike = Gather(f.spike[:0], x)
	f.solveUpper(x)
}

func (f *Factors) solveUpper(x []float64) {
	order := f.order[f.units:]
	for k := len(order) - 1; k >= 0; k-- {
		row := order[k]
		if t := x[row]; t > Tiny || t < -Tiny {
			t *= f.inverse[row]
			x[row] = t
			Subtract(x, t, f.upperColumns[row])
		}
	}
}

// SolveTransposed replaces y by B⁻ᵀy.
func (f *Factors) SolveTransposed(y []float64) { f.solveTransposedFrom(0, y) }

// SolveLeaving sets y, which must be zero, to the row of B⁻¹ that the next
// Update replaces.
func (f *Factors) SolveLeaving(row int32, y []float64) {
	y[row] = 1
	f.solveTransposedFrom(f.position[row], y)
}

func (f *Factors) solveTransposedFrom(first int32, y []float64) {
	kept := f.leavingRow[:0]
	for _, row := range f.order[first:] {
		if t := y[row]; t > Tiny || t < -Tiny {
			t *= f.inverse[row]
			y[row] = t
			kept = append(kept, Entry{row, t})
			Subtract(y, t, f.upperRows[row])
		}
	}
	f.leavingRow = kept
	f.updates.scatterBackward(y)
	f.lowerByRow.scatterBackward(y)
}

// Update replaces the column at row. SolveLeaving must have been the latest
// transposed solve, and pivot is what SolveEntering or SolveTriple left at that row.
func (f *Factors) Update(row int32, pivot float64) {
	for _, e := range f.upperColumns[row] {
		f.upperRows[e.Index], _ = remove(f.upperRows[e.Index], row)
	}
	for _, e := range f.upperRows[row] {
		f.upperColumns[e.Index], _ = remove(f.upperColumns[e.Index], row)
	}
	f.added -= len(f.upperColumns[row]) + len(f.upperRows[row])
	f.upperRows[row] = f.upperRows[row][:0]

	column := f.upperColumns[row][:0]
	for _, e := range f.spike {
		if e.Index != row {
			column = append(column, e)
			f.upperRows[e.Index] = append(f.upperRows[e.Index], Entry{row, e.Value})
		}
	}
	f.upperColumns[row] = column

	start, diagonal := len(f.updates.entries), 1/f.inverse[row]
	for _, e := range f.leavingRow[1:] {
		f.updates.entries = append(f.updates.entries, Entry{e.Index, -e.Value * diagonal})
	}
	f.updates.finish(row, start)
	f.added += len(column) + len(f.leavingRow)

	f.inverse[row] /= pivot
	f.order[f.position[row]] = int32(f.rows)
	f.position[row] = int32(len(f.order))
	f.order = append(f.order, row)
}

// Updates returns the number of updates since Factorize.
func (f *Factors) Updates() int { return len(f.order) - f.rows }

// Worn reports whether factoring afresh would be quicker, or safer, than going on.
func (f *Factors) Worn() bool {
	const fewest, most = 20, 150
	updates := f.Updates()
	return updates >= most || updates >= fewest && 2*f.added > f.fresh+f.rows
}
