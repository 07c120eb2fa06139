//go:build !js

package browsertest

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"millpond/engine"
	"millpond/engine/pool"
	"millpond/instances"
	"millpond/web/internal/figure"
)

// oneBinCost is the optimum of testdata/one-bin.dat, from another solver.
const oneBinCost = 27642.665

// hasPlan is true in the page once it shows a cost.
const hasPlan = `/\d/.test(text("#objective"))`

func wantObjective(t *testing.T, result engine.Result, want float64) {
	t.Helper()
	if result.Objective == nil {
		t.Fatalf("no plan: %+v", result)
	}
	if math.Abs(*result.Objective-want) > 1e-4*math.Abs(want) {
		t.Errorf("the objective is %g, want %g", *result.Objective, want)
	}
}

func planOf(problem *pool.Problem, result engine.Result) (plan pool.Plan) {
	amounts := map[[2]string]float64{}
	for _, flow := range result.Flows {
		amounts[[2]string{flow.From, flow.To}] = flow.Amount
	}
	for _, c := range problem.Connections {
		plan.Flows = append(plan.Flows, amounts[[2]string{problem.NodeName(c.From), problem.NodeName(c.To)}])
	}
	return plan
}

// wantSoundPlan judges a result by its flows.
func wantSoundPlan(t *testing.T, problem *pool.Problem, result engine.Result) {
	t.Helper()
	report := pool.Check(problem, planOf(problem, result))
	if len(report.Faults) > 0 {
		t.Errorf("the plan is unsound: %q", report.Faults)
	}
	wantObjective(t, result, report.Objective())
}

func TestHaverlyWithEitherLPEngine(t *testing.T) {
	for _, from := range []string{"example", "file"} {
		t.Run(from, func(t *testing.T) {
			folder := ""
			if from == "file" {
				folder = dataFile(t, "instances/classic")
			}
			b := openPage(t)
			b.set("Time limit (s)", "")
			b.set("Starts", "40")
			for _, lp := range []string{"gonum", "sparse"} {
				b.set("LP engine", lp)
				for k, profit := range []float64{400, 600, 750} {
					if name := "haverly" + string(rune('1'+k)); folder == "" {
						b.example(name)
					} else {
						b.open(filepath.Join(folder, name+".json"))
						b.press("Solve")
					}
					result := b.result()
					wantObjective(t, result, -profit)
					if result.LP != lp {
						t.Errorf("the LP engine was %s, want %s", result.LP, lp)
					}
					b.expect(".headline", "Total profit")
					if shown := b.text("#objective"); shown != figure.Money(profit) {
						t.Errorf("the page shows %s, want %g", shown, profit)
					}
				}
			}
		})
	}
}

// watchAndStop notes the longest pause of the page's thread over two seconds
// of a search, then presses Stop and times the answer, all in milliseconds.
const watchAndStop = `(async () => {
	const tick = () => new Promise((resolve) => setTimeout(resolve, 4));
	let pause = 0;
	for (let last = performance.now(), end = last + 2000; last < end; last = performance.now()) {
		await tick();
		pause = Math.max(pause, performance.now() - last);
	}
	const pressed = performance.now();
	button("Stop").click();
	while (button("Solve").disabled) await tick();
	const shown = performance.now() - pressed;
	while (!button("Result JSON")) await tick();
	return { pause, shown, final: performance.now() - pressed };
})()`

func TestRealMill(t *testing.T) {
	mill := dataFile(t, "instances/feed/af-7.dat")
	b, address := newTab(t), serve(t)
	requests := chromedp.Events(b.ctx, network.RequestWillBeSent)
	b.visit(address)
	b.open(mill)
	b.expect(".counts", "43 ingredients · 7 bins · 50 products · 14 nutrients")
	b.set("Time limit (s)", "600")

	// Another program can hold up any one try, but a slow page fails them all.
	const tries, limit = 3, 200
	for try := 1; ; try++ {
		b.press("Solve")
		b.await(`text("#status") === "Searching" && /start \d/.test(text(".workers ol")) && document.querySelector("progress").value > 0`)
		b.await(hasPlan + ` && /%/.test(text("#gap")) && document.querySelector("[data-line=best]").getAttribute("d")`)
		times := eval[struct{ Pause, Shown, Final float64 }](b, watchAndStop)
		t.Logf("longest pause %.0f ms; Stop shown after %.0f ms, final result after %.0f ms", times.Pause, times.Shown, times.Final)
		if max(times.Pause, times.Final) < limit {
			break
		}
		if try == tries {
			t.Fatalf("the page took over %d ms in each of %d tries", limit, tries)
		}
	}

	path := b.download("Result JSON")
	result := readResult(t, must(os.ReadFile(path)))
	wantSoundPlan(t, must(instances.Read(instances.File{Name: "af-7.dat", Data: must(os.ReadFile(mill))})).Problem, result)
	b.expect("#objective", figure.Money(*result.Objective))
	b.expect("#status", "Best plan found")
	b.expect(".sheet", "Recipe")
	if python, err := exec.LookPath("python3"); err == nil {
		if output, err := exec.Command(python, dataFile(t, "tools/check.py"), mill, path).CombinedOutput(); err != nil {
			t.Errorf("check.py: %v\n%s", err, output)
		}
	}

	b.run(`fetch("last-request")`)
	for request, err := range requests {
		b.check(err)
		url := request.Request.URL
		if url == address+"last-request" {
			break
		}
		if !strings.HasPrefix(url, address) && !strings.HasPrefix(url, "blob:") && !strings.HasPrefix(url, "data:") {
			t.Errorf("the page asked for %s", url)
		}
	}
}

// recordWorkers lists the page's workers, and lets a test make one fail as a
// crash would: it falls silent, and the page hears an error.
const recordWorkers = `
window.workers = [];
window.Worker = class extends Worker {
	constructor(url) { super(url); workers.push(this); }
	postMessage(message, transfer) {
		this.role = { call: "lead", serve: "search" }[message.type] ?? this.role;
		super.postMessage(message, transfer);
	}
	terminate() { this.role = "ended"; super.terminate(); }
};
window.inRole = (role) => workers.filter((worker) => worker.role === role);
window.crash = (worker) => {
	worker.terminate();
	worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
};
`

func searchMill(t *testing.T) *tab {
	t.Helper()
	b := newTab(t)
	b.inject(recordWorkers)
	b.visit(serve(t))
	b.set("Time limit (s)", "600")
	b.set("Method", "slp") // It proves nothing, so the run goes on.
	b.example("small-mill")
	b.await(hasPlan)
	return b
}

func TestDeadWorkersAreReplaced(t *testing.T) {
	b := searchMill(t)
	before := eval[float64](b, `inRole("search").forEach(crash), Number(text("#objective").replaceAll(",", ""))`)
	b.await(`text(".workers ol").match(/start [\d,]+ \(replaced 1 time\)/g)?.length === 2 && inRole("search").length === 2`)
	b.press("Stop")
	result := b.result()
	wantSoundPlan(t, must(instances.LoadExample("small-mill")), result)
	if *result.Objective > before+0.01 {
		t.Errorf("the best cost rose from %g to %g", before, *result.Objective)
	}
	b.await(`inRole("search").length === 0`)
}

// Here Go itself ends, as it does when it runs out of memory: the first two
// workers to be given work panic on sending their first message.
func TestWorkersWhoseProgramEndsAreReplaced(t *testing.T) {
	b := newTab(t)
	b.inject(`
		let started = 0;
		window.Worker = class extends Worker {
			constructor(url) {
				const fault = "MessagePort.prototype.postMessage = () => { throw new Error('broken'); };";
				const script = new Blob([fault + "importScripts('" + url + "')"], { type: "text/javascript" });
				super([2, 3].includes(++started) ? URL.createObjectURL(script) : url);
			}
		};`)
	b.visit(serve(t))
	b.open("testdata/one-bin.dat")
	b.set("Time limit (s)", "")
	b.set("Starts", "10")
	b.press("Solve")
	wantObjective(t, b.result(), oneBinCost)
	b.expect(".workers ol", "replaced 1 time")
}

func TestPlanOutlivesTheLead(t *testing.T) {
	b := searchMill(t)
	b.run(`crash(inRole("lead")[0])`)
	wantSoundPlan(t, must(instances.LoadExample("small-mill")), b.result())
	b.expect("[role=alert]", "best plan is kept")
	b.await(`inRole("search").length === 0`)

	b.set("Starts", "40")
	b.example("haverly1")
	wantObjective(t, b.result(), -400)
}
