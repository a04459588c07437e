package freemarker

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
)

// A loop often reads one long text, or searches one long sequence, in every
// pass. So a render keeps an index of the last few, which it knows by their
// storage. Values never change, and a sequence that grows keeps its storage.

// recent holds what has been learnt about the last few values.
type recent[T any] struct {
	keys    [4]unsafe.Pointer
	entries [4]T
	next    int
}

// of returns the entry for some storage, which is zero at first.
func (c *recent[T]) of(storage unsafe.Pointer) *T {
	for i, key := range c.keys {
		if key == storage {
			return &c.entries[i]
		}
	}
	var fresh T
	i := c.next
	c.keys[i], c.entries[i], c.next = storage, fresh, (i+1)%len(c.keys)
	return &c.entries[i]
}

// measured is a text with its length in UTF-16 units.
type measured struct {
	text   string
	length int
	marks  []mark // one for each stride of units, as far as the text has been sliced
}

// mark is where a character starts.
type mark struct{ unit, offset int }

const stride = 64

func measure(r program.Runtime, text string) measured {
	if len(text) <= stride {
		r.Spend(len(text) / 8)
		return measured{text: text, length: units.Len(text)}
	}
	known := stateOf(r).texts.of(unsafe.Pointer(unsafe.StringData(text)))
	if len(known.text) != len(text) {
		r.Spend(8 + len(text)/8)
		*known = measured{text: text, length: units.Len(text)}
	}
	return *known
}

// part returns the units from start to end.
func (m measured) part(r program.Runtime, start, end int) value.Value {
	if m.length == len(m.text) {
		return value.OfString(m.text[start:end])
	}
	var from mark
	if start >= stride {
		from = m.markBefore(r, start)
	}
	r.Spend(8 + (end-from.unit)/2)
	return value.OfString(units.Slice(m.text[from.offset:], start-from.unit, end-from.unit))
}

func (m measured) markBefore(r program.Runtime, unit int) mark {
	for len(m.marks) <= unit/stride {
		var next mark
		if n := len(m.marks); n > 0 {
			last := m.marks[n-1]
			offset, isSplit := units.ByteOffset(m.text[last.offset:], n*stride-last.unit)
			if next = (mark{n * stride, last.offset + offset}); isSplit {
				next.unit--
			}
		}
		r.Spend(stride / 2)
		m.marks = append(m.marks, next)
	}
	*stateOf(r).texts.of(unsafe.Pointer(unsafe.StringData(m.text))) = m
	return m.marks[unit/stride]
}

// searched is a sequence that ?seq_contains or ?seq_index_of has looked through.
type searched struct {
	visited int            // items, by all the searches so far
	first   map[string]int // the index of each searchKey among the first indexed items
	indexed int
}

// searchKey returns a text that only equal strings or numbers share.
func searchKey(r program.Runtime, v value.Value) (key string, ok bool) {
	switch v = plain(v); {
	case isString(v):
		r.Spend(program.KeyCost(v.Str()) + len(v.Str())/8 + letterCost(v.Str()))
		return letters.Decompose(v.Str()), true
	case v.Kind() == value.Number && v.Flavor() != value.Exact:
		r.Spend(2 * numberCost)
		return "\xff" + strconv.FormatUint(math.Float64bits(v.Num()+0), 32), v.Num() == v.Num()
	}
	return "", false
}

// findByIndex returns the first place of a value or -1, once a sequence has been searched enough to repay an index.
func findByIndex(r program.Runtime, items []value.Value, wanted value.Value) (found int, ok bool) {
	const shortest, searchesFirst = 32, 6
	if len(items) < shortest {
		return -1, false
	}
	known := stateOf(r).lists.of(unsafe.Pointer(unsafe.SliceData(items)))
	if known.visited += len(items); known.visited < searchesFirst*len(items) {
		return -1, false
	}
	key, ok := searchKey(r, wanted)
	if !ok {
		return -1, false
	} else if known.first == nil {
		known.first = map[string]int{}
	}
	for ; known.indexed < len(items); known.indexed++ {
		r.Spend(12)
		if other, ok := searchKey(r, items[known.indexed]); ok {
			if _, again := known.first[other]; !again {
				known.first[other] = known.indexed
			}
		}
	}
	if i, has := known.first[key]; has && i < len(items) {
		return i, true
	}
	return -1, true
}
