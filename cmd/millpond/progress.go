package main

import (
	"fmt"
	"strings"

	"millpond/engine"
	"millpond/engine/pool"
)

// progressLine redraws one line of a terminal.
type progressLine struct {
	console
	problem *pool.Problem
	width   int
}

func (l *progressLine) draw(progress engine.Progress) {
	result := progress.Result
	text := count(result.Starts, "start") + "  "
	if result.Objective == nil {
		text += "no plan yet"
	} else {
		name, sign := measure(l.problem, *result.Objective)
		text += strings.ToLower(name) + " " + money(sign**result.Objective)
	}
	if result.Gap != nil {
		text += "  gap " + percent(*result.Gap)
	}
	l.show(progress.Done, result.Seconds, text)
}

func (l *progressLine) show(done, seconds float64, news string) {
	const barWidth = 12
	filled := max(0, min(barWidth, int(done*barWidth)))
	text := fmt.Sprintf("[%-*s] %.1f s  %s", barWidth, strings.Repeat("#", filled), seconds, news)
	l.width = max(l.width, columns(text))
	l.tell(fmt.Sprintf("\r%-*s", l.width, text))
}

func (l *progressLine) clear() {
	if l.width > 0 {
		// Two more, for the ^C that a terminal echoes.
		l.tell("\r" + strings.Repeat(" ", l.width+2) + "\r")
	}
}
