package syntax

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Ignored is the code of something that is written, but has no effect.
const Ignored = "ignored"

const unsupportedAttributes = "autoescape whitespace variant private modifiable modifies usevarianttype " +
	"legacydeltemplatenamespace allowemptydefault errorfallback key component"

// attributes reads name="value" pairs, and returns the value of the first name that is allowed.
// Its span is empty if it is not there.
func (p *parser) attributes(allowed ...string) Name {
	p.given = p.given[:0]
	for p.peek().Class == Word {
		name := p.take()
		switch {
		case IsAmong(name.Text, unsupportedAttributes):
			Unsupported(name.Span, "the attribute "+name.Text+"=")
		case !slices.Contains(allowed, name.Text):
			panic(spell.Unknown(name.Span, "attribute", name.Text, allowed))
		case p.attribute(name.Text).Span.File != nil:
			fault.RaiseAt(name.Span, fault.Arguments, "the attribute "+name.Text+"= is given twice")
		}
		if p.expect("="); p.peek().Class != String {
			p.unexpected("a value in quotation marks")
		}
		quoted := p.take().Span
		inside := p.file.Span(int(quoted.Start)+1, int(quoted.End)-1)
		p.given = append(p.given, [2]Name{name, {inside.Text(), inside}})
		if reason := p.whyIgnored(name.Text, inside.Text()); reason != "" {
			whole := name.Span.To(quoted)
			p.b.Note(fault.Warning, whole, Ignored, name.Text+"= is ignored, because it "+reason, &fault.Fix{Title: "Remove the attribute", Span: whole})
		}
	}
	return p.attribute(allowed[0])
}

// attribute returns the value of one of the attributes read last. Its span is empty if it is not there.
func (p *parser) attribute(name string) Name {
	for _, pair := range p.given {
		if pair[0].Text == name {
			return pair[1]
		}
	}
	return Name{}
}

// whyIgnored says why an attribute that cannot change the output is out of place, if it is.
func (p *parser) whyIgnored(name, text string) string {
	switch {
	case name == "visibility" && text != "private" && text != "public":
		return `takes "private" or "public"`
	case (name == "stricthtml" || name == "hidden") && text != "true" && text != "false":
		return `takes "true" or "false"`
	case (name == "phname" || name == "phex") && !slices.Contains(p.open, "msg"):
		return "is only for a part of a {msg}"
	case name == "offset" && p.Command == "select":
		return "is only for a {plural}"
	}
	return ""
}

// kind reads attributes of which the first is "kind".
func (p *parser) kind(allowed ...string) string {
	kind := p.attributes(allowed...)
	if kind.Span.File != nil && !slices.Contains(Kinds, kind.Text) {
		panic(spell.Unknown(kind.Span, "kind", kind.Text, Kinds))
	}
	return kind.Text
}
