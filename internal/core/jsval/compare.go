package jsval

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Truthy is JavaScript's Boolean(v).
func Truthy(v value.Value) bool {
	switch v.Kind() {
	case value.Absent, value.Null:
		return false
	case value.Bool, value.Number:
		return v.Num() < 0 || v.Num() > 0
	case value.String:
		return v.Str() != ""
	}
	return true
}

// StrictEqual is JavaScript's ===, except that dates are values.
func StrictEqual(a, b value.Value) bool {
	switch {
	case a.Kind() != b.Kind():
		return false
	case a.Kind() == value.String:
		return a.Str() == b.Str()
	case a.Kind() > value.String && a.Kind() != value.Date:
		return value.Same(a, b)
	}
	return a.Num() == b.Num()
}

// LooseEqual is JavaScript's ==.
func LooseEqual(a, b value.Value) bool {
	switch {
	case a.IsNullish() || b.IsNullish():
		return a.IsNullish() && b.IsNullish()
	case a.Kind() > value.String && b.Kind() > value.String:
		return StrictEqual(a, b)
	case a.Kind() >= value.String && b.Kind() >= value.String:
		return Text(a) == Text(b)
	}
	return ToNumber(a) == ToNumber(b)
}

// Ordered is JavaScript's <, <=, > or >=, as relation says.
func Ordered(relation program.Meaning, a, b value.Value) bool {
	if a.Kind() >= value.String && b.Kind() >= value.String && (a.Kind() != value.Date || b.Kind() != value.Date) {
		return relation.Holds(float64(units.Compare(Text(a), Text(b))), 0)
	}
	return relation.Holds(ToNumber(a), ToNumber(b))
}
