package pict

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
)

// The solver's numbers are exact decimals. One is held as a Number while a float keeps all its digits, and
// as text beyond that. As in Pict, what cannot be worked out is false, and so is any arithmetic on that.

const (
	quotientDecimals = 20
	// A product keeps no more, so that a high power of a quotient stays within decimal.MaxDigits.
	productDecimals = decimal.MaxDigits / 2
	digitsInFloat   = 15
)

// decimalOf reads a number, or text that is one.
func decimalOf(v value.Value) (d decimal.Decimal, ok bool) {
	err := decimal.ErrSyntax
	if v.IsPlain(value.Number) {
		d, err = decimal.FromFloat(v.Num())
	} else if v.Kind() == value.Number || v.Kind() == value.String && !strings.HasPrefix(v.Str(), "+") {
		d, err = decimal.Parse(jsval.Text(v))
	}
	return d, err == nil
}

func isNumeric(v value.Value) bool {
	_, ok := decimalOf(v)
	return ok
}

// operandOf reads what arithmetic takes. Whatever is missing or is other text counts as zero.
func operandOf(v value.Value) (decimal.Decimal, bool) {
	d, _ := decimalOf(v)
	return d, v.Kind() != value.Null && v.Kind() != value.Bool && (v.Kind() != value.String || v.Str() != "")
}

// ofDecimal gives a value that prints as JavaScript's numbers do, with all its digits.
func ofDecimal(d decimal.Decimal) value.Value {
	all := string(d.AppendCoefficient(nil))
	significant, exponent := strings.TrimRight(all, "0"), len(all)-d.Scale()-1
	if significant == "" || len(significant) <= digitsInFloat && exponent > -300 && exponent < 300 {
		f, _ := d.Float64()
		return value.OfNumber(f)
	}
	if exponent > -7 && exponent < 21 {
		return value.OfString(d.Round(max(len(significant)-1-exponent, 0), decimal.Down).String())
	}
	text := strings.TrimSuffix(significant[:1]+"."+significant[1:], ".") + "e"
	if exponent > 0 {
		text += "+"
	}
	if d.Sign() < 0 {
		text = "-" + text
	}
	return value.OfString(text + strconv.Itoa(exponent))
}

// asNumeric gives text that is a number as that number, and anything else as it is.
func asNumeric(v value.Value) value.Value {
	if d, ok := decimalOf(v); ok {
		return ofDecimal(d)
	}
	return v
}

// decimalCost is the steps that reading an operand and writing the result take.
const decimalCost = 40

var (
	toNumeric = program.Func{Name: "number", Reads: program.Outline, Cost: program.Cost{Call: decimalCost, Byte: 1},
		Run: func(_ program.Runtime, args []value.Value) value.Value { return asNumeric(args[0]) }}
	toZero = program.Func{Name: "number", Reads: program.Outline,
		Run: func(program.Runtime, []value.Value) value.Value { return value.OfInt(0) }}
)

func operationOf(sign byte) *program.Func {
	name := string(rune(sign))
	f := &program.Func{Name: name, Rule: name, Reads: program.Outline, Cost: program.Cost{Call: decimalCost, Byte: 1, ByteMade: 1}}
	if sign == '+' {
		f.Meaning = program.Plus
	} else if sign == '-' {
		f.Meaning = program.Minus
	}
	f.Run = func(r program.Runtime, args []value.Value) value.Value {
		a, hasLeft := operandOf(args[0])
		b, hasRight := operandOf(args[1])
		switch {
		case !hasLeft || !hasRight, b.Sign() == 0 && (sign == '/' || sign == '%'), sign == '^' && a.Sign() == 0 && b.Sign() < 0:
			return value.OfBool(false)
		case sign == '^':
			return power(r, a, b)
		}
		return ofDecimal(calculate(r, a, sign, b))
	}
	return f
}

// floorQuotient is the sign of a division that is cut off one place past a quotient's last.
const floorQuotient = '\\'

// calculate does one operation. A divisor must not be zero.
func calculate(r program.Runtime, a decimal.Decimal, sign byte, b decimal.Decimal) (result decimal.Decimal) {
	const leastCost, digitProductsPerStep = 20, 200
	size := a.Precision() + b.Precision() + max(a.Scale(), -a.Scale()) + max(b.Scale(), -b.Scale())
	r.Spend(leastCost + size + size*size/digitProductsPerStep)
	var err error
	switch sign {
	case '+':
		result, err = a.Add(b)
	case '-':
		result, err = a.Sub(b)
	case '*':
		result, err = a.Round(productDecimals, decimal.HalfUp).Mul(b.Round(productDecimals, decimal.HalfUp))
		result = result.Round(productDecimals, decimal.HalfUp)
	case '/':
		result, err = a.Div(b, quotientDecimals, decimal.HalfUp)
	case floorQuotient:
		result, err = a.Div(b, quotientDecimals+1, decimal.Down)
	default:
		result, err = a.Rem(b)
	}
	if err != nil {
		fault.Raise(fault.BadValue, "the sum cannot be worked out: a "+err.Error())
	}
	return result
}

// power is exact for a whole exponent, and otherwise a float's.
func power(r program.Runtime, base, exponent decimal.Decimal) value.Value {
	one := decimal.FromInt(1)
	count, fits := exponent.Abs().Int64()
	if !fits || calculate(r, exponent, '%', one).Sign() != 0 {
		return value.OfNumber(math.Pow(floatOf(r, base), floatOf(r, exponent)))
	}
	result := one
	for ; count > 0; count /= 2 {
		if count%2 == 1 {
			result = calculate(r, result, '*', base)
		}
		if count > 1 {
			base = calculate(r, base, '*', base)
		}
	}
	if exponent.Sign() < 0 {
		result = calculate(r, one, '/', result)
	}
	return ofDecimal(result)
}

// floatOf goes through text, which is how it pays for a number that is slow to convert.
func floatOf(r program.Runtime, d decimal.Decimal) float64 {
	text := value.OfString(string(d.AppendCoefficient(nil)) + "e" + strconv.Itoa(-d.Scale()))
	allowText(r, text)
	return float64(d.Sign()) * jsval.ToNumber(text)
}

// squareRoot comes down on the root by Newton's method, to one decimal more than it keeps.
func squareRoot(r program.Runtime, d decimal.Decimal) decimal.Decimal {
	root, _ := decimal.Parse("1e" + strconv.Itoa(max(d.Precision()-d.Scale()+1, 0)/2))
	for root.Sign() > 0 {
		next := calculate(r, calculate(r, root, '+', calculate(r, d, floorQuotient, root)), floorQuotient, decimal.FromInt(2))
		if next.Cmp(root) >= 0 {
			break
		}
		root = next
	}
	return root.Round(quotientDecimals, decimal.HalfUp)
}

// comparison is an operator of TIf as IF has it: numbers compare exactly, even as text, and empty text is not zero.
func comparison(operator *program.Func) *program.Func {
	f := *operator
	f.Rule, f.AsNumber, f.Cost = "IF "+f.Name, nil, program.Cost{Call: decimalCost, Byte: 1}
	f.Run = func(r program.Runtime, args []value.Value) value.Value {
		a, hasLeft := decimalOf(args[0])
		b, hasRight := decimalOf(args[1])
		switch {
		case hasLeft && hasRight:
			return value.OfBool(f.Meaning.Holds(float64(calculate(r, a, '-', b).Sign()), 0))
		case f.Meaning == program.Equal && (hasLeft && args[1].Kind() == value.String || hasRight && args[0].Kind() == value.String):
			return value.OfBool(false)
		}
		return operator.Run(r, args)
	}
	return &f
}
