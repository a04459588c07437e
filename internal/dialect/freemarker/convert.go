package freemarker

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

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

// subjectNumber takes the subject of a built-in of numbers, and pays for its digits.
func (s *site) subjectNumber(r program.Runtime, v value.Value) float64 {
	_, magnitude := math.Frexp(v.Num()) // a large number is written out in full
	r.Spend(numberCost + 2*jsval.DigitsCost(v) + len(v.Digits()) + max(magnitude, 0)/4)
	return s.number(0, v)
}

func absolute(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.subjectNumber(r, a[0]) < 0 {
		return negated(a[0])
	}
	return a[0]
}

func round(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.subjectNumber(r, a[0]); isWhole(a[0]) {
		return a[0]
	}
	return ofDecimal(toDecimal(a[0]).Round(0, decimal.Mode(s.variant)))
}

func toInteger(s *site, r program.Runtime, a []value.Value) value.Value {
	if v := typed.AsDate(a[0]); s.variant == 64 && v.Kind() == value.Date {
		return value.OfNumber(v.Num())
	}
	s.subjectNumber(r, a[0])
	return wrapped(a[0], s.variant)
}

func toDouble(s *site, r program.Runtime, a []value.Value) value.Value {
	n, v := s.subjectNumber(r, a[0]), value.OfNumber(binaryValue(a[0]))
	if !isWhole(v) || math.Abs(n) > math.MaxInt32 {
		return v.WithFlavor(double)
	}
	return v
}

func toFloat(s *site, r program.Runtime, a []value.Value) value.Value {
	n, _ := strconv.ParseFloat(strconv.FormatFloat(s.subjectNumber(r, a[0]), 'g', -1, 32), 64)
	if float64(float32(n)) != n || math.Abs(n) > math.MaxInt32 {
		return value.OfNumber(n).WithFlavor(single)
	}
	return value.OfNumber(n)
}

func isNaN(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(math.IsNaN(s.number(0, a[0])))
}

func isInfinite(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(!math.IsNaN(s.number(0, a[0])) && !isFinite(a[0]))
}

// inLetters counts a, b, ... z, aa, ab, as a spreadsheet does.
func inLetters(s *site, r program.Runtime, a []value.Value) value.Value {
	v := a[0]
	if s.subjectNumber(r, v) < 1 || !isWhole(v) {
		fault.Raise(fault.BadValue, "only a whole number from 1 can be written in letters, which "+s.named(0)+" is not")
	}
	text := ""
	for n := int64(v.Num()); n > 0; n = (n - 1) / 26 {
		text = string(rune(s.variant+int((n-1)%26))) + text
	}
	return value.OfString(text)
}

func parseNumber(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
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
