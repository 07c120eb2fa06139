// Package native reads and writes Millpond's own JSON, which
// instances/millpond.schema.json defines.
package native

import (
	"math"
	"slices"

	"millpond/engine/pool"
	"millpond/instances/internal/jsontree"
	"millpond/instances/internal/source"
)

// version is the newest version of the format. Every earlier one must stay readable.
const version = 1

var roleNames = [...]string{pool.Ordinary: "", pool.DryMatter: "dryMatter", pool.Moisture: "moisture"}

type reader struct {
	jsontree.Reader
	root                   *jsontree.Value
	problem                pool.Problem
	nutrients, ingredients jsontree.Names
	// nodes has the node of each of nodeNames.
	nodeNames jsontree.Names
	nodes     []pool.Node
}

// Detect reports whether root is in this format, or meant to be.
func Detect(root *jsontree.Value) bool {
	return root.Get("millpond").Given() || root.Get("ingredients").Given()
}

// Read returns the valid problem in root, unless it logs an error.
func Read(root *jsontree.Value, log *source.Log) *pool.Problem {
	r := reader{
		Reader: jsontree.Reader{Log: log}, root: root,
		nutrients:   jsontree.Names{Kind: "nutrient"},
		ingredients: jsontree.Names{Kind: "ingredient"},
		nodeNames:   jsontree.Names{Kind: "ingredient, bin or product"},
	}
	if !r.knownVersion() {
		return nil
	}
	r.Keys(root, 4, "nutrients", "ingredients", "products", "connections", "bins", "name", "massUnit", "currency", "millpond", "$schema")
	p := &r.problem
	p.Name, p.MassUnit, p.Currency = r.Text(root.Get("name")), r.Text(root.Get("massUnit")), r.Text(root.Get("currency"))
	count := func(key string) int { return len(root.Get(key).Items) }
	if !log.Fits(source.Size{
		Ingredients: count("ingredients"), Bins: count("bins"), Products: count("products"),
		Nutrients: count("nutrients"), Connections: count("connections"),
	}) {
		return nil
	}
	p.Nutrients = each(&r, root.Get("nutrients"), r.nutrient)
	p.Ingredients = each(&r, root.Get("ingredients"), r.ingredient)
	p.Bins = each(&r, root.Get("bins"), r.bin)
	p.Products = each(&r, root.Get("products"), r.product)
	r.Subject = "connection"
	p.Connections = each(&r, root.Get("connections"), r.connection)
	if log.Failed() {
		return nil
	}
	log.Validate(p, r.locate)
	return p
}

// knownVersion comes before all else, as a newer version has keys that are unknown here.
func (r *reader) knownVersion() bool {
	v := r.root.Get("millpond")
	switch given := r.Number(v, version); {
	case !v.Given():
		r.Failf(r.root, `the format's version is missing: add "millpond": %d`, version)
	case given > version:
		r.Failf(v, "the file is in version %s of the format, and this Millpond reads up to version %d: open it with a newer Millpond", v.Text, version)
	case given != version:
		r.Failf(v, "there is no version %s of the format: write %d", v.Text, version)
	}
	return !r.Failed()
}

func each[T any](r *reader, list *jsontree.Value, read func(*jsontree.Value) T) []T {
	subject := r.Subject
	values := r.List(list, jsontree.Array)
	items := slices.Grow([]T(nil), len(values))
	for k := 0; k < len(values) && !r.Full(); k++ {
		items = append(items, read(&values[k]))
	}
	r.Subject = subject
	return items
}

func (r *reader) enterNode(kind pool.Kind, v *jsontree.Value) string {
	node := pool.Node{Kind: kind}
	if last := len(r.nodes) - 1; last >= 0 && r.nodes[last].Kind == kind {
		node.Index = r.nodes[last].Index + 1
	}
	name := r.Enter(kind.String(), v)
	r.nodes = append(r.nodes, node)
	r.nodeNames.Add(name)
	return name
}

// limit reads a number, which is both least and most, or an object with either.
func (r *reader) limit(v *jsontree.Value) pool.Range {
	switch v.Kind {
	case jsontree.Absent, jsontree.Null:
	case jsontree.Number:
		return pool.Exactly(r.Number(v, 0))
	case jsontree.Object:
		r.Keys(v, 0, "least", "most")
		return pool.Between(r.Number(v.Get("least"), math.Inf(-1)), r.Number(v.Get("most"), math.Inf(1)))
	default:
		r.Failf(v, `%s must be a number, or an object such as {"least": 1, "most": 2}`, source.Quote(v.Key))
	}
	return pool.Range{}
}

func (r *reader) limits(v *jsontree.Value) (limits []pool.Range) {
	r.Each(v, &r.nutrients, func(n int, member *jsontree.Value) {
		if limits == nil {
			limits = make([]pool.Range, len(r.nutrients.List))
		}
		limits[n] = r.limit(member)
	})
	return limits
}

func (r *reader) nutrient(v *jsontree.Value) pool.Nutrient {
	name := r.Enter("nutrient", v)
	r.Keys(v, 1, "name", "unit", "role")
	r.nutrients.Add(name)
	role := slices.Index(roleNames[:], r.Text(v.Get("role")))
	if role < 0 {
		r.Failf(v.Get("role"), `the role must be "dryMatter" or "moisture"`)
	}
	return pool.Nutrient{Name: name, Unit: r.Text(v.Get("unit")), Role: pool.Role(role)}
}

func (r *reader) ingredient(v *jsontree.Value) pool.Ingredient {
	name := r.enterNode(pool.IngredientNode, v)
	r.Keys(v, 3, "name", "price", "content", "straightPrice", "stock")
	r.ingredients.Add(name)
	ingredient := pool.Ingredient{
		Name: name, Price: r.Number(v.Get("price"), 0), Stock: r.limit(v.Get("stock")), Content: r.Contents(v.Get("content"), &r.nutrients),
	}
	if price := v.Get("straightPrice"); price.Given() {
		ingredient.StraightPrice = new(r.Number(price, 0))
	}
	return ingredient
}

func (r *reader) bin(v *jsontree.Value) pool.Bin {
	name := r.enterNode(pool.BinNode, v)
	r.Keys(v, 1, "name", "capacity", "limits")
	return pool.Bin{Name: name, Capacity: r.limit(v.Get("capacity")), Limits: r.limits(v.Get("limits"))}
}

func (r *reader) product(v *jsontree.Value) pool.Product {
	name := r.enterNode(pool.ProductNode, v)
	r.Keys(v, 2, "name", "demand", "price", "limits", "dryLimits", "ratios", "inclusions")
	return pool.Product{
		Name: name, Price: r.Number(v.Get("price"), 0), Demand: r.limit(v.Get("demand")),
		Limits: r.limits(v.Get("limits")), DryLimits: r.limits(v.Get("dryLimits")),
		Ratios: each(r, v.Get("ratios"), r.ratio), Inclusions: each(r, v.Get("inclusions"), r.inclusion),
	}
}

func (r *reader) ratio(v *jsontree.Value) pool.Ratio {
	r.Keys(v, 3, "of", "to", "limit")
	return pool.Ratio{
		Numerator: r.Refer(&r.nutrients, v.Get("of")), Denominator: r.Refer(&r.nutrients, v.Get("to")), Limit: r.limit(v.Get("limit")),
	}
}

func (r *reader) inclusion(v *jsontree.Value) pool.Inclusion {
	r.Keys(v, 2, "ingredient", "share")
	return pool.Inclusion{Ingredient: r.Refer(&r.ingredients, v.Get("ingredient")), Share: r.limit(v.Get("share"))}
}

func (r *reader) connection(v *jsontree.Value) pool.Connection {
	r.Keys(v, 2, "from", "to", "cost", "flow", "share")
	return pool.Connection{
		From: r.node(v.Get("from")), To: r.node(v.Get("to")),
		Cost: r.Number(v.Get("cost"), 0), Flow: r.limit(v.Get("flow")), Share: r.limit(v.Get("share")),
	}
}

func (r *reader) node(v *jsontree.Value) pool.Node {
	if k := r.Refer(&r.nodeNames, v); k >= 0 {
		return r.nodes[k]
	}
	return pool.Node{}
}

// locate relies on each key being its field's name, with a small first letter.
func (r *reader) locate(path source.Path) int {
	key := func(field string) string {
		if field == "" {
			return ""
		}
		return string(field[0]-'A'+'a') + field[1:]
	}
	item := r.root.Get(key(path.List)).At(path.Index)
	switch field := item.Get(key(path.Field)); {
	case path.Item < 0:
		return item.LineOf(key(path.Field))
	case field.Kind == jsontree.Array:
		return field.At(path.Item).LineOf()
	}
	return item.LineOf(key(path.Field), r.nutrients.List[path.Item])
}
