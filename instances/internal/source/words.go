package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Number reads a decimal number, Infinity or NaN. The last two pass, so that
// validation can refuse them under the name of what they were given for.
func Number(word string) (float64, bool) {
	if value, length := LeadingNumber(word); length > 0 && length == len(word) {
		return value, true
	}
	if strings.ContainsAny(word, "xX_") {
		return 0, false
	}
	if at := strings.IndexAny(word, "dD"); at > 0 { // Fortran's exponent
		word = word[:at] + "e" + word[at+1:]
	}
	value, err := strconv.ParseFloat(word, 64)
	return value, err == nil
}

// LeadingNumber reads the digits, with a point or without, that text starts
// with, and returns their length. It stops at 15, for then the digits and the
// power of ten are both exact, and their quotient is correctly rounded.
func LeadingNumber(text string) (value float64, length int) {
	var digits, scale int64
	for ; length < len(text) && length < 15; length++ {
		if c := text[length]; c-'0' <= 9 {
			digits = digits*10 + int64(c-'0')
			scale *= 10
		} else if c == '.' && scale == 0 {
			scale = 1
		} else {
			break
		}
	}
	if length == 1 && scale == 1 {
		return 0, 0 // a point alone
	}
	return float64(digits) / float64(max(scale, 1)), length
}

// SpaceAt returns the length of the space outside ASCII that text starts with,
// such as a non-breaking one, or 0.
func SpaceAt(text string) int {
	if r, size := utf8.DecodeRuneInString(text); unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' {
		return size
	}
	return 0
}

// longestWord is how much of a user's word a message repeats.
const longestWord = 60

// Quote puts a user's word in quotation marks, shortened if it is very long.
func Quote(word string) string { return `"` + shorten(word, longestWord) + `"` }

func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	for !utf8.RuneStart(text[most]) {
		most--
	}
	return text[:most] + "…"
}

// List joins the first few names, and counts the rest.
func List(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// Suggest returns `; did you mean "name"?` for the known name nearest to word,
// or "" if none is near.
func Suggest(word string, known []string) string {
	if len(word) > longestWord {
		return ""
	}
	best, bestDistance := "", 2+len(word)/4
	for _, name := range known {
		if len(name) > longestWord {
			continue
		}
		if d := distance(strings.ToLower(word), strings.ToLower(name)); d < bestDistance {
			best, bestDistance = name, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + Quote(best) + "?"
}

// distance is Levenshtein's, in bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
