package carbone

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
)

// changeNumber applies a change to a value that is read as JavaScript's Math reads it, and lets null and missing through.
//
//go:noinline
func changeNumber(v value.Value, change func(float64) float64) value.Value {
	if v.IsNullish() {
		return v
	}
	return value.OfNumber(change(jsval.ToNumber(v)))
}

func absolute(_ program.Runtime, args []value.Value) value.Value {
	return changeNumber(args[0], math.Abs)
}
func ceiling(_ program.Runtime, args []value.Value) value.Value {
	return changeNumber(args[0], math.Ceil)
}
func floor(_ program.Runtime, args []value.Value) value.Value {
	return changeNumber(args[0], math.Floor)
}

func remainder(r program.Runtime, args []value.Value) value.Value {
	return changeNumber(args[0], func(n float64) float64 {
		divisor := jsval.ToNumber(args[1])
		_, high := math.Frexp(n)
		_, low := math.Frexp(divisor)
		r.Spend(max(high-low, 0)) // it takes a bit at a time
		return math.Mod(n, divisor)
	})
}

// parseInt is JavaScript's, in base ten.
func parseInt(_ program.Runtime, args []value.Value) value.Value {
	text := jsval.Trim(jsval.Text(args[0]))
	signs := len(text) - len(strings.TrimLeft(text, "+-"))
	return value.OfNumber(jsval.ParseFloat(text[:len(text)-len(strings.TrimLeft(text[signs:], "0123456789"))]))
}

// toFixed is JavaScript's, which rounds a number's exact value, and a half away from 0.
func toFixed(r program.Runtime, args []value.Value) value.Value {
	n, decimals := parseFloat(args[0]), integer(args[1])
	if decimals < 0 || decimals > 100 {
		fault.Raise(fault.BadValue, "toFixed takes 0 to 100 decimals, not "+jsval.Text(args[1]))
	}
	size := math.Abs(n)
	if !(size < 1e21) {
		return value.OfString(jsval.Text(value.OfNumber(n)))
	}
	_, exponent := math.Frexp(size)
	r.Spend(4 * (decimals + max(-exponent, 0)))
	isHalf := math.Mod(math.Ldexp(size, decimals+1), 2) == 1
	if isHalf && decimals == 0 {
		size = math.Ceil(size)
	}
	text := strconv.AppendFloat(nil, math.Copysign(size, n+0), 'f', decimals, 64)
	if isHalf && decimals > 0 && text[len(text)-1] == '2' { // a half ends in 25 or 75, and Go rounds to even
		text[len(text)-1] = '3'
	}
	return value.OfString(units.View(text))
}

// precisely returns an operation that works on decimals, as they are written, wherever it can.
//
//go:noinline
func precisely(operation *program.Func, operator byte) *program.Func {
	fn := *operation
	fn.Run = func(r program.Runtime, args []value.Value) value.Value {
		a, errA := decimalOf(args[0])
		b, errB := decimalOf(args[1])
		if errA != nil || errB != nil || b.Sign() == 0 {
			return operation.Run(r, args)
		}
		digits := a.Precision() + b.Precision() + max(a.Scale(), -a.Scale()) + max(b.Scale(), -b.Scale())
		r.Spend(2*formatCost + 2*digits + digits*digits/64)
		var err error
		switch operator {
		case '+':
			a, err = a.Add(b)
		case '-':
			a, err = a.Sub(b)
		case '*':
			a, err = a.Mul(b)
		default:
			const spareDigits = 20
			a, err = a.Div(b, digits+spareDigits, decimal.HalfCeiling)
		}
		if err != nil {
			return operation.Run(r, args)
		}
		n, _ := a.Float64()
		return value.OfNumber(n)
	}
	return &fn
}

func decimalOf(v value.Value) (decimal.Decimal, error) {
	if digits := v.Digits(); digits != "" {
		return decimal.Parse(digits)
	}
	return decimal.FromFloat(parseFloat(v))
}
