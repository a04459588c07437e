package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Ignored is the code of something that is written, but has no effect.
const Ignored = "ignored"

// attributes reads name="value" pairs, and returns the value of the first name that is allowed.
// Its span is empty if it is not there.
func (p *parser) attributes(allowed ...string) Name {
	p.given = p.given[:0]
	for p.peek().Class == Word {
		name := p.take()
		switch {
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
//
//go:noinline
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
	case IsAmong(name, "stricthtml hidden private component") && text != "true" && text != "false":
		return `takes "true" or "false"`
	case (name == "phname" || name == "phex") && !slices.Contains(p.open, "msg"):
		return "is only for a part of a {msg}"
	case name == "offset" && p.Command == "select":
		return "is only for a {plural}"
	}
	return ""
}

// choice returns the value of one of the attributes read last, which must be one of some words, or "".
func (p *parser) choice(name string, words ...string) string {
	given := p.attribute(name)
	if given.Span.File != nil && !slices.Contains(words, given.Text) {
		panic(spell.Unknown(given.Span, name, given.Text, words))
	}
	return given.Text
}

//go:noinline
func (p *parser) isSet(name string) bool { return p.choice(name, "true", "false") == "true" }

// kind reads attributes of which the first is "kind".
func (p *parser) kind(allowed ...string) string {
	if kind := p.attributes(allowed...).Text; strings.HasPrefix(kind, "html<") && strings.HasSuffix(kind, ">") {
		return "html"
	} else if kind == "trusted_resource_url" {
		return "trusted_resource_uri"
	}
	return p.choice("kind", Kinds...)
}

// mode returns what the attributes read last say of escaping.
func (p *parser) mode(otherwise Mode) Mode {
	if mode, given := ModeNamed(p.choice("autoescape", Modes...)); given {
		return mode
	}
	return otherwise
}

// attributeExpression returns the expression in one of the attributes read last, or nil.
func (p *parser) attributeExpression(name string) (e *Expr) {
	if given := p.attribute(name); given.Span.File != nil {
		p.quoted(given.Span, func() { e = p.expression() })
	}
	return e
}

// variant returns the expression of variant="...", or nil. If it is a literal, it must be able to name one.
func (p *parser) variant() *Expr {
	e := p.attributeExpression("variant")
	if e == nil || e.Form != Literal {
		return e
	}
	if name := e.Value.Str(); !e.Value.IsPlain(value.Number) && (e.Value.Kind() != value.String || wordEnd(name, 0) < len(name) || name != "" && isDigit(name[0])) {
		fault.RaiseAt(e.Span, fault.BadValue, "a variant is an int, or a string that could be a name")
	}
	return e
}

// quoted runs read on the tokens of an attribute's value, which must use them all.
func (p *parser) quoted(at source.Span, read func()) {
	unread, closing := p.unread, p.Close
	var tokens []Token
	tokens, p.Close = tokenize(nil, p.Source[:at.End], int(at.Start))
	p.setTokens(tokens)
	if read(); len(p.unread) > 0 || p.Close < int(at.End) {
		p.unexpected("the end of the attribute")
	}
	p.unread, p.Close = unread, closing
}
