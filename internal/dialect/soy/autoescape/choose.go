package autoescape

import (
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// Print moves over a print, and returns the text that goes before it and its printer, which still needs its Append.
// A value that the author blessed need not be a resource.
func (p *Place) Print(at source.Span, blessed bool) (lead string, printer program.Printer) {
	switch {
	case p.xml:
		return "", program.Printer{Escape: escape.XML}
	case p.idle():
		return "", program.Printer{}
	case p.IsProse():
		return "", program.Printer{Escape: printProse}
	}
	e := p.choose(at)
	e.needsResource = e.needsResource && !blessed
	switch {
	case e.step == asElement:
		p.feed("x ")
		p.element, p.spaced, p.unquoted = "", false, false
	case e.step == asAttributes:
		lead = p.startAttribute(at)
		p.feed("x ")
	case p.url == urlStart:
		p.url = urlPrinted
		fallthrough
	case p.at != 0:
		p.feed("0") // which ends an operand, and takes no keyword or scheme further
		if e.step == asCSSValue {
			p.feed(",") // the value may be empty, so a "url(" after it still counts
		}
	}
	if e.within == bareValue {
		p.trailing = &e
	}
	return lead, e.printer()
}

// Call reports whether a template of this kind can write straight to the output.
// If so, it moves over the call, and returns the text that goes before it.
func (p *Place) Call(kind value.Flavor, at source.Span) (lead string, direct bool) {
	state := p.at.State()
	if kind == rules.Attributes && (state == markup.BeforeAttr || state == markup.AfterAttrName) {
		lead, _ = p.Print(at, false)
		return lead, true
	}
	return "", p.IsPlain() || kind == rules.HTML && p.IsProse() && !p.xml
}

// Fits reports whether code or a URL of some kind is safe at p with no more escaping.
func (p *Place) Fits(kind value.Flavor) bool {
	switch {
	case p.lost:
		return false
	case kind == rules.URI || kind == rules.Resource:
		return p.url == urlStart && p.at.Quote() != 0 && p.at.Language() == markup.NoLanguage && (kind == rules.Resource || p.element != "script")
	case p.at.InTag() || codeOf(p.at) != 0 || p.url != noURL:
		return false
	}
	return kind == rules.JS && p.at.Language() == markup.JavaScript || kind == rules.CSS && p.at.Language() == markup.Stylesheet
}

// choose returns the escaper for a print at p.
func (p *Place) choose(at source.Span) (e escaper) {
	switch p.at.State() {
	case markup.TagOpen, markup.EndTagOpen:
		return escaper{step: asElement}
	case markup.TagName, markup.AttrName, markup.SelfClosing:
		p.fail(at, Context, "a print cannot be part of a name; print the whole name, with white space before it")
	case markup.BeforeAttr, markup.AfterAttrName:
		return escaper{step: asAttributes}
	case markup.BeforeValue, markup.AttrValue:
		if e.within = quotedValue; p.at.Quote() == 0 {
			e.within = bareValue
		}
	case markup.Comment:
		if inner, _ := p.at.Revealed(); inner.InTag() {
			return p.chooseRevealed(inner)
		}
	}
	switch {
	case p.lenient: // so the step is not used
	case p.url != noURL:
		e.step, e.needsResource = p.urlStep(at), p.element == "script" && p.attribute == "src" || p.resource && p.url == urlStart
	case p.at.AfterBackslash():
		p.fail(at, Context, "a print cannot follow a backslash")
	case p.at.Language() == markup.JavaScript:
		e.step = p.scriptStep(at)
	case p.at.Language() == markup.Stylesheet:
		e.step = p.styleStep(at)
	case p.at.Attr() == markup.AttrSrcdoc || p.at.State() == markup.Declaration:
		e.step = asDocument
	}
	return e
}

func (p *Place) urlStep(at source.Span) step {
	problem := "the branches before this print end in different parts of the URL, so it cannot be escaped"
	switch p.url {
	case urlStart:
		if p.media {
			return asMediaURL
		}
		return asLinkURL
	case urlQuery:
		return asQuery
	case urlPath, urlFragment:
		if p.at.InTag() {
			return asText
		} else if p.resource {
			return asQuery // so that no value leaves its segment of the path
		}
		return asURL
	case urlPrinted:
		problem = `this print follows another that starts the URL; put "/" or "?" between them, or join them with +`
	case urlFirstWord:
		problem = `this print could become part of the URL's scheme; start the URL with "./" or "/"`
	case urlRunnable:
		problem = "a print cannot follow a scheme such as javascript: or data:"
	}
	p.fail(at, Context, problem)
	return asText
}

func (p *Place) scriptStep(at source.Span) step {
	switch p.at.JS() {
	case markup.JSValue:
		return asJSValue
	case markup.JSLineComment, markup.JSBlockComment:
		p.fail(at, Context, "a print cannot stand in a comment of a script")
	case markup.JSRegex:
		return asJSRegex
	case markup.JSTemplate, markup.JSLost:
		p.fail(at, fault.Unsupported, "a print in a template literal is not supported")
	}
	return asJSString
}

func (p *Place) styleStep(at source.Span) step {
	switch p.at.CSS() {
	case markup.CSSValue:
		return asCSSValue
	case markup.CSSComment:
		p.fail(at, Context, "a print cannot stand in a comment of a style sheet")
	}
	return asCSSString
}
