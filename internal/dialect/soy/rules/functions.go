package rules

import (
	"math"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Functions lists the functions. Those with no Run depend on the command around them.
var Functions = []Builtin{
	{Func: program.Func{Name: "isFirst"}, Takes: "?", Detail: "whether a loop is on its first item"},
	{Func: program.Func{Name: "isLast"}, Takes: "?", Detail: "whether a loop is on its last item"},
	{Func: program.Func{Name: "index"}, Takes: "?", Detail: "a loop's position, from 0"},
	{Func: program.Func{Name: "remainder"}, Takes: "?", Detail: "a plural's number, less its offset"},
	{Func: program.Func{Name: "range", Run: numbers}, Takes: "iii", Optional: 2, Detail: "a list of ints: [from,] to [, step]"},
	{Func: program.Func{Name: "round", Run: round}, Takes: "ni", Optional: 1, Detail: "the nearest int, or so many decimals"},
	{Func: program.Func{Name: "floor", Run: floor}, Takes: "n", Detail: "rounds down"},
	{Func: program.Func{Name: "ceiling", Run: ceiling}, Takes: "n", Detail: "rounds up"},
	{Func: program.Func{Name: "min", Run: smaller}, Takes: "nn", Detail: "the smaller of two numbers"},
	{Func: program.Func{Name: "max", Run: larger}, Takes: "nn", Detail: "the larger of two numbers"},
	{Func: program.Func{Name: "abs", Run: abs}, Takes: "n", Detail: "a number without its sign"},
	{Func: program.Func{Name: "length", Run: count, Meaning: program.Length, Reads: program.Outline}, Takes: "l", Detail: "the number of items in a list"},
	{Func: program.Func{Name: "keys", Run: keys, Reads: program.Surface}, Takes: "c", Detail: "the keys of a record"},
	{Func: program.Func{Name: "mapKeys", Run: keys, Reads: program.Surface}, Takes: "o", Detail: "the keys of a map"},
	{Func: program.Func{Name: "augmentMap", Run: augment}, Takes: "oo", Detail: "two records in one; the second wins"},
	{Func: program.Func{Name: "isNonnull", Run: isNonnull, Meaning: program.KindTest, Reads: program.Outline, Phrase: "is not null"}, Takes: "?", Detail: "whether a value is there"},
	{Func: program.Func{Name: "isNull", Run: isNull, Meaning: program.KindTest, Reads: program.Outline, Phrase: "is null"}, Takes: "?", Detail: "whether a value is null or undefined"},
	{Func: program.Func{Name: "checkNotNull"}, Takes: "?", Detail: "the value, or an error if it is null"},
	{Func: program.Func{Name: "Boolean"}, Takes: "?", Detail: "the truth of a value"},
	{Func: program.Func{Name: "strContains", Run: includes, Meaning: program.Contains, Phrase: "contains"}, Takes: "s?", Detail: "whether a string holds another"},
	{Func: program.Func{Name: "strLen", Run: count, Meaning: program.Length}, Takes: "s", Detail: "the length of a string"},
	{Func: program.Func{Name: "strSub", Run: strSub}, Takes: "sii", Optional: 1, Detail: "part of a string: from [, to]"},
	{Func: program.Func{Name: "strIndexOf", Run: indexOf}, Takes: "ss", Detail: "where a string holds another, or -1"},
	{Func: program.Func{Name: "parseInt", Run: parseInt}, Takes: "s", Detail: "a string as an int, or null"},
	{Func: program.Func{Name: "parseFloat", Run: parseFloat}, Takes: "s", Detail: "a string as a float, or null"},
	{Func: program.Func{Name: "quoteKeysIfJs", Run: same}, Takes: "o", Detail: "the same record"},
	{Func: program.Func{Name: "legacyObjectMapToMap", Run: toMap}, Takes: "o", Detail: "a record as a map"},
	{Func: program.Func{Name: "mapToLegacyObjectMap", Run: augment}, Takes: "o", Detail: "a map as a record"},
}

// RangeSize takes the arguments of range(), and gives the number of ints in it.
var RangeSize = Builtin{Takes: "iii", Func: program.Func{Name: "range", Run: func(_ program.Runtime, args []value.Value) value.Value {
	_, size, _ := bounds(args)
	return value.OfNumber(size)
}}}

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
func count(r program.Runtime, a []value.Value) value.Value {
	r.Spend(len(a[0].Str()) / bytesPerStep)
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

func parseInt(r program.Runtime, a []value.Value) value.Value {
	r.Spend(8 + len(a[0].Str())/4) // a failure copies the text
	if n, err := strconv.ParseInt(a[0].Str(), 10, 64); err == nil {
		return ofLong(n)
	}
	return value.NullValue()
}

func parseFloat(r program.Runtime, a []value.Value) value.Value {
	r.Spend(8 + len(a[0].Str())/4)
	if n, ok := parseDouble(a[0].Str()); ok {
		return ofFloat(n)
	}
	return value.NullValue()
}
