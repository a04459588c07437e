package rules

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

func distinct(r program.Runtime, a []value.Value) value.Value {
	var seen value.ObjectBuilder
	var others []value.Value // which are equal only to themselves
	var items []value.Value
	for _, item := range a[0].Items() {
		r.Spend(3*program.KeyCost(item.Str()) + len(others))
		if item.Kind() > value.String {
			if !slices.ContainsFunc(others, func(other value.Value) bool { return value.Same(item, other) }) {
				others, items = append(others, item), append(items, item)
			}
			continue
		}
		key := string(rune(item.Kind())) + item.Str() + item.Digits() + strconv.FormatUint(math.Float64bits(item.Num()+0), 32)
		if seen.Set(key, item); seen.Len() > len(items)-len(others) {
			items = append(items, item)
		}
	}
	return value.OfList(items)
}

func newSet(r program.Runtime, a []value.Value) value.Value { return distinct(r, a).WithFlavor(set) }

func flat(r program.Runtime, a []value.Value) value.Value {
	return value.OfList(appendFlat(r, nil, a[0], position(a, 1, 1), 1))
}

func appendFlat(r program.Runtime, dst []value.Value, list value.Value, deepest, depth int) []value.Value {
	r.Limits().Check(limit.DataDepth, depth)
	r.Reserve((len(dst) + list.Size()) * program.ItemSize)
	r.Spend(2 * list.Size())
	for _, item := range list.Items() {
		if item.Kind() == value.List && depth <= deepest {
			dst = appendFlat(r, dst, item, deepest, depth+1)
		} else {
			dst = append(dst, item)
		}
	}
	return dst
}

// sorted returns a copy of a list in order, whose items must be of some kinds. A comparison costs perByte for what it may read.
func sorted(r program.Runtime, list value.Value, kinds value.Kinds, need string, perByte int, compare func(a, b value.Value) int) value.Value {
	for _, item := range list.Items() {
		if !kinds.Has(item.Kind()) {
			mismatch(need, item, 0)
		}
	}
	given, order := list.Items(), make([]int, list.Size())
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		r.Spend(6 + perByte*(len(given[i].Str())+len(given[j].Str()))/bytesPerStep)
		if sign := compare(given[i], given[j]); sign != 0 {
			return sign
		}
		return i - j
	})
	items := make([]value.Value, len(order))
	for i, from := range order {
		items[i] = given[from]
	}
	return value.OfList(items)
}

func sortNumbers(r program.Runtime, a []value.Value) value.Value {
	return sorted(r, a[0], 1<<value.Number, "sort() needs numbers; for strings, use asciiSort() or localeSort()", 0,
		func(x, y value.Value) int { return cmp.Compare(x.Num(), y.Num()) })
}

func sortUnits(r program.Runtime, a []value.Value) value.Value {
	return sorted(r, a[0], 1<<value.String, "asciiSort() needs strings", 1, func(x, y value.Value) int { return units.Compare(x.Str(), y.Str()) })
}

func sortBy(r program.Runtime, a []value.Value) value.Value {
	if len(a) == 1 && a[0].Size() > 0 && a[0].Items()[0].Kind() == value.String {
		return sortUnits(r, a)
	} else if len(a) == 1 {
		return sortNumbers(r, a)
	}
	compare := a[1]
	return sorted(r, a[0], ^value.Kinds(0), "", 0, func(x, y value.Value) int {
		order := r.Apply(compare, x, y)
		if order.Kind() != value.Number {
			mismatch("toSorted() needs a function that gives a number", order)
		}
		return cmp.Compare(order.Num(), 0)
	})
}

// collation is the options of Intl.Collator that bear on an order.
type collation struct {
	*letters.Order
	numeric, accents, cases, upperFirst bool
}

func sortWords(l *locale.Locale, r program.Runtime, a []value.Value) value.Value {
	c := collation{Order: letters.OrderOf(l), accents: true, cases: true}
	for i := 0; len(a) > 1 && i < a[1].Size(); i++ {
		switch key, option := a[1].Keys()[i], a[1].Values()[i]; {
		case option.IsNullish():
		case key == "numeric":
			c.numeric = jsval.Truthy(option)
		case key == "caseFirst" && builtin.Lists("upper lower false", option.Str()):
			c.upperFirst = option.Str() == "upper"
		case key == "sensitivity" && builtin.Lists("base accent case variant", option.Str()):
			c.accents, c.cases = builtin.Lists("accent variant", option.Str()), builtin.Lists("case variant", option.Str())
		default:
			fault.Raise(fault.BadValue, "localeSort() does not support the option "+fault.Quote(key)+" as "+Describe(option))
		}
	}
	const perByte = 12 * bytesPerStep
	return sorted(r, a[0], 1<<value.String, "localeSort() needs strings", perByte, func(x, y value.Value) int { return c.compare(x.Str(), y.Str()) })
}

// compare orders by letters, then by accents, and then by case.
func (c *collation) compare(x, y string) int {
	a, b := letters.Lower(x), letters.Lower(y)
	order := strings.Compare(c.key(a), c.key(b))
	if order == 0 && c.accents {
		order = c.Compare(a, b)
	}
	if order == 0 && c.cases {
		if order = c.Compare(letters.StripAccents(x), letters.StripAccents(y)); c.upperFirst {
			return -order
		}
	}
	return order
}

// key spells a text in lower case so that its bytes are in order: marks, then digits, then letters.
func (c *collation) key(text string) string {
	const marks, digits = "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$", "0123456789"
	var key []byte
	for text != "" {
		size := len(text) - len(strings.TrimLeft(text, digits))
		if mark := strings.IndexByte(marks, text[0]); mark >= 0 {
			key, size = append(key, byte(mark)), 1
		} else if number := strings.TrimLeft(text[:size], "0"); size > 0 && c.numeric {
			key = append(append(key, '0', byte(len(number)>>8), byte(len(number))), number...)
		} else if size > 0 {
			key = append(key, text[:size]...)
		} else {
			if size = strings.IndexAny(text, marks+digits); size < 0 {
				size = len(text)
			}
			key = append(append(append(key, 'a'), c.Spelling(text[:size])...), 0)
		}
		text = text[size:]
	}
	return string(key)
}
