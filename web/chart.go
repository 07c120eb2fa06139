package web

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/chart"
	"millpond/web/internal/figure"
)

// plot stretches paths over whatever room it has. The labels and dots are HTML,
// so that they keep their shape.
func plot(title, description string, keys []app.UI, values, across []chart.Tick, lines, dots []app.UI) app.HTMLFigure {
	widest := ""
	for _, tick := range values {
		if len(tick.Label) > len(widest) {
			widest = tick.Label
		}
	}
	picture := svg("svg").Attr("viewBox", fmt.Sprint(0, 0, chart.Size, chart.Size)).Attr("preserveAspectRatio", "none").
		Role("img").Aria("label", description).Body(lines...)
	return app.Figure().Class("chart").Body(
		app.FigCaption().Body(append([]app.UI{app.H2().Text(title)}, keys...)...),
		axis("values", "top", values).DataSet("widest", widest),
		app.Div().Class("area").Body(append([]app.UI{picture}, dots...)...),
		axis("times", "left", across),
	)
}

// dot shows its label on hover or focus.
func dot(place [2]float64, label string) app.HTMLSpan {
	return app.Span().Class("dot", when(place[0] > 0.5, "late")).TabIndex(0).Role("img").Aria("label", label).
		Style("left", percent(place[0])).Style("top", percent(place[1]))
}

func key(class, label, path string) app.UI {
	return app.Span().Class("key", class).Hidden(path == "").Text(label)
}

func (r *run) chart() app.UI {
	const mostDots = 6
	var c chart.Chart
	if len(r.Trace) > 0 {
		run := chart.Run{Starts: r.starts, Trace: r.Trace, Bound: r.Standing.Bound, Bounds: r.bounds, Now: r.Standing.Seconds, Profit: r.Book.Profit}
		if r.active() && r.settings.Starts == 0 {
			run.End = r.settings.Time
		}
		c = chart.Draw(run)
	}
	var dots []app.UI
	for k := max(0, len(c.Steps)-mostDots); k < len(c.Steps); k++ {
		dots = append(dots, dot(c.Steps[k], r.Book.Objective(&r.Trace[k].Objective)+" after "+figure.Fixed(r.Trace[k].Seconds, 2)+" s"))
	}
	return plot(r.Book.Money("Each start’s "+r.Book.Measure()),
		"The "+r.Book.Measure()+" of each start over time. The best is "+r.Book.Objective(r.Standing.Objective)+".",
		[]app.UI{key("starts", "Start", c.Starts), key("beyond", "Off the scale", c.Beyond), key("best", "Best so far", c.Best), key("bound", "Bound", c.Bound)},
		c.Values, c.Times,
		[]app.UI{line("grid", c.Grid), line("bound", c.Bound), line("beyond", c.Beyond), line("starts", c.Starts), line("best", c.Best)}, dots)
}

func axis(class, side string, ticks []chart.Tick) app.HTMLDiv {
	return app.Div().Class(class).Aria("hidden", true).Body(each(ticks, func(_ int, tick chart.Tick) app.UI {
		return app.Span().Style(side, percent(tick.At)).Text(tick.Label)
	})...)
}

func svg(tag string) app.HTMLElem { return app.Elem(tag).XMLNS("http://www.w3.org/2000/svg") }

// line is styled by an attribute, because go-app cannot give an SVG element a class.
func line(kind, path string) app.UI { return svg("path").DataSet("line", kind).Attr("d", path) }
