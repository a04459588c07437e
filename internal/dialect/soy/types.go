package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// resolveTypes works out what the types of a template's params say of their values.
func (c *compiler) resolveTypes(t *template) {
	for _, param := range t.Params {
		if param.Type != nil {
			c.b.Recover(func() { param.Types, param.Maps = c.resolveType(param.Type, t.file) })
		}
		param.Optional = param.Optional || slices.Contains(param.Types, "null") || slices.Contains(param.Types, "undefined")
		c.hasMaps = c.hasMaps || param.Maps != nil
	}
}

// resolveType returns the outer type of each member of a union, and where its maps and sets are.
func (c *compiler) resolveType(t *syntax.Type, f *file) (outer []string, maps *rules.Layout) {
	name := t.Name.Text
	if name != "|" && name != "record" && name != "function" && !slices.Contains(syntax.Types, name) {
		return c.resolveNamedType(t.Name, f)
	}
	var keys []string
	for i, arg := range t.Args {
		members, inner := c.resolveType(arg, f)
		var layout rules.Layout
		switch {
		case name == "|":
			outer, maps = append(outer, members...), maps.Or(inner)
			continue
		case name == "any":
		case name == "record":
			layout.Fields = map[string]*rules.Layout{t.Fields[i]: inner}
		case len(t.Args) == 1:
			layout.Items, layout.IsSet = inner, name == "set"
		case i == 0:
			keys = members
			continue
		default:
			layout.Values, layout.IsMap = inner, name == "map"
			layout.IntKeys = (slices.Contains(keys, "int") || slices.Contains(keys, "number")) && !slices.Contains(keys, "string")
		}
		if inner != nil && name != "any" || layout.IsMap || layout.IsSet {
			layout.HasSets = layout.IsSet || inner != nil && inner.HasSets
			maps = maps.Or(&layout)
		}
	}
	if name != "|" {
		outer = []string{name}
	}
	return outer, maps
}

func (c *compiler) resolveNamedType(name syntax.Name, f *file) ([]string, *rules.Layout) {
	s, size := f.lookUp(name.Text)
	switch {
	case f.failedToImport(name.Text) || s != nil && s.isOpen: // a type that holds itself says no more at that depth
		return []string{"any"}, nil
	case s == nil || s.alias == nil || size < len(name.Text):
		known := slices.Clip(syntax.Types)
		for _, named := range f.Types {
			known = append(known, named.Name.Text)
		}
		err := spell.Unknown(name.Span, "type", name.Text, known)
		if name.Text == "boolean" {
			err.Message, err.Fix = `the type is written "bool"`, fault.Replace(name.Span, "bool")
		} else if err.Fix == nil {
			err.Code, err.Message = fault.Unsupported, err.Message+"; no {type} has that name, and protos are not supported"
		}
		panic(err)
	}
	c.countInputs(1+s.alias.Size/8, name.Span)
	c.b.Enter(name.Span)
	s.isOpen = true
	defer func() { s.isOpen = false }()
	outer, maps := c.resolveType(s.alias.Type, s.home)
	c.b.Leave()
	return outer, maps
}

func (c *compiler) instanceOf(e *syntax.Expr) *program.Node {
	if name := e.Name.Text; !syntax.IsAmong(name, rules.InstanceTypes) && rules.FlavorOf(name) == value.Plain {
		fault.RaiseAt(e.Name.Span, fault.Arguments, "instanceof takes a kind, or one of "+strings.ReplaceAll(rules.InstanceTypes, " ", ", "))
	}
	return program.NewCall(e.Span, &rules.InstanceOf, c.loose(e.Args[0]), constantText(e.Name.Span, e.Name.Text))
}
