package engine_test

import (
	"fmt"
	"testing"
	"time"

	"millpond/engine"
	"millpond/engine/internal/formulation"
	"millpond/engine/internal/network"
	"millpond/instances"
)

// BenchmarkGonum times a descent on each LP engine as mills grow. It sets the
// size up to which "auto" chooses gonum's.
func BenchmarkGonum(b *testing.B) {
	for _, size := range [][4]int{{3, 1, 1, 1}, {4, 1, 2, 2}, {5, 1, 4, 3}, {6, 2, 4, 3}, {8, 2, 6, 4}} {
		problem, err := instances.GenerateMill(instances.MillSize{Ingredients: size[0], Bins: size[1], Products: size[2], Nutrients: size[3]}, 1)
		if err != nil {
			b.Fatal(err)
		}
		f, err := formulation.New(network.New(problem), "auto")
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint("size", len(f.Program.Rows)+len(f.Program.Variables)), func(b *testing.B) {
			seconds := map[string]float64{}
			for seed := int64(0); b.Loop(); seed++ {
				for _, lp := range []string{"gonum", "sparse"} {
					result, err := engine.Solve(b.Context(), problem, engine.Options{Method: "slp", LP: lp, Starts: 1, Seed: seed, Time: time.Minute}, nil)
					if err != nil {
						b.Fatal(err)
					}
					seconds[lp] += result.Seconds
				}
			}
			b.ReportMetric(1000*seconds["gonum"]/float64(b.N), "gonum-ms")
			b.ReportMetric(seconds["gonum"]/seconds["sparse"], "×sparse")
		})
	}
}
