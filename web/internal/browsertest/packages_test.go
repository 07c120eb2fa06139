//go:build !js

package browsertest

import (
	"os"
	"testing"

	"github.com/chromedp/chromedp"
)

// .ci/try-release runs this on a page that Vite has bundled from the npm package.
func TestBundledPageSolves(t *testing.T) {
	if os.Getenv("MILLPOND_BUNDLED") == "" {
		t.Skip("only .ci/try-release makes the page")
	}
	b := newTab(t)
	b.do(chromedp.Navigate(serve(t)))
	for _, way := range []string{"fromSolve", "fromElement"} {
		b.await("window." + way)
		wantObjective(t, readResult(t, []byte(eval[string](b, "JSON.stringify("+way+")"))), oneBinCost)
	}
}

// .ci/try-release runs this on what a fresh clone serves.
func TestServedSiteSolves(t *testing.T) {
	address := os.Getenv("MILLPOND_ADDRESS")
	if address == "" {
		t.Skip("only .ci/try-release serves the site")
	}
	b := newTab(t)
	b.visit(address)
	b.solveOneBin()
}
