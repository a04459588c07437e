package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// placeAttributes makes the root tag of the current template print those that it declares with {@attribute}.
func (p *parser) placeAttributes() {
	t := p.template
	if !slices.ContainsFunc(t.Params, func(param *Param) bool { return param.Attribute != "" }) {
		return
	}
	r := &tagReader{b: p.b, rest: slices.Clone(t.Block.Body)}
	body := append(r.until("<", t.Block.Tag), &Command{Span: t.Block.Tag, Text: "<"})
	if r.text() != "" {
		body = append(body, r.word("/>"))
	} else if len(r.rest) > 0 {
		body = append(body, r.pop())
	}
	body = append(body, t.declared(r.attributes())...)
	if others := t.AttributeNamed("*"); others != nil {
		v := others.variable()
		body = append(body, implied(v, printed(" ", v)))
	}
	t.Block.Body = append(body, r.rest...)
}

// AttributeNamed returns the param that an attribute sets, or nil.
//
//go:noinline
func (t *Template) AttributeNamed(name string) *Param {
	for _, param := range t.Params {
		if param.Attribute == name {
			return param
		}
	}
	return nil
}

// declared puts commands that print the param in the place of each attribute such as @class="default".
func (t *Template) declared(attributes []*Command) (all []*Command) {
	for _, c := range attributes {
		if name, isParam := strings.CutPrefix(c.Name.Text, "@"); c.Word == "if" || c.Word == "switch" {
			c = withBodies(c, t.declared)
		} else if c.Word == "attribute" && isParam {
			c = t.fromParam(c, name)
		}
		all = append(all, c)
	}
	return all
}

func (t *Template) fromParam(c *Command, name string) *Command {
	param := t.AttributeNamed(name)
	if param == nil || name == "" {
		fault.RaiseAt(c.Span, fault.UnknownName, "@"+name+" needs a declaration, such as {@attribute? "+name+": string}")
	}
	c.Name.Text = name
	v := param.variable()
	isGiven := &Expr{Form: Binary, Span: v.Span, Name: Name{Text: "!="}, Args: []*Expr{v, literal(source.Span{}, value.NullValue())}}
	if c.Blocks == nil {
		c.Blocks = []*Block{{Tag: c.Span, Body: printed("", v)}}
		return implied(isGiven, []*Command{c})
	}
	switch standard := c.Blocks[0]; {
	case name == "class":
		standard.Body = append(standard.Body, implied(v, printed(" ", v)))
	case name == "style":
		standard.Body = append(standard.Body, implied(v, printed(";", v)))
	default:
		choice := implied(isGiven, printed("", v))
		choice.Blocks, c.Blocks = append(choice.Blocks, standard), []*Block{{Tag: c.Span, Body: []*Command{choice}}}
	}
	return c
}

//go:noinline
func (param *Param) variable() *Expr {
	return &Expr{Form: Variable, Span: param.Name.Span, Name: param.Name}
}

//go:noinline
func printed(lead string, e *Expr) []*Command {
	return []*Command{{Span: e.Span, Text: lead}, {Word: "print", Span: e.Span, Expr: e}}
}

//go:noinline
func implied(test *Expr, body []*Command) *Command {
	return &Command{Word: "if", Span: test.Span, Implied: true, Blocks: []*Block{{Tag: test.Span, Tests: []*Expr{test}, Body: body}}}
}
