package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Words and numbers, which mean nothing more in a script's string or in a CSS value.
const plainSet = wordSet | 1<<' ' | 1<<'-' | 1<<'.' | 1<<',' | 1<<'#'

var (
	notPlain      = Table{low: half &^ plainSet, high: half &^ (plainSet >> 64), wide: wideSeparators, form: asJSON}
	htmlText      = Table{low: markupSet}
	htmlValue     = Table{low: markupSet | quoteSet}
	unquotedValue = Table{low: markupSet | quoteSet | spaceSet}
	xmlText       = Table{low: markupSet | xmlControlSet, wide: wideNonXML, form: asXMLEntity}
	xmlQuotedText = Table{low: markupSet | quoteSet | xmlControlSet, wide: wideNonXML, form: asXMLEntity}
	// A parser reads a tab or a line break in an attribute as a space.
	xmlValue = Table{low: markupSet | quoteSet | controlSet, wide: wideNonXML, form: asXMLEntity}
)

// guard prints what plain entity escaping prints, except where the value could
// then become markup or code. It never refuses.
type guard struct {
	text, value *Table // for element text, and for a quoted attribute
	xml         bool
}

func (g guard) advance(at markup.Context, text string) markup.Context {
	if g.xml {
		return markup.AdvanceXML(at, text)
	}
	return markup.AdvanceHTML(at, text)
}

func (g guard) asIs(dst []byte, at markup.Context, text string) ([]byte, markup.Context) {
	if at.Unsettled() {
		dst, at = Settle(dst, at, text)
	}
	dst = append(dst, text...)
	if text == "" {
		return dst, at.WithUnsettled(at.Unsettled() || at.State() == markup.BeforeValue)
	}
	return dst, g.advance(at, text)
}

func (g guard) print(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	switch {
	case v.Flavor() == value.Captured && at != 0 && text != "":
		return g.replay(dst, at, v.Fragment())
	case v.IsMarkup():
		return g.asIs(dst, at, text)
	case at == 0:
		return g.text.Append(dst, text), at
	case v.IsTrusted() && isPlaceOf(v.Flavor(), at):
		return g.vouched(dst, at, text)
	}
	if at.URL() == markup.URLStart && startsWebURL(text) && at.WithURL(markup.URLPath).InPlainValue() {
		at = at.WithURL(markup.URLPath)
	}
	if at.InPlainValue() {
		return g.value.Append(dst, text), pastURLMarks(at, text)
	}
	if (at.Quote() != 0 || at.State() == markup.RawText) && !at.Partial() && !at.AfterBackslash() && notPlain.avoids(text) {
		switch language := at.Language(); {
		case language == markup.JavaScript && (at.JS() == markup.JSDoubleQuoted || at.JS() == markup.JSSingleQuoted):
			if !strings.HasSuffix(text, "-") { // which might begin "-->"
				return notPlain.Append(dst, text), at
			}
		case language == markup.Stylesheet && at.CSS() == markup.CSSValue:
			return append(dst, text...), markup.AdvanceHTML(at, text)
		}
	}
	start := len(dst)
	dst = g.appendData(dst, at, v, text)
	after := g.advance(at, since(dst, start))
	return dst, after.WithUnsettled(leavesOpen(after, text) || after.Unsettled())
}

func (g guard) appendData(dst []byte, at markup.Context, v value.Value, text string) []byte {
	switch at.State() {
	case markup.BeforeValue, markup.AttrValue:
		return g.appendInValue(dst, at, v, text)
	case markup.RCDATA, markup.RawText:
		return g.appendInRawText(dst, at, v, text)
	case markup.Comment:
		if g.xml {
			return g.appendInXMLComment(dst, at, text)
		}
		if inner, ok := at.Revealed(); ok {
			return g.appendRevealed(dst, inner, v, text)
		}
		return g.text.Append(dst, text)
	case markup.CDATA:
		return g.text.Append(dst, text)
	case markup.Instruction:
		return g.value.Append(dst, text)
	case markup.Declaration:
		table := *g.value
		table.add('[')
		if strings.HasPrefix(text, "-") { // which might open a comment
			return table.appendApart(dst, text)
		}
		return table.Append(dst, text)
	}
	return g.appendInTag(dst, at, text)
}

func (g guard) appendInValue(dst []byte, at markup.Context, v value.Value, text string) []byte {
	table := g.value
	if at.Quote() == 0 {
		table = &unquotedValue
	}
	start := len(dst)
	place, joins := at, false
	if at.Partial() {
		place = at.EndReference()
		joins = markup.Joins(at, text) || place.Coarse() != at.Coarse()
	}
	switch language := place.Language(); {
	case language == markup.JavaScript:
		dst = appendInScript(dst, place, v, text, joins)
	case language == markup.Stylesheet:
		dst = appendInStyle(dst, place, text, joins)
	case place.Attr() == markup.AttrSrcdoc:
		dst = appendInSrcdoc(dst, place, text, joins)
	case place.URL() == markup.URLDocument:
		dst = appendInDataURL(dst, text)
	default:
		dst = append(dst, text...)
	}
	dst = table.Rewrite(dst, start)
	if becomesCode(at, since(dst, start)) {
		return appendBlockedURL(dst[:start], at)
	}
	return dst
}

func (g guard) appendInRawText(dst []byte, at markup.Context, v value.Value, text string) []byte {
	joins := at.Partial() && markup.Joins(at, text)
	table := g.text
	switch {
	case at.Language() == markup.JavaScript:
		return appendInScript(dst, at, v, text, joins)
	case at.Language() == markup.Stylesheet:
		start := len(dst)
		if dst = appendInStyle(dst, at, text, joins); becomesCode(at, since(dst, start)) {
			return appendBlockedURL(dst[:start], at)
		}
		return dst
	case at.State() == markup.RawText: // often markup that a script will put in the page
		table = g.value
	}
	if joins {
		return table.appendApart(dst, text)
	}
	return table.Append(dst, text)
}

// appendRevealed prints a value in a conditional comment, for the place where Outlook finds it.
func (g guard) appendRevealed(dst []byte, inner markup.Context, v value.Value, text string) []byte {
	if g.text = g.value; inner.State() == markup.Text || inner.Language() != markup.NoLanguage {
		return g.value.Append(dst, text)
	}
	return g.appendData(dst, inner, v, text)
}

// appendInXMLComment keeps "--" out of a comment, where XML forbids it.
func (g guard) appendInXMLComment(dst []byte, at markup.Context, text string) []byte {
	start := len(dst)
	dst = g.text.Append(dst, text)
	printed := since(dst, start)
	if strings.Contains(printed, "--") || strings.HasSuffix(printed, "-") || at.Partial() && strings.HasPrefix(printed, "-") {
		dashes := Table{low: 1 << '-'}
		return dashes.Rewrite(dst, start)
	}
	return dst
}
