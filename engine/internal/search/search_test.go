package search

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"millpond/engine/internal/bound"
	"millpond/engine/internal/formulation"
	"millpond/engine/internal/linear"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
	"millpond/instances"
)

// published returns a public instance and its best known objective.
func published(t testing.TB, file string) (*pool.Problem, float64) {
	t.Helper()
	if os.Getenv("MILLPOND_DATA") == "" {
		t.Skip("MILLPOND_DATA is not set")
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(os.Getenv("MILLPOND_DATA"), "instances", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	document, err := instances.Read(instances.File{Name: file, Data: read(file)})
	if err != nil {
		t.Fatal(err)
	}
	var best float64
	_, row, _ := strings.Cut(string(read("reference.tsv")), file)
	if _, err := fmt.Sscan(row, &best); err != nil {
		t.Fatal(err)
	}
	return document.Problem, best
}

func generated(t testing.TB, size instances.MillSize, seed int64) *pool.Problem {
	t.Helper()
	problem, err := instances.GenerateMill(size, seed)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func prepare(t testing.TB, problem *pool.Problem, off without) *Iterated {
	t.Helper()
	n, meter := network.New(problem), linear.NewMeter(false)
	f, err := formulation.New(n, "auto")
	if err != nil {
		t.Fatal(err)
	}
	return newIterated(f, bound.NewDiet(n, meter), meter, off)
}

// reach runs starts until one gets to a target, and returns the best plan.
func reach(s Starter, meter *linear.Meter, starts int, target float64) Found {
	best := Found{Objective: math.Inf(1)}
	meter.Interrupt = func() bool { return best.Objective <= target }
	for index := 0; index < starts && !meter.Stopped(); index++ {
		s.Run(1, index, func(found Found) {
			if found.Objective < best.Objective {
				best = found
			}
		})
	}
	meter.Interrupt = nil
	return best
}

var feedMills = []string{"af-1", "af-2", "af-4", "af-5", "af-5-fs", "af-6", "af-7", "af-7b-fs"}

func TestFewStartsComeNearPublishedValues(t *testing.T) {
	margins := map[string]float64{"alfaki/sppA0.gms": 0.002, "alfaki/sppA9.gms": 0.01, "alfaki/sppB5.gms": 0.02}
	for _, name := range feedMills {
		margins["feed/"+name+".dat"] = 0.002
	}
	for file, margin := range margins {
		problem, best := published(t, file)
		s, target := prepare(t, problem, without{}), best+margin*math.Abs(best)
		if got := reach(s, s.meter, 6, target).Objective; got > target {
			t.Errorf("%s: %.8g, best known %.8g", file, got, best)
		}
	}
}

func TestPlainMultistartIsGoodOnTheSmallestMill(t *testing.T) {
	problem, best := published(t, "feed/af-1.dat")
	s := prepare(t, problem, without{})
	if got := reach(plainOf(s), s.meter, 10, 1.002*best).Objective; got > 1.002*best {
		t.Errorf("%.8g, best known %.8g", got, best)
	}
}

func trace(s Starter, index int) (objectives []float64) {
	s.Run(3, index, func(found Found) { objectives = append(objectives, found.Objective) })
	return objectives
}

func TestAStartOwesNothingToThoseBefore(t *testing.T) {
	mill := generated(t, instances.MillSize{Ingredients: 12, Bins: 3, Products: 8, Nutrients: 6}, 1)
	tangled := generated(t, instances.MillSize{Ingredients: 12, Bins: 3, Products: 8, Nutrients: 6}, 2)
	for k := range tangled.Products {
		product := &tangled.Products[k]
		product.Demand, product.Price = pool.AtMost(product.Demand.Most()), 400
	}
	for b := range tangled.Bins {
		tangled.Bins[b].Capacity = pool.AtMost(60)
		tangled.Connections = append(tangled.Connections, pool.Connection{From: network.BinNode(b), To: network.BinNode((b + 1) % 3)})
	}
	for _, problem := range []*pool.Problem{mill, tangled} {
		used := prepare(t, problem, without{})
		// The start before is cut short, as a time limit would.
		calls := 0
		used.meter.Interrupt = func() bool { calls++; return calls > 700 }
		trace(used, 0)
		used.meter.Interrupt = nil
		for index := 1; index < 3; index++ {
			got, want := trace(used, index), trace(prepare(t, problem, without{}), index)
			if len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("start %d reported %v after others, and %v alone", index, got, want)
			}
		}
	}
}

func TestEveryGeneratedMillGetsAPlanFromItsFirstStart(t *testing.T) {
	for seed := range int64(24) {
		size := instances.MillSize{Ingredients: 8 + int(seed), Bins: 1 + int(seed%6), Products: 4 + int(seed%5*5), Nutrients: 4 + int(seed%9)}
		s := prepare(t, generated(t, size, seed), without{})
		if math.IsInf(reach(s, s.meter, 1, math.MaxFloat64).Objective, 1) {
			t.Errorf("%+v, seed %d: no plan", size, seed)
		}
	}
}

func TestResumeIsNeverWorseThanTheEarlierPlan(t *testing.T) {
	problem := generated(t, instances.MillSize{Ingredients: 16, Bins: 4, Products: 12, Nutrients: 7}, 3)
	before := prepare(t, problem, without{})
	earlier := reach(before, before.meter, 1, math.Inf(-1)).Plan
	for i := range problem.Ingredients {
		problem.Ingredients[i].Price *= 1 + 0.1*float64(i%3-1)
	}
	s := prepare(t, problem, without{})
	for _, starter := range []Starter{s, plainOf(s)} {
		var objectives []float64
		starter.Resume(earlier, 1, func(found Found) { objectives = append(objectives, found.Objective) })
		if old := pool.Check(problem, earlier).Objective(); len(objectives) < 2 || objectives[0] != old || slices.Max(objectives) != old {
			t.Errorf("%T: the earlier plan now costs %v, and resuming reported %v", starter, old, objectives)
		}
	}
}

func plainOf(s *Iterated) *Plain {
	f := s.lander.filler.Formulation
	return NewPlain(f, NewMethod("slp", f.Program, s.meter), s.meter)
}
