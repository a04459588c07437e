package bridge

import (
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// AppendTyped adds v as JSON, in which a typed value is a list: a mark, its sort, and its parts. js/bridge/typed.ts
// reads it. The mark is half a surrogate pair, which no string of the engine's can hold, so data cannot claim it.
func AppendTyped(w *jsontext.Writer, v value.Value) {
	switch {
	case typed.Is(v):
		w.Open('[')
		w.Bytes = append(w.Bytes, `"\ud800"`...)
		appendParts(w, v)
		w.Close(']')
	case v.Kind() == value.List:
		w.Open('[')
		for _, item := range v.Items() {
			AppendTyped(w, item)
		}
		w.Close(']')
	case v.Kind() == value.Object:
		w.Open('{')
		for i, item := range v.Values() {
			if item.Kind() != value.Absent {
				AppendTyped(w.Key(v.Keys()[i]), item)
			}
		}
		w.Close('}')
	default:
		w.Value(v)
	}
}

func appendParts(w *jsontext.Writer, v value.Value) {
	sort, text, part := "dateText", v.Str(), value.Value{}
	switch {
	case v.Kind() == value.Date:
		iso, kind := typed.Spell(v)
		sort, text, part = "date", iso, value.OfString(kind)
	case v.IsTrusted():
		sort, part = "trusted", value.OfString(typed.TrustName(v))
	case v.Flavor() == value.Fielded:
		sort, part = "fielded", v.Fields()
	case v.Callable() != nil:
		if index, isKept := v.Callable().Source.(int); isKept {
			sort, part = "kept", value.OfInt(index)
		} else {
			sort, part = "fixture", typed.Marked(v)
		}
	}
	w.String(sort)
	w.String(text)
	AppendTyped(w, part)
}
