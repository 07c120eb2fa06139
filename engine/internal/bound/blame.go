package bound

import (
	"fmt"
	"slices"
	"strings"

	"millpond/engine/internal/formulation"
	"millpond/engine/internal/linear"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// A problem with no plan is explained by lifting its limits on amounts, half of
// them at a time, and putting back those without which the proof fails.

const (
	// trialWork is spent on each proof, and blameWork on them all. What is left
	// untried stays in the reason, which is then longer but still true.
	trialWork = 5e6
	blameWork = 5e7
)

// suspect is one end of a limit on an amount.
type suspect struct {
	end    *float64
	lifted float64
	// product names a product that must be made; limit describes anything else.
	product, limit string
}

type inquiry struct {
	net   network.Network // a copy, whose amounts change
	meter *linear.Meter
	work  int64
	kept  []suspect
}

// Blame says why a network that is proved to have no plan has none. With a nil
// meter it answers at once, naming everything that could be at fault.
func Blame(n *network.Network, meter *linear.Meter) string {
	q := &inquiry{net: *n, meter: meter}
	q.net.Arcs, q.net.Ingredients = slices.Clone(n.Arcs), slices.Clone(n.Ingredients)
	q.net.Bins, q.net.Products = slices.Clone(n.Bins), slices.Clone(n.Products)
	q.sift(q.suspects())
	return q.verdict()
}

// suspects lists the products last, so that they are the last to be let off.
func (q *inquiry) suspects() (list []suspect) {
	n := &q.net
	add := func(what string, scaled *network.Interval, r pool.Range) {
		if scaled.Lower > 0 {
			list = append(list, suspect{end: &scaled.Lower, limit: fmt.Sprintf("%s (%v)", what, pool.AtLeast(r.Least()))})
		}
		if scaled.Upper < inf {
			list = append(list, suspect{end: &scaled.Upper, lifted: inf, limit: fmt.Sprintf("%s (%v)", what, pool.AtMost(r.Most()))})
		}
	}
	for a := range n.Arcs {
		arc := &n.Arcs[a]
		add("the flow from "+n.Problem.NodeName(arc.From)+" to "+n.Problem.NodeName(arc.To), &arc.Flow, n.Problem.Connections[arc.Connection].Flow)
	}
	n.Each(func(ref pool.Node, node *network.Node) {
		switch name := n.Problem.NodeName(ref); {
		case !node.Open():
		case ref.Kind == pool.IngredientNode:
			add("the stock of "+name, &node.Amount, n.Problem.Ingredients[ref.Index].Stock)
		case ref.Kind == pool.BinNode:
			add("the capacity of bin "+name, &node.Amount, n.Problem.Bins[ref.Index].Capacity)
		case node.Amount.Lower > 0:
			list = append(list, suspect{end: &node.Amount.Lower, product: name})
		}
	})
	return list
}

func (q *inquiry) sift(group []suspect) {
	if len(group) == 0 || q.meter == nil || q.work > blameWork {
		q.kept = append(q.kept, group...)
		return
	}
	swap := func() {
		for k := range group {
			*group[k].end, group[k].lifted = group[k].lifted, *group[k].end
		}
	}
	if swap(); q.stillImpossible() {
		return
	}
	if swap(); len(group) == 1 {
		q.kept = append(q.kept, group...)
		return
	}
	q.sift(group[:len(group)/2])
	q.sift(group[len(group)/2:])
}

func (q *inquiry) stillImpossible() bool {
	// The tree seeks a plan only where it has a point, and stops once told of one.
	tree := NewTree(&q.net, q.meter)
	left := tree.Explore(Slice{Frontier: NewFrontier(), Work: trialWork}, func(formulation.Draft, bool) float64 { return 0 })
	q.work += tree.work + tree.trialWork()
	return left.Bound() == -Unknown
}

func (q *inquiry) verdict() string {
	var products, limits, bins []string
	for _, s := range q.kept {
		if s.product != "" {
			products = append(products, s.product)
		} else {
			limits = append(limits, s.limit)
		}
	}
	for b := range q.net.Bins {
		serves := func(a int) bool {
			to := q.net.Arcs[a].To
			return to.Kind == pool.BinNode || len(products) == 0 || q.net.Node(to).Amount.Lower > 0
		}
		if slices.ContainsFunc(q.net.Bins[b].Out, serves) {
			bins = append(bins, q.net.Problem.Bins[b].Name)
		}
	}
	text := "The limits on the products' amounts and recipes cannot be met"
	if len(products) == 1 {
		text = "The " + listed("product", products) + " cannot be made"
	} else if len(products) > 1 {
		text = "The " + listed("product", products) + " cannot be made together"
	}
	if len(bins) > 0 {
		text += " from " + listed("bin", bins)
	}
	if len(limits) > 0 {
		return text + " within " + joined(limits) + "."
	}
	if len(products) > 1 && len(bins) > 0 {
		return text + ": a bin holds one recipe, and there are too few bins for products so unlike."
	}
	return text + "."
}

func listed(kind string, names []string) string {
	if len(names) > 1 {
		kind += "s"
	}
	return kind + " " + joined(names)
}

func joined(items []string) string {
	if extra := len(items) - mostReasons; extra > 1 {
		items = append(items[:mostReasons:mostReasons], fmt.Sprintf("%d more", extra))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return items[0]
}
