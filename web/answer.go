package web

import (
	"path"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/figure"
)

// answer is the card at the top of a run: the figures, then the chart and the workers.
func (p *page) answer() app.UI {
	r := p.run
	if r == nil {
		return app.P().Class("card", "ready").Text("Press Solve to find a plan. Below is what was read.")
	}
	words, class := r.status()
	standing := r.standing
	var reason, search app.UI
	if standing.Reason != "" && !r.active() {
		reason = app.P().Class("reason").Text(standing.Reason)
	}
	if r.active() || r.best.Plan != nil {
		search = app.Div().Class("search").Body(r.chart(), r.workerList(p.advanced))
	}
	return app.Section().Class("card", "answer").Aria("label", "Result").Body(
		app.Progress().Aria("label", "Progress").Attr("max", "1").Attr("value", r.done).Hidden(!r.active()),
		app.Div().Class("summary").Body(
			app.Div().Class("headline").Body(
				app.Span().Class("label").Text("Total "+r.measure()+when(r.book.Problem.Currency != "", " ("+r.book.Problem.Currency+")")),
				app.Strong().ID("objective").Text(r.money(standing.Objective)),
				app.Span().ID("status").Class("status", class).Role("status").Text(words),
			),
			r.facts(),
			app.Div().Class("group", "actions").Body(p.actions()...),
		),
		slot(reason), slot(notes(standing.Warnings)), slot(search),
	)
}

func (r *run) facts() app.UI {
	standing := r.standing
	fact := func(id, label, value, meaning string) app.UI {
		return app.Div().Title(meaning).Body(app.Dt().Class("label").Text(label), app.Dd().ID(id).Text(value))
	}
	gap := "–"
	if standing.Gap != nil {
		gap = figure.Fixed(100**standing.Gap, 2) + "%"
	}
	boundLabel := "No plan costs less than"
	if r.book.Profit {
		boundLabel = "No plan earns more than"
	}
	return app.Dl().Class("facts").Body(
		fact("gap", "Gap", gap, "The most by which any plan could be better than this one."),
		fact("bound", boundLabel, r.money(standing.Bound), "A proved bound, which no plan need reach."),
		fact("finished", "Starts finished", figure.Fixed(float64(standing.Starts), 0),
			"Each start is a fresh search. "+figure.Count(standing.FeasibleStarts, "start")+" found a plan."),
		fact("seconds", "Time", figure.Fixed(standing.Seconds, max(1, min(3, figure.Decimals(standing.Seconds, 2))))+" s"+when(r.stopped, ", stopped"), ""),
	)
}

func (p *page) actions() []app.UI {
	if !p.run.ended {
		return nil
	}
	return []app.UI{
		button("Result JSON", func(app.Context, app.Event) {
			download(strings.TrimSuffix(p.mill.title, path.Ext(p.mill.title))+" result.json", "application/json", p.run.best.JSON+"\n")
		}),
		button("Print", func(app.Context, app.Event) {
			// Printing calls back into Go, so it starts once Go has returned.
			window := app.Window()
			window.Call("setTimeout", window.Get("print").Call("bind", window.JSValue()))
		}),
	}
}

func download(name, mediaType, content string) {
	window := app.Window()
	blob := window.Get("Blob").New([]any{content}, map[string]any{"type": mediaType})
	url := window.Get("URL").Call("createObjectURL", blob)
	link := window.Get("document").Call("createElement", "a")
	link.Set("href", url)
	link.Set("download", name)
	link.Call("click")
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", url) })
}
