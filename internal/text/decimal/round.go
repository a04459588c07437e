package decimal

// Mode says which neighbour a number is rounded to.
type Mode uint8

// The rounding modes. Those named Half take the nearest neighbour, and differ only on a tie.
const (
	HalfUp      Mode = iota // a tie goes away from zero
	HalfEven                // a tie goes to the even digit
	HalfCeiling             // a tie goes towards +∞
	HalfDown                // a tie goes towards zero
	Up                      // away from zero
	Down                    // towards zero
	Floor                   // towards -∞
	Ceiling                 // towards +∞
)

// roundsAway decides for an inexact result. Half compares the dropped part with one half.
func (m Mode) roundsAway(negative, odd bool, half int) bool {
	if m <= HalfDown && half != 0 {
		return half > 0
	}
	switch m {
	case HalfUp, Up:
		return true
	case HalfEven:
		return odd
	case HalfCeiling, Ceiling:
		return !negative
	case Floor:
		return negative
	}
	return false
}

// Round returns d with at most scale decimals; it adds no zeros. A negative scale rounds to tens, hundreds and so on.
func (d Decimal) Round(scale int, mode Mode) Decimal {
	if scale >= d.Scale() {
		return d
	}
	scale = max(scale, -2*MaxDigits)
	if d.Scale() > scale+d.Precision() && !d.isZero() { // whatever is under a tenth of the last place rounds alike
		d = Decimal{small: 1, scale: int32(scale + 2), negative: d.negative}
	}
	return d.divide(Decimal{small: 1}, int32(scale), mode)
}
