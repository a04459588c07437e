package freemarker

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func reversed(items []value.Value) value.Value {
	result := make([]value.Value, len(items))
	for i, item := range items {
		result[len(items)-1-i] = item
	}
	return value.OfList(result)
}

func reverse(s *site, _ program.Runtime, a []value.Value) value.Value {
	return reversed(s.items(0, a[0]))
}

func toSequence(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfList(s.items(0, a[0]))
}

func first(s *site, _ program.Runtime, a []value.Value) (item value.Value) {
	if start, ok := a[0].Opaque().(endless); ok {
		item = value.OfInt(int(start))
	} else if items := s.items(0, a[0]); len(items) > 0 {
		item = items[0]
	}
	return item
}

func last(s *site, _ program.Runtime, a []value.Value) (item value.Value) {
	if items := s.items(0, a[0]); len(items) > 0 {
		item = items[len(items)-1]
	}
	return item
}

// extreme is ?min and ?max.
func extreme(s *site, r program.Runtime, a []value.Value) (result value.Value) {
	for _, item := range s.items(0, a[0]) {
		item = typed.AsDate(item)
		sign, comparable := order(r, item, result)
		switch {
		case item.IsNullish():
		case item.Kind() != value.Number && item.Kind() != value.Date:
			s.refuse(anItem, item, "a number or a date")
		case !result.IsNullish() && !comparable:
			s.refuse(anItem, item, describe(result))
		case result.IsNullish() || sign*s.variant > 0:
			result = item
		}
	}
	return result
}

func size(s *site, _ program.Runtime, a []value.Value) value.Value {
	if hash := a[0].Fields(); hash.Kind() == value.Object {
		return value.OfInt(hash.Size())
	} else if count, ok := a[0].Opaque().(noGroups); ok {
		return value.OfInt(int(count))
	} else if isEndless(a[0]) && s.listsEndless() {
		return value.OfInt(math.MaxInt32)
	} else if isEndless(a[0]) {
		return value.OfInt(0)
	} else if !isSequence(a[0]) {
		s.refuse(0, a[0], "a sequence or a hash")
	}
	return value.OfInt(len(s.items(0, a[0])))
}

func keys(s *site, r program.Runtime, a []value.Value) value.Value {
	return listOfStrings(r, s.hash(0, a[0]).Keys()).WithFlavor(collection)
}

func values(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfList(slices.Clip(s.hash(0, a[0]).Values())).WithFlavor(collection)
}

func join(s *site, r program.Runtime, a []value.Value) value.Value {
	items := s.items(0, a[0])
	var texts [3]string // between the items, for no items, and after the last
	for i := 1; i < len(a); i++ {
		texts[i-1] = s.string(i, a[i])
	}
	var out []byte
	separator, ending := "", texts[1]
	for _, item := range items {
		if !item.IsNullish() {
			out = s.appendText(r, append(out, separator...), anItem, item)
			separator, ending = texts[0], texts[2]
			r.Reserve(len(out))
		}
	}
	return value.OfString(units.View(append(out, ending...)))
}

// findItem is ?seq_contains, ?seq_index_of and ?seq_last_index_of.
func findItem(s *site, r program.Runtime, a []value.Value) value.Value {
	items, wanted := s.items(0, a[0]), plain(a[1])
	i, step := 0, 1
	if s.Name == "seq_last_index_of" {
		i, step = len(items)-1, -1
	}
	if len(a) > 2 && step > 0 {
		i = max(i, s.integer(2, a[2]))
	} else if len(a) > 2 {
		i = min(i, s.integer(2, a[2]))
	}
	found, isSettled := -1, false
	if len(a) == 2 && step > 0 {
		found, isSettled = findByIndex(r, items, wanted)
	}
	for ; !isSettled && found < 0 && i >= 0 && i < len(items); i += step {
		r.Spend(3)
		if sign, comparable := order(r, plain(items[i]), wanted); comparable && sign == 0 {
			found = i
		}
	}
	if found < 0 {
		reach(items, len(items))
	}
	if s.Name == "seq_contains" {
		return value.OfBool(found >= 0)
	}
	return value.OfInt(found)
}

// sortKeys returns what each item is sorted by. They must all be of one kind.
func (s *site) sortKeys(r program.Runtime, items, path []value.Value) []value.Value {
	keys := make([]value.Value, len(items))
	for i, key := range items {
		for _, step := range path {
			r.Spend(program.KeyCost(step.Str()))
			key = s.hash(anItem, key).Get(s.string(1, step))
		}
		keys[i] = plain(key)
		if _, comparable := order(r, keys[i], keys[i]); !comparable {
			s.refuse(anItem, key, "a string, a number, a date or a boolean")
		} else if keys[i].Kind() != keys[0].Kind() {
			s.refuse(anItem, key, describe(keys[0]))
		}
	}
	return keys
}

func collationCost(text string) int { return 4 + len(text)*3/2 + letterCost(text) }

func sort(s *site, r program.Runtime, a []value.Value) value.Value {
	items, path := s.items(0, a[0]), a[1:min(2, len(a))]
	if len(path) > 0 && path[0].Kind() == value.List {
		path = path[0].Items()
	}
	l := s.settings(r).locale
	r.Spend(4 * len(l.Alphabet))
	keys, order := s.sortKeys(r, items, path), letters.OrderOf(l)
	positions, spellings := make([]int, len(items)), make([]string, len(items))
	for i, key := range keys {
		r.Spend(collationCost(key.Str()))
		positions[i], spellings[i] = i, order.Spelling(key.Str())
	}
	slices.SortFunc(positions, func(i, j int) (sign int) {
		left, right := keys[i].Str(), keys[j].Str()
		r.Spend(8 + min(len(left), len(right))/16)
		if keys[i].Kind() != value.String {
			sign = compareNumbers(r, keys[i], keys[j])
		} else if sign = strings.Compare(spellings[i], spellings[j]); sign == 0 && left != right {
			r.Spend(collationCost(left) + collationCost(right))
			sign = order.Compare(left, right)
		}
		if sign == 0 {
			return i - j
		}
		return sign
	})
	for i, position := range positions {
		keys[i] = items[position]
	}
	return value.OfList(keys)
}

func chunk(s *site, r program.Runtime, a []value.Value) value.Value {
	items, width := s.items(0, a[0]), s.integer(1, a[1])
	if width < 1 {
		fault.Raise(fault.BadValue, "?chunk needs a size of at least 1, which "+s.named(1)+" is not")
	}
	rows := make([]value.Value, 0, len(items)/width+1)
	for ; len(items) > 0; items = items[min(width, len(items)):] {
		row := slices.Clip(items[:min(width, len(items))])
		if len(a) > 2 && !a[2].IsNullish() {
			r.Reserve(width * program.ItemSize)
			for r.Spend(3 * width); len(row) < width; {
				row = append(row, a[2])
			}
		}
		rows = append(rows, value.OfList(row))
	}
	return value.OfList(rows)
}
