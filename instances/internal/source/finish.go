package source

import (
	"strings"

	"millpond/engine/pool"
)

// Finish names a problem after its file if it has no name, and tells of what is suspect in it.
func (l *Log) Finish(problem *pool.Problem, file string) {
	if problem.Name == "" {
		problem.Name = Stem(file)
	}
	noticeSuspects(problem, l)
}

// SharedName names a problem that is in several files: by their folder, or else by the first of them.
func SharedName(first string) string {
	if at := strings.LastIndexAny(first, `/\`); at > 0 && !strings.HasSuffix(first[:at], ".") {
		return first[:at]
	}
	return first
}

// Stem returns a file's name without its folder and extension.
func Stem(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		return name[:dot]
	}
	return name
}

// noticeSuspects tells of ingredients that are free, or that nothing may use.
func noticeSuspects(problem *pool.Problem, log *Log) {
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
		log.Noticef("The price is zero for %s.", List(free))
	}
	if idle != nil {
		log.Noticef("No bin or product may use %s.", List(idle))
	}
}
