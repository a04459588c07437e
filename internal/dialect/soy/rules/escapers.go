package rules

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// What Soy prints in place of a value that is not safe.
const (
	blocked    = "zSoyz"
	BlockedURL = "about:invalid#zSoyz"
)

// IsURL reports whether v is vouched for as a URL.
func IsURL(v value.Value) bool { return v.Flavor() == URI || v.Flavor() == Resource }

// AppendIf adds text if it is safe, and otherwise a mark.
//
//go:noinline
func AppendIf(dst []byte, safe bool, text string) []byte {
	if !safe {
		text = blocked
	}
	return append(dst, text...)
}

// AppendJSValue adds v, which prints as text, as a literal of a script.
func AppendJSValue(dst []byte, v value.Value, text string) []byte {
	switch {
	case v.Flavor() == JS:
		return append(dst, text...)
	case v.Kind() == value.Number && v.Flavor() != value.Exact:
		return append(AppendDouble(append(dst, ' '), v.Num(), 'E'), ' ')
	case v.Kind() <= value.Number:
		return append(append(append(dst, ' '), text...), ' ')
	}
	return append(escape.JSString.Append(append(dst, '\''), text), '\'')
}

// AppendCSSValue adds v, which prints as text, to a style sheet.
func AppendCSSValue(dst []byte, v value.Value, text string) []byte {
	if v.Flavor() == CSS {
		return append(dst, strings.ReplaceAll(text, "</", `<\/`)...)
	}
	if v.IsNullish() {
		return dst
	}
	return AppendIf(dst, escape.IsCSSValue(text), text)
}

//go:noinline
func escaped(r program.Runtime, table *escape.Table, a []value.Value) value.Value {
	return value.OfString(units.View(table.Append(nil, text(r, a, 0))))
}

func escapeURI(r program.Runtime, a []value.Value) value.Value {
	return escaped(r, &escape.URLComponent, a)
}

func escapeJSString(r program.Runtime, a []value.Value) value.Value {
	return escaped(r, &escape.JSString, a)
}

func escapeHTML(r program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == HTML {
		return a[0]
	}
	return escaped(r, &escape.Entities, a).WithFlavor(HTML)
}

// Markup escapes a value for HTML text, and vouches for the result.
var Markup = program.Func{Name: "escapeHtml", Run: escapeHTML}

// AsMarkup vouches for what directives have made of the result of Markup.
var AsMarkup = program.Func{Name: "escapeHtml", Run: func(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(text(r, a, 0)).WithFlavor(HTML)
}}

func normalizeURI(r program.Runtime, a []value.Value) value.Value {
	return escaped(r, &escape.NormalURL, a)
}

func escapeJSRegex(r program.Runtime, a []value.Value) value.Value {
	return escaped(r, &escape.JSRegex, a)
}

func escapeCSSString(r program.Runtime, a []value.Value) value.Value {
	return escaped(r, &escape.CSSString, a)
}

func filterURI(r program.Runtime, a []value.Value) value.Value {
	if !IsURL(a[0]) && !escape.IsLinkURL(text(r, a, 0)) {
		return value.OfString(BlockedURL)
	}
	return normalizeURI(r, a)
}

func escapeJSValue(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(units.View(AppendJSValue(nil, a[0], text(r, a, 0))))
}

func filterCSSValue(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(units.View(AppendCSSValue(nil, a[0], text(r, a, 0))))
}

func escapeRCDATA(r program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == HTML {
		return escaped(r, &escape.NormalEntities, a)
	}
	return escaped(r, &escape.Entities, a)
}

func escapeAttribute(r program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == HTML {
		return escaped(r, &escape.NormalEntities, []value.Value{value.OfString(StripTags(a[0].Str()))})
	}
	return escaped(r, &escape.Entities, a)
}

// unlessText refuses a block of kind text, in which nothing was escaped.
func unlessText(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == Text {
		return value.OfString(blocked)
	}
	return a[0]
}

// ofScheme returns an address as a URL if it is a scheme and then only letters, digits and some others.
//
//go:noinline
func ofScheme(address, scheme, others string) value.Value {
	if !hasPrefixFold(address, scheme) || len(address) == len(scheme) || !consistsOf(address[len(scheme):], others) {
		address = BlockedURL
	}
	return value.OfString(address).WithFlavor(URI)
}

const dialMarks = ";=-+._!~*' /():&$#?@,"

func telURL(r program.Runtime, a []value.Value) value.Value {
	return ofScheme(text(r, a, 0), "tel:", dialMarks)
}

func sipURL(r program.Runtime, a []value.Value) value.Value {
	return ofScheme(text(r, a, 0), "sip:", dialMarks)
}

func smsURL(r program.Runtime, a []value.Value) value.Value {
	return ofScheme(text(r, a, 0), "sms:", dialMarks+"%")
}

func imageURL(r program.Runtime, a []value.Value) value.Value {
	const scheme = "data:image/"
	address := text(r, a, 0)
	format, _, _ := strings.Cut(address, ";")
	if !hasPrefixFold(format, scheme) || !builtin.Lists("bmp gif jpeg png tiff webp", strings.ToLower(format[len(scheme):])) || !escape.IsMediaURL(address) {
		address = "data:image/gif;base64," + blocked
	}
	return value.OfString(address).WithFlavor(URI)
}

//go:noinline
func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// consistsOf reports whether text has only ASCII letters, digits and these others.
func consistsOf(text, others string) bool {
	for i := range len(text) {
		if c := text[i]; !isLetter(c) && c-'0' > 9 && strings.IndexByte(others, c) < 0 {
			return false
		}
	}
	return true
}
