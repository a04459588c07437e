package rules

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A template or an extern, as a value, is an object with a flavor of its own. It holds a number that
// the compiler gave it, and the arguments of each bind() so far. A call of such a value is a choice among
// all that the source ever takes as one, so the analyses see every way that it can go.

var callableShape = value.NewShape([]string{"number", "bound"})

// NewCallable returns the value of the template or the extern with this number.
func NewCallable(number int, bound ...value.Value) value.Value {
	return value.OfRecord(&value.Record{Shape: callableShape, Values: []value.Value{value.OfInt(number), value.OfList(bound)}}).WithFlavor(callable)
}

func bind(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() != callable {
		mismatch("bind() needs a template or an extern", a[0], 0)
	}
	return NewCallable(int(a[0].Values()[0].Num()), append(slices.Clone(a[0].Values()[1].Items()), a[1:]...)...)
}

// NumberOf gives the number of a template or an extern.
var NumberOf = program.Func{Name: "callee", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() != callable {
		mismatch("a call needs a template or an extern", a[0], 0)
	}
	return a[0].Values()[0]
}}

// BoundParams gives the record of all that is bound to a template.
var BoundParams = program.Func{Name: "bind", Reads: program.Outline, Run: func(r program.Runtime, a []value.Value) value.Value {
	records := a[0].Values()[1].Items()
	for _, record := range records {
		if !record.IsPlain(value.Object) {
			mismatch("bind() of a template needs a record", record)
		}
	}
	return augment(r, records)
}}

// BoundArguments takes an extern and the number of arguments that its call leaves out. It gives the list of those.
var BoundArguments = program.Func{Name: "bind", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	bound := a[0].Values()[1]
	if bound.Size() != int(a[1].Num()) {
		fault.Raise(fault.Arguments, "this call needs an extern with "+strconv.Itoa(int(a[1].Num()))+" of its arguments bound, but got one with "+strconv.Itoa(bound.Size()))
	}
	return bound
}}
