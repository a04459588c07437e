package rules

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A map is an object with a flavor. In a stringMap each key is its own text. In an
// intMap a key that spells an int is that int, so a string that would is stored after a mark,
// as is a string that starts with one. Any other text after a mark is a boolean or a float.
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
		if entries[i].Kind() != value.String {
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
	case key.Kind() == value.Bool:
		return stringMark + strconv.FormatBool(key.Bool()), flavor == intMap
	case key.Kind() != value.Number:
		mismatch("a map's key must be a string, a number or a boolean", key, operand)
	case !fitsInt(key.Num()):
		return string(appendNumber([]byte(stringMark), key)), flavor == intMap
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
	text := keyAsText(object, stored)
	switch {
	case object.Flavor() == intMap && SpellsInt(stored):
		r.Spend(8 + len(stored)/4)
		return parseInt(r, []value.Value{value.OfString(stored)})
	case len(text) == len(stored) || SpellsInt(text) || strings.HasPrefix(text, stringMark):
		return value.OfString(text)
	case text == "true" || text == "false":
		return value.OfBool(text == "true")
	}
	return parseFloat(r, []value.Value{value.OfString(text)})
}

func toMap(_ program.Runtime, a []value.Value) value.Value {
	if isMap(a[0]) {
		return a[0]
	}
	return a[0].WithFlavor(stringMap)
}

// IsMap tells a map or a set, whose ".size" is a count, from a record, which may have a field of that name.
var IsMap = program.Func{Name: "is a map", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(isMap(a[0]) || a[0].Flavor() == set)
}}

// Size is ".size" of a map or a set.
var Size = program.Func{Name: "size", Reads: program.Surface, Run: func(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() != value.Object && a[0].Flavor() != set {
		return value.Value{}
	}
	return value.OfInt(a[0].Size())
}}

func mapOfEntries(r program.Runtime, a []value.Value) value.Value {
	var pairs []value.Value
	for _, entry := range a[0].Items() {
		if entry.Get("key").Kind() == value.Absent {
			mismatch("map() needs records of a key and a value", entry, 0)
		}
		pairs = append(pairs, entry.Get("key"), entry.Get("value"))
	}
	return newObject(r, pairs, flavorForKeys(pairs))
}

var entryShape = value.NewShape([]string{"key", "value"})

func entries(r program.Runtime, a []value.Value) value.Value {
	all := keys(r, a)
	for i, key := range all.Items() {
		all.Items()[i] = value.OfRecord(&value.Record{Shape: entryShape, Values: []value.Value{key, a[0].Values()[i]}})
	}
	return all
}

func concatMaps(r program.Runtime, a []value.Value) value.Value {
	var pairs []value.Value
	for i, one := range a {
		if one.Kind() != value.Object {
			mismatch("concat() of a map needs maps", one, i)
		}
		for j, key := range one.Keys() {
			pairs = append(pairs, keyAsValue(r, one, key), one.Values()[j])
		}
	}
	return newObject(r, pairs, flavorForKeys(pairs))
}
