package figure

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// The patterns wait for their first use: in WebAssembly, compiling them would
// slow the start of every program that only writes figures.
var (
	compiled sync.Once

	eitherWay, commas, points, spaces, plain *regexp.Regexp
)

func compile() {
	eitherWay = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	commas = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})$`)
	points = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$`)
	spaces = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d*)?$`)
	plain = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
}

// Parse reads a number as people type and paste it: with a decimal point or
// comma, separators between thousands, or a currency or percent sign. It
// refuses one that could be read in two ways.
func Parse(typed string) (float64, error) {
	compiled.Do(compile)
	text := strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == '−':
			return '-'
		case r == '%' || unicode.Is(unicode.Sc, r):
			return -1
		}
		return r
	}, typed))
	switch {
	case eitherWay.MatchString(text):
		return 0, fmt.Errorf("%s could mean %s or %s: type one of those", text, strings.Replace(text, ",", "", 1), strings.Replace(text, ",", ".", 1))
	case commas.MatchString(text):
		text = strings.ReplaceAll(text, ",", "")
	case points.MatchString(text):
		text = strings.ReplaceAll(text, ".", "")
	case spaces.MatchString(text):
		text = strings.NewReplacer(" ", "", "'", "").Replace(text)
	}
	text = strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !plain.MatchString(text) {
		return 0, fmt.Errorf("“%.40s” is not a number", strings.TrimSpace(typed))
	}
	return value, nil
}

// Plain writes a number for editing: twelve digits at most, without separators.
// No limit, which is an infinity, is written as nothing.
func Plain(value float64) string {
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value+0, 'g', 12, 64)
}

// Round returns value to that many significant digits.
func Round(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return rounded
}

// Signed is like [Fixed], with a plus before a rise.
func Signed(value float64, decimals int) string {
	text := Fixed(value, decimals)
	if value > 0 && strings.Trim(text, "0.") != "" {
		return "+" + text
	}
	return text
}

// Labelled returns a heading with its unit, if it has one.
func Labelled(heading, unit string) string {
	if unit == "" {
		return heading
	}
	return heading + " (" + unit + ")"
}
