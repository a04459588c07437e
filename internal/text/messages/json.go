package messages

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// jsonReader joins the keys of nested objects with dots.
type jsonReader struct {
	entries []Entry
	limits  *limit.Limits
	size    int // of the keys, which can grow with the square of the file
}

// readJSON reads the texts of one locale. If several may be there, it also takes the shape of the option messages.
func readJSON(root *jsontext.Syntax, limits *limit.Limits, maybeSeveral bool) []Entry {
	if root.Value.Kind() != value.Object {
		fault.RaiseAt(root.Span, BadFile, `messages are an object, such as { "key": "text" }`)
	}
	r := jsonReader{limits: limits}
	if !maybeSeveral || slices.ContainsFunc(root.Members, isNoBundle) {
		r.read("", "", root)
		return r.entries
	}
	for _, bundle := range root.Members {
		r.read(bundle.Key, "", bundle)
	}
	return r.entries
}

func isNoBundle(member *jsontext.Syntax) bool {
	return member.Value.Kind() != value.Object || member.Key != "" && !namesLocale(member.Key, true)
}

func (r *jsonReader) read(locale, prefix string, object *jsontext.Syntax) {
	for _, member := range object.Members {
		key := prefix + member.Key
		if r.size += len(key); r.size > r.limits[limit.SourceSize] {
			r.limits.Exceed(limit.SourceSize, member.KeySpan)
		}
		switch kind := member.Value.Kind(); kind {
		case value.String:
			r.entries = append(r.entries, Entry{locale, key, member.Value.Str(), member.Span})
		case value.Object:
			r.read(locale, key+".", member)
		case value.Null:
		default:
			fault.RaiseAt(member.Span, BadFile, "the message "+fault.Quote(key)+" must be a string, but is a "+kind.String())
		}
	}
}
