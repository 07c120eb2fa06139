package pool_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"millpond/engine/pool"
	"millpond/instances"
)

// judge has check.py give the objective and the number of faults of each plan on standard input.
const judge = `
import functools, json, sys
sys.path.insert(0, sys.argv[1])
import check
read = functools.cache(check.read)
verdicts = [check.check(read(t["Path"]), t["Flows"]) for t in json.load(sys.stdin)]
json.dump([[total, len(faults)] for total, faults in verdicts], sys.stdout)
`

type trial struct {
	Path   string
	Flows  []map[string]any
	report *pool.Report
}

// Random flows on a real mill always break something, so the two checks must
// also agree on how many limits are broken. This tests the readers as well.
func TestCheckAgreesWithIndependentChecker(t *testing.T) {
	folder := os.Getenv("MILLPOND_DATA")
	python, err := exec.LookPath("python3")
	if folder == "" || err != nil {
		t.Skip("needs MILLPOND_DATA and python3")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "instances", "*", "*"))
	random := rand.New(rand.NewPCG(1, 1))
	var trials []trial
	for _, path := range paths {
		trials = append(trials, randomTrials(t, random, path)...)
	}
	input, err := json.Marshal(trials)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), python, "-B", "-c", judge, filepath.Join(folder, "tools"))
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	var verdicts [][2]float64
	if err != nil || json.Unmarshal(output, &verdicts) != nil || len(verdicts) != len(trials) {
		t.Fatalf("check.py: %v", err)
	}
	sound := 0
	for k, trial := range trials {
		objective, faults := verdicts[k][0], int(verdicts[k][1])
		if len(trial.report.Faults) != faults || math.Abs(trial.report.Objective()-objective) > 1e-9*max(1, math.Abs(objective)) {
			t.Errorf("%s: objective %v with %d faults, but check.py has %v with %d",
				trial.Path, trial.report.Objective(), len(trial.report.Faults), objective, faults)
		}
		if faults == 0 && len(trial.Flows) > 0 {
			sound++
		}
	}
	t.Logf("%d files, %d plans, %d of them sound", len(paths), len(trials), sound)
	if sound < 20 || len(trials)-sound < 20 {
		t.Error("one of the verdicts is too rare to be tested")
	}
}

func randomTrials(t *testing.T, random *rand.Rand, path string) []trial {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	document, err := instances.Read(instances.File{Name: path, Data: data})
	if err != nil {
		t.Fatal(err)
	}
	p := document.Problem
	trials := make([]trial, min(25, 2+500/len(p.Connections)))
	for k := range trials {
		plan := randomPlan(random, p)
		trials[k] = trial{Path: path, Flows: []map[string]any{}, report: pool.Check(p, plan)}
		for at, c := range p.Connections {
			if plan.Flows[at] > 0 {
				trials[k].Flows = append(trials[k].Flows, map[string]any{"from": p.NodeName(c.From), "to": p.NodeName(c.To), "amount": plan.Flows[at]})
			}
		}
	}
	return trials
}

// randomPlan buys random amounts, and lets each bin split what it gets in random parts.
func randomPlan(random *rand.Rand, p *pool.Problem) pool.Plan {
	flows, parts, sums := make([]float64, len(p.Connections)), make([]float64, len(p.Connections)), make([]float64, len(p.Bins))
	density, size := random.Float64(), math.Pow10(random.IntN(3))
	for k, c := range p.Connections {
		if c.From.Kind == pool.BinNode {
			parts[k] = 0.1 + random.Float64()
			sums[c.From.Index] += parts[k]
		} else if random.Float64() < density {
			flows[k] = size * (0.1 + random.Float64())
		}
	}
	// Repeating this balances cycles too.
	for range 200 {
		amounts := make([]float64, len(p.Bins))
		for k, c := range p.Connections {
			if c.To.Kind == pool.BinNode {
				amounts[c.To.Index] += flows[k]
			}
		}
		for k, c := range p.Connections {
			if c.From.Kind == pool.BinNode {
				flows[k] = amounts[c.From.Index] * parts[k] / sums[c.From.Index]
			}
		}
	}
	return pool.Plan{Flows: flows}
}
