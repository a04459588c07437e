package jsontext

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (p *parser) quoted() string {
	open := p.at
	quote := p.text[open]
	var decoded []byte
	start := open + 1
	for i := start; i < len(p.text); {
		switch c := p.text[i]; {
		case c == quote:
			p.at = i + 1
			if decoded == nil {
				return p.text[start:i]
			}
			return string(append(decoded, p.text[start:i]...))
		case c == '\n' || c == '\r':
			p.fail(open, i, `this string is not closed on its line; write a line break as \n`)
		case c == '\\' && i+1 < len(p.text):
			r, size := p.escape(i)
			decoded = utf8.AppendRune(append(decoded, p.text[start:i]...), r)
			i += size
			start = i
		default:
			i++
		}
	}
	p.fail(open, len(p.text), "this string is never closed")
	return ""
}

func (p *parser) escape(at int) (r rune, size int) {
	if i := strings.IndexByte(`"'\/bfnrt`, p.text[at+1]); i >= 0 {
		return rune("\"'\\/\b\f\n\r\t"[i]), 2
	}
	r, ok := unitEscape(p.text[at:])
	if !ok {
		_, size = utf8.DecodeRuneInString(p.text[at+1:])
		p.fail(at, at+1+size, "unknown escape "+fault.Quote(p.text[at:at+1+size])+`; write a backslash as \\`)
	}
	if low, ok := unitEscape(p.text[at+6:]); ok {
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			return pair, 12
		}
	}
	return r, 6
}

func unitEscape(text string) (rune, bool) {
	if len(text) < 6 || text[:2] != `\u` {
		return 0, false
	}
	unit, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(unit), err == nil
}

func (p *parser) number() value.Value {
	start := p.at
	for p.at < len(p.text) && strings.IndexByte("0123456789+-.eE", p.text[p.at]) >= 0 {
		p.at++
	}
	v, ok := Number(p.text[start:p.at])
	if !ok {
		p.fail(start, p.at, fault.Quote(p.text[start:p.at])+" is not a number; put it in quotes if it is text")
	}
	return v
}

// Number reads a JSON number. One that a float64 would change keeps its digits.
func Number(text string) (v value.Value, ok bool) {
	unsigned := strings.TrimPrefix(text, "-")
	if unsigned == "" || unsigned[0]-'0' >= 10 || len(unsigned) > 1 && unsigned[0] == '0' && unsigned[1]|0x20 != 'e' && unsigned[1] != '.' {
		return v, false
	}
	n, err := strconv.ParseFloat(text, 64)
	if err != nil && err.(*strconv.NumError).Err != strconv.ErrRange || strings.Contains(text, "_") {
		return v, false
	}
	const alwaysFits = 15
	if (len(text) > alwaysFits || strings.ContainsAny(text, "eE")) && significant(text) != significant(strconv.FormatFloat(n, 'e', -1, 64)) {
		if whole, rest, _ := strings.Cut(text, "."); rest == "" || rest[0]|0x20 == 'e' {
			text = whole + rest // the digits are written back as JSON, which has no bare point
		}
		return value.OfExact(text, n), true
	}
	return value.OfNumber(n), true
}

// significant returns a number's digits without its point, exponent and outer zeros.
func significant(number string) string {
	if i := strings.IndexAny(number, "eE"); i >= 0 {
		number = number[:i]
	}
	return strings.Trim(strings.Replace(number, ".", "", 1), "-0")
}
