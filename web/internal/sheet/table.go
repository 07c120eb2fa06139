package sheet

import (
	"math"
	"slices"

	"millpond/engine/pool"
	"millpond/web/internal/figure"
)

// Table is a list of named rows of figures.
type Table struct {
	Title string
	// Subject heads the rows' names, and Columns their cells.
	Subject string
	Columns []string
	Rows    []Row
}

// Row is one line of a Table.
type Row struct {
	Name  string
	Cells []Cell
}

// Cell is one figure, or empty.
type Cell struct {
	Text string
	// Binding marks a limit that the plan is up against.
	Binding bool
	// Bar is a share to draw beside the text, from 0 to 1.
	Bar float64
}

// bindingTolerance is a little wider than the check's, because a search stops
// just short of a limit as often as just past it.
const bindingTolerance = 10 * pool.Tolerance

// unknown stands for a value while there is no plan, or nothing in a blend.
var unknown = math.NaN()

func (t *Table) add(name string, cells ...[]Cell) {
	t.Rows = append(t.Rows, Row{Name: name, Cells: slices.Concat(cells...)})
}

// tidy drops the columns that are empty, so that a problem shows only the
// kinds of limit that it uses.
func (t *Table) tidy() Table {
	for c := len(t.Columns) - 1; c >= 0; c-- {
		if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].Text != "" }) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, c, c+1)
		for r := range t.Rows {
			t.Rows[r].Cells = slices.Delete(t.Rows[r].Cells, c, c+1)
		}
	}
	return *t
}

func number(value float64, decimals int) []Cell {
	if math.IsNaN(value) {
		return []Cell{{}}
	}
	return []Cell{{Text: figure.Fixed(value, decimals)}}
}

// limitCells returns the least and the most. Scale is the size below which
// differences in value are only rounding.
func limitCells(value float64, limit pool.Range, scale float64) []Cell {
	cells := make([]Cell, 2)
	for k, end := range [2]float64{limit.Least(), limit.Most()} {
		if !math.IsInf(end, 0) {
			cells[k] = Cell{Text: figure.Short(end), Binding: math.Abs(value-end) <= bindingTolerance*max(scale, math.Abs(end))}
		}
	}
	return cells
}

// within returns limit without the ends that everything from 0 to top meets.
func within(limit pool.Range, top float64) pool.Range {
	least, most := limit.Least(), limit.Most()
	if least <= 0 {
		least = math.Inf(-1)
	}
	if most >= top {
		most = math.Inf(1)
	}
	return pool.Between(least, most)
}

func amountLimitCells(amount float64, limit pool.Range) []Cell {
	return limitCells(amount, within(limit, math.Inf(1)), 0)
}

// shareCells returns a share, its least and its most, in percent.
func shareCells(share float64, limit pool.Range) []Cell {
	cells := number(100*share, 2)
	if share > 0 {
		cells[0].Bar = min(share, 1)
		if share < 0.00005 {
			cells[0].Text = "< 0.01"
		}
	}
	limit = within(limit, 1)
	return append(cells, limitCells(100*share, pool.Between(100*limit.Least(), 100*limit.Most()), 100)...)
}

// contentCells returns a content, its least and its most. Usual is its usual size.
func contentCells(content float64, limit pool.Range, usual float64) []Cell {
	decimals := figure.Decimals(max(math.Abs(content), usual/100), 4)
	if content == 0 {
		decimals = 0
	}
	limits := limitCells(content, limit, usual)
	if limit.Least() == 0 && content == 0 {
		// Files write a least of zero for none, and having none of a nutrient is no strain.
		limits[0].Binding = false
	}
	return append(number(content, decimals), limits...)
}
