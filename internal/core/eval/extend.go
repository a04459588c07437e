package eval

import (
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// growing holds the last few results of extend, with the room after them. Adding to one
// in that room changes no value, since each value sees only its own length.
type growing[T any] struct {
	recent [4][]T
	next   int
}

// extend returns head and then tail, and how many members that spared copying.
// The count is negative where it set room aside instead.
func (g *growing[T]) extend(head, tail []T) (whole []T, spared int) {
	slot := g.next
	for i, recent := range g.recent {
		if len(recent) == len(head) && unsafe.SliceData(recent) == unsafe.SliceData(head) {
			if len(tail) <= cap(recent)-len(recent) {
				g.recent[i] = append(recent, tail...)
				return g.recent[i], len(head)
			}
			slot = i
		}
	}
	size := len(head) + len(tail)
	g.recent[slot] = append(append(make([]T, 0, size+size/4), head...), tail...)
	g.next = (slot + 1) % len(g.recent)
	return g.recent[slot], -size / 4
}

// ExtendText implements program.Runtime.
func (m *Machine) ExtendText(head string, tail []byte) string {
	m.Reserve(len(head) + len(tail))
	whole, spared := m.texts.extend(unsafe.Slice(unsafe.StringData(head), len(head)), tail)
	m.spared = spared
	return units.View(whole)
}

// ExtendList implements program.Runtime.
func (m *Machine) ExtendList(head, tail []value.Value) []value.Value {
	m.Reserve((len(head) + len(tail)) * program.ItemSize)
	whole, spared := m.lists.extend(head, tail)
	m.spared = spared * program.ItemSize
	return whole
}
