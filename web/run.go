package web

import (
	"millpond/web/internal/figure"
	"millpond/web/internal/sheet"
	"millpond/web/message"
)

// run is all that the page has heard of one search.
type run struct {
	settings message.Settings
	cancel   func()
	// stopped is set by Stop, which the page obeys without waiting for the
	// lead worker. ended is set once that has answered, or died.
	stopped, ended bool

	done     float64
	standing message.Standing
	workers  []message.Activity
	starts   []message.Point
	best     message.Best
	book     *sheet.Book
}

// mostPoints keeps the chart quick to draw, however many starts there are.
const mostPoints = 2000

func (r *run) active() bool { return r != nil && !r.stopped && !r.ended }

func (r *run) hear(update message.Update) {
	r.done, r.standing = update.Done, update.Standing
	if update.Workers != nil {
		r.workers = update.Workers
	}
	if r.starts = append(r.starts, update.Finished...); len(r.starts) > mostPoints {
		r.starts = message.Thin(r.starts, mostPoints/2)
	}
	if update.Best != nil {
		r.best = *update.Best
		r.book = sheet.NewBook(r.book.Problem, r.best.Plan)
	}
}

// measure is the word for the objective.
func (r *run) measure() string {
	if r.book.Profit {
		return "profit"
	}
	return "cost"
}

// money writes an objective as a cost or a profit.
func (r *run) money(objective *float64) string {
	switch {
	case objective == nil:
		return "–"
	case r.book.Profit:
		return figure.Money(-*objective)
	}
	return figure.Money(*objective)
}

// status returns a few words for how things stand, and the class that colours them.
func (r *run) status() (words, class string) {
	switch {
	case r.active():
		return "Searching", "busy"
	case r.standing.Status == "optimal":
		return "Proved optimal", "good"
	case r.standing.Status == "infeasible":
		return "No plan is possible", "bad"
	case r.standing.Objective != nil:
		return "Best plan found", "good"
	}
	return "No plan found", "bad"
}
