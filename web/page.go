package web

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/figure"
	"millpond/web/internal/sheet"
	"millpond/web/message"
)

// page is the root component, and holds the user's work.
type page struct {
	app.Compo
	ctx    app.Context
	caller Caller
	cores  int

	examples []message.Example
	// mill is nil until something has been opened, and run until it is solved.
	mill *mill
	run  *run
	// opening numbers the latest request to open something, or is 0 once answered.
	opening, lastOpening int
	alert                alert
	advanced, dragging   bool
}

// mill is an open problem.
type mill struct {
	title   string
	notices []string
	// book has no plan.
	book *sheet.Book
}

// alert is an error: what failed, and why.
type alert struct{ what, why string }

// fail shows an alert, at the top of the page.
func (p *page) fail(what string, why error) {
	p.alert = alert{what, why.Error()}
	app.Window().Call("scrollTo", 0, 0)
}

func (p *page) OnMount(ctx app.Context) {
	p.ctx = ctx
	// go-app would take over the clicks on links, downloads among them.
	app.Window().Set("onclick", nil)
	p.acceptDrops()
	listen("beforeprint", func(app.Value) { p.fillPaper(true) })
	listen("afterprint", func(app.Value) { p.fillPaper(false) })
	question[[]message.Example]{method: message.ListExamples, onAnswer: func(examples []message.Example, err error) {
		p.examples = examples
		if err != nil {
			p.fail("The solver could not start.", err)
		}
	}}.ask(p)
}

// listen handles an event of the window at once, for as long as the page lives.
func listen(event string, handle func(event app.Value)) {
	app.Window().Call("addEventListener", event, app.FuncOf(func(_ app.Value, args []app.Value) any {
		handle(args[0])
		return nil
	}))
}

// book returns the open problem with its best plan, or nil.
func (p *page) book() *sheet.Book {
	switch {
	case p.run != nil:
		return p.run.book
	case p.mill != nil:
		return p.mill.book
	}
	return nil
}

// fillPaper lays out every recipe for printing. It cannot be a component,
// because the browser prints before go-app's next frame.
func (p *page) fillPaper(printing bool) {
	content := ""
	if book := p.book(); printing && book != nil {
		content = string(book.Paper(""))
	}
	app.Window().GetElementByID("paper").Set("innerHTML", content)
}

func (p *page) Render() app.UI {
	content := p.welcome()
	if p.mill != nil {
		content = app.Main().Class("work").Body(p.heading(), slot(p.answer()), &explorer{Book: p.book()})
	}
	return app.Div().Class("app", when(p.dragging, "dragging")).Body(p.toolbar(), slot(p.alertBox()), content)
}

func (p *page) alertBox() app.UI {
	if p.alert == (alert{}) {
		return nil
	}
	return app.Div().Class("alert").Body(
		app.Div().Role("alert").Body(app.Strong().Text(p.alert.what), app.P().Text(p.alert.why)),
		button("Dismiss", func(app.Context, app.Event) { p.alert = alert{} }),
	)
}

func (p *page) heading() app.UI {
	problem := p.mill.book.Problem
	counts := []string{
		figure.Count(len(problem.Ingredients), "ingredient"), figure.Count(len(problem.Bins), "bin"),
		figure.Count(len(problem.Products), "product"), figure.Count(len(problem.Nutrients), "nutrient"),
	}
	return app.Div().Class("heading").Body(
		app.H1().Text(p.mill.title),
		app.P().Class("counts").Text(strings.Join(counts, " · ")),
		notes(p.mill.notices),
	)
}
