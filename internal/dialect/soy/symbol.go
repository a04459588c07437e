package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// What follows lowers the names that have no "$": globals, constants, externs and templates.

// meaning returns the symbol that a Global or a Function starts with, if any, and the size of that start.
// An old file may give a template the name of a global, or of a function that it calls.
func (c *compiler) meaning(e *syntax.Expr, f *file) (*symbol, int) {
	name := e.Name.Text
	s, size := f.lookUp(name)
	switch {
	case s == nil || s.alias != nil:
	case !s.isTemplate():
		return s, size
	case e.Form == syntax.Global && c.globals.Get(f.expand(name)).Kind() != value.Absent:
	case e.Form == syntax.Global || size < len(name) || isNamed(e.Args):
		return s, size
	case c.options.Function(name) == nil && c.forms.Find(name) == nil && rules.Functions.Find(name) == nil:
		return s, size
	}
	return nil, 0
}

//go:noinline
func isNamed(args []*syntax.Expr) bool { return len(args) == 1 && args[0].Named }

// numberValues numbers the templates and the externs that t takes as values.
func (c *compiler) numberValues(t *template) {
	for _, e := range t.Mentions {
		s, size := c.meaning(e, t.file)
		if s == nil || s.isConstant() {
			continue
		}
		named := s.modified()
		if named.isMentioned = true; named.number == 0 && (e.Form == syntax.Global || size < len(e.Name.Text)) {
			c.valued = append(c.valued, named)
			named.number = len(c.valued)
		}
	}
}

// withSteps returns e as accesses of the first size bytes of its dotted name.
func withSteps(e *syntax.Expr, size int) *syntax.Expr {
	name, span := e.Name.Text, e.Name.Span
	upTo := func(from, to int) source.Span { return span.File.Span(int(span.Start)+from, int(span.Start)+to) }
	chain := &syntax.Expr{Form: syntax.Global, Span: upTo(0, size), Name: syntax.Name{Text: name[:size], Span: upTo(0, size)}}
	for step := range strings.SplitSeq(name[size+1:], ".") {
		size += 1 + len(step)
		key := syntax.Name{Text: step, Span: upTo(size-len(step), size)}
		chain = &syntax.Expr{Form: syntax.Member, Span: upTo(0, size), Name: key, Args: []*syntax.Expr{chain}}
	}
	if e.Form == syntax.Function {
		chain.Form, chain.Span, chain.Args = syntax.Method, e.Span, append(chain.Args, e.Args...)
	}
	return chain
}

// named lowers a Global or a Function.
func (c *compiler) named(e *syntax.Expr, wanted need) *program.Node {
	f, name := c.current.file, e.Name.Text
	s, size := c.meaning(e, f)
	if dot := strings.LastIndexByte(name, '.'); s == nil && e.Form == syntax.Function && dot > 0 && rules.Methods.Find(name[dot+1:]) != nil {
		return c.chain(withSteps(e, dot), wanted)
	}
	switch {
	case f.failedToImport(name):
		return null()
	case s == nil && e.Form == syntax.Function:
		return c.functionCall(e)
	case s == nil:
		return program.NewConst(e.Span, c.global(e.Name))
	case size < len(name):
		return c.chain(withSteps(e, size), wanted)
	case e.Form == syntax.Function && s.isExtern():
		return c.externCall(s.template, e)
	case e.Form == syntax.Function && s.isTemplate():
		return c.callValue(c.asCall(e))
	case e.Form == syntax.Function:
		fault.RaiseAt(e.Name.Span, fault.Type, name+" is a constant, which cannot be called")
	case !s.isConstant():
		if c.current.isConstant() {
			fault.RaiseAt(e.Span, fault.Unsupported, "a template or an extern as the value of a constant is not supported")
		}
		return program.NewConst(e.Span, rules.NewCallable(s.modified().number))
	}
	return c.constant(s.template, e.Span)
}

func (c *compiler) global(name syntax.Name) value.Value {
	f := c.current.file
	if v := c.globals.Get(f.expand(name.Text)); v.Kind() != value.Absent {
		return v
	} else if v = rules.Constant(name.Text); v.Kind() != value.Absent {
		return v
	}
	first, rest, _ := strings.Cut(name.Text, ".")
	if module := f.modules[first]; module != nil {
		second, _, _ := strings.Cut(rest, ".")
		module.export(syntax.Name{Text: second, Span: name.Span})
	}
	mayBeVariable := c.current.isBare() || first == "ij" || c.scope[first] != nil
	if c.scope[first] == nil {
		known := slices.Clone(c.globals.Keys())
		for _, t := range f.Templates {
			known = append(known, strings.TrimPrefix(t.Name.Text, f.Namespace+"."))
		}
		if err := spell.Unknown(name.Span, "name", name.Text, known); err.Fix != nil {
			panic(err)
		}
	}
	panic(syntax.UnknownGlobal(name, mayBeVariable))
}

// lowerConstant lowers t if it is a constant. One that is no literal is worked out once in each render that reads it.
func (c *compiler) lowerConstant(t *template) {
	if !t.isConstant() || t.folded != nil {
		return
	}
	t.isOpen = true
	c.b.Enter(t.Block.Tag)
	c.lowerTemplate(t, autoescape.Place{})
	c.b.Leave()
	t.isOpen, t.folded = false, null()
	if body := t.routine.Body; len(body) == 1 && body[0].Args[0].Op == program.Const {
		t.folded = body[0].Args[0]
	} else if len(body) == 1 {
		t.folded = &program.Node{Op: program.Shared, Slot: c.b.NewSharedSlot()}
	}
}

func (c *compiler) constant(t *template, at source.Span) *program.Node {
	if t.isOpen || c.current.isConstant() && t.file == c.current.file && t.Block.Tag.Start > at.Start {
		fault.RaiseAt(at, fault.UnknownName, "the constant "+at.Text()+" is used before it is defined")
	}
	if c.lowerConstant(t); t.folded.Op == program.Const {
		return program.NewConst(at, t.folded.Value)
	}
	c.risks++
	store := &program.Node{Op: program.SetShared, Span: at, Slot: t.folded.Slot, Args: []*program.Node{{Op: program.Invoke, Span: at, Routine: t.routine}}}
	return program.New(program.Coalesce, at, &program.Node{Op: program.Shared, Span: at, Slot: t.folded.Slot}, store)
}

// namesTemplate reports whether e calls a template by its name, as t(a: 1) does.
func (c *compiler) namesTemplate(e *syntax.Expr) bool {
	if e.Form != syntax.Function {
		return false
	}
	s, size := c.meaning(e, c.current.file)
	return s != nil && s.isTemplate() && size == len(e.Name.Text)
}

// asCall returns the command for a call of a template that is written as an expression, or for a template that is a value.
func (c *compiler) asCall(e *syntax.Expr) *syntax.Command {
	call, args := &syntax.Command{Word: "call", Span: e.Span, Calling: &syntax.Calling{}}, e.Args
	switch {
	case c.namesTemplate(e):
		call.Name = e.Name
	case e.Form == syntax.Apply:
		call.Callee, args = args[0], args[1:]
	default:
		call.Callee, args = e, nil
	}
	if len(args) > 0 && !isNamed(args) {
		fault.RaiseAt(e.Span, fault.Arguments, "a template takes its params by name, as in t(name: 1)")
	}
	for i := 0; len(args) > 0 && i < len(args[0].Args); i += 2 {
		if key, given := args[0].Args[i], args[0].Args[i+1]; key.Form == syntax.Spread {
			call.Expr = args[0]
		} else {
			call.Params = append(call.Params, &syntax.Command{Word: "param", Span: key.Span.To(given.Span), Name: syntax.Name{Text: key.Value.Str(), Span: key.Span}, Expr: given})
		}
	}
	if call.Expr != nil {
		call.Params = nil
	}
	return call
}

// callValue returns the output of a call as an expression.
func (c *compiler) callValue(call *syntax.Command) *program.Node {
	if !c.current.prints() {
		fault.RaiseAt(call.Span, fault.Syntax, "only a template can call a template")
	}
	var body statements
	ways, given := c.prepare(call, map[string]*program.Node{}, &body)
	output := c.captured(call, ways, given, &body)
	return program.New(program.Sequence, call.Span, asExpression(call.Span, body.add()...), output)
}

// asExpression runs statements in a closure, so that they can stand in an expression.
//
//go:noinline
func asExpression(at source.Span, body ...*program.Node) *program.Node {
	return program.New(program.Apply, at, &program.Node{Op: program.Closure, Span: at, Body: body})
}

// candidates returns a test for each value that a call may be given. The caller's own must be reached for it to arrive.
func (c *compiler) candidates(number *program.Node, fits func(*template) bool) (ways []way) {
	c.countInputs(len(c.valued), number.Span)
	for _, t := range c.valued {
		if fits(t) && (t.reached || !c.current.reached) {
			test := program.NewCompare(source.Span{}, rules.Operator("=="), number, program.NewConst(source.Span{}, value.OfInt(t.number)))
			ways = append(ways, way{plumbing(test, nil), t})
		}
	}
	return ways
}

// valueWays returns the ways of a call of a template that is a value, and the record that is bound to it.
func (c *compiler) valueWays(e *syntax.Expr, out *statements) (ways []way, bound *program.Node) {
	callee := c.kept(c.value(e), out)
	ways = c.candidates(c.kept(program.NewCall(e.Span, &rules.NumberOf, callee), out), (*template).isTemplate)
	otherwise := plumbing(nil, nil, program.NewCall(e.Span, rules.Fail(fault.Type, "this call needs a template, but got an extern")))
	return append(ways, way{arm: otherwise}), c.kept(program.NewCall(e.Span, &rules.BoundParams, callee), out)
}
