// Package numfmt writes decimal numbers for people to read.
//
// Everything appends to a buffer, and allocates nothing for ordinary numbers.
package numfmt

import (
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Fixed writes a set number of decimals, with the whole part in groups.
type Fixed struct {
	locale.Separators
	Decimals   int // kept between 0 and decimal.MaxDigits
	Mode       decimal.Mode
	SignedZero bool // a negative number that rounds to zero keeps its minus sign
}

// Append appends d.
func (f Fixed) Append(dst []byte, d decimal.Decimal) []byte {
	decimals := min(max(f.Decimals, 0), decimal.MaxDigits)
	rounded := d.Round(decimals, f.Mode)
	if rounded.Sign() < 0 || f.SignedZero && d.Sign() < 0 {
		dst = append(dst, '-')
	}
	l := layout{Separators: f.Separators, groupSize: 3, minWhole: 1, minDecimals: decimals}
	return l.append(dst, rounded)
}

// layout places the digits of a number that is already rounded.
type layout struct {
	locale.Separators
	digits      locale.Digits
	groupSize   int // 0 for no grouping
	groupsFrom  int // the fewest digits that are grouped
	minWhole    int
	minDecimals int
	alwaysPoint bool
}

// append appends d without its sign.
func (l *layout) append(dst []byte, d decimal.Decimal) []byte {
	var buf [32]byte
	digits := d.AppendCoefficient(buf[:0])
	point := len(digits) - d.Scale()
	return l.appendDigits(dst, digits, point)
}

// appendDigits appends a number whose decimal point comes after that many of its digits.
func (l *layout) appendDigits(dst, digits []byte, point int) []byte {
	for len(digits) > 0 && digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	if len(digits) == 0 {
		point = 0
	}
	whole, decimals := max(point, l.minWhole), max(len(digits)-point, l.minDecimals)
	if whole == 0 && decimals == 0 {
		whole = 1
	}
	for i := point - whole; i < point+decimals; i++ {
		if i == point {
			dst = append(dst, l.Decimal...)
		} else if point-whole < i && i < point && whole >= l.groupsFrom && l.startsGroup(point-i) {
			dst = append(dst, l.Group...)
		}
		digit := byte('0')
		if 0 <= i && i < len(digits) {
			digit = digits[i]
		}
		dst = l.digits.Append(dst, digit)
	}
	if decimals == 0 && l.alwaysPoint {
		dst = append(dst, l.Decimal...)
	}
	return dst
}

// startsGroup reports whether a separator goes before the last so many digits of the whole part.
func (l *layout) startsGroup(digits int) bool {
	if l.InPairs {
		return digits >= 3 && digits%2 == 1
	}
	return l.groupSize > 0 && digits%l.groupSize == 0
}
