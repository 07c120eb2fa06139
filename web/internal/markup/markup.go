// Package markup writes HTML and SVG in which all text is escaped. The page
// uses it for pictures and tables of hundreds of elements, which go-app would
// take too long to make one by one, and for paper.
package markup

import (
	"html"
	"strings"
)

// HTML is what a [Writer] wrote, and so is safe to show.
type HTML string

// Writer builds markup. Tags and the names of attributes must be constants;
// text and the values of attributes may be anything.
type Writer struct {
	text strings.Builder
	open []string
}

// Open starts an element. Attributes are pairs of a name and a value; those
// with an empty value are left out.
func (w *Writer) Open(tag string, attributes ...string) {
	w.text.WriteByte('<')
	w.text.WriteString(tag)
	for k := 0; k < len(attributes); k += 2 {
		if value := attributes[k+1]; value != "" {
			for _, part := range [...]string{" ", attributes[k], `="`, html.EscapeString(value), `"`} {
				w.text.WriteString(part)
			}
		}
	}
	w.text.WriteByte('>')
	w.open = append(w.open, tag)
}

// Close ends the element that was opened last.
func (w *Writer) Close() {
	last := len(w.open) - 1
	w.text.WriteString("</")
	w.text.WriteString(w.open[last])
	w.text.WriteByte('>')
	w.open = w.open[:last]
}

// Text writes text.
func (w *Writer) Text(text string) { w.text.WriteString(html.EscapeString(text)) }

// Element writes a whole element that holds only text.
func (w *Writer) Element(tag, text string, attributes ...string) {
	w.Open(tag, attributes...)
	w.Text(text)
	w.Close()
}

// HTML closes whatever is open, and returns all that was written.
func (w *Writer) HTML() HTML {
	for len(w.open) > 0 {
		w.Close()
	}
	return HTML(w.text.String())
}

// When returns text if the condition holds.
func When(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Classes joins the names that are not empty.
func Classes(names ...string) string {
	joined := ""
	for _, name := range names {
		if joined != "" && name != "" {
			joined += " "
		}
		joined += name
	}
	return joined
}
