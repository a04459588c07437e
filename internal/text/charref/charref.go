// Package charref reads HTML's character references.
package charref

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// names are HTML's for the characters from U+00A0 to U+00FF, and then for those of typography and of markup.
const (
	names = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro " +
		"para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute " +
		"Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN " +
		"szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve " +
		"oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml " +
		"OElig oelig ndash mdash lsquo rsquo sbquo ldquo rdquo bdquo bull hellip euro trade amp lt gt quot apos " +
		"Scaron scaron Yuml lsaquo rsaquo dagger permil minus le ge ne infin larr uarr rarr darr harr hearts check ensp emsp thinsp zwnj zwj lrm rlm"
	typography = `Œœ–—‘’‚“”„•…€™&<>"'ŠšŸ‹›†‰−≤≥≠∞←↑→↓↔♥✓` + "\u2002\u2003\u2009\u200c\u200d\u200e\u200f"
)

// Decode returns the text that a reader sees of some markup with no tags in it. A reference that it does not know stays.
func Decode(markup string) string {
	first, rest, found := strings.Cut(markup, "&")
	if !found {
		return markup
	}
	text := []byte(first)
	for piece := range strings.SplitSeq(rest, "&") {
		name, after, ends := strings.Cut(piece, ";")
		if r, known := named(name); known && ends {
			text = append(utf8.AppendRune(text, r), after...)
		} else {
			text = append(append(text, '&'), piece...)
		}
	}
	return string(text)
}

func named(name string) (rune, bool) {
	if digits, numeric := strings.CutPrefix(name, "#"); numeric {
		base := 10
		if digits != "" && digits[0]|0x20 == 'x' {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(digits, base, 31)
		return rune(code), err == nil && utf8.ValidRune(rune(code))
	}
	at := strings.Index(" "+names+" ", " "+name+" ")
	if at < 0 || strings.Contains(name, " ") {
		return 0, false
	}
	code := 0xa0 + strings.Count(names[:at], " ")
	if code > 0xff {
		return []rune(typography)[code-0x100], true
	}
	return rune(code), true
}
