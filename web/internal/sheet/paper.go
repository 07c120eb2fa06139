package sheet

import (
	"html"
	"strings"

	"millpond/engine/pool"
)

// Paper returns the three lists, and the sheet of every bin and product, as HTML.
func (b *Book) Paper() string {
	var p paper
	p.WriteString(`<section class="tables">`)
	for _, kind := range []pool.Kind{pool.ProductNode, pool.BinNode, pool.IngredientNode} {
		p.table(b.List(kind))
	}
	p.WriteString("</section>")
	for k := range b.Problem.Bins {
		p.sheet("Bin ", b.Sheet(pool.Node{Kind: pool.BinNode, Index: k}))
	}
	for k := range b.Problem.Products {
		p.sheet("Product ", b.Sheet(pool.Node{Kind: pool.ProductNode, Index: k}))
	}
	return p.String()
}

type paper struct{ strings.Builder }

// element is the only way in for text, so that all of it is escaped.
func (p *paper) element(tag, attributes, text string) {
	p.WriteString("<" + tag + attributes + ">" + html.EscapeString(text) + "</" + tag + ">")
}

func (p *paper) sheet(kind string, s Sheet) {
	p.WriteString(`<section class="sheet">`)
	p.element("h2", "", kind+s.Name)
	if s.Note != "" {
		p.element("p", "", s.Note)
	}
	p.WriteString(`<div class="tables">`)
	for _, table := range s.Tables {
		p.table(table)
	}
	p.WriteString("</div></section>")
}

func (p *paper) table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	p.WriteString("<table>")
	p.element("caption", "", t.Title)
	p.WriteString("<thead><tr>")
	for _, heading := range append([]string{t.Subject}, t.Columns...) {
		p.element("th", "", heading)
	}
	p.WriteString("</tr></thead><tbody>")
	for _, row := range t.Rows {
		p.WriteString("<tr>")
		p.element("th", "", row.Name)
		for _, cell := range row.Cells {
			attributes := ""
			if cell.Binding {
				attributes = ` class="binding"`
			}
			p.element("td", attributes, cell.Text)
		}
		p.WriteString("</tr>")
	}
	p.WriteString("</tbody></table>")
}
