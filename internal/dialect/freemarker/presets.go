package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// withArguments is ?with_args and ?with_args_last.
func withArguments(s *site, r program.Runtime, a []value.Value) value.Value {
	callee, depth := a[0], 1
	if earlier, is := callee.Opaque().(*preset); is && typesOf(callee)&macroType != 0 {
		callee = earlier.callee // as in the original, a macro has only the last of them
	}
	for inner, is := callee.Opaque().(*preset); is; inner, is = inner.callee.Opaque().(*preset) {
		depth++
	}
	r.Limits().Check(limit.Nesting, depth)
	switch types := typesOf(a[0]); {
	case types&(macroType|directiveType|methodType) == 0:
		s.refuse(0, a[0], "a macro or a function")
	case a[1].Kind() != value.Object || !isDirective(a[0]):
		return value.OfOpaque(&preset{callee, value.OfList(s.items(1, a[1])), s.variant != 0})
	}
	return value.OfOpaque(&preset{callee, a[1], s.variant != 0})
}

// added returns a call with the preset arguments among its own. Of two for one parameter the later wins.
func (p *preset) added(r program.Runtime, c call) *call {
	r.Spend(10 + (3+len(c.names))*p.args.Size() + len(c.args))
	names, args := p.args.Keys(), p.args.Values()
	switch {
	case p.args.Kind() == value.List && p.isLast && c.names != nil && p.args.Size() > 0:
		fault.Raise(fault.Arguments, "?with_args_last was given a sequence, so the call's arguments cannot have names")
	case p.args.Kind() == value.List && p.isLast:
		c.args = slices.Concat(c.args, p.args.Items())
	case p.args.Kind() == value.List:
		if c.args = slices.Concat(p.args.Items(), c.args); c.names != nil {
			c.names = append(make([]string, p.args.Size()), c.names...)
		}
	case p.isLast && c.names != nil:
		own := c.names
		c.names, c.args = slices.Clip(c.names), slices.Clip(c.args)
		for i, name := range names {
			if !slices.Contains(own, name) {
				c.names, c.args = append(c.names, name), append(c.args, args[i])
			}
		}
	default:
		c.names, c.args = append(append([]string{}, names...), c.names...), slices.Concat(args, c.args)
	}
	return &c
}

func namespaceOf(s *site, _ program.Runtime, a []value.Value) value.Value {
	v := a[0]
	if inner, is := v.Opaque().(*preset); is {
		v = inner.callee
	}
	m, isMacro := v.Opaque().(*macro)
	if !isMacro {
		s.refuse(0, v, "a macro or a function")
	}
	return value.OfOpaque(m.unit.space)
}

// isMethod reports whether e is a built-in that needs arguments and has none, and so stands for a method.
func isMethod(b *row, e *syntax.Expr) bool {
	return !e.Called && b.Takes != "" && b.Code.run != nil && b.Code.traits&countsEarly == 0 && b.Takes.Misfit("", 0) != ""
}

func (c *compiler) asMethod(e *syntax.Expr) *program.Node {
	takes, rule := rowOf(e.Text).Takes, c.librarySite(e)
	if strings.HasPrefix(e.Text, "iso") {
		rule.Name, rule.fixed = splitISO(e.Text)
	}
	bind := c.site(e.Text, func(s *site, _ program.Runtime, a []value.Value) value.Value {
		subject := s.present(0, a[0])
		return value.OfOpaque(method(func(r program.Runtime, args []value.Value) value.Value {
			if problem := takes.Misfit("?"+s.Name, len(args)); problem != "" {
				fault.Raise(fault.Arguments, problem)
			}
			args = append([]value.Value{subject}, args...)
			r.Spend(int(rule.Cost.Call) + rule.Cost.OfArguments(args) + subject.Size()/8)
			return rule.Run(r, args)
		}))
	}, e.Args...)
	bind.Reads, bind.Impure = all, true
	for range 3 { // an error about an argument points here
		rule.operands = append(slices.Clip(rule.operands), e)
	}
	return bind.call(e.Span, c.expression(e.Args[0]))
}
