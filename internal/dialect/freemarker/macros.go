package freemarker

import (
	"cmp"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// macro is a macro or a function. Its frame starts with its nested content and
// then its parameters, which are the node's Args.
type macro struct {
	*syntax.Node
	unit       *unit
	variable   *variable
	routine    *program.Routine
	madeBy     *site // the ?interpret whose text defined it, if any
	callerSlot int   // holds .caller_template_name, if any file asks for that
}

const contentSlot = 0

func (m *macro) isFunction() bool { return m.Name == "function" }

func (m *macro) localNames() (names []string) {
	for _, a := range m.Args {
		names = append(names, a.Name)
	}
	walk(m.Body, func(n *syntax.Node) {
		n = cmp.Or(capturingAssignment(n), n)
		for i := 0; n.Name == "local" && i < len(n.Args); i++ {
			names = append(names, n.Args[i].Name)
		}
	})
	return names
}

// define returns the statement that stores a macro in its variable.
func (c *compiler) define(m *macro) *program.Node {
	c.learn(m.variable)
	return m.variable.store(constant(value.OfOpaque(m)))
}

func (c *compiler) definition(dst []*program.Node, n *syntax.Node) []*program.Node {
	if c.macro != nil {
		return append(dst, c.reject(n.Tag, fault.Syntax, "#"+n.Name+" cannot be inside another macro or function"))
	}
	for c.unit.macros[c.unit.defined].Node != n { // those inside something that was rejected
		c.unit.defined++
	}
	m, outer := c.unit.macros[c.unit.defined], c.scope
	c.scope = scope{
		unit: c.unit, routine: m.routine, macro: m, locals: new(namespace), errorSlot: program.NoSlot,
		format: c.format, autoEscaping: c.autoEscaping, rewrites: c.rewrites,
	}
	c.noteRepeats(m.Args, "parameter")
	m.routine.Silent = m.isFunction()
	for i, a := range m.Args {
		c.locals.add(&variable{name: a.Name, slot: contentSlot + 1 + i, isLocal: true})
	}
	for _, name := range m.localNames() {
		c.declareLocal(name)
	}
	walk(n.Body, func(n *syntax.Node) {
		for i := 0; n.Name == "local" && i < len(n.Args); i++ {
			c.prepareGrowth(c.locals.variables[n.Args[i].Name], n.Args[i])
		}
	})
	var start []*program.Node
	if c.caller != nil {
		m.callerSlot = m.routine.NewSlots(1)
		start = append(start, program.NewSetLocal(nowhere, m.callerSlot, c.caller.slotNode(nowhere)))
	}
	m.routine.Body = c.statements(append(start, c.defaults(m)...), n.Body)
	c.forget(0)
	if c.scope = outer; m.variable.macro == nil {
		dst = append(dst, c.define(m))
	}
	return dst
}

// defaults gives the parameters that were left out their values, in order. A default that
// finds a later parameter missing is tried again after the others, as often as that can help.
func (c *compiler) defaults(m *macro) (body []*program.Node) {
	for i, a := range m.Args {
		if a.Value == nil {
			c.learn(c.locals.ordered[i])
		}
	}
	var waiting []*variable
	var attempts, lastly []*program.Node
	retries := 0
	for i, a := range m.Args {
		if a.Value == nil {
			continue
		}
		v, lowered := c.locals.ordered[i], c.needed(a.Value)
		orElse := func(n *program.Node) *program.Node {
			return v.store(program.New(program.Coalesce, a.Span, v.slotNode(a.Span), n))
		}
		if c.readsLaterDefault(a.Value, v.slot) {
			retries++
		}
		if retries == 0 {
			body = append(body, orElse(lowered))
			c.learn(v)
		} else {
			waiting, attempts, lastly = append(waiting, v), append(attempts, orElse(orMissing(a.Value.Span, lowered))), append(lastly, orElse(lowered))
		}
	}
	for c.spend(m.Tag, retries*len(attempts)); retries > 0; retries-- {
		body = append(body, attempts...)
	}
	for _, v := range waiting {
		c.learn(v)
	}
	return append(body, lastly...)
}

func (c *compiler) readsLaterDefault(e *syntax.Expr, slot int) bool {
	if v := c.locals.variables[e.Text]; e.Op == syntax.Variable && v != nil {
		return v.slot > slot && !c.isKnown(v)
	}
	for _, arg := range e.Args {
		if c.readsLaterDefault(arg, slot) {
			return true
		}
	}
	return false
}

// argumentsOfMacro lowers .args.
func (c *compiler) argumentsOfMacro(e *syntax.Expr) *program.Node {
	if c.macro == nil {
		return c.reject(e.Span, fault.Unsupported, ".args is supported only inside a macro or a function")
	}
	var names []string
	var values, rest []*program.Node
	c.spend(e.Span, len(c.macro.Args))
	for i, a := range c.macro.Args {
		if parameter := c.read(nowhere, c.locals.ordered[i]); a.Op == "..." {
			rest = append(rest, parameter)
		} else {
			names, values = append(names, a.Name), append(values, parameter)
		}
	}
	s, declared := c.site(".args", allArguments), hashOf(nowhere, names, values, false)
	if s.Reads = program.Everything; c.macro.isFunction() {
		declared = program.NewCall(nowhere, &gather, values...)
	}
	return s.call(e.Span, append([]*program.Node{declared}, rest...)...)
}

// allArguments joins the declared arguments and those of a catch-all.
func allArguments(s *site, r program.Runtime, a []value.Value) value.Value {
	last := a[len(a)-1]
	switch {
	case len(a) == 1 || last.Size() == 0:
		return a[0]
	case a[0].Kind() == value.List:
		return value.OfList(slices.Concat(a[0].Items(), last.Items()))
	case last.Kind() == value.List:
		fault.Raise(fault.Arguments, ".args needs the macro's further arguments to have names")
	}
	return merge(s, r, a)
}

func (c *compiler) leave(n *syntax.Node) *program.Node {
	switch {
	case c.macro == nil:
		return c.reject(n.Tag, fault.Unbalanced, "#return must be inside a macro or a function")
	case c.macro.isFunction() && n.Expr == nil:
		return c.reject(n.Tag, fault.Syntax, "#return needs a value in a function")
	case !c.macro.isFunction() && n.Expr != nil && n.Expr.Op != syntax.Broken:
		return c.reject(n.Tag, fault.Syntax, "a macro cannot return a value; use #function")
	case c.inContent || n.Expr == nil:
		return c.carryOut(n.Tag, returns)
	}
	return program.New(program.Return, n.Tag, c.expression(n.Expr))
}
