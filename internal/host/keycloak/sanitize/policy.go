package sanitize

import (
	"strings"
	"unicode"

	"github.com/proviso-engine/proviso/internal/core/builtin"
)

const (
	headings  = "h1 h2 h3 h4 h5 h6"
	tableBits = "table tbody thead tfoot tr td th col colgroup"
	blocks    = "blockquote center dd div dl dt fieldset hr li ol p pre ul " + headings + " " + tableBits
	resumable = "b big code em font i small strike strong u"
	kept      = "a br cite img label legend map noscript samp span sub sup " + resumable + " " + blocks

	void           = "br col hr img"
	needAttributes = "a font img"
	goWhole        = "script style title iframe noembed noframes"
)

// nestings say that an element ends an open one of the same names, up to the nearest that it stands within.
// If there is none of those inside the bound, the implied one is opened.
var nestings = [...]struct{ names, within, bound, implied string }{
	{"a", "td th", "", ""},
	{headings, "td th div li blockquote", "", ""},
	{"li", "ul ol", "", "ul"},
	{"dd dt", "dl", "", ""},
	{"td th", "tr table", "", ""},
	{"td th", "tr", "table", "tr"},
	{"tr", "table", "", ""},
	{"tr", "tbody thead tfoot", "table", "tbody"},
	{"tbody thead tfoot colgroup", "table", "", "table"},
}

// rules list the attributes that stay: on which elements, if not on all, and with which marks beside letters and digits.
var rules = [...]struct{ names, elements, marks string }{
	{"id", "", ":-_."},
	{"class", "", " \t\r\n,-_"},
	{"lang", "", ""},
	{"title", "", " \t\r\n-_',:[]!./\\()&"},
	{"alt", "img", " \t\r\n,'.-_()"},
	{"name", "a img", "-_$"},
	{"for", "label", ":-_."},
	{"color", "font", "#"},
	{"face", "font", ";, -"},
	{"size", "font", "+-."},
	{"align", "p img " + tableBits, ""},
	{"valign span colspan rowspan scope nowrap cellpadding cellspacing", tableBits, ""},
	{"abbr axis headers", "td th", " ,'.-_"},
	{"bgcolor", tableBits, "#"},
	{"border hspace vspace", "img table", "+-."},
	{"width height", "img " + tableBits, "%"},
}

// attributesOf writes the attributes that a tag keeps. Of two with one name, the first holds.
func attributesOf(t *token) string {
	var out []byte
	written, isLink := "", false
	for _, a := range t.attributes {
		name := lowerASCII(a.name)
		text, stays := filter(t.name, name, a.value)
		if !stays || builtin.Lists(written, name) {
			continue
		}
		written += name + " "
		if text = string(appendEncoded(nil, text)); name == "href" {
			isLink = true
			text = strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "&#61;", "="), "..", "."), "&amp;", "&")
		}
		out = append(out, " "+name+`="`+text+`"`...)
	}
	if isLink {
		out = append(out, ` rel="nofollow"`...)
	}
	return string(out)
}

func filter(element, name, text string) (_ string, stays bool) {
	switch {
	case name == "style":
		text = harmlessStyle(text)
		return text, text != ""
	case name == "href" && element == "a", name == "src" && element == "img":
		text = strings.Trim(text, " \t\r\n\f")
		return text, isHarmlessURL(text)
	case element == "a" && builtin.Lists("onclick ondblclick onfocus onblur onmousedown onmouseup", name):
		return text, strings.TrimPrefix(text, "javascript:") == "history.go(-1)"
	}
	for i := range rules {
		if r := &rules[i]; builtin.Lists(r.names, name) && (r.elements == "" || builtin.Lists(r.elements, element)) {
			return text, isPlain(text, r.marks) && (text != "" || builtin.Lists("alt title nowrap", name))
		}
	}
	return "", false
}

func isPlain(text, marks string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(marks, r)
	})
}

// isHarmlessURL refuses an "&" where a scheme could be, since an href gets its "&" back, and "&colon;" would end one.
func isHarmlessURL(url string) bool {
	end := strings.IndexAny(url, ":&/?#")
	if end >= 0 && url[end] == ':' {
		return builtin.Lists("http https mailto", lowerASCII(url[:end]))
	}
	return url != "" && (end < 0 || url[end] != '&')
}

// styleFamilies are the first words of the properties that can neither move an element over another nor hide it.
const styleFamilies = "background border caption color direction empty font height letter line list margin max min " +
	"outline padding table text unicode vertical white width word"

// harmlessStyle keeps the declarations whose values are words, numbers and colours.
func harmlessStyle(style string) string {
	var harmless []string
	for _, declaration := range strings.Split(lowerASCII(style), ";") {
		property, text, _ := strings.Cut(declaration, ":")
		property, text = strings.TrimSpace(property), strings.Join(strings.Fields(text), " ")
		family, _, _ := strings.Cut(property, "-")
		calls := 0
		for _, colour := range [...]string{"rgb(", "rgba(", "hsl(", "hsla("} {
			calls += strings.Count(" "+text, " "+colour)
		}
		if text != "" && builtin.Lists(styleFamilies, family) && isPlain(property, "-") && isPlain(text, " #%.,-/!'()") &&
			strings.Count(text, "(") == calls && strings.Count(text, ")") == calls && strings.Count(text, "'")%2 == 0 {
			harmless = append(harmless, property+":"+text)
		}
	}
	return strings.Join(harmless, ";")
}
