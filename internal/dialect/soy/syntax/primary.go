package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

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

//go:noinline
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
	p.template.HasMaps = p.template.HasMaps || IsAmong(name.Text, "map legacyObjectMapToMap Set")
	var e *Expr
	switch {
	case !p.accept("("):
		p.raiseIfCommand(name)
		e = p.node(Global, start, name)
	case name.Text == "map":
		return p.mapOf(start, name)
	case name.Text == "record":
		return p.node(Record, start, name, p.entries(nil, ")", true)...)
	default:
		e = p.node(Function, start, name, p.arguments()...)
	}
	p.template.Mentions = append(p.template.Mentions, e)
	return e
}

// mapOf reads the entries of a map, or else the one list that has them.
func (p *parser) mapOf(start int, name Name) *Expr {
	var entries []*Expr
	if p.ahead(0) != ")" {
		if entries = append(entries, p.expression()); p.accept(",") || p.ahead(0) == ")" {
			return p.node(Function, start, name, p.items(entries, ")")...)
		}
	}
	return p.node(Map, start, name, p.entries(entries, ")", false)...)
}

// entries adds keys and values up to closer. The keys are plain names, or else expressions.
func (p *parser) entries(entries []*Expr, closer string, named bool) []*Expr {
	for len(entries)%2 == 1 || !p.accept(closer) {
		if named && p.ahead(0) == "..." {
			spread := p.item(true)
			entries = append(entries, spread, spread)
			p.separator(closer)
			continue
		} else if named {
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
	first := p.item(true)
	if p.ahead(0) == ":" && first.Form != Spread {
		return p.node(Record, start, Name{}, p.entries([]*Expr{first}, "]", false)...)
	}
	if first.Form == Spread || !p.accept("for") {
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
