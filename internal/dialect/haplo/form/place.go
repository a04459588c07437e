package form

import (
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// place is somewhere in the data that an element writes or a condition reads.
// The rows of a list, and the keys that could number them, are all one place.
type place struct {
	parent *place
	depth  int

	keys   []string
	slots  map[string]int // by key
	fields []*place       // by slot
	nested []int          // the slots of the fields with places inside them
	shape  *value.Shape
	items  *place
	whole  bool // all that is here is looked at

	elements    []*element // whose place this is
	writers     int        // the elements whose place is this or one inside it
	first, last int        // the orders of the first and the last of those
	readers     []int      // the conditions outside rows that read here, or inside
}

// hop is one part of an element's path.
type hop struct {
	place *place
	slot  int // in an object
	index int // in a list, or -1
}

func newPlace(parent *place) *place {
	p := &place{parent: parent, shape: new(value.Shape)}
	if parent != nil {
		p.depth = parent.depth + 1
	}
	return p
}

func (p *place) item() *place {
	if p.items == nil {
		p.items = newPlace(p)
	}
	return p.items
}

func (p *place) hopTo(key string) hop {
	index, numbered := jsval.ArrayIndex(key)
	slot, known := p.slots[key]
	if !known {
		if p.slots == nil {
			p.slots = map[string]int{}
		}
		field := newPlace(p)
		if numbered {
			field = p.item()
		}
		slot = len(p.keys)
		p.slots[key], p.keys, p.fields = slot, append(p.keys, key), append(p.fields, field)
	}
	if !numbered {
		index = -1
	}
	return hop{p.fields[slot], slot, index}
}

// bind returns the place that a chain of Field nodes reads, and tells them where their keys are.
func (p *place) bind(n *program.Node) *place {
	if n.Op != program.Field {
		return p
	}
	parent := p.bind(n.Args[0])
	next := parent.hopTo(n.Text)
	n.Shape, n.Slot = parent.shape, next.slot
	return next.place
}

func (p *place) writtenBy(el *element) {
	p.elements = append(p.elements, el)
	for ; p != nil; p = p.parent {
		if p.writers++; p.writers == 1 {
			p.first = el.order
		}
		p.last = el.order
	}
}

func (p *place) readBy(c *condition) {
	for ; p != nil; p = p.parent {
		if last := len(p.readers) - 1; last < 0 || p.readers[last] != c.id {
			p.readers = append(p.readers, c.id)
		}
	}
}

// finish fixes the shapes, and returns what a host must send of the value here.
func (p *place) finish() *reads.Selection {
	*p.shape = *value.NewShape(p.keys)
	s := &reads.Selection{Whole: p.whole, Shape: p.shape}
	for slot, field := range p.fields {
		if len(field.fields) > 0 || field.items != nil {
			p.nested = append(p.nested, slot)
		}
		inner := new(reads.Selection) // an object with numbered keys is sent whole
		if field != p.items {
			inner = field.finish()
		} else {
			inner.Shape = new(value.Shape)
		}
		inner.Parent, inner.Key = s, p.keys[slot]
		s.Fields = append(s.Fields, inner)
	}
	if p.items != nil {
		s.Items = p.items.finish()
		s.Items.Parent = s
	}
	return s
}
