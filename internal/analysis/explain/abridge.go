package explain

import "github.com/proviso-engine/proviso/internal/core/value"

// How much of its values a trace shows. A part is an item, an entry, or some bytes of text.
const (
	partsPerValue = 100
	partsInAll    = 100_000
	bytesPerPart  = 50
	longestText   = 1000
)

// Abridger cuts the large values of one trace short, so that it stays small. Its zero value is ready to use.
type Abridger struct {
	used, end int // in parts
	abridged  bool
}

// Abridge returns the start of v. Once the trace has shown its share, that is only the first part.
func (a *Abridger) Abridge(v value.Value) (short value.Value, abridged bool) {
	if v.Kind() < value.String {
		return v, false
	}
	a.end, a.abridged = min(a.used+partsPerValue, partsInAll), false
	short = a.abridge(v)
	return short, a.abridged
}

func (a *Abridger) text(text string) string {
	longest := longestText
	if a.used >= partsInAll {
		longest = bytesPerPart
	}
	a.used += min(len(text), longest) / bytesPerPart
	a.abridged = a.abridged || len(text) > longest
	return cut(text, longest)
}

func (a *Abridger) abridge(v value.Value) value.Value {
	a.used++
	switch v.Kind() {
	case value.String:
		if short := a.text(v.Str()); short != v.Str() {
			return value.OfString(short)
		}
	case value.Date:
		return value.OfString(Describe(v))
	case value.List:
		var items []value.Value
		for i := 0; a.goesOn(i, v.Items()); i++ {
			items = append(items, a.abridge(v.Items()[i]))
		}
		return value.OfList(items)
	case value.Object:
		var object value.ObjectBuilder
		for i := 0; a.goesOn(i, v.Values()); i++ {
			object.Set(a.text(v.Keys()[i]), a.abridge(v.Values()[i]))
		}
		return object.Value()
	}
	return v
}

func (a *Abridger) goesOn(i int, members []value.Value) bool {
	if i < len(members) && a.used >= a.end {
		a.abridged = true
	}
	return i < len(members) && a.used < a.end
}
