package soy

import (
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

//go:noinline
func null() *program.Node { return program.NewConst(source.Span{}, value.NullValue()) }

//go:noinline
func constantText(at source.Span, text string) *program.Node {
	return program.NewConst(at, value.OfString(text))
}

// nothing is what stands for a value that was left out.
//
//go:noinline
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
//
//go:noinline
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
	case syntax.Function, syntax.Global:
		return c.named(e, wanted)
	case syntax.Apply:
		return c.applied(e)
	case syntax.InstanceOf:
		return c.instanceOf(e)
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
