package rules

import (
	"math"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Functions lists the functions that need nothing but their arguments.
var Functions = Table{
	{Name: "range", Takes: "from: int, to?: int, step?: int", Run: numbers, Code: Code{Size: &rangeSize},
		Help: builtin.Help("a list of ints up to a bound; with one argument, from 0")},
	{Name: "round", Takes: "x: number, decimals?: int", Run: round,
		Help: builtin.Help("the nearest int, or so many decimals")},
	{Name: "floor", Takes: "x: number", Run: floor,
		Help: builtin.Help("rounds down")},
	{Name: "ceiling", Takes: "x: number", Run: ceiling,
		Help: builtin.Help("rounds up")},
	{Name: "min", Takes: "a: number, b: number", Run: smaller,
		Help: builtin.Help("the smaller of two numbers")},
	{Name: "max", Takes: "a: number, b: number", Run: larger,
		Help: builtin.Help("the larger of two numbers")},
	{Name: "abs", Takes: "x: number", Run: abs,
		Help: builtin.Help("a number without its sign")},
	{Name: "length", Takes: "items: list", Run: count, Meaning: program.Length, Reads: program.Outline,
		Help: builtin.Help("the number of items in a list")},
	{Name: "keys", Takes: "record: record|list", Run: keys, Reads: program.Surface,
		Help: builtin.Help("the keys of a record")},
	{Name: "mapKeys", Takes: "map: record", Run: keys, Reads: program.Surface,
		Help: builtin.Help("the keys of a map")},
	{Name: "augmentMap", Takes: "base: record, extra: record", Run: augment,
		Help: builtin.Help("two records in one; the second wins")},
	{Name: "isNonnull", Takes: "value", Run: isNonnull, Meaning: program.KindTest, Reads: program.Outline, Phrase: "is not null", Code: Code{Safe: true},
		Help: builtin.Help("whether a value is there")},
	{Name: "isNull", Takes: "value", Run: isNull, Meaning: program.KindTest, Reads: program.Outline, Phrase: "is null", Code: Code{Safe: true},
		Help: builtin.Help("whether a value is null or undefined")},
	{Name: "strContains", Takes: "whole: string, part: text", Run: includes, Meaning: program.Contains, Phrase: "contains",
		Help: builtin.Help("whether a string holds another")},
	{Name: "strLen", Takes: "text: string", Run: count, Meaning: program.Length, Cost: program.Cost{Byte: perByte},
		Help: builtin.Help("the length of a string")},
	{Name: "strSub", Takes: "text: string, from: int, to?: int", Run: strSub, Cost: program.Cost{Byte: perByte},
		Help: builtin.Help("part of a string")},
	{Name: "strIndexOf", Takes: "whole: string, part: string", Run: indexOf, Cost: program.Cost{Byte: perByte},
		Help: builtin.Help("where a string holds another, or -1")},
	{Name: "parseInt", Takes: "text: string", Run: parseInt, Cost: program.Cost{Call: 8, Byte: 0.25},
		Help: builtin.Help("a string as an int, or null")},
	{Name: "parseFloat", Takes: "text: string", Run: parseFloat, Cost: program.Cost{Call: 8, Byte: 0.25},
		Help: builtin.Help("a string as a float, or null")},
	{Name: "quoteKeysIfJs", Takes: "record: record", Run: same,
		Help: builtin.Help("the same record")},
	{Name: "legacyObjectMapToMap", Takes: "record: record", Run: toMap,
		Help: builtin.Help("a record as a map")},
	{Name: "mapToLegacyObjectMap", Takes: "map: record", Run: augment,
		Help: builtin.Help("a map as a record")},

	{Name: "formatNum", Takes: "x: number, " + numberStyle, Cost: formatCost, Code: Code{InLocale: formatNumber},
		Help: builtin.Help("a number as the locale writes it")},
	{Name: "bidiTextDir", Takes: bidiText, Run: textDirection, Cost: bidiCost,
		Help: builtin.Help("a text's direction: 1, -1 from the right, or 0")},
	{Name: "bidiGlobalDir", Code: Code{InLocale: globalDirection, Safe: true},
		Help: builtin.Help("the page's direction: 1, or -1 from the right")},
	{Name: "bidiStartEdge", Code: Code{InLocale: startEdge, Safe: true},
		Help: builtin.Help("left, or right on a page that runs from there")},
	{Name: "bidiEndEdge", Code: Code{InLocale: endEdge, Safe: true},
		Help: builtin.Help("right, or left on a page that runs from the right")},
	{Name: "bidiMark", Code: Code{InLocale: pageMark, Safe: true},
		Help: builtin.Help("the invisible mark of the page's direction")},
	{Name: "bidiDirAttr", Takes: bidiText, Cost: bidiCost, Code: Code{InLocale: directionAttribute},
		Help: builtin.Help("the attribute dir, if a text runs against the page")},
	{Name: "bidiMarkAfter", Takes: bidiText, Cost: bidiCost, Code: Code{InLocale: markAfter},
		Help: builtin.Help("the page's mark, if a text runs or ends against the page")},
}

var rangeSize = Builtin{Name: "range", Takes: "bounds...: int", Run: func(_ program.Runtime, args []value.Value) value.Value {
	_, size, _ := bounds(args)
	return value.OfNumber(size)
}}

func bounds(args []value.Value) (from, size, step float64) {
	to, step := args[0].Num(), 1.0
	if len(args) > 1 {
		from, to = to, args[1].Num()
	}
	if len(args) > 2 {
		step = args[2].Num()
	}
	if step == 0 {
		outOfRange("the step of range() cannot be 0", args, 2)
	}
	return from, max(0, math.Ceil((to-from)/step)), step
}

func numbers(r program.Runtime, args []value.Value) value.Value {
	from, size, step := bounds(args)
	r.Reserve(int(min(size*program.ItemSize, math.MaxInt32)))
	items := make([]value.Value, int(size))
	for i := range items {
		items[i] = value.OfNumber(from + float64(i)*step)
	}
	return value.OfList(items)
}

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

// count is the length of a list or a string.
func count(_ program.Runtime, a []value.Value) value.Value {
	return value.OfInt(len(a[0].Items()) + units.Len(a[0].Str()))
}

func keys(r program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.List {
		return numbers(r, []value.Value{count(r, a)})
	}
	items := make([]value.Value, len(a[0].Keys()))
	for i, key := range a[0].Keys() {
		items[i] = keyAsValue(r, a[0], key)
	}
	return value.OfList(items)
}

func augment(r program.Runtime, args []value.Value) value.Value {
	var b value.ObjectBuilder
	for _, record := range args {
		for i, key := range record.Keys() {
			r.Spend(program.KeyCost(key))
			b.Set(keyAsText(record, key), record.Values()[i])
		}
	}
	return b.Value()
}

func isNonnull(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(!a[0].IsNullish())
}

func isNull(_ program.Runtime, a []value.Value) value.Value { return value.OfBool(a[0].IsNullish()) }

func same(_ program.Runtime, a []value.Value) value.Value { return a[0] }

func strSub(r program.Runtime, args []value.Value) value.Value {
	size := int(count(r, args).Num())
	if from, to := position(args, 1, 0), position(args, 2, size); from < 0 || from > to || to > size {
		outOfRange("strSub() needs a string that has the positions "+strconv.Itoa(from)+" to "+strconv.Itoa(to), args, 0)
	}
	return substring(r, args)
}

func parseInt(_ program.Runtime, a []value.Value) value.Value {
	if n, err := strconv.ParseInt(a[0].Str(), 10, 64); err == nil {
		return ofLong(n)
	}
	return value.NullValue()
}

func parseFloat(_ program.Runtime, a []value.Value) value.Value {
	if n, ok := parseDouble(a[0].Str()); ok {
		return ofFloat(n)
	}
	return value.NullValue()
}
