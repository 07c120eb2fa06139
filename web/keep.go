package web

import (
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/grid"
	"millpond/web/internal/store"
	"millpond/web/internal/work"
)

// keeper saves the open mill as it changes.
type keeper struct {
	shelf  store.Shelf
	labels []store.Label
	// waiting tells that a save is due, and tried is what the last one was of.
	waiting bool
	tried   work.State
	fault   error
}

const tabStorage storage = "sessionStorage"

// openKey names the tab's open mill in its own storage, so that a reload comes back to it.
const openKey = "millpond.open"

func (p *page) startKeeping() {
	k := &p.keeper
	k.shelf.Storage = storage("localStorage")
	k.labels = k.shelf.List()
	listen("storage", func(app.Value) {
		k.labels = k.shelf.List()
		p.Update()
	})
	listen("pagehide", func(app.Value) { p.keep() })
	listen("visibilitychange", func(app.Value) { p.keep() })
	listen("beforeunload", func(event app.Value) {
		if p.keep(); p.atRisk() {
			event.Call("preventDefault")
		}
	})
	for _, label := range k.labels {
		if label.ID == tabStorage.Get(openKey) {
			p.openStored(label)
		}
	}
}

// atRisk reports whether there are edits that storage has refused.
func (p *page) atRisk() bool { return p.folder != nil && !p.folder.Saved() && p.folder.CanUndo() }

// keepSoon waits a little, so that quick edits and a search's many plans are saved together.
func (p *page) keepSoon() {
	if p.keeper.waiting || p.folder.Saved() || p.keeper.tried == p.folder.State() {
		return
	}
	p.keeper.waiting = true
	wait := 500 * time.Millisecond
	if p.run.active() {
		wait = 2 * time.Second
	}
	p.ctx.After(wait, func(app.Context) {
		p.keeper.waiting = false
		p.keep()
	})
}

func (p *page) keep() {
	if p.folder == nil || p.folder.Saved() {
		return
	}
	k := &p.keeper
	copied, err := p.folder.Save(time.Now())
	k.tried, k.fault = p.folder.State(), err
	if copied {
		p.notices = append(p.notices, "Another tab has changed this mill, so your work here is now kept apart, as “"+p.folder.Mill().Problem.Name+"”.")
	}
	if err == nil {
		k.labels = p.folder.Relabel(k.labels)
	}
	p.remember()
}

func (p *page) remember() {
	document().Set("title", p.folder.Mill().Problem.Name+" – Millpond")
	// Where this fails, saving the mill does too, and says so.
	_ = tabStorage.Set(openKey, p.folder.ID)
}

// leave puts the open mill away, unless the user would rather not lose it.
func (p *page) leave() (left bool) {
	if p.keep(); p.atRisk() && !confirm("The changes to “"+p.folder.Mill().Problem.Name+"” could not be saved in this browser. Leave them?") {
		return false
	}
	p.clearDesk()
	return true
}

func (p *page) clearDesk() {
	p.stop()
	p.costs.drop()
	p.noPlan.drop()
	p.desk, p.alert, p.keeper.fault, p.opening = desk{}, alert{}, nil, 0
	document().Set("title", "Millpond")
	tabStorage.Remove(openKey)
}

func confirm(question string) bool { return app.Window().Call("confirm", question).Bool() }

// take puts a mill on an empty desk.
func (p *page) take(folder *store.Folder, notices []string) {
	p.folder, p.notices, p.grid = folder, notices, &grid.Grid{History: folder.History}
	if folder.Plan == nil {
		p.view = dataView
	}
	p.remember()
}

func (p *page) openStored(label store.Label) {
	p.keep()
	folder, notices, err := p.keeper.shelf.Open(label.ID)
	if err != nil {
		p.fail(label.Name+" could not be opened.", err)
	} else if p.leave() {
		p.take(folder, notices)
	}
}

func (p *page) deleteStored(label store.Label) {
	if !confirm("Delete “" + label.Name + "” and its plans from this browser? This cannot be undone.") {
		return
	}
	if p.folder != nil && p.folder.ID == label.ID {
		p.clearDesk()
	}
	p.keeper.shelf.Delete(label.ID)
	p.keep()
	p.keeper.labels = p.keeper.shelf.List()
}

func (p *page) keptWords() string {
	switch {
	case p.errands > 0:
		return "Writing the file…"
	case p.opening != 0:
		return "Opening…"
	case p.folder.Saved():
		return "Saved in this browser"
	case p.keeper.fault != nil:
		return "Not saved"
	}
	return "Saving…"
}

func (p *page) unsavedBox() app.UI {
	if p.keeper.fault == nil || p.folder.Saved() {
		return nil
	}
	return app.Aside().Class("alert", "caution").Aria("label", "Storage").Body(
		app.Div().Role("status").Body(
			app.Strong().Text("Your work is not being saved."),
			app.P().Text("Download it before you leave, because "+p.keeper.fault.Error()+"."),
		),
		button("Download the mill", func(app.Context, app.Event) {
			if data, err := store.Rescue(p.folder.Mill()); err != nil {
				p.fail("The mill could not be written.", err)
			} else {
				download(p.folder.Mill().Problem.Name+".json", data)
			}
		}),
	)
}

// storedMills lists the mills in storage, each to open or delete.
func (p *page) storedMills() []app.UI {
	return each(p.keeper.labels, func(_ int, label store.Label) app.UI {
		saved := when(!label.Saved.IsZero(), label.Saved.Local().Format("2 Jan 2006, 15:04"))
		return app.Div().Class("stored").Body(
			item("mills", label.Name, saved, func() { p.openStored(label) }, label.ID),
			button("Delete", func(app.Context, app.Event) { p.deleteStored(label) }, label.ID, label.Name).Class("plain").Aria("label", "Delete "+label.Name),
		)
	})
}
