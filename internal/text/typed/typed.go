// Package typed makes the values that JSON cannot: true dates, trusted text, text with fields and methods.
// Only a host asks for them, by its own types or through Fixture.
package typed

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The kinds of trust, by the names that hosts give them.
var trusts = [...]struct {
	name   string
	flavor value.Flavor
}{
	{"html", value.Trusted}, {"uri", value.TrustedURI}, {"resource", value.TrustedResource},
	{"css", value.TrustedCSS}, {"js", value.TrustedJS}, {"attributes", value.TrustedAttributes},
}

// Trust returns the flavor of a kind of trust, or Plain if there is none of that name.
func Trust(name string) value.Flavor {
	for i := range trusts {
		if trusts[i].name == name {
			return trusts[i].flavor
		}
	}
	return value.Plain
}

// TrustName returns the kind of trust that v has, or "".
func TrustName(v value.Value) string {
	if v.IsMarkup() {
		return trusts[0].name
	}
	for i := range trusts {
		if trusts[i].flavor == v.Flavor() {
			return trusts[i].name
		}
	}
	return ""
}

// Is reports whether v itself is more than JSON can hold.
func Is(v value.Value) bool {
	return v.Kind() == value.Date || v.IsTrusted() || v.Flavor() == value.Fielded || v.Flavor() == value.DateText || v.Callable() != nil
}

// Holds reports whether v, or anything in it, is more than JSON can hold.
func Holds(v value.Value) bool { return Is(v) || slices.ContainsFunc(members(v), Holds) }

func members(v value.Value) []value.Value {
	if v.Kind() == value.List {
		return v.Items()
	}
	return v.Values()
}

// WithMembers returns a copy of a list or an object whose members have each been changed, and any other value as it is.
func WithMembers(v value.Value, change func(value.Value) value.Value) value.Value {
	if v.Kind() != value.List && v.Kind() != value.Object {
		return v
	}
	changed := make([]value.Value, v.Size())
	for i, member := range members(v) {
		changed[i] = change(member)
	}
	if v.Kind() == value.List {
		return value.OfList(changed)
	}
	return value.OfRecord(&value.Record{Shape: v.Record().Shape, Values: changed})
}

// Simplified returns v as a host's plain function takes it: trusted text and a DateText
// are strings, and a date that the template made is its milliseconds.
func Simplified(v value.Value) value.Value {
	switch {
	case v.IsTrusted() || v.Flavor() == value.DateText:
		return value.OfString(v.Str())
	case v.Kind() == value.Date && v.ISO() == "":
		return value.OfNumber(v.Num())
	case Holds(v):
		return WithMembers(v, Simplified)
	}
	return v
}

// Fielded returns text with fields, or raises an error if those are no object.
func Fielded(text string, fields value.Value) value.Value {
	if fields.Kind() != value.Object {
		fault.Raise(fault.BadData, "the fields of the text "+fault.Quote(text)+" must be an object")
	}
	return value.OfFielded(text, fields)
}
