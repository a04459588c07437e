package engine

import (
	"fmt"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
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

// Options says how to compile. Only Dialect is required.
type Options struct {
	Dialect   Dialect
	Format    Format            // HTML if empty
	Partials  map[string]string // further sources, by name
	Entry     string            // the template to start from, where a source holds several
	Globals   any               // Carbone's c, Soy's $ij, Pict's AppData, FreeMarker's shared variables
	Functions map[string]Function
	Locale    string         // "en-US" if empty
	TimeZone  string         // an IANA zone; "UTC" if empty
	Settings  map[string]any // the dialect's own
	Quirks    bool           // follow the original engine where it departs from its manual
	Limits    Limits
}

// Function is a function that a template may call. Its arguments are nil, bool,
// float64, json.Number (too long for a float64), string, []any or map[string]any,
// and its result is data. An error or a panic fails the render at the call.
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

func (l Limits) internal() *limit.Limits {
	inner := limit.Standard()
	for name, bound := range (limit.Limits{
		limit.SourceSize: l.SourceSize, limit.Punctuation: l.Punctuation, limit.Nesting: l.Nesting,
		limit.CallDepth: l.CallDepth, limit.Steps: l.Steps, limit.OutputSize: l.OutputSize, limit.ValueSize: l.ValueSize,
		limit.DataSize: l.DataSize, limit.DataDepth: l.DataDepth, limit.DocumentSize: l.DocumentSize,
	}) {
		if bound != 0 {
			inner.Set(limit.Name(name), float64(bound))
		}
	}
	return inner
}

func (o *Options) internal() (inner *frontend.Request, err *fault.Error) {
	err = fault.CatchIn(fault.Compile, func() {
		inner = &frontend.Request{
			Kit: kit, Dialect: string(o.Dialect), Format: string(o.Format), Partials: o.Partials, Entry: o.Entry,
			Locale: o.Locale, TimeZone: o.TimeZone, Quirks: o.Quirks, Limits: o.Limits.internal(),
		}
		inner.Settings = valueOf(o.Settings, inner.Limits)
		for name, f := range o.Functions {
			inner.Functions = append(inner.Functions, f.internal(name, inner.Limits))
		}
	})
	return inner, err
}

func (f Function) internal(name string, limits *limit.Limits) *program.Func {
	return frontend.HostFunction(name, func(args []value.Value) (value.Value, error) {
		result, err := f.call(plainList(args))
		if err != nil {
			return value.Value{}, err
		}
		return valueOf(result, limits), nil
	})
}

func (f Function) call(args []any) (result any, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	return f(args...)
}
