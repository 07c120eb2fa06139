package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"millpond/engine"
)

func TestCompareOneFile(t *testing.T) {
	r := millpond(t, "", "compare", "haverly1", "--methods", "slp,global", "--formulations", "pq,qq", "--runs", "10", "--best", "-400", "--good", "1%")
	if r.status != exitOK {
		t.Fatalf("%+v", r)
	}
	wantParts(t, r.out, "within 1% of 400.000, the best known, as given: a profit of at least 396.000", "slp in pq", "proved optimal", "Variables solved")
	wantParts(t, r.err, "Left out, because the qq formulation needs fixed demand")
}

func TestCompareSeveralFiles(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	r := millpond(t, "", "compare", "haverly1", "haverly3", "--methods", "slp,global", "--runs", "10", "--best", "-400,", "--json", "--out", folder)
	var all []engine.Comparison
	if err := json.Unmarshal([]byte(r.out), &all); err != nil || len(all) != 2 {
		t.Fatalf("%v: %+v", err, r)
	}
	if !all[0].BestGiven || all[1].BestGiven || math.Abs(*all[1].Best+750) > 0.1 {
		t.Errorf("%+v", all)
	}
	if lines := strings.Split(contentOf(t, filepath.Join(folder, "time-to-good.csv")), "\n"); len(lines) != 4 || !strings.Contains(lines[0], "Problem,slp in q,slp in q low") {
		t.Errorf("%q", lines)
	}
	if plots, _ := filepath.Glob(filepath.Join(folder, "*.svg")); len(plots) != 4 {
		t.Errorf("plots: %q", plots)
	}
}

func TestCompareSparesItsInput(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "results.csv")
	millpond(t, "", "convert", "haverly1", path)
	before, _ := os.ReadFile(path)
	r := millpond(t, "", "compare", path, "--methods", "slp", "--runs", "2", "--out", folder)
	if after, _ := os.ReadFile(path); r.status != exitBad || string(after) != string(before) || r.out == "" {
		t.Errorf("%+v", r)
	}
}

func TestCompareFailures(t *testing.T) {
	for want, args := range map[string]string{
		"one or more files": "", "no such file": "haverly1 nowhere", "--best has 2 values for 1 file": "haverly1 --best 1,2",
		`no method "newton"`: "haverly1 --methods newton", "percentage": "haverly1 --good 0", "one or more names": "haverly1 --formulations ,",
	} {
		if r := millpond(t, "", strings.Fields("compare "+args)...); r.status != exitBad || r.out != "" || !strings.Contains(r.err, want) {
			t.Errorf("compare %s: %+v", args, r)
		}
	}
	if r := millpond(t, "", "compare", "haverly1", "--formulations", "qq"); r.status != exitNoPlan {
		t.Errorf("with nothing to run: %+v", r)
	}
}
