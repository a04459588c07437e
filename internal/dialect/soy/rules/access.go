package rules

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// What a Field gives for a value that is no record.
var (
	// Length is for ".length".
	Length = program.Func{Name: "length", Meaning: program.Length, Reads: program.Outline, Cost: program.Cost{Byte: perByte}, Run: func(_ program.Runtime, a []value.Value) value.Value {
		switch a[0].Kind() {
		case value.List:
			return value.OfInt(len(a[0].Items()))
		case value.String:
			return value.OfInt(units.Len(a[0].Str()))
		}
		return value.Value{}
	}}
	// NullSafe is for "?.", which passes over null and nothing else.
	NullSafe = program.Func{Name: "?.", Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		if a[0].IsNullish() {
			return value.Value{}
		}
		return mismatch(`"?.`+a[1].Str()+`" needs a record or null`, a[0], 0)
	}}
)

// Index is for brackets.
var Index = program.Func{Name: "[]", Reads: program.Outline, Gives: program.ItemOfFirst, Run: index, Cost: program.Cost{Call: 8, Byte: perByte}}

// These guard an object that is about to be read with an int, as only a map may be.
// Where there are no maps, that is a mere check.
var (
	IntKeyed    = program.Func{Name: "[]", Reads: program.Outline, Run: intKeyed}
	NotIntKeyed = program.Func{Name: "[]", Meaning: program.Check, Reads: program.Outline, Run: intKeyed}
)

func intKeyed(_ program.Runtime, a []value.Value) value.Value {
	switch a[0].Flavor() {
	case value.Plain:
		mismatch("an int as a key needs a list or a map", a[0], 0)
	case stringMap:
		return value.EmptyObject()
	}
	return a[0]
}

func index(_ program.Runtime, args []value.Value) value.Value {
	of, key := args[0], args[1]
	if at, isDigits := jsval.ArrayIndex(key.Str()); isDigits && of.Kind() == value.List {
		key = value.OfInt(at)
	}
	switch {
	case of.Kind() == value.Object:
		if stored, possible := storedKey(of.Flavor(), key, 1); possible {
			return of.Get(stored)
		}
	case of.Kind() != value.List:
	case !isInt(key):
		mismatch("a list's index must be an int", key, 1)
	case key.Num() >= 0 && key.Num() < float64(len(of.Items())):
		return of.Items()[int(key.Num())]
	}
	return value.Value{}
}

// The literals. Those of a record and a map take keys and values in turn.
var (
	NewList = program.Func{Name: "list", Run: func(_ program.Runtime, a []value.Value) value.Value {
		return value.OfList(append([]value.Value(nil), a...))
	}}
	NewRecord = program.Func{Name: "record", Run: func(r program.Runtime, a []value.Value) value.Value { return newObject(r, a, value.Plain) }}
	NewMap    = program.Func{Name: "map", Run: func(r program.Runtime, a []value.Value) value.Value { return newObject(r, a, flavorForKeys(a)) }}
)

func newObject(r program.Runtime, entries []value.Value, flavor value.Flavor) value.Value {
	var b value.ObjectBuilder
	for i := 0; i < len(entries); i += 2 {
		r.Spend(program.KeyCost(entries[i].Str()))
		key, _ := storedKey(flavor, entries[i], i)
		b.Set(key, entries[i+1])
	}
	return b.Value().WithFlavor(flavor)
}

// The literals with a spread in them. Each argument is a spread, or a literal of what stands between two.
var (
	JoinLists   = program.Func{Name: "...", Run: concat}
	JoinRecords = program.Func{Name: "...", Run: augment}
)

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
//
//go:noinline
func Refuse(need string) *program.Func {
	return &program.Func{Name: need, Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		return mismatch(need, a[0], 0)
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
		case "list", "set", "iterable":
			accept |= 1 << value.List
		case "map", "record", "template", "function":
			accept |= 1 << value.Object
		case "legacy_object_map":
			accept |= 1<<value.Object | 1<<value.List
		}
	}
	return program.NewGuard(v, accept, &program.Func{Name: need, Meaning: program.Check, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		for _, name := range types {
			if name == "int" && isInt(a[0]) || isOfKind(a[0], name) {
				return a[0]
			}
		}
		return mismatch(need, a[0])
	}})
}

//go:noinline
func isOfKind(v value.Value, kind string) bool {
	return v.Flavor() != value.Plain && v.Flavor() == FlavorOf(kind)
}

// InstanceTypes lists what may follow instanceof, besides the kinds.
const InstanceTypes = "string number bool list set iterable map"

// InstanceOf takes a value and the name of a type.
var InstanceOf = program.Func{Name: "instanceof", Phrase: "is of type", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	v, name := a[0], a[1].Str()
	switch v.Kind() {
	case value.String:
		return value.OfBool(isOfKind(v, name) || name == "string" && !v.IsTrusted())
	case value.List:
		return value.OfBool(name == "iterable" || name == "set" && v.Flavor() == set || name == "list" && v.Flavor() != set)
	}
	return value.OfBool(name == "map" && isMap(v) || name == "number" && v.Kind() == value.Number || name == "bool" && v.Kind() == value.Bool)
}}
