package main

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// printable keeps a user's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for k := range lines {
		lines[k] = printable(lines[k])
	}
	return strings.Join(lines, "\n")
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// figure writes a number with so many decimals, and more if it would otherwise
// show fewer than three digits. No limit is blank.
func figure(value float64, decimals int) string {
	size := math.Abs(value)
	switch {
	case math.IsInf(value, 0) || math.IsNaN(value):
		return ""
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e15:
		return strconv.FormatFloat(value, 'g', 3, 64)
	}
	digits := strconv.FormatFloat(size, 'f', max(decimals, 2-int(math.Floor(math.Log10(size)))), 64)
	for at := strings.IndexByte(digits+".", '.') - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if value < 0 {
		return "-" + digits
	}
	return digits
}

func money(value float64) string { return figure(value, 2) }

func quantity(value float64) string { return figure(value, 3) }

func percent(fraction float64) string {
	return strconv.FormatFloat(max(100*fraction, 0), 'f', 2, 64) + "%"
}

// withUnit adds a unit, which may be empty, to a figure.
func withUnit(text, unit string) string { return strings.TrimSpace(text + " " + printable(unit)) }

// table is a heading and rows. The first column is names, and the rest figures.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

// write leaves out the columns that no row fills, and a table without rows.
func (t table) write(to *strings.Builder) {
	if len(t) < 2 {
		return
	}
	widths := make([]int, len(t[0]))
	for _, row := range t[1:] {
		for k, cell := range row {
			if cell != "" {
				widths[k] = max(widths[k], columns(cell), columns(t[0][k]))
			}
		}
	}
	for _, row := range t {
		line := ""
		for k, cell := range row {
			if widths[k] == 0 {
				continue
			}
			if padding := strings.Repeat(" ", widths[k]-columns(cell)); k == 0 {
				line += "  " + printable(cell) + padding
			} else {
				line += "  " + padding + printable(cell)
			}
		}
		to.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	to.WriteString("\n")
}

// columns estimates how wide a terminal draws text.
func columns(text string) (width int) {
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Mn, r):
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width += 2
		default:
			width++
		}
	}
	return width
}
