package rules

import (
	"cmp"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Layout is what a declared type says of where the maps and the sets are. It is nil for a type with none.
type Layout struct {
	IsMap, IntKeys bool
	IsSet          bool
	HasSets        bool    // here or below
	Items          *Layout // of a list
	Values         *Layout // of a map
	Fields         map[string]*Layout
}

// Or returns the layout of a union of two types. It may change l.
func (l *Layout) Or(other *Layout) *Layout {
	if l == nil {
		return other
	} else if other == nil {
		return l
	}
	l.IntKeys = (l.IntKeys || !l.IsMap) && (other.IntKeys || !other.IsMap)
	l.IsSet, l.HasSets = l.IsSet || other.IsSet, l.HasSets || other.HasSets
	l.IsMap, l.Items, l.Values = l.IsMap || other.IsMap, l.Items.Or(other.Items), l.Values.Or(other.Values)
	for name, field := range other.Fields {
		if l.Fields == nil {
			l.Fields = map[string]*Layout{}
		}
		l.Fields[name] = l.Fields[name].Or(field)
	}
	return l
}

// Guard returns v with its objects made maps, and its lists sets, where l says so. A map is only a flavor,
// and can be made of as much of the data as was sent, so it needs no more of it.
func (l *Layout) Guard(v *program.Node) *program.Node {
	f := &program.Func{Name: "map", Reads: program.Outline, Run: func(r program.Runtime, a []value.Value) value.Value { return l.apply(r, a[0]) }}
	if l.HasSets {
		f.Reads = program.Everything
	}
	return program.NewGuard(v, ^value.KindsOf(value.List, value.Object), f)
}

func (l *Layout) apply(r program.Runtime, v value.Value) value.Value {
	const memberCost = 4
	switch {
	case l == nil:
	case v.Kind() == value.List && (l.Items != nil || l.IsSet):
		r.Spend(memberCost * v.Size())
		items := slices.Clone(v.Items())
		for i, item := range items {
			items[i] = l.Items.apply(r, item)
		}
		if l.IsSet {
			return newSet(r, []value.Value{value.OfList(items)})
		}
		return value.OfList(items).WithFlavor(v.Flavor())
	case v.Kind() == value.Object:
		if l.Values != nil || l.Fields != nil {
			values := slices.Clone(v.Values())
			for i, key := range v.Keys() {
				r.Spend(program.KeyCost(key))
				values[i] = cmp.Or(l.Fields[key], l.Values).apply(r, values[i])
			}
			v = value.OfRecord(&value.Record{Shape: v.Record().Shape, Values: values}).WithFlavor(v.Flavor())
		}
		if l.IsMap && !isMap(v) {
			if l.IntKeys {
				return v.WithFlavor(intMap)
			}
			return v.WithFlavor(stringMap)
		}
	}
	return v
}
