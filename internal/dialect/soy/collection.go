package soy

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// collection lowers a literal, and builds it now if it is all constants.
func (c *compiler) collection(e *syntax.Expr, build *program.Func) *program.Node {
	if slices.ContainsFunc(e.Args, isSpread) {
		return c.spread(e)
	}
	args := c.values(e.Args)
	constants := make([]value.Value, len(args))
	for i, arg := range args {
		if constants[i] = arg.Value; arg.Op != program.Const {
			return c.apply(e.Span, build, args...)
		}
	}
	var built value.Value
	if fault.Catch(func() { built = build.Run(program.Unmetered, constants) }) != nil {
		return c.apply(e.Span, build, args...)
	}
	return program.NewConst(e.Span, built)
}

// comprehension collects the items in a loop.
func (c *compiler) comprehension(e *syntax.Expr) *program.Node {
	at, list := e.Span, c.newVariable(1)
	loop := c.iteration(at, e.Args[0])
	names, outer := len(c.locals), c.enterRegion()
	c.declareItem(loop, e.Name, *e.Second)
	head := "for $" + e.Name.Text + " in " + brief(e.Args[0].Span)
	each := c.arm(at, e.Args[1].Span, head+": has items", nil)
	into := each
	if len(e.Args) > 2 {
		filter := e.Args[2]
		into = c.arm(filter.Span, e.Args[1].Span, "if "+brief(filter.Span), c.test(filter))
		each.Body = []*program.Node{{Op: program.If, Span: filter.Span, Arms: []*program.Arm{into, c.arm(filter.Span, source.Span{}, "else", nil)}}}
	}
	into.Body = []*program.Node{c.apply(at, &rules.Collect, list.read(at), c.value(e.Args[1]))}
	loop.Arms = []*program.Arm{each, c.arm(at, source.Span{}, head+": is empty", nil)}
	c.leaveScope(names)
	c.region = outer
	return program.New(program.Sequence, at,
		program.NewSetLocal(at, list.slot, c.apply(at, &rules.Collect)),
		asExpression(at, loop),
		c.apply(at, &rules.Collect, list.read(at)))
}

func isSpread(e *syntax.Expr) bool { return e.Form == syntax.Spread }

// spread lowers a list or a record that has a spread in it, as its pieces joined.
func (c *compiler) spread(e *syntax.Expr) *program.Node {
	join, kind, width := &rules.JoinLists, value.List, 1
	need := `"..." in a list needs a list or a set`
	if e.Form == syntax.Record {
		join, kind, width, need = &rules.JoinRecords, value.Object, 2, `"..." in a record needs a record`
	}
	n := c.apply(e.Span, join)
	for rest := e.Args; len(rest) > 0; {
		size := slices.IndexFunc(rest, isSpread)
		if size == 0 {
			n.Args, rest = append(n.Args, c.require(c.loose(rest[0].Args[0]), value.KindsOf(kind), need)), rest[width:]
			continue
		} else if size < 0 {
			size = len(rest)
		}
		n.Args, rest = append(n.Args, c.expression(&syntax.Expr{Form: e.Form, Span: e.Span, Args: rest[:size]}, exactValue)), rest[size:]
	}
	return n
}
