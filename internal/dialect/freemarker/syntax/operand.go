package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func (c *cursor) postfix() *Expr {
	e := c.primary()
	for !c.tight || !c.tokens[0].Spaced {
		switch {
		case c.accept("."):
			requireLiteral(e, value.Object)
			key := c.key()
			e = c.build(Dot, e.Span, key.Value.Str(), e)
			e.Mark = key.Span
		case c.accept("["):
			if e.Is(value.Number) || e.Is(value.Bool) {
				requireLiteral(e, value.List)
			}
			key := c.bracketed()
			c.expect("]")
			e = c.build(Index, e.Span, "", e, key)
		case c.accept("("):
			c.noteCall(e.Span)
			e = c.build(Invoke, e.Span, "", c.list(")", e)...)
		case c.accept("??"):
			e = c.build(Exists, e.Span, "", e)
		case c.accept("?"):
			e = c.builtIn(e)
		case c.accept("!"):
			if c.startsExpression() && !((c.named || c.tight) && c.tokens[0].Spaced) {
				e = c.build(Default, e.Span, "", e, c.expression())
			} else {
				e = c.build(Default, e.Span, "", e)
			}
		default:
			return e
		}
		if isGuard(e) {
			for step := e.Args[0]; step.Op >= Dot && step.Op <= BuiltIn && !isGuard(step); step = step.Args[0] {
				step.Args[0].Guard = e
			}
		}
	}
	return e
}

func isGuard(e *Expr) bool {
	return e.Op == Exists || e.Op == Default ||
		e.Op == BuiltIn && (e.Text == "has_content" || e.Text == "default" || e.Text == "exists" || e.Text == "if_exists")
}

// key reads the name after a dot, as a string literal.
func (c *cursor) key() *Expr {
	if c.tokens[0].Kind != WordToken && !c.sees(0, "*") {
		c.unexpected("a name after the dot")
	}
	return &Expr{Op: Literal, Span: c.here(), Value: value.OfString(c.take().Text)}
}

func (c *cursor) builtIn(target *Expr) *Expr {
	mark := c.here()
	if !c.seesName() || c.tokens[0].Spaced && c.sees(1, ":") {
		if c.tokens[0].Spaced && c.startsExpression() {
			fault.RaiseAt(c.span(c.lastEnd-1, c.lastEnd), fault.Syntax, `FreeMarker has no "a ? b : c"; write a?then(b, c)`)
		}
		c.unexpected(`the name of a built-in after "?"`)
	}
	name := SnakeCase(c.take().Text)
	args, called := []*Expr{target}, true
	takesFormat := TakesFormat(name)
	switch {
	case name != "eval" && c.accept("("): // after ?eval they call its result
		args = c.list(")", target)
	case takesFormat && c.accept("."):
		args = append(args, c.key())
	case takesFormat && c.sees(0, "[") && c.tokens[1].Kind != NumberToken:
		c.take()
		args = append(args, c.bracketed())
		c.expect("]")
	default:
		called = false
	}
	if name == "eval" || TakesFunction(name) && len(args) > 1 && args[1].Op != Lambda {
		c.noteCall(mark)
	}
	e := c.build(BuiltIn, target.Span, name, args...)
	e.Mark, e.Called = mark, called
	return e
}

// TakesFormat reports whether a built-in's argument may also follow as .name or ["name"].
func TakesFormat(builtIn string) bool {
	return builtIn == "string" || builtIn == "date" || builtIn == "time" || builtIn == "datetime"
}

// TakesFunction reports whether a built-in's argument is a lambda or a function.
func TakesFunction(builtIn string) bool {
	return builtIn == "filter" || builtIn == "map" || builtIn == "take_while" || builtIn == "drop_while"
}

// list adds expressions to items, up to closer. The commas between them are optional.
func (c *cursor) list(closer string, items ...*Expr) []*Expr {
	for first := true; !c.accept(closer); first = false {
		if (first || !c.accept(",")) && !c.startsExpression() {
			c.unexpected(fault.Quote(closer))
		}
		items = append(items, c.bracketed())
	}
	return items
}

func (c *cursor) variable() *Expr {
	e := &Expr{Op: Variable, Span: c.here(), Text: c.name("a name")}
	c.file.Names = append(c.file.Names, e.Text)
	return e
}

func (c *cursor) primary() *Expr {
	first, t := c.here(), &c.tokens[0]
	switch {
	case c.seesName():
		return c.variable()
	case t.Kind == StringToken:
		return c.stringLiteral()
	case t.Kind == NumberToken:
		digits := c.take().Text
		for len(digits) > 1 && digits[0] == '0' && digits[1] != '.' {
			digits = digits[1:]
		}
		number, ok := jsontext.Number(digits)
		if !ok {
			fault.RaiseAt(first, fault.BadValue, "this number is too large")
		}
		return &Expr{Op: Literal, Span: first, Value: number}
	case c.accept("true"), c.accept("false"):
		return &Expr{Op: Literal, Span: first, Value: value.OfBool(t.Text == "true")}
	case c.accept("."):
		return c.build(Special, first, SnakeCase(c.name("the name of a special variable")))
	case c.accept("("):
		inner := c.bracketed()
		c.expect(")")
		return c.build(Group, first, "", inner)
	case c.accept("["):
		return c.build(ListOf, first, "", c.list("]")...)
	case c.accept("{"):
		return c.build(HashOf, first, "", c.entries()...)
	}
	c.unexpected("an expression")
	return nil
}

func (c *cursor) entries() (entries []*Expr) {
	for !c.accept("}") {
		if len(entries) > 0 && !c.accept(",") {
			c.unexpected(`"," or "}"`)
		}
		key := c.bracketed()
		requireLiteral(key, value.String)
		if !c.accept(",") {
			c.expect(":")
		}
		entries = append(entries, key, c.bracketed())
	}
	return entries
}
