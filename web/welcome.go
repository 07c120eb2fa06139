package web

import "github.com/maxence-charriere/go-app/v9/pkg/app"

// welcome is the first screen.
func (p *page) welcome() app.UI {
	invitation := "Drop a mill’s file here, or choose one"
	if p.opening != 0 {
		invitation = "Opening…"
	}
	return app.Section().Class("welcome").Role("main").Aria("busy", p.errands > 0 || p.opening != 0).Body(
		app.H1().Text("The cheapest recipes for your bins and products"),
		app.P().Class("lede").Text("Millpond works out what to blend in each bin, and which bins to blend into each product, "+
			"so that every nutrient limit is met at the least cost."),
		app.Div().Hidden(len(p.keeper.labels) == 0).Body(app.H2().Text("Your mills"), app.Div().Class("tiles").Body(p.storedMills()...)),
		button("", chooseFile).Class("drop").Body(
			app.Strong().Text(invitation),
			app.Span().Text("A workbook, CSV, AMPL or GAMS data, or JSON. It never leaves this computer."),
		),
		app.H2().Text("Solve an example"),
		app.P().Class("note").Hidden(len(p.examples) > 0).Text("They come with the solver, which is loading…"),
		app.Div().Class("tiles", "examples").Body(p.exampleButtons()...),
		app.H2().Text("Start your own"),
		app.Div().Class("tiles").Body(p.freshStarts()...),
	)
}
