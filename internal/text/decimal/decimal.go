// Package decimal does exact decimal arithmetic.
//
// A Decimal is an integer times a power of ten. Like Java's BigDecimal it keeps
// its scale, so 1.50 has two decimals, though it compares equal to 1.5. Numbers
// of up to 18 digits never allocate; longer ones are held as text and worked on
// by the schoolbook methods in long.go.
package decimal

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// MaxDigits bounds the digits on either side of the point, so that no operation can run for long.
const MaxDigits = 2000

// The errors of parsing and arithmetic.
var (
	ErrSyntax       = errors.New("not a decimal number")
	ErrRange        = errors.New("number has more than 2,000 digits before or after the point")
	ErrDivideByZero = errors.New("division by zero")
)

const smallDigits = 18

var powersOfTen = [smallDigits + 1]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// smallLimit is the first coefficient that is held as text.
const smallLimit = 1e18

// Decimal is an immutable number. The zero Decimal is 0.
type Decimal struct {
	small    uint64 // the coefficient, when long is empty
	long     string // the coefficient's digits, when there are more than smallDigits
	scale    int32  // the number is the coefficient times 10^-scale
	negative bool   // never set on zero
}

// FromInt returns n.
func FromInt(n int64) Decimal {
	size := uint64(n)
	if n < 0 {
		size = -size
	}
	return fromSmall(size, 0, n < 0)
}

func fromSmall(coefficient uint64, scale int32, negative bool) Decimal {
	if coefficient >= smallLimit {
		return Decimal{long: strconv.FormatUint(coefficient, 10), scale: scale, negative: negative}
	}
	return Decimal{small: coefficient, scale: scale, negative: negative && coefficient != 0}
}

// FromFloat returns the shortest decimal that reads back as f. NaN and the infinities are ErrSyntax.
func FromFloat(f float64) (Decimal, error) {
	size := math.Abs(f)
	if size < 1e11 {
		// Up to 15 digits always survive a float64, so a match here is the shortest form.
		for scale, power := int32(0), 1.0; scale <= 4; scale, power = scale+1, power*10 {
			if whole := math.Floor(float64(size*power) + 0.5); whole/power == size {
				return fromSmall(uint64(whole), scale, f < 0), nil
			}
		}
	} else if !(size <= math.MaxFloat64) {
		return Decimal{}, ErrSyntax
	}
	var buf [32]byte
	return Parse(string(strconv.AppendFloat(buf[:0], f, 'e', -1, 64)))
}

// Parse reads an optional sign, digits with an optional point, and an optional exponent.
func Parse(s string) (Decimal, error) {
	s, negative := cutSign(s)
	whole, s := cutDigits(s)
	var fraction string
	if s != "" && s[0] == '.' {
		fraction, s = cutDigits(s[1:])
	}
	if whole == "" && fraction == "" {
		return Decimal{}, ErrSyntax
	}
	scale := len(fraction)
	if s != "" {
		exponent, ok := parseExponent(s)
		if !ok {
			return Decimal{}, ErrSyntax
		}
		scale -= exponent
	}
	if whole = trimZeros(whole); whole == "" {
		fraction = trimZeros(fraction)
	}
	count := len(whole) + len(fraction)
	if scale > MaxDigits || count-scale > MaxDigits {
		return Decimal{}, ErrRange
	}
	if count <= smallDigits {
		return fromSmall(accumulate(accumulate(0, whole), fraction), int32(scale), negative), nil
	}
	// Copying keeps s from escaping, and from pinning a buffer that the host lent.
	long := append(append(make([]byte, 0, count), whole...), fraction...)
	return Decimal{long: string(long), scale: int32(scale), negative: negative}, nil
}

func parseExponent(s string) (exponent int, ok bool) {
	if s[0] != 'e' && s[0] != 'E' {
		return 0, false
	}
	s, negative := cutSign(s[1:])
	digits, rest := cutDigits(s)
	for i := range len(digits) {
		exponent = min(exponent*10+int(digits[i]-'0'), 1e8)
	}
	if negative {
		exponent = -exponent
	}
	return exponent, digits != "" && rest == ""
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && s[i]-'0' <= 9 {
		i++
	}
	return s[:i], s[i:]
}

func trimZeros(digits string) string { return strings.TrimLeft(digits, "0") }

func accumulate(n uint64, digits string) uint64 {
	for i := range len(digits) {
		n = n*10 + uint64(digits[i]-'0')
	}
	return n
}

// Sign returns -1, 0 or 1.
func (d Decimal) Sign() int {
	switch {
	case d.negative:
		return -1
	case d.isZero():
		return 0
	}
	return 1
}

func (d Decimal) isZero() bool { return d.small == 0 && d.long == "" }

// Scale returns the number of decimals, trailing zeros included. It is negative for a number such as 1e3.
func (d Decimal) Scale() int { return int(d.scale) }

// Precision returns the number of digits in the coefficient, which is none for zero.
func (d Decimal) Precision() int {
	if d.long != "" {
		return len(d.long)
	}
	n := 0
	for d.small >= powersOfTen[n] {
		n++
	}
	return n
}

// Neg returns -d.
func (d Decimal) Neg() Decimal {
	d.negative = !d.negative && !d.isZero()
	return d
}

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal {
	d.negative = false
	return d
}

// Int64 returns d without its decimals, and whether that fits.
func (d Decimal) Int64() (int64, bool) {
	d = d.Round(0, Down)
	if size, ok := d.smallAt(0); ok {
		return int64(size) * int64(d.Sign()), true
	}
	n, err := strconv.ParseInt(d.String(), 10, 64)
	return n, err == nil
}

// Float64 returns the nearest float64, and whether FromFloat would give the same number back.
func (d Decimal) Float64() (f float64, exact bool) {
	if d.long == "" && d.small < 1e15 && 0 <= d.scale && d.scale <= smallDigits {
		f = float64(d.small) / float64(powersOfTen[d.scale])
		if d.negative {
			f = -f
		}
		return f, true
	}
	var buf [32]byte
	text := append(d.AppendCoefficient(append(buf[:0], '0')), 'e')
	// Out of range gives an infinity, which is as near as a float64 gets.
	f, _ = strconv.ParseFloat(string(strconv.AppendInt(text, int64(-d.scale), 10)), 64)
	if d.negative {
		f = -f
	}
	back, err := FromFloat(f)
	return f, err == nil && back.Cmp(d) == 0
}

// AppendCoefficient appends the digits of d with no sign, point or leading zero. Zero has none.
func (d Decimal) AppendCoefficient(dst []byte) []byte {
	if d.small == 0 {
		return append(dst, d.long...)
	}
	return strconv.AppendUint(dst, d.small, 10)
}

// Append appends d in plain notation, with all its decimals.
func (d Decimal) Append(dst []byte) []byte {
	if d.negative {
		dst = append(dst, '-')
	}
	if d.isZero() {
		d.scale = max(d.scale, 0)
	}
	dst = appendZeros(dst, d.Scale()+1-d.Precision())
	dst = d.AppendCoefficient(dst)
	if d.scale <= 0 {
		return appendZeros(dst, -d.Scale())
	}
	point := len(dst) - d.Scale()
	dst = append(dst, 0)
	copy(dst[point+1:], dst[point:])
	dst[point] = '.'
	return dst
}

// String returns what Append appends.
func (d Decimal) String() string {
	var buf [32]byte
	return string(d.Append(buf[:0]))
}

func appendZeros(dst []byte, count int) []byte {
	for range count {
		dst = append(dst, '0')
	}
	return dst
}
