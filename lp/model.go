package lp

import (
	"math"
	"slices"

	"millpond/lp/internal/lu"
)

// model is a problem as the sparse engine sees it: scaled, with a logical for
// each row, and stored by rows as well as by columns.
type model struct {
	rows, cols                     int
	trueCost, trueLower, trueUpper []float64

	colStart, rowStart []int32
	byColumn, byRow    []lu.Entry // byRow leaves out logicals

	scaling
}

func (m *model) column(j int32) []lu.Entry { return m.byColumn[m.colStart[j]:m.colStart[j+1]] }

func (m *model) row(i int32) []lu.Entry { return m.byRow[m.rowStart[i]:m.rowStart[i+1]] }

func (m *model) load(p *Problem, scaled bool) {
	m.rows, m.cols = len(p.RowLower), len(p.Cost)
	m.chooseScales(p, scaled)
	total := m.cols + m.rows
	m.trueCost = lu.Zeroed(m.trueCost, total)
	m.trueLower, m.trueUpper = lu.Resize(m.trueLower, total), lu.Resize(m.trueUpper, total)
	m.colStart = lu.Resize(m.colStart, total+1)
	// Counts go in two places ahead, so that filling the rows leaves their starts.
	m.rowStart = lu.Zeroed(m.rowStart, m.rows+2)
	m.byColumn = slices.Grow(m.byColumn[:0], len(p.Value)+m.rows)
	for j, scale := range m.colScale {
		m.trueCost[j] = p.Cost[j] * scale * m.costScale
		m.trueLower[j], m.trueUpper[j] = p.ColLower[j]/scale, p.ColUpper[j]/scale
		m.colStart[j] = int32(len(m.byColumn))
		start, end := p.ColStart[j], p.ColStart[j+1]
		m.appendColumn(p.RowIndex[start:end], p.Value[start:end], scale)
	}
	m.byRow = lu.Resize(m.byRow, len(m.byColumn))
	for i, scale := range m.rowScale {
		j := m.cols + i
		m.trueLower[j], m.trueUpper[j] = -p.RowUpper[i]*scale, -p.RowLower[i]*scale
		m.colStart[j] = int32(len(m.byColumn))
		m.byColumn = append(m.byColumn, lu.Entry{Index: int32(i), Value: 1})
		m.rowStart[i+2] += m.rowStart[i+1]
	}
	m.colStart[total] = int32(len(m.byColumn))
	for j := range int32(m.cols) {
		m.copyToRows(j)
	}
}

func (m *model) appendColumn(rows []int32, values []float64, scale float64) {
	entries, rowScale, counts := m.byColumn, m.rowScale, m.rowStart[2:]
	for k, i := range rows {
		if value := values[k]; value != 0 {
			entries = append(entries, lu.Entry{Index: i, Value: value * scale * rowScale[i]})
			counts[i]++
		}
	}
	m.byColumn = entries
}

func (m *model) copyToRows(j int32) {
	byRow, next := m.byRow, m.rowStart[1:]
	for _, e := range m.column(j) {
		byRow[next[e.Index]] = lu.Entry{Index: j, Value: e.Value}
		next[e.Index]++
	}
}

// scaling multiplies row i by rowScale[i], column j by colScale[j] and the
// costs by costScale. All are powers of two, so that scaling rounds nothing.
type scaling struct {
	rowScale, colScale []float64
	costScale          float64
	least, most        []float64
}

// chooseScales brings the geometric mean of the least and the greatest entry
// of each row and column near 1, and the median cost too: the mean would follow
// a single huge price.
func (s *scaling) chooseScales(p *Problem, scaled bool) {
	const passes = 4
	s.rowScale, s.colScale = filled(s.rowScale, len(p.RowLower), 1), filled(s.colScale, len(p.Cost), 1)
	s.costScale = 1
	if scaled {
		return
	}
	for range passes {
		s.scaleRows(p)
		s.scaleColumns(p)
	}
	costs := s.least[:0]
	for j, cost := range p.Cost {
		if cost != 0 {
			costs = append(costs, math.Abs(cost)*s.colScale[j])
		}
	}
	s.least = costs
	if len(costs) > 0 {
		slices.Sort(costs)
		s.costScale = balance(costs[len(costs)/2], costs[len(costs)/2])
	}
}

func (s *scaling) scaleRows(p *Problem) {
	s.least, s.most = filled(s.least, len(s.rowScale), inf), filled(s.most, len(s.rowScale), 0)
	for j, scale := range s.colScale {
		for k := p.ColStart[j]; k < p.ColStart[j+1]; k++ {
			if i, size := p.RowIndex[k], math.Abs(p.Value[k])*scale; size > 0 {
				s.least[i], s.most[i] = min(s.least[i], size), max(s.most[i], size)
			}
		}
	}
	for i := range s.rowScale {
		s.rowScale[i] = balance(s.least[i], s.most[i])
	}
}

func (s *scaling) scaleColumns(p *Problem) {
	for j := range s.colScale {
		least, most := inf, 0.0
		for k := p.ColStart[j]; k < p.ColStart[j+1]; k++ {
			if size := math.Abs(p.Value[k]) * s.rowScale[p.RowIndex[k]]; size > 0 {
				least, most = min(least, size), max(most, size)
			}
		}
		s.colScale[j] = balance(least, most)
	}
}

// balance returns the power of two nearest to 1/√(least·most).
func balance(least, most float64) float64 {
	// Entries this far below the greatest are noise, and must not pull the scale.
	const widestSpread = 1e-8
	if most == 0 {
		return 1
	}
	_, exponent := math.Frexp(math.Sqrt(max(least, widestSpread*most)) * math.Sqrt(most/2))
	return math.Ldexp(1, -exponent)
}

func filled(list []float64, length int, value float64) []float64 {
	list = lu.Resize(list, length)
	for k := range list {
		list[k] = value
	}
	return list
}
