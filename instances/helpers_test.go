package instances

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"millpond/engine/pool"
)

// samples has a small file of each format.
var samples = []string{"small.dat", "small.gms", "network.json", "version-1.json"}

func contentOf(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	// A checkout may have changed the line ends.
	if strings.HasPrefix(path, "testdata") {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}
	return string(data)
}

func sample(t testing.TB, name string) string {
	t.Helper()
	return contentOf(t, filepath.Join("testdata", name))
}

// published lists the public instances that match a pattern, or skips the test.
func published(t testing.TB, pattern string) []string {
	t.Helper()
	folder := os.Getenv("MILLPOND_DATA")
	if folder == "" {
		t.Skip("MILLPOND_DATA is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "instances", pattern))
	if len(paths) == 0 {
		t.Fatalf("%s has no instances/%s", folder, pattern)
	}
	return paths
}

func readText(text string) (*Document, error) { return Read(File{Name: "mill", Data: []byte(text)}) }

func mustRead(t testing.TB, text string) *Document {
	t.Helper()
	document, err := readText(text)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// edit replaces the first of each old text by the new one that follows it.
func edit(t testing.TB, text string, changes ...string) string {
	t.Helper()
	for k := 0; k < len(changes); k += 2 {
		if !strings.Contains(text, changes[k]) {
			t.Fatalf("the text has no %q", changes[k])
		}
		text = strings.Replace(text, changes[k], changes[k+1], 1)
	}
	return text
}

// tidy drops the lists of limits that limit nothing, which mean the same as none.
func tidy(p *pool.Problem) *pool.Problem {
	drop := func(limits *[]pool.Range) {
		for _, limit := range *limits {
			if limit != (pool.Range{}) {
				return
			}
		}
		*limits = nil
	}
	for b := range p.Bins {
		drop(&p.Bins[b].Limits)
	}
	for k := range p.Products {
		drop(&p.Products[k].Limits)
		drop(&p.Products[k].DryLimits)
	}
	for i := range p.Ingredients {
		if len(p.Ingredients[i].Content) == 0 {
			p.Ingredients[i].Content = nil
		}
	}
	if len(p.Connections) == 0 {
		p.Connections = nil
	}
	return p
}

func wantSame(t testing.TB, got, want *pool.Problem) {
	t.Helper()
	if !reflect.DeepEqual(tidy(got), tidy(want)) {
		t.Fatalf("got\n%.2000v\nwant\n%.2000v", *got, *want)
	}
}

func wantRoundTrip(t testing.TB, problem *pool.Problem) {
	t.Helper()
	data, err := Write(problem, "json")
	if err != nil {
		t.Fatal(err)
	}
	wantSame(t, mustRead(t, string(data)).Problem, problem)
}

// refusal is an edit of a sample, and the start of the error that it must bring.
type refusal struct{ old, new, want string }

func wantRefusals(t *testing.T, name string, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, err := readText(edit(t, sample(t, name), r.old, r.new))
		if err == nil || !strings.HasPrefix(err.Error(), "mill"+r.want) {
			t.Errorf("%q as %q:\n got %v\nwant mill%s", r.old, r.new, err, r.want)
		}
	}
}

func hasNotice(document *Document, part string) bool {
	return strings.Contains(strings.Join(document.Notices, "\n"), part)
}

func ingredient(k int) pool.Node { return pool.Node{Kind: pool.IngredientNode, Index: k} }
func bin(k int) pool.Node        { return pool.Node{Kind: pool.BinNode, Index: k} }
func product(k int) pool.Node    { return pool.Node{Kind: pool.ProductNode, Index: k} }
