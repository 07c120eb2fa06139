// Package gams reads the GAMS data of Alfaki and Haugland's pooling instances.
package gams

import (
	"slices"
	"strings"

	"millpond/engine/pool"
	"millpond/instances/internal/source"
)

type builder struct {
	log     *source.Log
	symbols map[string]*symbol
	problem pool.Problem
	// Labels are in small letters here, as GAMS ignores their case.
	sets map[string]map[string]int
	// nodes has the node for each member of set i, and members the reverse, by kind.
	nodes   []pool.Node
	members [3][]int
	// values has each parameter's entries, by the places of their labels in their sets.
	values map[string]map[[2]int]*entry
	arcs   []*entry
}

// Read returns the valid problem in text, unless it logs an error.
func Read(text string, log *source.Log) *pool.Problem {
	b := builder{log: log, symbols: parse(text, log), sets: map[string]map[string]int{}, values: map[string]map[[2]int]*entry{}}
	for _, step := range []func(){b.requireSymbols, b.indexSets, b.sortNodes, b.indexValues, b.makeNodes, b.connect} {
		if log.Failed() {
			return nil
		}
		step()
	}
	if log.Failed() {
		return nil
	}
	log.Validate(&b.problem, b.locate)
	return &b.problem
}

func (b *builder) requireSymbols() {
	for indices, keyword := range [...]string{"set", "parameter", "table"} {
		for _, name := range symbolNames[indices] {
			if s := b.symbols[name]; s == nil {
				b.log.Errorf(0, "%s %s is missing; is the file cut off?", keyword, name)
			} else if s.blankLine != 0 {
				b.log.Noticef("The blank cells of %s, the first on line %d, count as zero.", s.name, s.blankLine)
			}
		}
	}
}

func (b *builder) indexSets() {
	for _, name := range symbolNames[0] {
		places := map[string]int{}
		for k, member := range b.symbols[name].entries {
			label := strings.ToLower(member.key[0])
			if _, twice := places[label]; twice {
				b.log.Errorf(member.line, "set %s: %s is listed twice", name, member.key[0])
			}
			places[label] = k
		}
		b.sets[name] = places
	}
}

// place returns the index in a set of an entry's label, or -1 after logging that it is not there.
func (b *builder) place(s *symbol, e *entry, index int, set string) int {
	k, found := b.sets[set][strings.ToLower(e.key[index])]
	if !found {
		b.log.Errorf(e.line, "%s: %s is not in set %s", s.name, source.Quote(e.key[index]), set)
		return -1
	}
	return k
}

func (b *builder) sortNodes() {
	for _, name := range [...]string{"s", "t"} {
		for _, member := range b.symbols[name].entries {
			b.place(b.symbols[name], &member, 0, "i")
		}
	}
	for k, member := range b.symbols["i"].entries {
		label, kind := strings.ToLower(member.key[0]), pool.BinNode
		_, isSource := b.sets["s"][label]
		switch _, isProduct := b.sets["t"][label]; {
		case isSource && isProduct:
			b.log.Errorf(b.symbols["t"].line, "%s is both a source, in set s, and a product, in set t", member.key[0])
		case isSource:
			kind = pool.IngredientNode
		case isProduct:
			kind = pool.ProductNode
		}
		b.nodes = append(b.nodes, pool.Node{Kind: kind, Index: len(b.members[kind])})
		b.members[kind] = append(b.members[kind], k)
	}
	b.log.Fits(source.Size{
		Ingredients: len(b.members[pool.IngredientNode]), Bins: len(b.members[pool.BinNode]),
		Products: len(b.members[pool.ProductNode]), Nutrients: len(b.sets["k"]),
	})
}

func (b *builder) indexValues() {
	for _, parameter := range [...]struct{ name, columns string }{{"c", "i"}, {"a", "i"}, {"q", "k"}, {"bl", ""}, {"bu", ""}} {
		s := b.symbols[parameter.name]
		values := make(map[[2]int]*entry, len(s.entries))
		var unknown []string
		for k := 0; k < len(s.entries) && !b.log.Full(); k++ {
			e := &s.entries[k]
			if slices.Contains(unknown, e.key[0]) || slices.Contains(unknown, e.key[1]) {
				continue
			}
			key := [2]int{b.place(s, e, 0, "i")}
			if parameter.columns != "" {
				key[1] = b.place(s, e, 1, parameter.columns)
			}
			if bad := slices.Index(key[:], -1); bad >= 0 {
				unknown = append(unknown, e.key[bad])
			} else if earlier := values[key]; earlier != nil {
				b.log.Errorf(e.line, "%s: %s already has a value, on line %d", s.name, strings.TrimSuffix(e.key[0]+", "+e.key[1], ", "), earlier.line)
			}
			values[key] = e
		}
		b.values[parameter.name] = values
	}
}

// value returns a parameter's entry. As in GAMS, one that is not given is zero.
func (b *builder) value(name string, row, column int) entry {
	if e := b.values[name][[2]int{row, column}]; e != nil {
		return *e
	}
	return entry{line: b.symbols[name].line}
}

func (b *builder) makeNodes() {
	p, q := &b.problem, b.symbols["q"]
	for _, member := range b.symbols["k"].entries {
		p.Nutrients = append(p.Nutrients, pool.Nutrient{Name: strings.Clone(member.key[0])})
	}
	hasRow := map[string]bool{}
	for _, row := range q.rows {
		hasRow[strings.ToLower(row.key[0])] = true
	}
	for k, member := range b.symbols["i"].entries {
		name, kind := strings.Clone(member.key[0]), b.nodes[k].Kind
		if b.values["bu"][[2]int{k}] == nil {
			b.log.Errorf(b.symbols["bu"].line, "parameter bu has no value for %s; write inf for no limit", name)
		}
		if kind != pool.BinNode && q.rows != nil && !hasRow[strings.ToLower(name)] {
			b.log.Errorf(q.line, "table q has no row for %s", name)
		}
		amount := pool.Between(b.value("bl", k, 0).value, b.value("bu", k, 0).value)
		qualities := make([]float64, len(p.Nutrients))
		for n := range qualities {
			qualities[n] = b.value("q", k, n).value
		}
		switch kind {
		case pool.IngredientNode:
			p.Ingredients = append(p.Ingredients, pool.Ingredient{Name: name, Stock: amount, Content: qualities})
		case pool.ProductNode:
			p.Products = append(p.Products, pool.Product{Name: name, Demand: amount, Limits: upperLimits(qualities)})
		default:
			p.Bins = append(p.Bins, pool.Bin{Name: name, Capacity: amount})
			if slices.ContainsFunc(qualities, func(value float64) bool { return value != 0 }) {
				b.log.Errorf(b.value("q", k, 0).line, "table q has values for %s, which is in neither set s nor set t, and so is a pool", name)
			}
		}
	}
}

// upperLimits takes 0 for no limit, as the authors' models do.
func upperLimits(values []float64) []pool.Range {
	limits := make([]pool.Range, len(values))
	for n, most := range values {
		if most != 0 {
			limits[n] = pool.AtMost(most)
		}
	}
	return limits
}

func (b *builder) connect() {
	a := b.symbols["a"]
	for k := 0; k < len(a.entries) && !b.log.Full(); k++ {
		e := &a.entries[k]
		if e.value == 0 {
			continue
		}
		if e.value != 1 {
			b.log.Errorf(e.line, "%s: %s, %s is %g, but must be 0 or 1", a.name, e.key[0], e.key[1], e.value)
		}
		from, to := b.place(a, e, 0, "i"), b.place(a, e, 1, "i")
		cost := b.value("c", from, to)
		b.problem.Connections = append(b.problem.Connections, pool.Connection{From: b.nodes[from], To: b.nodes[to], Cost: cost.value})
		b.arcs = append(b.arcs, e)
	}
	b.log.Fits(source.Size{Connections: len(b.arcs)})
}

// locate returns the line that gave a field of the problem.
func (b *builder) locate(path source.Path) int {
	kind := pool.IngredientNode
	switch path.List {
	case "Nutrients":
		return b.symbols["k"].line
	case "Connections":
		if c := b.problem.Connections[path.Index]; path.Field == "Cost" {
			return b.value("c", b.members[c.From.Kind][c.From.Index], b.members[c.To.Kind][c.To.Index]).line
		}
		return b.arcs[path.Index].line
	case "Bins":
		kind = pool.BinNode
	case "Products":
		kind = pool.ProductNode
	}
	switch k := b.members[kind][path.Index]; {
	case path.Field == "Name":
		return b.symbols["i"].line
	case path.Item >= 0:
		return b.value("q", k, path.Item).line
	case b.value("bl", k, 0).value != 0:
		return b.value("bl", k, 0).line
	default:
		return b.value("bu", k, 0).line
	}
}
