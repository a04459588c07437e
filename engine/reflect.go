package engine

import (
	"encoding/json"
	"reflect"
	"slices"
	"time"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (c *converter) reflected(v reflect.Value, s *reads.Selection) value.Value {
	t, kind := v.Type(), v.Kind()
	switch kind {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map:
		if v.IsNil() {
			return value.NullValue()
		}
	}
	if isBuiltIn(t) {
		return c.scalar(v)
	}
	l := c.layoutOf(t)
	if l.isOwn {
		if own, isOwn := c.own(v.Interface()); isOwn {
			return own
		}
	}
	switch {
	case t == reflect.TypeFor[time.Time]() || t == reflect.TypeFor[*time.Time]():
		return c.marshalled(v.Interface()).WithFlavor(value.DateText)
	case t == reflect.TypeFor[json.RawMessage]():
		return c.parse(string(v.Bytes()))
	case l.pointerMarshals && v.CanAddr():
		return c.marshalled(v.Addr().Interface())
	case l.marshals:
		return c.marshalled(v.Interface())
	case kind == reflect.Interface:
		return c.convert(v.Interface(), s)
	case kind == reflect.Pointer:
		return c.pointer(v, s)
	case kind == reflect.Slice || kind == reflect.Array:
		return c.list(v.Len(), s, func(i int, s *reads.Selection) value.Value { return c.reflected(v.Index(i), s) })
	case kind == reflect.Map && t.Key().Kind() == reflect.String:
		return c.stringMap(v, s)
	case kind == reflect.Struct:
		return c.structure(v, l, s)
	}
	return c.scalar(v)
}

func (c *converter) scalar(v reflect.Value) value.Value {
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return c.text(v.String())
	case kind == reflect.Bool:
		return value.OfBool(v.Bool())
	case kind == reflect.Float64:
		return float(v.Float())
	case v.CanInt():
		return integer(v.Int())
	case v.CanUint() && v.Uint() < 1<<63:
		return integer(int64(v.Uint()))
	}
	return c.marshalled(v.Interface())
}

func (c *converter) structure(v reflect.Value, l *layout, s *reads.Selection) value.Value {
	if s == nil || s.WholeObject() {
		keys := func() []string { return l.keys }
		return c.object(s, keys, func(key string, s *reads.Selection) value.Value { return c.field(v, l.fields[key], s) })
	}
	values := c.enter(len(s.Fields))
	for i, f := range c.selected(l, s) {
		values[i] = c.field(v, f, s.Fields[i])
	}
	c.depth--
	return c.arena.Object(s.Shape, values)
}

func (c *converter) pointer(v reflect.Value, s *reads.Selection) value.Value {
	if kind := v.Elem().Kind(); kind == reflect.Pointer || kind == reflect.Interface {
		c.depth++ // pointers alone can make a cycle
		c.limits.Check(limit.DataDepth, c.depth)
		defer func() { c.depth-- }()
	}
	return c.reflected(v.Elem(), s)
}

func (c *converter) stringMap(v reflect.Value, s *reads.Selection) value.Value {
	keys := func() (keys []string) {
		for _, key := range v.MapKeys() {
			keys = append(keys, key.String())
		}
		slices.Sort(keys)
		return keys
	}
	return c.object(s, keys, func(key string, s *reads.Selection) (found value.Value) {
		if member := v.MapIndex(reflect.ValueOf(key).Convert(v.Type().Key())); member.IsValid() {
			found = c.reflected(member, s)
		}
		return found
	})
}

func (c *converter) field(of reflect.Value, f *structField, s *reads.Selection) value.Value {
	if f == nil || f.ambiguous {
		return value.Value{}
	}
	v, err := of.FieldByIndexErr(f.index)
	if err != nil || f.omitZero && isZero(v) || f.omitEmpty && isEmpty(v) {
		return value.Value{}
	}
	var found value.Value
	if f.builtIn {
		found = c.scalar(v)
	} else {
		found = c.reflected(v, s)
	}
	if f.quoted && (found.Kind() == value.Number || found.Kind() == value.Bool) {
		return value.OfString(jsval.Text(found))
	}
	return found
}

// isZero asks the value itself, if it has the method, as encoding/json does.
func isZero(v reflect.Value) bool {
	type zeroer interface{ IsZero() bool }
	switch t := v.Type(); {
	case t.Kind() == reflect.Interface && t.Implements(reflect.TypeFor[zeroer]()):
		return v.IsNil() || isZero(v.Elem())
	case t.Kind() == reflect.Pointer && v.IsNil():
		return true
	case t.Implements(reflect.TypeFor[zeroer]()):
		return v.Interface().(zeroer).IsZero()
	case reflect.PointerTo(t).Implements(reflect.TypeFor[zeroer]()):
		copied := reflect.New(t)
		copied.Elem().Set(v)
		return copied.Interface().(zeroer).IsZero()
	}
	return v.IsZero()
}

func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return v.Len() == 0
	}
	return v.Kind() != reflect.Struct && v.IsZero()
}
