package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// precedence says how tightly a binary operator binds. It is 0 for anything else.
func precedence(operator string) int {
	switch operator {
	case "or", "||", "??":
		return 1
	case "and", "&&":
		return 2
	case "==", "!=", "===", "!==":
		return 3
	case "<", ">", "<=", ">=":
		return 4
	case "+", "-":
		return 5
	case "*", "/", "%":
		return 6
	}
	return 0
}

// IsComparison reports whether e is an equality or an ordering.
func (e *Expr) IsComparison() bool {
	level := precedence(e.Name.Text)
	return e.Form == Binary && (level == precedence("==") || level == precedence("<"))
}

// node returns an expression that runs from start to the token read last.
func (p *parser) node(form Form, start int, name Name, args ...*Expr) *Expr {
	e := &Expr{Form: form, Span: p.since(start), Name: name, Args: args}
	for _, arg := range args {
		e.height = max(e.height, arg.height+1)
	}
	// A chain such as 1 - 1 - 1 is read in a loop, but later passes recurse over it.
	if e.height > p.b.Limits[limit.Nesting] {
		p.b.Limits.Exceed(limit.Nesting, e.Span)
	}
	return e
}

func (p *parser) expression() *Expr {
	start := p.peek().Start
	p.b.Enter(p.span(p.peek()))
	e := p.binary(1)
	switch p.ahead(0) {
	case "?:":
		operator := p.take()
		e = p.node(Binary, start, operator, e, p.expression())
	case "?":
		operator, then := p.take(), p.expression()
		p.expect(":")
		e = p.node(Ternary, start, operator, e, then, p.expression())
	}
	p.b.Leave()
	return e
}

func (p *parser) binary(loosest int) *Expr {
	start := p.peek().Start
	e := p.unary()
	for level := precedence(p.ahead(0)); level >= loosest; level = precedence(p.ahead(0)) {
		operator := p.take()
		if next := p.ahead(0); len(next) == 1 && next == operator.Text && level == precedence("<") {
			Unsupported(operator.Span, "the bitwise operator "+next+next)
		}
		args := []*Expr{e, p.binary(level + 1)}
		for (operator.Text == "+" || level <= precedence("and")) && p.accept(operator.Text) {
			args = append(args, p.binary(level+1))
		}
		e = p.node(Binary, start, operator, args...)
	}
	return e
}

func (p *parser) unary() *Expr {
	start := p.peek().Start
	if next := p.ahead(0); next != "-" && next != "not" && next != "!" {
		return p.accesses(start, p.primary())
	}
	operator := p.take()
	p.b.Enter(operator.Span)
	operand := p.unary()
	p.b.Leave()
	return p.node(Unary, start, operator, operand)
}

func (p *parser) accesses(start int, e *Expr) *Expr {
	for {
		step := p.ahead(0)
		switch step {
		case ".", "?.":
			p.take()
			if step == "?." && p.accept("[") {
				e = p.index(start, e)
			} else if name := p.word(); p.accept("(") {
				e = p.node(Method, start, name, p.items([]*Expr{e}, ")")...)
			} else {
				e = p.node(Member, start, name, e)
			}
		case "[", "?[":
			p.take()
			e = p.index(start, e)
		default:
			return e
		}
		e.NullSafe = step[0] == '?'
	}
}

func (p *parser) index(start int, of *Expr) *Expr {
	key := p.expression()
	p.expect("]")
	return p.node(Index, start, Name{}, of, key)
}

// items adds expressions up to closer. A comma may follow the last.
func (p *parser) items(items []*Expr, closer string) []*Expr {
	for !p.accept(closer) {
		items = append(items, p.expression())
		p.separator(closer)
	}
	return items
}

func (p *parser) separator(closer string) {
	if p.ahead(0) != closer && !p.accept(",") {
		p.unexpected(`"," or ` + fault.Quote(closer))
	}
}

func (p *parser) primary() *Expr {
	next := p.peek()
	switch next.Class {
	case Dollar:
		return p.node(Variable, next.Start, p.variable())
	case Number:
		return literal(p.span(next), parseNumber(p.take()))
	case String:
		return literal(p.span(next), value.OfString(parseString(p.take())))
	case Word:
		return p.named(next.Start)
	}
	if p.accept("[") {
		return p.bracketed(next.Start)
	}
	if !p.accept("(") {
		p.unexpected("a value")
	}
	e := p.expression()
	p.expect(")")
	e.Grouped, e.Span = true, p.since(next.Start)
	return e
}

func literal(at source.Span, v value.Value) *Expr { return &Expr{Form: Literal, Span: at, Value: v} }

// named reads what starts with a word.
func (p *parser) named(start int) *Expr {
	switch word := p.ahead(0); word {
	case "true", "false":
		return literal(p.take().Span, value.OfBool(word == "true"))
	case "null":
		return literal(p.take().Span, value.NullValue())
	case "undefined":
		return literal(p.take().Span, value.Value{})
	case "and", "or":
		p.unexpected("a value")
	}
	name := p.dotted()
	p.template.HasMaps = p.template.HasMaps || name.Text == "map" || name.Text == "legacyObjectMapToMap"
	switch {
	case !p.accept("("):
		p.raiseBareName(name)
	case name.Text == "map":
		return p.node(Map, start, name, p.entries(nil, ")", false)...)
	case name.Text == "record":
		return p.node(Record, start, name, p.entries(nil, ")", true)...)
	case p.peek().Class == Word && p.ahead(1) == ":":
		Unsupported(name.Span, "building a proto or calling a template, as "+name.Text+"(name: ...) does,")
	}
	return p.node(Function, start, name, p.items(nil, ")")...)
}

// entries adds keys and values up to closer. The keys are plain names, or else expressions.
func (p *parser) entries(entries []*Expr, closer string, named bool) []*Expr {
	for len(entries)%2 == 1 || !p.accept(closer) {
		if named {
			key := p.word()
			entries = append(entries, literal(key.Span, value.OfString(key.Text)))
		} else if len(entries)%2 == 0 {
			entries = append(entries, p.expression())
		}
		p.expect(":")
		entries = append(entries, p.expression())
		p.separator(closer)
	}
	return entries
}

// bracketed reads a list, a record or a comprehension, after its "[".
func (p *parser) bracketed(start int) *Expr {
	if p.accept("]") {
		return p.node(List, start, Name{})
	}
	if p.accept(":") {
		p.expect("]")
		return p.node(Record, start, Name{})
	}
	first := p.expression()
	if p.ahead(0) == ":" {
		return p.node(Record, start, Name{}, p.entries([]*Expr{first}, "]", false)...)
	}
	if !p.accept("for") {
		p.separator("]")
		return p.node(List, start, Name{}, p.items([]*Expr{first}, "]")...)
	}
	var loop Command
	p.loopHead(&loop)
	args := []*Expr{loop.Expr, first}
	if p.accept("if") {
		args = append(args, p.expression())
	}
	p.expect("]")
	e := p.node(Comprehension, start, loop.Name, args...)
	e.Second = &loop.Index
	return e
}

func (p *parser) loopHead(loop *Command) {
	if loop.Name = p.variable(); p.accept(",") {
		loop.Index = p.variable()
	}
	p.expect("in")
	loop.Expr = p.expression()
}
