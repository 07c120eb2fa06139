// Package explain works out what a plan's limits and prices are worth, and why
// a problem has no plan.
package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// Subject names what is limited, such as "protein in chick".
func (l Limit) Subject(p *pool.Problem) string {
	switch l.Kind {
	case Nutrient:
		return p.Nutrients[l.Index].Name + " in " + p.Products[l.Owner].Name
	case Dry:
		return p.Nutrients[l.Index].Name + " in the dry matter of " + p.Products[l.Owner].Name
	case Ratio:
		ratio := p.Products[l.Owner].Ratios[l.Index]
		return fmt.Sprintf("the ratio of %s to %s in %s",
			p.Nutrients[ratio.Numerator].Name, p.Nutrients[ratio.Denominator].Name, p.Products[l.Owner].Name)
	case Inclusion:
		product := &p.Products[l.Owner]
		return "the inclusion of " + p.Ingredients[product.Inclusions[l.Index].Ingredient].Name + " in " + product.Name
	case BinNutrient:
		return p.Nutrients[l.Index].Name + " in " + p.Bins[l.Owner].Name
	case Share:
		return "the share of " + p.NodeName(p.Connections[l.Owner].From) + " in " + p.NodeName(p.Connections[l.Owner].To)
	case Flow:
		return "the flow from " + p.NodeName(p.Connections[l.Owner].From) + " to " + p.NodeName(p.Connections[l.Owner].To)
	case Stock:
		return "the use of " + p.Ingredients[l.Owner].Name
	case Capacity:
		return "the amount through " + p.Bins[l.Owner].Name
	}
	return "the order for " + p.Products[l.Owner].Name
}

// Unit returns the user's label for the limit's number, which may be empty.
func (l Limit) Unit(p *pool.Problem) string {
	switch l.Kind {
	case Nutrient, Dry, BinNutrient:
		return p.Nutrients[l.Index].Unit
	case Flow, Stock, Capacity, Demand:
		return p.MassUnit
	}
	return ""
}

// Text describes the limit, such as "protein in chick at least 18 %".
func (l Limit) Text(p *pool.Problem) string {
	end := " at least "
	if l.Upper {
		end = " at most "
	}
	return l.Subject(p) + end + l.figure(p, l.Value(p))
}

func (l Limit) figure(p *pool.Problem, value float64) string {
	return strings.TrimSpace(strconv.FormatFloat(value, 'g', 9, 64) + " " + l.Unit(p))
}

// Clone returns a copy of p whose limits and lists can be changed. It shares
// the nutrients and the ingredients' contents.
func Clone(p *pool.Problem) *pool.Problem {
	c := *p
	c.Ingredients, c.Bins = slices.Clone(p.Ingredients), slices.Clone(p.Bins)
	c.Products, c.Connections = slices.Clone(p.Products), slices.Clone(p.Connections)
	for b := range c.Bins {
		c.Bins[b].Limits = slices.Clone(c.Bins[b].Limits)
	}
	for k := range c.Products {
		product := &c.Products[k]
		product.Limits, product.DryLimits = slices.Clone(product.Limits), slices.Clone(product.DryLimits)
		product.Ratios, product.Inclusions = slices.Clone(product.Ratios), slices.Clone(product.Inclusions)
	}
	return &c
}

// AddBin appends to p a bin with the limits and connections of another, but
// none of its obligations to be used.
func AddBin(p *pool.Problem, name string, like int) {
	model, added := pool.Node{Kind: pool.BinNode, Index: like}, pool.Node{Kind: pool.BinNode, Index: len(p.Bins)}
	p.Bins = append(p.Bins, pool.Bin{
		Name: name, Capacity: pool.AtMost(p.Bins[like].Capacity.Most()), Limits: slices.Clone(p.Bins[like].Limits),
	})
	for _, c := range p.Connections {
		switch model {
		case c.From:
			c.From, c.Share = added, pool.AtMost(c.Share.Most())
		case c.To:
			c.To = added
		default:
			continue
		}
		c.Flow = pool.AtMost(c.Flow.Most())
		p.Connections = append(p.Connections, c)
	}
}
