package syntax

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// How tightly the binary operators bind.
const (
	orLevel = 1 + iota
	andLevel
	equalityLevel
	orderLevel
	rangeLevel
	sumLevel
	productLevel
)

// Measure sets the height of e. A chain such as a+b+c grows the tree without
// nesting the source, so this is what bounds the passes that recurse over it.
func (e *Expr) Measure(b *program.Builder) *Expr {
	for _, arg := range e.Args {
		e.Height = max(e.Height, arg.Height+1)
	}
	if int(e.Height) > 2*b.Limits[limit.Nesting] {
		b.Limits.Exceed(limit.Nesting, e.Span)
	}
	return e
}

// build makes an expression that runs from first to the last token taken.
func (c *cursor) build(op Op, first source.Span, text string, args ...*Expr) *Expr {
	return (&Expr{Op: op, Span: c.since(first), Text: text, Args: args}).Measure(c.b)
}

func (c *cursor) expression() *Expr {
	c.b.Enter(c.here())
	e := c.binary(orLevel)
	c.b.Leave()
	return e
}

// bracketed reads an expression inside brackets, where white space means nothing.
func (c *cursor) bracketed() *Expr {
	tight, named := c.tight, c.named
	c.tight, c.named = false, false
	var e *Expr
	if first := c.here(); c.sees(1, "->") || c.sees(0, "(") && c.sees(2, ")") && c.sees(3, "->") {
		c.accept("(")
		name := c.name("the lambda's parameter")
		c.accept(")")
		c.take()
		e = c.build(Lambda, first, name, c.expression())
	} else {
		e = c.expression()
	}
	c.tight, c.named = tight, named
	return e
}

func operator(text string) (op Op, meant string, level int) {
	switch text {
	case "||":
		return Or, text, orLevel
	case "&&":
		return And, text, andLevel
	case "=", "==":
		return Comparison, "==", equalityLevel
	case "!=":
		return Comparison, text, equalityLevel
	case "<", "lt":
		return Comparison, "<", orderLevel
	case "<=", "lte":
		return Comparison, "<=", orderLevel
	case ">", "gt":
		return Comparison, ">", orderLevel
	case ">=", "gte":
		return Comparison, ">=", orderLevel
	case "..", "..<", "..*":
		return Range, text, rangeLevel
	case "+", "-":
		return Arithmetic, text, sumLevel
	case "*", "/", "%":
		return Arithmetic, text, productLevel
	}
	return Broken, "", 0
}

func (c *cursor) binary(lowest int) *Expr {
	left := c.unary()
	for highest := productLevel; ; {
		op, text, level := operator(c.tokens[0].Text)
		if level < lowest || level > highest || c.tight && c.tokens[0].Spaced {
			return left
		}
		c.take()
		args := append(make([]*Expr, 0, 2), left)
		if text != ".." || c.startsExpression() {
			args = append(args, c.binary(level+1))
		}
		for level <= andLevel && c.accept(text) {
			args = append(args, c.binary(level+1))
		}
		for _, arg := range args {
			switch {
			case level <= andLevel:
				requireLiteral(arg, value.Bool)
			case level == equalityLevel:
				refuseCollection(arg, "compared")
			case text != "+":
				requireLiteral(arg, value.Number)
			}
		}
		left = c.build(op, left.Span, text, args...)
		if highest = level; op != Arithmetic {
			highest-- // these do not chain
		}
	}
}

func requireLiteral(e *Expr, kind value.Kind) {
	if found := e.WrittenKind(); found != value.Absent && found != kind {
		fault.RaiseAt(e.Span, fault.Type, KindName(kind)+" is needed here, but "+e.Span.Text()+" is "+KindName(found))
	}
}

func refuseCollection(e *Expr, use string) {
	if e.Op == ListOf || e.Op == HashOf {
		fault.RaiseAt(e.Span, fault.Type, KindName(e.WrittenKind())+" cannot be "+use)
	}
}

func (c *cursor) startsExpression() bool {
	switch t := &c.tokens[0]; t.Kind {
	case NumberToken, StringToken:
		return true
	case WordToken:
		return !IsReserved(t.Text) || t.Text == "true" || t.Text == "false"
	default:
		return len(t.Text) == 1 && strings.Contains("([{.!+-", t.Text)
	}
}

func (c *cursor) unary() (e *Expr) {
	first := c.here()
	switch text := c.tokens[0].Text; text {
	case "!":
		c.take()
		if c.sees(0, "-") || c.sees(0, "+") {
			c.unexpected("a boolean")
		}
		c.b.Enter(first)
		e = c.build(Not, first, text, c.unary())
		c.b.Leave()
		return e
	case "+", "-":
		c.take()
		return c.build(Sign, first, text, c.postfix())
	}
	return c.postfix()
}
