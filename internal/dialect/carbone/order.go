package carbone

import (
	"math/bits"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// entries gives the items of a list, or an object's entries as att and val.
var entries = program.Func{Name: "entries", Reads: program.Outline, Gives: program.ItemsOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		if args[0].Kind() == value.List {
			return args[0]
		}
		r.Spend(jsval.EntriesCost(args[0]) + 8*(2+len(args[0].Keys())))
		keys, values := jsval.Entries(args[0])
		shape := value.NewShape([]string{"att", "val"})
		items := make([]value.Value, len(keys))
		for i, key := range keys {
			items[i] = value.OfRecord(&value.Record{Shape: shape, Values: []value.Value{value.OfString(key), values[i]}})
		}
		return value.OfList(items)
	}}

// sorted returns a list in the order of keys. If asked, it keeps the items' old positions for p.
func (c *compiler) sorted(list *program.Node, keys []string, p *pass, keepOrder bool) *program.Node {
	var nowhere source.Span
	slot := c.Main.NewSlots(1)
	args := []*program.Node{program.NewLocal(nowhere, slot)}
	for _, key := range keys {
		args = mention(args, slot, key, p.stored)
	}
	order := program.NewCall(nowhere, orderBy(keys), args...)
	if keepOrder {
		p.order = c.Main.NewSlots(1)
		order = program.NewSetLocal(nowhere, p.order, order)
	}
	items := program.NewSetLocal(list.Span, slot, program.NewCall(list.Span, &entries, list))
	return program.NewCall(list.Span, &arrange, items, order)
}

// orderBy gives the positions of a list's items, sorted stably.
func orderBy(keys []string) *program.Func {
	return &program.Func{Name: "order", Reads: program.Outline, Run: func(r program.Runtime, args []value.Value) value.Value {
		items := args[0].Items()
		comparisons := 2 + bits.Len(uint(len(items))) // of each item, at most
		r.Reserve(len(items) * len(keys) * program.ItemSize)
		order, ranks := make([]value.Value, len(items)), make([]value.Value, 0, len(items)*len(keys))
		for i, item := range items {
			order[i] = value.OfInt(i)
			for _, key := range keys {
				found := lookUp(r, item, key)
				r.Spend(comparisons * comparisonCost(found))
				ranks = append(ranks, found)
			}
		}
		compare := func(x, y value.Value) int {
			a, b := int(x.Num()), int(y.Num())
			for k := range keys {
				if sign := rank(ranks[a*len(keys)+k], ranks[b*len(keys)+k]); sign != 0 {
					return sign
				}
			}
			return a - b
		}
		if slices.ContainsFunc(ranks, value.Value.IsNullish) {
			insertEach(r, order, compare)
		} else {
			slices.SortFunc(order, compare)
		}
		return value.OfList(order)
	}}
}

// comparisonCost is the steps of one comparison with a key. Beside null, a text or a list is read as a number.
func comparisonCost(key value.Value) int {
	if key.Kind() == value.List {
		return jsval.TextCost(key)
	}
	return 1 + len(key.Str())/32 + jsval.NumberCost(key.Str())/2
}

// rank compares an item's key with that of one already placed. As in Carbone, a
// missing key ties with any, and null is 0 beside a number. Null and text have
// no order, so the later item goes first.
func rank(later, placed value.Value) int {
	switch {
	case later.Kind() == value.Absent || placed.Kind() == value.Absent:
		return 0
	case (later.Kind() == value.Null) == (placed.Kind() == value.Null):
		return compareKeys(later, placed)
	case jsval.Ordered(program.Greater, later, placed):
		return 1
	}
	return -1
}

// insertEach sorts by binary insertion. Null and missing keys make the order
// inconsistent, so the result depends on the method, and this one is nearest to Carbone's.
func insertEach(r program.Runtime, order []value.Value, compare func(later, placed value.Value) int) {
	for i, item := range order {
		low, high := 0, i
		for low < high {
			if middle := (low + high) / 2; compare(item, order[middle]) < 0 {
				high = middle
			} else {
				low = middle + 1
			}
		}
		r.Spend((i - low) / 64)
		copy(order[low+1:], order[low:i])
		order[low] = item
	}
}

var arrange = program.Func{Name: "sort", Reads: program.Outline, Gives: program.ItemsOfFirst,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		items := make([]value.Value, len(args[1].Items()))
		for i, position := range args[1].Items() {
			items[i] = args[0].Items()[int(position.Num())]
		}
		return value.OfList(items)
	}}

// compareKeys puts null before numbers and booleans, then strings, then all else.
func compareKeys(a, b value.Value) int {
	switch {
	case sortClass(a) != sortClass(b):
		return sortClass(a) - sortClass(b)
	case a.Kind() == value.String:
		return units.Compare(a.Str(), b.Str())
	case a.Num() < b.Num():
		return -1
	case a.Num() > b.Num():
		return 1
	}
	return 0
}

func sortClass(v value.Value) int {
	switch v.Kind() {
	case value.Null:
		return 0
	case value.Bool, value.Number:
		return 1
	case value.String:
		return 2
	}
	return 3
}

// differsBy tests an item against the one printed before it, which is absent at first.
func differsBy(keys []string) *program.Func {
	return &program.Func{Name: "distinct", Phrase: "differs from", Reads: program.Outline,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			differs := args[1].Kind() == value.Absent
			for _, key := range keys {
				found := lookUp(r, args[0], key)
				r.Spend(comparisonCost(found))
				differs = differs || compareKeys(found, lookUp(r, args[1], key)) != 0
			}
			return value.OfBool(differs)
		}}
}
