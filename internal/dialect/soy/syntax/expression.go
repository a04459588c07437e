package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
)

// precedence says how tightly a binary operator binds. It is 0 for anything else.
func precedence(operator string) int {
	switch operator {
	case "or", "||", "??", "as":
		return 1
	case "and", "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=", "===", "!==":
		return 6
	case "<", ">", "<=", ">=", "instanceof":
		return 7
	case "<<", ">>":
		return 8
	case "+", "-":
		return 9
	case "*", "/", "%":
		return 10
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
	for symbol := p.operator(); precedence(symbol) >= loosest; symbol = p.operator() {
		operator, level := p.take(), precedence(symbol)
		switch symbol {
		case "as":
			p.union()
			continue
		case "instanceof":
			e = p.node(InstanceOf, start, p.member().Name, e)
			continue
		case "<<", ">>":
			operator = Name{symbol, operator.Span.To(p.take().Span)}
		}
		args := []*Expr{e, p.binary(level + 1)}
		for (symbol == "+" || level <= precedence("and")) && p.accept(symbol) {
			args = append(args, p.binary(level+1))
		}
		e = p.node(Binary, start, operator, args...)
	}
	return e
}

// operator returns the text of what may be the next binary operator. A shift is two tokens, since types end in them too.
func (p *parser) operator() string {
	next, text := p.peek(), p.ahead(0)
	if next.Class == bar {
		return ""
	} else if (text == "<" || text == ">") && p.ahead(1) == text && p.unread[1].Start == next.End {
		return text + text
	}
	return text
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
				e = p.node(Method, start, name, p.arguments(e)...)
			} else {
				e = p.node(Member, start, name, e)
			}
		case "[", "?[":
			p.take()
			e = p.index(start, e)
		case "!":
			p.take()
			continue
		case "(":
			if e.Form != Variable && e.Form != Function && !e.IsAccess() && !e.Grouped {
				return e
			}
			p.take()
			e = p.node(Apply, start, Name{}, p.arguments(e)...)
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
		items = append(items, p.item(closer == "]"))
		p.separator(closer)
	}
	return items
}

func (p *parser) item(maySpread bool) *Expr {
	if start := p.peek().Start; maySpread && p.accept("...") {
		return p.node(Spread, start, Name{}, p.expression())
	}
	return p.expression()
}

// arguments adds those of a call, after its "(". Named ones make one Record.
func (p *parser) arguments(before ...*Expr) []*Expr {
	if (p.peek().Class != Word || p.ahead(1) != ":") && p.ahead(0) != "..." {
		return p.items(before, ")")
	}
	named := p.node(Record, p.peek().Start, Name{}, p.entries(nil, ")", true)...)
	named.Named = true
	return append(before, named)
}

func (p *parser) separator(closer string) {
	if p.ahead(0) != closer && !p.accept(",") {
		p.unexpected(`"," or ` + fault.Quote(closer))
	}
}
