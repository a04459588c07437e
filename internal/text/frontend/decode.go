package frontend

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const anyKind = value.Absent

// known is every option of a compile, for every host. One with no store is read apart: the limits first, and the others by the host.
var known = [...]struct {
	name  string
	kind  value.Kind
	store func(*Request, value.Value)
}{
	{"dialect", value.String, func(r *Request, v value.Value) { r.Dialect = v.Str() }},
	{"format", value.String, func(r *Request, v value.Value) { r.Format = v.Str() }},
	{"escaping", value.String, func(r *Request, v value.Value) { r.Escaping = v.Str() }},
	{"partials", value.Object, storePartials},
	{"entry", value.String, func(r *Request, v value.Value) { r.Entry = v.Str() }},
	{"globals", anyKind, nil},
	{"functions", anyKind, nil},
	{"locale", value.String, func(r *Request, v value.Value) { r.Locale = v.Str() }},
	{"messages", anyKind, func(r *Request, v value.Value) { r.Messages = v }},
	{"timeZone", value.String, func(r *Request, v value.Value) { r.TimeZone = v.Str() }},
	{"settings", anyKind, func(r *Request, v value.Value) { r.Settings = v }},
	{"quirks", value.Bool, func(r *Request, v value.Value) { r.Quirks = v.Bool() }},
	{"limits", value.Object, nil},
}

// OptionNames lists the options of a compile, but for some.
func OptionNames(except ...string) (names []string) {
	for i := range known {
		if !slices.Contains(except, known[i].name) {
			names = append(names, known[i].name)
		}
	}
	return names
}

// TakesText reports whether an option is a string.
func TakesText(name string) bool {
	for i := range known {
		if known[i].name == name {
			return known[i].kind == value.String
		}
	}
	return false
}

// Decode reads an object of options, whose strings it keeps, and raises an error for one of the wrong kind.
// Other keys are the host's to refuse. DecodeLimits says what most is.
func Decode(kit *Kit, options value.Value, most *limit.Limits) *Request {
	r := &Request{Kit: kit, Partials: map[string]string{}, Limits: DecodeLimits(options, most)}
	for i := range known {
		row := &known[i]
		if v := options.Get(row.name); row.store != nil && IsGiven(row.name, v, row.kind) {
			row.store(r, v)
		}
	}
	return r
}

// DecodeLimits reads the option limits. If most is nil, it changes the standard ones; if not, it may only lower those.
func DecodeLimits(options value.Value, most *limit.Limits) *limit.Limits {
	limits, asked := limit.Standard(), options.Get("limits")
	if most != nil {
		*limits = *most
	}
	IsGiven("limits", asked, value.Object)
	for i, key := range asked.Keys() {
		name, bound := limit.Named(key), asked.Values()[i]
		if !IsGiven("limits."+key, bound, value.Number) {
			continue
		}
		if most != nil && bound.Num() > float64(most[name]) {
			fault.Raise(fault.BadOption, "limits."+key+" may be lowered, but not raised past "+strconv.Itoa(most[name]))
		}
		limits.Set(name, bound.Num())
	}
	return limits
}

// IsGiven reports whether an option has a value, and raises an error if that is of another kind.
func IsGiven(name string, v value.Value, kind value.Kind) bool {
	if !v.IsNullish() && kind != anyKind && v.Kind() != kind {
		fault.Raise(fault.BadOption, "the option "+name+" must be of the type "+kind.String()+", not "+v.Kind().String())
	}
	return !v.IsNullish()
}

func storePartials(r *Request, partials value.Value) {
	for i, name := range partials.Keys() {
		if text := partials.Values()[i]; IsGiven("partials."+name, text, value.String) {
			r.Partials[name] = text.Str()
		}
	}
}

// OptionLimits bounds the options themselves, which hold the partials, before their own limits are known.
func OptionLimits() *limit.Limits {
	limits := limit.Standard()
	limits[limit.DataSize] = 1 << 30
	return limits
}
