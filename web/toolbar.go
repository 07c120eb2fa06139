package web

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// toolbar is one form. Its fields keep their own values, which solve reads.
func (p *page) toolbar() app.UI {
	return app.Header().Body(app.Form().ID("settings").NoValidate(true).OnSubmit(p.onSubmit).Body(
		app.Div().Class("toolbar").Body(
			app.Div().Class("group").Body(app.Span().Class("brand").Text("Millpond"),
				menu("mills", "Mills", append(p.storedMills(), p.freshStarts()...)...), p.fileInput(), menu("examples", "Examples", p.exampleButtons()...)),
			app.Div().Class("group").Body(
				timeField.input("10"),
				app.Button().ID("solve").Type("submit").Class("primary").Title("Ctrl+Enter").Disabled(!p.canSolve()).Text("Solve"),
				button("Stop", func(app.Context, app.Event) { p.stop() }).ID("stop").Disabled(!p.busy()),
				button("Advanced", func(app.Context, app.Event) { p.advanced = !p.advanced }).
					Class("plain").Aria("expanded", p.advanced).Aria("controls", "advanced"),
			),
		),
		app.Div().ID("advanced").Hidden(!p.advanced).Body(
			workersField.input(strconv.Itoa(min(p.cores, mostWorkers))),
			seedField.input("1"),
			startsField.input("").Title("Stop after this many starts. With no time limit, such a run repeats exactly: it does not start from the last plan."),
			choice("method", "Method", methodNames...).Title(methodsExplained),
			choice("formulation", "Formulation", formulationNames...),
			choice("lp", "LP engine", "auto", "gonum", "sparse"),
		),
	))
}

func (p *page) onSubmit(_ app.Context, e app.Event) {
	e.PreventDefault()
	p.solve()
}

// passFocus keeps the keyboard's place when the button that has it is disabled.
func (p *page) passFocus(from, to string) {
	if document().Get("activeElement").Get("id").String() == from {
		p.ctx.Defer(func(app.Context) {
			focus(app.Window().GetElementByID(to))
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
