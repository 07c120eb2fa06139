// Package figure writes numbers for people.
package figure

import (
	"math"
	"strconv"
	"strings"
)

// Numbers outside these sizes are written with an exponent.
const (
	huge = 1e13
	tiny = 1e-7
)

// Decimals returns how many decimals show that many digits of scale.
func Decimals(scale float64, digits int) int {
	if scale == 0 || math.IsInf(scale, 0) || math.IsNaN(scale) {
		return 0
	}
	// The nudge gives 99.9999999 the digits of the 100 that it is shown as.
	return max(0, digits-1-int(math.Floor(math.Log10(math.Abs(scale))+1e-7)))
}

// Fixed writes value with that many decimals, and commas between thousands.
func Fixed(value float64, decimals int) string {
	size := math.Abs(value)
	if math.IsNaN(size) || math.IsInf(size, 0) {
		return "–"
	}
	text := strconv.FormatFloat(size, 'f', decimals, 64)
	isZero := strings.Trim(text, "0.") == ""
	if size >= huge || size < tiny && !isZero {
		text = strconv.FormatFloat(size, 'e', 3, 64)
	} else {
		whole, _, _ := strings.Cut(text, ".")
		for at := len(whole) - 3; at > 0; at -= 3 {
			text = text[:at] + "," + text[at:]
		}
	}
	if value < 0 && !isZero {
		return "−" + text
	}
	return text
}

// Short writes up to six digits of value, as a person would have typed it.
func Short(value float64) string {
	text := Fixed(value, Decimals(value, 6))
	if strings.Contains(text, ".") && !strings.Contains(text, "e") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// MoneyDecimals returns the decimals for sums of about the size of scale.
func MoneyDecimals(scale float64) int { return max(2, Decimals(scale, 5)) }

// Money writes a sum with two decimals, or more if it is small.
func Money(value float64) string { return Fixed(value, MoneyDecimals(value)) }

// Count writes a number of things, such as "1 bin" or "1,200 starts".
func Count(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Fixed(float64(count), 0) + " " + noun
}
