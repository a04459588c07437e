package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// lower translates a template.
func (c *compiler) lower(t *template, s *scope) []*program.Node {
	pieces := c.piecesOf(t)
	body := make([]*program.Node, 0, len(pieces))
	t.active = true
	for i := range pieces {
		switch p := &pieces[i]; {
		case p.form == nil:
			body = append(body, program.NewText(p.span, p.span.Text()))
		case p.problem != nil:
			body = append(body, failure(p.problem))
		case len(p.parts) >= p.form.least:
			body = append(body, c.lowerTag(p, s)...)
		}
	}
	t.active = false
	return body
}

func (c *compiler) lowerTag(p *piece, s *scope) []*program.Node {
	var n *program.Node
	switch p.form.kind {
	case include:
		return c.render(p.part(0), c.recordAt(p.part(1), s), s)
	case set:
		r := c.recordAt(p.part(1), s)
		n = c.lowerSet(p, r.raw(p.span), s)
	case valueSet:
		return c.lowerValueSet(p, s)
	case setWithPayload:
		return c.lowerSetWithPayload(p, s)
	case includeFromMap, setFromMap:
		n = c.lowerFromMap(p, s)
	case includeByReference, includeFromAddress:
		n = c.lowerDynamic(p, s)
	case includeByType:
		n = c.lowerByType(p, s)
	case ifAddress, ifLiteral:
		n = c.lowerCondition(p, s)
	case commentStart, commentEnd:
		n = c.lowerComment(p, s)
	case notEmpty:
		n = c.lowerNotEmpty(p, s)
	case data, dataOrText, dataOrTemplate, valueByKey:
		return c.lowerData(p, s)
	case join, joinUnique, pluckUnique:
		n = c.lowerJoin(p, s)
	case dataJSON:
		n = program.NewPrint(p.span, &c.plain, program.NewCall(p.span, &toJSON, c.readOrRecord(p.part(0), s)))
	case dollars:
		n = program.NewPrint(p.span, &c.dollars, program.NewGuard(c.read(p.part(0), s), 1<<value.Number, &toDollars))
	case digits:
		n = program.NewPrint(p.span, &c.digits, program.NewGuard(c.read(p.part(0), s), 1<<value.Number, &toDigits))
	case dateInUTC, dateInZone:
		n = program.NewPrint(p.span, &c.plain, program.NewCall(p.span, c.dateFormatter(p), c.read(p.part(0), s)))
	case hostFunction:
		n = c.lowerHostTag(p, s)
	case instance:
		n = c.lowerInstance(p)
	}
	return []*program.Node{n}
}

func (c *compiler) readAll(parts []part, s *scope) []*program.Node {
	nodes := make([]*program.Node, len(parts))
	for i := range parts {
		nodes[i] = c.read(&parts[i], s)
	}
	return nodes
}

func (c *compiler) readOrRecord(p *part, s *scope) *program.Node {
	return s.orRecord(c.read(p, s))
}

// orRecord is n if that is truthy, and otherwise the Record.
func (s *scope) orRecord(n *program.Node) *program.Node {
	store, read := s.keep(n)
	return choice(store, read, s.record.whole(n.Span))
}

// choice is one of two values, by a test that the author did not write.
func choice(test, then, otherwise *program.Node) *program.Node {
	return &program.Node{Op: program.Choose, Span: then.Span, Arms: []*program.Arm{
		{Branch: program.NoBranch, Test: test, Value: then},
		{Branch: program.NoBranch, Value: otherwise},
	}}
}

// outcome is one side of a choice: what it runs, and the source that says so.
type outcome struct {
	source source.Span
	body   []*program.Node
}

// either returns a choice that the author wrote, where condition says in words what test tests.
func (c *compiler) either(p *piece, condition string, test *program.Node, then, otherwise outcome) *program.Node {
	return &program.Node{Op: program.If, Span: p.span, Arms: []*program.Arm{
		c.NewArm(program.Branch{Span: p.span, Body: then.source, Label: "if " + condition}, test, then.body...),
		c.NewArm(program.Branch{Span: p.span, Body: otherwise.source, Label: "else"}, nil, otherwise.body...),
	}}
}

// when returns a choice that is part of what a tag means, rather than one that the author wrote.
func when(span source.Span, test *program.Node, body []*program.Node) *program.Node {
	return &program.Node{Op: program.If, Span: span, Arms: []*program.Arm{{Branch: program.NoBranch, Test: test, Body: body}}}
}

// written is the outcome that writes the author's text.
func written(span source.Span, text string) outcome {
	if text == "" {
		return outcome{}
	}
	return outcome{span, []*program.Node{program.NewText(span, text)}}
}

func (c *compiler) printed(p *piece, v *program.Node) outcome {
	return outcome{body: []*program.Node{program.NewPrint(p.span, &c.plain, v)}}
}

func (c *compiler) rendered(name *part, r record, s *scope) outcome {
	return outcome{name.Span, c.render(name, r, s)}
}

// lowerData lowers the tags that print a value, or a fallback if there is none.
func (c *compiler) lowerData(p *piece, s *scope) (body []*program.Node) {
	v, fallback, subject := c.read(p.part(0), s), p.part(1), p.part(0).Span
	test := &hasValue
	switch p.form.kind {
	case data:
		if fallback.isEmpty() {
			return []*program.Node{program.NewPrint(p.span, &c.data, v)}
		}
	case valueByKey:
		subject = subject.To(p.part(1).Span)
		v, fallback, test = program.NewCall(subject, &valueAtKey, v, c.read(p.part(1), s)), p.part(2), &isDefined
		if fallback.isEmpty() {
			return []*program.Node{program.NewPrint(p.span, &c.data, v)}
		}
		var store *program.Node
		store, v = s.keep(v)
		body = append(body, store)
	default:
		test = &isTruthy
	}
	holds, then := program.NewCall(subject, test, v), c.printed(p, v)
	if fallback.isEmpty() {
		return append(body, when(p.span, holds, then.body))
	}
	otherwise := written(fallback.Span, fallback.Text())
	if p.form.kind == dataOrTemplate {
		otherwise = c.rendered(fallback, s.record, s)
	}
	return append(body, c.either(p, subject.Text()+" "+test.Phrase, holds, then, otherwise))
}

func (c *compiler) lowerNotEmpty(p *piece, s *scope) *program.Node {
	v, text := c.read(p.part(0), s), written(p.part(1).Span, p.part(1).Text())
	condition := p.part(0).Text() + " is not empty"
	if c.options.Quirks {
		return c.either(p, condition, v, text, outcome{})
	}
	return c.either(p, condition, v, c.printed(p, v), text)
}

func (c *compiler) lowerComment(p *piece, s *scope) *program.Node {
	marker, spaced := "<!--", "<!-- "
	if p.form.kind == commentEnd {
		marker, spaced = "-->", " -->"
	}
	test, condition, onTruthy := c.read(p.part(0), s), p.part(0).Text(), true
	if len(p.parts) > 1 || c.options.Quirks {
		polarity := strings.ToLower(p.part(1).Text())
		marker, onTruthy = spaced, polarity == "1" || polarity == "t" || polarity == "true"
	}
	if !onTruthy {
		test, condition = program.New(program.Not, test.Span, test), "not "+condition
	}
	return c.either(p, condition, test, written(p.span, marker), outcome{})
}

// failure returns a statement that raises an error when a render reaches it.
func failure(problem *fault.Error) *program.Node {
	return program.NewCall(problem.Span, &program.Func{Name: "unsupported", Impure: true,
		Run: func(program.Runtime, []value.Value) value.Value {
			panic(&fault.Error{Code: problem.Code, Message: problem.Message, Span: problem.Span})
		}})
}
