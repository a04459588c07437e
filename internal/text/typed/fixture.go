package typed

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Fixture turns the markers in an author's sample into typed values, or raises an error. docs/api.md lists them.
// It must never be given data from outside.
func Fixture(v value.Value) value.Value {
	marker := markerOf(v)
	given := v.Get(marker)
	switch marker {
	case "":
		return WithMembers(v, Fixture)
	case "$calls", "$else":
		return method(v)
	}
	need(given.Kind() == value.String, marker, "takes a string")
	if marker == "$text" {
		var fields value.ObjectBuilder
		for i, key := range v.Keys() {
			if key != marker {
				need(!isMarker(key), marker, "cannot stand beside "+key)
				fields.Set(key, Fixture(v.Values()[i]))
			}
		}
		return value.OfFielded(given.Str(), fields.Value())
	}
	needOnly(v, marker, marker, marker)
	if marker == "$date" {
		return Date(given.Str(), "")
	}
	return given.WithFlavor(Trust(marker[1:]))
}

func isMarker(key string) bool {
	name, isMarked := strings.CutPrefix(key, "$")
	return isMarked && (name == "date" || name == "text" || name == "calls" || name == "else" || Trust(name) != value.Plain)
}

// IsMarked reports whether an object of a fixture stands for a typed value.
func IsMarked(v value.Value) bool { return markerOf(v) != "" }

func markerOf(v value.Value) string {
	if i := slices.IndexFunc(v.Keys(), isMarker); i >= 0 {
		return v.Keys()[i]
	}
	return ""
}

//go:noinline
func need(holds bool, marker, rule string) {
	if !holds {
		fault.Raise(fault.BadData, "in a fixture, "+marker+" "+rule)
	}
}

func needOnly(object value.Value, marker, one, other string) {
	for _, key := range object.Keys() {
		need(key == one || key == other, marker, "cannot have the key "+fault.Quote(key))
	}
}

func method(marked value.Value) value.Value {
	const form = `takes a list of rows, such as [{"with": ["email"], "gives": true}]`
	need(marked.Get("$calls").Kind() != value.Absent, "$else", "belongs beside $calls")
	needOnly(marked, "$calls", "$calls", "$else")
	rows, otherwise := Fixture(marked.Get("$calls")), Fixture(marked.Get("$else"))
	need(rows.Kind() == value.List, "$calls", form)
	for _, row := range rows.Items() {
		need(row.Get("with").Kind() == value.List, "$calls", form)
		needOnly(row, "a row of $calls", "with", "gives")
	}
	return value.OfCallable(&value.Callable{Source: marked, Method: func(args []value.Value) (value.Value, error) {
		for _, row := range rows.Items() {
			if slices.EqualFunc(row.Get("with").Items(), args, equal) {
				return row.Get("gives"), nil
			}
		}
		return otherwise, nil
	}})
}

// equal compares an argument in a row with one that was passed.
func equal(written, passed value.Value) bool {
	if written.Kind() == value.Date {
		passed = AsDate(passed)
	}
	if written.IsNullish() || written.Kind() != passed.Kind() {
		return written.IsNullish() && passed.IsNullish()
	}
	for i, key := range written.Keys() {
		if !equal(written.Values()[i], passed.Get(key)) {
			return false
		}
	}
	return written.Num() == passed.Num() && written.Str() == passed.Str() && written.Digits() == passed.Digits() &&
		len(written.Keys()) == len(passed.Keys()) && slices.EqualFunc(written.Items(), passed.Items(), equal)
}

// Marked is the reverse of Fixture. No marker stands for a function of the host's, so that becomes null.
func Marked(v value.Value) value.Value {
	var marker value.ObjectBuilder
	switch v = AsDate(v); {
	case v.Kind() == value.Date:
		text, _ := Spell(v)
		marker.Set("$date", value.OfString(text))
	case v.IsTrusted():
		marker.Set("$"+TrustName(v), value.OfString(v.Str()))
	case v.Flavor() == value.Fielded:
		marker.Set("$text", value.OfString(v.Str()))
		return value.Merge(marker.Value(), Marked(v.Fields()))
	case v.Callable() != nil:
		if marked, isMarked := v.Callable().Source.(value.Value); isMarked {
			return marked
		}
		return value.NullValue()
	default:
		return WithMembers(v, Marked)
	}
	return marker.Value()
}
