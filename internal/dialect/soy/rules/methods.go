package rules

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Methods lists the methods of lists, maps and strings. They act as in JavaScript, but change nothing.
var Methods = Table{
	{Name: "includes", Aliases: "contains", Takes: "value", Run: includes, Meaning: program.Contains, Phrase: "contains", Cost: program.Cost{Item: 1}, Code: Code{On: "list|string"},
		Help: builtin.Help("whether a list or a string holds a value")},
	{Name: "indexOf", Takes: "value, from?: number", Run: indexOf, Cost: program.Cost{Byte: perByte, Item: 1}, Code: Code{On: "list|string"},
		Help: builtin.Help("where a list or a string holds a value, or -1")},
	{Name: "join", Takes: "separator?: string", Run: join, Cost: program.Cost{Item: 4}, Code: Code{On: "list"},
		Help: builtin.Help("a list's items as one string")},
	{Name: "slice", Takes: "from?: number, to?: number", Run: slice, Reads: program.Outline, Gives: program.ItemsOfFirst, Code: Code{On: "list"},
		Help: builtin.Help("part of a list")},
	{Name: "reverse", Run: reverse, Reads: program.Outline, Gives: program.ItemsOfFirst, Code: Code{On: "list"},
		Help: builtin.Help("a list backwards")},
	{Name: "length", Run: count, Meaning: program.Length, Reads: program.Outline, Cost: program.Cost{Byte: perByte}, Code: Code{On: "list|string"},
		Help: builtin.Help("the number of items in a list, or the length of a string")},
	{Name: "concat", Takes: "other: list|map, more...: list|map", Run: concat, Code: Code{On: "list|map"},
		Help: builtin.Help("a list and then others, or maps of which the later wins")},
	{Name: "flat", Takes: "depth?: int", Run: flat, Cost: program.Cost{Call: 10}, Code: Code{On: "list"},
		Help: builtin.Help("a list with the items of the lists in it in their place")},
	{Name: "uniq", Run: distinct, Code: Code{On: "list"},
		Help: builtin.Help("a list without repeats")},
	{Name: "sort", Run: sortNumbers, Cost: program.Cost{Item: 1}, Code: Code{On: "list"},
		Help: builtin.Help("a list of numbers in rising order")},
	{Name: "asciiSort", Run: sortUnits, Cost: program.Cost{Item: 1}, Code: Code{On: "list"},
		Help: builtin.Help("a list of strings in the order of their code units")},
	{Name: "localeSort", Takes: "options?: record", Cost: program.Cost{Call: 20, Item: 1}, Code: Code{On: "list", InLocale: sortWords},
		Help: builtin.Help("a list of strings as in a dictionary; the options are numeric, sensitivity and caseFirst")},
	{Name: "toSorted", Takes: "compare?", Run: sortBy, Cost: program.Cost{Item: 1}, Impure: true, Code: Code{On: "list", Compares: true},
		Help: builtin.Help("a list in the order that an extern gives")},
	{Name: "has", Takes: "key", Run: has, Reads: program.Surface, Phrase: "has the key", Cost: program.Cost{Call: 8, Byte: perByte}, Code: Code{On: "record|list"},
		Help: builtin.Help("whether a map has a key, or a set an item")},
	{Name: "entries", Run: entries, Cost: program.Cost{Item: 12}, Code: Code{On: "record"},
		Help: builtin.Help("a map's entries, as records of a key and a value")},
	{Name: "get", Takes: "key", Run: index, Reads: program.Outline, Gives: program.ItemOfFirst, Cost: program.Cost{Call: 8, Byte: perByte}, Code: Code{On: "record"},
		Help: builtin.Help("a map's value for a key")},
	{Name: "keys", Run: keys, Reads: program.Surface, Code: Code{On: "record"},
		Help: builtin.Help("a map's keys")},
	{Name: "values", Run: values, Code: Code{On: "record"},
		Help: builtin.Help("a map's values")},
	{Name: "startsWith", Takes: "part: string, from?: number", Run: startsWith, Phrase: "starts with", Code: Code{On: "string"},
		Help: builtin.Help("whether a string starts with another")},
	{Name: "endsWith", Takes: "part: string, to?: number", Run: endsWith, Phrase: "ends with", Code: Code{On: "string"},
		Help: builtin.Help("whether a string ends with another")},
	{Name: "substring", Takes: "from: number, to?: number", Run: substring, Code: Code{On: "string"},
		Help: builtin.Help("part of a string")},
	{Name: "trim", Run: trim, Code: Code{On: "string"},
		Help: builtin.Help("a string without white space at its ends")},
	{Name: "split", Takes: "separator: string, most?: number", Run: split, Cost: program.Cost{Call: 10, Byte: perByte, ItemMade: 3}, Code: Code{On: "string"},
		Help: builtin.Help("a string cut at a separator")},
	{Name: "replaceAll", Takes: "old: string, new: string", Run: replaceAll, Code: Code{On: "string"},
		Help: builtin.Help("a string with each match replaced")},
	{Name: "toAsciiLowerCase", Run: toLower, Code: Code{On: "string"},
		Help: builtin.Help("A to Z in lower case")},
	{Name: "toAsciiUpperCase", Run: toUpper, Code: Code{On: "string"},
		Help: builtin.Help("a to z in upper case")},
	{Name: "toFixed", Takes: "decimals?: int", Run: toFixed, Cost: program.Cost{Call: 150, ByteMade: 2}, Code: Code{On: "number"},
		Help: builtin.Help("a number as text, with so many decimals")},
	{Name: "bind", Takes: "arguments...", Run: bind, Cost: program.Cost{Call: 10},
		Help: builtin.Help("a template with a record of params fixed, or an extern with its first arguments")},
}

func includes(r program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.String {
		return value.OfBool(strings.Contains(a[0].Str(), text(r, a, 1)))
	}
	return value.OfBool(indexOf(r, a).Num() >= 0)
}

func indexOf(r program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.String {
		return value.OfInt(units.IndexOf(a[0].Str(), text(r, a, 1), position(a, 2, 0)))
	}
	items := a[0].Items()
	for i := within(position(a, 2, 0), len(items)); i < len(items); i++ {
		if identical(r, items[i], a[1]) {
			return value.OfInt(i)
		}
	}
	return value.OfInt(-1)
}

// within turns a position that may count from the end into one inside a list.
func within(at, size int) int {
	if at < 0 {
		at += size
	}
	return max(0, min(at, size))
}

func join(r program.Runtime, a []value.Value) value.Value {
	separator := ","
	if len(a) > 1 {
		separator = a[1].Str()
	}
	var joined []byte
	for i, item := range a[0].Items() {
		if i > 0 {
			r.Reserve(len(joined) + len(separator))
			joined = append(joined, separator...)
		}
		if r.Spend(jsval.DigitsCost(item)); !item.IsNullish() {
			joined = AppendText(r, joined, item)
		}
	}
	return value.OfString(units.View(joined))
}

func slice(_ program.Runtime, a []value.Value) value.Value {
	items := a[0].Items()
	from, to := within(position(a, 1, 0), len(items)), within(position(a, 2, len(items)), len(items))
	return value.OfList(append([]value.Value(nil), items[from:max(from, to)]...))
}

func reverse(r program.Runtime, a []value.Value) value.Value {
	reversed := slice(r, a)
	slices.Reverse(reversed.Items())
	return reversed
}

func concat(r program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.Object {
		return concatMaps(r, a)
	}
	var items []value.Value
	for i, list := range a {
		if list.Kind() != value.List {
			mismatch("concat() of a list needs lists", list, i)
		}
		r.Reserve((len(items) + list.Size()) * program.ItemSize)
		items = append(items, list.Items()...)
	}
	return value.OfList(items)
}

func has(r program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() == set {
		r.Spend(a[0].Size())
		return includes(r, a)
	} else if a[0].Kind() == value.List {
		mismatch("has() needs a map or a set", a[0], 0)
	}
	return value.OfBool(index(r, a).Kind() != value.Absent)
}

func values(_ program.Runtime, a []value.Value) value.Value { return value.OfList(a[0].Values()) }

// byteAt returns the offset of the position that a method was given as its second argument, or else standard.
func byteAt(r program.Runtime, a []value.Value, standard int) int {
	at := position(a, 2, standard)
	if at >= len(a[0].Str()) {
		return len(a[0].Str())
	}
	offset, _ := units.ByteOffset(a[0].Str(), at)
	r.Spend(offset / 4)
	return offset
}

func startsWith(r program.Runtime, a []value.Value) value.Value {
	from := byteAt(r, a, 0)
	return value.OfBool(strings.HasPrefix(a[0].Str()[from:], a[1].Str()))
}

func endsWith(r program.Runtime, a []value.Value) value.Value {
	to := byteAt(r, a, len(a[0].Str()))
	return value.OfBool(strings.HasSuffix(a[0].Str()[:to], a[1].Str()))
}

func substring(_ program.Runtime, a []value.Value) value.Value {
	from, to := position(a, 1, 0), position(a, 2, len(a[0].Str()))
	return value.OfString(units.Slice(a[0].Str(), min(from, to), max(from, to)))
}

func trim(_ program.Runtime, a []value.Value) value.Value {
	return value.OfString(jsval.Trim(a[0].Str()))
}

func split(r program.Runtime, a []value.Value) value.Value {
	r.Reserve(strings.Count(a[0].Str(), a[1].Str()) * program.ItemSize)
	var items []value.Value
	most := position(a, 2, -1)
	for part := range strings.SplitSeq(a[0].Str(), a[1].Str()) {
		if len(items) == most {
			break
		}
		items = append(items, value.OfString(part))
	}
	return value.OfList(items)
}

func replaceAll(r program.Runtime, a []value.Value) value.Value {
	whole, old, replacement := a[0].Str(), a[1].Str(), a[2].Str()
	matches := strings.Count(whole, old)
	r.Spend(3 * matches)
	r.Reserve(len(whole) + matches*(len(replacement)-len(old)))
	return value.OfString(strings.ReplaceAll(whole, old, replacement))
}

func toLower(_ program.Runtime, a []value.Value) value.Value { return swapCase(a[0], 'A') }
func toUpper(_ program.Runtime, a []value.Value) value.Value { return swapCase(a[0], 'a') }

// swapCase changes the case of the 26 letters from first.
func swapCase(v value.Value, first byte) value.Value {
	swapped := []byte(v.Str())
	for i, c := range swapped {
		if c-first < 26 {
			swapped[i] ^= 0x20
		}
	}
	return value.OfString(units.View(swapped))
}
