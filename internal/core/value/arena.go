package value

// Storage that grew past this many values is not kept.
const keptValues = 1 << 17

// Arena holds the lists and objects of one render's data, so that the next
// render can reuse the memory. Its zero value is ready to use.
type Arena struct {
	values  []Value
	records []Record
}

// Reset lets the arena's storage be used again. Its values must be forgotten by then.
func (a *Arena) Reset() {
	if cap(a.values) > keptValues || cap(a.records) > keptValues {
		*a = Arena{}
	}
	a.values, a.records = a.values[:0], a.records[:0]
}

// Clear is Reset, letting go of what the values pointed to.
func (a *Arena) Clear() {
	clear(a.values)
	clear(a.records)
	a.Reset()
}

// Values returns room for n values, which may hold old ones.
func (a *Arena) Values(n int) []Value {
	if n > cap(a.values)-len(a.values) {
		a.values = make([]Value, 0, max(n, min(2*cap(a.values), keptValues), 4))
	}
	start := len(a.values)
	a.values = a.values[:start+n]
	return a.values[start : start+n : start+n]
}

// Object returns an object.
func (a *Arena) Object(shape *Shape, values []Value) Value {
	if len(a.records) == cap(a.records) {
		a.records = make([]Record, 0, min(2*cap(a.records)+4, keptValues))
	}
	a.records = append(a.records, Record{shape, values})
	return OfRecord(&a.records[len(a.records)-1])
}
