package autoescape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// Gap passes white space that joining lines removed. In a tag it still parts two attributes.
func (p *Place) Gap(at source.Span) {
	if !p.idle() && p.InTag() && p.at.Quote() == 0 {
		p.Text(" ", at)
	}
}

// Text moves over the author's text, and returns it as it is output: a tag has
// one space before each attribute, and no other. The nonces are the offsets in it at which a Nonce goes.
func (p *Place) Text(text string, at source.Span) (output string, nonces []int) {
	switch {
	case p.idle() || p.at == 0 && p.kind == rules.HTML && !strings.Contains(text, "<"):
		return text, nil
	case p.quoting:
		if quote := p.at.Quote(); quote != 0 && strings.IndexByte(text, quote) >= 0 {
			p.fail(at, Context, "a quotation mark in this message would end the attribute around it; write &quot; or &#39;")
		}
		e := p.choose(at)
		return string(e.append(nil, value.OfString(text).WithFlavor(ownText), text)), nil
	}
	if p.at.State() == markup.Comment && text != "" {
		p.followRevealed(text)
	}
	out := make([]byte, 0, len(text))
	for end := 0; end < len(text); {
		start, before := end, p.at
		end += p.stride(text[start:])
		piece := text[start:end]
		if p.kind == rules.JS || p.kind == rules.CSS {
			p.feed(strings.ReplaceAll(piece, "<", "=")) // no end tag ends such a block
		} else if p.kind != rules.URI {
			p.feed(piece)
		}
		if p.followURL(text[:end]); p.url == urlPrintScheme && !p.lenient {
			p.fail(at, Context, `a ":" here would make the print before it the URL's scheme; print the whole URL`)
		}
		if !before.InTag() && !p.at.InTag() {
			out = append(out, piece...)
		} else if skip := p.placeholderAttribute(before, text[start:], at); skip > 0 {
			p.at, p.spaced, end = before, false, start+skip
		} else {
			if p.takesNonce(before) {
				nonces = append(nonces, attributesEnd(out, before))
			}
			rebuilt := p.rebuild(out, before, piece, at)
			if p.lost {
				return string(out) + text[start:], nonces
			}
			out = rebuilt
		}
	}
	return units.View(out), nonces
}

// stride returns how much of text can be read in one go, with nothing to decide before its last byte.
func (p *Place) stride(text string) int {
	stops, through := "<", true
	switch state := p.at.State(); {
	case p.url != noURL || state == markup.TagOpen && text[0] == '/':
		return 1
	case state == markup.Text:
	case state == markup.Comment || state == markup.Declaration:
		stops = ">"
	case state == markup.AttrValue && p.at.Quote() != 0:
		stops = `"'(`
	case state == markup.AttrValue || state == markup.BeforeValue || p.at.Partial():
		return 1
	case p.at.InTag():
		stops, through = " \t\r\n\f=/>", false
	case p.at.Language() == markup.Stylesheet:
		stops = "<("
	}
	size := strings.IndexAny(text, stops)
	if size < 0 {
		return len(text)
	}
	if through || size == 0 {
		size++
	}
	return size
}

// placeholderAttribute returns the size of the phname="..." or phex="..." that text starts with.
// In a message they are only for translators.
func (p *Place) placeholderAttribute(before markup.Context, text string, at source.Span) int {
	const spaces = " \t\r\n"
	if !p.inMessage || p.at.State() != markup.AttrName || before.State() == markup.AttrName {
		return 0
	}
	name := text[:max(0, strings.IndexAny(text, spaces+"=>"))]
	if !strings.EqualFold(name, "phname") && !strings.EqualFold(name, "phex") {
		return 0
	}
	rest, hasValue := strings.CutPrefix(strings.TrimLeft(text[len(name):], spaces), "=")
	rest = strings.TrimLeft(rest, spaces)
	size := strings.IndexAny(rest, spaces+">")
	if rest != "" && (rest[0] == '"' || rest[0] == '\'') {
		if size = strings.IndexByte(rest[1:], rest[0]); size >= 0 {
			size += len(`""`)
		}
	}
	if !hasValue || size <= 0 {
		p.fail(at, Context, name+"= in a {msg} needs a value that is plain text")
		return 0
	}
	return len(text) - len(rest) + size
}

// rebuild adds a piece of a tag, which the scanner has read from the context before.
func (p *Place) rebuild(out []byte, before markup.Context, piece string, at source.Span) []byte {
	from, to := before.State(), p.at.State()
	switch {
	case to == markup.TagName && !isName(piece, ":-"):
		p.fail(at, Context, fault.Quote(piece)+` cannot be in the name of an element; to print a "<", write &lt;`)
	case to == markup.TagOpen && from == markup.Text:
		p.opened, p.element = at, ""
	case from == markup.TagOpen || from == markup.EndTagOpen:
		if to != markup.TagName && to != markup.EndTagOpen && (from == markup.EndTagOpen || piece[0] != '!' && piece[0] != '?') {
			p.fail(at, Context, `a "<" in this text starts no tag; to print one, write &lt;`)
		}
		p.element, p.spaced, p.unquoted = strings.ToLower(piece), false, false
	case len(piece) == 1 && piece[0] <= ' ' && to != markup.AttrValue:
		p.spaced, p.unquoted = true, p.unquoted || from == markup.AttrValue
		return out
	case to == markup.AttrName && from != markup.AttrName:
		if !isName(piece, ":-_$?") || piece[0] != '$' && piece[0] < 'A' {
			p.fail(at, Context, "Soy does not allow "+fault.Quote(piece)+" as the name of an attribute")
		}
		out = append(out, p.startAttribute(at)...)
		p.attribute = strings.ToLower(piece)
	case to == markup.SelfClosing && p.unquoted:
		out = append(out, ' ')
	case from == markup.BeforeValue && to != markup.AttrValue:
		p.fail(at, Context, `a tag in this text has "=" with no value after it`)
	case !p.at.InTag():
		p.enterContent()
	case to == markup.AttrValue:
		if p.at.Quote() == 0 && strings.ContainsAny(piece, "\"'<=`") {
			p.fail(at, Context, "an attribute's value needs quotation marks to hold "+piece)
		}
		p.spaced, p.trailing = false, nil
	}
	return append(out, piece...)
}

// isName reports whether text has only ASCII letters, digits and these others.
func isName(text, others string) bool {
	for i := range len(text) {
		if c := text[i]; !isLetter(c) && (c < '0' || c > '9') && strings.IndexByte(others, c) < 0 {
			return false
		}
	}
	return true
}

// startAttribute returns the space that goes before an attribute.
func (p *Place) startAttribute(at source.Span) (space string) {
	if p.at.InEndTag() {
		p.fail(at, Context, "an end tag cannot have attributes")
	}
	if !p.spaced {
		p.fail(at, Context, "an attribute needs white space before it, and a name cannot be made of several parts")
	}
	if !p.first {
		space = " "
	}
	if p.trailing != nil {
		p.trailing.leader().followed = true
	}
	p.attribute, p.spaced, p.first, p.unquoted, p.trailing = "", false, false, false, nil
	return space
}

// enterContent reads the content of an element as Soy does: every script is JavaScript, and a frame holds markup.
func (p *Place) enterContent() {
	p.attribute, p.trailing = "", nil
	switch element := p.at.Element(); {
	case element == markup.ElementScript:
		p.at = Start(rules.JS).at
	case element >= markup.ElementIframe:
		p.at = 0
	}
}
