// Package jsontree reads JSON into values that know their lines, which
// encoding/json cannot tell, and checks them against what a format expects.
package jsontree

import (
	"encoding/json"
	"strings"

	"millpond/instances/internal/source"
)

// Kind is a value's JSON type.
type Kind uint8

// The kinds of value. The zero Value is absent.
const (
	Absent Kind = iota
	Null
	Bool
	Number
	String
	Array
	Object
)

// Value is one JSON value.
type Value struct {
	// Key is the value's name in its object.
	Key string
	// Text is a string's content, or a number as it was written.
	Text  string
	Items []Value
	Line  int32
	Kind  Kind
}

// deepest is far more nesting than a problem has, and keeps the stack small.
const deepest = 32

type parser struct {
	rest   string
	line   int
	log    *source.Log
	values int
	// pending holds the items of the arrays and objects that are still open.
	pending []Value
}

// Detect reports whether text starts as a JSON object does.
func Detect(text string) bool {
	p := parser{rest: text}
	return p.accept('{')
}

// Parse returns the value in text, or nil after logging the first syntax error.
// It takes Infinity and NaN as numbers, since Python writes them.
func Parse(text string, log *source.Log) *Value {
	p := parser{rest: text, line: 1, log: log}
	var root Value
	if !p.value(&root, 0) {
		return nil
	}
	if p.skipSpace(); p.rest != "" {
		p.expected("the end of the file")
		return nil
	}
	return &root
}

func (p *parser) skipSpace() {
	text, at := p.rest, 0
	for at < len(text) {
		if c := text[at]; c <= ' ' {
			if at++; c == '\n' {
				p.line++
			}
		} else if c >= 0x80 && source.SpaceAt(text[at:]) > 0 {
			at += source.SpaceAt(text[at:])
		} else {
			break
		}
	}
	p.rest = text[at:]
}

func (p *parser) accept(mark byte) bool {
	if p.skipSpace(); p.rest == "" || p.rest[0] != mark {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) expected(what string) bool {
	if p.rest == "" {
		p.log.Errorf(p.line, "the file ends where %s should follow; it seems to be cut off", what)
	} else {
		found, _, _ := strings.Cut(p.rest, "\n")
		p.log.Errorf(p.line, "this is not valid JSON: expected %s, but found %s", what, source.Quote(strings.TrimSpace(found)))
	}
	return false
}

func (p *parser) value(v *Value, depth int) bool {
	p.skipSpace()
	v.Line = int32(p.line)
	switch p.values++; {
	case p.values > source.MostValues:
		p.log.TooManyValues(p.line)
		return false
	case depth > deepest:
		p.log.Errorf(p.line, "the values are nested more than %d deep", deepest)
		return false
	case p.accept('{'):
		v.Kind = Object
		return p.items(v, '}', depth)
	case p.accept('['):
		v.Kind = Array
		return p.items(v, ']', depth)
	case p.accept('"'):
		v.Kind = String
		return p.text(&v.Text)
	}
	end := 0
	for end < len(p.rest) && p.rest[end] > ' ' && p.rest[end] < 0x80 && strings.IndexByte(",]}", p.rest[end]) < 0 {
		end++
	}
	switch v.Text = p.rest[:end]; v.Text {
	case "null":
		v.Kind = Null
	case "true", "false":
		v.Kind = Bool
	default:
		if _, isNumber := source.Number(v.Text); !isNumber {
			return p.expected("a value")
		}
		v.Kind = Number
	}
	p.rest = p.rest[end:]
	return true
}

func (p *parser) items(v *Value, closing byte, depth int) bool {
	first := len(p.pending)
	for !p.accept(closing) {
		if len(p.pending) > first && !p.accept(',') {
			return p.expected(`"," or "` + string(closing) + `"`)
		}
		var item Value
		if v.Kind == Object {
			if !p.accept('"') {
				return p.expected("a key in double quotes")
			}
			if !p.text(&item.Key) {
				return false
			}
			if !p.accept(':') {
				return p.expected(`":"`)
			}
		}
		if !p.value(&item, depth+1) {
			return false
		}
		p.pending = append(p.pending, item)
	}
	v.Items = append([]Value(nil), p.pending[first:]...)
	p.pending = p.pending[:first]
	return true
}

// text reads a string whose opening quote has been passed.
func (p *parser) text(into *string) bool {
	escaped := false
	for at := 0; at < len(p.rest) && p.rest[at] != '\n'; at++ {
		switch p.rest[at] {
		case '\\':
			escaped = true
			at++
		case '"':
			if *into = p.rest[:at]; escaped {
				var plain string
				if json.Unmarshal([]byte(`"`+*into+`"`), &plain) != nil {
					return p.expected(`a string in which each \ starts an escape`)
				}
				*into = plain
			}
			p.rest = p.rest[at+1:]
			return true
		}
	}
	p.log.Errorf(p.line, "a string is never closed")
	return false
}
