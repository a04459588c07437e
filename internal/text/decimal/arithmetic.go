package decimal

import (
	"cmp"
	"math/bits"
)

// smallAt returns the coefficient that d has at a scale no lower than its own, if that is small.
func (d Decimal) smallAt(scale int32) (uint64, bool) {
	shift := scale - d.scale
	if d.long != "" || shift > smallDigits || d.small >= powersOfTen[smallDigits-shift] {
		return 0, false
	}
	return d.small * powersOfTen[shift], true
}

func (d Decimal) checked() (Decimal, error) {
	if d.scale > MaxDigits || d.Precision()-d.Scale() > MaxDigits {
		return Decimal{}, ErrRange
	}
	return d, nil
}

// Cmp returns -1, 0 or 1 as d is below, equal to or above e.
func (d Decimal) Cmp(e Decimal) int {
	sign := d.Sign()
	if other := e.Sign(); sign != other || sign == 0 {
		return cmp.Compare(sign, other)
	}
	if order := cmp.Compare(d.Precision()-d.Scale(), e.Precision()-e.Scale()); order != 0 {
		return sign * order
	}
	scale := max(d.scale, e.scale)
	a, aFits := d.smallAt(scale)
	b, bFits := e.smallAt(scale)
	if aFits && bFits {
		return sign * compareSmall(a, b)
	}
	return sign * d.naturalAt(scale).compare(e.naturalAt(scale))
}

// Add returns d + e, at the larger of their scales.
func (d Decimal) Add(e Decimal) (Decimal, error) {
	if d.negative != e.negative && d.Abs().Cmp(e.Abs()) < 0 {
		d, e = e, d
	}
	scale := max(d.scale, e.scale)
	a, aFits := d.smallAt(scale)
	b, bFits := e.smallAt(scale)
	sign := int64(1)
	if d.negative != e.negative {
		sign, b = -1, -b
	}
	if aFits && bFits {
		return fromSmall(a+b, scale, d.negative).checked()
	}
	sum := d.naturalAt(scale).addMultiple(e.naturalAt(scale), sign, 0)
	return sum.decimal(scale, d.negative).checked()
}

// Sub returns d - e, at the larger of their scales.
func (d Decimal) Sub(e Decimal) (Decimal, error) { return d.Add(e.Neg()) }

// Mul returns d × e, at the sum of their scales.
func (d Decimal) Mul(e Decimal) (Decimal, error) {
	scale, negative := d.scale+e.scale, d.negative != e.negative
	if high, low := bits.Mul64(d.small, e.small); high == 0 && d.long == "" && e.long == "" {
		return fromSmall(low, scale, negative).checked()
	}
	var product natural
	a := d.naturalAt(d.scale)
	for i, limb := range e.naturalAt(e.scale) {
		product = product.addMultiple(a, limb, i)
	}
	return product.decimal(scale, negative).checked()
}

// Div returns d / e, rounded to scale decimals.
func (d Decimal) Div(e Decimal, scale int, mode Mode) (Decimal, error) {
	if e.isZero() {
		return Decimal{}, ErrDivideByZero
	}
	if scale > MaxDigits || scale < -MaxDigits {
		return Decimal{}, ErrRange
	}
	return d.divide(e, int32(scale), mode).checked()
}

func (d Decimal) divide(e Decimal, scale int32, mode Mode) Decimal {
	negative := d.negative != e.negative
	// The two coefficients divide to the wanted one once the dividend has scale more decimals than the divisor.
	top := max(d.scale, e.scale+scale)
	if b, fits := e.smallAt(top - scale); fits && d.long == "" && top-d.scale <= smallDigits {
		if high, low := bits.Mul64(d.small, powersOfTen[top-d.scale]); high < b/2 || high == 0 {
			quotient, rest := low/b, low%b
			if high != 0 {
				quotient, rest = bits.Div64(high, low, b)
			}
			if rest != 0 && mode.roundsAway(negative, quotient%2 == 1, compareSmall(2*rest, b)) {
				quotient++
			}
			if quotient < smallLimit {
				return fromSmall(quotient, scale, negative)
			}
		}
	}
	b := e.naturalAt(top - scale)
	quotient, rest := d.naturalAt(top).divide(b)
	odd := len(quotient) > 0 && quotient[0]%2 == 1
	if len(rest) > 0 && mode.roundsAway(negative, odd, natural(nil).addMultiple(rest, 2, 0).compare(b)) {
		quotient = quotient.addMultiple(natural{1}, 1, 0)
	}
	return quotient.decimal(scale, negative)
}

// Rem returns what is left of d after taking out e a whole number of times. It has the sign of d.
func (d Decimal) Rem(e Decimal) (Decimal, error) {
	if e.isZero() {
		return Decimal{}, ErrDivideByZero
	}
	scale := max(d.scale, e.scale)
	a, aFits := d.smallAt(scale)
	b, bFits := e.smallAt(scale)
	if aFits && bFits {
		return fromSmall(a%b, scale, d.negative), nil
	}
	_, rest := d.naturalAt(scale).divide(e.naturalAt(scale))
	return rest.decimal(scale, d.negative), nil
}

func compareSmall(a, b uint64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}
