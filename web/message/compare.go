package message

import "millpond/engine/pool"

// Compare takes a [Contest], and reports and answers with a [Comparison].
const Compare = "compare"

// Contest is a problem and the engine's options for a comparison, with times in seconds.
type Contest struct {
	Problem                     *pool.Problem
	Methods, Formulations       []string
	Runs, Workers               int
	Time, GlobalTime, Tolerance float64
	Best                        *float64
	Seed                        int64
}

// Comparison is a comparison so far, ready to show.
type Comparison struct {
	// Done is the part that is over, from 0 to 1.
	Done    float64
	Summary string
	Notes   []string
	Parts   []Part
	// Runs lists every run, once the comparison is over.
	Runs File
}

// Part is a table or a plot.
type Part struct {
	Title, Note string
	// HTML has one root, and all text in it is escaped.
	HTML string
	Plot bool
	File File
}

// File is an export.
type File struct {
	Name, Text string
}
