package web

import (
	"encoding/json"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// liesInAPlane reports whether the open mill can be drawn in nutrient space.
func (p *page) liesInAPlane() bool { return len(p.folder.Mill().Problem.Nutrients) == 2 }

// nutrientSpace gives the explorer a copy of the mill, so that nothing done there changes it.
func (p *page) nutrientSpace() app.UI {
	return p.space.get(p.folder.Mill(), func() spaceInput {
		problem, err := p.folder.Mill().Solvable()
		if err != nil {
			return spaceInput{fault: err}
		}
		text, err := json.Marshal(problem)
		return spaceInput{string(text), err}
	}).draw()
}

// spaceInput is a problem as JSON, or why there is none.
type spaceInput struct {
	problem string
	fault   error
}

func (s spaceInput) draw() app.UI {
	if s.fault != nil {
		return card("The data needs mending first", s.fault.Error())
	}
	return &spaceHost{Problem: s.problem}
}

// spaceHost is the place in which web/static/page.js keeps the explorer.
type spaceHost struct {
	app.Compo
	Problem string
}

func (h *spaceHost) Render() app.UI { return app.Div() }

func (h *spaceHost) OnMount(ctx app.Context) { h.OnUpdate(ctx) }

func (h *spaceHost) OnUpdate(app.Context) {
	app.Window().Call("millpondExplore", h.JSValue(), h.Problem)
}
