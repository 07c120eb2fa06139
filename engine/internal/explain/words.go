package explain

import (
	"fmt"
	"strings"

	"millpond/engine/pool"
)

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
	return strings.TrimSpace(fmt.Sprintf("%.9g %s", value, l.Unit(p)))
}
