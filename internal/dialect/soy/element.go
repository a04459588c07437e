package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// element is a call that is written as a tag, while its attributes are lowered. See syntax/element.go.
type element struct {
	callees []*template
	holders map[string]*variable // by the name of their param
	names   []string             // of those
}

// composed returns some commands, with one for each element among them.
func (c *compiler) composed(body []*syntax.Command) []*syntax.Command {
	if c.place.IsPlain() {
		return body
	}
	return syntax.Compose(c.b, body, c.isElement)
}

// isElement reports whether a print after a "<" calls a template, rather than names a tag.
func (c *compiler) isElement(e *syntax.Expr) bool {
	v := c.scope[e.Name.Text]
	return c.namesTemplate(e) || e.Form == syntax.Apply || e.Form == syntax.Variable && v != nil && v.param != nil && slices.Contains(v.param.Types, "template") ||
		(e.Form == syntax.Method || e.Form == syntax.Function) && strings.HasSuffix("."+e.Name.Text, ".bind")
}

// param returns the first param of any callee that passes a test, or nil.
func (e *element) param(fits func(*syntax.Param) bool) *syntax.Param {
	for _, callee := range e.callees {
		if i := slices.IndexFunc(callee.Params, fits); i >= 0 {
			return callee.Params[i]
		}
	}
	return nil
}

func (e *element) attribute(name string) *syntax.Param {
	return e.param(func(param *syntax.Param) bool { return param.Attribute == name })
}

func (c *compiler) compose(command *syntax.Command, out *statements) {
	at, call := command.Span, c.asCall(command.Expr)
	e := &element{callees: c.callees(call, c.current.file), holders: map[string]*variable{}}
	call.Span, call.Params = at, append(call.Params, command.Params...)
	if content := command.Blocks[1]; !isBlank(content.Body) {
		takesContent := func(param *syntax.Param) bool {
			return slices.Contains(param.Types, "html") && !param.Injected && param.Attribute == "" &&
				!slices.ContainsFunc(call.Params, func(given *syntax.Command) bool { return given.Name.Text == param.Name.Text })
		}
		param := e.param(takesContent)
		if param == nil || command.Params != nil || e.param(func(other *syntax.Param) bool { return other.Name.Text != param.Name.Text && takesContent(other) }) != nil {
			fault.RaiseAt(at, fault.Arguments, `this element's content needs a template with one param of type html; put each of several in <parameter slot="name">`)
		}
		call.Params = append(call.Params, &syntax.Command{Word: "param", Span: at, Name: syntax.Name{Text: param.Name.Text, Span: at}, Kind: "html", Blocks: []*syntax.Block{content}})
	}

	// The attributes run as one block, in which each that is declared fills its holder, and the others print.
	others, outer := c.newVariable(1), c.element
	c.element = e
	block := c.capture(&syntax.Command{Span: at, Kind: "attributes", Blocks: command.Blocks[:1]}, others.slot)
	c.element = outer
	values := map[string]*program.Node{}
	for _, name := range e.names {
		out.add(program.NewSetLocal(at, e.holders[name].slot, c.nothing()))
		values[name] = e.holders[name].read(at)
	}
	if all := e.attribute("*"); all != nil {
		values[all.Name.Text] = program.NewCall(at, &rules.OrNull, others.read(at))
	} else if slices.ContainsFunc(command.Blocks[0].Body, func(c *syntax.Command) bool { return c.Word == "print" || c.Word == "call" }) {
		c.reject(at, fault.Arguments, "this element prints attributes, so its template needs {@attribute *}")
	}
	out.add(block)
	c.callWith(call, values, out)
}

//go:noinline
func isBlank(body []*syntax.Command) bool {
	return !slices.ContainsFunc(body, func(c *syntax.Command) bool { return c.Word != "" || strings.TrimSpace(c.Text) != "" })
}

func (c *compiler) attribute(command *syntax.Command, out *statements) {
	at, name, e := command.Span, command.Name.Text, c.element
	c.element = nil // the value may hold another
	defer func() { c.element = e }()
	if e != nil && e.attribute(name) != nil {
		param := e.attribute(name)
		if e.holders[param.Name.Text] == nil {
			e.holders[param.Name.Text], e.names = c.newVariable(1), append(e.names, param.Name.Text)
		}
		given := &syntax.Command{Span: at, Kind: "text", Blocks: append(slices.Clip(command.Blocks), &syntax.Block{})}
		for _, kind := range param.Types {
			if kind != "html" && rules.FlavorOf(kind) != value.Plain {
				given.Kind = kind
			}
		}
		out.add(c.capture(given, e.holders[param.Name.Text].slot))
		return
	} else if e != nil && e.attribute("*") == nil {
		fault.RaiseAt(at, fault.UnknownName, "this element's template declares no {@attribute "+name+"}, and no {@attribute *}")
	}
	if command.Blocks == nil {
		c.text(&syntax.Command{Span: at, Text: " " + name}, out)
		return
	}
	c.text(&syntax.Command{Span: at, Text: " " + name + "=" + command.Text}, out)
	c.commands(command.Blocks[0], out)
	c.text(&syntax.Command{Span: at, Text: command.Text}, out)
}
