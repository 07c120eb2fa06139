package explain

import (
	"slices"

	"millpond/engine/pool"
)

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
