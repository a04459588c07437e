package rules

import (
	"math"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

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

func hasContent(_ program.Runtime, a []value.Value) value.Value {
	if !a[0].IsNullish() && a[0].Kind() != value.String {
		mismatch("hasContent() needs text of some kind, or null", a[0], 0)
	}
	return value.OfBool(a[0].Str() != "")
}

func isTruthy(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(jsval.Truthy(a[0]))
}

// Thrown is the code of the error that throw() raises.
const Thrown = "thrown"

func throw(r program.Runtime, a []value.Value) value.Value {
	panic(&fault.Error{Code: Thrown, Message: "the template threw " + fault.Quote(text(r, a, 0))})
}

// Fail returns a Func that raises an error.
//
//go:noinline
func Fail(code, message string) *program.Func {
	return &program.Func{Name: code, Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value {
		panic(&fault.Error{Code: code, Message: message})
	}}
}

// Null guards a value that must be null in place of undefined.
var Null = program.Func{Name: "null", Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value { return value.NullValue() }}

// Variant guards what chooses a delegate, and is no string.
var Variant = program.Func{Name: "variant", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if !isInt(a[0]) {
		mismatch("a variant must be a string or an int", a[0], 0)
	}
	return value.OfString(string(appendNumber(nil, a[0])))
}}

// OrNull gives null for text that is empty.
var OrNull = program.Func{Name: "or null", Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Str() == "" {
		return value.NullValue()
	}
	return a[0]
}}
