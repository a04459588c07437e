package rules

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/random"
)

func round(_ program.Runtime, args []value.Value) value.Value {
	x, digits := args[0].Num(), position(args, 1, 0)
	switch scale := math.Pow10(max(digits, -digits)); {
	case digits > 0:
		return ofFloat(float64(nearest(x*scale)) / scale)
	case digits < 0:
		return ofLong(saturate(float64(nearest(x/scale)) * scale))
	}
	return whole(args[0], float64(nearest(x)))
}

// nearest rounds halves up.
func nearest(x float64) int64 {
	below := math.Floor(x)
	if x-below >= 0.5 {
		below++
	}
	return saturate(below)
}

// whole returns v if it is an int already, and otherwise the int that it rounded to.
func whole(v value.Value, rounded float64) value.Value {
	if isInt(v) {
		return v
	}
	return ofLong(saturate(rounded))
}

func floor(_ program.Runtime, a []value.Value) value.Value {
	return whole(a[0], math.Floor(a[0].Num()))
}

func ceiling(_ program.Runtime, a []value.Value) value.Value {
	return whole(a[0], math.Ceil(a[0].Num()))
}

func smaller(_ program.Runtime, a []value.Value) value.Value {
	if isInt(a[0]) && isInt(a[1]) {
		return ofLong(min(long(a[0]), long(a[1])))
	}
	return ofFloat(min(a[0].Num(), a[1].Num()))
}

func larger(_ program.Runtime, a []value.Value) value.Value {
	if isInt(a[0]) && isInt(a[1]) {
		return ofLong(max(long(a[0]), long(a[1])))
	}
	return ofFloat(max(a[0].Num(), a[1].Num()))
}

func abs(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Num() < 0 {
		return Negative(a[0])
	}
	return a[0]
}

func parseInt(_ program.Runtime, a []value.Value) value.Value {
	if base := position(a, 1, 10); base >= 2 {
		if n, err := strconv.ParseInt(a[0].Str(), base, 64); err == nil {
			return ofLong(n)
		}
	}
	return value.NullValue()
}

func parseFloat(_ program.Runtime, a []value.Value) value.Value {
	if n, ok := parseDouble(a[0].Str()); ok {
		return ofFloat(n)
	}
	return value.NullValue()
}

// leadingInt is JavaScript's parseInt.
func leadingInt(_ program.Runtime, a []value.Value) value.Value {
	digits, negative := strings.CutPrefix(jsval.Trim(a[0].Str()), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	base := position(a, 1, 0)
	if (base == 0 || base == 16) && hasPrefixFold(digits, "0x") {
		digits, base = digits[2:], 16
	}
	base = cmp.Or(base, 10)
	n, size := 0.0, 0
	for ; size < len(digits) && 2 <= base && base <= 36; size++ {
		digit := int(digits[size] - '0')
		if isLetter(digits[size]) {
			digit = int(digits[size]|0x20-'a') + 10
		} else if digit > 9 {
			break
		}
		if digit >= base {
			break
		}
		n = n*float64(base) + float64(digit)
	}
	if size == 0 {
		n = math.NaN()
	} else if negative {
		n = -n
	}
	return value.OfNumber(n)
}

func leadingFloat(_ program.Runtime, a []value.Value) value.Value {
	return ofFloat(jsval.ParseFloat(a[0].Str()))
}

func sign(_ program.Runtime, a []value.Value) value.Value {
	if math.IsNaN(a[0].Num()) {
		return a[0]
	}
	return value.OfInt(cmp.Compare(a[0].Num(), 0))
}

func squareRoot(_ program.Runtime, a []value.Value) value.Value {
	return ofFloat(math.Sqrt(a[0].Num()))
}
func sine(_ program.Runtime, a []value.Value) value.Value      { return ofFloat(math.Sin(a[0].Num())) }
func cosine(_ program.Runtime, a []value.Value) value.Value    { return ofFloat(math.Cos(a[0].Num())) }
func tangent(_ program.Runtime, a []value.Value) value.Value   { return ofFloat(math.Tan(a[0].Num())) }
func logarithm(_ program.Runtime, a []value.Value) value.Value { return ofFloat(math.Log(a[0].Num())) }

func power(_ program.Runtime, a []value.Value) value.Value {
	return ofFloat(math.Pow(a[0].Num(), a[1].Num()))
}

func isFinite(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(math.Abs(a[0].Num()) <= math.MaxFloat64)
}

func isNaN(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(math.IsNaN(a[0].Num()))
}

func isWhole(r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(a[0].Kind() == value.Number && isFinite(r, a).Bool() && a[0].Num() == math.Trunc(a[0].Num()))
}

func toFixed(_ program.Runtime, a []value.Value) value.Value {
	n, decimals := a[0].Num(), position(a, 1, 0)
	if decimals < 0 || decimals > 100 {
		outOfRange("toFixed() needs 0 to 100 decimals", a, 1)
	}
	if !(math.Abs(n) < 1e21) {
		return value.OfString(string(jsval.AppendNumber(nil, n)))
	}
	// An exact half goes away from zero, where strconv would take the even digit.
	if halves := math.Ldexp(n, decimals+1); fitsInt(halves) && saturate(halves)&1 == 1 {
		n = math.Nextafter(n, 2*n)
	} else if n == 0 {
		n = 0 // with no sign
	}
	return value.OfString(strconv.FormatFloat(n, 'f', decimals, 64))
}

// Constants names the numbers that Constant gives.
var Constants = [...]string{"Math_PI", "Math_E", "Number_NaN", "Number_POSITIVE_INFINITY", "Number_NEGATIVE_INFINITY"}

// Constant returns one of those numbers, or else undefined.
func Constant(name string) value.Value {
	if i := slices.Index(Constants[:], name); i >= 0 {
		return value.OfNumber([...]float64{math.Pi, math.E, math.NaN(), math.Inf(1), math.Inf(-1)}[i])
	}
	return value.Value{}
}

// RandomInt returns the Func of randomInt(). Each render draws the same numbers in turn.
func RandomInt(seed random.Source) *program.Func {
	return &program.Func{Name: "randomInt", Impure: true, Run: func(r program.Runtime, a []value.Value) value.Value {
		if !isInt(a[0]) || a[0].Num() < 1 {
			mismatch("randomInt() needs an int of 1 or more", a[0], 0)
		}
		if *r.State() == nil {
			own := seed
			*r.State() = &own
		}
		return value.OfNumber(math.Floor((*r.State()).(*random.Source).Fraction() * a[0].Num()))
	}}
}
