package lp

import (
	"math"
	"slices"

	"millpond/lp/internal/lu"
)

// face is the reduced Hessian M = ZᵀHZ: dense, with a row for each superbasic.
// It is factored as L·Lᵀ for as many rows as are positive definite. If row k is
// the first that is not, with m its entries before the diagonal, then
//
//	p = (−M₁₁⁻¹·m, 1, 0, …)
//
// has pᵀ·M·p ≤ 0.
type face struct {
	// rows and factor are lower triangles. The first factored rows of factor are up to date.
	rows, factor [][]float64
	factored     int
	ratios       []float64
}

func (f *face) size() int { return len(f.rows) }

func (f *face) reset() { f.rows, f.factored = f.rows[:0], 0 }

// grow adds a row, and returns it to be filled.
func (f *face) grow() []float64 {
	k := len(f.rows)
	f.rows = lu.Resize(f.rows, k+1)
	f.rows[k] = lu.Resize(f.rows[k], k+1)
	return f.rows[k]
}

// remove takes out a row and its column.
func (f *face) remove(k int) {
	spare, last := f.rows[k], len(f.rows)-1
	for i := k; i < last; i++ {
		f.rows[i] = slices.Delete(f.rows[i+1], k, k+1)
	}
	f.rows[last] = spare
	f.rows, f.factored = f.rows[:last], min(f.factored, k)
}

// eliminate changes Z so that only its column k moves a basic variable, which
// the columns now move at the given rates: zᵢ ← zᵢ − (rateᵢ/rateₖ)·zₖ.
func (f *face) eliminate(k int, rates []float64) {
	// With t the ratios of the rates and u = Mₖ − ½·Mₖₖ·t, M loses t·uᵀ + u·tᵀ.
	f.ratios = lu.Resize(f.ratios, 2*len(rates))
	t, u := f.ratios[:len(rates)], f.ratios[len(rates):]
	for i, rate := range rates {
		t[i] = rate / rates[k]
		u[i] = f.rows[max(i, k)][min(i, k)] - f.rows[k][k]*t[i]/2
		if rate != 0 {
			f.factored = min(f.factored, i)
		}
	}
	for i, row := range f.rows {
		for j := range row {
			row[j] -= t[i]*u[j] + u[i]*t[j]
		}
	}
}

// solve replaces x by M⁻¹·x, or by a direction of no positive curvature if there is one.
func (f *face) solve(x []float64) {
	f.factor = lu.Resize(f.factor, len(f.rows))
	for ; f.factored < len(f.rows); f.factored++ {
		k := f.factored
		f.factor[k] = append(f.factor[k][:0], f.rows[k]...)
		row := f.factor[k]
		f.forward(row[:k])
		left := row[k] - dot(row[:k], row)
		if !(left > flatCurvature*(1+math.Abs(row[k]))) {
			clear(x)
			copy(x, row[:k])
			f.backward(x[:k])
			x[k] = -1
			return
		}
		row[k] = math.Sqrt(left)
	}
	f.forward(x)
	f.backward(x)
}

func (f *face) forward(x []float64) {
	for i := range x {
		x[i] = (x[i] - dot(x[:i], f.factor[i])) / f.factor[i][i]
	}
}

func (f *face) backward(x []float64) {
	for i := len(x) - 1; i >= 0; i-- {
		x[i] /= f.factor[i][i]
		for j, entry := range f.factor[i][:i] {
			x[j] -= x[i] * entry
		}
	}
}

// dot is over the length of a.
func dot(a, b []float64) (sum float64) {
	for k, entry := range b[:len(a)] {
		sum += a[k] * entry
	}
	return sum
}
