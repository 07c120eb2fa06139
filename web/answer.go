package web

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/figure"
	"millpond/web/internal/work"
)

// answer is the card above every view: the cost, and how sure it is.
func (p *page) answer() app.UI {
	o := p.shown()
	if o == nil {
		return app.P().Class("card", "ready").Text("No plan yet. Check the data below, then press Solve.")
	}
	active, done := p.run.active(), 0.0
	words, class := o.Status()
	if active {
		words, class, done = "Searching", "busy", p.run.done
	}
	outdated := p.isOutdated(o)
	if outdated {
		words, class = when(active, "Searching, but ")+when(active, "out of date")+when(!active, "Out of date"), "stale"
	}
	return app.Section().Class("card", "answer", when(outdated, "stale")).Aria("label", "Result").Body(
		app.Progress().Aria("label", "Progress").Attr("max", "1").Attr("value", done).Hidden(!active),
		app.Div().Class("summary").Body(
			app.Div().Class("headline").Body(
				app.Span().Class("label").Text(o.Book.Money("Total "+o.Book.Measure())),
				app.Strong().ID("objective").Text(o.Book.Objective(o.Standing.Objective)),
				app.Span().ID("status").Class("status", class).Role("status").Text(words),
			),
			p.facts(o),
			app.Div().Class("group", "actions").Body(p.actions(o)...),
		),
		slot(notes(o.Standing.Warnings)),
	)
}

func (p *page) facts(o *work.Outcome) app.UI {
	standing := o.Standing
	fact := func(id, label, value, meaning string) app.UI {
		return app.Div().Title(meaning).Hidden(value == "").Body(app.Dt().Class("label").Text(label), app.Dd().ID(id).Text(value))
	}
	gap, change, boundLabel := "–", "", "No plan costs less than"
	if standing.Gap != nil {
		gap = figure.Fixed(100**standing.Gap, 2) + "%"
	}
	if o.Book.Profit {
		boundLabel = "No plan earns more than"
	}
	if before := p.folder.Before; before != nil && o.HasPlan() {
		now := o.Book.Report.Objective()
		change = figure.Signed(o.Book.Shown(now-before.Book.Report.Objective()), figure.MoneyDecimals(now))
	}
	stopped := p.run != nil && p.run.Outcome == o && p.run.stopped
	return app.Dl().Class("facts").Body(
		fact("change", "Change", change, "Since the last plan for other data. Changes shows what moved."),
		fact("gap", "Gap", gap, "The most by which any plan could be better than this one."),
		fact("bound", boundLabel, o.Book.Objective(standing.Bound), "A proved bound, which no plan need reach."),
		fact("finished", "Starts finished", figure.Fixed(float64(standing.Starts), 0),
			"Each start is a fresh search. "+figure.Count(standing.FeasibleStarts, "start")+" found a plan."),
		fact("seconds", "Time", figure.Fixed(standing.Seconds, max(1, min(3, figure.Decimals(standing.Seconds, 2))))+" s"+when(stopped, ", stopped"), ""),
	)
}

func (p *page) actions(o *work.Outcome) []app.UI {
	if p.run != nil && !p.run.ended {
		return nil
	}
	proved := o.Standing.Status == "optimal" || o.Standing.Status == "infeasible"
	return []app.UI{
		button("Continue", func(app.Context, app.Event) {
			p.continued++
			p.solveFrom(nil, p.continued)
			p.ctx.Defer(func(app.Context) { focus(app.Window().GetElementByID("stop")) })
		}).Title("Search again for the time limit, from this plan and with new starts").Hidden(proved || p.isOutdated(o)).Disabled(!p.canSolve()),
		button("Result JSON", func(app.Context, app.Event) {
			download(p.folder.Mill().Problem.Name+" result.json", []byte(p.shown().JSON+"\n"))
		}),
		button("Print", printPage).Hidden(!o.HasPlan()),
	}
}

// planView shows the search as it goes, and then the plan.
func (p *page) planView() app.UI {
	var search app.UI
	if r := p.run; r != nil && (r.active() || r.HasPlan()) {
		search = app.Section().Class("card", "search").Aria("label", "Search").Body(r.chart(), r.workerList(p.advanced))
	}
	return app.Div().Class("stack").Body(slot(search), slot(p.withPlan(func(plan *work.Outcome) app.UI { return p.explorer.render(plan.Book) })))
}

// withPlan draws what needs a plan, under a warning if that is out of date.
func (p *page) withPlan(draw func(*work.Outcome) app.UI) app.UI {
	plan := p.folder.Plan
	if plan == nil {
		return app.P().Class("card", "ready").Text("There is nothing to show here until there is a plan.")
	}
	return app.Div().Class("stack").Body(
		app.P().Class("warning").Hidden(!p.isOutdated(plan)).Text("This is the last plan, made before the data changed."+when(!p.run.active(), " Press Solve to bring it up to date.")),
		draw(plan),
	)
}
