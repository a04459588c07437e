package repair

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// A table defines its columns before its rows, so a loop that repeats cells leaves the definitions
// behind. In a table where that may happen, each cell is labelled with its column in the template.
// The longest row that a loop made then says which definitions the result needs.

// gridLabel is an attribute of ours, which no result keeps. It numbers a table, a row or a cell's column.
const gridLabel = "proviso-grid"

// grid is a table as it stands in some XML.
type grid struct {
	opening     xmltext.Scanner
	columns     []string // the definition of each, alone
	definitions extent
	rows        []gridRow
}

type gridRow struct {
	opening xmltext.Scanner
	before  int // the columns that it leaves out at its start
	cells   []gridCell
}

type gridCell struct {
	opening xmltext.Scanner
	end     int
	width   int               // a cell of OpenDocument leaves the further columns that it spans to covered cells
	span    xmltext.Attribute // which counts the columns that it spans
}

const mostColumns = 1 << 14

// eachGrid visits each table, after those inside it.
func eachGrid(xml string, visit func(*grid)) {
	var open []*grid
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		switch isTable := s.Name == "w:tbl" || s.Name == "table:table"; {
		case s.Kind != xmltext.Open && s.Kind != xmltext.Close:
		case isTable && s.Kind == xmltext.Open:
			open = append(open, &grid{opening: s})
		case len(open) == 0:
		case isTable:
			visit(open[len(open)-1])
			open = open[:len(open)-1]
		default:
			open[len(open)-1].read(&s)
		}
	}
}

func (g *grid) read(s *xmltext.Scanner) {
	const repeated = "table:number-columns-repeated"
	row, cell := new(gridRow), new(gridCell)
	if len(g.rows) > 0 {
		if row = &g.rows[len(g.rows)-1]; len(row.cells) > 0 {
			cell = &row.cells[len(row.cells)-1]
		}
	}
	switch opens := s.Kind == xmltext.Open; s.Name {
	case "w:gridCol", "table:table-column", "table:table-columns", "table:table-header-columns", "table:table-column-group":
		if g.definitions.end == 0 {
			g.definitions.start = s.Start
		}
		if g.definitions.end = s.End; opens && (s.Name == "w:gridCol" || s.Name == "table:table-column") {
			g.define(s, s.Attribute(repeated), s.Count(repeated))
		}
	case "w:tblGridChange", "w:trPrChange", "w:tcPrChange":
		s.Skip()
	case "w:tr", "table:table-row":
		if opens {
			g.rows = append(g.rows, gridRow{opening: *s})
		}
	case "w:tc", tableCell, coveredCell:
		if !opens {
			cell.end = s.End
		} else {
			row.cells = append(row.cells, gridCell{opening: *s, width: s.Count(repeated), span: s.Attribute("table:number-columns-spanned")})
		}
	case "w:gridBefore":
		if opens {
			row.before = s.Count("w:val")
		}
	case "w:gridSpan":
		if opens {
			cell.width, cell.span = s.Count("w:val"), s.Attribute("w:val")
		}
	}
}

func (g *grid) define(s *xmltext.Scanner, counter xmltext.Attribute, count int) {
	alone := s.Token()
	if counter.End > 0 {
		alone = s.Source[s.Start:counter.NameStart-1] + s.Source[counter.End+1:s.End]
	}
	if !s.Empty {
		alone = strings.TrimSuffix(alone, ">") + "/>"
	}
	for range min(count, mostColumns-len(g.columns)) {
		g.columns = append(g.columns, alone)
	}
}

func labelOf(opening xmltext.Scanner) (n int, labelled bool) {
	n, err := strconv.Atoi(opening.Attribute(gridLabel).Value)
	return n, err == nil
}

// LabelGrids labels the tables in which a loop may run sideways. Given the XML of some cells, mayLoop says whether one can.
func (t *Template) LabelGrids(xml string, mayLoop func(cells []string) bool, spend func(size int)) string {
	var edits xmltext.Edits
	eachGrid(xml, func(g *grid) {
		var own xmltext.Edits
		label := func(opening xmltext.Scanner, n int) {
			at := opening.Start + 1 + len(opening.Name)
			own = append(own, xmltext.Edit{Start: at, End: at, Text: " " + gridLabel + `="` + strconv.Itoa(n) + `"`})
		}
		found := false
		for _, row := range g.rows {
			var cells []string
			for _, cell := range row.cells {
				cells = append(cells, xml[cell.opening.Start:max(cell.opening.Start, cell.end)])
			}
			found = found || mayLoop(cells)
		}
		if !found || len(g.columns) == 0 || strings.Contains(xml[g.definitions.start:g.definitions.end], "\x01") {
			return
		}
		spend(len(g.columns))
		label(g.opening, len(t.grids))
		t.grids = append(t.grids, g.columns)
		for _, row := range g.rows {
			label(row.opening, len(t.sideways))
			t.sideways = append(t.sideways, false)
			column := row.before
			for _, cell := range row.cells {
				label(cell.opening, column)
				column += cell.width
			}
		}
		edits.Merge(own)
	})
	return edits.Result(xml)
}

// NoteLoop takes note that a loop repeats children of the element with some opening tag.
func (t *Template) NoteLoop(opening string) {
	s := xmltext.Scanner{Source: opening}
	if s.Next(); s.Kind == xmltext.Open && (s.Name == "w:tr" || s.Name == "table:table-row") {
		if n, labelled := labelOf(s); labelled && uint(n) < uint(len(t.sideways)) {
			t.sideways[n] = true
		}
	}
}

// FitGrids gives the labelled tables of rendered XML the columns that their rows now have.
func (r *Repairer) FitGrids(xml string) string {
	if len(r.template.grids) == 0 {
		return xml
	}
	var edits xmltext.Edits
	size := len(xml)
	eachGrid(xml, func(g *grid) {
		n, labelled := labelOf(g.opening)
		if !labelled || uint(n) >= uint(len(r.template.grids)) {
			return
		}
		f := fitting{Repairer: r, grid: g, size: &size}
		f.fit(r.template.grids[n])
		edits.Merge(f.edits)
	})
	return edits.Result(xml)
}
