package carbone

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

const (
	rows     = " tr w:tr a:tr table:table-row "
	tables   = " table w:tbl a:tbl table:table "
	cells    = " td th w:tc a:tc table:table-cell table:covered-table-cell "
	drawings = " img w:drawing w:pict w:object p:pic p:sp p:graphicFrame draw:frame draw:custom-shape draw:rect draw:ellipse" +
		" draw:circle draw:line draw:polyline draw:polygon draw:regular-polygon draw:path draw:connector draw:caption draw:measure draw:g "
)

// droppable lists what drop and keep can name, with the elements that each means.
var droppable = [...]struct{ name, elements, detail string }{
	{"p", " p w:p a:p text:p text:h ", "paragraph"},
	{"row", rows, "table row"},
	{"table", tables, "table"},
	{"col", cells, "table cell"},
	{"div", " div ", "div element"},
	{"span", " span ", "span element"},
	{"h", " text:h w:p ", "heading"},
	{"item", " text:list-item w:p ", "list item"},
	{"img", drawings, "picture's title or description"},
	{"shape", drawings, "shape's title or description"},
	{"chart", drawings, "chart's title or description"},
	{"slide", " draw:page ", "slide"},
	{"sheet", " table:table ", "sheet"},
}

// rehearsal decides, before a range is printed, whether a tag inside it drops something.
type rehearsal struct {
	tags  []*tag
	flags []int // the slot that each tag sets
}

func (c *compiler) findDrops() {
	columns := columnDrops{byTable: map[*outline.Element]*tableDrops{}}
	for _, t := range c.tags {
		if t.role == drops && !t.marker && !c.places[t.piece].deleted {
			c.Recover(func() { c.addDrop(t, &columns) })
		}
	}
	for _, table := range columns.tables {
		c.dropColumns(table)
	}
}

func (c *compiler) addDrop(t *tag, columns *columnDrops) {
	action := &t.calls[t.action]
	kind, _ := unquote(t.written(action, 0))
	e, elements := c.target(t, action, kind)
	if kind == "col" {
		c.addColumnDrop(t, e, columns)
		return
	}
	whole := Range{Start: e.Start, End: e.End}
	runs := []Range{whole}
	count := t.dropCount(action, kind)
	if count > 1 {
		c.Children(e.Parent, e.End, func(next *outline.Element) bool {
			if c.chargeFor(1, t.whole); next.Is(elements) && !c.places[next.Start].deleted {
				runs = append(runs, Range{Start: next.Start, End: next.End})
			}
			return len(runs) < count
		})
	}
	g := &guard{tag: t, body: c.spanOf(e.Start, runs[len(runs)-1].End)}
	if len(loopsWithin(t, whole)) > 0 {
		// Any one pass of the loops inside the element can drop it.
		flag := c.Main.NewSlots(1)
		g.hides = program.NewLocal(source.Span{}, flag)
		c.addRegion(&region{Range: whole, rehearsal: &rehearsal{[]*tag{t}, []int{flag}}})
	}
	c.addGuard(g, runs)
}

// target returns the element that a tag drops, and the names of its kind.
func (c *compiler) target(t *tag, action *call, kind string) (*outline.Element, string) {
	if c.options.Format == frontend.Text {
		fault.RaiseAt(action.span, fault.Unsupported, action.name+" is not supported in plain text, which has no elements: use hideBegin and hideEnd")
	}
	if c.Pieces[t.piece].Owner.Depth >= outline.Deepest {
		c.Limits.Exceed(limit.Nesting, t.whole)
	}
	var names []string
	for _, d := range droppable {
		if names = append(names, d.name); d.name != kind {
			continue
		}
		for e := c.Pieces[t.piece].Owner; e != nil; e = e.Parent {
			if d.elements == drawings && e.Parent.Is(" wpg:wgp wpg:grpSp wpc:wpc v:group ") && !strings.HasSuffix(e.Name, "Pr") {
				return e, d.elements
			}
			if !e.Is(d.elements) {
				continue
			}
			// Word saves a drawing twice, for new readers and for old ones.
			for d.elements == drawings && e.Parent.Is(" mc:Choice mc:Fallback mc:AlternateContent draw:a ") {
				e = e.Parent
			}
			return e, d.elements
		}
		fault.RaiseAt(action.span, fault.Arguments, action.name+"("+kind+") must stand in a "+d.detail)
	}
	if kind == "" {
		fault.RaiseAt(action.span, fault.Arguments, action.name+" needs the element to act on: one of "+strings.Join(names, ", "))
	}
	panic(spell.Unknown(t.argumentSpan(action, 0), "element", kind, names))
}

func (t *tag) dropCount(action *call, kind string) int {
	text, _ := unquote(t.written(action, 1))
	if text == "" || kind != "p" && kind != "row" {
		return 1
	}
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		fault.RaiseAt(t.argumentSpan(action, 1), fault.Arguments, "the count of "+action.name+" must be a whole number from 1, not "+fault.Quote(text))
	}
	return count
}

// loopsWithin returns those of a tag's loops that do not hold all of a range.
func loopsWithin(t *tag, r Range) []*loop {
	for i, l := range t.loops {
		if !l.holds(r) {
			return t.loops[i:]
		}
	}
	return nil
}

// rehearse sets the flags of a rehearsal over a range.
func (c *compiler) rehearse(r *rehearsal, over Range) (nodes []*program.Node) {
	for _, flag := range r.flags {
		nodes = append(nodes, setFlag(flag, false))
	}
	for i, t := range r.tags {
		nodes = append(nodes, c.rehearseIn(loopsWithin(t, over), t, r.flags[i])...)
	}
	return nodes
}

func (c *compiler) rehearseIn(loops []*loop, t *tag, flag int) []*program.Node {
	if len(loops) == 0 || !loops[0].closed {
		return c.decide(t, true, source.Span{}, nil, []*program.Node{setFlag(flag, true)})
	}
	c.charge(loops[0])
	return c.repeat(loops[0], true, func() []*program.Node { return c.rehearseIn(loops[1:], t, flag) })
}
