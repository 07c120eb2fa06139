package native

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"millpond/engine/pool"
)

// Write returns a valid problem as JSON, with a line for each small item and
// without the keys that have their default.
func Write(p *pool.Problem) []byte {
	root := object{member("millpond", strconv.Itoa(version))}
	root.text("name", p.Name)
	root.text("massUnit", p.MassUnit)
	root.text("currency", p.Currency)
	w := writer{p}
	root.add("nutrients", list(p.Nutrients, 1, nutrient))
	root.add("ingredients", list(p.Ingredients, 1, w.ingredient))
	root.add("bins", list(p.Bins, 1, w.bin))
	root.add("products", list(p.Products, 1, w.product))
	root.add("connections", list(p.Connections, 1, w.connection))
	return []byte(root.block(0) + "\n")
}

type writer struct{ *pool.Problem }

func nutrient(n pool.Nutrient) string {
	o := named(n.Name)
	o.text("unit", n.Unit)
	o.text("role", roleNames[n.Role])
	return o.line()
}

func (w writer) ingredient(ingredient pool.Ingredient) string {
	o := named(ingredient.Name)
	o.add("price", number(ingredient.Price))
	if ingredient.StraightPrice != nil {
		o.add("straightPrice", number(*ingredient.StraightPrice))
	}
	o.limit("stock", ingredient.Stock)
	var content object
	for n, value := range ingredient.Content {
		content.add(w.Nutrients[n].Name, number(value))
	}
	o.add("content", content.line())
	return o.block(2)
}

func (w writer) bin(bin pool.Bin) string {
	o := named(bin.Name)
	o.limit("capacity", bin.Capacity)
	if w.limits(&o, "limits", bin.Limits) {
		return o.block(2)
	}
	return o.line()
}

func (w writer) product(product pool.Product) string {
	o := named(product.Name)
	if product.Price != 0 {
		o.add("price", number(product.Price))
	}
	o.limit("demand", product.Demand)
	w.limits(&o, "limits", product.Limits)
	w.limits(&o, "dryLimits", product.DryLimits)
	if len(product.Ratios) > 0 {
		o.add("ratios", list(product.Ratios, 3, func(ratio pool.Ratio) string {
			return object{
				member("of", quote(w.Nutrients[ratio.Numerator].Name)),
				member("to", quote(w.Nutrients[ratio.Denominator].Name)),
				member("limit", limit(ratio.Limit)),
			}.line()
		}))
	}
	if len(product.Inclusions) > 0 {
		o.add("inclusions", list(product.Inclusions, 3, func(inclusion pool.Inclusion) string {
			return object{
				member("ingredient", quote(w.Ingredients[inclusion.Ingredient].Name)),
				member("share", limit(inclusion.Share)),
			}.line()
		}))
	}
	return o.block(2)
}

func (w writer) connection(c pool.Connection) string {
	o := object{member("from", quote(w.NodeName(c.From))), member("to", quote(w.NodeName(c.To)))}
	if c.Cost != 0 {
		o.add("cost", number(c.Cost))
	}
	o.limit("flow", c.Flow)
	o.limit("share", c.Share)
	return o.line()
}

// limits adds the limits on nutrients, and reports whether there are any.
func (w writer) limits(to *object, key string, limits []pool.Range) bool {
	var o object
	for n, r := range limits {
		o.limit(w.Nutrients[n].Name, r)
	}
	if o != nil {
		to.add(key, o.block(3))
	}
	return o != nil
}

// object is the members of a JSON object, each as text.
type object []string

func named(name string) object { return object{member("name", quote(name))} }

func member(key, value string) string { return quote(key) + ": " + value }

func (o *object) add(key, value string) { *o = append(*o, member(key, value)) }

func (o *object) text(key, value string) {
	if value != "" {
		o.add(key, quote(value))
	}
}

func (o *object) limit(key string, r pool.Range) {
	if r != (pool.Range{}) {
		o.add(key, limit(r))
	}
}

func (o object) line() string { return "{" + strings.Join(o, ", ") + "}" }

func (o object) block(depth int) string { return "{" + indented(o, depth) + "}" }

func list[T any](items []T, depth int, write func(T) string) string {
	lines := make([]string, len(items))
	for k, item := range items {
		lines[k] = write(item)
	}
	return "[" + indented(lines, depth) + "]"
}

func indented(lines []string, depth int) string {
	if len(lines) == 0 {
		return ""
	}
	margin := "\n" + strings.Repeat("  ", depth)
	return margin + "  " + strings.Join(lines, ","+margin+"  ") + margin
}

func limit(r pool.Range) string {
	if r.Least() == r.Most() {
		return number(r.Least())
	}
	var o object
	if !math.IsInf(r.Least(), 0) {
		o.add("least", number(r.Least()))
	}
	if !math.IsInf(r.Most(), 0) {
		o.add("most", number(r.Most()))
	}
	return o.line()
}

// number writes the fewest digits that read back as the same value.
func number(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func quote(text string) string {
	quoted := make([]byte, 1, len(text)+2)
	quoted[0] = '"'
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted = append(quoted, '\\', byte(r))
		case r < ' ':
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		default:
			quoted = append(quoted, string(r)...)
		}
	}
	return string(append(quoted, '"'))
}
