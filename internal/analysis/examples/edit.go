package examples

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Inputs are what a program runs on.
type Inputs struct{ Data, Globals value.Value }

func (in Inputs) at(p *place) value.Value {
	switch {
	case p.parent != nil:
		return p.within(in.at(p.parent))
	case p.globals:
		return in.Globals
	}
	return in.Data
}

// within returns the value at p, given the one at its parent.
func (p *place) within(above value.Value) value.Value {
	if p.index >= 0 && p.index < len(above.Items()) {
		return above.Items()[p.index]
	}
	return above.Get(p.key)
}

// down appends the values from the root of the inputs down to p.
func (in Inputs) down(values []value.Value, p *place) []value.Value {
	if p.parent == nil {
		return append(values, in.at(p))
	}
	values = in.down(values, p.parent)
	return append(values, p.within(values[len(values)-1]))
}

// with returns inputs that have v at p, and share the rest. An absent v takes the key away.
func (in Inputs) with(p *place, v value.Value) Inputs {
	for way := in.down(make([]value.Value, 0, 8), p); p.parent != nil; p, way = p.parent, way[:len(way)-1] {
		if v.Kind() == value.Absent && way[len(way)-1].Kind() == value.Absent || p.index > longestMade {
			return in
		}
		v = withMember(way[len(way)-2], p, v)
	}
	if p.globals && v.Kind() == value.Object {
		in.Globals = v
	} else if !p.globals && !v.IsNullish() {
		in.Data = v
	}
	return in
}

func withMember(above value.Value, p *place, v value.Value) value.Value {
	if p.index < 0 || len(above.Keys()) > 0 {
		return withKey(above, p.key, v)
	}
	if v.Kind() == value.Absent {
		return value.OfList(above.Items()[:p.index:p.index])
	}
	items := slices.Clone(above.Items())
	for len(items) <= p.index {
		items = append(items, asSample(v))
	}
	items[p.index] = v
	return value.OfList(items)
}

func withKey(object value.Value, key string, v value.Value) value.Value {
	keys, values := object.Keys(), slices.Clone(object.Values())
	switch at := slices.Index(keys, key); {
	case at < 0 && v.Kind() == value.Absent:
		return object
	case at < 0:
		keys, values = append(slices.Clip(keys), key), append(values, v)
	case v.Kind() == value.Absent:
		keys, values = slices.Delete(slices.Clone(keys), at, at+1), slices.Delete(values, at, at+1)
	default:
		values[at] = v
		return value.OfRecord(&value.Record{Shape: object.Record().Shape, Values: values})
	}
	return objectOf(keys, values)
}

// objectOf puts keys that are numbers first, as JavaScript will when it is given the example.
func objectOf(keys []string, values []value.Value) value.Value {
	keys, values = jsval.Entries(value.OfRecord(&value.Record{Shape: value.NewShape(keys), Values: values}))
	return value.OfRecord(&value.Record{Shape: value.NewShape(keys), Values: values})
}

// edit is one change to the inputs.
type edit struct {
	place *place
	value value.Value
}

// edited pays for the copies that each edit makes of the lists and objects around it.
func (s *search) edited(in Inputs, edits ...edit) Inputs {
	for _, e := range edits {
		s.Steps -= 30
		if s.Steps < 0 {
			continue
		}
		way := in.down(make([]value.Value, 0, 8), e.place)
		for at := e.place; at.parent != nil && s.Steps > 0; at, way = at.parent, way[:len(way)-1] {
			above := way[len(way)-2]
			if s.Steps -= 2 * above.Size(); way[len(way)-1].Kind() == value.Absent || e.value.Kind() == value.Absent {
				s.Steps -= 8 * (len(above.Keys()) + max(at.index, 0))
			}
		}
		if s.Steps > 0 {
			in = in.with(e.place, e.value)
		}
	}
	return in
}

// weight counts the values in v, but not far beyond most.
func weight(v value.Value, most int) int {
	sum := 1 + len(v.Str())/16
	for _, member := range members(v) {
		if sum += weight(member, most-sum); sum > most {
			break
		}
	}
	return sum
}

// compare adds the edits that turn from into to, at p.
func (s *search) compare(edits []edit, p *place, from, to value.Value) []edit {
	isRecord := func(v value.Value) bool { return v.Kind() == value.Object || p.parent == nil && v.IsNullish() }
	switch s.Steps -= 2 * (len(members(from)) + len(members(to))); {
	case from == to || from.Kind() == value.String && to.Kind() == value.String && from.Str() == to.Str():
	case isRecord(from) && isRecord(to):
		for i, key := range to.Keys() {
			if before := from.Get(key); before != to.Values()[i] {
				edits = s.compare(edits, p.field(key), before, to.Values()[i])
			}
		}
		for _, key := range from.Keys() {
			if to.Get(key).Kind() == value.Absent {
				edits = append(edits, edit{place: p.field(key)})
			}
		}
	case from.Kind() == value.List && to.Kind() == value.List && len(from.Items()) == len(to.Items()):
		for i, item := range to.Items() {
			if before := from.Items()[i]; before != item {
				edits = s.compare(edits, p.item(i), before, item)
			}
		}
	default:
		edits = append(edits, edit{p, to})
	}
	return edits
}

func (e edit) equals(other edit) bool { return e.place == other.place && alike(e.value, other.value) }

// alike reports whether two values would be written as the same JSON.
func alike(a, b value.Value) bool {
	if a.Kind() != b.Kind() || a.Num() != b.Num() || a.Str() != b.Str() || !slices.Equal(a.Keys(), b.Keys()) {
		return false
	}
	return a == b || slices.EqualFunc(members(a), members(b), alike)
}

func (s *search) differences(from, to Inputs) []edit {
	return s.compare(s.compare(nil, s.data, from.Data, to.Data), s.globals, from.Globals, to.Globals)
}

func hasDigits(v value.Value) bool {
	return v.Digits() != "" || slices.ContainsFunc(members(v), hasDigits)
}
