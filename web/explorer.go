package web

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/engine/pool"
	"millpond/web/internal/sheet"
)

// explorer lists the products, bins or ingredients, beside the sheet of the
// chosen one. go-app draws it again only when Book is another.
type explorer struct {
	app.Compo
	Book *sheet.Book

	// problem is the one that the choices below were made in.
	problem *pool.Problem
	tab     int
	// chosen has the user's choice of row in each tab where there is one.
	chosen map[int]int
}

var tabs = [...]struct {
	kind  pool.Kind
	label string
}{{pool.ProductNode, "Products"}, {pool.BinNode, "Bins"}, {pool.IngredientNode, "Ingredients"}}

func (e *explorer) Render() app.UI {
	if e.problem != e.Book.Problem {
		e.problem, e.chosen = e.Book.Problem, map[int]int{}
	}
	kind := tabs[e.tab].kind
	list := e.Book.List(kind)
	panel := app.Div().ID("panel").Role("tabpanel").Aria("labelledby", tabID(e.tab))
	if len(list.Rows) == 0 {
		panel.Body(app.P().Class("note").Text("There are no bins: every product is made straight from ingredients."))
	} else {
		panel.Body(
			app.Div().Class("list").OnKeyDown(e.onListKey).Body(&table{Table: list, Chosen: e.row(), choose: e.choose}),
			sheetView(e.Book.Sheet(pool.Node{Kind: kind, Index: e.row()}), e.Book.Report != nil),
		)
	}
	buttons := make([]app.UI, len(tabs))
	for k, tab := range tabs {
		buttons[k] = button(tab.label, func(app.Context, app.Event) { e.tab = k }, k).
			ID(tabID(k)).Role("tab").Aria("selected", k == e.tab).Aria("controls", "panel").TabIndex(tabIndex(k == e.tab))
	}
	return app.Section().Class("card", "explorer").Aria("label", "Recipes").Body(
		app.Div().Role("tablist").OnKeyDown(e.onTabKey).Body(buttons...), panel)
}

func tabID(tab int) string { return "tab-" + strconv.Itoa(tab) }

// tabIndex makes only the chosen one of a set a stop for the Tab key.
func tabIndex(chosen bool) int {
	if chosen {
		return 0
	}
	return -1
}

func (e *explorer) row() int {
	if row, ok := e.chosen[e.tab]; ok {
		return row
	}
	return e.Book.FirstUsed(tabs[e.tab].kind)
}

func (e *explorer) choose(row int) { e.chosen[e.tab] = row }

// moved returns where a key leads among count things, given the keys for back and on.
func moved(event app.Event, from, count int, back, on string) (to int, handled bool) {
	to, handled = map[string]int{back: from - 1, on: from + 1, "Home": 0, "End": count - 1}[event.Get("key").String()]
	if handled {
		event.PreventDefault()
	}
	return max(0, min(to, count-1)), handled
}

func (e *explorer) onTabKey(_ app.Context, event app.Event) {
	if to, handled := moved(event, e.tab, len(tabs), "ArrowLeft", "ArrowRight"); handled {
		e.tab = to
		app.Window().GetElementByID(tabID(to)).Call("focus")
	}
}

func (e *explorer) onListKey(ctx app.Context, event app.Event) {
	rows := ctx.JSSrc().Call("querySelectorAll", "tbody button")
	if to, handled := moved(event, e.row(), rows.Length(), "ArrowUp", "ArrowDown"); handled {
		e.choose(to)
		rows.Index(to).Call("focus")
	}
}

func sheetView(s sheet.Sheet, planned bool) app.UI {
	return app.Div().Class("sheet").Body(
		app.Div().Class("title").Body(
			app.H2().Text(s.Name),
			app.Span().Class("note").Text(s.Note),
			app.Span().Class("legend").Hidden(!planned).Text("a limit that the plan is up against"),
		),
		app.Div().Class("tables").Body(each(s.Tables, func(_ int, t sheet.Table) app.UI { return &table{Table: t} })...),
	)
}
