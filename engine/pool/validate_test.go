package pool

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"
)

func TestValidateNamesEachDefect(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		path, message string
		spoil         func(*Problem)
	}{
		{"Ingredients", "no ingredients", func(p *Problem) { p.Ingredients, p.Connections = nil, nil }},
		{"Products", "no products", func(p *Problem) { p.Products, p.Connections = nil, nil }},
		{"Nutrients[1].Name", "nutrient protein: the name is already used", func(p *Problem) { p.Nutrients[1].Name = "protein" }},
		{"Nutrients[0].Role", "role is unknown", func(p *Problem) { p.Nutrients[0].Role = 7 }},
		{"Nutrients[2].Role", "only one nutrient", func(p *Problem) { p.Nutrients[0].Role = DryMatter }},
		{"Ingredients[1].Name", "ingredient number 2: it has no name", func(p *Problem) { p.Ingredients[1].Name = " " }},
		{"Ingredients[0].Price", "grain: the price is NaN", func(p *Problem) { p.Ingredients[0].Price = nan }},
		{"Ingredients[1].StraightPrice", "meal: the price as a straight is +Inf", func(p *Problem) { p.Ingredients[1].StraightPrice = &inf }},
		{"Ingredients[0].Stock", "cannot be negative", func(p *Problem) { p.Ingredients[0].Stock = AtMost(-1) }},
		{"Ingredients[0].Content", "1 contents for 3", func(p *Problem) { p.Ingredients[0].Content = []float64{1} }},
		{"Ingredients[0].Content[1]", "calcium is 1e+300", func(p *Problem) { p.Ingredients[0].Content[1] = 1e300 }},
		{"Ingredients[0].Content[2]", "must be a percentage", func(p *Problem) { p.Ingredients[0].Content[2] = 140 }},
		{"Bins[0].Name", "used by an earlier ingredient", func(p *Problem) { p.Bins[0].Name = "meal" }},
		{"Bins[0].Capacity", "least of 5, above its most of 4", func(p *Problem) { p.Bins[0].Capacity = Between(5, 4) }},
		{"Bins[0].Limits", "1 limits for 3", func(p *Problem) { p.Bins[0].Limits = []Range{{}} }},
		{"Products[0].Price", "selling price is NaN", func(p *Problem) { p.Products[0].Price = nan }},
		{"Products[0].Demand", "needs an amount to make", func(p *Problem) { p.Products[0].Demand = AtLeast(1) }},
		{"Products[0].Demand", "cannot be negative", func(p *Problem) { p.Products[0].Demand = Exactly(-1) }},
		{"Products[0].Limits[1]", "feed: calcium has a least of +Inf", func(p *Problem) { p.Products[0].Limits[1] = AtLeast(inf) }},
		{"Products[0].Limits[1]", "feed: calcium has a most of NaN", func(p *Problem) { p.Products[0].Limits[1] = AtMost(nan) }},
		{"Products[0].DryLimits[0]", "needs a nutrient marked", func(p *Problem) {
			p.Nutrients[water].Role, p.Products[0].DryLimits[0] = Ordinary, AtMost(1)
		}},
		{"Products[0].Ratios[0]", "does not exist", func(p *Problem) { p.Products[0].Ratios = []Ratio{{0, 3, Range{}}} }},
		{"Products[0].Ratios[0]", "protein to calcium has a least of 2", func(p *Problem) { p.Products[0].Ratios = []Ratio{{0, 1, Between(2, 1)}} }},
		{"Products[0].Ratios[0]", "calcium is negative in meal", func(p *Problem) {
			p.Ingredients[1].Content[1], p.Products[0].Ratios = -1, []Ratio{{0, 1, AtMost(1)}}
		}},
		{"Products[0].Inclusions[0]", "does not exist", func(p *Problem) { p.Products[0].Inclusions = []Inclusion{{-1, Range{}}} }},
		{"Products[0].Inclusions[0]", "share of meal cannot be negative", func(p *Problem) { p.Products[0].Inclusions = []Inclusion{{1, AtLeast(-1)}} }},
		{"Connections[0]", "one of its ends", func(p *Problem) { p.Connections[0].To.Index = 1 }},
		{"Connections[0]", "one of its ends", func(p *Problem) { p.Connections[0].To.Kind = 3 }},
		{"Connections[0]", "cannot leave a product", func(p *Problem) { p.Connections[0].From.Kind = ProductNode }},
		{"Connections[0]", "cannot feed itself", func(p *Problem) { p.Connections[0].From.Kind = BinNode }},
		{"Connections[1]", "grain to bin: it is listed twice", func(p *Problem) { p.Connections[1] = p.Connections[0] }},
		{"Connections[0].Cost", "the cost is NaN", func(p *Problem) { p.Connections[0].Cost = nan }},
		{"Connections[0].Flow", "cannot be negative", func(p *Problem) { p.Connections[0].Flow = AtMost(-1) }},
		{"Connections[0].Share", "least of 0.6", func(p *Problem) { p.Connections[0].Share = Between(0.6, 0.5) }},
		{"Connections[2].Cost", "profit could be endless", func(p *Problem) { *p = *twoBins(); p.Connections[2].Cost = -1 }},
	} {
		p, _ := smallMill()
		c.spoil(p)
		var defects Defects
		if !errors.As(p.Validate(), &defects) || len(defects) != 1 || defects[0].Path != c.path || !strings.Contains(defects.Error(), c.message) {
			t.Errorf("got %#v, want %s: %s", defects, c.path, c.message)
		}
	}
}

func TestValidateAcceptsWhatRealMillsHave(t *testing.T) {
	p, _ := smallMill()
	p.Nutrients[calcium].Name = "meal"
	p.Ingredients[0].Price, p.Ingredients[0].Content[protein] = -5, -1
	p.Products[1].Demand, p.Connections[0].Share = Exactly(0), Between(0, 90)
	if err := p.Validate(); err != nil {
		t.Error(err)
	}
}

func TestRangeAsWordsAndJSON(t *testing.T) {
	for _, c := range []struct {
		r           Range
		words, json string
	}{
		{Between(math.Inf(-1), math.Inf(1)), "no limit", "[null,null]"},
		{AtLeast(0), "at least 0", "[0,null]"},
		{AtMost(2.5), "at most 2.5", "[null,2.5]"},
		{Exactly(3), "exactly 3", "[3,3]"},
		{Between(-1, 4), "-1 to 4", "[-1,4]"},
	} {
		data, _ := json.Marshal(c.r)
		back := Exactly(9)
		if err := json.Unmarshal(data, &back); err != nil || back != c.r || string(data) != c.json || c.r.String() != c.words {
			t.Errorf("%s: written as %s, read as %v, %v", c.words, data, back, err)
		}
	}
}
