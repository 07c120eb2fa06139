package web

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/markup"
)

// slot holds a place for content that may be nil. go-app matches children by
// position, so without it all that follows would be rebuilt, and lose its state.
func slot(content app.UI) app.UI { return app.Div().Class("slot").Body(content) }

var when = markup.When

// drawn shows markup that has one root element.
func drawn(html markup.HTML) app.UI { return app.Raw(string(html)) }

// each draws every item of a list.
func each[Item any](items []Item, draw func(int, Item) app.UI) []app.UI {
	all := make([]app.UI, len(items))
	for k, item := range items {
		all[k] = draw(k, item)
	}
	return all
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

// card is a titled part of a view.
func card(title, lede string, content ...app.UI) app.HTMLSection {
	head := app.Div().Class("lead").Body(app.H2().Text(title), app.P().Class("note").Hidden(lede == "").Text(lede))
	return app.Section().Class("card", "padded").Aria("label", title).Body(append([]app.UI{head}, content...)...)
}

// tabs is a row of tabs for the panel with the given id.
func tabs(panel, label string, names []string, chosen int, choose func(int)) app.HTMLDiv {
	return app.Div().Role("tablist").Aria("label", label).
		OnKeyDown(func(ctx app.Context, event app.Event) {
			all := ctx.JSSrc().Get("children")
			if to, handled := moved(event, indexIn(all, event.Get("target")), all.Length(), "ArrowLeft", "ArrowRight"); handled {
				choose(to)
				all.Index(to).Call("focus")
			}
		}, panel).
		Body(each(names, func(k int, name string) app.UI {
			tab := button(name, func(app.Context, app.Event) { choose(k) }, panel, k).Role("tab").Aria("selected", k == chosen).Aria("controls", panel)
			if k != chosen {
				return tab.TabIndex(-1)
			}
			return tab.TabIndex(0)
		})...)
}

// moved returns where a key leads among count things, given the keys for back and on.
func moved(event app.Event, from, count int, back, on string) (to int, handled bool) {
	to, handled = map[string]int{back: from - 1, on: from + 1, "Home": 0, "End": count - 1}[event.Get("key").String()]
	if handled {
		event.PreventDefault()
	}
	return max(0, min(to, count-1)), handled
}

// menu is a button that opens a list of others.
func menu(id, label string, items ...app.UI) app.UI {
	return app.Div().Class("menu").Body(
		app.Button().Type("button").Attr("popovertarget", id).Text(label),
		app.Div().ID(id).Attr("popover", "auto").Body(items...),
	)
}

// item is an entry of a menu, which it closes.
func item(menuID, title, detail string, do func(), scope ...any) app.HTMLButton {
	return app.Button().Type("button").Class("item").Attr("popovertarget", menuID).Attr("popovertargetaction", "hide").
		OnClick(func(app.Context, app.Event) { do() }, append(scope, menuID, title)...).
		Body(app.Strong().Text(title), app.Span().Text(detail))
}

// choice is a labelled select, which keeps its own value.
func choice(id, label string, options ...string) app.HTMLDiv {
	return app.Div().Class("field").Body(
		app.Label().For(id).Text(label),
		app.Select().ID(id).Body(each(options, func(_ int, option string) app.UI { return app.Option().Text(option) })...),
	)
}

// selector is a labelled select whose value the page holds.
func selector(id, label string, options []string, chosen int, choose func(int)) app.HTMLDiv {
	var w markup.Writer
	w.Open("select", "id", id)
	for k, option := range options {
		w.Element("option", option, "selected", when(k == chosen, "selected"))
	}
	return app.Div().Class("field").Body(app.Label().For(id).Text(label), &steady{HTML: w.HTML(), Focus: "select"}).
		OnChange(func(_ app.Context, event app.Event) { choose(event.Get("target").Get("selectedIndex").Int()) }, id)
}

// textField is a labelled input for a number as people type it.
func textField(id, label, value string, onChange func(string)) app.UI {
	return hintedField(id, label, value, "", onChange)
}

// hintedField is a textField that says what it means when it is empty.
func hintedField(id, label, value, hint string, onChange func(string)) app.UI {
	return app.Label().Class("field").Body(app.Span().Text(label),
		app.Input().ID(id).Type("text").Attr("inputmode", "decimal").Attr("autocomplete", "off").Placeholder(hint).Value(value).
			OnInput(func(ctx app.Context, _ app.Event) { onChange(ctx.JSSrc().Get("value").String()) }, id))
}

// memo keeps the last thing that was worked out, for as long as its key stays.
type memo[Key comparable, Value any] struct {
	key   Key
	value Value
	known bool
}

func (m *memo[Key, Value]) get(key Key, workOut func() Value) Value {
	if !m.known || m.key != key {
		m.key, m.value, m.known = key, workOut(), true
	}
	return m.value
}
