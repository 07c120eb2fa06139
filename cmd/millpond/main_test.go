package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"millpond/engine"
)

const (
	cases        = "../../instances/testdata/cases/"
	everyFeature = "../../instances/testdata/version-1.json"
)

type run struct {
	status   int
	out, err string
}

func millpond(t *testing.T, input string, args ...string) run {
	t.Helper()
	var out, err strings.Builder
	status := console{in: strings.NewReader(input), out: &out, err: &err}.run(t.Context(), args)
	return run{status, out.String(), err.String()}
}

func (r run) result(t *testing.T) (result engine.Result) {
	t.Helper()
	if err := json.Unmarshal([]byte(r.out), &result); err != nil {
		t.Fatalf("%v: %+v", err, r)
	}
	return result
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestCases(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(contentOf(t, cases+"expected.tsv")), "\n")[1:]
	if files, _ := filepath.Glob(cases + "*.dat"); len(files) != len(rows) {
		t.Fatalf("%d files for %d rows", len(files), len(rows))
	}
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		file, outcome, names := cells[0], cells[1], strings.Fields(cells[3])
		t.Run(file, func(t *testing.T) {
			r := millpond(t, "", "solve", cases+file, "--starts", "30", "--json")
			if want := map[string]int{"plan": exitOK, "no plan": exitNoPlan, "bad file": exitBad}[outcome]; r.status != want {
				t.Fatalf("want %s, got %+v", outcome, r)
			}
			switch outcome {
			case "plan":
				want, _ := strconv.ParseFloat(cells[2], 64)
				if got := *r.result(t).Objective; !(math.Abs(got-want) <= 1e-5*want) {
					t.Errorf("objective %v, want %v", got, want)
				}
			case "no plan":
				if result := r.result(t); result.Reason == "" || result.Objective != nil {
					t.Errorf("got %+v", result)
				}
				wantParts(t, r.result(t).Reason, names...)
			default:
				wantParts(t, r.err, append(names, file+", line ")...)
			}
		})
	}
}

func TestFlagsOnEitherSideOfAnExample(t *testing.T) {
	for name, want := range map[string]float64{"haverly1": -400, "haverly2": -600, "haverly3": -750} {
		result := millpond(t, "", "solve", "--json", "--lp=sparse", name, "--starts", "30", "-seed", "7", "--method", "slp").result(t)
		if math.Abs(*result.Objective-want) > 1e-3 || result.Seed != 7 || result.LP != "sparse" || result.Method != "slp" {
			t.Errorf("%s: got %+v", name, result)
		}
	}
}

func TestTargetEndsTheRun(t *testing.T) {
	result := millpond(t, "", "solve", cases+"two-bins.dat", "--target", "1e9", "--time", "1h", "--json").result(t)
	if result.Objective == nil || result.Seed != 1 {
		t.Errorf("got %+v", result)
	}
}

func TestBadCalls(t *testing.T) {
	for call, want := range map[string]string{
		"":                                 "Usage:",
		"mix":                              `no command "mix"`,
		"solve":                            "takes a file",
		"solve haverly1 haverly2":          "haverly1: ",
		"solve nowhere.dat":                "nowhere.dat: there is no such file",
		"solve -- --json":                  "--json: there is no such file",
		"solve .":                          ".: ",
		"solve -":                          "standard input: the file is empty",
		"solve haverly1 --quick":           "--quick",
		"solve haverly1 --time":            "needs an argument: --time",
		"solve haverly1 --time 0":          "above zero",
		"solve haverly1 --starts 0":        "at least 1",
		"solve haverly1 --target NaN":      "give a number",
		"solve haverly1 --seed 1.5":        "whole number",
		"solve haverly1 --method x":        `no method "x"`,
		"solve haverly1 --formulation x":   `no formulation "x"`,
		"solve haverly1 --lp x":            `no LP engine "x"`,
		"convert haverly1":                 "a file to write",
		"convert haverly1 out.mps":         "must end in .json, .dat, .csv or .xlsx",
		"convert haverly1 out.dat":         "out.dat: AMPL data cannot hold selling prices",
		"solve haverly1 --plan out.pdf":    "must end in .xlsx or .csv",
		"solve haverly1 --plan no/out.csv": "no/out.csv: ",
		"solve haverly1 --prices none.csv": "none.csv: ",
		"template":                         "a file to write",
		"convert haverly1 no/out.json":     "no/out.json: ",
		"examples all":                     "no arguments",
	} {
		if r := millpond(t, "", strings.Fields(call)...); r.status != exitBad || r.out != "" || !strings.Contains(r.err, want) {
			t.Errorf("millpond %s: got %+v, want %q", call, r, want)
		}
	}
}

func TestHelpExamplesAndVersion(t *testing.T) {
	for call, want := range map[string]string{"help": "--target X", "solve x --help": "--target X", "examples": "small-mill", "version": "millpond "} {
		if r := millpond(t, "", strings.Fields(call)...); r.status != exitOK || r.err != "" || !strings.Contains(r.out, want) {
			t.Errorf("millpond %s: got %+v, want %q", call, r, want)
		}
	}
}

func TestConvert(t *testing.T) {
	out := filepath.Join(t.TempDir(), "mill.json")
	r := millpond(t, "", "convert", cases+"no-bins.dat", out)
	wantParts(t, r.err, "no-bins: 8 ingredients, 0 bins, 4 products, 3 nutrients\n", "Notice: No bin or product may use maize")
	saved := contentOf(t, out)
	if r := millpond(t, "", "convert", cases+"no-price.dat", out); r.status != exitBad || contentOf(t, out) != saved {
		t.Errorf("a bad file must leave the old one as it was: %+v", r)
	}
	wantParts(t, millpond(t, saved, "solve", "-").out, "Cost 33,320.65, proved optimal.")
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	text := strings.NewReplacer("North", `\u001b[2J`, "Every feature", `\u009b2J`, "€", `\u0007`).Replace(contentOf(t, everyFeature))
	for _, text := range []string{text, strings.Replace(text, `"most": 60`, `"most": -60`, 1)} {
		r := millpond(t, text, "solve", "-", "--starts", "5")
		if all := r.out + r.err; strings.ContainsAny(all, "\x1b\u009b\a") || !strings.Contains(all, "\ufffd[2J") {
			t.Errorf("got %q", all)
		}
	}
}

// interrupter presses Ctrl-C once the progress line shows a plan.
type interrupter struct {
	strings.Builder
	press context.CancelFunc
}

func (w *interrupter) WriteString(text string) (int, error) {
	if strings.Contains(text, "  cost ") {
		w.press()
	}
	return w.Builder.WriteString(text)
}

func TestInterruptKeepsThePlan(t *testing.T) {
	ctx, press := context.WithCancel(t.Context())
	defer press()
	var out strings.Builder
	terminal := &interrupter{press: press}
	if status := (console{out: &out, err: terminal, live: true}).run(ctx, []string{"solve", "small-mill", "--time", "1h"}); status != exitOK {
		t.Errorf("exit status %d", status)
	}
	wantParts(t, terminal.String(), "20 ingredients", "\r[")
	wantParts(t, out.String(), "PURCHASES", "the best found")
}
