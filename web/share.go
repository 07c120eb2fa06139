package web

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/share"
	"millpond/web/message"
)

// acceptLinks opens the mill in the page's address, now and whenever that changes.
func (p *page) acceptLinks() {
	// go-app would take a new fragment for another page.
	app.Window().Set("onpopstate", nil)
	listen("hashchange", func(app.Value) { p.ctx.Dispatch(func(app.Context) { p.openLink() }) })
	p.openLink()
}

// openLink adds the link's mill to those that are kept, as opening a file does.
func (p *page) openLink() {
	window := app.Window()
	address, fragment, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	if !strings.HasPrefix("#"+fragment, share.Prefix) {
		return
	}
	// Otherwise a reload would show the link's mill in place of the edits to it.
	window.Get("history").Call("replaceState", nil, "", address)
	data, err := share.File("#" + fragment)
	if err != nil {
		p.fail("The link could not be opened.", err)
		return
	}
	bytes := window.Get("Uint8Array").New(len(data))
	app.CopyBytesToJS(bytes, data)
	file := window.Get("File").New(window.Get("Array").Call("of", bytes), "Shared mill")
	p.open("The link", question[message.Document]{method: message.OpenFiles, files: window.Get("Array").Call("of", file)}, false)
}

// copyLink shares what would be saved as a file.
func (p *page) copyLink() {
	mill := p.folder.Mill().Edit()
	mill.Held = nil
	problem, err := mill.Solvable()
	if err != nil {
		p.fail("The mill needs mending before it can be shared.", err)
		return
	}
	fragment, err := share.Fragment(problem)
	if err != nil {
		p.fail("The mill is too large for a link.", err)
		return
	}
	address, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	notice := "The link is copied. Anyone who has it can read all that is switched on in this mill, prices too."
	if strings.HasPrefix(address, "file:") {
		notice += " It leads to the copy of Millpond on this computer."
	}
	copyText(address+fragment, func() {
		p.ctx.Dispatch(func(app.Context) {
			if !slices.Contains(p.notices, notice) {
				p.notices = append(p.notices, notice)
			}
		})
	})
}

// copyText puts text on the clipboard, or where that is barred shows it to be copied.
func copyText(text string, onCopied func()) {
	window := app.Window()
	show := window.Get("prompt").Call("bind", window.JSValue(), "Copy this link:", text)
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		window.Call("setTimeout", show)
		return
	}
	var copied app.Func
	copied = app.FuncOf(func(app.Value, []app.Value) any {
		copied.Release()
		onCopied()
		return nil
	})
	clipboard.Call("writeText", text).Call("then", copied, show)
}
