package web

import (
	"maps"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/figure"
	"millpond/web/message"
)

func (p *page) saveMenu() app.UI {
	mill := func(title, detail, format string) app.UI {
		return item("save", title, detail, func() { p.saveMill(format) })
	}
	plan := func(title, format string) app.UI {
		return item("save", title, "Recipes, nutrients and purchases.", func() { p.savePlan(format) }).Disabled(p.folder.Plan == nil)
	}
	return menu("save", "Save as",
		mill("Mill as a workbook", "To edit in a spreadsheet, and open again.", "xlsx"),
		mill("Mill as CSV", "The same tables, as text.", "csv"),
		mill("Mill as JSON", "Millpond’s own format.", "json"),
		mill("Mill as AMPL data", "For feed mills with fixed orders.", "dat"),
		item("save", "Mill as a link", "Copies a link that holds it, which no server sees.", p.copyLink),
		app.Hr(), plan("Plan as a workbook", "xlsx"), plan("Plan as CSV", "csv"),
	)
}

// saveMill writes what would be solved. Holding a bin is no part of a mill.
func (p *page) saveMill(format string) {
	mill := p.folder.Mill().Edit()
	mill.Held = nil
	problem, err := mill.Solvable()
	if err != nil {
		p.fail("The mill needs mending before it can be saved as a file.", err)
		return
	}
	notice := "A file holds only what is switched on, so it leaves out " + strings.Join(slices.Sorted(maps.Keys(mill.Off)), ", ") + "."
	if len(mill.Off) > 0 && !slices.Contains(p.notices, notice) {
		p.notices = append(p.notices, notice)
	}
	p.export(problem.Name, message.Export{Case: message.Case{Problem: problem}, Format: format})
}

func (p *page) savePlan(format string) {
	plan := p.folder.Plan
	status, _ := plan.Status()
	if gap := plan.Standing.Gap; gap != nil {
		status += "; no plan is better by more than " + figure.Fixed(100**gap, 2) + "%"
	}
	notes := slices.DeleteFunc([]string{status + ".", p.warning()}, func(note string) bool { return note == "" })
	p.export(p.folder.Mill().Problem.Name+" plan", message.Export{
		Case: message.Case{Problem: plan.Book.Problem, Plan: plan.Book.Plan()}, Format: format, Notes: notes,
	})
}

func (p *page) export(stem string, export message.Export) {
	helper := message.Aside
	if export.Format == "xlsx" {
		helper = message.Workbook
	}
	p.fetchFile(stem+"."+export.Format, question[[]byte]{helper: helper, method: message.Write, request: export})
}

// fetchFile downloads the answer to a question.
func (p *page) fetchFile(name string, q question[[]byte]) {
	p.errands++
	q.onAnswer = func(data []byte, err error) {
		if p.errands--; err != nil {
			p.fail(name+" could not be written.", err)
		} else {
			download(name, data)
		}
	}
	q.ask(p)
}
