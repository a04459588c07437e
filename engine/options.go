package engine

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Dialect is a template or condition language.
type Dialect string

// The dialects. Haplo is for Check; see CompileCondition and CompileForm.
const (
	Carbone    Dialect = "carbone"
	Soy        Dialect = "soy"
	Pict       Dialect = "pict"
	FreeMarker Dialect = "freemarker"
	Haplo      Dialect = "haplo"
)

// Format is the kind of text that a template makes. It decides the escaping.
type Format string

// The formats.
const (
	HTML Format = "html"
	Text Format = "text"
	XML  Format = "xml"
)

// Escaping is how data is kept from becoming markup or code. docs/escaping.md says what OriginalEscaping gives up.
type Escaping string

// The kinds of escaping.
const (
	ContextEscaping  Escaping = "context"
	OriginalEscaping Escaping = "original"
)

// Options says how to compile. Only Dialect is required.
type Options struct {
	Dialect   Dialect
	Format    Format            // HTML if empty
	Escaping  Escaping          // ContextEscaping if empty
	Partials  map[string]string // further sources, by name
	Entry     string            // the template to start from, where a source holds several
	Globals   any               // Carbone's c, Soy's $ij, Pict's AppData, FreeMarker's shared variables
	Functions map[string]Function
	Locale    string         // "en-US" if empty
	Messages  Messages       // translations, for Carbone and Soy
	TimeZone  string         // an IANA zone; "UTC" if empty
	Settings  map[string]any // the dialect's own
	Quirks    bool           // follow the original engine where it departs from its manual
	Limits    Limits
}

// Function is a function that a template may call. Its arguments are nil, bool,
// float64, json.Number (too long for a float64), string, []any or map[string]any,
// or a Date, TextWithFields, Method or Directive from the data. Its result is data.
// An error or a panic fails the render at the call.
type Function func(args ...any) (any, error)

// Limits bounds what a template may cost. Zero means the default, which docs/limits.md gives.
type Limits struct {
	SourceSize   int // bytes of source, partials included
	Punctuation  int // signs, spaces and line breaks in that source
	Nesting      int // levels of blocks and brackets
	CallDepth    int // levels of macros, partials and functions
	Steps        int // work in one render
	OutputSize   int // bytes
	ValueSize    int // bytes in any one value that a template builds
	DataSize     int // bytes
	DataDepth    int // levels
	DocumentSize int // bytes that a document unpacks to
}

func (o *Options) internal() (inner *frontend.Request, err *fault.Error) {
	err = fault.CatchIn(fault.Compile, func() {
		inner = frontend.Decode(kit, optionValue(reflect.ValueOf(o).Elem()), nil)
		for name, f := range o.Functions {
			inner.Functions = append(inner.Functions, frontend.HostFunction(name, f.internal(inner.Limits)))
		}
	})
	return inner, err
}

// optionValue gives an option as other hosts write it: a field's name starts in lower case, and a zero is left out.
func optionValue(v reflect.Value) value.Value {
	var object value.ObjectBuilder
	switch {
	case v.Kind() == reflect.String:
		return value.OfString(v.String())
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() {
				if name := v.Type().Field(i).Name; name != "Globals" && name != "Functions" {
					object.Set(strings.ToLower(name[:1])+name[1:], optionValue(field))
				}
			}
		}
	case v.Type() == reflect.TypeFor[map[string]string](): // sources, which are not data
		for name, text := range v.Interface().(map[string]string) {
			object.Set(name, value.OfString(text))
		}
	default:
		return valueOf(v.Interface(), frontend.OptionLimits())
	}
	return object.Value()
}

func (f Function) internal(limits *limit.Limits) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		result, err := f.call(public(value.OfList(args)).([]any))
		if err != nil {
			return value.Value{}, err
		}
		return valueOf(result, limits), nil
	}
}

func (f Function) call(args []any) (result any, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	return f(args...)
}
