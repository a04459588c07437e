package escape

import (
	"strconv"
	"unicode/utf8"
)

// Table is a set of characters, and a way to write them.
type Table struct {
	low, high uint64 // a bit for each ASCII character
	wide      wideSet
	form      form
}

type form uint8

const (
	asEntity    form = iota // &amp; &#39;
	asXMLEntity             // &amp; &apos;, and nothing for a character that XML forbids
	asJSHex                 // \n \x27
	asJSON                  // \n \u0027, which JavaScript reads too
	asUnicode               // \u000A \u0027
	asCSS                   // \27 and a space
	asPercent               // %27
)

// wideSet says which characters beyond ASCII are in a table. Each holds the one before.
type wideSet uint8

const (
	wideNone       wideSet = iota
	wideNonXML             // U+FFFE and U+FFFF, which the sets after this one leave out
	wideSeparators         // U+2028 and U+2029, which end a line in JavaScript
	wideLines              // U+0085
	wideSpaces             // U+00A0
	wideDelimiters         // the full-width forms of a URL's delimiters
	wideAll
)

// Sets of ASCII characters. A table takes one as two halves: set&half and set>>64.
const (
	half = 1<<64 - 1

	markupSet     = 1<<'&' | 1<<'<' | 1<<'>'
	quoteSet      = 1<<'"' | 1<<'\''
	lineSet       = 1<<'\n' | 1<<'\r' | 1<<'\f'
	spaceSet      = lineSet | 1<<'\t' | 1<<' '
	controlSet    = 1<<' ' - 1
	xmlControlSet = controlSet &^ (1<<'\t' | 1<<'\n' | 1<<'\r')
	wordSet       = (1<<10-1)<<'0' | (1<<26-1)<<'A' | (1<<26-1)<<'a' | 1<<'_'
	nonWordSet    = (1<<128 - 1) &^ wordSet
)

// Append appends text with the table's characters escaped.
func (t *Table) Append(dst []byte, text string) []byte {
	done, listed := 0, [4]uint64{t.low, t.high}
	if t.wide != wideNone {
		listed[2], listed[3] = half, half
	}
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if listed[r>>6]>>(r&63)&1 == 0 {
			i++
			continue
		}
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[i:])
		}
		if r < utf8.RuneSelf || t.wide.has(r) {
			dst = t.form.append(append(dst, text[done:i]...), r)
			done = i + size
		}
		i += size
	}
	return append(dst, text[done:]...)
}

// Rewrite escapes the end of dst, from start on. It lets one table follow another.
func (t *Table) Rewrite(dst []byte, start int) []byte {
	end := len(dst)
	dst = t.Append(dst, since(dst, start))
	return append(dst[:start], dst[end:]...)
}

// has reports whether the ASCII character c is in the table.
func (t *Table) has(c byte) bool {
	if c < 64 {
		return t.low>>c&1 != 0
	}
	return t.high>>(c&63)&1 != 0
}

// add puts the ASCII character c in the table.
func (t *Table) add(c byte) {
	if c < 64 {
		t.low |= 1 << c
	} else {
		t.high |= 1 << (c & 63)
	}
}

// avoids reports whether none of the table's ASCII characters is in text.
func (t *Table) avoids(text string) bool {
	for i := 0; i < len(text); i++ {
		if text[i] < utf8.RuneSelf && t.has(text[i]) {
			return false
		}
	}
	return true
}

// appendApart is Append, but escapes the first character whatever it is, so
// that it cannot join up with what stands before it.
func (t *Table) appendApart(dst []byte, text string) []byte {
	if text == "" {
		return dst
	}
	r, size := utf8.DecodeRuneInString(text)
	if r >= utf8.RuneSelf { // which joins nothing
		return t.Append(dst, text)
	}
	return t.Append(t.form.append(dst, r), text[size:])
}

func (w wideSet) has(r rune) bool {
	switch r {
	case '\ufffe', '\uffff':
		return w == wideNonXML || w == wideAll
	case '\u2028', '\u2029':
		return w >= wideSeparators
	case '\u0085':
		return w >= wideLines
	case '\u00a0':
		return w >= wideSpaces
	case '！', '＃', '＄', '＆', '＇', '（', '）', '＊', '＋', '，', '／', '：', '；', '＝', '？', '＠', '［', '］':
		return w >= wideDelimiters
	}
	return w == wideAll
}

func (f form) append(dst []byte, r rune) []byte {
	switch f {
	case asEntity, asXMLEntity:
		return appendEntity(dst, r, f == asXMLEntity)
	case asCSS:
		return append(strconv.AppendInt(append(dst, '\\'), int64(r), 16), ' ')
	case asPercent:
		var bytes [utf8.UTFMax]byte
		for _, c := range bytes[:utf8.EncodeRune(bytes[:], r)] {
			dst = append(dst, '%', upperHex[c>>4], upperHex[c&15])
		}
		return dst
	}
	const short, letters = "\n\r\t\f\\/", `nrtf\/`
	for i := 0; i < len(short) && f != asUnicode; i++ {
		if rune(short[i]) == r {
			return append(dst, '\\', letters[i])
		}
	}
	if f == asJSHex && r <= 0xff {
		return append(dst, '\\', 'x', lowerHex[r>>4], lowerHex[r&15])
	}
	return append(dst, '\\', 'u', upperHex[r>>12&15], upperHex[r>>8&15], upperHex[r>>4&15], upperHex[r&15])
}

const upperHex, lowerHex = "0123456789ABCDEF", "0123456789abcdef"

func appendEntity(dst []byte, r rune, xml bool) []byte {
	switch {
	case r == '&':
		return append(dst, "&amp;"...)
	case r == '<':
		return append(dst, "&lt;"...)
	case r == '>':
		return append(dst, "&gt;"...)
	case r == '"':
		return append(dst, "&quot;"...)
	case xml && r == '\'':
		return append(dst, "&apos;"...)
	case xml && (r >= '\ufffe' || r < ' ' && uint32(xmlControlSet)>>r&1 != 0):
		return dst
	}
	return append(strconv.AppendInt(append(dst, "&#"...), int64(r), 10), ';')
}
