package ampl

import (
	"fmt"
	"slices"

	"millpond/instances/internal/source"
)

// parser reads the statements of Fourer, Gay and Kernighan's "AMPL", chapter 9.
// A method that returns false has logged why, and gives up its statement.
type parser struct {
	scanner
	*data
	log     *source.Log
	labelOf map[string]label
	names   []string // of the parameters
	// missing is the word that stands for no value.
	missing string
	values  int

	// The statement being read, and the parameters that it gives values to.
	subject string
	targets []*param
}

// free marks the place of a * in a template.
const free label = -1

// parse returns what the file says, or nil if it is beyond reading.
func parse(text string, log *source.Log) *data {
	p := parser{
		scanner: scanner{rest: text, line: 1}, data: &data{labels: []string{""}},
		log: log, labelOf: map[string]label{}, names: paramNames(), missing: ".",
	}
	for k := range p.params {
		p.params[k].declaration = &declarations[k]
	}
	for p.next(); p.kind != endOfFile && !log.Full(); p.accept(';') {
		p.subject, p.targets, p.commaInNumber = "", p.targets[:0], false
		if p.statement() && (p.kind == ';' || p.expected(`";"`)) {
			continue
		}
		if p.values > source.MostValues {
			return nil
		}
		p.markBroken()
		for p.kind != ';' && p.kind != endOfFile && !p.startsStatement() {
			p.next()
		}
	}
	p.lastLine = p.line
	return p.data
}

func (p *parser) markBroken() {
	for _, target := range p.targets {
		target.broken = true
	}
}

func (p *parser) failAt(line int, format string, args ...any) bool {
	message := fmt.Sprintf(format, args...)
	if p.subject != "" {
		message = p.subject + ": " + message
	}
	if p.commaInNumber {
		message += " (in AMPL data a comma separates values: write numbers as 1250.5)"
	}
	p.log.Errorf(line, "%s", message)
	p.markBroken()
	return false
}

func (p *parser) expected(what string) bool {
	switch p.kind {
	case endOfFile:
		return p.failAt(p.line, "the file ends where %s should follow; it seems to be cut off", what)
	case unclosed:
		return p.failAt(p.line, "there is %s", p.text)
	}
	return p.failAt(p.line, "expected %s, but found %s", what, source.Quote(p.text))
}

func (p *parser) statement() bool {
	switch {
	case p.kind == ';', p.acceptKeyword("data"):
		return true
	case p.acceptKeyword("end"):
		if p.accept(';'); p.kind != endOfFile {
			p.log.Noticef(`What follows "end", from line %d, was not read.`, p.line)
		}
		p.kind, p.rest = ';', ""
		return true
	case p.acceptKeyword("defaultsym"):
		p.missing = p.text
		return p.accept(word) || p.expected("a symbol")
	case p.acceptKeyword("nodefaultsym"):
		p.missing = ""
		return true
	case p.acceptKeyword("set"):
		return p.setStatement()
	case p.acceptKeyword("param"):
		return p.paramStatement()
	}
	return p.expected(`"set" or "param"`)
}

// label takes the current token as a name.
func (p *parser) label() label {
	known := p.labelHere()
	p.next()
	return known
}

// labelHere is like label, but stays on the token.
func (p *parser) labelHere() label {
	known, seen := p.labelOf[p.text]
	if !seen {
		known = label(len(p.labels))
		p.labelOf[p.text] = known
		p.labels = append(p.labels, p.text)
	}
	return known
}

// startsStatement spots a keyword at the start of a line, where a ";" was left out.
func (p *parser) startsStatement() bool {
	return p.startsLine && p.kind == word && (p.text == "param" || p.text == "set")
}

func (p *parser) moreLabels() bool { return p.isLabel() && !p.startsStatement() }

// count keeps the size of the file's data within the limit.
func (p *parser) count() bool {
	if p.values++; p.values > source.MostValues {
		p.log.TooManyValues(p.line)
		return false
	}
	return true
}

func (p *parser) openSet() *set {
	if !p.isLabel() {
		p.expected("the name of a set")
		return nil
	}
	k := find(domainNames[:setCount], p.text)
	if k < 0 {
		p.failAt(p.line, "a mill has no set %s, only NU, RM, MI and DE", source.Quote(p.text))
		return nil
	}
	s := &p.sets[k]
	if s.line != 0 {
		p.failAt(p.line, "set %s is already given on line %d", domainNames[k], s.line)
		return nil
	}
	s.line, p.subject = p.line, "set "+domainNames[k]
	p.next()
	return s
}

func (p *parser) setStatement() bool {
	s := p.openSet()
	if s == nil {
		return false
	}
	p.accept(assign)
	for p.kind == '(' || p.moreLabels() {
		bracketed := p.accept('(')
		if line := p.line; p.isLabel() {
			s.members = append(s.members, member{p.label(), line})
		}
		if bracketed && !p.accept(')') {
			return p.expected(`")"`)
		}
		if !p.count() {
			return false
		}
	}
	return true
}

// addTarget takes the current token as the name of a parameter.
func (p *parser) addTarget() bool {
	if !p.isLabel() {
		return p.expected("the name of a parameter")
	}
	k := find(p.names, p.text)
	if k < 0 {
		advice := source.Suggest(p.text, p.names)
		if advice == "" {
			advice = ": remove it, or make it a comment"
		}
		return p.failAt(p.line, "a mill has no parameter %s%s", source.Quote(p.text), advice)
	}
	target := &p.params[k]
	if target.line == 0 {
		target.line = p.line
	}
	switch {
	case slices.Contains(p.targets, target):
		return p.failAt(p.line, "%s is named twice", target.name)
	case len(p.targets) == 0:
		p.subject = target.name
	case target.indices() != p.targets[0].indices():
		return p.failAt(p.line, "%s has another number of indices, and needs a statement of its own", target.name)
	default:
		p.subject += ", " + target.name
	}
	p.targets = append(p.targets, target)
	p.next()
	return true
}

func (p *parser) paramStatement() bool {
	var fallback *float64
	var defines *set
	if !p.defaultClause(&fallback) {
		return false
	}
	several := p.accept(':')
	if several && find(domainNames[:setCount], p.text) >= 0 {
		if defines = p.openSet(); defines == nil {
			return false
		}
		if !p.accept(':') {
			return p.expected(`":"`)
		}
	}
	for more := true; more; more = several && p.isLabel() && !p.isKeyword("default") {
		if !p.addTarget() {
			return false
		}
	}
	if defines != nil && p.targets[0].indices() != 1 {
		return p.failAt(p.line, "a parameter with two indices cannot define a set")
	}
	if !p.defaultClause(&fallback) {
		return false
	}
	if fallback != nil {
		for _, target := range p.targets {
			if target.hasDefault && target.fallback != *fallback {
				return p.failAt(p.line, "%s already has another default", target.name)
			}
			target.fallback, target.hasDefault = *fallback, true
		}
	}
	return p.records(defines)
}

func (p *parser) defaultClause(fallback **float64) bool {
	if !p.acceptKeyword("default") {
		return true
	}
	value, isNumber := source.Number(p.text)
	if !isNumber || p.kind != word {
		return p.expected(`a number after "default"`)
	}
	*fallback = &value
	p.next()
	return true
}
