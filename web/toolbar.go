package web

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/message"
)

// toolbar is one form. Its fields keep their own values, which solve reads.
func (p *page) toolbar() app.UI {
	active := p.run.active()
	return app.Header().Body(app.Form().ID("settings").NoValidate(true).OnSubmit(p.onSubmit).Body(
		app.Div().Class("toolbar").Body(
			app.Div().Class("group").Body(app.Span().Class("brand").Text("Millpond"), p.fileInput(), p.exampleMenu()),
			app.Div().Class("group").Body(
				timeField.input("10"),
				app.Button().ID("solve").Type("submit").Class("primary").Disabled(p.mill == nil || active || p.opening != 0).Text("Solve"),
				button("Stop", func(app.Context, app.Event) { p.stop() }).ID("stop").Disabled(!active),
				button("Advanced", func(app.Context, app.Event) { p.advanced = !p.advanced }).
					Class("plain").Aria("expanded", p.advanced).Aria("controls", "advanced"),
			),
		),
		app.Div().ID("advanced").Hidden(!p.advanced).Body(
			workersField.input(strconv.Itoa(min(p.cores, mostWorkers))),
			seedField.input("1"),
			startsField.input("").Title("Stop after this many starts. With no time limit, such a run repeats exactly."),
			choice("method", "Method", "search", "slp"),
			choice("formulation", "Formulation", "auto", "q", "qq"),
			choice("lp", "LP engine", "auto", "gonum", "sparse"),
		),
	))
}

func (p *page) onSubmit(_ app.Context, e app.Event) {
	e.PreventDefault()
	p.solve()
}

func (p *page) solve() {
	if p.mill == nil || p.run.active() {
		return
	}
	settings, err := readSettings(fieldText)
	if err != nil {
		p.fail("A setting needs changing.", err)
		return
	}
	r, before := &run{settings: settings, book: p.mill.book}, p.run
	p.run, p.alert = r, alert{}
	p.passFocus("solve", "stop")
	r.cancel = question[message.Update]{
		method:     message.Solve,
		request:    message.Job{Problem: p.mill.book.Problem, Settings: settings},
		onProgress: r.hear,
		onAnswer: func(update message.Update, err error) {
			r.ended = true
			if err == nil {
				r.hear(update)
			}
			if p.run != r {
				return
			}
			p.passFocus("stop", "solve")
			switch {
			case err == nil:
			case r.best.Plan != nil:
				p.fail("The search ended early. Its best plan is kept.", err)
			default:
				p.run = before
				p.fail("The problem could not be solved.", err)
			}
		},
	}.ask(p)
}

func (p *page) stop() {
	if p.run.active() {
		p.run.stopped = true
		p.run.cancel()
		p.passFocus("stop", "solve")
	}
}

// passFocus keeps the keyboard's place when the button that has it is disabled.
func (p *page) passFocus(from, to string) {
	if app.Window().Get("document").Get("activeElement").Get("id").String() == from {
		p.ctx.Defer(func(app.Context) {
			app.Window().GetElementByID(to).Call("focus", map[string]any{"preventScroll": true})
		})
	}
}

// fieldText returns what is typed in a field.
func fieldText(id string) string {
	field := app.Window().GetElementByID(id)
	// A number field gives text that it cannot read as empty.
	if field.Get("validity").Get("badInput").Bool() {
		return "?"
	}
	return field.Get("value").String()
}

func (f numberField) input(initial string) app.HTMLLabel {
	step := "any"
	if f.whole {
		step = "1"
	}
	return app.Label().Class("field").Body(
		app.Span().Text(f.label),
		app.Input().ID(f.id).Type("number").Attr("step", step).Attr("min", "0").Placeholder(when(f.optional, "none")).Value(initial),
	)
}

func choice(id, label string, options ...string) app.UI {
	return app.Div().Class("field").Body(
		app.Label().For(id).Text(label),
		app.Select().ID(id).Body(each(options, func(_ int, option string) app.UI { return app.Option().Text(option) })...),
	)
}
