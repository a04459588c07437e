package pict

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// read lowers an address. One without a root is missing, or has no method to call.
func (c *compiler) read(p *part, s *scope) *program.Node {
	if !p.address.hasRoot() {
		if c.Checking {
			return program.NewCall(p.Span, &mistaken)
		}
		if slices.ContainsFunc(p.address, func(s step) bool { return s.access == called }) {
			return program.NewConst(p.Span, value.OfBool(false))
		}
		return program.NewConst(p.Span, value.Value{})
	}
	var n *program.Node
	plain := p.address.plain()
	span, rootSpan, steps := p.Span, within(p.Span, 0, p.address[0].end), p.address[1:plain]
	switch root := p.address.root(); {
	case root == "Context":
		c.viewReads++
		n, steps = c.readContext(span, rootSpan, steps, s)
	case root == "Scope":
		c.viewReads++
		n, steps = s.readScope(span, rootSpan, steps)
	case root == "Pict" || root == "Fable":
		n, steps = readApplication(span, steps, false)
	case root != "Record":
		if n = global(rootSpan, root); len(steps) == 0 {
			n = asRecord(rootSpan, n)
		}
	case len(steps) == 0:
		n = s.record.whole(rootSpan)
	default:
		n, steps = s.readRecord(span, steps), nil
	}
	return c.readOn(descend(n, span, steps), span, p.address[plain:], s)
}

// readOnce lowers an address that is needed twice, so that its methods are called once.
func (c *compiler) readOnce(p *part, s *scope) (first, again *program.Node) {
	n := c.read(p, s)
	if p.address.plain() == len(p.address) {
		return n, n
	}
	return s.keep(n)
}

// readRecord reads one plain step or more from the Record.
func (s *scope) readRecord(span source.Span, steps address) *program.Node {
	if s.record.node != nil {
		return descend(s.record.node, span, steps)
	}
	return descend(s.record.member(within(span, 0, steps[0].end), steps[0]), span, steps[1:])
}

// readOn reads the steps of an address from a call or a "[]" on, if there are any.
func (c *compiler) readOn(n *program.Node, span source.Span, steps address, s *scope) *program.Node {
	switch {
	case len(steps) == 0:
		return n
	case steps[0].access == called:
		return c.readCall(n, span, steps, s)
	}
	spread := &program.Func{Name: "[]", Reads: program.Outline, Run: func(r program.Runtime, args []value.Value) value.Value {
		return steps.follow(r, args[0], span.Text())
	}}
	if len(steps) == 1 {
		return program.NewGuard(n, 1<<value.List, spread)
	}
	// Reading the same from one item tells the analyses which of the items' keys are needed.
	store, reached := s.keep(n)
	for rest := steps; len(rest) > 0; {
		plain := 1 + rest[1:].plain()
		reached, rest = descend(program.NewCall(source.Span{}, &entryAt, reached, number(0)), span, rest[1:plain]), rest[plain:]
	}
	return program.NewCall(span, spread, store, program.NewCall(source.Span{}, &mentioned, reached))
}

var mentioned = program.Func{Name: "key", Run: toMissing.Run}

// descend reads some plain steps of the address at span.
func descend(n *program.Node, span source.Span, steps address) *program.Node {
	for _, next := range steps {
		var otherwise *program.Func
		if _, isIndex := jsval.ArrayIndex(next.key); next.access != keyed && (isIndex || next.key == "length") {
			otherwise = &memberOfList
		}
		if next.access == indexed {
			n = program.NewGuard(n, 1<<value.List, &toMissing)
		}
		n = program.NewField(within(span, 0, next.end), n, next.key, otherwise)
	}
	return n
}

//go:noinline
func global(span source.Span, name string) *program.Node {
	return program.NewField(span, program.New(program.Globals, source.Span{}), name, nil)
}

var memberOfList = program.Func{Name: "member", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return listMember(args[0], args[1].Str()) }}

// mistaken is missing too, but the analyses cannot tell. So the branches that an address
// without a root cuts off get no findings of their own, beside its warning.
var mistaken = program.Func{Name: "missing", Impure: true, Run: toMissing.Run}

var toMissing = program.Func{Name: "missing", Reads: program.Outline,
	Run: func(program.Runtime, []value.Value) value.Value { return value.Value{} }}
