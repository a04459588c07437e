package engine

import (
	"cmp"
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
)

// layout is what is worked out once for each Go type.
type layout struct {
	of                        reflect.Type
	isOwn                     bool // the type is of this package
	marshals, pointerMarshals bool
	keys                      []string // of a struct, in order
	fields                    map[string]*structField
}

type structField struct {
	index                       []int
	omitEmpty, omitZero, quoted bool
	tagged, ambiguous           bool
	builtIn                     bool // its type is one of Go's own scalars, which have no methods
}

var layouts sync.Map

func layoutOf(t reflect.Type) *layout {
	if known, ok := layouts.Load(t); ok {
		return known.(*layout)
	}
	l := &layout{of: t, isOwn: t.PkgPath() == reflect.TypeFor[JSON]().PkgPath(), marshals: marshals(t), pointerMarshals: marshals(reflect.PointerTo(t))}
	if t.Kind() == reflect.Struct {
		l.fields = map[string]*structField{}
		l.addFields(t, nil, []reflect.Type{t})
	}
	layouts.Store(t, l)
	return l
}

func marshals(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[json.Marshaler]()) || t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) ||
		t == reflect.TypeFor[json.Number]() || t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8
}

// addFields follows encoding/json: embedded structs are flattened.
func (l *layout) addFields(t reflect.Type, above []int, within []reflect.Type) {
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		parts := strings.Split(tag, ",")
		name, index, inner := parts[0], append(slices.Clip(above), f.Index...), f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		switch {
		case tag == "-":
		case f.Anonymous && name == "" && inner.Kind() == reflect.Struct:
			if !slices.Contains(within, inner) {
				l.addFields(inner, index, append(within, inner))
			}
		case f.IsExported():
			has := func(option string) bool { return slices.Contains(parts[1:], option) }
			l.add(cmp.Or(name, f.Name), &structField{
				index: index, omitEmpty: has("omitempty"), omitZero: has("omitzero"), quoted: has("string"),
				tagged: name != "", builtIn: isBuiltIn(f.Type),
			})
		}
	}
}

// add gives a name to the shallower field, or else to the tagged one. Of two that are alike, neither gets it.
func (l *layout) add(name string, f *structField) {
	other := l.fields[name]
	switch {
	case other == nil || len(f.index) < len(other.index) || len(f.index) == len(other.index) && f.tagged && !other.tagged:
		l.keys = append(slices.DeleteFunc(l.keys, func(key string) bool { return key == name }), name)
		l.fields[name] = f
	case len(f.index) == len(other.index) && f.tagged == other.tagged:
		other.ambiguous = true
	}
}

func isBuiltIn(t reflect.Type) bool {
	return (t.Kind() <= reflect.Float64 || t.Kind() == reflect.String) && t.PkgPath() == ""
}

// recentLayouts spares the rows of a table their look-ups by type and by key.
type recentLayouts struct {
	last       *layout
	selections [8]selectedFields
	next       int
}

// selectedFields has a struct's field, or nil, for each field of a selection.
type selectedFields struct {
	layout    *layout
	selection *reads.Selection
	fields    []*structField
}

func (r *recentLayouts) layoutOf(t reflect.Type) *layout {
	if r.last == nil || r.last.of != t {
		r.last = layoutOf(t)
	}
	return r.last
}

func (r *recentLayouts) selected(l *layout, s *reads.Selection) []*structField {
	for i := range r.selections {
		if known := &r.selections[i]; known.selection == s && known.layout == l {
			return known.fields
		}
	}
	fields := make([]*structField, len(s.Fields))
	for i, field := range s.Fields {
		fields[i] = l.fields[field.Key]
	}
	r.selections[r.next], r.next = selectedFields{l, s, fields}, (r.next+1)%len(r.selections)
	return fields
}
