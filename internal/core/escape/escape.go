// Package escape prints values so that they stay data wherever they land in
// HTML or XML. Package markup says where that is.
package escape

import (
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Func appends a value to dst, which ends at the context at, and returns the
// context after it. The dialect's printed form of v is text, which is valid
// only during the call and must not lie in dst's spare capacity.
type Func func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context)

// Flavors that a front end sets on a string that it has already encoded, so that
// it is not encoded twice in a script. Anywhere else such a string is plain data.
const (
	// JSON marks valid JSON text. In code it is printed as a literal, not as a string.
	JSON = value.Private - 1 - iota
	// JSEscaped marks the inside of a JavaScript or JSON string literal, whose
	// backslash escapes are kept.
	JSEscaped
)

// HTML guards a value in HTML. In ordinary text it leaves quotation marks alone.
func HTML(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if at == 0 && lacks(text, isMarkup) || at.InPlainValue() && lacks(text, isMarkup|isQuote|isURLMark) {
		return append(dst, text...), at
	}
	return guard{text: &htmlText, value: &htmlValue}.print(dst, at, v, text)
}

// HTMLAllQuotes is HTML, but escapes quotation marks in text too.
func HTMLAllQuotes(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if at == 0 && lacks(text, isMarkup|isQuote) || at.InPlainValue() && lacks(text, isMarkup|isQuote|isURLMark) {
		return append(dst, text...), at
	}
	return guard{text: &htmlValue, value: &htmlValue}.print(dst, at, v, text)
}

// XML escapes "&", "<" and ">", and in an attribute quotation marks and line breaks too. It drops what XML forbids.
func XML(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if (at == 0 || at.InPlainValue()) && lacks(text, isMarkup|isQuote|isControl) {
		return append(dst, text...), at
	}
	return guard{text: &xmlText, value: &xmlValue, xml: true}.print(dst, at, v, text)
}

// XMLAllQuotes is XML, but escapes quotation marks in text too.
func XMLAllQuotes(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if (at == 0 || at.InPlainValue()) && lacks(text, isMarkup|isQuote|isControl) {
		return append(dst, text...), at
	}
	return guard{text: &xmlQuotedText, value: &xmlValue, xml: true}.print(dst, at, v, text)
}

// HTMLAsIs prints text as HTML markup.
func HTMLAsIs(dst []byte, at markup.Context, _ value.Value, text string) ([]byte, markup.Context) {
	return guard{}.asIs(dst, at, text)
}

// XMLAsIs prints text as XML markup.
func XMLAsIs(dst []byte, at markup.Context, _ value.Value, text string) ([]byte, markup.Context) {
	return guard{xml: true}.asIs(dst, at, text)
}

// Classes of bytes, for the paths that most values take.
const (
	isMarkup = 1 << iota
	isQuote
	isURLMark
	isControl
)

var classes = [256]uint8{
	'&': isMarkup, '<': isMarkup, '>': isMarkup, '"': isQuote, '\'': isQuote, '?': isURLMark, '#': isURLMark,
	0: isControl, isControl, isControl, isControl, isControl, isControl, isControl, isControl,
	isControl, isControl, isControl, isControl, isControl, isControl, isControl, isControl,
	isControl, isControl, isControl, isControl, isControl, isControl, isControl, isControl,
	isControl, isControl, isControl, isControl, isControl, isControl, isControl, isControl,
	0xef: isControl, // which starts U+FFFE and U+FFFF
}

// lacks reports whether text has no byte of these classes. It is small enough to be inlined.
func lacks(text string, unwanted uint8) bool {
	var seen uint8
	for i := 0; i < len(text); i++ {
		seen |= classes[text[i]]
	}
	return seen&unwanted == 0
}

// since returns what was appended to dst from start on, without copying it.
func since(dst []byte, start int) string {
	return unsafe.String(unsafe.SliceData(dst[start:]), len(dst)-start)
}
