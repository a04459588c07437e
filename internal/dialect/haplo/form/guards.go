package form

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// When hidden values are ignored, a test sees a field's value only while that
// field is shown. So the logic starts each row, and the document, by noting in
// locals which elements are shown, and each test asks those first.

// A longer chain of conditions is left unguarded, which costs only coverage.
const longestChain = 60

// guards holds the locals of one row, or of the document.
type guards struct {
	b     *program.Builder
	row   *element // nil for the document
	root  *program.Node
	slots map[*element]*program.Node // nil for one that is always shown, or is being worked out
	depth int
	body  []*program.Node // sets the locals
}

// test returns a condition's statement with its paths starting at scope. Nil guards add nothing to it.
func (g *guards) test(c *condition, scope, n *program.Node) *program.Node {
	if g == nil {
		return within(scope, n)
	}
	if n.Op == program.And || n.Op == program.Or {
		joined := program.New(n.Op, n.Span)
		for _, arg := range n.Args {
			joined.Args = append(joined.Args, g.test(c, scope, arg))
		}
		return joined
	}
	test := within(scope, n)
	for i, part := range c.statement.Parts {
		if len(n.Args) == 0 || part.Operand != n.Args[0] {
			continue
		}
		switch shown := g.shownAt(c.operands[i], c); {
		case shown == nil:
		case part.HoldsOfAbsent():
			return program.New(program.Or, n.Span, program.New(program.Not, n.Span, shown), test)
		default:
			return program.New(program.And, n.Span, shown, test)
		}
	}
	return test
}

// shownAt returns the local of the one element that writes at or around a place, if it has one.
func (g *guards) shownAt(p *place, reader *condition) *program.Node {
	for ; p != nil && p != reader.scope; p = p.parent {
		if len(p.elements) == 1 && p.elements[0].row() == g.row && p.elements[0] != reader.element {
			return g.shown(p.elements[0])
		}
	}
	return nil
}

func (g *guards) shown(el *element) *program.Node {
	local, known := g.slots[el]
	if known || el == g.row || g.depth > longestChain {
		return local
	}
	g.slots[el] = nil
	g.depth++
	local = g.shown(el.parent)
	if c := el.inForm; c != nil {
		test := program.NewConst(c.span, value.OfBool(c.always))
		if c.arms != nil {
			test = g.test(c, g.scopeOf(el), c.arms[0].Test)
		}
		if local != nil {
			test = program.New(program.And, c.span, local, test)
		}
		slot := g.b.Main.NewSlots(1)
		g.body, local = append(g.body, program.NewSetLocal(c.span, slot, test)), program.NewLocal(source.Span{}, slot)
	}
	g.depth--
	g.slots[el] = local
	return local
}

func (g *guards) scopeOf(el *element) *program.Node {
	if el.parent == g.row {
		return g.root
	}
	return el.parent.read(g.b, g.scopeOf(el.parent))
}

// before returns body after the nodes that set its locals.
func (g *guards) before(body []*program.Node) []*program.Node {
	if g == nil {
		return body
	}
	return slices.Concat(g.body, body)
}

// row returns the nearest repeating section around an element, or nil.
func (el *element) row() *element {
	around := el.parent
	for around != nil && around.kind != repeating {
		around = around.parent
	}
	return around
}
