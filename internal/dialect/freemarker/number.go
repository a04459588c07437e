package freemarker

import (
	"cmp"
	"math"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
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
	r.Spend(2 * len(a[0].Digits()))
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
