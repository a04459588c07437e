package carbone

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// turn is one step of the way to where set stores.
type turn struct {
	kind    turnKind
	key     string
	matched []string // the keys that an item is found by
}

type turnKind uint8

const (
	toKey    turnKind = iota
	toItem            // at the index that an operand gives
	toMember          // likewise, but of an object's entries too
	toMatch           // the item whose keys equal the operands, or a new one; always a new one if there are no keys
)

func (t *turn) operands() int {
	if t.kind == toItem || t.kind == toMember {
		return 1
	}
	return len(t.matched)
}

// edit is the operands of the turns that are left, and then the value to store.
type edit = []value.Value

// update takes a value, and the edits in one list. It gives a copy that has them.
func update(way []turn) *program.Func {
	width := 1
	for i := range way {
		width += way[i].operands()
	}
	return &program.Func{Name: "set", Reads: program.Outline, Gives: program.CopyOfFirst, Run: func(r program.Runtime, args []value.Value) value.Value {
		var edits []edit
		for rest := args[1].Items(); len(rest) > 0; rest = rest[width:] {
			edits = append(edits, rest[:width])
		}
		return edited(r, args[0], way, edits)
	}}
}

func edited(r program.Runtime, v value.Value, way []turn, edits []edit) value.Value {
	switch {
	case len(edits) == 0:
		return v
	case len(way) == 0:
		return edits[len(edits)-1][0]
	case way[0].kind == toKey:
		return withKey(r, v, way[0].key, edited(r, propertyOrKey(r, v, way[0].key), way[1:], edits))
	case v.Kind() == value.Object && way[0].kind == toMember:
		var object value.ObjectBuilder
		for _, entry := range edited(r, entries.Run(r, []value.Value{v}), way, edits).Items() {
			if entry.Size() != 2 {
				cannotStore(r, "beside an object's att and val")
			}
			object.Set(jsval.Text(entry.Get("att")), entry.Get("val"))
		}
		return object.Value()
	case v.Kind() != value.List && !v.IsNullish():
		cannotStore(r, "an item in a "+v.Kind().String())
		return v
	}
	t, items := &way[0], slices.Clone(v.Items())
	found := map[string]int{}
	for i := len(items) - 1; i >= 0 && t.matched != nil; i-- {
		if items[i].Kind() != value.Object {
			continue
		}
		var keys []value.Value
		for _, key := range t.matched {
			keys = append(keys, items[i].Get(key))
		}
		found[looseLabel(r, keys...)] = i
	}
	r.Spend(2*len(items) + 20*len(edits))
	byItem := make([][]edit, len(items))
	for _, e := range edits {
		at, known := len(items), false
		if t.kind == toItem || t.kind == toMember {
			if at, known = int(e[0].Num()), true; at < 0 {
				at += len(items)
			}
		} else if t.matched != nil {
			label := looseLabel(r, e[:len(t.matched)]...)
			if at, known = found[label]; !known {
				at, found[label] = len(items), len(items)
			}
		}
		if !known {
			var item value.Value
			for i, key := range t.matched {
				item = withKey(r, item, key, e[i])
			}
			items, byItem = append(items, item), append(byItem, nil)
		}
		if at >= 0 && at < len(items) {
			byItem[at] = append(byItem[at], e[t.operands():])
		}
	}
	for i, own := range byItem {
		item := edited(r, items[i], way[1:], own)
		if len(way) == 1 && t.matched != nil && own != nil && item.Kind() == value.Object {
			item = merged(r, items[i], item) // it keeps the keys that it is found by
		}
		items[i] = item
	}
	return value.OfList(items)
}

func withKey(r program.Runtime, v value.Value, key string, member value.Value) value.Value {
	if i, isIndex := jsval.ArrayIndex(key); isIndex && v.Kind() == value.List {
		return edited(r, v, []turn{{kind: toItem}}, []edit{{value.OfInt(i), member}})
	}
	if v.Kind() != value.Object && !v.IsNullish() {
		cannotStore(r, "the key "+fault.Quote(key)+" in a "+v.Kind().String())
		return v
	}
	var added value.ObjectBuilder
	added.Set(key, member)
	return merged(r, v, added.Value())
}

func merged(r program.Runtime, object, more value.Value) value.Value {
	steps := 30
	for _, key := range append(slices.Clip(object.Keys()), more.Keys()...) {
		steps += program.KeyCost(key)
	}
	r.Spend(steps)
	return value.Merge(object, more)
}

func cannotStore(r program.Runtime, what string) {
	if r.Checking() {
		r.Warn("nothing-stored", "set cannot store "+what+", so the data stays as it is", nil)
	}
}

// withKeys takes a value, and then keys, each with what it now holds.
var withKeys = program.Func{Name: "set", Reads: program.Outline, Gives: program.CopyOfFirst, Run: func(r program.Runtime, args []value.Value) value.Value {
	v := args[0]
	for i := 1; i < len(args); i += 2 {
		v = withKey(r, v, args[i].Str(), args[i+1])
	}
	return v
}}

// measured gives a list or an object that is about to be stored, so that storing cannot double the data for nothing.
var measured = program.Func{Name: "set", Metered: true, Run: func(r program.Runtime, args []value.Value) value.Value {
	measure(r, args[0], 1)
	return args[0]
}}
