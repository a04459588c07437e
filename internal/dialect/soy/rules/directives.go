package rules

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Directives lists the print directives.
var Directives = Table{
	{Name: "truncate", Takes: "length: int, dots?", Run: truncate, Cost: program.Cost{Call: 10, Byte: perByte},
		Help: builtin.Help("cuts to a length, with dots unless told false")},
	{Name: "changeNewlineToBr", Run: newlinesToBreaks, Cost: program.Cost{Call: 10, Byte: 0.5}, Code: Code{AddsTags: true},
		Help: builtin.Help("turns line breaks into <br>")},
	{Name: "insertWordBreaks", Takes: "longest: int", Run: insertWordBreaks, Cost: program.Cost{Call: 10, Byte: 1}, Code: Code{AddsTags: true},
		Help: builtin.Help("adds <wbr> to long words")},
	{Name: "formatNum", Takes: numberStyle, Cost: formatCost, Code: Code{On: "number", InLocale: formatNumber},
		Help: builtin.Help("writes a number as the locale does")},
	{Name: "bidiSpanWrap", Cost: bidiCost, Code: Code{InLocale: spanWrap, AddsTags: true},
		Help: builtin.Help("puts a text that runs against the page in a <span dir>")},
	{Name: "bidiUnicodeWrap", Cost: bidiCost, Code: Code{InLocale: unicodeWrap, AddsTags: true},
		Help: builtin.Help("puts a text that runs against the page between invisible marks")},
	{Name: "escapeUri", Run: escapeURI, Code: Code{Escapes: true},
		Help: builtin.Help("escapes for a URL's query, in text")},
	{Name: "escapeHtml", Run: escapeHTML, Code: Code{Escapes: true},
		Help: builtin.Help("escapes for HTML, in text")},
	{Name: "escapeJsString", Run: escapeJSString, Code: Code{Escapes: true},
		Help: builtin.Help("escapes for a JavaScript string, in text")},
	{Name: "cleanHtml", Takes: "tags...: string", Run: cleanHTML, Cost: program.Cost{Call: 30, Byte: 6},
		Help: builtin.Help("keeps only harmless tags, and also those of ul, ol, li, span and hr that are named")},
	{Name: "filterTelUri", Run: telURL, Cost: program.Cost{Call: 20, Byte: 2},
		Help: builtin.Help("takes a tel: address as a URL")},
	{Name: "filterSipUri", Run: sipURL, Cost: program.Cost{Call: 20, Byte: 2},
		Help: builtin.Help("takes a sip: address as a URL")},
	{Name: "filterImageDataUri", Run: imageURL, Cost: program.Cost{Call: 20, Byte: 2},
		Help: builtin.Help("takes an image in base 64 as a URL")},
	{Name: "blessStringAsTrustedResourceUrlForLegacy", Run: same, Code: Code{Blesses: true},
		Help: builtin.Help("lets a string stand in the src of a script")},
	{Name: "normalizeUri", Run: normalizeURI, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("escapes what no URL may hold, in text")},
	{Name: "filterNormalizeUri", Run: filterURI, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("the same, but blocks a URL that is no harmless link")},
	{Name: "escapeJsValue", Run: escapeJSValue, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("writes a JavaScript literal, in text")},
	{Name: "escapeJsRegex", Run: escapeJSRegex, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("escapes for a regular expression, in text")},
	{Name: "escapeCssString", Run: escapeCSSString, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("escapes for a CSS string, in text")},
	{Name: "filterCssValue", Run: filterCSSValue, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 6},
		Help: builtin.Help("blocks all but a harmless CSS value, in text")},
	{Name: "escapeHtmlAttribute", Run: escapeAttribute, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("escapes for a quoted attribute, in text")},
	{Name: "escapeHtmlRcdata", Run: escapeRCDATA, Code: Code{Escapes: true}, Cost: program.Cost{Call: 10, Byte: 1},
		Help: builtin.Help("escapes for a title or a textarea, in text")},
	{Name: "noAutoescape", Run: unlessText, Code: Code{Escapes: true},
		Help: builtin.Help("prints a value as it is, in a template that is not strict")},
	{Name: "id", Run: same, Code: Code{Escapes: true},
		Help: builtin.Help("the same, for an identifier")},
}

func truncate(r program.Runtime, a []value.Value) value.Value {
	whole, most, dots := text(r, a, 0), position(a, 1, 0), ""
	if units.Len(whole) <= most {
		return value.OfString(whole)
	}
	if most <= 0 {
		outOfRange("|truncate needs a length of 1 or more", a, 1)
	}
	if len(a) > 2 && a[2].Kind() != value.Bool {
		mismatch("|truncate needs true or false for its dots", a[2], 2)
	}
	if most > len("...") && (len(a) == 2 || a[2].Bool()) {
		dots = "..."
	}
	end, _ := units.ByteOffset(whole, most-len(dots))
	return value.OfString(whole[:end] + dots)
}

// withTags returns text to which tags were added. It is markup only if the original was.
func withTags(original value.Value, text []byte) value.Value {
	if original.Flavor() == HTML {
		return value.OfString(units.View(text)).WithFlavor(HTML)
	}
	return value.OfString(units.View(text))
}

func newlinesToBreaks(r program.Runtime, a []value.Value) value.Value {
	rest := text(r, a, 0)
	out := make([]byte, 0, len(rest))
	for i := strings.IndexAny(rest, "\r\n"); i >= 0; i = strings.IndexAny(rest, "\r\n") {
		out = append(append(out, rest[:i]...), "<br>"...)
		if strings.HasPrefix(rest[i:], "\r\n") {
			i++
		}
		rest = rest[i+1:]
	}
	return withTags(a[0], append(out, rest...))
}

func insertWordBreaks(r program.Runtime, a []value.Value) value.Value {
	var out []byte
	var inside rune // "<" in a tag, and "&" in what may be an entity
	run, longest := 0, position(a, 1, 0)
	for _, c := range text(r, a, 0) {
		if run >= longest && c != ' ' {
			out, run = append(out, "<wbr>"...), 0
		}
		switch {
		case inside == '<':
			if c == '>' {
				inside = 0
			}
		case c == '<' || c == '&':
			inside = c
		case c == ' ':
			inside, run = 0, 0
		case inside == 0 || c == ';':
			inside, run = 0, run+1
		}
		out = utf8.AppendRune(out, c)
	}
	return withTags(a[0], out)
}
