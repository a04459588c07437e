package freemarker

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// A number is a float64 that stands for its shortest decimal, or is of flavor
// Exact. Whole numbers are worked on as floats for as long as that is exact.

const (
	largestWhole = 1 << 53
	decimals     = 12 // that a product keeps, and that a quotient has at least
)

func isWhole(v value.Value) bool {
	n := v.Num()
	return v.IsPlain(value.Number) && n == math.Trunc(n) && math.Abs(n) < largestWhole
}

func isFinite(v value.Value) bool { return v.Flavor() == value.Exact || v.Num()-v.Num() == 0 }

func toDecimal(v value.Value) (d decimal.Decimal) {
	var err error
	if v.Flavor() == value.Exact {
		d, err = decimal.Parse(v.Digits())
	} else {
		d, err = decimal.FromFloat(v.Num())
	}
	check(err)
	return d
}

func ofDecimal(d decimal.Decimal) value.Value {
	nearest, exact := d.Float64()
	if exact {
		return value.OfNumber(nearest)
	}
	return value.OfExact(d.String(), nearest)
}

func isBinary(v value.Value) bool { return v.Flavor() == single || v.Flavor() == double }

func binaryValue(v value.Value) float64 {
	if v.Flavor() == single {
		return float64(float32(v.Num()))
	}
	return v.Num()
}

func appendNumber(r program.Runtime, dst []byte, v value.Value, format *numfmt.Pattern) []byte {
	var err error
	start := len(dst)
	if v.Flavor() == value.Exact {
		dst, err = format.Append(dst, toDecimal(v))
	} else if isBinary(v) {
		r.Spend(binaryCost)
		dst, err = format.AppendBinary(dst, binaryValue(v)+0)
	} else {
		dst, err = format.AppendFloat(dst, v.Num()+0) // which makes -0 into 0
	}
	check(err)
	r.Spend(numberCost + jsval.DigitsCost(v) + len(v.Digits()) + len(dst) - start)
	return dst
}

func compareNumbers(r program.Runtime, a, b value.Value) int {
	if a.Num() != b.Num() || !isFinite(a) || !isFinite(b) || a.Flavor() != value.Exact && b.Flavor() != value.Exact {
		return cmp.Compare(a.Num(), b.Num())
	}
	r.Spend(25 + len(a.Digits()) + len(b.Digits()))
	return toDecimal(a).Cmp(toDecimal(b))
}

// calculate does the arithmetic that the site is named for.
func calculate(s *site, r program.Runtime, a []value.Value) value.Value {
	x, y, operator := s.number(0, a[0]), s.number(1, a[1]), s.Name[0]
	if isWhole(a[0]) && isWhole(a[1]) {
		result := math.Inf(1)
		switch {
		case operator == '+':
			result = x + y
		case operator == '-':
			result = x - y
		case operator == '*':
			result = x * y
		case y == 0:
		case operator == '%':
			result = float64(int64(x) % int64(y))
		case int64(x)%int64(y) == 0:
			result = x / y
		}
		if math.Abs(result) < largestWhole {
			return value.OfNumber(result + 0)
		}
	}
	for i, operand := range a {
		if !isFinite(operand) {
			fault.Raise(fault.BadValue, s.named(i)+" is not a finite number")
		}
	}
	left, right := toDecimal(a[0]), toDecimal(a[1])
	if operator == '/' && right.Sign() == 0 || operator == '%' && math.Abs(y) < 1 {
		fault.Raise(fault.BadValue, "division by zero: the divisor is "+s.named(1))
	}
	digits := len(a[0].Digits()) + len(a[1].Digits()) + max(left.Scale(), -left.Scale()) + max(right.Scale(), -right.Scale())
	r.Spend(25 + digits + digits*digits/8)
	var result decimal.Decimal
	var err error
	switch operator {
	case '+':
		result, err = left.Add(right)
	case '-':
		result, err = left.Sub(right)
	case '*':
		result, err = left.Mul(right)
		result = result.Round(decimals, decimal.HalfUp)
	case '/':
		result, err = left.Div(right, max(decimals, left.Scale(), right.Scale()), decimal.HalfUp)
	default:
		result, err = left.Round(0, decimal.Down).Rem(right.Round(0, decimal.Down))
	}
	check(err)
	return ofDecimal(result)
}

func applySign(s *site, r program.Runtime, a []value.Value) value.Value {
	if r != nil { // a constant is worked out with no render
		r.Spend(2 * len(a[0].Digits()))
	}
	if s.number(0, a[0]); s.Name == "-" {
		return negated(a[0])
	}
	return a[0]
}

func negated(v value.Value) value.Value {
	if v.Flavor() == value.Exact {
		return ofDecimal(toDecimal(v).Neg())
	}
	return value.OfNumber(0 - v.Num()).WithFlavor(v.Flavor())
}

func rounded(v value.Value, mode decimal.Mode) value.Value {
	if isWhole(v) {
		return v
	}
	return ofDecimal(toDecimal(v).Round(0, mode))
}

// wrapped cuts a number to one of Java's integers. A decimal keeps its low bits, and
// a binary number first stops at the ends of an int or a long.
func wrapped(v value.Value, bits int) value.Value {
	var whole int64
	n, largest := binaryValue(v), int64(1)<<(max(bits, 32)-1)-1
	switch {
	case n != n:
	case isWhole(v):
		whole = int64(n)
	case isFinite(v) && !isBinary(v):
		digits, negative := strings.CutPrefix(toDecimal(v).Round(0, decimal.Down).String(), "-")
		for i := range len(digits) {
			whole = whole*10 + int64(digits[i]-'0')
		}
		if negative {
			whole = -whole
		}
	case n >= float64(largest):
		whole = largest
	default:
		whole = int64(max(n, -float64(largest)-1))
	}
	return ofDecimal(decimal.FromInt(whole << (64 - bits) >> (64 - bits)))
}

func onNumber(s *site, r program.Runtime, a []value.Value) value.Value {
	v := a[0]
	_, magnitude := math.Frexp(v.Num()) // a large number is written out in full
	r.Spend(numberCost + 2*jsval.DigitsCost(v) + len(v.Digits()) + max(magnitude, 0)/4)
	if s.Name == "long" && v.Kind() == value.Date {
		return value.OfNumber(v.Num())
	}
	n := s.number(0, v)
	switch s.Name {
	case "abs":
		if n < 0 {
			return negated(v)
		}
	case "round":
		return rounded(v, decimal.HalfCeiling)
	case "floor":
		return rounded(v, decimal.Floor)
	case "ceiling":
		return rounded(v, decimal.Ceiling)
	case "long":
		return wrapped(v, 64)
	case "int":
		return wrapped(v, 32)
	case "short":
		return wrapped(v, 16)
	case "byte":
		return wrapped(v, 8)
	case "double":
		if v = value.OfNumber(binaryValue(v)); !isWhole(v) || math.Abs(n) > math.MaxInt32 {
			return v.WithFlavor(double)
		}
	case "float":
		r.Spend(3 * numberCost)
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', -1, 32), 64)
		if v = value.OfNumber(n); float64(float32(n)) != n || math.Abs(n) > math.MaxInt32 {
			return v.WithFlavor(single)
		}
	case "is_nan":
		return value.OfBool(n != n)
	case "is_infinite":
		return value.OfBool(n == n && !isFinite(v))
	case "lower_abc":
		return s.inLetters(v, 'a')
	case "upper_abc":
		return s.inLetters(v, 'A')
	default:
		instant, ok := datetime.FromFloat(n)
		if !ok {
			fault.Raise(fault.BadValue, s.named(0)+" is too large a number of milliseconds for a date")
		}
		return ofDate(instant, kindNamed(s.Name[len("number_to_"):]))
	}
	return v
}

// inLetters counts a, b, ... z, aa, ab, as a spreadsheet does.
func (s *site) inLetters(v value.Value, first byte) value.Value {
	if !isWhole(v) || v.Num() < 1 {
		fault.Raise(fault.BadValue, "only a whole number from 1 can be written in letters, which "+s.named(0)+" is not")
	}
	text := ""
	for n := int64(v.Num()); n > 0; n = (n - 1) / 26 {
		text = string(rune(first+byte((n-1)%26))) + text
	}
	return value.OfString(text)
}

func (s *site) parseNumber(r program.Runtime, text string) value.Value {
	switch text {
	case "NaN":
		return value.OfNumber(math.NaN())
	case "INF", "Infinity":
		return value.OfNumber(math.Inf(1))
	case "-INF", "-Infinity":
		return value.OfNumber(math.Inf(-1))
	}
	d, err := decimal.Parse(text)
	if err != nil {
		fault.Raise(fault.BadValue, "?number cannot read "+s.withValue(0, text)+": "+err.Error())
	}
	v := ofDecimal(d)
	r.Spend(numberCost + 2*len(v.Digits()) + jsval.NumberCost(text))
	return v
}
