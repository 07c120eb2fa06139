package engine_test

import (
	"context"
	"fmt"
	"log"

	"millpond/engine"
	"millpond/engine/pool"
	"millpond/instances"
)

func ExampleSolve() {
	problem, err := instances.LoadExample("haverly1")
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Solve(context.Background(), problem, engine.Options{Starts: 20}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, with a profit of %.0f\n", result.Status, -*result.Objective)
	// Output: optimal, with a profit of 400
}

// A run may be stopped at any time, here at its first plan, and keeps what it has.
func ExampleSolve_stop() {
	problem, err := instances.LoadExample("small-mill")
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	result, err := engine.Solve(ctx, problem, engine.Options{Starts: 1000}, func(news engine.Progress) {
		if news.Improved {
			stop()
		}
	})
	stop()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(pool.Check(problem, *result.Plan).Faults), "faults")
	// Output: 0 faults
}

// chickFeed is 20 tonnes from maize (8% protein) and soya (48%), with a least of protein.
func chickFeed(protein int) *pool.Problem {
	mill, err := instances.Read(instances.File{Data: fmt.Appendf(nil, `Ingredient,Price,Protein
Maize,190,8
Soya,410,48

Product,Tonnes,Protein min
Chick,20,%d`, protein)})
	if err != nil {
		log.Fatal(err)
	}
	return mill.Problem
}

// When prices move, the search sets out from the last plan.
func ExampleSolve_newPrices() {
	problem := chickFeed(18)
	before, err := engine.Solve(context.Background(), problem, engine.Options{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	today, err := instances.ApplyPrices(problem, instances.File{Data: []byte("Ingredient,Price\nSoya,450")})
	if err != nil {
		log.Fatal(err)
	}
	after, err := engine.Solve(context.Background(), today.Problem, engine.Options{From: before.Flows}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("from %.0f to %.0f\n", *before.Objective, *after.Objective)
	// Output: from 4900 to 5100
}

// A point of protein takes half a tonne of soya in place of maize, at 220 more a tonne.
func ExampleExplain() {
	problem := chickFeed(18)
	result, err := engine.Solve(context.Background(), problem, engine.Options{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := engine.Explain(context.Background(), problem, *result.Plan)
	if err != nil {
		log.Fatal(err)
	}
	for _, limit := range explanation.Limits {
		if limit.Kind == "nutrient" {
			fmt.Printf("%s: %.0f a point\n", limit.Text, limit.Saving)
		}
	}
	// Output: Protein in Chick at least 18: 110 a point
}

// No blend has more protein than soya.
func ExampleDiagnose() {
	diagnosis, err := engine.Diagnose(context.Background(), chickFeed(50))
	if err != nil {
		log.Fatal(err)
	}
	change := diagnosis.Relaxations[0].Changes[0]
	fmt.Printf("%s: lower %s to %.0f\n", diagnosis.Cause, change.Subject, change.To)
	// Output: recipe: lower Protein in Chick to 48
}
