package repair

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

const (
	tableCell   = "table:table-cell"
	coveredCell = "table:covered-table-cell"
	rowsSpanned = "table:number-rows-spanned"

	// mergeLabel is an attribute of ours, which no result keeps.
	mergeLabel = "proviso-merge"
)

// LabelMerges gives all the cells of a vertical merge one label. Once rows have
// been dropped or repeated, nothing else tells which cells belonged together.
func LabelMerges(xml string) string {
	if !strings.Contains(xml, "<w:vMerge") && !strings.Contains(xml, rowsSpanned) {
		return xml
	}
	type grid struct {
		column, cell int            // the next free column, and that of the current cell
		labels       map[int]string // what the cells below the last one in each column get
	}
	var edits xmltext.Edits
	grids := []grid{{labels: map[int]string{}}}
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		g, label := &grids[len(grids)-1], ""
		newLabel := func() string { return " " + mergeLabel + `="` + strconv.Itoa(len(edits)) + `"` }
		switch isTable := s.Name == "w:tbl" || s.Name == "table:table"; {
		case s.Kind == xmltext.Close && isTable:
			grids = grids[:len(grids)-1]
		case s.Kind != xmltext.Open:
		case isTable:
			grids = append(grids, grid{labels: map[int]string{}})
		case s.Name == "w:tcPrChange" || s.Name == "w:trPrChange":
			s.Skip()
		case s.Name == "w:tr" || s.Name == "table:table-row":
			g.column = 0
		case s.Name == "w:gridBefore":
			g.column += s.Count("w:val")
		case s.Name == "w:tc":
			g.cell, g.column = g.column, g.column+1
		case s.Name == "w:gridSpan":
			g.column = g.cell + s.Count("w:val")
		case s.Name == "w:vMerge":
			if s.Attribute("w:val").Value == "restart" {
				g.labels[g.cell] = newLabel()
			}
			label = g.labels[g.cell]
		case s.Name == tableCell:
			const widest = 64 // of a text document's tables
			below := ""
			if s.Count(rowsSpanned) > 1 {
				label = newLabel()
				below = label + styleOf(&s)
			}
			for i := range min(s.Count("table:number-columns-spanned"), widest) {
				g.labels[g.column+i] = below
			}
			g.column += s.Count("table:number-columns-repeated")
		case s.Name == coveredCell:
			if label = g.labels[g.column]; styleOf(&s) != "" {
				label, _, _ = strings.Cut(label, " table:")
			}
			g.column += s.Count("table:number-columns-repeated")
		}
		if at := s.Start + 1 + len(s.Name); label != "" {
			edits.Add(at, at, label)
		}
	}
	return edits.Result(xml)
}

// styleOf returns a cell's style as an attribute, which a covered cell needs if it comes to be seen.
func styleOf(s *xmltext.Scanner) string {
	const longest = 200
	if a := s.Attribute("table:style-name"); a.End > 0 && len(a.Value) < longest && !strings.Contains(a.Value, "\x01") {
		return " " + s.Source[a.NameStart:a.End+1]
	}
	return ""
}

// merges follows the merged cells of rendered tables.
type merges struct {
	tallCells map[string]*tallCell // the latest with each label
	counted   []*tallCell          // those that state their height
}

type tallCell struct {
	table, first, last int // where its table starts, and its rows there
	height             xmltext.Attribute
}

func (p *pass) merge() {
	label := p.After(xmltext.Attribute{})
	if label.Name != mergeLabel {
		return
	}
	p.removeAttribute(label)
	table, cell, value := p.table(), p.tallCells[label.Value], p.Attribute("w:val")
	goesOn := cell != nil && cell.table == table.start && cell.last >= table.rows-1
	switch {
	case goesOn && p.Name != tableCell && value.Value != "restart":
		cell.last = table.rows
		return
	case p.Name == coveredCell:
		p.uncover()
		return
	case p.Name == "w:vMerge" && value.Value != "restart":
		p.edits.Add(label.End+1, label.End+1, ` w:val="restart"`)
		p.removeAttribute(value)
	}
	cell = &tallCell{table.start, table.rows, table.rows, p.Attribute(rowsSpanned)}
	if p.tallCells[label.Value] = cell; cell.height.End > 0 {
		p.counted = append(p.counted, cell)
	}
}

// uncover makes an ordinary cell of one whose cover has gone.
func (p *pass) uncover() {
	p.edits.Add(p.Start+1, p.Start+1+len(coveredCell), tableCell)
	if !p.Empty { // what it held was never seen
		p.edits.Add(p.End-1, p.whole().end, "/>")
		p.Skip()
	}
}

func (p *pass) closeMerges() {
	var heights xmltext.Edits
	for _, cell := range p.counted {
		heights = append(heights, xmltext.Edit{Start: cell.height.Start, End: cell.height.End, Text: strconv.Itoa(cell.last - cell.first + 1)})
	}
	p.edits.Merge(heights)
}
