package network

import (
	"math"
	"slices"

	"millpond/engine/pool"
)

// Scales come from quantiles, never means: real files write 99999 for a price
// of last resort and for "no limit".

// quantile returns the given part of the way up the sizes, or fallback if
// there are none.
func quantile(sizes []float64, part, fallback float64) float64 {
	if len(sizes) == 0 {
		return fallback
	}
	slices.Sort(sizes)
	return sizes[int(part*float64(len(sizes)))]
}

func appendSize(sizes []float64, value float64) []float64 {
	if value == 0 {
		return sizes
	}
	return append(sizes, math.Abs(value))
}

func (n *Network) chooseScales() {
	p := n.Problem
	var demands, prices []float64
	for _, product := range p.Products {
		demands = appendSize(demands, product.Demand.Most())
	}
	n.MassScale = quantile(demands, 0.5, 1)

	cheapest := make([]float64, len(p.Ingredients))
	for _, c := range p.Connections {
		if cost := math.Abs(p.UnitCost(c)); c.From.Kind == pool.IngredientNode && cost > 0 {
			if known := &cheapest[c.From.Index]; *known == 0 || cost < *known {
				*known = cost
			}
		}
	}
	for _, cost := range cheapest {
		prices = appendSize(prices, cost)
	}
	if len(prices) == 0 {
		for _, c := range p.Connections {
			prices = appendSize(prices, c.Cost)
		}
		for _, product := range p.Products {
			prices = appendSize(prices, product.Price)
		}
	}
	// The cheap ingredients are the bulk of a blend, so they set what it costs.
	n.PriceScale = quantile(prices, 0.25, 1)
}

// nutrientScales returns the size of each nutrient in a typical product: the
// median of the limits that can bind, or else of the ingredients' contents.
func (n *Network) nutrientScales() []float64 {
	// A scale far above the check's own would make our tolerance the looser one.
	const mostOverUsual = 4
	p := n.Problem
	scales := p.UsualContents()
	var sizes []float64
	for k, usual := range scales {
		least, most := math.Inf(1), math.Inf(-1)
		for i := range p.Ingredients {
			content := p.Ingredients[i].Content[k]
			least, most = min(least, content), max(most, content)
		}
		sizes = sizes[:0]
		for _, product := range p.Products {
			if len(product.Limits) == 0 || product.Demand.Most() == 0 {
				continue
			}
			if limit := product.Limits[k]; limit.Least() > least {
				sizes = appendSize(sizes, limit.Least())
			} else if limit.Most() < most {
				sizes = appendSize(sizes, limit.Most())
			}
		}
		scales[k] = min(quantile(sizes, 0.5, usual), mostOverUsual*usual)
	}
	return scales
}
