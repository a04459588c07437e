package rules

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A map is an object with a flavor. In a stringMap each key is its own text. In an
// intMap a key that spells an int is that int, so a string that would is stored after a mark.
const stringMark = "\x00"

func isMap(v value.Value) bool { return v.Flavor() == stringMap || v.Flavor() == intMap }

// SpellsInt reports whether text is how some int prints.
func SpellsInt(text string) bool {
	const longest = len("-9223372036854775808")
	if text == "" || len(text) > longest || text[0] > '9' {
		return false
	}
	n, err := strconv.ParseInt(text, 10, 64)
	return err == nil && strconv.FormatInt(n, 10) == text
}

// flavorForKeys returns the flavor of a map with these keys and values in turn.
func flavorForKeys(entries []value.Value) value.Flavor {
	for i := 0; i < len(entries); i += 2 {
		if isInt(entries[i]) {
			return intMap
		}
	}
	return stringMap
}

// storedKey returns the text under which an object of some flavor holds key, if it can hold it.
func storedKey(flavor value.Flavor, key value.Value, operand int) (stored string, possible bool) {
	switch text := key.Str(); {
	case key.Kind() == value.String:
		if flavor == intMap && (SpellsInt(text) || strings.HasPrefix(text, stringMark)) {
			text = stringMark + text
		}
		return text, true
	case flavor == value.Plain:
		mismatch("a record's key must be a string", key, operand)
	case !isInt(key):
		mismatch("a map's key must be a string or an int", key, operand)
	}
	return strconv.FormatInt(long(key), 10), flavor == intMap
}

func keyAsText(object value.Value, stored string) string {
	if object.Flavor() == intMap {
		return strings.TrimPrefix(stored, stringMark)
	}
	return stored
}

func keyAsValue(r program.Runtime, object value.Value, stored string) value.Value {
	if object.Flavor() == intMap && SpellsInt(stored) {
		r.Spend(8 + len(stored)/4)
		return parseInt(r, []value.Value{value.OfString(stored)})
	}
	return value.OfString(keyAsText(object, stored))
}

func toMap(_ program.Runtime, a []value.Value) value.Value {
	if isMap(a[0]) {
		return a[0]
	}
	return a[0].WithFlavor(stringMap)
}

// IsMap tells a map, whose ".size" is a count, from a record, which may have a field of that name.
var IsMap = program.Func{Name: "is a map", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(isMap(a[0]))
}}

// Size is ".size" of a map.
var Size = program.Func{Name: "size", Reads: program.Surface, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() != value.Object {
		return value.Value{}
	}
	return value.OfInt(len(a[0].Keys()))
}}

// Layout is what a declared type says of where the maps are. It is nil for a type with none.
type Layout struct {
	IsMap, IntKeys bool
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
	l.IsMap, l.Items, l.Values = l.IsMap || other.IsMap, l.Items.Or(other.Items), l.Values.Or(other.Values)
	for name, field := range other.Fields {
		if l.Fields == nil {
			l.Fields = map[string]*Layout{}
		}
		l.Fields[name] = l.Fields[name].Or(field)
	}
	return l
}

// Guard returns v with its objects made maps where l says so. That changes only flavors,
// and works on as much of the data as was sent, so it needs no more of it.
func (l *Layout) Guard(v *program.Node) *program.Node {
	return program.NewGuard(v, ^value.KindsOf(value.List, value.Object), &program.Func{Name: "map", Reads: program.Outline,
		Run: func(r program.Runtime, a []value.Value) value.Value { return l.apply(r, a[0]) }})
}

func (l *Layout) apply(r program.Runtime, v value.Value) value.Value {
	const memberCost = 4
	switch {
	case l == nil:
	case v.Kind() == value.List && l.Items != nil:
		r.Spend(memberCost * v.Size())
		items := slices.Clone(v.Items())
		for i, item := range items {
			items[i] = l.Items.apply(r, item)
		}
		return value.OfList(items)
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
