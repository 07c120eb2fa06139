package ampl

import (
	"slices"
	"strings"

	"millpond/instances/internal/source"
)

// records reads any mix of templates, tables and lists, up to the statement's end.
func (p *parser) records(defines *set) bool {
	template := [2]label{free, free}
	if p.targets[0].indices() == 1 {
		template[1] = 0
	}
	transposed := false // stays until the next template
	for ok := true; ok; {
		switch {
		case p.accept(assign):
		case p.accept('['):
			transposed = false
			ok = p.template(&template)
		case p.accept('('):
			if !p.acceptKeyword("tr") || !p.accept(')') {
				return p.expected(`"(tr)"`)
			}
			transposed = true
			p.accept(':')
			ok = p.table(template, transposed)
		case p.accept(':'):
			ok = p.table(template, transposed)
		case p.moreLabels():
			ok = p.listRow(template, defines)
		default:
			return true
		}
	}
	return false
}

func (p *parser) template(template *[2]label) bool {
	for k := range p.targets[0].indices() {
		switch {
		case p.accept('*'):
			template[k] = free
		case p.isLabel():
			template[k] = p.label()
		default:
			return p.expected(`a name or "*" for each index`)
		}
	}
	return p.accept(']') || p.expected(`"]"`)
}

// listRow reads the labels that the template leaves free, and a value for each target.
func (p *parser) listRow(key [2]label, defines *set) bool {
	line := p.line
	for k := range key {
		if key[k] == free {
			if !p.isLabel() {
				return p.expected("a name")
			}
			key[k] = p.label()
		}
	}
	if defines != nil {
		defines.members = append(defines.members, member{key[0], line})
	}
	for _, target := range p.targets {
		if !p.value(target, key) {
			return false
		}
	}
	return true
}

func (p *parser) table(template [2]label, transposed bool) bool {
	if len(p.targets) != 1 || template != [2]label{free, free} {
		return p.failAt(p.line, "a table with a heading is for one parameter with two free indices: write a list of names and values")
	}
	var columns []label
	for p.isLabel() && p.count() {
		columns = append(columns, p.label())
	}
	if !p.accept(assign) {
		return p.values <= source.MostValues && p.expected(`":=" after the heading`)
	}
	target := p.targets[0]
	for p.moreLabels() {
		line, row := p.line, p.labelHere()
		// Doubling keeps the copying of a large table to a few times.
		if cap(target.entries)-len(target.entries) < len(columns) {
			target.entries = slices.Grow(target.entries, len(target.entries)+8*len(columns))
		}
		done := p.plainCells(target, row, columns, transposed)
		if !p.count() {
			return false
		}
		p.next()
		for k := done; k < len(columns); k++ {
			if p.kind == ';' || p.kind == ':' || p.startsLine && p.isLabel() && !p.isValue() {
				return p.failAt(line, "row %s has %d values for %d columns", p.labels[row], k, len(columns))
			}
			if !p.value(target, cellKey(row, columns[k], transposed)) {
				return false
			}
		}
		if !p.startsLine && p.kind == word && p.isValue() {
			if _, numbered := source.Number(p.labels[row]); !numbered {
				return p.failAt(p.line, "row %s has more values than the %d columns", p.labels[row], len(columns))
			}
		}
	}
	return true
}

func cellKey(row, column label, transposed bool) [2]label {
	if transposed {
		return [2]label{column, row}
	}
	return [2]label{row, column}
}

// plainCells reads a row's cells for as long as they are plain numbers between
// spaces, and returns how many it read. That is nearly all of a real file, so it
// bypasses the scanner, whose calls are dear in WebAssembly.
func (p *parser) plainCells(target *param, row label, columns []label, transposed bool) (done int) {
	if p.missing != "." {
		return 0
	}
	text := p.rest
	for ; done < len(columns); done++ {
		at := 0
		for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
			at++
		}
		value, length := source.LeadingNumber(text[at:])
		if at += length; length == 0 || at == len(text) || text[at] > ' ' {
			break
		}
		target.entries = append(target.entries, entry{cellKey(row, columns[done], transposed), int32(p.line), value})
		text = text[at:]
	}
	p.rest = text
	p.values += done
	return done
}

func (p *parser) isValue() bool {
	_, isNumber := source.Number(p.text)
	return isNumber || p.text == p.missing
}

func (p *parser) value(target *param, key [2]label) bool {
	switch value, isNumber := source.Number(p.text); {
	case p.kind == word && p.text == p.missing:
	case isNumber:
		target.entries = append(target.entries, entry{key, int32(p.line), value})
	default:
		p.expected("a number for " + p.describe(key))
		// A word amid a row is a bad value. Elsewhere a value is left out, and the rest is out of step.
		if !p.isLabel() || p.startsLine || p.log.Full() {
			return false
		}
	}
	p.next()
	return p.count()
}

func (d *data) describe(key [2]label) string {
	return strings.TrimSuffix(d.labels[key[0]]+", "+d.labels[key[1]], ", ")
}
