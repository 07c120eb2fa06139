//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func solveFile(t *testing.T, path string) *tab {
	t.Helper()
	b := openPage(t)
	b.open(path)
	b.set("Time limit (s)", "")
	b.set("Starts", "10")
	b.press("Solve")
	b.await(`button("Result JSON")`)
	return b
}

func TestMistakesKeepTheWork(t *testing.T) {
	b := solveFile(t, "testdata/one-bin.dat")
	b.upload("testdata/min-above-max.dat")
	b.await(`text("[role=alert]")`)
	for _, word := range []string{"min-above-max.dat", "chick", "protein"} {
		b.expect("[role=alert]", word)
	}
	b.press("Dismiss")
	b.await(`!document.querySelector("[role=alert]")`)

	b.set("Time limit (s)", "-3")
	b.press("Solve")
	b.await(`text("[role=alert]").includes("Time limit (s) must be")`)

	b.expect("h1", "one-bin.dat")
	wantObjective(t, b.result(), oneBinCost)
}

func TestNoPlanGivesTheReason(t *testing.T) {
	b := solveFile(t, "testdata/out-of-reach.dat")
	b.expect("#status", "No plan")
	b.expect(".reason", "sow")
	if result := b.result(); result.Objective != nil || result.Reason == "" {
		t.Errorf("the result is %+v, want a reason and no plan", result)
	}
}

func TestDroppedFileOpens(t *testing.T) {
	b := openPage(t)
	b.run(fmt.Sprintf(`
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], "dropped.dat"));
		window.taken = !document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));`,
		must(os.ReadFile("testdata/one-bin.dat"))))
	b.await(`taken && text("h1") === "dropped.dat"`)
	b.expect(".counts", "8 ingredients · 1 bin · 4 products · 3 nutrients")
}

func TestNamesStayText(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)>`
	network := strings.ReplaceAll(`{
		"components": [{"name": "I@", "lower": 0, "upper": 9, "price": 1, "quality": {"N@": 1}}],
		"products": [{"name": "P@", "lower": 0, "upper": 5, "price": 3, "quality_lower": null, "quality_upper": {"N@": 2}}],
		"pool_size": {"B@": 9},
		"component_to_pool_fraction": [{"component": "I@", "pool": "B@", "fraction": 1}],
		"pool_to_product_bound": [{"pool": "B@", "product": "P@", "bound": 9}],
		"component_to_product_bound": []}`, "@", markup)
	path := filepath.Join(t.TempDir(), markup+".json")
	if err := os.WriteFile(path, []byte(network), 0o600); err != nil {
		t.Fatal(err)
	}
	b := solveFile(t, path)
	b.expect("#objective", "10.00")
	b.run(`dispatchEvent(new Event("beforeprint"))`)
	for tab, initial := range map[string]string{"Products": "P", "Bins": "B", "Ingredients": "I"} {
		b.press(tab)
		b.await(fmt.Sprintf(`text(".explorer h2") === %q`, initial+markup))
		b.expect(".explorer", "N"+markup)
		b.expect("#paper", initial+markup)
		if eval[bool](b, `document.querySelector("img") !== null`) {
			t.Errorf("a name became an element under %s", tab)
		}
	}
}

func TestKeyboardAndPhone(t *testing.T) {
	b := openPage(t)
	b.do(chromedp.EmulateViewport(390, 800))
	b.set("Time limit (s)", "600")
	b.set("Method", "slp") // It proves nothing, so the run goes on.
	b.example("small-mill")
	b.await(hasPlan)
	b.run(`button("Stop").focus()`)
	b.do(chromedp.KeyEvent(kb.Enter))
	b.await(`button("Result JSON") && document.activeElement === button("Solve")`)

	b.run(`button("Products").focus()`)
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.await(`text(".list caption") === "Bins"`)
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.ArrowDown))
	b.await(`text(".sheet h2") === text(".list tbody tr:nth-child(2) th")`)

	b.press("Advanced")
	b.await(`field("Seed").checkVisibility()`)
	if width := eval[int](b, `document.documentElement.scrollWidth`); width > 390 {
		t.Errorf("the page is %d pixels wide on a screen of 390", width)
	}
}
