package decimal

import "cmp"

const (
	limbDigits = 9
	limbBase   = 1e9
)

// natural is a whole number in base 10⁹, lowest limb first, with no zero at the top.
// It stands in for math/big, which brings fmt and reflect into the wasm.
type natural []int64

// naturalAt returns the coefficient that d has at a scale no lower than its own.
func (d Decimal) naturalAt(scale int32) natural {
	digits := string(appendZeros(d.AppendCoefficient(nil), int(scale-d.scale)))
	n := make(natural, 0, len(digits)/limbDigits+2)
	for end := len(digits); end > 0; end -= limbDigits {
		n = append(n, int64(accumulate(0, digits[max(end-limbDigits, 0):end])))
	}
	return n.trim()
}

func (n natural) decimal(scale int32, negative bool) Decimal {
	digits := make([]byte, len(n)*limbDigits)
	for i, limb := range n {
		for place := range limbDigits {
			digits[len(digits)-1-i*limbDigits-place] = byte('0' + limb%10)
			limb /= 10
		}
	}
	return fromDigits(trimZeros(string(digits)), scale, negative)
}

func fromDigits(digits string, scale int32, negative bool) Decimal {
	if len(digits) <= smallDigits {
		return fromSmall(accumulate(0, digits), scale, negative)
	}
	return Decimal{long: digits, scale: scale, negative: negative}
}

func (n natural) trim() natural {
	for len(n) > 0 && n[len(n)-1] == 0 {
		n = n[:len(n)-1]
	}
	return n
}

func (n natural) compare(m natural) int {
	if len(n) != len(m) {
		return cmp.Compare(len(n), len(m))
	}
	for i := len(n) - 1; i >= 0; i-- {
		if n[i] != m[i] {
			return compareSmall(uint64(n[i]), uint64(m[i]))
		}
	}
	return 0
}

// addMultiple adds m × factor, moved up by shift limbs, to n in place. The sum must not be negative.
func (n natural) addMultiple(m natural, factor int64, shift int) natural {
	carry := int64(0)
	for i := 0; i < len(m) || carry != 0; i++ {
		for len(n) <= i+shift {
			n = append(n, 0)
		}
		sum := n[i+shift] + carry
		if i < len(m) {
			sum += m[i] * factor
		}
		carry, sum = sum/limbBase, sum%limbBase
		if sum < 0 {
			carry, sum = carry-1, sum+limbBase
		}
		n[i+shift] = sum
	}
	return n.trim()
}

// divide is long division, which uses n up. Each limb of the quotient is guessed from below and then raised.
func (n natural) divide(m natural) (quotient, rest natural) {
	quotient = make(natural, max(len(n)-len(m)+1, 0))
	divisor := m.leading(len(m)-1) * (1 + 1e-13)
	for shift := len(quotient) - 1; shift >= 0; shift-- {
		for len(n) > shift && n[shift:].compare(m) >= 0 {
			guess := max(int64(n[shift:].leading(len(m)-1)/divisor), 1)
			n = n.addMultiple(m, -guess, shift)
			quotient[shift] += guess
		}
	}
	return quotient.trim(), n
}

// leading approximates n divided by limbBase to the power of place.
func (n natural) leading(place int) float64 {
	sum := 0.0
	for i := len(n) - 1; i >= place-2; i-- {
		sum *= limbBase
		if i >= 0 {
			sum += float64(n[i])
		}
	}
	return sum / (limbBase * limbBase)
}
