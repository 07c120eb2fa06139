// Package instances reads and writes pooling problems, and has built-in
// examples and a generator of feed mills. docs/formats.md describes the formats.
package instances

import (
	"errors"
	"strings"

	"millpond/engine/pool"
	"millpond/instances/internal/ampl"
	"millpond/instances/internal/gams"
	"millpond/instances/internal/jsontree"
	"millpond/instances/internal/native"
	"millpond/instances/internal/network"
	"millpond/instances/internal/source"
)

// File is a file's content. Its name only labels messages and the problem.
type File struct {
	Name string
	Data []byte
}

// Document is a problem as it was read.
type Document struct {
	// Problem is valid. If the file gives it no name, it has the file's.
	Problem *pool.Problem
	// Format is "ampl", "json", "pooling-network", "gams", "csv" or "xlsx".
	Format string
	// Notices tell, in a sentence each, of what is legal but worth a look.
	Notices []string
}

// Read reads a problem from one file, whose format it finds from the content,
// or from several CSV files that each hold some of its tables.
// An error lists up to twenty faults, one a line, each with its file and line.
func Read(files ...File) (*Document, error) {
	switch {
	case len(files) == 0:
		return nil, errors.New("there is no file to read")
	case len(files) > 1:
		return nil, errors.New("a problem is one file: open one at a time")
	}
	file := files[0]
	log := &source.Log{File: file.Name}
	problem, format := read(file.Data, log)
	if log.Failed() {
		return nil, log.Err()
	}
	if problem.Name == "" {
		problem.Name = stem(file.Name)
	}
	noticeSuspects(problem, log)
	return &Document{Problem: problem, Format: format, Notices: log.Notices}, nil
}

func read(data []byte, log *source.Log) (problem *pool.Problem, format string) {
	if len(data) > source.MostBytes {
		log.Errorf(0, "the file is larger than %d MB, which is the most that Millpond takes", source.MostBytes>>20)
		return nil, ""
	}
	text, guessed, err := source.Decode(data)
	if guessed {
		log.Noticef("The file is not Unicode, and was read as Windows-1252. If names look wrong, save it as UTF-8.")
	}
	switch {
	case err != nil:
		log.Errorf(0, "%v", err)
	case strings.TrimSpace(text) == "":
		log.Errorf(0, "the file is empty")
	case jsontree.Detect(text):
		return readJSON(text, log)
	case gams.Detect(text):
		return gams.Read(text, log), "gams"
	case ampl.Detect(text):
		return ampl.Read(text, log), "ampl"
	default:
		log.Errorf(0, `the format is unknown: AMPL data starts with "set", "param" or "data", JSON with "{", and GAMS data declares "set i / … /"`)
	}
	return nil, ""
}

func readJSON(text string, log *source.Log) (problem *pool.Problem, format string) {
	switch root := jsontree.Parse(text, log); {
	case root == nil:
	case native.Detect(root):
		return native.Read(root, log), "json"
	case network.Detect(root):
		return network.Read(root, log), "pooling-network"
	default:
		log.Errorf(0, `this JSON is not a problem: Millpond's has the key "millpond", and pooling-network's has "components"`)
	}
	return nil, ""
}

// stem returns a file's name without its folder and extension.
func stem(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		return name[:dot]
	}
	return name
}

// noticeSuspects tells of ingredients that are free, or that nothing may use.
func noticeSuspects(problem *pool.Problem, log *source.Log) {
	usable, charged := make([]bool, len(problem.Ingredients)), make([]bool, len(problem.Ingredients))
	for k := range problem.Connections {
		if c := &problem.Connections[k]; c.From.Kind == pool.IngredientNode {
			usable[c.From.Index] = true
			charged[c.From.Index] = charged[c.From.Index] || problem.UnitCost(*c) != 0
		}
	}
	var idle, free []string
	for i := range problem.Ingredients {
		if name := problem.Ingredients[i].Name; !usable[i] {
			idle = append(idle, name)
		} else if !charged[i] {
			free = append(free, name)
		}
	}
	if free != nil {
		log.Noticef("The price is zero for %s.", source.List(free))
	}
	if idle != nil {
		log.Noticef("No bin or product may use %s.", source.List(idle))
	}
}
