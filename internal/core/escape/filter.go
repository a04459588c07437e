package escape

import "strings"

// The filters of a dialect that picks its escapers when it compiles. Each allows
// only what it knows to be harmless, and the dialect prints a marker for the rest.

// IsLinkURL reports whether text is an http, https or mailto URL, or a relative
// one, with no "/.." in its path.
func IsLinkURL(text string) bool {
	return (isWebURL(text) || hasPrefixFold(text, "mailto:")) && !climbs(text)
}

// IsMediaURL reports whether text is an http, https or blob URL, a relative one, or an image in base 64.
func IsMediaURL(text string) bool {
	if !hasPrefixFold(text, "data:image/") {
		return isWebURL(text) || hasPrefixFold(text, "blob:")
	}
	kind, rest, _ := strings.Cut(text[len("data:image/"):], ";")
	if kind == "" || !consistsOf(kind, "+") || !hasPrefixFold(rest, "base64,") {
		return false
	}
	content := strings.TrimRight(rest[len("base64,"):], "=")
	return content != "" && consistsOf(content, "+/")
}

func isWebURL(text string) bool {
	i := strings.IndexAny(text, ":&/?#")
	return i < 0 || text[i] != ':' && text[i] != '&' || hasPrefixFold(text, "http:") || hasPrefixFold(text, "https:")
}

// climbs reports whether a segment after the first in a URL's path is "..", however it is spelt.
func climbs(url string) bool {
	if end := strings.IndexAny(url, "?#"); end >= 0 {
		url = url[:end]
	}
	for {
		var found bool
		if _, url, found = strings.Cut(url, "/"); !found {
			return false
		}
		if rest, ok := cutDot(url); ok {
			if rest, ok = cutDot(rest); ok && (rest == "" || rest[0] == '/') {
				return true
			}
		}
	}
}

func cutDot(text string) (string, bool) {
	if hasPrefixFold(text, "%2e") {
		return text[3:], true
	}
	return strings.CutPrefix(text, ".")
}

// IsElementName reports whether text is a name, and not that of an element whose content is special.
func IsElementName(text string) bool {
	return consistsOf(text, "_$:-") && !startsWithAny(text, "script style title textarea xmp no link")
}

// IsAttrName reports whether text is a name, and not that of a handler, a style or a URL.
func IsAttrName(text string) bool {
	if !consistsOf(text, "_$:-") || startsWithAny(text, "on src") {
		return false
	}
	return !startsWithAny(text+".", "style. href. action. archive. background. cite. classid. codebase. data. dsync. longdesc. usemap.")
}

// IsCSSValue reports whether text is made of ASCII words, numbers with their
// units, rgb() and hsl() colours and "!important", with optional spaces after each.
func IsCSSValue(text string) bool {
	if startsWithAny(strings.TrimLeft(text, "-"), "expression binding moz-binding") {
		return false
	}
	for text != "" {
		size := cssTokenSize(text)
		if size == 0 {
			return false
		}
		text = strings.TrimLeft(text[size:], " \t\n\v\f\r")
	}
	return true
}

// cssTokenSize returns the length of the token that text starts with, or 0 if none is allowed there.
func cssTokenSize(text string) int {
	if hasPrefixFold(text, "!important") {
		return len("!important")
	}
	if startsWithAny(text, "rgb( rgba( hsl( hsla(") {
		open, end := strings.IndexByte(text, '('), strings.IndexByte(text, ')')
		if end <= open+1 || strings.Trim(text[open+1:end], "0123456789.%, ") != "" {
			return 0
		}
		return end + 1
	}
	if rest, ok := cutDigits(text); ok { // a unit in letters is read as the next word
		rest, _ = cutDigits(strings.TrimPrefix(rest, "."))
		return len(text) - len(strings.TrimPrefix(rest, "%"))
	}
	start := 0
	if text[0] == '.' || text[0] == '#' {
		start = 1
	}
	if len(text) == start || !consistsOf(text[start:start+1], "_-") {
		return 0
	}
	if _, ok := cutDigits(text[start:]); ok {
		return start
	}
	return start + 1
}

// consistsOf reports whether text holds only ASCII letters, digits and these others.
func consistsOf(text, others string) bool {
	for i := 0; i < len(text); i++ {
		c := text[i]
		if (c|0x20 < 'a' || c|0x20 > 'z') && (c < '0' || c > '9') && strings.IndexByte(others, c) < 0 {
			return false
		}
	}
	return true
}

// startsWithAny reports whether text starts with one of the words, in any case.
func startsWithAny(text, words string) bool {
	for words != "" {
		var word string
		if word, words, _ = strings.Cut(words, " "); hasPrefixFold(text, word) {
			return true
		}
	}
	return false
}
