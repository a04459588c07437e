package sanitize

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
)

// token is text, a tag, or a whole element whose content is not markup. A comment is an empty token.
type token struct {
	name, text string
	attributes []attribute
	isEnd      bool
}

type attribute struct{ name, value string }

// next cuts the first token off some markup. It follows the scanner byte by byte, to see where each part starts.
func next(text string) (t token, rest string) {
	if end := strings.IndexByte(text, '<'); end < 0 {
		return token{text: text}, ""
	} else if end > 0 {
		return token{text: text[:end]}, text[end:]
	}
	at, start, content := markup.AdvanceHTML(0, "<"), 0, 0
	for i := 1; i < len(text); i++ {
		before := at.State()
		at = markup.AdvanceHTML(at, text[i:i+1])
		now, last := at.State(), len(t.attributes)-1
		if now != before {
			start = i
		}
		switch {
		case before == markup.TagOpen && (now == markup.Text || now == markup.TagOpen):
			return token{text: "<"}, text[1:]
		case now == markup.Text:
			t.name = lowerASCII(t.name)
			return t, text[i+1:]
		case now == markup.RawText || now == markup.RCDATA:
			if content == 0 {
				content = i + 1
			}
			t.text = text[content : i+1]
		case content > 0:
			if now != before && (before == markup.RawText || before == markup.RCDATA) {
				t.text = t.text[:max(strings.LastIndexByte(t.text, '<'), 0)]
			}
		case now == markup.TagName:
			t.name, t.isEnd = text[start:i+1], at.InEndTag()
		case now == markup.AttrName && before != now:
			t.attributes = append(t.attributes, attribute{name: text[i : i+1]})
		case now == markup.AttrName:
			t.attributes[last].name = text[start : i+1]
		case now == markup.AttrValue && at.Quote() != 0:
			t.attributes[last].value = text[start+1 : i+1]
		case now == markup.AttrValue:
			t.attributes[last].value = text[start : i+1]
		}
	}
	if text == "<" {
		return token{text: text}, ""
	}
	t.name = lowerASCII(t.name)
	return t, ""
}

// lowerASCII leaves other letters alone, as a browser does: the Kelvin sign is no k.
func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}
