package pool_test

import (
	"fmt"
	"log"

	"millpond/engine/pool"
)

// Maize and soya go through one bin into chick feed.
func ExampleCheck() {
	maize, soya := pool.Node{Kind: pool.IngredientNode, Index: 0}, pool.Node{Kind: pool.IngredientNode, Index: 1}
	bin, chick := pool.Node{Kind: pool.BinNode}, pool.Node{Kind: pool.ProductNode}
	problem := &pool.Problem{
		Nutrients: []pool.Nutrient{{Name: "Protein", Unit: "%"}},
		Ingredients: []pool.Ingredient{
			{Name: "Maize", Price: 190, Content: []float64{8}},
			{Name: "Soya", Price: 410, Content: []float64{48}},
		},
		Bins:        []pool.Bin{{Name: "North"}},
		Products:    []pool.Product{{Name: "Chick", Demand: pool.Exactly(20), Limits: []pool.Range{pool.AtLeast(18)}}},
		Connections: []pool.Connection{{From: maize, To: bin}, {From: soya, To: bin}, {From: bin, To: chick}},
	}
	if err := problem.Validate(); err != nil {
		log.Fatal(err)
	}
	for _, tonnes := range []float64{5, 4} {
		report := pool.Check(problem, pool.Plan{Flows: []float64{20 - tonnes, tonnes, 20}})
		fmt.Printf("cost %.0f, protein %.0f%%, faults: %d\n", report.Cost, report.Products[0].Content[0], len(report.Faults))
	}
	// Output:
	// cost 4900, protein 18%, faults: 0
	// cost 4680, protein 16%, faults: 1
}
