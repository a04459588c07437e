// Package autoescape follows Soy's output through a template while it compiles.
// It rebuilds the author's tags as Soy does, and picks an escaper for each print.
package autoescape

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// Place is where the output stands. The zero Place is plain text, in which nothing is escaped.
//
// A method that raises an error first makes the place lost, so that one mistake gives one error.
type Place struct {
	kind value.Flavor // of the template or block
	xml  bool         // the context is followed during the render instead
	lost bool
	// lenient says that no escaper depends on the place, so broken markup is no error: it only ends the rebuilding of tags.
	lenient bool

	resource bool // the URL is one of kind trusted_resource_uri

	at    markup.Context
	url   urlPart
	media bool // the URL is an image's

	element   string
	attribute string
	opened    source.Span // the text in which the current tag began

	spaced   bool     // white space has come since the last name or value
	first    bool     // an attribute here is the first of its block, and needs no space before it
	unquoted bool     // the last attribute's value had no quotation marks
	trailing *escaper // the print that is the end of such a value so far
	scheme   *escaper // that of the prints in a conditional comment's URL, while a ":" would end its scheme

	inMessage bool
	quoting   bool // a message's own text is escaped too, since it stands inside a value
}

// Start returns the place at the start of a template or a block of this kind.
func Start(kind value.Flavor) Place {
	p := Place{kind: kind}
	switch kind {
	case rules.URI, rules.Resource:
		p.kind, p.url, p.resource = rules.URI, urlStart, kind == rules.Resource
	case rules.Attributes:
		p.at, p.spaced, p.first = markup.AdvanceHTML(0, "<x "), true, true
	case rules.CSS:
		p.at = markup.AdvanceHTML(0, "<style>")
	case rules.JS:
		p.at = markup.AdvanceHTML(0, "<script>")
	}
	return p
}

// Lenient returns the place at the start of markup whose prints are escaped alike wherever they stand.
//
//go:noinline
func Lenient() Place { return Place{kind: rules.HTML, lenient: true} }

// Inherited returns the place at the start of a template that is escaped for p, where it is called.
// Calls from like places give equal ones.
func (p Place) Inherited() Place {
	p.lenient, p.inMessage, p.quoting, p.opened, p.trailing, p.scheme = false, false, false, source.Span{}, nil, nil
	return p
}

// Resume moves over a call of such a template, which ended at end.
func (p *Place) Resume(end Place) {
	end.lenient, end.inMessage, end.quoting, end.opened = p.lenient, p.inMessage, p.quoting, p.opened
	*p = end
}

// IsLost reports whether broken markup has come before.
func (p *Place) IsLost() bool { return p.lost }

// XML returns the place for a bare body in the format xml.
func XML() Place { return Place{xml: true} }

// Nested returns the place at the start of a block inside p. In XML, markup is XML.
func (p *Place) Nested(kind value.Flavor) Place {
	if p.xml && kind == rules.HTML {
		return XML()
	}
	return Start(kind)
}

func (p *Place) idle() bool { return p.kind == value.Plain || p.lost }

// IsPlain reports whether the output is text, in which nothing is escaped.
func (p *Place) IsPlain() bool { return p.kind == value.Plain && !p.xml }

// IsProse reports whether the output is text or is between tags, where people will read it.
func (p *Place) IsProse() bool { return p.kind == value.Plain || p.kind == rules.HTML && p.at == 0 }

// InTag reports whether p is between the "<" and the ">" of a tag.
func (p *Place) InTag() bool { return p.at.InTag() && !p.quoting }

func (p *Place) fail(at source.Span, code, message string) {
	if p.lost = true; !p.lenient {
		fault.RaiseAt(at, code, message)
	}
}

// Context is the code of an error in the markup around Soy's tags.
const Context = "markup"

//go:noinline
func (p *Place) feed(text string) { p.at = markup.AdvanceHTML(p.at, text) }

// Fork returns the place at which each arm of a conditional or a loop starts.
func (p *Place) Fork() Place {
	if state := p.at.State(); state == markup.TagName || state == markup.AttrName || state == markup.AfterAttrName {
		p.endAttribute()
	}
	return *p
}

// endAttribute ends a name, or a value with no quotation marks, as white space would.
func (p *Place) endAttribute() {
	switch p.at.State() {
	case markup.AttrName, markup.AfterAttrName:
		p.feed(`=""`)
	case markup.TagName:
		p.feed(" ")
	case markup.AttrValue:
		if p.at.Quote() == 0 {
			p.feed(" ")
			p.url, p.unquoted = noURL, true
		}
	}
}

// Close checks that the block that tag opens, and that began at start, closed the markup that it opened.
func (p *Place) Close(start Place, tag source.Span) {
	if start.at.State() == markup.BeforeAttr {
		p.endAttribute()
		p.unquoted = p.unquoted || start.unquoted
	}
	if p.idle() || start.at.State() == markup.BeforeValue || levelOf(p.at) == levelOf(start.at) {
		return
	}
	if p.opened.File != nil && p.opened != start.opened && p.at != 0 {
		p.fail(p.opened, Context, "this starts "+describe(p.at)+", which must end in the same block")
	}
	p.fail(tag, Context, "this block starts in "+describe(start.at)+", but ends in "+describe(p.at))
}

// Finish is Close for a template or a block with a kind, which must also end its strings and comments.
func (p *Place) Finish(start Place, tag source.Span) {
	if p.Close(start, tag); !p.idle() && codeOf(p.at) != codeOf(start.at) && p.at.JS() != markup.JSLineComment {
		p.fail(tag, Context, "this block ends inside a string, a comment or a URL")
	}
}

// Join makes p the place after a conditional of which one arm ended at p and another at other.
func (p *Place) Join(other Place, tag source.Span) {
	if p.lost = p.lost || other.lost; p.idle() {
		return
	}
	if levelOf(p.at) != levelOf(other.at) || codeOf(p.at) != codeOf(other.at) {
		p.fail(tag, Context, "the branches of this command end in different places, such as inside and outside a string")
	}
	p.trailing, p.scheme = p.trailing.merge(other.trailing), p.scheme.merge(other.scheme)
	p.url = p.url.join(other.url)
	p.spaced, p.unquoted, p.first = other.spaced, p.unquoted || other.unquoted, false
}

// Skip is Join for an arm that the author left out, and that therefore ends where it starts.
func (p *Place) Skip(start Place, tag source.Span) {
	start.spaced = p.spaced
	p.Join(start, tag)
}

// level is the part of a context that a block must leave as it found it.
type level struct {
	state   markup.State
	element markup.Element
	attr    markup.Attr
	quote   byte
}

func levelOf(at markup.Context) level { return level{at.State(), at.Element(), at.Attr(), at.Quote()} }

// codeOf tells apart the places in a script or a style sheet. It is 0 in ordinary code.
func codeOf(at markup.Context) uint8 {
	switch {
	case at.Language() == markup.Stylesheet:
		return uint8(at.CSS())
	case at.Language() == markup.JavaScript && at.URL() == markup.NoURL:
		return uint8(at.JS())
	}
	return 0
}

func describe(at markup.Context) string {
	switch state := at.State(); {
	case state == markup.Text:
		return "text"
	case state == markup.AttrValue:
		return "an attribute's value"
	case at.InTag():
		return "a tag"
	case state == markup.RawText || state == markup.RCDATA:
		return "the content of a <script>, a <style>, a <textarea> or the like"
	}
	return "a comment or a declaration"
}

// StartMessage notes that a {msg} starts at p.
func (p *Place) StartMessage(tag source.Span) {
	if p.inMessage = true; p.idle() || p.IsProse() || p.lenient {
		return
	}
	p.quoting = true
	if e := p.choose(tag); e.step != asText && e.step != asQuery && e.step != asJSString && e.step != asCSSString || p.url != noURL && p.url != urlQuery {
		p.fail(tag, Context, "a {msg} can stand only in text, in an attribute's value, in a string or in a URL's query")
	}
}

// EndMessage ends what StartMessage began.
func (p *Place) EndMessage() { p.inMessage, p.quoting = false, false }
