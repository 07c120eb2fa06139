package explain

import (
	"math"
	"slices"

	"millpond/engine/pool"
)

// mill is a problem with its limits listed. Unlike a network it is not
// presolved, so each of the user's limits keeps its identity.
type mill struct {
	*pool.Problem
	// limits holds those that some blend or amount could break.
	limits []Limit
	// in and out index the connections at each node.
	in, out map[pool.Node][]int
	usual   []float64
	mass    float64
}

func newMill(p *pool.Problem) *mill {
	m := &mill{Problem: p, in: map[pool.Node][]int{}, out: map[pool.Node][]int{}, usual: p.UsualContents(), mass: 1}
	for a, c := range p.Connections {
		m.in[c.To], m.out[c.From] = append(m.in[c.To], a), append(m.out[c.From], a)
	}
	var demands []float64
	for _, product := range p.Products {
		if most := product.Demand.Most(); most > 0 {
			demands = append(demands, most)
		}
	}
	if slices.Sort(demands); len(demands) > 0 {
		m.mass = demands[len(demands)/2]
	}
	eachLimit(p, func(l Limit) {
		if m.breakable(l) {
			m.limits = append(m.limits, l)
		}
	})
	return m
}

func (m *mill) breakable(l Limit) bool {
	value := l.Value(m.Problem)
	if l.Kind >= Share {
		return l.Upper && (l.onAmount() || value < 1) || !l.Upper && value > 0
	}
	top, bottom := m.quotient(l)
	for i := range m.Ingredients {
		if l.outward()*(m.content(top, i)-value*m.content(bottom, i)) > 0 {
			return true
		}
	}
	return false
}

// quality is something that blends in proportion to mass: a nutrient by its
// index, then the presence of each ingredient, or one of the two below.
type quality int

const (
	whole quality = -1 - iota
	dryPart
)

// quotient returns the two qualities whose ratio a limit on a recipe limits.
func (m *mill) quotient(l Limit) (top, bottom quality) {
	switch l.Kind {
	case Nutrient, BinNutrient:
		return quality(l.Index), whole
	case Dry:
		return quality(l.Index), dryPart
	case Ratio:
		ratio := m.Products[l.Owner].Ratios[l.Index]
		return quality(ratio.Numerator), quality(ratio.Denominator)
	case Inclusion:
		return quality(len(m.Nutrients) + m.Products[l.Owner].Inclusions[l.Index].Ingredient), whole
	}
	return whole, whole
}

func (m *mill) content(q quality, ingredient int) float64 {
	switch {
	case q == dryPart:
		return m.DryFraction(m.Ingredients[ingredient].Content)
	case q == whole || int(q) == len(m.Nutrients)+ingredient:
		return 1
	case int(q) < len(m.Nutrients):
		return m.Ingredients[ingredient].Content[q]
	}
	return 0
}

func (m *mill) scale(q quality) float64 {
	if q >= 0 && int(q) < len(m.Nutrients) {
		return m.usual[q]
	}
	return 1
}

// size returns the amount in which flows into a node are measured.
func (m *mill) size(node pool.Node) float64 {
	if node.Kind == pool.ProductNode {
		if most := m.Products[node.Index].Demand.Most(); most > 0 {
			return most
		}
	}
	return m.mass
}

// outcome is a plan with what the check makes of it.
type outcome struct {
	pool.Plan
	*pool.Report
}

func (m *mill) judge(plan pool.Plan) outcome { return outcome{plan, pool.Check(m.Problem, plan)} }

func (o outcome) sound() bool { return o.Report != nil && len(o.Faults) == 0 }

func (o outcome) blend(node pool.Node) *pool.Blend {
	if node.Kind == pool.BinNode {
		return &o.Bins[node.Index]
	}
	return &o.Products[node.Index]
}

// level returns what a plan has of the thing limited, as top over bottom. Both
// are zero for the recipe of something empty.
func (m *mill) level(l Limit, o outcome) (top, bottom float64) {
	switch l.Kind {
	case Stock:
		return o.Purchases[l.Owner], 1
	case Flow:
		return o.Flows[l.Owner], 1
	}
	blend := o.blend(l.node(m.Problem))
	switch {
	case l.onAmount():
		return blend.Amount, 1
	case blend.Amount == 0:
		return 0, 0
	case l.Kind == Share:
		return o.Flows[l.Owner] / blend.Amount, 1
	}
	over, under := m.quotient(l)
	for i, share := range blend.Shares {
		if share != 0 {
			top, bottom = top+share*m.content(over, i), bottom+share*m.content(under, i)
		}
	}
	return top, bottom
}

// unit returns the size against which a breach of a limit is measured.
func (m *mill) unit(l Limit) float64 {
	if !l.onAmount() {
		top, _ := m.quotient(l)
		return m.scale(top)
	}
	if value := l.Value(m.Problem); value > 0 {
		return value
	}
	return m.mass
}

// breach returns how far a plan is past a limit, in its unit, or minus how far inside.
func (m *mill) breach(l Limit, o outcome) float64 {
	top, bottom := m.level(l, o)
	return l.outward() * (top - l.Value(m.Problem)*bottom) / m.unit(l)
}

var inf = math.Inf(1)

// side returns the range of a row that is within a limit at the given value.
func (l Limit) side(value float64) (lower, upper float64) {
	if l.Upper {
		return -inf, value
	}
	return value, inf
}

func (m *mill) fedByBins(node pool.Node) bool {
	return slices.ContainsFunc(m.in[node], func(a int) bool { return m.Connections[a].From.Kind == pool.BinNode })
}

// upstream returns the nodes from which material can reach some nodes.
func (m *mill) upstream(nodes ...pool.Node) map[pool.Node]bool {
	seen := map[pool.Node]bool{}
	for queue := slices.Clone(nodes); len(queue) > 0; queue = queue[1:] {
		for _, a := range m.in[queue[0]] {
			if from := m.Connections[a].From; !seen[from] {
				seen[from], queue = true, append(queue, from)
			}
		}
	}
	return seen
}

// origins returns the ingredients that can reach some nodes, in ascending order.
func (m *mill) origins(nodes ...pool.Node) (ingredients []int) {
	seen := m.upstream(nodes...)
	for i := range m.Ingredients {
		if seen[pool.Node{Kind: pool.IngredientNode, Index: i}] {
			ingredients = append(ingredients, i)
		}
	}
	return ingredients
}

// sameRecipes reports whether two bins allow the same recipes.
func (m *mill) sameRecipes(first, second pool.Node) bool {
	return slices.Equal(m.Bins[first.Index].Limits, m.Bins[second.Index].Limits) &&
		slices.EqualFunc(m.in[first], m.in[second], func(a, b int) bool {
			return m.Connections[a].From == m.Connections[b].From && m.Connections[a].Share == m.Connections[b].Share
		})
}
