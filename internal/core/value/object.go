package value

import (
	"slices"
	"unsafe"
)

// Past this many keys a shape finds them through a map.
const indexedKeys = 12

// Shape is an ordered set of keys. Objects with the same keys may share one.
type Shape struct {
	keys  []string
	index map[string]int
}

// NewShape returns a shape that owns keys, which must differ from each other.
func NewShape(keys []string) *Shape {
	s := &Shape{keys: keys}
	s.reindex()
	return s
}

func (s *Shape) reindex() {
	if len(s.keys) > indexedKeys {
		s.index = make(map[string]int, len(s.keys))
		for i, key := range s.keys {
			s.index[key] = i
		}
	}
}

// Keys returns the keys in order.
func (s *Shape) Keys() []string { return s.keys }

// Find returns the position of a key, or -1.
func (s *Shape) Find(key string) int {
	if s.index != nil {
		if i, ok := s.index[key]; ok {
			return i
		}
		return -1
	}
	for i, k := range s.keys {
		if k == key {
			return i
		}
	}
	return -1
}

// Record is the content of an Object: one value for each key of its shape.
type Record struct {
	Shape  *Shape
	Values []Value
}

// OfRecord returns an object.
func OfRecord(r *Record) Value {
	return Value{ptr: unsafe.Pointer(r), meta: uint64(len(r.Values))<<16 | uint64(Object)}
}

// Record returns the content of an Object, or nil for any other kind.
func (v Value) Record() *Record {
	if v.Kind() != Object {
		return nil
	}
	return (*Record)(v.ptr)
}

// At returns an object's value at an index, if it has this very shape, and otherwise nil.
func (v *Value) At(shape *Shape, index int) *Value {
	if Kind(v.meta) == Object && (*Record)(v.ptr).Shape == shape {
		return &(*Record)(v.ptr).Values[index]
	}
	return nil
}

// Keys returns an object's keys in order, or nil for any other kind.
func (v Value) Keys() []string {
	if r := v.Record(); r != nil {
		return r.Shape.keys
	}
	return nil
}

// Values returns an object's values in the order of its keys, or nil for any other kind.
func (v Value) Values() []Value {
	if r := v.Record(); r != nil {
		return r.Values
	}
	return nil
}

// Get returns an object's value for a key. A Fielded string has some too, and any other value has none.
func (v Value) Get(key string) Value {
	if v.Flavor() == Fielded {
		v = v.Fields()
	}
	if r := v.Record(); r != nil {
		if i := r.Shape.Find(key); i >= 0 {
			return r.Values[i]
		}
	}
	return Value{}
}

// ObjectBuilder collects the entries of a new object. Its zero value is ready to use.
type ObjectBuilder struct {
	shape  Shape
	values []Value
}

// Set adds an entry. A repeated key keeps its first position and its last value.
func (b *ObjectBuilder) Set(key string, v Value) {
	if i := b.shape.Find(key); i >= 0 {
		b.values[i] = v
		return
	}
	b.shape.keys = append(b.shape.keys, key)
	b.values = append(b.values, v)
	if b.shape.index != nil {
		b.shape.index[key] = len(b.values) - 1
	} else {
		b.shape.reindex()
	}
}

// Len returns the number of entries so far.
func (b *ObjectBuilder) Len() int { return len(b.values) }

// Value returns the object. The builder must not be used afterwards.
func (b *ObjectBuilder) Value() Value {
	return OfRecord(&Record{Shape: &b.shape, Values: b.values})
}

// EmptyObject returns a new object with no keys.
func EmptyObject() Value { return new(ObjectBuilder).Value() }

// Merge returns an object with more's entries added. A key that both have keeps its position, and takes more's value.
func Merge(object, more Value) Value {
	if len(more.Keys()) == 0 {
		return object
	}
	if object.Size() == 0 {
		return OfRecord(more.Record())
	}
	shape, keys := object.Record().Shape, slices.Clip(object.Keys())
	values := append(make([]Value, 0, object.Size()+more.Size()), object.Values()...)
	for i, key := range more.Keys() {
		if at := shape.Find(key); at >= 0 {
			values[at] = more.Values()[i]
		} else {
			keys, values = append(keys, key), append(values, more.Values()[i])
		}
	}
	if len(keys) > object.Size() {
		shape = NewShape(keys)
	}
	return OfRecord(&Record{Shape: shape, Values: values})
}

// ObjectOf returns an object that owns values, and copies keys. The rows of a
// table have the same keys, so it shares the shape in recent if it can, and
// otherwise leaves its own there.
func ObjectOf(keys []string, values []Value, recent **Shape) Value {
	if *recent != nil && slices.Equal((*recent).keys, keys) {
		return OfRecord(&Record{Shape: *recent, Values: values})
	}
	b := ObjectBuilder{shape: Shape{keys: make([]string, 0, len(keys))}, values: values[:0]}
	for i, key := range keys {
		b.Set(key, values[i])
	}
	*recent = &b.shape
	return b.Value()
}
