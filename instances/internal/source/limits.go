package source

import "fmt"

// The limits on what is read. docs/formats.md states them.
const (
	MostBytes       = 50 << 20
	MostUnpacked    = 200 << 20
	MostIngredients = 2000
	MostBins        = 300
	MostProducts    = 2000
	MostNutrients   = 500
	// MostConnections and MostValues keep a browser tab within its memory.
	MostConnections = 500_000
	MostValues      = 4_000_000
	// MostRows is what a spreadsheet holds. MostColumns has room for four limits on every nutrient.
	MostRows    = 1 << 20
	MostColumns = 2500
)

// Size counts the parts of a problem.
type Size struct{ Ingredients, Bins, Products, Nutrients, Connections int }

// Check returns an error that names the first limit that s is above, or nil.
func (s Size) Check() error {
	for _, part := range []struct {
		name        string
		count, most int
	}{
		{"ingredients", s.Ingredients, MostIngredients},
		{"bins", s.Bins, MostBins},
		{"products", s.Products, MostProducts},
		{"nutrients", s.Nutrients, MostNutrients},
		{"connections", s.Connections, MostConnections},
	} {
		if part.count > part.most {
			return fmt.Errorf("there are %d %s, and Millpond takes %d at most", part.count, part.name, part.most)
		}
	}
	return nil
}

// Fits reports whether a problem of that size may be read, and logs the cause if not.
func (l *Log) Fits(size Size) bool {
	err := size.Check()
	if err != nil {
		l.Errorf(0, "%v", err)
	}
	return err == nil
}

// TooManyValues logs that the file holds more than MostValues.
func (l *Log) TooManyValues(line int) {
	l.Errorf(line, "the file holds more than %d values, which is the most that Millpond takes", MostValues)
}

// FitsBytes reports whether a file of that length may be read, and logs the cause if not.
func (l *Log) FitsBytes(length int) bool {
	if length > MostBytes {
		l.Errorf(0, "the file is larger than %d MB, which is the most that Millpond takes", MostBytes>>20)
	}
	return length <= MostBytes
}
