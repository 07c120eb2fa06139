package study

import (
	"math"
	"slices"

	"millpond/engine"
)

// measures are the columns of the paper's tables.
var measures = []struct {
	name string
	column
	of func(engine.Entry) engine.Estimate
}{
	{"time", column{"Time a run (s)", means}, func(e engine.Entry) engine.Estimate { return e.Seconds }},
	{"iterations", column{"Iterations", means}, func(e engine.Entry) engine.Estimate { return e.Iterations }},
	{"feasible", column{"Feasible (%)", shares}, func(e engine.Entry) engine.Estimate { return e.Feasible }},
	{"good", column{"Good (%)", shares}, func(e engine.Entry) engine.Estimate { return e.Good }},
	{"time-to-good", column{"Time to Good (s)", means}, func(e engine.Entry) engine.Estimate { return e.SecondsToGood }},
	{"speed-up", column{"Speed-up", means}, func(e engine.Entry) engine.Estimate { return e.SpeedUp }},
}

// Tables returns the tables that have something to say. For several problems
// each measure has its own, with a row for each problem, as in the paper.
func Tables(cases []Case) []Table {
	tables := []Table{results(cases)}
	if len(cases) > 1 {
		tables = byProblem(cases)
	}
	tables = append(tables, globals(cases), optima(cases), sizes(cases))
	return slices.DeleteFunc(tables, func(t Table) bool { return len(t.rows) == 0 || len(t.columns) < 2 })
}

// stacked fills a table with each case's rows, under its name if there are several.
func stacked(t Table, cases []Case, fill func(c Case, add func(...cell))) Table {
	if len(cases) > 1 {
		t.columns = append([]column{{title: "Problem"}}, t.columns...)
	}
	for _, c := range cases {
		fill(c, func(cells ...cell) {
			if len(cases) > 1 {
				cells = append([]cell{words(c.Problem)}, cells...)
			}
			t.add(cells...)
		})
	}
	return t
}

func results(cases []Case) Table {
	t := Table{
		Name: "results", Title: "Time to a Good plan", columns: []column{{title: "Entry"}, {"Runs", counts}},
		Note: "Under each figure is its 95% interval. Speed-up is how many times sooner the baseline gets there.",
	}
	for _, m := range measures {
		t.columns = append(t.columns, m.column)
	}
	t.columns = append(t.columns, column{title: "Baseline"})
	return stacked(t, cases, func(c Case, add func(...cell)) {
		for k, e := range c.Entries {
			row := []cell{words(label(e)), runs(e)}
			for _, m := range measures {
				row = append(row, cell{Estimate: m.of(e)})
			}
			if e.Baseline == k {
				add(append(row, words(""))...)
			} else {
				add(append(row, words(label(c.Entries[e.Baseline])))...)
			}
		}
	})
}

func runs(e engine.Entry) cell {
	if isGlobal(e) {
		return cell{}
	}
	return number(len(e.Runs))
}

func byProblem(cases []Case) []Table {
	tables := []Table{crossed(cases, Table{Name: "run-counts", Title: "Runs"}, counts, runs)}
	for _, m := range measures {
		t := Table{Name: m.name, Title: m.title}
		tables = append(tables, crossed(cases, t, m.kind, func(e engine.Entry) cell { return cell{Estimate: m.of(e)} }))
	}
	tables[1].Note = "Under each figure is its 95% interval."
	speedUp := &tables[len(tables)-1]
	speedUp.Note = "How many times sooner the baseline finds a Good plan: slp, or else the first method, in the same formulation or else its first."
	speedUp.add(geometricMeans(*speedUp)...)
	return tables
}

// crossed fills a table with a row for each problem, and a column for each entry that has a figure.
func crossed(cases []Case, t Table, k kind, of func(engine.Entry) cell) Table {
	t.columns = []column{{title: "Problem"}}
	place := map[string]int{}
	for _, c := range cases {
		for _, e := range c.Entries {
			if place[label(e)] == 0 && of(e) != (cell{}) {
				place[label(e)], t.columns = len(t.columns), append(t.columns, column{label(e), k})
			}
		}
	}
	for _, c := range cases {
		row := make([]cell, len(t.columns))
		for _, e := range c.Entries {
			row[place[label(e)]] = of(e)
		}
		row[0] = words(c.Problem)
		t.add(row...)
	}
	return t
}

// geometricMeans returns a last row. Where a column has lower bounds its mean is
// one too, since to leave those problems out would flatter the entry.
func geometricMeans(t Table) []cell {
	means := make([]cell, len(t.columns))
	means[0] = words("Geometric mean")
	for k := 1; k < len(means); k++ {
		sum, bounded := 0.0, false
		for _, row := range t.rows {
			switch c := row[k]; {
			case c.Value != nil:
				sum += math.Log(*c.Value)
			case c.Low != nil:
				sum, bounded = sum+math.Log(*c.Low), true
			default:
				sum = math.NaN()
			}
		}
		switch mean := math.Exp(sum / float64(len(t.rows))); {
		case math.IsNaN(mean):
		case bounded:
			means[k].Low = &mean
		default:
			means[k].Value = &mean
		}
	}
	return means
}

// moneyTitle names what the objectives of some cases are shown as.
func moneyTitle(cases []Case) string {
	if slices.ContainsFunc(cases, func(c Case) bool { return c.sells != cases[0].sells }) {
		return "cost or profit"
	}
	return cases[0].measure()
}

func (c Case) sum(objective *float64) cell {
	if objective == nil {
		return cell{}
	}
	return number(c.shown(*objective))
}

func globals(cases []Case) Table {
	outcomes := map[engine.Status]string{
		engine.Optimal: "proved optimal", engine.Feasible: "gap left", engine.Infeasible: "no plan is possible", engine.NotFound: "no plan found",
	}
	t := Table{Name: "branch-and-bound", Title: "Branch and bound", Note: "Each runs alone on one worker, and is given no plan by the others.", columns: []column{
		{title: "Formulation"}, {"Time (s)", exact}, {"Nodes", counts}, {"First plan (s)", exact},
		{"Best " + moneyTitle(cases), sums}, {"Bound", sums}, {"Gap (%)", gaps}, {title: "Outcome"},
	}}
	return stacked(t, cases, func(c Case, add func(...cell)) {
		for _, e := range c.Entries {
			var first cell
			if len(e.Plans) > 0 {
				first = number(e.Plans[0].Seconds)
			}
			if isGlobal(e) {
				add(words(e.Formulation), optional(e.Seconds.Value), number(e.Nodes), first,
					c.sum(last(e.Plans)), c.sum(last(e.Bounds)), optional(e.Gap), words(outcomes[e.Status]))
			}
		}
	})
}

func optima(cases []Case) Table {
	t := Table{Name: "optima", Title: "Local optima", Note: "The " + moneyTitle(cases) + " at which runs ended. Those within 0.001% count as one.", columns: []column{
		{title: "Entry"}, {"Plans", counts}, {"Distinct", counts},
		{"Best", sums}, {"First quartile", sums}, {"Median", sums}, {"Third quartile", sums}, {"Worst", sums},
	}}
	return stacked(t, cases, func(c Case, add func(...cell)) {
		for _, e := range c.Entries {
			if len(e.Optima) == 0 {
				continue
			}
			row := []cell{words(label(e)), number(planned(e.Optima)), number(len(e.Optima))}
			for quarters := range 5 {
				row = append(row, number(c.shown(quantile(e.Optima, float64(quarters)/4))))
			}
			add(row...)
		}
	})
}

func sizes(cases []Case) Table {
	t := Table{Name: "sizes", Title: "Size of each formulation", Note: "As written, and as solved after presolve. A term is a distinct product of two variables.", columns: []column{
		{title: "Formulation"}, {"Variables", counts}, {"Constraints", counts}, {"Terms", counts},
		{"Variables solved", counts}, {"Constraints solved", counts}, {"Terms solved", counts},
	}}
	return stacked(t, cases, func(c Case, add func(...cell)) {
		for _, f := range c.Formulations {
			written := make([]cell, 3)
			if f.Variables > 0 {
				written = []cell{number(f.Variables), number(f.Constraints), number(f.Terms)}
			}
			if f.Obstacle == "" {
				add(words(f.Name), written[0], written[1], written[2], number(f.SolvedVariables), number(f.SolvedConstraints), number(f.SolvedTerms))
			}
		}
	})
}

// everyRun is the raw record, for statistics of one's own.
func everyRun(cases []Case) Table {
	t := Table{Name: "runs", columns: []column{
		{title: "Method"}, {title: "Formulation"}, {"Start", counts}, {"Time (s)", exact}, {"Iterations", counts}, {"Objective", sums},
	}}
	return stacked(t, cases, func(c Case, add func(...cell)) {
		for _, e := range c.Entries {
			for _, run := range e.Runs {
				add(words(e.Method), words(e.Formulation), number(run.Start), number(run.Seconds), number(run.Iterations), optional(run.Objective))
			}
		}
	})
}
