package pool

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// The nutrients of smallMill.
const (
	protein = iota
	calcium
	water
)

// smallMill blends 30 of grain and 10 of meal in a bin, at 17% protein. Feed
// takes 20 of that and 5 of meal as a straight; the other 20 are sold as they are.
//
// So feed is 60% grain and 40% meal: 22.4% protein, 0.28% calcium and 12% water.
func smallMill() (*Problem, Plan) {
	grain, meal, bin := Node{IngredientNode, 0}, Node{IngredientNode, 1}, Node{BinNode, 0}
	feed, plain := Node{ProductNode, 0}, Node{ProductNode, 1}
	return &Problem{
		Nutrients: []Nutrient{{Name: "protein"}, {Name: "calcium"}, {Name: "water", Role: Moisture}},
		Ingredients: []Ingredient{
			{Name: "grain", Price: 100, Content: []float64{8, 0.2, 14}},
			{Name: "meal", Price: 300, StraightPrice: new(400.0), Content: []float64{44, 0.4, 9}},
		},
		Bins: []Bin{{Name: "bin", Limits: make([]Range, 3)}},
		Products: []Product{
			{Name: "feed", Price: 250, Demand: AtMost(100), Limits: make([]Range, 3), DryLimits: make([]Range, 3)},
			{Name: "plain", Demand: Exactly(20)},
		},
		Connections: []Connection{
			{From: grain, To: bin}, {From: meal, To: bin},
			{From: bin, To: feed, Cost: 2}, {From: meal, To: feed}, {From: bin, To: plain},
		},
	}, Plan{Flows: []float64{30, 10, 20, 5, 20}}
}

func wantClose(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantFault(t *testing.T, p *Problem, plan Plan, part string) {
	t.Helper()
	if faults := Check(p, plan).Faults; len(faults) != 1 || !strings.Contains(faults[0], part) {
		t.Errorf("got faults %q, want one with %q", faults, part)
	}
}

func wantSound(t *testing.T, p *Problem, plan Plan) *Report {
	t.Helper()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	report := Check(p, plan)
	if len(report.Faults) > 0 {
		t.Fatalf("got faults %q, want none", report.Faults)
	}
	return report
}

func TestCheckWorksOutThePlan(t *testing.T) {
	p, plan := smallMill()
	report := wantSound(t, p, plan)
	// 30·100 + 10·300 + 20·2 + 5·400, and 25·250.
	wantClose(t, "cost, revenue, objective", []float64{report.Cost, report.Revenue, report.Objective()}, 8040, 6250, 1790)
	wantClose(t, "purchases", report.Purchases, 30, 15)
	bin, feed := report.Bins[0], report.Products[0]
	wantClose(t, "bin's shares", bin.Shares, 0.75, 0.25)
	wantClose(t, "bin's content", bin.Content, 17, 0.25, 12.75)
	wantClose(t, "feed's shares", feed.Shares, 0.6, 0.4)
	wantClose(t, "feed's content", feed.Content, 22.4, 0.28, 12)
	// Feed costs (20·152 + 5·400) / 25.
	wantClose(t, "amounts and unit costs", []float64{bin.Amount, bin.UnitCost, feed.Amount, feed.UnitCost}, 40, 150, 25, 201.6)
}

// Each limit holds at the plan's value and within the tolerance, and breaks just outside, on either side.
func TestEveryLimitBinds(t *testing.T) {
	for _, c := range []struct {
		fault string
		value float64
		set   func(*Problem, Range)
	}{
		{"amount of ingredient meal", 15, func(p *Problem, r Range) { p.Ingredients[1].Stock = r }},
		{"amount of bin bin", 40, func(p *Problem, r Range) { p.Bins[0].Capacity = r }},
		{"amount of product feed", 25, func(p *Problem, r Range) { p.Products[0].Demand = Between(r.Least(), min(r.Most(), 100)) }},
		{"flow from meal to feed", 5, func(p *Problem, r Range) { p.Connections[3].Flow = r }},
		{"share from grain to bin", 0.75, func(p *Problem, r Range) { p.Connections[0].Share = r }},
		{"share from meal to feed", 0.2, func(p *Problem, r Range) { p.Connections[3].Share = r }},
		{"protein in bin", 17, func(p *Problem, r Range) { p.Bins[0].Limits[protein] = r }},
		{"protein in feed", 22.4, func(p *Problem, r Range) { p.Products[0].Limits[protein] = r }},
		{"protein in the dry matter of feed", 22.4 / 0.88, func(p *Problem, r Range) { p.Products[0].DryLimits[protein] = r }},
		{"protein in the dry matter of feed", 22.4 / 0.12, func(p *Problem, r Range) {
			p.Nutrients[water].Role, p.Products[0].DryLimits[protein] = DryMatter, r
		}},
		{"ratio of protein to calcium in feed", 80, func(p *Problem, r Range) { p.Products[0].Ratios = []Ratio{{protein, calcium, r}} }},
		{"share of meal in feed", 0.4, func(p *Problem, r Range) { p.Products[0].Inclusions = []Inclusion{{1, r}} }},
	} {
		t.Run(c.fault, func(t *testing.T) {
			p, plan := smallMill()
			for _, limit := range []Range{Exactly(c.value), AtLeast(c.value * (1 + 5e-7)), AtMost(c.value * (1 - 5e-7))} {
				c.set(p, limit)
				wantSound(t, p, plan)
			}
			for _, limit := range []Range{AtLeast(c.value * (1 + 1e-5)), AtMost(c.value * (1 - 1e-5))} {
				c.set(p, limit)
				wantFault(t, p, plan, c.fault)
			}
		})
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	for _, unit := range []float64{1e-9, 1, 1e9} {
		p, plan := smallMill()
		for k := range plan.Flows {
			plan.Flows[k] *= unit
		}
		p.Products[0].Demand, p.Products[1].Demand = Exactly(25*unit), Exactly(20*unit*(1+5e-7))
		p.Ingredients[0].Content[protein], p.Ingredients[1].Content[protein] = 8/unit, 44/unit
		p.Products[0].Limits[protein] = AtLeast(22.4 / unit * (1 + 5e-7))
		wantSound(t, p, plan)

		p.Products[0].Limits[protein] = AtLeast(22.401 / unit)
		wantFault(t, p, plan, "protein in feed")
		p.Products[0].Limits[protein], p.Products[1].Demand = Range{}, Exactly(20.001*unit)
		wantFault(t, p, plan, "amount of product plain")
	}
}

func TestALimitOfZeroIsJudgedByTheUsualContent(t *testing.T) {
	p, plan := smallMill()
	p.Ingredients[0].Content[calcium], p.Ingredients[1].Content[calcium] = 0, 5000
	p.Bins[0].Limits[calcium] = AtMost(0)
	wantClose(t, "usual contents", p.UsualContents(), 26, 5000, 11.5)
	plan.Flows[0], plan.Flows[1] = 40-2e-5, 2e-5 // half a millionth of meal
	wantSound(t, p, plan)
	plan.Flows[0], plan.Flows[1] = 40-8e-5, 8e-5
	wantFault(t, p, plan, "calcium in bin")
}

func TestRatioHoldsWithoutEitherNutrient(t *testing.T) {
	p, plan := smallMill()
	p.Products[0].Ratios = []Ratio{{protein, calcium, Between(1, 2)}}
	for i := range p.Ingredients {
		p.Ingredients[i].Content[calcium] = 0
	}
	wantFault(t, p, plan, "ratio of protein to calcium")
	for i := range p.Ingredients {
		p.Ingredients[i].Content[protein] = 0
	}
	wantSound(t, p, plan)
}

func TestWhatIsEmptyBreaksNoLimitOnItsRecipe(t *testing.T) {
	p, _ := smallMill()
	p.Bins[0].Limits[protein], p.Connections[0].Share = AtLeast(99), AtLeast(0.5)
	p.Products[1] = Product{
		Name: "plain", Demand: AtMost(20), Limits: []Range{AtLeast(99), {}, {}}, Inclusions: []Inclusion{{0, AtLeast(0.5)}},
	}
	plan := Plan{Flows: []float64{0, 0, 0, 5, 0}}
	if bin := wantSound(t, p, plan).Bins[0]; bin.Amount != 0 || bin.Shares != nil || bin.Content != nil {
		t.Errorf("the empty bin is %+v", bin)
	}
	p.Bins[0].Capacity = AtLeast(1)
	wantFault(t, p, plan, "amount of bin bin")
}

// twoBins has grain enter bin a and meal bin b, which feed each other and a product.
func twoBins() *Problem {
	p, _ := smallMill()
	a, b, feed := Node{BinNode, 0}, Node{BinNode, 1}, Node{ProductNode, 0}
	p.Bins, p.Products = []Bin{{Name: "a"}, {Name: "b"}}, p.Products[:1]
	p.Connections = []Connection{
		{From: Node{IngredientNode, 0}, To: a}, {From: Node{IngredientNode, 1}, To: b},
		{From: a, To: b, Cost: 3}, {From: b, To: a}, {From: a, To: feed}, {From: b, To: feed},
	}
	return p
}

func TestCycle(t *testing.T) {
	// With g the share of grain, 20·ga = 10 + 10·gb and 20·gb = 10·ga, so ga = 2/3 and gb = 1/3.
	// With c the unit cost, 20·ca = 1000 + 10·cb and 20·cb = 3000 + 10·(ca + 3).
	report := wantSound(t, twoBins(), Plan{Flows: []float64{10, 10, 10, 10, 10, 10}})
	wantClose(t, "a", report.Bins[0].Shares, 2.0/3, 1.0/3)
	wantClose(t, "b", report.Bins[1].Shares, 1.0/3, 2.0/3)
	wantClose(t, "protein", []float64{report.Bins[0].Content[protein], report.Products[0].Content[protein]}, 20, 26)
	wantClose(t, "costs", []float64{report.Bins[0].UnitCost, report.Bins[1].UnitCost, report.Cost}, 503.0/3, 706.0/3, 4030)
}

func TestFlowsThatMeanNothing(t *testing.T) {
	for fault, flows := range map[string][]float64{
		"circles among bins":                {0, 0, 7, 7, 0, 0},
		"bin a takes in 10 but gives out 9": {10, 0, 0, 0, 9, 0},
		"bin b takes in 0 but gives out 1":  {0, 0, 0, 0, 0, 1},
		"bin a takes in 0 but gives out 4":  {0, 6, 4, 0, 0, 10},
		"2 flows for 6 connections":         {1, 1},
		"from grain to a is -1":             {-1, 0, 0, 0, -1, 0},
		"from grain to a is NaN":            {math.NaN(), 0, 0, 0, 0, 0},
		"from grain to a is +Inf":           {math.Inf(1), 0, 0, 0, math.Inf(1), 0},
	} {
		wantFault(t, twoBins(), Plan{Flows: flows}, fault)
	}
}
