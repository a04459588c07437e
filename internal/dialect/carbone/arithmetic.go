package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The formatters let null and missing through. The operators of an expression do not.

func add(_ program.Runtime, args []value.Value) value.Value { return calculate('+', args, true) }

func subtract(_ program.Runtime, args []value.Value) value.Value { return calculate('-', args, true) }

func multiply(_ program.Runtime, args []value.Value) value.Value { return calculate('*', args, true) }

func divide(_ program.Runtime, args []value.Value) value.Value { return calculate('/', args, true) }

var plus = program.Func{Name: "+", Meaning: program.Plus,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return calculate('+', args, false) }}

var minus = program.Func{Name: "-", Meaning: program.Minus,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return calculate('-', args, false) }}

var times = program.Func{Name: "*",
	Run: func(_ program.Runtime, args []value.Value) value.Value { return calculate('*', args, false) }}

var over = program.Func{Name: "/",
	Run: func(_ program.Runtime, args []value.Value) value.Value { return calculate('/', args, false) }}

func calculate(operator byte, args []value.Value, isFormatter bool) value.Value {
	a, b := parseFloat(args[0]), parseFloat(args[1])
	switch {
	case isFormatter && (args[0].IsNullish() || operator == '/' && b == 0):
		return args[0]
	case operator == '+':
		return value.OfNumber(a + b)
	case operator == '-':
		return value.OfNumber(a - b)
	case operator == '*':
		return value.OfNumber(a * b)
	}
	return value.OfNumber(a / b)
}

func (c *compiler) operation(fn *program.Func, operator byte) *program.Func {
	if c.precise {
		return precisely(fn, operator)
	}
	return fn
}

func applyArithmetic(ch *chain, f *call) {
	text := ch.tag.written(f, 0)
	if text == "" || text[0] == '\'' {
		operand := ch.operand(ch.tag, f, 0)
		if text != "" {
			ch.noteNumber(operand.Value.Str(), operand.Span)
		}
		ch.transform(f, ch.operation(f.function, f.operator), program.NewConst(operand.Span, value.OfNumber(parseFloat(operand.Value))))
		return
	}
	p := expressionParser{chain: ch, text: ch.tag.text[:f.args[0].End], at: f.args[0].Start}
	operand := p.series("+-")
	if p.at < len(p.text) {
		fault.RaiseAt(ch.tag.span(p.at, p.at+1), fault.Syntax, "expected +, -, * or / in the argument of "+f.Name)
	}
	ch.transform(f, ch.operation(f.function, f.operator), operand)
}

type expressionParser struct {
	*chain
	text string
	at   int
}

// series reads a sum or a product, as its operators say.
func (p *expressionParser) series(operators string) *program.Node {
	next := p.factor
	if operators == "+-" {
		next = func() *program.Node { return p.series("*/") }
	}
	from, left := p.at, next()
	for terms := 1; p.at < len(p.text) && strings.IndexByte(operators, p.text[p.at]) >= 0; terms++ {
		p.checkLength(terms, p.tag.whole)
		fn := p.operation([...]*program.Func{&plus, &minus, &times, &over}[strings.IndexByte("+-*/", p.text[p.at])], p.text[p.at])
		p.at++
		right := next()
		left = program.NewCall(p.tag.span(from, p.at), fn, left, right)
	}
	return left
}

func (p *expressionParser) factor() *program.Node {
	from, rest := p.at, p.text[p.at:]
	if rest == "" || isIn(rest[0], "*/)") {
		p.lacksOperand(rest)
	}
	if strings.IndexByte("(+-", rest[0]) >= 0 {
		p.Enter(p.tag.span(from, from+1))
		defer p.Leave()
		p.at++
		if rest[0] == '(' {
			inside := p.series("+-")
			p.at = min(p.at+1, len(p.text))
			return inside
		}
		operand, sign := p.factor(), 1.0
		if rest[0] == '-' {
			sign = -1
		}
		span := p.tag.span(from, p.at)
		if operand.Op == program.Const {
			return program.NewConst(span, value.OfNumber(sign*parseFloat(operand.Value)))
		}
		return program.NewCall(span, &times, number(span, int(sign)), operand)
	}
	p.at = operandEnd(p.text, from)
	text, span := p.text[from:p.at], p.tag.span(from, p.at)
	if !isPath(text) {
		p.noteNumber(text, span)
		return program.NewConst(span, value.OfNumber(jsval.ParseFloat(text)))
	}
	if strings.ContainsAny(text, "+*/") && !strings.Contains(text, "[") {
		p.Note(fault.Warning, span, "not-a-number", fault.Quote(text)+" is read as one path: after an operator, a key needs its dot", nil)
	}
	return p.pathArgument(p.tag, Range{Start: from, End: p.at})
}

func (p *expressionParser) lacksOperand(rest string) {
	if rest == "" || rest[0] == ')' {
		fault.RaiseAt(p.tag.span(p.at-1, p.at), fault.Syntax, "expected a number or a path after "+fault.Quote(p.text[p.at-1:p.at]))
	}
	fault.RaiseAt(p.tag.span(p.at, p.at+1), fault.Syntax, "expected a number or a path before "+fault.Quote(rest[:1]))
}

// noteNumber points out an operand that is neither a path nor all one number.
func (c *compiler) noteNumber(text string, span source.Span) {
	if c.Checking && math.IsNaN(wholeNumber(value.OfString(text))) {
		read := jsval.Text(value.OfNumber(jsval.ParseFloat(text)))
		c.Note(fault.Warning, span, "not-a-number", fault.Quote(text)+" is read as "+read+": write a number, or a path that starts with a dot", nil)
	}
}

// operandEnd returns where a number or a path ends. In a path, an operator with
// no operand after it is part of a key, as in .sales-tax.
func operandEnd(text string, from int) int {
	for i := from; ; i++ {
		switch i = indexFrom(text, i, "+-*/)["); {
		case i == len(text) || text[i] == ')':
			return i
		case text[i] == '[':
			i = indexFrom(text, i, "]") - 1
		case !isPath(text[from:]) || startsOperand(text[i+1:]):
			return i
		}
	}
}

func startsOperand(text string) bool {
	return text == "" || isPath(text) || strings.IndexByte("0123456789()+-*/", text[0]) >= 0
}
