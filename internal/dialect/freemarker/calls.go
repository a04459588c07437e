package freemarker

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A call whose callee can only be one macro is an Invoke, with its arguments put
// in order here. Any other finds its callee and does the same when it runs.

// match returns the parameter that each argument goes to, with the catch-all
// for those that are left over. The names are nil if the arguments have none.
func (m *macro) match(names []string, count int) (parameters []int, problem *fault.Error) {
	catchAll := m.catchAll()
	parameters = make([]int, count)
	for i := range parameters {
		if parameters[i] = i; names != nil {
			parameters[i] = slices.IndexFunc(m.Args, func(a syntax.Arg) bool { return a.Name == names[i] })
		}
		switch {
		case parameters[i] >= 0 && parameters[i] < len(m.Args):
		case catchAll >= 0:
			parameters[i] = catchAll
		case names == nil:
			return nil, &fault.Error{Code: fault.Arguments, Message: m.title() + " has " + strconv.Itoa(len(m.Args)) + " parameters, but is given " + strconv.Itoa(count)}
		default:
			return nil, &fault.Error{Code: fault.Arguments, Message: m.title() + " has no parameter " + fault.Quote(names[i])}
		}
	}
	return parameters, nil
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

// invoke runs a macro that was found at render time.
func (m *macro) invoke(r program.Runtime, content value.Value, names []string, args []value.Value) value.Value {
	r.Spend(10 + (len(args)+1)*len(m.Args))
	parameters, problem := m.match(names, len(args))
	if problem != nil {
		panic(problem)
	}
	frame, catchAll := make([]value.Value, 1+len(m.Args)), m.catchAll()
	frame[contentSlot] = content
	var rest []value.Value
	var namedRest value.ObjectBuilder
	for i, parameter := range parameters {
		if parameter != catchAll {
			frame[1+parameter] = args[i]
		} else if rest = append(rest, args[i]); names != nil {
			r.Spend(program.KeyCost(names[i]))
			namedRest.Set(names[i], args[i])
		}
	}
	for i, a := range m.Args {
		switch {
		case i == catchAll && names != nil:
			frame[1+i] = namedRest.Value()
		case i == catchAll:
			frame[1+i] = value.OfList(rest)
		case a.Value == nil && frame[1+i].IsNullish():
			fault.Raise(fault.Arguments, m.lacks(i))
		}
	}
	return r.Invoke(m.routine, frame)
}

// callFunction calls operand i, which is a function of the template or of the host.
func (s *site) callFunction(r program.Runtime, i int, f value.Value, args []value.Value) value.Value {
	switch callee := f.Opaque().(type) {
	case *program.Func:
		return callee.Run(r, args)
	case *macro:
		if callee.isFunction() {
			return callee.invoke(r, value.Value{}, nil, args)
		}
	}
	if e := s.operands[i]; f.IsNullish() {
		advice := "; define it with #function, or pass it in the functions option"
		if e.Op == syntax.Dot {
			advice = "; methods of Java objects are not supported, but the functions option can have this name"
		}
		fault.RaiseAt(e.Span, fault.Missing, "there is no function "+fault.Quote(e.Span.Text())+advice)
	}
	s.refuse(i, f, "a function")
	return value.Value{}
}

func callFound(s *site, r program.Runtime, a []value.Value) value.Value {
	return s.callFunction(r, 0, a[0], a[1:])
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

func (c *compiler) callOfFunction(e *syntax.Expr) *program.Node {
	callee, operands := e.Args[0], e.Args[1:]
	if host := c.hostFunction(callee); host != nil {
		call := program.NewCall(e.Span, host)
		for _, operand := range operands {
			call.Args = append(call.Args, c.operand(operand))
		}
		return call
	}
	if v := c.variableNamed(callee); v != nil && v.macro != nil && v.macro.isFunction() {
		args := make([]syntax.Arg, len(operands))
		for i, operand := range operands {
			args[i] = syntax.Arg{Span: operand.Span, Value: operand}
		}
		return c.invocation(e.Span, callee, v.macro, constant(value.Value{}), args)
	}
	c.noteUnknownCallee(callee, "function", nowhere)
	var found *program.Node
	if callee.Op == syntax.Dot {
		found = c.field(callee, callee.Text, methodOfOther, false)
	} else {
		found = c.expression(callee)
	}
	s := c.site("call", callFound, callee)
	s.Reads, s.Impure = program.Everything, true
	return s.call(e.Span, append([]*program.Node{found}, c.each(operands)...)...)
}

func namesOf(args []syntax.Arg) (names []string) {
	for _, a := range args {
		if a.Name != "" {
			names = append(names, a.Name)
		}
	}
	return names
}

// oldTransforms are shared variables of the original, as compress is.
var oldTransforms = []string{"html_escape", "xml_escape", "capture_output", "normalize_newlines"}

func (c *compiler) callOfMacro(n *syntax.Node) *program.Node {
	callee := n.Expr
	if callee.Op == syntax.Broken {
		return inTurn(c.block(n.Body)...)
	} else if callee.Op == syntax.Variable && callee.Text == "compress" && !c.isDeclared(callee.Text) {
		return c.callOfCompress(n)
	} else if callee.Op == syntax.Variable && slices.Contains(oldTransforms, callee.Text) && !c.isDeclared(callee.Text) {
		return c.fail(callee.Span, fault.Unsupported, "@"+callee.Text+" is not supported")
	}
	c.noteRepeats(n.Args, "argument")
	return c.withContent(n, func(content *program.Node) *program.Node {
		if v := c.variableNamed(callee); v != nil && v.macro != nil && !v.macro.isFunction() {
			c.noteUnusedContent(n, v.macro)
			return c.invocation(n.Tag, callee, v.macro, content, n.Args)
		}
		c.noteUnknownCallee(callee, "macro", n.EndTag)
		names, args := namesOf(n.Args), []*program.Node{c.expression(callee), content}
		for _, a := range n.Args {
			args = append(args, c.expression(a.Value))
		}
		s := c.site("call", func(s *site, r program.Runtime, a []value.Value) value.Value {
			m, ok := a[0].Opaque().(*macro)
			if !ok || m.isFunction() {
				needMacro(s, r, a)
			}
			return m.invoke(r, a[1], names, a[2:])
		}, callee)
		s.Reads, s.Impure = program.Everything, true
		return s.call(n.Tag, args...)
	})
}

func needMacro(s *site, _ program.Runtime, a []value.Value) value.Value {
	if at := s.operands[0].Span; a[0].IsNullish() {
		fault.RaiseAt(at, fault.Missing, "no macro or function "+fault.Quote(at.Text())+" is defined here")
	}
	s.refuse(0, a[0], "a macro")
	return value.Value{}
}

// callOfCompress lowers <@compress>, which the original provides as a shared variable.
func (c *compiler) callOfCompress(n *syntax.Node) *program.Node {
	c.noteCompress(n)
	i := slices.Index(namesOf(n.Args), "single_line")
	if i < 0 {
		return c.compressed(n, compress)
	}
	test, oneLine := c.test(n.Args[i].Value), c.compressed(n, compressToLine)
	if test.Op == program.Const && test.Value.Bool() {
		return oneLine
	}
	lines := c.rewritten(n, compress, oneLine.Body)
	return withArms(program.If, n.Span, plumbing(test, oneLine), plumbing(nil, lines))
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
		case m.Args[parameters[i]].Value == nil && kindOf(a.Value) == unknown:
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
		case *arg == nil && a.Value == nil:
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
