package instances

import (
	"testing"

	"millpond/engine/pool"
)

func TestGAMSSpellings(t *testing.T) {
	const arcs = "table a(i,j)\n     3  4  5\n  1  1  0  0\n  2  0  1  1\n  3  0  1  0\n  4  0  0  1 ;"
	for name, changes := range map[string][]string{
		"as it is":         {},
		"one declaration":  {"set i    / 1*5 /;", "SETS I nodes / 1, 2 'second', 3*5 /", "set s(i) / 1*2 /;", "s(i) 'in / out' / 1*2 /,", "set t", "t"},
		"star comment":     {"alias", "* set x / 1 /;\nalias"},
		"other comment":    {"$eolcom #", "$eolcom //", "# nodes", "// nodes"},
		"blank cells":      {"  2  0  1  1", "  2     1  1", "  4  0  0  1", "  4\t   1"},
		"continued table":  {arcs, "table a(i,j) arcs\n 3\n1 1\n+ 4\n2 1\n + 5\n2 1\n+ 4\n3 1\n+ 5\n4 1;"},
		"list for a table": {arcs, "parameter a(i,j) / 1.3 1, 2.4 1, 2.5 1, 3.4 1, 4.5 1 /;"},
		"range of values":  {"/ 1  0", "/ 1*4 0,"},
	} {
		t.Run(name, func(t *testing.T) {
			wantSame(t, mustRead(t, edit(t, sample(t, "small.gms"), changes...)).Problem, &pool.Problem{
				Name:      "mill",
				Nutrients: []pool.Nutrient{{Name: "1"}, {Name: "2"}},
				Ingredients: []pool.Ingredient{
					{Name: "1", Stock: pool.Between(0, 70), Content: []float64{3.5, 0}},
					{Name: "2", Stock: pool.Between(0, 80), Content: []float64{1, 20}},
				},
				Bins:     []pool.Bin{{Name: "3", Capacity: pool.Between(0, 40)}, {Name: "4", Capacity: pool.Between(0, 50)}},
				Products: []pool.Product{{Name: "5", Demand: pool.Between(10, 60), Limits: []pool.Range{pool.AtMost(2), {}}}},
				Connections: []pool.Connection{
					{From: ingredient(0), To: bin(0), Cost: 7},
					{From: ingredient(1), To: bin(1), Cost: 12.5},
					{From: ingredient(1), To: product(0), Cost: -2},
					{From: bin(0), To: bin(1), Cost: 0.25},
					{From: bin(1), To: product(0), Cost: -14},
				},
			})
		})
	}
}

func TestGAMSBlankCellBringsANotice(t *testing.T) {
	if document := mustRead(t, edit(t, sample(t, "small.gms"), "1.0  20.0", "1.0")); !hasNotice(document, "table q, the first on line 28") {
		t.Errorf("notices %q", document.Notices)
	}
}

func TestGAMSRefusals(t *testing.T) {
	wantRefusals(t, "small.gms", []refusal{
		{"12.50", "12,50", ", line 14: table c: expected a number"},
		{"12.50", "NaN", ", line 14: connection from 2 to 4: the cost is NaN"},
		{"  2  0  1  1", "  2 1 1", ", line 21: table a: row 2 has 2 values for 3 columns"},
		{"  2  0  1  1", "  2  0  1  1  1", ", line 21: table a: row 2 has more values"},
		{"  2  0  1  1", "  2  0  1  7", ", line 21: table a: 2, 5 is 7, but must be 0 or 1"},
		{"  2  0  1  1", "  9  0  1  1", `, line 21: table a: "9" is not in set i`},
		{"  2  0  1  1", "  1  0  1  1", ", line 21: table a: 1, 3 already has a value, on line 20"},
		{"  3  0  1  0", "  3  1  1  0", ", line 22: connection from 3 to 3: a bin cannot feed itself"},
		{"  2  1.0  20.0\n", "", ", line 25: table q has no row for 2"},
		{"/ 1*2 /", "/ 1 /", ", line 28: table q has values for 2"},
		{"3 40", "", ", line 33: parameter bu has no value for 3"},
		{"3 40", "3 -40", ", line 35: bin 3: the capacity cannot be negative"},
		{"5*5", "2*5", ", line 7: 2 is both a source"},
		{"1*5", "5*1", `, line 5: set i: "5*1" is not a range`},
		{"1*5", "1*999999999", ", line 5: set i: the range 1*999999999 has more than"},
		{"1*5", "1*400", ": there are 397 bins, and Millpond takes 300 at most"},
		{"$include xmodel.gms", "bu('5') = 1;", ", line 39: expected a set, a table or a parameter"},
	})
}
