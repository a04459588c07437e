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
		case p.isWhole():
			body = append(body, p.form.Code.lower(c, p, s)...)
		}
	}
	t.active = false
	return body
}

// only returns a body of one statement.
//
//go:noinline
func only(n *program.Node) []*program.Node { return []*program.Node{n} }

// print returns the body of a tag that prints v.
//
//go:noinline
func (p *piece) print(printer *program.Printer, v *program.Node) []*program.Node {
	return only(program.NewPrint(p.span, printer, v))
}

func (c *compiler) lowerInclude(p *piece, s *scope) []*program.Node {
	return c.render(p.part(0), c.recordAt(p.part(1), s), s)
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
//
//go:noinline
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
func (c *compiler) either(p *piece, condition string, test *program.Node, then, otherwise outcome) []*program.Node {
	return only(&program.Node{Op: program.If, Span: p.span, Arms: []*program.Arm{
		c.NewArm(program.Branch{Span: p.span, Body: then.source, Label: "if " + condition}, test, then.body...),
		c.NewArm(program.Branch{Span: p.span, Body: otherwise.source, Label: "else"}, nil, otherwise.body...),
	}})
}

// when returns a choice that is part of what a tag means, rather than one that the author wrote.
//
//go:noinline
func when(span source.Span, test *program.Node, body []*program.Node) *program.Node {
	return &program.Node{Op: program.If, Span: span, Arms: []*program.Arm{{Branch: program.NoBranch, Test: test, Body: body}}}
}

// written is the outcome that writes the author's text.
//
//go:noinline
func written(span source.Span, text string) outcome {
	if text == "" {
		return outcome{}
	}
	return outcome{span, only(program.NewText(span, text))}
}

//go:noinline
func (c *compiler) printed(p *piece, v *program.Node) outcome {
	return outcome{body: p.print(&c.plain, v)}
}

//go:noinline
func (c *compiler) rendered(name *part, r record, s *scope) outcome {
	return outcome{name.Span, c.render(name, r, s)}
}

func (c *compiler) lowerData(p *piece, s *scope) []*program.Node {
	if p.part(1).isEmpty() {
		return p.print(&c.data, c.read(p.part(0), s))
	}
	first, v := c.readOnce(p.part(0), s)
	return c.printOrElse(p, program.NewCall(p.part(0).Span, &hasValue, first), v, p.part(1), s)
}

func (c *compiler) lowerDataOrElse(p *piece, s *scope) []*program.Node {
	first, v := c.readOnce(p.part(0), s)
	return c.printOrElse(p, program.NewCall(p.part(0).Span, &isTruthy, first), v, p.part(1), s)
}

func (c *compiler) lowerValueByKey(p *piece, s *scope) []*program.Node {
	subject := p.part(0).To(p.part(1).Span)
	v := program.NewCall(subject, p.rule(), c.read(p.part(0), s), c.read(p.part(1), s))
	if p.part(2).isEmpty() {
		return p.print(&c.data, v)
	}
	store, v := s.keep(v)
	return append(only(store), c.printOrElse(p, program.NewCall(subject, &isDefined, v), v, p.part(2), s)...)
}

// printOrElse prints a value if a test holds, and otherwise a text or a template.
func (c *compiler) printOrElse(p *piece, test, v *program.Node, fallback *part, s *scope) []*program.Node {
	then := c.printed(p, v)
	if fallback.isEmpty() {
		return only(when(p.span, test, then.body))
	}
	otherwise := written(fallback.Span, fallback.Text())
	if fallback.role == nameRole {
		otherwise = c.rendered(fallback, s.record, s)
	}
	return c.either(p, test.Span.Text()+" "+test.Func.Phrase, test, then, otherwise)
}

func (c *compiler) lowerNotEmpty(p *piece, s *scope) []*program.Node {
	test, v := c.readOnce(p.part(0), s)
	text := written(p.part(1).Span, p.part(1).Text())
	condition := p.part(0).Text() + " is not empty"
	if c.options.Quirks {
		return c.either(p, condition, test, text, outcome{})
	}
	return c.either(p, condition, test, c.printed(p, v), text)
}

func (c *compiler) lowerCommentStart(p *piece, s *scope) []*program.Node {
	return c.lowerComment(p, s, "<!--", "<!-- ")
}

func (c *compiler) lowerCommentEnd(p *piece, s *scope) []*program.Node {
	return c.lowerComment(p, s, "-->", " -->")
}

func (c *compiler) lowerComment(p *piece, s *scope, marker, spaced string) []*program.Node {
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
