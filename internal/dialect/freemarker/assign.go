package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

func (c *compiler) assignments(dst []*program.Node, n *syntax.Node) []*program.Node {
	space := c.assignedSpace(n)
	switch {
	case n.Expr != nil && n.Expr.Op == syntax.Broken:
		return c.statements(dst, n.Body)
	case n.Name == "local" && c.macro == nil:
		return append(dst, c.reject(n.Tag, fault.Syntax, "#local must be inside a macro or a function; use #assign"))
	case space == nil || space == c.locals && n.Name != "local":
		return c.assignmentsInView(dst, n)
	}
	for _, a := range n.Args {
		v := space.variables[a.Name]
		if v == nil { // the library's name is hidden here, or was not known when this was declared
			return append(dst, c.fail(n.Tag, fault.Unsupported, "assigning to this namespace is not supported"))
		}
		dst = c.assignment(dst, n, v, a)
		c.learn(v)
	}
	return dst
}

func (c *compiler) assignment(dst []*program.Node, n *syntax.Node, v *variable, a syntax.Arg) []*program.Node {
	assigned := c.grown(v, a)
	switch {
	case assigned != nil:
	case a.Op == "":
		capture, result := c.captured(n.Tag, c.block(n.Body))
		dst, assigned = append(dst, capture), result
	case a.Op == "=":
		assigned = c.needed(a.Value)
	default:
		assigned = c.updated(v, a)
	}
	return append(dst, v.store(assigned))
}

// assignmentsInView writes to a namespace that only the render knows. Each variable is taken
// from there into a slot, assigned, and put back.
func (c *compiler) assignmentsInView(dst []*program.Node, n *syntax.Node) []*program.Node {
	problem := fault.Quote(n.Expr.Span.Text()) + " is not a namespace, such as #import gives"
	if !c.mayBeView(n.Expr) {
		return append(dst, c.fail(n.Expr.Span, fault.Type, problem))
	}
	view := c.routine.NewSlots(2)
	held := &variable{slot: view + 1, isLocal: true}
	dst = append(dst, program.NewSetLocal(nowhere, view, c.expression(n.Expr)))
	for _, a := range n.Args {
		take, put := withArms(program.If, nowhere), withArms(program.If, nowhere)
		c.spend(n.Tag, len(c.viewed))
		for _, space := range c.holders[a.Name] {
			v := space.variables[a.Name]
			take.Arms = append(take.Arms, plumbing(isViewOf(view, space), held.store(c.read(nowhere, v))))
			put.Arms = append(put.Arms, plumbing(isViewOf(view, space), v.store(held.slotNode(nowhere))))
		}
		take.Arms = append(take.Arms, plumbing(nil, failure(&fault.Error{Code: fault.Type, Span: n.Expr.Span, Message: problem})))
		dst = append(c.assignment(append(dst, take), n, held, a), put)
	}
	return dst
}

// captured returns the statement that keeps the output of body, and then that output: markup, in a format that has any.
func (c *compiler) captured(at source.Span, body []*program.Node) (capture, result *program.Node) {
	capture = &program.Node{Op: program.Capture, Span: at, Slot: c.routine.NewSlots(1), Body: body}
	if result = program.NewLocal(nowhere, capture.Slot); isMarkup(c.format) {
		if capture.Flavor = value.Captured; c.format != c.env.home {
			result = c.site("capture", labelled).call(nowhere, result)
		}
	}
	return capture, result
}

// updated lowers "+=", "++" and their kin, which read only the scope that they write.
func (c *compiler) updated(v *variable, a syntax.Arg) *program.Node {
	operands := []*syntax.Expr{{Span: a.Span}, a.Value}
	if a.Value != nil {
		return c.arithmetic(a.Span.To(a.Value.Span), a.Op[:1], operands, c.opened(operands[0], c.read(a.Span, v)), c.operand(a.Value))
	}
	s := c.site(a.Op[:1], calculate, operands[0])
	if s.Meaning = program.Plus; a.Op == "--" {
		s.Meaning = program.Minus
	}
	return s.call(a.Span, v.slotNode(a.Span), constant(value.OfInt(1)))
}
