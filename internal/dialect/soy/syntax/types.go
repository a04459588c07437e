package syntax

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// union reads a type. It returns the outer type of each of its members, and where its maps are.
func (p *parser) union() (types []string, maps *rules.Layout) {
	p.b.Enter(p.span(p.peek()))
	for more := true; more; more = p.accept("|") {
		outer, inner := p.member()
		types, maps = append(types, outer), maps.Or(inner)
	}
	p.b.Leave()
	return types, maps
}

func (p *parser) member() (outer string, maps *rules.Layout) {
	switch {
	case p.accept("?"):
		return "any", nil
	case p.accept("["):
		return "record", p.recordType()
	case p.ahead(0) == "(":
		Unsupported(p.span(p.peek()), "a type in parentheses, such as a function's,")
	}
	name := p.typeName()
	switch name {
	case "list":
		p.expect("<")
		if _, items := p.union(); items != nil {
			maps = &rules.Layout{Items: items}
		}
		p.expect(">")
	case "map", "legacy_object_map":
		p.expect("<")
		keys, _ := p.union()
		p.expect(",")
		if _, values := p.union(); name == "map" || values != nil {
			intKeys := (slices.Contains(keys, "int") || slices.Contains(keys, "number")) && !slices.Contains(keys, "string")
			maps, p.template.HasMaps = &rules.Layout{IsMap: name == "map", IntKeys: intKeys, Values: values}, true
		}
		p.expect(">")
	}
	return name, maps
}

// recordType reads the fields of a record's type, after its "[".
func (p *parser) recordType() (maps *rules.Layout) {
	for !p.accept("]") {
		name := p.word()
		if !p.accept("?:") {
			p.expect(":")
		}
		if _, field := p.union(); field != nil {
			maps = maps.Or(&rules.Layout{Fields: map[string]*rules.Layout{name.Text: field}})
		}
		p.separator("]")
	}
	return maps
}

func (p *parser) typeName() string {
	name := p.dotted()
	if slices.Contains(Types, name.Text) {
		return name.Text
	}
	if IsAmong(name.Text, "set iterable template gbigint ve ve_data Pick Omit Exclude Extract NonNullable NonUndefined") {
		Unsupported(name.Span, "the type "+name.Text)
	}
	err := spell.Unknown(name.Span, "type", name.Text, Types)
	if name.Text == "boolean" {
		err.Message, err.Fix = `the type is written "bool"`, fault.Replace(name.Span, "bool")
	} else if err.Fix == nil {
		err.Code, err.Message = fault.Unsupported, err.Message+"; protos and named types are not supported"
	}
	panic(err)
}
