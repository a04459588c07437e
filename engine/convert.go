package engine

import (
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// converter turns Go data into values. A nil selection means all of it.
type converter struct {
	recentLayouts
	arena       value.Arena
	limits      *limit.Limits
	size, depth int
}

func (c *converter) start(limits *limit.Limits) { c.limits, c.size, c.depth = limits, 0, 0 }

// convert takes the types of decoded JSON itself, which is faster than reflection.
func (c *converter) convert(x any, s *reads.Selection) value.Value {
	switch x := x.(type) {
	case nil:
		return value.NullValue()
	case string:
		return c.text(x)
	case bool:
		return value.OfBool(x)
	case float64:
		return float(x)
	case int:
		return integer(int64(x))
	case []any:
		if x != nil {
			return c.list(len(x), s, func(i int, s *reads.Selection) value.Value { return c.convert(x[i], s) })
		}
	case map[string]any:
		if x != nil {
			keys := func() []string { return slices.Sorted(maps.Keys(x)) }
			return c.object(s, keys, func(key string, s *reads.Selection) (v value.Value) {
				if member, ok := x[key]; ok {
					v = c.convert(member, s)
				}
				return v
			})
		}
	}
	return c.reflected(reflect.ValueOf(x), s)
}

func (c *converter) list(length int, s *reads.Selection, item func(int, *reads.Selection) value.Value) value.Value {
	items := c.enter(length)
	if s != nil && !s.Whole && s.Items == nil {
		clear(items)
	} else {
		for i, each := 0, s.OfItems(); i < length; i++ {
			items[i] = item(i, each)
		}
	}
	c.depth--
	return value.OfList(items)
}

func (c *converter) object(s *reads.Selection, keys func() []string, get func(string, *reads.Selection) value.Value) value.Value {
	if s != nil && !s.WholeObject() {
		values := c.enter(len(s.Fields))
		for i, field := range s.Fields {
			values[i] = get(field.Key, field)
		}
		c.depth--
		return c.arena.Object(s.Shape, values)
	}
	all := keys()
	values, present := c.enter(len(all))[:0], make([]string, 0, len(all))
	for _, key := range all {
		if v := get(key, nil); v.Kind() != value.Absent {
			values, present = append(values, v), append(present, units.Valid(key))
		}
	}
	c.depth--
	return c.arena.Object(value.NewShape(present), values)
}

// enter goes one level down, and returns room for its members.
func (c *converter) enter(members int) []value.Value {
	c.depth++
	c.size += members * program.ItemSize
	c.limits.Check(limit.DataDepth, c.depth)
	c.limits.Check(limit.DataSize, c.size)
	return c.arena.Values(members)
}

func (c *converter) text(text string) value.Value {
	c.size += len(text)
	c.limits.Check(limit.DataSize, c.size)
	return value.OfString(units.Valid(text))
}

func (c *converter) parse(text string) value.Value {
	return jsontext.Parse(&source.File{Name: "data", Text: units.Valid(text)}, c.limits)
}

// marshalled takes a value that knows its own JSON, or that JSON has special rules for.
func (c *converter) marshalled(x any) value.Value {
	text, err := json.Marshal(x)
	if err != nil {
		panic(&fault.Error{Code: fault.BadData, Message: "the data is not something that JSON can hold: " + err.Error(), Cause: err})
	}
	return c.parse(string(text))
}

func float(n float64) value.Value {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return value.NullValue() // as from JavaScript
	}
	return value.OfNumber(n)
}

func integer(n int64) value.Value {
	if n > -1<<53 && n < 1<<53 {
		return value.OfNumber(float64(n))
	}
	v, _ := jsontext.Number(strconv.FormatInt(n, 10))
	return v
}
