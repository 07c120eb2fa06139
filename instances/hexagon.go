package instances

import (
	"errors"
	"math"
	"strconv"

	"millpond/engine/pool"
)

// The parameters of the built-in hexagon. docs/hexagon.md gives the reason for the radius.
const hexagonRadius, hexagonStraights = 0.4, 2.1

// GenerateHexagon returns the two-nutrient problem of section 3 of Grothey and
// McKinnon's paper on pooling in feed mills. Six ingredients at a price of 6 are
// the corners of a regular hexagon of radius 1, around one at a price of 1. Three
// bins feed six products, one unit of each, at the corners of a hexagon of the
// given radius, which point at the middles of the outer one's sides. A straight
// costs straights times its price through a bin.
func GenerateHexagon(radius, straights float64) (*pool.Problem, error) {
	if !(radius >= 0 && radius <= math.Sqrt(3)/2) {
		return nil, errors.New("the inner hexagon's radius must be from 0 to 0.866, where it touches the outer one")
	}
	corner := func(sixths, radius float64) []float64 {
		sine, cosine := math.Sincos(sixths * math.Pi / 3)
		return []float64{tidy(1 + radius*cosine), tidy(1 + radius*sine)}
	}
	p := &pool.Problem{Name: "Hexagon", Nutrients: []pool.Nutrient{{Name: "Nutrient 1"}, {Name: "Nutrient 2"}}}
	for k := range 6 {
		p.Ingredients = append(p.Ingredients, pool.Ingredient{Name: "Raw " + strconv.Itoa(k+1), Price: 6, Content: corner(float64(k), 1)})
		wanted := corner(float64(k)+0.5, radius)
		p.Products = append(p.Products, pool.Product{
			Name: "Feed " + string(rune('A'+k)), Demand: pool.Exactly(1), Limits: []pool.Range{pool.Exactly(wanted[0]), pool.Exactly(wanted[1])},
		})
	}
	p.Ingredients = append(p.Ingredients, pool.Ingredient{Name: "Centre", Price: 1, Content: corner(0, 0)})
	p.Bins = []pool.Bin{{Name: "Bin 1"}, {Name: "Bin 2"}, {Name: "Bin 3"}}
	for i := range p.Ingredients {
		p.Ingredients[i].StraightPrice = new(tidy(straights * p.Ingredients[i].Price))
	}
	join := func(from pool.Kind, tails int, to pool.Kind, heads int) {
		for k := range tails * heads {
			p.Connections = append(p.Connections, pool.Connection{From: pool.Node{Kind: from, Index: k % tails}, To: pool.Node{Kind: to, Index: k / tails}})
		}
	}
	join(pool.IngredientNode, len(p.Ingredients), pool.BinNode, len(p.Bins))
	join(pool.BinNode, len(p.Bins), pool.ProductNode, len(p.Products))
	join(pool.IngredientNode, len(p.Ingredients), pool.ProductNode, len(p.Products))
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// tidy rounds to twelve decimals, so that a figure is the same on every platform and short in a file.
func tidy(value float64) float64 { return math.Round(value*1e12) / 1e12 }
