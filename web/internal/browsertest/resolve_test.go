//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"testing"

	"millpond/engine/pool"
)

// TestTimeToReplan measures, and so runs only if MILLPOND_TIMING is set, on a
// quiet machine. After three prices of a real mill rise by 5%, it times the
// page from the press of Solve until it shows a plan within 0.2% of the best
// that the whole run finds.
func TestTimeToReplan(t *testing.T) {
	if os.Getenv("MILLPOND_TIMING") == "" {
		t.Skip("MILLPOND_TIMING is unset")
	}
	path := dataFile(t, "instances/feed/af-7.dat")
	mill, b := readFile(path), openPage(t)
	b.open(path)
	b.set("Time limit (s)", "5")
	b.press("Solve")
	last := b.result()
	for round := range 3 {
		list, bought := "", pool.Check(mill, planOf(mill, last)).Purchases
		for range 3 {
			most := 0
			for i := range bought {
				if bought[i] > bought[most] {
					most = i
				}
			}
			ingredient := &mill.Ingredients[most]
			ingredient.Price, bought[most] = ingredient.Price*1.05, 0
			list += fmt.Sprintf("%s\t%v\n", ingredient.Name, ingredient.Price)
		}
		b.press("Paste prices")
		b.await(`document.activeElement.id === "prices"`)
		b.paste(list)
		b.press("Apply prices")
		b.await(`text("#status") === "Out of date"`)
		shown := eval[[][2]float64](b, `(async () => {
			const began = performance.now(), shown = [];
			button("Solve").click();
			do {
				await new Promise((resolve) => setTimeout(resolve, 20));
				if (text("#status") !== "Out of date" && `+hasPlan+`) shown.push([performance.now() - began, number("#objective")]);
			} while (!shown.length || !button("Result JSON"));
			return shown;
		})()`)
		old := pool.Check(mill, planOf(mill, last)).Objective()
		last = b.result()
		for _, at := range shown {
			if at[1] <= *last.Objective*1.002 {
				t.Logf("round %d: the old plan costs %.3f and the new %.3f; within 0.2%% after %.0f ms", round+1, old, *last.Objective, at[0])
				break
			}
		}
		if *last.Objective > old {
			t.Errorf("the new plan costs %g, more than the old one at %g", *last.Objective, old)
		}
	}
}
