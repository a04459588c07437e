package engine

import (
	"encoding/json"
	"time"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// Trusted is markup that no dialect escapes. Never make it, or any other kind of trust, from what a user typed.
type Trusted string

// Text that is unguarded in one sort of place, and is plain text in any other.
type (
	TrustedURI        string // at the start of a URL
	TrustedResource   string // the URL of a script or a style sheet
	TrustedCSS        string // in a style
	TrustedJS         string // in a script's code
	TrustedAttributes string // in a tag, where an attribute may start
)

// Date is a true date, for dialects that have the type. A day or a time of day is
// what Time shows in its own location, and no zone moves it.
type Date struct {
	Time time.Time
	Kind DateKind
}

// DateKind is the part of a Date that counts.
type DateKind uint8

// The kinds of date.
const (
	Moment DateKind = iota
	Day
	TimeOfDay
)

// TextWithFields prints as text, and has the fields of an object too.
type TextWithFields struct {
	Text   string
	Fields any
}

// Method is a function in the data that a template may call. It is like a Function, but its
// arguments keep their types: each kind of trust, Date, and time.Time.
type Method func(args ...any) (any, error)

// Directive is a FreeMarker directive. Its body renders the nested content, as Trusted if that is markup and else
// as a string, and may be called only until it returns. Its result is printed, and is escaped unless it is trusted.
type Directive func(parameters map[string]any, body func(loopValues ...any) (any, error)) (any, error)

// Fixture returns data in which markers such as {"$date": "2026-03-09"} stand for typed
// values. It is for an author's samples: never give it data from outside.
func Fixture(data any) any { return fixture{data} }

type fixture struct{ data any }

// own converts a value of one of this package's types, and reports whether it was one.
func (c *converter) own(x any) (v value.Value, isOwn bool) {
	switch x := x.(type) {
	case JSON:
		v = c.parse(string(x))
	case Trusted:
		v = c.text(string(x)).WithFlavor(value.Trusted)
	case TrustedURI:
		v = c.text(string(x)).WithFlavor(value.TrustedURI)
	case TrustedResource:
		v = c.text(string(x)).WithFlavor(value.TrustedResource)
	case TrustedCSS:
		v = c.text(string(x)).WithFlavor(value.TrustedCSS)
	case TrustedJS:
		v = c.text(string(x)).WithFlavor(value.TrustedJS)
	case TrustedAttributes:
		v = c.text(string(x)).WithFlavor(value.TrustedAttributes)
	case Date:
		v = x.internal()
	case TextWithFields:
		v = typed.Fielded(c.text(x.Text).Str(), c.inside(x.Fields))
	case fixture:
		v = typed.Fixture(c.inside(x.data))
	case Method:
		v = value.OfCallable(&value.Callable{Source: x, Method: Function(x).internal(c.limits)})
	case Directive:
		v = value.OfCallable(&value.Callable{Source: x, Directive: x.internal(c.limits)})
	default:
		return v, false
	}
	return v, true
}

// inside converts all of what a typed value holds. It counts as a level, as it can make a cycle.
func (c *converter) inside(x any) value.Value {
	c.enter(0)
	v := c.convert(x, nil)
	c.depth--
	return v
}

func (d Date) internal() value.Value {
	switch d.Kind {
	case Day:
		return typed.Date(d.Time.Format(time.DateOnly), typed.Day)
	case TimeOfDay:
		return typed.Date(d.Time.Format("15:04:05.000"), typed.TimeOfDay)
	}
	return typed.Date(d.Time.UTC().Format(time.RFC3339Nano), typed.Moment)
}

func (d Directive) internal(limits *limit.Limits) func(value.Value, func([]value.Value) value.Value) (value.Value, error) {
	return frontend.HostDirective(func(parameters value.Value, body frontend.Body) (value.Value, error) {
		return Function(func(args ...any) (any, error) {
			given, _ := args[0].(map[string]any)
			return d(given, func(loopValues ...any) (any, error) {
				content, err := body(func() []value.Value { return valueOf(loopValues, limits).Items() })
				return public(content), publicError(err)
			})
		}).internal(limits)([]value.Value{parameters})
	})
}

// plain converts a value to the types that encoding/json decodes to.
func plain(v value.Value) any { return decoded(v, plain) }

// public is plain, but gives a typed value as the type that makes it.
func public(v value.Value) any {
	if v.Kind() == value.Date {
		kinds := map[value.Flavor]DateKind{value.Day: Day, value.TimeOfDay: TimeOfDay}
		return Date{time.UnixMilli(int64(v.Num())).UTC(), kinds[v.Flavor()]}
	}
	if c := v.Callable(); c != nil {
		if marked, isMarked := c.Source.(value.Value); isMarked {
			return Fixture(public(marked))
		}
		return c.Source
	}
	switch text := v.Str(); v.Flavor() {
	case value.Trusted, value.Captured:
		return Trusted(text)
	case value.TrustedURI:
		return TrustedURI(text)
	case value.TrustedResource:
		return TrustedResource(text)
	case value.TrustedCSS:
		return TrustedCSS(text)
	case value.TrustedJS:
		return TrustedJS(text)
	case value.TrustedAttributes:
		return TrustedAttributes(text)
	case value.Fielded:
		return TextWithFields{text, public(v.Fields())}
	case value.DateText:
		if t, err := time.Parse(time.RFC3339, text); err == nil {
			return t
		}
	}
	return decoded(v, public)
}

func decoded(v value.Value, member func(value.Value) any) any {
	switch v.Kind() {
	case value.Bool:
		return v.Bool()
	case value.Number, value.Date:
		if digits := v.Digits(); digits != "" {
			return json.Number(digits)
		}
		return v.Num()
	case value.String:
		return v.Str()
	case value.List:
		list := make([]any, v.Size())
		for i, item := range v.Items() {
			list[i] = member(item)
		}
		return list
	case value.Object:
		object := make(map[string]any, len(v.Keys()))
		for i, key := range v.Keys() {
			object[key] = member(v.Values()[i])
		}
		return object
	}
	return nil
}
