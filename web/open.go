package web

import (
	"cmp"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/sheet"
	"millpond/web/message"
)

// open replaces the user's work only once the new problem has been read.
func (p *page) open(title string, q question[message.Document], thenSolve bool) {
	p.lastOpening++
	mine := p.lastOpening
	p.opening = mine
	q.onAnswer = func(document message.Document, err error) {
		if p.opening != mine {
			return
		}
		p.opening = 0
		if err != nil {
			p.fail(title+" could not be opened.", err)
			return
		}
		p.stop()
		p.mill = &mill{title: title, notices: document.Notices, book: sheet.NewBook(document.Problem, nil)}
		p.run, p.alert = nil, alert{}
		app.Window().Get("document").Set("title", title+" – Millpond")
		if thenSolve {
			p.solve()
		}
	}
	q.ask(p)
}

func (p *page) openFiles(files app.Value) {
	var names []string
	for k := range files.Length() {
		names = append(names, files.Index(k).Get("name").String())
	}
	if len(names) > 0 {
		p.open(strings.Join(names, ", "), question[message.Document]{method: message.OpenFiles, files: files}, false)
	}
}

func (p *page) openExample(example message.Example) {
	p.open(cmp.Or(example.Title, example.Name), question[message.Document]{method: message.OpenExample, request: example.Name}, true)
}

// acceptDrops makes the whole window take files.
func (p *page) acceptDrops() {
	// depth counts the nested elements that the pointer has entered.
	depth := 0
	onFiles := func(event string, handle func(transfer app.Value)) {
		listen(event, func(e app.Value) {
			transfer := e.Get("dataTransfer")
			if !transfer.Truthy() || !transfer.Get("types").Call("includes", "Files").Bool() {
				return
			}
			e.Call("preventDefault")
			handle(transfer)
			if p.dragging != (depth > 0) || event == "drop" {
				p.dragging = depth > 0
				p.Update()
			}
		})
	}
	onFiles("dragenter", func(app.Value) { depth++ })
	onFiles("dragleave", func(app.Value) { depth = max(0, depth-1) })
	onFiles("dragover", func(app.Value) {})
	onFiles("drop", func(transfer app.Value) {
		depth = 0
		p.openFiles(transfer.Get("files"))
	})
}

func (p *page) fileInput() app.UI {
	return app.Label().Class("button").Body(
		app.Text("Open file"),
		app.Input().ID("file").Class("unseen").Type("file").Multiple(true).Aria("label", "Open file").
			OnChange(func(ctx app.Context, _ app.Event) {
				p.openFiles(ctx.JSSrc().Get("files"))
				// Otherwise choosing the same file again, after mending it, would do nothing.
				ctx.JSSrc().Set("value", "")
			}),
	)
}

// exampleMenu opens an example by a button, not a select, whose arrow keys
// would open every example on the way.
func (p *page) exampleMenu() app.UI {
	return app.Div().Body(
		app.Button().Type("button").Attr("popovertarget", "examples").Text("Examples"),
		app.Div().ID("examples").Attr("popover", "auto").Body(p.exampleButtons()...),
	)
}

func (p *page) exampleButtons() []app.UI {
	return each(p.examples, func(_ int, example message.Example) app.UI {
		return app.Button().Type("button").Class("example").DataSet("example", example.Name).
			Attr("popovertarget", "examples").Attr("popovertargetaction", "hide").
			OnClick(func(app.Context, app.Event) { p.openExample(example) }, example.Name).
			Body(app.Strong().Text(example.Title), app.Span().Text(example.Description))
	})
}
