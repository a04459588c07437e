package rules

import (
	"strconv"

	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/jsval"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/units"
	"github.com/proviso-engine/proviso/internal/value"
)

// What a Field gives for a value that is no record.
var (
	// Length is for ".length".
	Length = program.Func{Name: "length", Meaning: program.Length, Reads: program.Outline, Run: func(r program.Runtime, a []value.Value) value.Value {
		switch a[0].Kind() {
		case value.List:
			return value.OfInt(len(a[0].Items()))
		case value.String:
			r.Spend(len(a[0].Str()) / bytesPerStep)
			return value.OfInt(units.Len(a[0].Str()))
		}
		return value.Value{}
	}}
	// NullSafe is for "?.", which passes over null and nothing else.
	NullSafe = program.Func{Name: "?.", Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		if a[0].IsNullish() {
			return value.Value{}
		}
		return mismatch(`"?.`+a[1].Str()+`" needs a record or null`, a[0])
	}}
)

// Index is for brackets.
var Index = program.Func{Name: "[]", Reads: program.Outline, Gives: program.ItemOfFirst, Run: index}

// IntKeyed guards a record that is about to be read with an int, as only a map may be.
var IntKeyed = program.Func{Name: "[]", Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == value.Plain {
		fault.Raise(fault.Type, "a record's key must be a string, not an int")
	}
	return a[0]
}}

func index(r program.Runtime, args []value.Value) value.Value {
	of, key := args[0], args[1]
	if at, isDigits := jsval.ArrayIndex(key.Str()); isDigits && of.Kind() == value.List {
		key = value.OfInt(at)
	}
	switch {
	case of.Kind() == value.Object:
		r.Spend(program.KeyCost(key.Str()))
		return of.Get(keyText(key, of.Flavor() != value.Plain))
	case of.Kind() != value.List:
	case !isInt(key):
		mismatch("a list's index must be an int", key)
	case key.Num() >= 0 && key.Num() < float64(len(of.Items())):
		return of.Items()[int(key.Num())]
	}
	return value.Value{}
}

func keyText(key value.Value, ofMap bool) string {
	if ofMap && isInt(key) {
		return strconv.FormatInt(long(key), 10)
	}
	if key.Kind() != value.String {
		mismatch("a record's key must be a string", key)
	}
	return key.Str()
}

// The literals. Those of a record and a map take keys and values in turn.
var (
	NewList = program.Func{Name: "list", Run: func(_ program.Runtime, a []value.Value) value.Value {
		return value.OfList(append([]value.Value(nil), a...))
	}}
	NewRecord = program.Func{Name: "record", Run: func(r program.Runtime, a []value.Value) value.Value { return newObject(r, a, value.Plain) }}
	NewMap    = program.Func{Name: "map", Run: func(r program.Runtime, a []value.Value) value.Value { return newObject(r, a, intMap) }}
)

func newObject(r program.Runtime, entries []value.Value, flavor value.Flavor) value.Value {
	var b value.ObjectBuilder
	for ; len(entries) > 0; entries = entries[2:] {
		if flavor == intMap && !isInt(entries[0]) {
			flavor = anyMap
		}
		if r != nil { // a constant is worked out with no render
			r.Spend(program.KeyCost(entries[0].Str()))
		}
		b.Set(keyText(entries[0], flavor != value.Plain), entries[1])
	}
	return b.Value().WithFlavor(flavor)
}

// Size is ".size" of a map.
var Size = program.Func{Name: "size", Reads: program.Surface, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() != value.Object {
		return value.Value{}
	}
	return value.OfInt(len(a[0].Keys()))
}}

// Collect builds the list of a comprehension: with no arguments it starts one,
// with two it adds an item, and with one it gives the list.
var Collect = program.Func{Name: "collect", Impure: true, Run: func(r program.Runtime, a []value.Value) value.Value {
	if len(a) == 0 {
		return value.OfOpaque(new([]value.Value))
	}
	items, _ := a[0].Opaque().(*[]value.Value)
	if len(a) == 1 {
		return value.OfList(*items)
	}
	r.Reserve(len(*items) * program.ItemSize)
	*items = append(*items, a[1])
	return value.Value{}
}}

// IsLast takes a loop's index and its count.
var IsLast = program.Func{Name: "isLast", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(a[0].Num()+1 == a[1].Num())
}}

// Rethrow guards a lazy variable, which holds an error if working out its value failed.
var Rethrow = program.Func{Name: "lazy", Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	panic(a[0].Opaque())
}}

// Refuse returns a guard that fails with a need such as "{for} needs a list".
func Refuse(need string) *program.Func {
	return &program.Func{Name: need, Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		return mismatch(need, a[0])
	}}
}

// TypeGuard returns v, checked against the outer types of a param. The need names the param.
func TypeGuard(v *program.Node, types []string, optional bool, need string) *program.Node {
	var accept value.Kinds
	if optional {
		accept = ^value.Present
	}
	for _, name := range types {
		switch name {
		case "any":
			return v
		case "string":
			accept |= 1 << value.String
		case "number", "float":
			accept |= 1 << value.Number
		case "bool":
			accept |= 1 << value.Bool
		case "list":
			accept |= 1 << value.List
		case "map", "record":
			accept |= 1 << value.Object
		case "legacy_object_map":
			accept |= 1<<value.Object | 1<<value.List
		}
	}
	return program.NewGuard(v, accept, &program.Func{Name: need, Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		for _, name := range types {
			if name == "int" && isInt(a[0]) || a[0].Flavor() != value.Plain && a[0].Flavor() == FlavorOf(name) {
				return a[0]
			}
		}
		return mismatch(need, a[0])
	}})
}
