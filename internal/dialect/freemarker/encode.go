package freemarker

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func forHTML(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	if s.version < 20 && s.Name != "xhtml" {
		return ofBytes(appendEscaped(nil, oldHTML, text))
	}
	return ofBytes(appendEscaped(roomFor(text), frontend.HTML, text))
}

func forRTF(s *site, r program.Runtime, a []value.Value) value.Value {
	return ofBytes(appendEscaped(nil, rtf, s.text(r, 0, a[0])))
}

func forXML(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	return ofBytes(escape.XMLEntities.Append(roomFor(text), text))
}

func forScript(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	return ofBytes(appendScript(roomFor(text), text, s.Name == "json_string", s.Name == "js_string")).WithFlavor(escape.JSEscaped)
}

func forJava(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	out := roomFor(text)
	for _, c := range text {
		out = appendQuoted(out, c, c < ' ', true)
	}
	return ofBytes(out)
}

func percentEncode(s *site, r program.Runtime, a []value.Value) value.Value {
	text, charset := s.text(r, 0, a[0]), s.settings(r).charset
	if len(a) > 1 {
		charset = s.argument(r, 1, a[1])
	} else if charset == "" {
		fault.Raise(fault.Arguments, "the host has set no url_escaping_charset; write ?"+s.Name+`("UTF-8")`)
	}
	return ofBytes(appendURL(roomFor(text), text, strings.ToUpper(charset), s.Name == "url_path"))
}

//go:noinline
func roomFor(text string) []byte { return make([]byte, 0, len(text)+8) }

func ofBytes(text []byte) value.Value { return value.OfString(units.View(text)) }

func appendHex(dst []byte, prefix string, c rune, digits int) []byte {
	dst = append(dst, prefix...)
	for shift := 4 * (digits - 1); shift >= 0; shift -= 4 {
		dst = append(dst, "0123456789ABCDEF"[c>>shift&15])
	}
	return dst
}

// appendQuoted adds a character of a string literal, by its number if it is risky and has no short escape.
func appendQuoted(dst []byte, c rune, risky, json bool) []byte {
	switch i := strings.IndexRune("\"\\\n\r\t\b\f", c); {
	case i >= 0:
		return append(dst, '\\', `"\nrtbf`[i])
	case !risky:
		return utf8.AppendRune(dst, c)
	case c == '/' || !json && (c == '>' || c == '\''):
		return append(dst, '\\', byte(c))
	case json || c > 0xff:
		return appendHex(dst, `\u`, c, 4)
	}
	return appendHex(dst, `\x`, c, 2)
}

// appendScript also breaks up "</", "<!", "<?", "]]>" and "-->", even where
// only a part of one stands at an end of the text.
func appendScript(dst []byte, text string, json, apostrophes bool) []byte {
	for i, c := range text {
		risky := c < ' ' || c >= 0x7f && c <= 0x9f || c == 0x2028 || c == 0x2029
		switch before := text[max(0, i-2):i]; c {
		case '\'':
			risky = apostrophes
		case '/':
			risky = i == 0 || text[i-1] == '<'
		case '>':
			risky = strings.HasSuffix("]]", before) || strings.HasSuffix("--", before)
		case '<':
			risky = i+1 == len(text) || text[i+1] == '!' || text[i+1] == '?'
		}
		dst = appendQuoted(dst, c, risky, json)
	}
	return dst
}

// What stands in two charsets where they differ from ISO-8859-1: from 0x80 on, and from 0xA4 on.
const (
	windowsLetters = "€\uffff‚ƒ„…†‡ˆ‰Š‹Œ\uffffŽ\uffff\uffff‘’“”•–—˜™š›œ\uffffžŸ"
	latin9Letters  = "€¥Š§š©ª«¬\u00ad®¯°±²³Žµ¶·ž¹º»ŒœŸ"
)

// inCharset returns the bytes of a text. A character that the charset lacks is "?".
func inCharset(text, charset string) string {
	var bytes []byte
	highest, start, own := rune(0xff), 0, []rune(nil)
	switch charset {
	case "UTF-8", "UTF8":
		return text
	case "UTF-16", "UTF-16BE":
		if charset == "UTF-16" {
			text = "\ufeff" + text
		}
		for _, unit := range utf16.Encode([]rune(text)) {
			bytes = append(bytes, byte(unit>>8), byte(unit))
		}
		return units.View(bytes)
	case "US-ASCII":
		highest = 0x7f
	case "WINDOWS-1252", "CP1252":
		start, own = 0x80, []rune(windowsLetters)
	case "ISO-8859-15":
		start, own = 0xa4, []rune(latin9Letters)
	case "ISO-8859-1":
	default:
		fault.Raise(fault.Unsupported, "the URL charset "+fault.Quote(charset)+" is not supported; use UTF-8")
	}
	for _, c := range text {
		if i := slices.Index(own, c); i >= 0 && c != 0xffff {
			c = rune(start + i)
		} else if c > highest || start <= int(c) && int(c) < start+len(own) {
			c = '?'
		}
		bytes = append(bytes, byte(c))
	}
	return units.View(bytes)
}

// appendURL encodes each run of characters that a URL cannot hold.
func appendURL(dst []byte, text, charset string, keepsSlash bool) []byte {
	for run, i := 0, 0; i <= len(text); i++ {
		if i < len(text) && !isSafeInURL(text[i], keepsSlash) {
			continue
		}
		if run < i {
			for _, c := range []byte(inCharset(text[run:i], charset)) {
				dst = appendHex(dst, "%", rune(c), 2)
			}
		}
		dst, run = append(dst, text[i:min(i+1, len(text))]...), i+1
	}
	return dst
}

func isSafeInURL(c byte, keepsSlash bool) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || strings.IndexByte("~*!()'-_.", c) >= 0 || c == '/' && keepsSlash
}
