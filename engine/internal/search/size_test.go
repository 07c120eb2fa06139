package search

import (
	"testing"

	"millpond/engine/internal/formulation"
	"millpond/engine/internal/linear"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
	"millpond/instances"
)

func TestSizesBeforePresolveAreThoseOfThePaper(t *testing.T) {
	// Its table 1. The public copy of af-7 rounds a limit of 0.00008 to 0, which bars a raw material from the seven bins.
	for name, want := range map[string][2]int{
		"af-1": {925, 310}, "af-2": {871, 407}, "af-4": {973, 608}, "af-5": {816, 475},
		"af-5-fs": {1266, 475}, "af-6": {1402, 893}, "af-7": {1690 - 7, 912}, "af-7b-fs": {3788, 1024},
	} {
		problem, _ := published(t, "feed/"+name+".dat")
		got, err := formulation.SizeAsWritten(problem, "qq")
		if err != nil || got.Variables != want[0] || got.Constraints != want[1] {
			t.Errorf("%s: %+v and %v, want %v", name, got, err, want)
		}
	}
}

func TestSizesFollowThePapersFormulas(t *testing.T) {
	problem, _ := published(t, "feed/af-1.dat")
	const n, i, m, p, s = 8, 16, 6, 25, 16
	const shares = (s+m)*p + i*m
	for name, want := range map[string]formulation.Size{
		// The paper counts each end of a limit in pq as a row, and so has p·n more.
		"pq":  {Variables: shares, Constraints: p*(n+1) + m + m*p, Terms: i * m * p},
		"pqs": {Variables: shares + p*n, Constraints: p*(n+1) + m + m*p, Terms: i * m * p},
		"qq":  {Variables: shares + (m+p)*(n+1), Constraints: p*(n+1) + m + m*(n+1) + p, Terms: m * p * (n + 1)},
		"qq+": {Variables: shares + (m+p)*(n+1), Constraints: p*(n+1) + m + m*(n+1) + p + m*p, Terms: i * m * p},
	} {
		if got, err := formulation.SizeAsWritten(problem, name); err != nil || got != want {
			t.Errorf("%s: %+v and %v, want %+v", name, got, err, want)
		}
	}
}

func TestAFormulationAsWrittenHasThePublishedOptimum(t *testing.T) {
	problem, best := published(t, "feed/af-1.dat")
	f, err := formulation.AsWritten(problem, "qq")
	if err != nil {
		t.Fatal(err)
	}
	meter := linear.NewMeter(false)
	got := reach(NewPlain(f, NewMethod("slp", f.Program, meter), meter), meter, 10, 1.002*best).Objective
	if got > 1.002*best || got < 0.9999*best {
		t.Errorf("%.8g, best known %.8g", got, best)
	}
}

func TestPresolveNeverEnlarges(t *testing.T) {
	for seed := range int64(5) {
		problem := generated(t, instances.MillSize{Ingredients: 9, Bins: 3, Products: 6, Nutrients: 4}, seed)
		problem.Products[0].Demand = pool.Exactly(0)
		for _, name := range formulations {
			before, err := formulation.SizeAsWritten(problem, name)
			if err != nil {
				t.Fatal(err)
			}
			f, _ := formulation.New(network.New(problem), name)
			if after := f.Size(); after.Variables >= before.Variables || after.Constraints >= before.Constraints || after.Terms >= before.Terms {
				t.Errorf("seed %d, %s: %+v before, and %+v after", seed, name, before, after)
			}
		}
	}
}
