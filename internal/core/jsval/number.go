// Package jsval has JavaScript's coercions and comparisons, for the dialects
// whose originals are written in it.
package jsval

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/value"
)

// AppendNumber adds n as JavaScript's String(n) writes it.
func AppendNumber(dst []byte, n float64) []byte {
	size := math.Abs(n)
	switch {
	case size < 1<<53 && n == float64(int64(n)):
		return strconv.AppendInt(dst, int64(n), 10)
	case n != n:
		return append(dst, "NaN"...)
	case math.IsInf(n, 1):
		return append(dst, "Infinity"...)
	case math.IsInf(n, -1):
		return append(dst, "-Infinity"...)
	case size >= 1e-6 && size < 1e21:
		return strconv.AppendFloat(dst, n, 'f', -1, 64)
	}
	dst = strconv.AppendFloat(dst, n, 'e', -1, 64)
	if last := len(dst) - 1; dst[last-1] == '0' && dst[last-3] == 'e' {
		dst = append(dst[:last-1], dst[last]) // Go pads the exponent to two digits
	}
	return dst
}

// ToNumber is JavaScript's Number(v).
func ToNumber(v value.Value) float64 {
	switch v.Kind() {
	case value.Null:
		return 0
	case value.Bool, value.Number, value.Date:
		return v.Num()
	case value.String, value.List:
		return parseWhole(Text(v))
	}
	return math.NaN()
}

// ParseFloat is JavaScript's parseFloat: the number that text starts with, or NaN.
func ParseFloat(text string) float64 {
	n, _ := parsePrefix(strings.TrimLeftFunc(text, IsSpace))
	return n
}

func parseWhole(text string) float64 {
	text = Trim(text)
	if text == "" {
		return 0
	}
	if len(text) > 2 && text[0] == '0' {
		if i := strings.IndexByte("box", text[1]|0x20); i >= 0 {
			return parseRadix(text[2:], [...]int{2, 8, 16}[i])
		}
	}
	if n, length := parsePrefix(text); length == len(text) {
		return n
	}
	return math.NaN()
}

func parseRadix(digits string, radix int) float64 {
	n := 0.0
	for i := range len(digits) {
		digit := strings.IndexByte("0123456789abcdef"[:radix], digits[i]|0x20)
		if digit < 0 || digits[i] < '0' {
			return math.NaN()
		}
		n = n*float64(radix) + float64(digit)
	}
	return n
}

// parsePrefix reads the longest decimal number at the start of text.
func parsePrefix(text string) (n float64, length int) {
	start := skipSign(text, 0)
	if strings.HasPrefix(text[start:], "Infinity") {
		if text[0] == '-' {
			return math.Inf(-1), start + len("Infinity")
		}
		return math.Inf(1), start + len("Infinity")
	}
	mantissa, exponent, end := walkDecimal(text)
	if digits := text[start:mantissa]; digits == "" || digits == "." {
		return math.NaN(), 0
	}
	if end == exponent {
		end = mantissa
	}
	n, _ = strconv.ParseFloat(text[:end], 64) // out of range, it gives the infinity that we want
	return n, end
}

// walkDecimal gives where a number's sign, digits and fraction end, and where the digits of its exponent start and end.
func walkDecimal(text string) (mantissa, exponent, end int) {
	if mantissa = skipDigits(text, skipSign(text, 0)); mantissa < len(text) && text[mantissa] == '.' {
		mantissa = skipDigits(text, mantissa+1)
	}
	if mantissa == len(text) || text[mantissa]|0x20 != 'e' {
		return mantissa, mantissa, mantissa
	}
	exponent = skipSign(text, mantissa+1)
	return mantissa, exponent, skipDigits(text, exponent)
}

func skipSign(text string, i int) int {
	if i < len(text) && (text[i] == '+' || text[i] == '-') {
		i++
	}
	return i
}

func skipDigits(text string, i int) int {
	for i < len(text) && text[i]-'0' < 10 {
		i++
	}
	return i
}
