package web

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/figure"
	"millpond/web/internal/sheet"
)

// table draws a sheet.Table. If choose is set, one of its rows is Chosen.
type table struct {
	app.Compo
	Table  sheet.Table
	Chosen int

	choose func(row int)
	// more counts the rows that were asked for beyond the first batch.
	more int
}

// batch is as many rows as can be drawn without the page seeming to stall.
const batch = 100

func (t *table) Render() app.UI {
	rows := t.Table.Rows
	rows = rows[:min(len(rows), max(batch+t.more, t.Chosen+1))]
	var rest app.UI
	if left := len(t.Table.Rows) - len(rows); left > 0 {
		rest = button("Show "+figure.Count(min(left, batch), "more row"), func(app.Context, app.Event) { t.more += batch }).Class("plain")
	}
	headings := each(append([]string{t.Table.Subject}, t.Table.Columns...), func(_ int, heading string) app.UI {
		return app.Th().Scope("col").Text(heading)
	})
	return app.Div().Class("table").Body(
		app.Table().Body(
			app.Caption().Text(t.Table.Title),
			app.THead().Body(app.Tr().Body(headings...)),
			app.TBody().Body(each(rows, t.row)...),
		),
		rest,
	)
}

func (t *table) row(index int, row sheet.Row) app.UI {
	line, name := app.Tr(), app.Th().Scope("row").Text(row.Name)
	if t.choose != nil {
		chosen := index == t.Chosen
		line.Class(when(chosen, "chosen")).OnClick(func(app.Context, app.Event) { t.choose(index) }, index)
		name.Body(app.Button().Type("button").Aria("current", chosen).TabIndex(tabIndex(chosen)).Text(row.Name))
	}
	return line.Body(append([]app.UI{name}, each(row.Cells, cell)...)...)
}

func cell(_ int, c sheet.Cell) app.UI {
	td := app.Td().Class(when(c.Binding, "binding"), when(c.Bar > 0, "bar")).Text(c.Text)
	if c.Binding {
		td.Title("The plan is up against this limit")
	}
	if c.Bar > 0 {
		td.Style("--bar", percent(c.Bar)).Body(app.Span().Text(c.Text))
	}
	return td
}
