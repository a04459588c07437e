package autoescape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// urlPart is what is known, for all data, about a place in a URL.
type urlPart uint8

const (
	noURL          urlPart = iota
	urlStart               // nothing has been written
	urlPrinted             // a print began the URL, and nothing since has ruled out a scheme
	urlFirstWord           // text began it, and may yet be a scheme
	urlPath                // the host or the path
	urlQuery               // after "?"
	urlFragment            // after "#"
	urlBeforeHash          // branches disagree, but none has reached the fragment
	urlUnknown             // branches disagree
	urlRunnable            // after a scheme such as "javascript:"
	urlPrintScheme         // a ":" made a scheme of what was printed
)

func (part urlPart) join(other urlPart) urlPart {
	switch latest := max(part, other); {
	case part == other || latest >= urlRunnable:
		return latest
	case part == urlFragment || other == urlFragment || latest == urlUnknown:
		return urlUnknown
	case (part == urlPrinted || other == urlPrinted) && latest != urlBeforeHash:
		return urlPrinted
	}
	return urlBeforeHash
}

// after returns the part after the last byte of text.
func (part urlPart) after(text string) urlPart {
	c, before := text[len(text)-1], text[:len(text)-1]
	if part == urlStart {
		part = urlFirstWord
	}
	switch opening := part == urlPrinted || part == urlFirstWord; {
	case part >= urlRunnable:
	case c == '#' && !strings.HasSuffix(before, "&"):
		return urlFragment
	case c == '?' && part != urlFragment && part != urlUnknown, part == urlPrinted && (c == '&' || c == '='):
		return urlQuery
	case c == ':' && part == urlPrinted:
		return urlPrintScheme
	case c == ':' && opening && endsWithAny(before, "javascript vbscript data blob filesystem"):
		return urlRunnable
	case opening && (c == '/' || c == ':'):
		return urlPath
	}
	return part
}

// followURL keeps track of the URL, if there is one, after the scanner has read up to the end of text.
func (p *Place) followURL(text string) {
	switch scanned := p.at.URL(); {
	case p.kind == rules.URI:
		p.url = p.url.after(text)
	case scanned == markup.NoURL || !p.holdsURL():
		p.url = noURL
	case p.url == noURL:
		p.url, p.media = urlStart, p.isImage(text)
	case p.url == urlStart && scanned == markup.URLStart: // a quotation mark
	case scanned == markup.URLScript:
		p.url = urlRunnable
	default:
		p.url = p.url.after(text)
	}
}

// holdsURL leaves out the attributes in which only the shared scanner sees a URL.
func (p *Place) holdsURL() bool {
	attr := p.at.Attr()
	return attr != markup.AttrURLList && attr != markup.AttrRefresh && p.attribute != "ping"
}

// isImage reports whether the URL that text leads up to is an image's.
func (p *Place) isImage(text string) bool {
	if p.at.Language() != markup.Stylesheet {
		return p.element == "img" && p.attribute == "src" || p.element == "image" && p.attribute == "xlink:href"
	}
	const space = " \t\r\n"
	property, direct := strings.CutSuffix(strings.TrimRight(text[:max(0, len(text)-len("url("))], space), ":")
	return direct && endsWithAny(strings.TrimRight(property, space), "background background-image border-image content cursor list-style list-style-image")
}

// endsWithAny reports whether the last word of text is one of these, in any case.
func endsWithAny(text, words string) bool {
	start := len(text)
	for start > 0 && (isLetter(text[start-1]) || text[start-1] == '-') {
		start--
	}
	return strings.Contains(" "+words+" ", " "+strings.ToLower(text[start:])+" ")
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
