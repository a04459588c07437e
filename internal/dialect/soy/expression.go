package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// need says how much of an expression's value its user can tell. Less takes fewer nodes.
type need uint8

const (
	exactValue need = iota
	looseValue      // null and undefined are alike
	truthOnly
)

func (c *compiler) value(e *syntax.Expr) *program.Node { return c.recovering(e, exactValue) }
func (c *compiler) loose(e *syntax.Expr) *program.Node { return c.recovering(e, looseValue) }
func (c *compiler) test(e *syntax.Expr) *program.Node  { return c.recovering(e, truthOnly) }

// recovering lowers an expression. When checking, one with an error counts as null.
func (c *compiler) recovering(e *syntax.Expr, wanted need) (n *program.Node) {
	if !c.b.Checking {
		return c.expression(e, wanted)
	}
	c.noteTraps(e, wanted)
	if !c.b.Recover(func() { n = c.expression(e, wanted) }) {
		return null()
	}
	return n
}

func (c *compiler) values(list []*syntax.Expr) []*program.Node { return c.all(list, exactValue) }

func (c *compiler) all(list []*syntax.Expr, wanted need) []*program.Node {
	nodes := make([]*program.Node, len(list))
	for i, e := range list {
		nodes[i] = c.recovering(e, wanted)
	}
	return nodes
}

func null() *program.Node { return program.NewConst(source.Span{}, value.NullValue()) }

// nothing is what stands for a value that was left out.
func (c *compiler) nothing() *program.Node { return program.NewConst(source.Span{}, c.edition.Nothing) }

// orNothing returns v, or nothing in place of undefined. A null stays as it is.
func (c *compiler) orNothing(v *program.Node) *program.Node {
	if c.edition.Nothing.Kind() == value.Absent {
		return v
	}
	return program.NewGuard(v, ^value.KindsOf(value.Absent), &rules.LeftOut)
}

// printable returns the value of e, which is to become text.
func (c *compiler) printable(e *syntax.Expr) *program.Node {
	if c.edition.Undefined == nil {
		return c.value(e)
	}
	return program.NewGuard(c.value(e), ^value.KindsOf(value.Absent), c.edition.Undefined)
}

// apply returns a call that may fail.
func (c *compiler) apply(at source.Span, f *program.Func, args ...*program.Node) *program.Node {
	c.risks++
	return program.NewCall(at, f, args...)
}

// require returns v, or an error with this need if it is of another kind.
func (c *compiler) require(v *program.Node, accept value.Kinds, need string) *program.Node {
	c.risks++
	return program.NewGuard(v, accept, rules.Refuse(need))
}

// once returns v for its first use, and a node that gives the same value again for nothing.
func (c *compiler) once(v *program.Node) (first, again *program.Node) {
	if v.Op == program.Const || v.Op == program.Local {
		return v, v
	}
	kept := c.newVariable(1)
	return program.NewSetLocal(v.Span, kept.slot, v), kept.read(v.Span)
}

func (c *compiler) expression(e *syntax.Expr, wanted need) *program.Node {
	switch e.Form {
	case syntax.Variable:
		if wanted == exactValue && c.isData(e) {
			return c.orNothing(c.variable(e))
		}
		return c.variable(e)
	case syntax.Member, syntax.Index, syntax.Method:
		return c.chain(e, wanted)
	case syntax.Function:
		return c.functionCall(e)
	case syntax.Unary:
		return c.unary(e)
	case syntax.Binary:
		return c.binary(e, wanted)
	case syntax.Ternary:
		return c.ternary(e, wanted)
	case syntax.List:
		return c.collection(e, &rules.NewList)
	case syntax.Record:
		return c.collection(e, &rules.NewRecord)
	case syntax.Map:
		return c.collection(e, &rules.NewMap)
	case syntax.Comprehension:
		return c.comprehension(e)
	}
	return program.NewConst(e.Span, e.Value)
}

func (c *compiler) unary(e *syntax.Expr) *program.Node {
	if e.Name.Text != "-" {
		return program.New(program.Not, e.Span, c.test(e.Args[0]))
	}
	operand := c.value(e.Args[0])
	if operand.Op == program.Const && operand.Value.Kind() == value.Number {
		return program.NewConst(e.Span, rules.Negative(operand.Value))
	}
	return c.apply(e.Span, &rules.Negate, operand)
}

func (c *compiler) binary(e *syntax.Expr, wanted need) *program.Node {
	switch operator := e.Name.Text; {
	case operator == "and" || operator == "&&" && wanted == truthOnly:
		return c.logic(program.And, e)
	case operator == "or" || operator == "||" && wanted == truthOnly:
		return c.logic(program.Or, e)
	case operator == "&&" || operator == "||" || operator == "??" || operator == "?:":
		return c.fallback(e, wanted)
	case operator == "===" || operator == "!==":
		return program.NewCompare(e.Span, rules.Operator(operator), c.value(e.Args[0]), c.value(e.Args[1]))
	case e.IsComparison():
		if operator != "==" && operator != "!=" {
			c.risks++
		}
		return program.NewCompare(e.Span, rules.Operator(operator), c.loose(e.Args[0]), c.loose(e.Args[1]))
	case operator == "+":
		sum := c.apply(e.Span, rules.Operator(operator))
		for _, operand := range e.Args {
			sum.Args = append(sum.Args, c.printable(operand))
		}
		if len(e.Args) > 2 {
			sum.Func = &rules.Sum
		}
		return sum
	case operator == "%":
		return c.apply(e.Span, c.edition.Remainder, c.all(e.Args, looseValue)...)
	default:
		return c.apply(e.Span, rules.Operator(operator), c.all(e.Args, looseValue)...)
	}
}

func (c *compiler) logic(op program.Op, e *syntax.Expr) *program.Node {
	n, outer := program.New(op, e.Span), c.region
	for _, operand := range e.Args {
		n.Args = append(n.Args, c.test(operand))
		c.enterRegion()
	}
	c.region = outer
	return n
}

// fallback lowers an operator that gives the first of its operands to pass a test, or else the last.
func (c *compiler) fallback(e *syntax.Expr, wanted need) *program.Node {
	n, outer := program.New(program.Choose, e.Span), c.region
	last := e.Args[len(e.Args)-1]
	for _, operand := range e.Args[:len(e.Args)-1] {
		kept := looseValue
		if e.Is("&&") {
			kept = min(wanted, looseValue)
		}
		test, result := c.once(c.recovering(operand, kept))
		outcome := " is true"
		switch e.Name.Text {
		case "&&":
			test, outcome = program.New(program.Not, operand.Span, test), " is false"
		case "??", "?:":
			test, outcome = program.NewCompare(operand.Span, rules.Operator("!="), test, null()), " is not null"
		}
		n.Arms = append(n.Arms, c.arm(operand.Span, source.Span{}, brief(operand.Span)+outcome, test))
		n.Arms[len(n.Arms)-1].Value = result
		c.enterRegion()
	}
	otherwise := c.arm(e.Name.Span, last.Span, "else "+brief(last.Span), nil)
	otherwise.Value = c.recovering(last, min(wanted, looseValue))
	n.Arms, c.region = append(n.Arms, otherwise), outer
	return n
}

func (c *compiler) ternary(e *syntax.Expr, wanted need) *program.Node {
	condition, outer := e.Args[0], c.region
	then := c.arm(condition.Span, e.Args[1].Span, "if "+brief(condition.Span), c.test(condition))
	c.enterRegion()
	then.Value = c.recovering(e.Args[1], wanted)
	otherwise := c.arm(e.Args[2].Span, e.Args[2].Span, "else", nil)
	c.enterRegion()
	otherwise.Value = c.recovering(e.Args[2], wanted)
	c.region = outer
	return &program.Node{Op: program.Choose, Span: e.Span, Arms: []*program.Arm{then, otherwise}}
}

// collection lowers a literal, and builds it now if it is all constants.
func (c *compiler) collection(e *syntax.Expr, build *program.Func) *program.Node {
	args := c.values(e.Args)
	constants := make([]value.Value, len(args))
	for i, arg := range args {
		if constants[i] = arg.Value; arg.Op != program.Const {
			return c.apply(e.Span, build, args...)
		}
	}
	var built value.Value
	if fault.Catch(func() { built = build.Run(nil, constants) }) != nil {
		return c.apply(e.Span, build, args...)
	}
	return program.NewConst(e.Span, built)
}

// comprehension runs a loop in a closure, since a loop is no expression.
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
		program.New(program.Apply, at, &program.Node{Op: program.Closure, Span: at, Body: []*program.Node{loop}}),
		c.apply(at, &rules.Collect, list.read(at)))
}
