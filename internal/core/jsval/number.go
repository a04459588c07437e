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
	end := skipDigits(text, start)
	digits := end - start
	if end < len(text) && text[end] == '.' {
		end = skipDigits(text, end+1)
		digits = end - start - 1
	}
	if digits == 0 {
		return math.NaN(), 0
	}
	if end < len(text) && text[end]|0x20 == 'e' {
		exponent := skipSign(text, end+1)
		if after := skipDigits(text, exponent); after > exponent {
			end = after
		}
	}
	n, _ = strconv.ParseFloat(text[:end], 64) // out of range, it gives the infinity that we want
	return n, end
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
