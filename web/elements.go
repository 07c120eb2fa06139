package web

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// slot holds a place for content that may be nil. go-app matches children by
// position, so without it all that follows would be rebuilt, and lose its state.
func slot(content app.UI) app.UI { return app.Div().Class("slot").Body(content) }

// when returns text if the condition holds.
func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// each draws every item of a list.
func each[Item any](items []Item, draw func(int, Item) app.UI) []app.UI {
	drawn := make([]app.UI, len(items))
	for k, item := range items {
		drawn[k] = draw(k, item)
	}
	return drawn
}

// button needs a scope of whatever onClick captures, or go-app keeps the old handler.
func button(label string, onClick app.EventHandler, scope ...any) app.HTMLButton {
	return app.Button().Type("button").Text(label).OnClick(onClick, scope...)
}

func notes(texts []string) app.UI {
	if len(texts) == 0 {
		return nil
	}
	return app.Ul().Class("notes").Body(each(texts, func(_ int, text string) app.UI { return app.Li().Text(text) })...)
}

// percent writes a part from 0 to 1 for a style.
func percent(part float64) string { return strconv.FormatFloat(100*part, 'f', 1, 64) + "%" }
