package form

import "github.com/proviso-engine/proviso/internal/core/value"

// Submitting changes the document, so an evaluation works on a copy of the
// objects and lists that the form's paths lead through. The copy lives in
// buffers that are reused, and each of its objects has its place's shape, so a
// value is found by slot. A cell is a pointer to one value of the copy.

// Charging this many steps for each value also caps the memory of a copy.
const valueCost = 4

func (r *run) newValues(n int) []value.Value {
	r.machine.Spend(n * valueCost)
	return r.arena.Values(n) // absent, because the arena is cleared after each run
}

func (r *run) newObject(p *place) value.Value {
	return r.arena.Object(p.shape, r.newValues(len(p.keys)))
}

func (r *run) copyOf(v value.Value, p *place) value.Value {
	if record := v.Record(); record != nil && len(p.keys) > 0 {
		object := r.newObject(p)
		values := object.Values()
		if record.Shape == p.shape {
			copy(values, record.Values)
		} else {
			for slot, key := range p.keys {
				values[slot] = v.Get(key)
			}
		}
		for _, slot := range p.nested {
			values[slot] = r.copyOf(values[slot], p.fields[slot])
		}
		return object
	}
	if len(v.Items()) > 0 && p.items != nil {
		items := r.newValues(len(v.Items()))
		for i, item := range v.Items() {
			items[i] = r.copyOf(item, p.items)
		}
		return value.OfList(items)
	}
	return v
}

func itemOf(list *value.Value, index int) *value.Value {
	if list != nil && uint(index) < uint(len(list.Items())) {
		return &list.Items()[index]
	}
	return nil
}

// find returns an element's cell in a scope. It is nil if a parent is not there.
func find(cell *value.Value, el *element) *value.Value {
	for i := 0; i < len(el.path) && cell != nil; i++ {
		if record := cell.Record(); record != nil {
			cell = &record.Values[el.path[i].slot]
		} else {
			cell = itemOf(cell, el.path[i].index)
		}
	}
	return cell
}

// reach is find, creating the parents that are not there.
func (r *run) reach(cell *value.Value, el *element) *value.Value {
	for i := range el.path {
		next := &el.path[i]
		if cell.Kind() == value.List && next.index >= 0 {
			if next.index >= len(cell.Items()) {
				longer := r.newValues(next.index + 1)
				copy(longer, cell.Items())
				r.store(cell, next.place.parent, value.OfList(longer))
			}
			cell = &cell.Items()[next.index]
			continue
		}
		if cell.Kind() != value.Object {
			r.store(cell, next.place.parent, r.newObject(next.place.parent))
		}
		cell = &cell.Record().Values[next.slot]
	}
	return cell
}

// store changes a cell, and forgets the results of the conditions that can see it.
func (r *run) store(cell *value.Value, p *place, v value.Value) {
	*cell = v
	for p.parent != nil && p.parent.items == p {
		p = p.parent
	}
	r.machine.Spend(len(p.readers) / 8)
	for _, id := range p.readers {
		r.known[id] = unknown
	}
}
