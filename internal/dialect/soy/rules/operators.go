package rules

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Operator returns the rule of a comparison or of arithmetic on two operands.
//
//go:noinline
func Operator(symbol string) *program.Func {
	for i := range operators {
		if operators[i].Name == symbol {
			return &operators[i]
		}
	}
	return nil
}

var operators = [...]program.Func{
	{Name: "==", Meaning: program.Equal, Reads: program.Outline, AsNumber: comparedNumber,
		Run: func(r program.Runtime, a []value.Value) value.Value { return value.OfBool(equal(r, a[0], a[1])) }},
	{Name: "!=", Meaning: program.NotEqual, Reads: program.Outline, AsNumber: comparedNumber,
		Run: func(r program.Runtime, a []value.Value) value.Value { return value.OfBool(!equal(r, a[0], a[1])) }},
	{Name: "===", Meaning: program.Equal, Reads: program.Outline, AsNumber: ownNumber,
		Run: func(r program.Runtime, a []value.Value) value.Value { return value.OfBool(identical(r, a[0], a[1])) }},
	{Name: "!==", Meaning: program.NotEqual, Reads: program.Outline, AsNumber: ownNumber,
		Run: func(r program.Runtime, a []value.Value) value.Value { return value.OfBool(!identical(r, a[0], a[1])) }},
	{Name: "<", Meaning: program.Less, Reads: program.Outline, AsNumber: ownNumber, Cost: program.Cost{Call: 4, Byte: perByte / 2},
		Run: func(_ program.Runtime, a []value.Value) value.Value { return ordered(program.Less, a) }},
	{Name: "<=", Meaning: program.LessOrEqual, Reads: program.Outline, AsNumber: ownNumber, Cost: program.Cost{Call: 4, Byte: perByte / 2},
		Run: func(_ program.Runtime, a []value.Value) value.Value { return ordered(program.LessOrEqual, a) }},
	{Name: ">", Meaning: program.Greater, Reads: program.Outline, AsNumber: ownNumber, Cost: program.Cost{Call: 4, Byte: perByte / 2},
		Run: func(_ program.Runtime, a []value.Value) value.Value { return ordered(program.Greater, a) }},
	{Name: ">=", Meaning: program.GreaterOrEqual, Reads: program.Outline, AsNumber: ownNumber, Cost: program.Cost{Call: 4, Byte: perByte / 2},
		Run: func(_ program.Runtime, a []value.Value) value.Value { return ordered(program.GreaterOrEqual, a) }},
	{Name: "+", Meaning: program.Plus, Run: add},
	{Name: "-", Meaning: program.Minus, Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return calculate('-', a[0], a[1]) }},
	{Name: "*", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return calculate('*', a[0], a[1]) }},
	{Name: "/", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return calculate('/', a[0], a[1]) }},
	{Name: "%", Reads: program.Outline, Run: remainder},
	{Name: "&", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return bitwise("&", a) }},
	{Name: "|", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return bitwise("|", a) }},
	{Name: "^", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return bitwise("^", a) }},
	{Name: "<<", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return bitwise("<<", a) }},
	{Name: ">>", Reads: program.Outline,
		Run: func(_ program.Runtime, a []value.Value) value.Value { return bitwise(">>", a) }},
}

// Sum is "+" on more than two operands.
var Sum = program.Func{Name: "+", Run: add}

// Negate is the unary "-".
var Negate = program.Func{Name: "-", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return Negative(a[0])
}}

// Negative returns the negative of a number.
func Negative(v value.Value) value.Value {
	switch {
	case isInt(v):
		return ofLong(-long(v))
	case v.Kind() == value.Number:
		return ofFloat(-v.Num())
	}
	return mismatch(`"-" needs a number`, v, 0)
}

func equal(r program.Runtime, a, b value.Value) bool {
	if a.IsNullish() || b.IsNullish() {
		return a.IsNullish() && b.IsNullish()
	}
	if a.Kind() == value.String && b.Kind() == value.Number {
		a, b = b, a
	}
	if a.Kind() == value.Number && b.Kind() == value.String {
		digits := strings.TrimFunc(b.Str(), isJavaSpace)
		r.Spend(10 + len(b.Str()) - len(digits) + len(digits)/4 + jsval.NumberCost(digits))
		n, ok := parseDouble(digits)
		return ok && n == a.Num()
	}
	return identical(r, a, b)
}

func identical(r program.Runtime, a, b value.Value) bool {
	switch {
	case a.Kind() != b.Kind():
		return false
	case a.Kind() == value.String:
		r.Spend(len(a.Str()) / bytesPerStep)
		return a.Str() == b.Str() && (a.Flavor() == b.Flavor() || a.Flavor() == value.Plain || b.Flavor() == value.Plain)
	case isInt(a) && isInt(b):
		return long(a) == long(b)
	case a.Kind() <= value.Number:
		return a.Num() == b.Num()
	}
	return value.Same(a, b)
}

func ownNumber(v value.Value) (float64, bool) { return v.Num(), v.Kind() == value.Number }

func isJavaSpace(c rune) bool { return c <= ' ' }

func comparedNumber(v value.Value) (float64, bool) {
	if v.Kind() == value.String {
		return parseDouble(strings.TrimFunc(v.Str(), isJavaSpace))
	}
	return ownNumber(v)
}

// parseDouble reads a whole string as Java reads a double, with its optional "f" or "d" at the end.
func parseDouble(text string) (float64, bool) {
	digits := strings.TrimLeft(text, "+-")
	if digits != "Infinity" {
		if digits == "" || digits[0] > '9' || strings.Contains(digits, "_") {
			return 0, false
		}
		if last := text[len(text)-1] | 0x20; last == 'f' || last == 'd' {
			text = text[:len(text)-1]
		}
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil || math.IsInf(n, 0)
}

func ordered(relation program.Meaning, args []value.Value) value.Value {
	a, b := args[0], args[1]
	switch {
	case a.Kind() == value.Number && b.Kind() == value.Number:
		return value.OfBool(relation.Holds(a.Num(), b.Num()))
	case a.Kind() == value.String && b.Kind() == value.String:
		return value.OfBool(relation.Holds(float64(units.Compare(a.Str(), b.Str())), 0))
	}
	code := fault.Type
	if a.IsNullish() || b.IsNullish() {
		code = fault.Missing
	}
	panic(&fault.Error{Code: code, Message: "only two numbers or two strings have an order, but got " + Describe(a) + " and " + Describe(b), Operands: []int{0, 1}})
}

// add sums from the left while both sides are numbers, and then joins text.
func add(r program.Runtime, args []value.Value) value.Value {
	sum, rest := args[0], args[1:]
	for ; len(rest) > 0 && sum.Kind() == value.Number && rest[0].Kind() == value.Number; rest = rest[1:] {
		sum = calculate('+', sum, rest[0])
	}
	if len(rest) == 0 {
		return sum
	}
	const usualSize = 32
	joined := AppendText(r, make([]byte, 0, usualSize), sum)
	for i := len(args) - len(rest); i < len(args); i++ {
		joined = appendArgument(r, joined, args, i)
	}
	return value.OfString(units.View(joined))
}

func calculate(operator byte, a, b value.Value) value.Value {
	if a.Kind() != value.Number || b.Kind() != value.Number {
		need := fault.Quote(string(operator)) + " needs two numbers"
		if a.Kind() == value.Number {
			mismatch(need, b, 1)
		}
		mismatch(need, a, 0)
	}
	x, y := a.Num(), b.Num()
	switch ints := isInt(a) && isInt(b); {
	case operator == '/':
		return ofFloat(x / y)
	case ints && operator == '+':
		return ofLong(long(a) + long(b))
	case ints && operator == '-':
		return ofLong(long(a) - long(b))
	case ints:
		return ofLong(long(a) * long(b))
	case operator == '+':
		return ofFloat(x + y)
	case operator == '-':
		return ofFloat(x - y)
	}
	return ofFloat(x * y)
}

func remainder(_ program.Runtime, args []value.Value) value.Value {
	for i, v := range args {
		if !isInt(v) {
			mismatch(`"%" needs two ints`, v, i)
		}
	}
	if args[1].Num() == 0 {
		outOfRange(`"%" cannot divide by zero`, args, 1)
	}
	return ofLong(long(args[0]) % long(args[1]))
}

func bitwise(operator string, args []value.Value) value.Value {
	for i, v := range args {
		if !isInt(v) {
			mismatch(fault.Quote(operator)+" needs two ints", v, i)
		}
	}
	switch x, y := long(args[0]), long(args[1]); operator[0] {
	case '&':
		return ofLong(x & y)
	case '|':
		return ofLong(x | y)
	case '^':
		return ofLong(x ^ y)
	case '<':
		return ofLong(x << (y & 63))
	default:
		return ofLong(x >> (y & 63))
	}
}
