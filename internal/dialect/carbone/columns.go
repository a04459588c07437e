package carbone

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// columnDrops gathers the tags that drop columns, table by table.
type columnDrops struct {
	tables  []*tableDrops
	byTable map[*outline.Element]*tableDrops
}

type tableDrops struct {
	element *outline.Element
	tags    []*tag
	cells   []*outline.Element // of each tag
}

// slot is the place of a cell, or of a column's definition, in its table.
type slot struct {
	element      *outline.Element
	first, width int
	// needs is how many of its columns must go before it does: all of them, unless
	// it is one of the covered cells that OpenDocument puts after a wide one.
	needs   int
	counter *outline.Element // whose attribute holds the width
	name    string           // of that attribute
}

// columnCounter is an attribute that counts columns, some of which may be dropped.
type columnCounter struct {
	digits Range
	left   *program.Node
}

func (c *compiler) addColumnDrop(t *tag, cell *outline.Element, columns *columnDrops) {
	table := cell
	for table != nil && !c.is(table, profile.Table) {
		table = table.Parent
	}
	if table == nil {
		fault.RaiseAt(t.whole, fault.Arguments, t.calls[t.action].Name+"(col) must stand in a table")
	}
	d := columns.byTable[table]
	if d == nil {
		d = &tableDrops{element: table}
		columns.tables, columns.byTable[table] = append(columns.tables, d), d
	}
	d.tags, d.cells = append(d.tags, t), append(d.cells, cell)
}

func (c *compiler) dropColumns(table *tableDrops) {
	grid := gridWalk{compiler: c, busyUntil: map[int]int{}}
	grid.walk(table.element)
	flags := map[int]int{}
	decided := new(rehearsal)
	var dropped []int
	for i, t := range table.tags {
		c.chargeFor(len(grid.slots), t.whole)
		at := slices.IndexFunc(grid.slots, func(s slot) bool { return s.element == table.cells[i] })
		if at < 0 {
			continue
		}
		own := grid.slots[at]
		if n := len(t.loops); n > 0 && t.loops[n-1].Start >= own.element.Parent.ContentStart && t.loops[n-1].Start <= own.element.Start {
			c.dropRepeatedColumn(t, own, grid.slots)
			continue
		}
		if _, known := flags[own.first]; !known {
			flags[own.first], dropped = c.Main.NewSlots(1), append(dropped, own.first)
		}
		decided.tags, decided.flags = append(decided.tags, t), append(decided.flags, flags[own.first])
	}
	c.addRegion(&region{Range: Range{Start: table.element.Start, End: table.element.End}, rehearsal: decided})
	for _, s := range grid.slots {
		var covered []*program.Node
		for _, column := range dropped {
			if s.first <= column && column < s.first+s.width {
				covered = append(covered, program.NewLocal(source.Span{}, flags[column]))
			}
		}
		if covered != nil {
			c.narrow(s, covered)
		}
	}
}

// narrow lowers a slot's width by the flags that are set, or leaves its element out.
func (c *compiler) narrow(s slot, flags []*program.Node) {
	var nowhere source.Span
	remaining := func(of int) *program.Node {
		return program.NewCall(nowhere, &countDown, append([]*program.Node{number(nowhere, of)}, flags...)...)
	}
	if len(flags) >= s.needs {
		hides := flags[0]
		if len(flags) > 1 {
			hides = not(remaining(s.needs))
		}
		c.addGuard(&guard{hides: hides}, []Range{{Start: s.element.Start, End: s.element.End}})
	}
	if s.counter != nil {
		piece, digits, _ := c.Attribute(s.counter, s.name)
		c.places[piece].counter = &columnCounter{digits, remaining(s.width)}
	}
}

var countDown = program.Func{Name: "columns", Reads: program.Outline, Run: func(_ program.Runtime, args []value.Value) value.Value {
	left := args[0].Num()
	for _, flag := range args[1:] {
		left -= flag.Num()
	}
	return value.OfNumber(max(left, 0))
}}

// dropRepeatedColumn handles a tag in a cell that a loop repeats sideways: in
// each row, the cell at its place goes for the items that the tag rejects.
func (c *compiler) dropRepeatedColumn(t *tag, own slot, slots []slot) {
	list := t.loops[len(t.loops)-1].step.brackets.list
	for _, s := range slots {
		cell := Range{Start: s.element.Start, End: s.element.End}
		repeated := slices.ContainsFunc(c.places[cell.Start].regions, func(r *region) bool {
			return r.loop != nil && r.loop.step.brackets.list == list
		})
		if s.element == own.element {
			c.addGuard(&guard{tag: t}, []Range{cell})
		} else if s.first == own.first && repeated {
			c.addRegion(&region{Range: cell, guard: &guard{tag: t, anchor: -1}})
		}
	}
}

// gridWalk finds the slots of one table.
type gridWalk struct {
	*compiler
	slots     []slot
	defined   int // the columns that have had a definition
	row       int
	column    int
	wide      slot        // the last cell that was not a covered one
	busyUntil map[int]int // for each column, the row at which a tall HTML cell ends
}

func (g *gridWalk) walk(parent *outline.Element) {
	g.Children(parent, parent.ContentStart, func(e *outline.Element) bool {
		switch {
		case g.is(e, profile.Column):
			s := g.measure(e, g.defined)
			g.slots, g.defined = append(g.slots, s), g.defined+s.width
		case g.is(e, profile.Cell):
			g.cell(e)
		case g.is(e, profile.Row):
			g.row, g.column, g.wide = g.row+1, 0, slot{}
			g.walk(e)
		case g.is(e, profile.SkippedColumns):
			g.column += g.count(e, profile.Count)
		case !g.is(e, profile.Table|profile.FormerGrid):
			g.walk(e)
		}
		return true
	})
}

func (g *gridWalk) cell(e *outline.Element) {
	for g.busyUntil[g.column] > g.row {
		g.chargeFor(1, g.spanOf(e.Start, e.End))
		g.column++
	}
	s := g.measure(e, g.column)
	if height := g.count(e, profile.Height); height > 1 {
		g.chargeFor(s.width, g.spanOf(e.Start, e.End))
		for i := range s.width {
			g.busyUntil[g.column+i] = g.row + height
		}
	}
	switch covered := g.wide.first + g.wide.width - g.column; {
	case g.is(e, profile.CoveredCell) && covered > 0 && s.width == 1:
		s = slot{element: e, first: g.wide.first, width: g.wide.width, needs: covered}
		g.column++
	case s.name == profile.CoveringWidth:
		g.wide = s
		g.column++
	default:
		g.column += s.width
	}
	g.slots = append(g.slots, s)
}

func (g *gridWalk) measure(e *outline.Element, first int) slot {
	s := slot{element: e, first: first, width: 1, needs: 1}
	try := func(counter *outline.Element, name string) {
		if width := g.count(counter, name); width > 1 {
			s.width, s.needs, s.counter, s.name = width, width, counter, name
		}
	}
	for _, name := range &profile.Widths {
		try(e, name)
	}
	g.Children(e, e.ContentStart, func(properties *outline.Element) bool {
		if g.is(properties, profile.CellProperties) {
			g.Children(properties, properties.ContentStart, func(property *outline.Element) bool {
				if g.is(property, profile.CellWidth) {
					try(property, profile.Count)
				}
				return true
			})
		}
		return false
	})
	return s
}

// count reads a number from an attribute, or gives 0.
func (g *gridWalk) count(e *outline.Element, name string) int {
	_, digits, _ := g.Attribute(e, name)
	if digits.End == digits.Start {
		return 0
	}
	n, _ := strconv.Atoi(g.Source[digits.Start:digits.End])
	return min(max(n, 0), 1<<20)
}
