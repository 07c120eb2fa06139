// Package explain works out what a plan's limits and prices are worth, and why
// a problem has no plan.
package explain

import (
	"math"
	"strconv"
	"strings"

	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// Kind says which field of a problem a limit is in.
type Kind int

// The kinds of limit. Those up to Share limit a recipe, and the rest an amount.
const (
	Nutrient Kind = iota
	Dry
	Ratio
	Inclusion
	BinNutrient
	Share
	Flow
	Stock
	Capacity
	Demand
)

var kinds = [...]struct {
	name, list, field string
	indexed           bool
}{
	Nutrient:    {"nutrient", "Products", "Limits", true},
	Dry:         {"dry", "Products", "DryLimits", true},
	Ratio:       {"ratio", "Products", "Ratios", true},
	Inclusion:   {"inclusion", "Products", "Inclusions", true},
	BinNutrient: {"nutrient", "Bins", "Limits", true},
	Share:       {"share", "Connections", "Share", false},
	Flow:        {"flow", "Connections", "Flow", false},
	Stock:       {"stock", "Ingredients", "Stock", false},
	Capacity:    {"capacity", "Bins", "Capacity", false},
	Demand:      {"demand", "Products", "Demand", false},
}

// String returns the kind as one lower-case word.
func (k Kind) String() string { return kinds[k].name }

// Limit is one end of one range in a problem.
type Limit struct {
	Kind Kind
	// Owner is the product, bin, connection or ingredient, and Index the place
	// in its list of limits, if it has a list.
	Owner, Index int
	Upper        bool
}

// Path locates the limit's range as [pool.Defect] does.
func (l Limit) Path() string {
	kind := kinds[l.Kind]
	path := kind.list + "[" + strconv.Itoa(l.Owner) + "]." + kind.field
	if kind.indexed {
		path += "[" + strconv.Itoa(l.Index) + "]"
	}
	return path
}

// Find returns the limit at a path, or false if the problem has no such place.
func Find(p *pool.Problem, path string, upper bool) (Limit, bool) {
	l := Limit{Upper: upper}
	numbers := strings.FieldsFunc(path, func(r rune) bool { return r < '0' || r > '9' })
	for k, place := range []*int{&l.Owner, &l.Index} {
		if k < len(numbers) {
			*place, _ = strconv.Atoi(numbers[k]) // What is not a number spells another path.
		}
	}
	for l.Kind = range Kind(len(kinds)) {
		if l.Path() == path {
			return l, l.Owner < l.Kind.owners(p) && l.Index < l.count(p)
		}
	}
	return l, false
}

func (k Kind) owners(p *pool.Problem) int {
	switch k {
	case Share, Flow:
		return len(p.Connections)
	case BinNutrient, Capacity:
		return len(p.Bins)
	case Stock:
		return len(p.Ingredients)
	}
	return len(p.Products)
}

// count returns how many ranges of this kind the owner has.
func (l Limit) count(p *pool.Problem) int {
	switch l.Kind {
	case Nutrient:
		return len(p.Products[l.Owner].Limits)
	case Dry:
		return len(p.Products[l.Owner].DryLimits)
	case Ratio:
		return len(p.Products[l.Owner].Ratios)
	case Inclusion:
		return len(p.Products[l.Owner].Inclusions)
	case BinNutrient:
		return len(p.Bins[l.Owner].Limits)
	}
	return 1
}

// Range returns the range that the limit is an end of.
func (l Limit) Range(p *pool.Problem) *pool.Range {
	switch l.Kind {
	case Nutrient:
		return &p.Products[l.Owner].Limits[l.Index]
	case Dry:
		return &p.Products[l.Owner].DryLimits[l.Index]
	case Ratio:
		return &p.Products[l.Owner].Ratios[l.Index].Limit
	case Inclusion:
		return &p.Products[l.Owner].Inclusions[l.Index].Share
	case BinNutrient:
		return &p.Bins[l.Owner].Limits[l.Index]
	case Share:
		return &p.Connections[l.Owner].Share
	case Flow:
		return &p.Connections[l.Owner].Flow
	case Stock:
		return &p.Ingredients[l.Owner].Stock
	case Capacity:
		return &p.Bins[l.Owner].Capacity
	}
	return &p.Products[l.Owner].Demand
}

// Value returns the limit's number, which is infinite if there is no limit.
func (l Limit) Value(p *pool.Problem) float64 {
	if l.Upper {
		return l.Range(p).Most()
	}
	return l.Range(p).Least()
}

// Set changes the limit's number.
func (l Limit) Set(p *pool.Problem, value float64) {
	if r := l.Range(p); l.Upper {
		*r = pool.Between(r.Least(), value)
	} else {
		*r = pool.Between(value, r.Most())
	}
}

// outward is the way in which the limit loosens, +1 or −1.
func (l Limit) outward() float64 {
	if l.Upper {
		return 1
	}
	return -1
}

// opposite returns the other end of the same range.
func (l Limit) opposite() Limit {
	l.Upper = !l.Upper
	return l
}

func (l Limit) onAmount() bool { return l.Kind > Share }

// isOrder reports whether the limit is the least that must be made of a product.
func (l Limit) isOrder() bool { return l.Kind == Demand && !l.Upper }

// node returns what the limit belongs to. A connection belongs to its head.
func (l Limit) node(p *pool.Problem) pool.Node {
	switch l.Kind {
	case Share, Flow:
		return p.Connections[l.Owner].To
	case BinNutrient, Capacity:
		return network.BinNode(l.Owner)
	case Stock:
		return pool.Node{Kind: pool.IngredientNode, Index: l.Owner}
	}
	return network.ProductNode(l.Owner)
}

// eachLimit visits every end that has a number.
func eachLimit(p *pool.Problem, visit func(Limit)) {
	var l Limit
	for l.Kind = range Kind(len(kinds)) {
		for l.Owner = range l.Kind.owners(p) {
			for l.Index = range l.count(p) {
				for _, l.Upper = range [...]bool{false, true} {
					if !math.IsInf(l.Value(p), 0) {
						visit(l)
					}
				}
			}
		}
	}
}
