package syntax

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (p *parser) print(c *Command) *Command {
	if p.Piece.End == p.Piece.Start+1 && p.Piece.End < len(p.Source) {
		p.skipDoubleBraces()
		return nil
	}
	if p.holdsCode() {
		p.skipCode()
		return nil
	}
	c.Word = "print"
	if !p.readTag(func() {
		p.markBars()
		for c.Expr = p.expression(); p.ahead(0) == "|" && len(p.unread) > 1 && p.unread[1].Class == Word; {
			c.Directives = append(c.Directives, p.directive())
		}
		if p.ahead(1) == "=" {
			c.Placeholder = p.attributes("phname", "phex").Text
		}
	}) {
		c.Expr, c.Directives = &Expr{Span: c.Span}, nil
	}
	return c
}

func (p *parser) directive() *Expr {
	bar, name := p.take().Span, p.take()
	if bar.End != name.Span.Start {
		at := bar.To(name.Span)
		panic(&fault.Error{Code: fault.Syntax, Span: at, Message: `no space may follow the "|" of a directive`, Fix: fault.Replace(at, "|"+name.Text)})
	}
	var args []*Expr
	for more := p.accept(":"); more; more = p.accept(",") {
		args = append(args, p.expression())
	}
	return p.node(Function, int(bar.Start), name, args...)
}

// markBars finds each "|" outside brackets, which in a print starts a directive.
func (p *parser) markBars() {
	depth := 0
	for i := range p.unread {
		switch p.ahead(i) {
		case "(", "[", "?[":
			depth++
		case ")", "]":
			depth--
		case "|":
			if depth == 0 {
				p.unread[i].Class = bar
			}
		}
	}
}

// oldRenaming reads {css a-b}, {css $base, a} or {xid a} as a print of the function.
func (p *parser) oldRenaming(c *Command) *Command {
	name := Name{c.Word, c.Span}
	if len(p.Tokens) > 0 && p.Text(p.Tokens[0]) == "(" {
		p.Tokens = append([]Token{{Word, false, p.Piece.Start + p.Braces, p.CommandEnd()}}, p.Tokens...)
		return p.print(c)
	}
	c.Word, c.Expr = "print", &Expr{Span: c.Span}
	p.readTag(func() {
		var args []*Expr
		if name.Text == "css" && slices.ContainsFunc(p.unread, func(t Token) bool { return p.Text(t) == "," }) {
			args = append(args, p.expression())
			p.expect(",")
		}
		if len(p.unread) == 0 {
			p.unexpected("a name")
		}
		class := p.file.Span(p.peek().Start, p.unread[len(p.unread)-1].End)
		c.Expr, p.unread = &Expr{Form: Function, Span: c.Span, Name: name, Args: append(args, literal(class, value.OfString(class.Text())))}, nil
	})
	return c
}
