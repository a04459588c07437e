package syntax

import (
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const largestInt = 1<<53 - 1

func parseNumber(token Name) value.Value {
	digits, isHex := strings.CutPrefix(token.Text, "0x")
	base, allowed := 10, "0123456789.e+-"
	if isHex {
		base, allowed = 16, "0123456789abcdefABCDEF"
	}
	wellFormed := digits != "" && strings.Trim(digits, allowed) == ""
	if wellFormed && (isHex || !strings.ContainsAny(digits, ".e")) {
		n, err := strconv.ParseInt(digits, base, 64)
		if err != nil || n > largestInt {
			fault.RaiseAt(token.Span, fault.BadValue, "an int cannot be larger than "+strconv.Itoa(largestInt))
		}
		return value.OfNumber(float64(n))
	}
	n, err := strconv.ParseFloat(digits, 64)
	if !wellFormed || err != nil {
		fault.RaiseAt(token.Span, fault.Syntax, fault.Quote(token.Text)+" is not a number")
	}
	if n != float64(int64(n)) {
		return value.OfNumber(n)
	}
	return value.OfNumber(n).WithFlavor(value.Float)
}

func parseString(token Name) string {
	text := token.Text[1 : len(token.Text)-1]
	if !strings.Contains(text, `\`) {
		return text
	}
	var units []uint16
	for text != "" {
		plain, rest, escaped := strings.Cut(text, `\`)
		for _, r := range plain {
			units = utf16.AppendRune(units, r)
		}
		if !escaped {
			break
		}
		unit, size := unescape(rest)
		if size == 0 {
			fault.RaiseAt(token.Span, fault.Syntax, `this string has an unknown escape; a backslash is written \\`)
		}
		units, text = append(units, unit), rest[size:]
	}
	return string(utf16.Decode(units))
}

// unescape reads what follows a backslash. The size is 0 if that is no escape.
func unescape(text string) (unit uint16, size int) {
	if i := strings.IndexByte(`\'"nrtbf`, text[0]); i >= 0 {
		return uint16("\\'\"\n\r\t\b\f"[i]), 1
	}
	from, base := 1, 16
	switch text[0] {
	case 'u':
		size = len("u0000")
	case 'x':
		size = len("x00")
	default:
		from, base, size = 0, 8, min(3, len(text)-len(strings.TrimLeft(text, "01234567")))
	}
	if size > len(text) {
		return 0, 0
	}
	n, err := strconv.ParseUint(text[from:size], base, 16)
	if err != nil {
		return 0, 0
	}
	return uint16(n), size
}
