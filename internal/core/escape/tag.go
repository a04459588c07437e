package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
)

const nameSet = wordSet | 1<<'-' | 1<<':' | 1<<'.'

var notInName = Table{low: half &^ nameSet, high: half &^ (nameSet >> 64)}

// appendInTag prints a value where the name of an element or an attribute belongs.
func (g guard) appendInTag(dst []byte, at markup.Context, text string) []byte {
	switch at.State() {
	case markup.TagOpen, markup.EndTagOpen:
		if text == "" {
			return dst
		}
		first := g.advance(at, text[:1]).State()
		if first == markup.Text || notInName.avoids(text) && g.areHarmlessNames(at, text) {
			return g.text.Append(dst, text)
		}
		return g.text.appendApart(dst, text) // which makes the "<" before it text
	case markup.TagName, markup.AttrName:
		if !g.areHarmlessNames(at, text) {
			return append(dst, "-blocked"...)
		}
	default:
		if !g.areHarmlessNames(at, text) {
			return append(dst, "data-blocked"...)
		}
	}
	return g.text.Append(dst, text)
}

// areHarmlessNames reports whether text holds only names that bring no code
// with them, and flags in their long form, such as checked="checked".
func (g guard) areHarmlessNames(at markup.Context, text string) bool {
	for text != "" {
		end := 0
		for end < len(text) && !isSpace(text[end]) {
			end++
		}
		if end == 0 {
			at, text = g.advance(at, text[:1]), text[1:]
			continue
		}
		name, quoted, isFlag := strings.Cut(text[:end], "=")
		after := g.advance(at, name)
		if !notInName.avoids(name) || !isHarmlessName(at, after) {
			return false
		}
		if isFlag {
			startsName := at.State() >= markup.BeforeAttr && at.State() != markup.AttrName
			if !startsName || name == "" || after.Attr() != markup.AttrPlain || !isQuoted(quoted, name) {
				return false
			}
			after = g.advance(after, text[len(name):end])
		}
		at, text = after, text[end:]
	}
	return true
}

func isQuoted(quoted, name string) bool {
	return len(quoted) == len(name)+2 && quoted[0] == '"' && quoted[len(name)+1] == '"' && quoted[1:len(name)+1] == name
}

func isHarmlessName(before, after markup.Context) bool {
	if after.State() != markup.AttrName {
		return after.Element() <= markup.ElementMedia
	}
	switch after.Attr() {
	case markup.AttrHandler: // unless the author wrote the "on"
		return before.State() == markup.AttrName && before.Attr() == markup.AttrHandler
	case markup.AttrURL:
		return after.Element() <= markup.ElementMedia
	case markup.AttrSrcdoc, markup.AttrScriptType, markup.AttrRefresh:
		return false
	}
	return true
}
