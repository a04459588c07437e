package escape

import (
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// isPlaceOf reports whether text that is trusted as some kind stands where that kind belongs.
func isPlaceOf(kind value.Flavor, at markup.Context) bool {
	language := at.Language()
	switch kind {
	case value.TrustedAttributes:
		return at.State() == markup.BeforeAttr || at.State() == markup.AfterAttrName
	case value.TrustedJS:
		return language == markup.JavaScript && at.JS() == markup.JSValue
	case value.TrustedCSS:
		return language == markup.Stylesheet && at.CSS() == markup.CSSValue
	}
	return language == markup.NoLanguage && at.URL() == markup.URLStart && at.InTag() && at.Attr() != markup.AttrSrcdoc
}

// vouched prints trusted text in its own place. It means what it says there, and so cannot end the attribute or the element.
func (g guard) vouched(dst []byte, at markup.Context, text string) ([]byte, markup.Context) {
	start := len(dst)
	switch at.State() {
	case markup.BeforeValue, markup.AttrValue:
		table := g.value
		if at.Quote() == 0 {
			table = &unquotedValue
		}
		dst = table.Append(dst, text)
	case markup.RawText:
		for i := range len(text) {
			if text[i] == '/' && i > 0 && text[i-1] == '<' && startsWithAny(text[i+1:], "script style") {
				dst = append(dst, '\\')
			}
			dst = append(dst, text[i])
		}
	default:
		dst = append(dst, text...)
	}
	after := g.advance(at, since(dst, start))
	return dst, after.WithUnsettled(leavesOpen(after, text) || after.Unsettled())
}
