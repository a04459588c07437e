package freemarker

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A call whose callee can only be one macro is an Invoke, with its arguments put
// in order here. Any other finds its callee and does the same when it runs; see callables.go.

// match returns the parameter that each argument goes to, with the catch-all for
// those that are left over. An argument past the end of names, or with an empty one, goes by its position.
func (m *macro) match(names []string, count int) (parameters []int, problem *fault.Error) {
	catchAll, position := m.catchAll(), 0
	parameters = make([]int, count)
	for i := range parameters {
		name := nameAt(names, i)
		if parameters[i] = position; name == "" {
			position++
		} else {
			parameters[i] = slices.IndexFunc(m.Args, func(a syntax.Arg) bool { return a.Name == name })
		}
		switch {
		case parameters[i] >= 0 && parameters[i] < len(m.Args):
		case catchAll >= 0:
			parameters[i] = catchAll
		case name == "":
			return nil, &fault.Error{Code: fault.Arguments, Message: m.title() + " has " + strconv.Itoa(len(m.Args)) + " parameters, but is given " + strconv.Itoa(count)}
		default:
			return nil, &fault.Error{Code: fault.Arguments, Message: m.title() + " has no parameter " + fault.Quote(name)}
		}
	}
	return parameters, nil
}

func nameAt(names []string, i int) string {
	if i < len(names) {
		return names[i]
	}
	return ""
}

func (m *macro) title() string { return "the " + m.Name + " " + fault.Quote(m.Text) }

// catchAll returns the index of the parameter that takes the rest, or -1.
func (m *macro) catchAll() int {
	if last := len(m.Args) - 1; last >= 0 && m.Args[last].Op == "..." {
		return last
	}
	return -1
}

func (m *macro) lacks(parameter int) string {
	return m.title() + " needs a value for " + fault.Quote(m.Args[parameter].Name)
}

// hostFunction returns the function of the host that e names, if no variable can hide it. The name may have dots in it.
func (c *compiler) hostFunction(e *syntax.Expr) *program.Func {
	name := ""
	for ; e.Op == syntax.Dot; e = e.Args[0] {
		name = "." + e.Text + name
	}
	if e.Op != syntax.Variable || name == "" && c.isDeclared(e.Text) {
		return nil
	}
	return c.options.Function(e.Text + name)
}

func (c *compiler) isDeclared(name string) bool {
	return c.isLocal(name) || c.unit.space.variables[name] != nil || c.globals.variables[name] != nil
}

func namesOf(args []syntax.Arg) (names []string) {
	for _, a := range args {
		if a.Name != "" {
			names = append(names, a.Name)
		}
	}
	return names
}

func (c *compiler) callOfMacro(n *syntax.Node) *program.Node {
	callee := n.Expr
	if callee.Op == syntax.Broken {
		return inTurn(c.block(n.Body)...)
	} else if callee.Op == syntax.Variable && builtin.Lists(standardDirectives, callee.Text) && !c.isDeclared(callee.Text) {
		return c.standardDirective(n)
	}
	c.noteRepeats(n.Args, "argument")
	return c.withContent(n, func(content *program.Node) *program.Node {
		if v := c.variableNamed(callee); v != nil && v.macro != nil && !v.macro.isFunction() {
			c.noteUnusedContent(n, v.macro)
			return c.calling(c.invocation(n.Tag, callee, v.macro, content, n.Args))
		}
		c.noteUnknownCallee(callee, "macro", n.EndTag)
		return c.calling(c.callOfDirective(n, content))
	})
}

func (c *compiler) callOfFunction(e *syntax.Expr) *program.Node {
	callee, operands := e.Args[0], e.Args[1:]
	if asInclude(e) != nil {
		return c.optionalTemplate(e)
	} else if host := c.hostFunction(callee); host != nil {
		return program.NewCall(e.Span, host, c.operands(operands)...)
	}
	if v := c.variableNamed(callee); v != nil && v.macro != nil && v.macro.isFunction() {
		args := make([]syntax.Arg, len(operands))
		for i, operand := range operands {
			args[i] = syntax.Arg{Span: operand.Span, Value: operand}
		}
		return c.calling(c.invocation(e.Span, callee, v.macro, constant(value.Value{}), args))
	}
	c.noteUnknownCallee(callee, "function", nowhere)
	if callee.Op == syntax.Dot {
		return c.callOfMethod(e)
	}
	return c.callOfValue(e, c.expression(callee), c.each(operands))
}

func (c *compiler) operands(list []*syntax.Expr) (nodes []*program.Node) {
	for _, e := range list {
		nodes = append(nodes, c.operand(e))
	}
	return nodes
}

// calling keeps .caller_template_name true for a call. It is set afterwards too, as the call may be an argument of another.
func (c *compiler) calling(call *program.Node) *program.Node {
	if c.caller == nil {
		return call
	}
	slot, here := c.routine.NewSlots(1), c.caller.store(constant(value.OfString(c.unit.name)))
	return program.New(program.Sequence, call.Span, here, program.NewSetLocal(nowhere, slot, call), here, program.NewLocal(nowhere, slot))
}

// invocation lowers a call of a known macro or function.
func (c *compiler) invocation(at source.Span, callee *syntax.Expr, m *macro, content *program.Node, args []syntax.Arg) *program.Node {
	c.spend(at, len(m.Args)+len(m.Args)*len(args)/16)
	names, catchAll := namesOf(args), m.catchAll()
	parameters, problem := m.match(names, len(args))
	n := &program.Node{Op: program.Invoke, Span: at, Routine: m.routine, Args: make([]*program.Node, 1+len(m.Args))}
	n.Args[contentSlot] = content
	var rest []*program.Node
	var restNames []string
	for i, a := range args {
		switch lowered := c.expression(a.Value); {
		case problem != nil:
		case parameters[i] == catchAll:
			rest, restNames = append(rest, lowered), append(restNames, a.Name)
		case m.Args[parameters[i]].Value == nil && kindOf(a.Value) == unknown && !c.env.initial.classic:
			s := c.site("argument", needArgument, a.Value)
			s.fixed = m.lacks(parameters[i])
			n.Args[1+parameters[i]] = program.NewGuard(lowered, value.Present, s.check())
		default:
			n.Args[1+parameters[i]] = lowered
		}
	}
	if problem != nil {
		problem.Span = at
		c.noteArguments(problem, m, args)
		return failure(problem)
	}
	for i, a := range m.Args {
		switch arg := &n.Args[1+i]; {
		case i == catchAll && names != nil:
			*arg = hashOf(nowhere, restNames, rest, true)
		case i == catchAll:
			*arg = program.NewCall(nowhere, &gather, rest...)
		case *arg == nil && a.Value == nil && !c.env.initial.classic:
			return c.fail(at, fault.Arguments, m.lacks(i))
		case *arg == nil:
			*arg = constant(value.Value{})
		}
	}
	if m.unit == c.unit || callee.Op == syntax.Variable && c.isKnown(m.variable) {
		return n
	}
	// The file that defines it may not have run yet.
	defined := program.NewGuard(m.variable.slotNode(nowhere), value.Present, c.site("call", needMacro, callee).check())
	return program.New(program.Sequence, at, defined, n)
}

var gather = program.Func{Name: "sequence", Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfList(slices.Clone(a))
}}

func needArgument(s *site, _ program.Runtime, _ []value.Value) value.Value {
	fault.Raise(fault.Arguments, s.fixed+", but "+fault.Quote(s.operands[0].Span.Text())+" is missing or null")
	return value.Value{}
}
