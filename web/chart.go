package web

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/internal/chart"
)

// chart stretches its paths over whatever room it has. The labels are HTML,
// so that they keep their shape.
func (r *run) chart() app.UI {
	var c chart.Chart
	if len(r.best.Trace) > 0 {
		run := chart.Run{Starts: r.starts, Trace: r.best.Trace, Bound: r.standing.Bound, Now: r.standing.Seconds, Profit: r.book.Profit}
		if r.active() && r.settings.Starts == 0 {
			run.End = r.settings.Time
		}
		c = chart.Draw(run)
	}
	key := func(class, label, path string) app.UI {
		return app.Span().Class("key", class).Hidden(path == "").Text(label)
	}
	widest := ""
	for _, tick := range c.Values {
		if len(tick.Label) > len(widest) {
			widest = tick.Label
		}
	}
	return app.Figure().Class("chart").Body(
		app.FigCaption().Body(
			app.H2().Text("Each start’s "+r.measure()),
			key("starts", "Start", c.Starts), key("beyond", "Off the scale", c.Beyond), key("best", "Best so far", c.Best), key("bound", "Bound", c.Bound),
		),
		axis("values", "top", c.Values).DataSet("widest", widest),
		svg("svg").Attr("viewBox", fmt.Sprint(0, 0, chart.Size, chart.Size)).Attr("preserveAspectRatio", "none").
			Role("img").Aria("label", "The "+r.measure()+" of each start over time. The best is "+r.money(r.standing.Objective)+".").
			Body(line("grid", c.Grid), line("bound", c.Bound), line("beyond", c.Beyond), line("starts", c.Starts), line("best", c.Best)),
		axis("times", "left", c.Times),
	)
}

func axis(class, side string, ticks []chart.Tick) app.HTMLDiv {
	return app.Div().Class(class).Aria("hidden", true).Body(each(ticks, func(_ int, tick chart.Tick) app.UI {
		return app.Span().Style(side, percent(tick.At)).Text(tick.Label)
	})...)
}

func svg(tag string) app.HTMLElem { return app.Elem(tag).XMLNS("http://www.w3.org/2000/svg") }

// line is styled by an attribute, because go-app cannot give an SVG element a class.
func line(kind, path string) app.UI { return svg("path").DataSet("line", kind).Attr("d", path) }
