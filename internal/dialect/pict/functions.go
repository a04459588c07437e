package pict

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// functions are those of the solver. A sum may write their names in any case.
var functions = builtin.Table[struct{}]{
	{Name: "SUM", Takes: "list", Help: builtin.Help("the total of the items that are numbers"),
		Cost: program.Cost{Call: decimalCost, Item: decimalCost}, Run: total},
	{Name: "AVG", Aliases: "MEAN", Takes: "list", Help: builtin.Help("the total, divided by the number of items"),
		Cost: program.Cost{Call: decimalCost, Item: decimalCost}, Run: mean},
	{Name: "MIN", Takes: "list", Help: builtin.Help("the least number"),
		Cost: program.Cost{Call: decimalCost, Item: decimalCost},
		Run:  func(r program.Runtime, args []value.Value) value.Value { return extreme(r, args[0], -1) }},
	{Name: "MAX", Takes: "list", Help: builtin.Help("the greatest number"),
		Cost: program.Cost{Call: decimalCost, Item: decimalCost},
		Run:  func(r program.Runtime, args []value.Value) value.Value { return extreme(r, args[0], 1) }},
	{Name: "COUNT", Takes: "list", Help: builtin.Help("the number of items"), Reads: program.Surface,
		Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfInt(countOf(args[0])) }},
	{Name: "ROUND", Takes: "x, decimals?, method?", Help: builtin.Help("x rounded, with a half going away from zero"),
		Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline, Run: round},
	{Name: "TOFIXED", Takes: "x, decimals?", Help: builtin.Help("x rounded, as text with exactly so many decimals"),
		Cost: program.Cost{Call: decimalCost, Byte: 2, ByteMade: 1}, Reads: program.Outline, Run: toFixed},
	{Name: "FLOOR", Takes: "x", Help: builtin.Help("x rounded down"), Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			x, ok := operandOf(args[0])
			return resultIf(ok, x.Round(0, decimal.Floor))
		}},
	{Name: "CEIL", Takes: "x", Help: builtin.Help("x rounded up"), Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			x, ok := operandOf(args[0])
			return resultIf(ok, x.Round(0, decimal.Ceiling))
		}},
	{Name: "ABS", Takes: "x", Help: builtin.Help("x without its sign"), Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			x, ok := operandOf(args[0])
			return resultIf(ok, x.Abs())
		}},
	{Name: "SQRT", Takes: "x", Help: builtin.Help("the square root of x"), Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			x, ok := operandOf(args[0])
			return resultIf(ok && x.Sign() >= 0, squareRoot(r, x.Abs()))
		}},
	{Name: "PERCENT", Takes: "part, whole", Help: builtin.Help("part as a percentage of whole, or 0 if that is 0"),
		Cost: program.Cost{Call: decimalCost, Byte: 2}, Reads: program.Outline, Run: percent},
	{Name: "CONCAT", Takes: "values...", Help: builtin.Help("the texts and numbers, and those in lists, joined"),
		Cost: program.Cost{Item: 4}, Run: concat},
	{Name: "IF", Takes: "a, operator, b, then, else?", Help: builtin.Help(`one of two values, by "<", "<=", ">", ">=" or "=="`)},
}

func resultIf(ok bool, d decimal.Decimal) value.Value {
	if !ok {
		return value.OfBool(false)
	}
	return ofDecimal(d)
}

// membersOf gives an array's items, or an object's values, which is what List[].Key makes.
func membersOf(v value.Value) []value.Value {
	if v.Kind() == value.Object {
		return v.Values()
	}
	return v.Items()
}

func countOf(v value.Value) int {
	if v.Kind() == value.Number || v.Kind() == value.String {
		return 1
	}
	return len(membersOf(v))
}

// numbersIn gives the members that are numbers, and pays for reading the others.
func numbersIn(r program.Runtime, list value.Value) (numbers []decimal.Decimal) {
	for _, member := range membersOf(list) {
		if member.Kind() == value.String {
			allowText(r, member)
		}
		if d, ok := decimalOf(member); ok {
			numbers = append(numbers, d)
		}
	}
	return numbers
}

// emptyTotal is how Pict prints the total of no numbers.
const emptyTotal = "0.0"

func total(r program.Runtime, args []value.Value) value.Value {
	numbers := numbersIn(r, args[0])
	if len(numbers) == 0 {
		return value.OfString(emptyTotal)
	}
	var sum decimal.Decimal
	for _, d := range numbers {
		sum = calculate(r, sum, '+', d)
	}
	return ofDecimal(sum)
}

func mean(r program.Runtime, args []value.Value) value.Value {
	count := countOf(args[0])
	if count == 0 {
		return value.OfString(emptyTotal)
	}
	sum, _ := decimalOf(total(r, args))
	return ofDecimal(calculate(r, sum, '/', decimal.FromInt(int64(count))))
}

func extreme(r program.Runtime, list value.Value, side int) value.Value {
	numbers := numbersIn(r, list)
	if len(numbers) == 0 {
		return value.OfNumber(math.NaN())
	}
	best := numbers[0]
	for _, d := range numbers[1:] {
		if calculate(r, d, '-', best).Sign() == side {
			best = d
		}
	}
	return ofDecimal(best)
}

// countAt reads an argument that is a whole number, and may be left out.
func countAt(args []value.Value, i, otherwise int) int {
	if i >= len(args) || !isNumeric(args[i]) {
		return otherwise
	}
	d, _ := decimalOf(args[i])
	n, fits := d.Int64()
	if !fits || max(n, -n) > productDecimals {
		fault.Raise(fault.BadValue, "a sum keeps at most 1,000 decimals, but got "+fault.Quote(jsval.Text(args[i])))
	}
	return int(n)
}

// roundable reads what is to be rounded. Pict takes a failure for zero here, but not null or empty text.
func roundable(v value.Value) (decimal.Decimal, bool) {
	x, ok := operandOf(v)
	return x, ok || v.Kind() == value.Bool
}

// roundingMethods go by their numbers in Pict.
var roundingMethods = [...]decimal.Mode{decimal.Down, decimal.HalfUp, decimal.HalfEven, decimal.Up}

func round(_ program.Runtime, args []value.Value) value.Value {
	x, ok := roundable(args[0])
	method := countAt(args, 2, 1)
	if !ok || method < 0 || method >= len(roundingMethods) {
		return value.OfNumber(math.NaN())
	}
	return ofDecimal(x.Round(countAt(args, 1, 0), roundingMethods[method]))
}

func toFixed(_ program.Runtime, args []value.Value) value.Value {
	x, ok := roundable(args[0])
	decimals := countAt(args, 1, 0)
	if !ok || decimals < 0 {
		return value.OfNumber(math.NaN())
	}
	return value.OfString(string(numfmt.Fixed{Separators: locale.Separators{Decimal: "."}, Decimals: decimals, SignedZero: true}.Append(nil, x)))
}

func percent(r program.Runtime, args []value.Value) value.Value {
	part, hasPart := operandOf(args[0])
	whole, hasWhole := operandOf(args[1])
	if whole.Sign() != 0 {
		whole = calculate(r, calculate(r, part, '/', whole), '*', decimal.FromInt(100))
	}
	return resultIf(hasPart && hasWhole, whole)
}

func concat(r program.Runtime, args []value.Value) value.Value {
	var text []byte
	for i, arg := range args {
		members := args[i : i+1]
		if arg.Kind() == value.List || arg.Kind() == value.Object {
			members = membersOf(arg)
		}
		for _, v := range members {
			if v.Kind() == value.String || v.Kind() == value.Number || v.Kind() == value.Date {
				r.Reserve(len(text) + len(v.Str()))
				text = append(text, textOf(r, v)...)
			}
		}
	}
	return value.OfString(string(text))
}
