package instances

import (
	"errors"

	"millpond/engine/pool"
)

// ErrPriceList is wrapped by the error of reading a price list as a problem.
// Give such a file to [ApplyPrices] instead.
var ErrPriceList = errors.New("this is a price list, not a whole mill: open the mill first, and then apply the prices to it")

// Repricing is a problem under a price list, and what the list did to it.
type Repricing struct {
	// Problem is valid, and a copy: it shares with the original only what did not change.
	Problem *pool.Problem
	// Changes are in the order of the list.
	Changes []Change
	// Unmatched has the names in the list that no ingredient has.
	Unmatched []string
	// Unlisted has the ingredients that the list does not name. They stay as they were.
	Unlisted []string
	// Notices tell, in a sentence each, of what is legal but worth a look.
	Notices []string
}

// Change is one figure that a price list altered.
type Change struct {
	Ingredient string
	// What is "price", "straight price" or "stock".
	What string
	// Old and New are finite, except that a stock without a limit is +Inf.
	Old, New float64
}

// Summary says in a sentence or three how much changed, and what did not match.
func (r *Repricing) Summary() string { return "" }

// ApplyPrices reads a price list, from CSV or from text pasted out of a
// spreadsheet, and applies it to a copy of a valid problem. Each row has an
// ingredient, its price and optionally its stock. Errors are as for [Read]; it
// is one if no name matches.
func ApplyPrices(_ *pool.Problem, _ File) (*Repricing, error) { return nil, errors.ErrUnsupported }

// IsWorkbook reports whether a file starts as a spreadsheet's does, and so is
// for package workbook to read or refuse. The first 8 bytes are enough.
func IsWorkbook(data []byte) bool {
	return len(data) >= 4 && (string(data[:4]) == "PK\x03\x04" || string(data[:4]) == "\xd0\xcf\x11\xe0")
}

// WritePlan returns a plan for a valid problem as CSV: a summary, recipes,
// nutrients and purchases. The notes, such as how good the plan is known to be,
// go in the summary. A plan that fails [pool.Check] is refused.
func WritePlan(_ *pool.Problem, _ pool.Plan, _ ...string) ([]byte, error) {
	return nil, errors.ErrUnsupported
}
