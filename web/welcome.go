package web

import "github.com/maxence-charriere/go-app/v9/pkg/app"

// welcome is the first screen.
func (p *page) welcome() app.UI {
	invitation := "Drop a mill’s file here, or choose one"
	if p.opening != 0 {
		invitation = "Opening…"
	}
	return app.Section().Class("welcome").Role("main").Body(
		app.H1().Text("The cheapest recipes for your bins and products"),
		app.P().Class("lede").Text("Millpond works out what to blend in each bin, and which bins to blend into each product, "+
			"so that every nutrient limit is met at the least cost."),
		button("", func(app.Context, app.Event) { app.Window().GetElementByID("file").Call("click") }).Class("drop").Body(
			app.Strong().Text(invitation),
			app.Span().Text("AMPL data (.dat), GAMS data (.gms) or JSON. It never leaves this computer."),
		),
		app.H2().Text("Or solve an example"),
		app.Div().Class("examples").Body(p.exampleButtons()...),
	)
}
