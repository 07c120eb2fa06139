package bound

import (
	"fmt"
	"math"
	"strings"

	"millpond/engine/internal/network"
	"millpond/lp"
)

// mostReasons is how many impossible products are explained in full.
const mostReasons = 10

// explain adds why a product cannot be made. It lifts each end of each limit in
// turn, and puts back those without which the product could be made, so every
// limit that it names is part of the conflict (Chinneck's deletion filter).
func (b *blender) explain(reasons []string, index int) []string {
	ref := network.ProductNode(index)
	if len(reasons) >= mostReasons {
		return append(reasons, "")
	}
	problem := b.build(index, network.Interval.Widened)
	var named []string
	for k, row := range b.limitRows {
		for side, end := range []*float64{&problem.RowLower[row], &problem.RowUpper[row]} {
			kept := *end
			if math.IsInf(kept, 0) {
				continue
			}
			if *end = math.Inf(2*side - 1); b.solve(problem).Status != lp.Infeasible {
				*end = kept
				named = append(named, b.net.Describe(ref, b.net.Products[index].Limits[k], side == 1))
			}
		}
	}
	why := "the limits on the shares and flows of its inputs cannot add up to a whole"
	if len(named) > 0 {
		why = "no blend that it may use has " + strings.Join(named, " together with ")
	}
	return append(reasons, fmt.Sprintf("The %s cannot be made: %s.", b.net.Title(ref), why))
}

func joinReasons(reasons []string) string {
	if extra := len(reasons) - mostReasons; extra > 0 {
		reasons = append(reasons[:mostReasons], fmt.Sprintf("Nor can %d more products.", extra))
	}
	return strings.Join(reasons, " ")
}
