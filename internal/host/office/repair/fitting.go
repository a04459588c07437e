package repair

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// fitting is the work of FitGrids on one table.
type fitting struct {
	*Repairer
	*grid
	edits   xmltext.Edits
	size    *int        // of the part, with what has been added
	origins []int       // for each column of the result, that of the template
	copies  map[int]int // how many there are of each column of the template
}

func (f *fitting) fit(definitions []string) {
	f.copies = map[int]int{}
	for i := range f.rows {
		if row := &f.rows[i]; f.isSideways(row) {
			if origins := f.originsOf(row); len(origins) > len(f.origins) {
				f.origins = origins
			}
		}
	}
	for _, column := range f.origins {
		f.copies[column]++
	}
	looped := f.origins != nil
	f.unlabel(f.opening)
	for i := range f.rows {
		row := &f.rows[i]
		f.unlabel(row.opening)
		width := f.fitRow(row, looped && !f.isSideways(row))
		// A row with no loop may be the longest, and its cells need columns too.
		for looped && len(f.origins) < min(width, mostColumns) {
			f.origins = append(f.origins, f.origins[len(f.origins)-1]+1)
		}
	}
	if looped && f.definitions.end > 0 {
		var columns []byte
		for _, column := range f.origins {
			definition := definitions[max(0, min(column, len(definitions)-1))]
			f.grow(len(definition))
			columns = append(columns, definition...)
		}
		f.edits.Add(f.definitions.start, f.definitions.end, string(columns))
	}
}

func (f *fitting) grow(size int) {
	*f.size += size
	f.limits.Check(limit.OutputSize, *f.size)
}

func (f *fitting) isSideways(row *gridRow) bool {
	n, labelled := labelOf(row.opening)
	return labelled && uint(n) < uint(len(f.template.sideways)) && f.template.sideways[n]
}

func (f *fitting) originsOf(row *gridRow) (origins []int) {
	add := func(first, width int) {
		f.grow(width)
		for i := range width {
			origins = append(origins, first+i)
		}
	}
	add(0, row.before)
	for _, cell := range row.cells {
		first, _ := labelOf(cell.opening)
		add(first, cell.width)
	}
	return origins
}

// fitRow returns a row's width. If it stretches, a cell that spans columns spans all their copies.
func (f *fitting) fitRow(row *gridRow, stretches bool) int {
	width := row.before
	for i := 0; i < len(row.cells); i++ {
		cell := &row.cells[i]
		f.unlabel(cell.opening)
		span, _ := strconv.Atoi(cell.span.Value)
		covered := 0 // the cells after it that hold its further columns
		for taken := cell.width; taken < span && i+covered+1 < len(row.cells) && row.cells[i+covered+1].opening.Name == coveredCell; {
			covered++
			taken += row.cells[i+covered].width
		}
		if !stretches || span < 2 || span > mostColumns || cell.opening.Count(rowsSpanned) > 1 {
			width += cell.width
			continue
		}
		first, _ := labelOf(cell.opening)
		stretched := 0
		f.grow(span)
		for column := range span {
			stretched += f.copies[first+column]
		}
		stretched = max(stretched, 1)
		f.edits.Add(cell.span.Start, cell.span.End, strconv.Itoa(stretched))
		if cell.opening.Name == tableCell {
			const cover = "<" + coveredCell + "/>"
			f.grow(stretched * len(cover))
			f.edits.Add(cell.end, row.cells[i+covered].end, strings.Repeat(cover, stretched-1))
		}
		width, i = width+stretched, i+covered
	}
	return width
}

func (f *fitting) unlabel(opening xmltext.Scanner) {
	if a := opening.Attribute(gridLabel); a.End > 0 {
		f.edits.Add(a.NameStart-1, a.End+1, "")
	}
}
