package freemarker

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func forHTML(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	out, _ := escape.HTMLAllQuotes(roomFor(text), 0, value.OfString(text), text)
	return ofBytes(out)
}

func forXML(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	return ofBytes(escape.XMLEntities.Append(roomFor(text), text))
}

func forScript(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	return ofBytes(appendScript(roomFor(text), text, s.Name == "json_string")).WithFlavor(escape.JSEscaped)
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
	}
	return ofBytes(appendURL(roomFor(text), inCharset(text, charset), s.Name == "url_path"))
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
func appendScript(dst []byte, text string, json bool) []byte {
	for i, c := range text {
		risky := c < ' ' || c >= 0x7f && c <= 0x9f || c == 0x2028 || c == 0x2029
		switch before := text[max(0, i-2):i]; c {
		case '\'':
			risky = !json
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

func inCharset(text, charset string) string {
	switch {
	case strings.EqualFold(charset, "UTF-8") || strings.EqualFold(charset, "UTF8"):
		return text
	case strings.EqualFold(charset, "ISO-8859-1"):
		var bytes []byte
		for _, c := range text {
			if c > 0xff {
				c = '?'
			}
			bytes = append(bytes, byte(c))
		}
		return units.View(bytes)
	}
	fault.Raise(fault.Unsupported, "the URL charset "+fault.Quote(charset)+" is not supported; use UTF-8")
	return ""
}

func appendURL(dst []byte, text string, keepsSlash bool) []byte {
	for i := range len(text) {
		c := text[i]
		if c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || strings.IndexByte("~*!()'-_.", c) >= 0 || c == '/' && keepsSlash {
			dst = append(dst, c)
		} else {
			dst = appendHex(dst, "%", rune(c), 2)
		}
	}
	return dst
}
