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
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// droppable lists what drop and keep can name.
var droppable = [...]struct {
	name   string
	role   profile.Role
	detail string
}{
	{"p", profile.Paragraph, "paragraph"},
	{"row", profile.Row, "table row"},
	{"table", profile.Table, "table"},
	{"col", profile.Cell, "table cell"},
	{"div", profile.Division, "div element"},
	{"span", profile.Span, "span element"},
	{"h", profile.Heading, "heading"},
	{"item", profile.ListItem, "list item"},
	{"img", profile.Drawing, "picture's title or description"},
	{"shape", profile.Drawing, "shape's title or description"},
	{"chart", profile.Drawing, "chart's title or description"},
	{"slide", profile.Slide, "slide"},
	{"sheet", profile.Sheet, "sheet"},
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
	e, role := c.target(t, action, kind)
	if kind == "col" {
		c.addColumnDrop(t, e, columns)
		return
	}
	whole := Range{Start: e.Start, End: e.End}
	runs := []Range{whole}
	count := t.dropCount(action, kind)
	if count > 1 {
		c.Children(e.Parent, e.End, func(next *outline.Element) bool {
			if c.chargeFor(1, t.whole); c.is(next, role) && !c.places[next.Start].deleted {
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

// target returns the element that a tag drops, and the role that it is dropped for.
func (c *compiler) target(t *tag, action *call, kind string) (*outline.Element, profile.Role) {
	if c.options.Format == frontend.Text {
		fault.RaiseAt(action.span, fault.Unsupported, action.Name+" is not supported in plain text, which has no elements: use hideBegin and hideEnd")
	}
	if c.Pieces[t.piece].Owner.Depth >= frontend.Deepest {
		c.Limits.Exceed(limit.Nesting, t.whole)
	}
	var names []string
	for _, d := range droppable {
		if names = append(names, d.name); d.name != kind {
			continue
		}
		for e := c.Pieces[t.piece].Owner; e != nil; e = e.Parent {
			if d.role == profile.Drawing && c.is(e.Parent, profile.Group) && !profile.IsProperties(e.Name) {
				return e, d.role
			}
			if !c.is(e, d.role) {
				continue
			}
			for d.role == profile.Drawing && c.is(e.Parent, profile.Wrapper) {
				e = e.Parent
			}
			return e, d.role
		}
		fault.RaiseAt(action.span, fault.Arguments, action.Name+"("+kind+") must stand in a "+d.detail)
	}
	if kind == "" {
		fault.RaiseAt(action.span, fault.Arguments, action.Name+" needs the element to act on: one of "+strings.Join(names, ", "))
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
		fault.RaiseAt(t.argumentSpan(action, 1), fault.Arguments, "the count of "+action.Name+" must be a whole number from 1, not "+fault.Quote(text))
	}
	return count
}

// loopsWithin returns those of a tag's loops that do not hold all of a range.
//
//go:noinline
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
