package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// What is called in a tag is a macro, a directive of the host's, or a directive below. What is called
// with parentheses is a function, a function or a method of the host's, or a method below. A preset is either.

type (
	directive func(r program.Runtime, call *call) value.Value
	method    func(r program.Runtime, args []value.Value) value.Value
)

// call is the arguments of a call whose callee was found at render time.
type call struct {
	names   []string // as for macro.match
	args    []value.Value
	content value.Value

	// The caller's, in order, if the callee may run a template.
	locals      []string
	localValues []value.Value
}

// nested runs the content, and returns the jump that came out of it, if any.
func (c *call) nested(r program.Runtime, loopValues ...value.Value) value.Value {
	if c.content.IsNullish() {
		return value.Value{}
	}
	return r.Apply(c.content, loopValues...)
}

// preset is what ?with_args and ?with_args_last give.
type preset struct {
	callee, args value.Value
	isLast       bool
}

func isDirective(v value.Value) bool {
	switch callee := v.Opaque().(type) {
	case *macro:
		return !callee.isFunction()
	case *value.Callable:
		return callee.Directive != nil
	case *preset:
		return isDirective(callee.callee)
	case directive:
		return true
	}
	return false
}

// invoke runs a macro that was found at render time.
func (m *macro) invoke(r program.Runtime, c *call) value.Value {
	r.Spend(10 + (len(c.args)+1)*len(m.Args))
	parameters, problem := m.match(c.names, len(c.args))
	if problem != nil {
		panic(problem)
	}
	frame, catchAll := make([]value.Value, 1+len(m.Args)), m.catchAll()
	frame[contentSlot] = c.content
	var rest []value.Value
	var namedRest value.ObjectBuilder
	for i, parameter := range parameters {
		if name := nameAt(c.names, i); parameter != catchAll {
			frame[1+parameter] = c.args[i]
		} else if name == "" {
			rest = append(rest, c.args[i])
		} else {
			r.Spend(program.KeyCost(name))
			namedRest.Set(name, c.args[i])
		}
	}
	for i, a := range m.Args {
		switch {
		case i == catchAll && rest == nil && c.names != nil:
			frame[1+i] = namedRest.Value()
		case i == catchAll && namedRest.Value().Size() > 0:
			fault.Raise(fault.Arguments, m.title()+" is given further arguments both with and without names")
		case i == catchAll:
			frame[1+i] = value.OfList(rest)
		case a.Value == nil && frame[1+i].IsNullish():
			fault.Raise(fault.Arguments, m.lacks(i))
		}
	}
	if m.madeBy != nil {
		return m.madeBy.run(r, m.routine, frame)
	}
	return r.Invoke(m.routine, frame)
}

// callOfValue lowers e, a call with parentheses, whose callee and arguments have been lowered.
func (c *compiler) callOfValue(e *syntax.Expr, callee *program.Node, args []*program.Node) *program.Node {
	s := c.site("call", callFound, e.Args...)
	s.Reads, s.Impure = program.Everything, true
	return c.calling(s.call(e.Span, append([]*program.Node{callee}, args...)...))
}

func callFound(s *site, r program.Runtime, a []value.Value) value.Value {
	return s.callFunction(r, 0, a[0], a[1:])
}

// callFunction calls operand i.
func (s *site) callFunction(r program.Runtime, i int, f value.Value, args []value.Value) value.Value {
	e := s.operands[i]
	if !isDirective(f) {
		switch callee := f.Opaque().(type) {
		case *program.Func:
			return callee.Run(r, args)
		case *value.Callable:
			return frontend.CallMethod(r, e.Span.Text(), callee.Method, args)
		case method:
			return callee(r, args)
		case *macro:
			return callee.invoke(r, &call{args: args})
		case *preset:
			return s.callFunction(r, i, callee.callee, callee.added(r, call{args: args}).args)
		}
	}
	if isFormatted(f) {
		return s.reformat(r, f, args...)
	} else if f.IsNullish() && e.Op == syntax.Dot && isJavaMethod(e.Text) {
		s.refuseMethod(e, "a hash", "")
	} else if f.IsNullish() {
		fault.RaiseAt(e.Span, fault.Missing, "there is no function "+quoted(e.Span)+"; define it with #function, or pass it in the functions option or as a method()")
	}
	s.refuse(i, f, "a function")
	return value.Value{}
}

// callOfDirective lowers a tag whose callee is found at render time.
func (c *compiler) callOfDirective(n *syntax.Node, content *program.Node) *program.Node {
	names, args := namesOf(n.Args), []*program.Node{c.expression(n.Expr), content}
	for _, a := range n.Args {
		args = append(args, c.expression(a.Value))
	}
	var locals []string
	if c.lendsToCalls {
		var values []*program.Node
		locals, values = c.localsHere(n.Tag)
		args = append(args, values...)
	}
	host, end := c.stageForHost(n), 2+len(n.Args)
	s := c.site("call", func(s *site, r program.Runtime, a []value.Value) value.Value {
		if !isDirective(a[0]) {
			needMacro(s, r, a)
		}
		return s.callDirective(r, a[0], &call{names, a[2:end], a[1], locals, a[end:]}, host)
	}, n.Expr)
	s.Reads, s.Impure = program.Everything, true
	return s.call(n.Tag, args...)
}

func (s *site) callDirective(r program.Runtime, v value.Value, c *call, host stage) value.Value {
	switch callee := v.Opaque().(type) {
	case *macro:
		return callee.invoke(r, c)
	case *preset:
		return s.callDirective(r, callee.callee, callee.added(r, *c), host)
	case directive:
		return callee(r, c)
	}
	return s.callHost(r, v.Callable(), c, host)
}

func needMacro(s *site, _ program.Runtime, a []value.Value) value.Value {
	if at := s.operands[0].Span; a[0].IsNullish() {
		fault.RaiseAt(at, fault.Missing, "no macro or function "+fault.Quote(at.Text())+" is defined here")
	}
	s.refuse(0, a[0], "a macro")
	return value.Value{}
}
