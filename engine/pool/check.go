package pool

import (
	"fmt"
	"math"
	"slices"
)

// Tolerance is how far past a limit a plan may be, relative to the limit. For
// a nutrient it is relative to [Problem.UsualContents] if that is more, and for
// a share to the whole blend. So units do not matter.
const Tolerance = 1e-6

// Plan is a decision for a Problem.
type Plan struct {
	// Flows has the amount carried by each of Problem.Connections.
	Flows []float64
}

// Report is what a plan makes and costs, worked out from its flows alone.
type Report struct {
	Cost, Revenue float64
	// Purchases has the amount used of each ingredient.
	Purchases      []float64
	Bins, Products []Blend
	// Faults describes every limit that the plan breaks. A sound plan has none.
	// If the flows do not define any recipes, the other fields are empty.
	Faults []string
}

// Objective returns the cost less the revenue.
func (r *Report) Objective() float64 { return r.Cost - r.Revenue }

// Check works out a plan for a valid problem and compares it with every limit.
// Limits on a recipe apply only where material flows: an empty bin breaks none.
func Check(p *Problem, plan Plan) *Report {
	c := checker{Problem: p, report: &Report{}}
	if len(plan.Flows) != len(p.Connections) {
		c.fault("the plan has %d flows for %d connections", len(plan.Flows), len(p.Connections))
		return c.report
	}
	for k, flow := range plan.Flows {
		if !isAmount(flow) {
			c.fault("the flow %s is %g", c.route(k), flow)
			return c.report
		}
	}
	bins, products, defined := p.blends(plan)
	if !defined {
		c.fault("material circles among bins that no ingredient enters")
		return c.report
	}
	c.report.Bins, c.report.Products = bins, products
	c.usual = p.UsualContents()
	c.flows(plan)
	for b, bin := range p.Bins {
		c.amount("bin "+bin.Name, bins[b].Amount, bin.Capacity)
		c.contents(bin.Name, bins[b], bin.Limits)
	}
	for k := range p.Products {
		c.product(&p.Products[k], products[k])
	}
	return c.report
}

// UsualContents returns the median size of each nutrient's nonzero contents in
// the ingredients, or 1 where it has none.
func (p *Problem) UsualContents() []float64 {
	usual := make([]float64, len(p.Nutrients))
	var sizes []float64
	for n := range usual {
		sizes = sizes[:0]
		for i := range p.Ingredients {
			if content := p.Ingredients[i].Content[n]; content != 0 {
				sizes = append(sizes, math.Abs(content))
			}
		}
		slices.Sort(sizes)
		usual[n] = 1
		if count := len(sizes); count > 0 {
			usual[n] = (sizes[(count-1)/2] + sizes[count/2]) / 2
		}
	}
	return usual
}

type checker struct {
	*Problem
	report *Report
	usual  []float64
}

func (c *checker) fault(format string, args ...any) {
	c.report.Faults = append(c.report.Faults, fmt.Sprintf(format, args...))
}

func (c *checker) route(k int) string {
	return "from " + c.NodeName(c.Connections[k].From) + " to " + c.NodeName(c.Connections[k].To)
}

// holds reports whether value is within r, with the tolerance taken of at
// least scale. It is false for NaN.
func (r Range) holds(value, scale float64) bool {
	return value >= r.Least()-Tolerance*max(scale, math.Abs(r.least)) &&
		value <= r.Most()+Tolerance*max(scale, math.Abs(r.most))
}

func (r Range) times(factor float64) Range {
	r.least *= factor
	r.most *= factor
	return r
}

func (c *checker) amount(what string, value float64, limit Range) {
	if !limit.holds(value, 0) {
		c.fault("the amount of %s is %.9g, but must be %v", what, value, limit)
	}
}

func (c *checker) flows(plan Plan) {
	report := c.report
	report.Purchases = make([]float64, len(c.Ingredients))
	drawn := make([]float64, len(c.Bins))
	for k, connection := range c.Connections {
		flow := plan.Flows[k]
		report.Cost += flow * c.UnitCost(connection)
		if connection.From.Kind == IngredientNode {
			report.Purchases[connection.From.Index] += flow
		} else {
			drawn[connection.From.Index] += flow
		}
		if !connection.Flow.holds(flow, 0) {
			c.fault("the flow %s is %.9g, but must be %v", c.route(k), flow, connection.Flow)
		}
		if total := pick(connection.To, report.Bins, report.Products).Amount; total > 0 && !connection.Share.holds(flow/total, 1) {
			c.fault("the share %s is %.9g, but must be %v", c.route(k), flow/total, connection.Share)
		}
	}
	for i, ingredient := range c.Ingredients {
		c.amount("ingredient "+ingredient.Name, report.Purchases[i], ingredient.Stock)
	}
	for b, bin := range report.Bins {
		if !Exactly(bin.Amount).holds(drawn[b], 0) {
			c.fault("bin %s takes in %.9g but gives out %.9g", c.Bins[b].Name, bin.Amount, drawn[b])
		}
	}
}

func (c *checker) contents(name string, blend Blend, limits []Range) {
	if blend.Amount == 0 {
		return
	}
	for n, limit := range limits {
		if !limit.holds(blend.Content[n], c.usual[n]) {
			c.fault("%s in %s is %.9g, but must be %v", c.Nutrients[n].Name, name, blend.Content[n], limit)
		}
	}
}

func (c *checker) product(product *Product, blend Blend) {
	c.report.Revenue += blend.Amount * product.Price
	c.amount("product "+product.Name, blend.Amount, product.Demand)
	if blend.Amount == 0 {
		return
	}
	c.contents(product.Name, blend, product.Limits)
	for n, limit := range product.DryLimits {
		if dry := c.DryFraction(blend.Content); !limit.times(dry).holds(blend.Content[n], c.usual[n]) {
			c.fault("%s in the dry matter of %s is %.9g, but must be %v", c.Nutrients[n].Name, product.Name, blend.Content[n]/dry, limit)
		}
	}
	for _, ratio := range product.Ratios {
		top, bottom := blend.Content[ratio.Numerator], blend.Content[ratio.Denominator]
		if !ratio.Limit.times(bottom).holds(top, c.usual[ratio.Numerator]) {
			c.fault("the ratio of %s to %s in %s is %.9g, but must be %v",
				c.Nutrients[ratio.Numerator].Name, c.Nutrients[ratio.Denominator].Name, product.Name, top/bottom, ratio.Limit)
		}
	}
	for _, inclusion := range product.Inclusions {
		if share := blend.Shares[inclusion.Ingredient]; !inclusion.Share.holds(share, 1) {
			c.fault("the share of %s in %s is %.9g, but must be %v", c.Ingredients[inclusion.Ingredient].Name, product.Name, share, inclusion.Share)
		}
	}
}
