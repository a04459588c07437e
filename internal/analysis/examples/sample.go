package examples

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// asJSON returns a copy of v as it would come back from JSON: with an identity of its own, and no
// flavor but a long number's. What only a host can have made is kept, as it came from the sample.
func asJSON(v value.Value) value.Value {
	switch v.Kind() {
	case value.Number:
		if n := v.Num(); v.Digits() != "" {
			return v
		} else if n == 0 {
			return value.OfInt(0)
		} else if math.Abs(n) <= math.MaxFloat64 {
			return value.OfNumber(n)
		}
		return value.NullValue()
	case value.String:
		if v.Flavor() != value.Fielded {
			return value.OfString(v.Str())
		}
	case value.List, value.Object:
		return copyOf(v, asJSON)
	case value.Date, value.Opaque:
		if v.ISO() == "" && v.Callable() == nil {
			return value.NullValue()
		}
	}
	return v
}

// asSample is asJSON for what the host gave, which keeps its trust too.
func asSample(v value.Value) value.Value {
	switch {
	case v.Kind() == value.List || v.Kind() == value.Object:
		return copyOf(v, asSample)
	case v.IsTrusted() && v.Fragment() == nil || v.Flavor() == value.DateText:
		return v
	}
	return asJSON(v)
}

func copyOf(v value.Value, copyMember func(value.Value) value.Value) value.Value {
	copies := make([]value.Value, len(members(v)))
	for i, member := range members(v) {
		if copies[i] = copyMember(member); member.Kind() == value.Absent {
			copies[i] = value.NullValue()
		}
	}
	if v.Kind() == value.List {
		return value.OfList(copies)
	}
	return objectOf(v.Keys(), copies)
}

// startOf returns the inputs that a search starts from. A DateText is plain text there, unless the sample then fails.
func startOf(subject Subject, sample Inputs) Inputs {
	found := false
	var asText func(v value.Value) value.Value
	asText = func(v value.Value) value.Value {
		if v.Flavor() == value.DateText {
			found, v = true, value.OfString(v.Str())
		}
		return typed.WithMembers(v, asText)
	}
	sample = Inputs{asSample(sample.Data), asSample(sample.Globals)}
	if !typed.Holds(sample.Data) && !typed.Holds(sample.Globals) {
		return sample
	}
	if plain := (Inputs{asText(sample.Data), asText(sample.Globals)}); found {
		if _, err := subject.Render(plain, nil, mostSteps); err == nil {
			return plain
		}
	}
	return sample
}
