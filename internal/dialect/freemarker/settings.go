package freemarker

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// settings say how values are turned into text. #setting changes a copy for one render.
type settings struct {
	kit        *frontend.Kit             // where locales and zones are found
	locales    map[string]*locale.Locale // that this render has paid for. Nil in the settings that renders share
	locale     *locale.Locale
	localeName string // as Java writes it
	zone       *datetime.Zone
	zoneName   string
	booleans   string    // boolean_format, or "" if booleans cannot be printed
	numbers    string    // number_format
	dates      [3]string // by datetime.Kind
	charset    string    // for ?url
	encoding   string    // output_encoding, which only .output_encoding reads
}

// state is what one render keeps.
type state struct {
	settings *settings // once #setting has changed them
	texts    recent[measured]
	lists    recent[searched]
}

func stateOf(r program.Runtime) *state {
	kept, ok := (*r.State()).(*state)
	if !ok {
		kept = new(state)
		*r.State() = kept
	}
	return kept
}

// environment is what all the sites of a program share.
type environment struct {
	initial settings
	now     func() int64
	mutable bool            // some file has a #setting
	home    frontend.Format // of the markup that names no format, such as the host's

	numberCache cache
	dateCaches  [3]cache
	keptCode    atomic.Int64 // the size of the regular expressions in caches
}

var settingNames = []string{
	"boolean_format", "number_format", "datetime_format", "date_format", "time_format",
	"locale", "time_zone", "url_escaping_charset", "output_encoding", sqlZone,
}

var unsupportedSettings = []string{
	"c_format", "classic_compatible", "auto_import", "auto_include", "tag_syntax", "interpolation_syntax", "localized_lookup",
	"whitespace_stripping", "fallback_on_null_loop_variable", "auto_escaping_policy", "incompatible_improvements", "object_wrapper", "lazy_imports",
}

// settingProblem returns what is wrong with the name of a setting, or nil.
func settingProblem(at source.Span, name string) *fault.Error {
	if slices.Contains(unsupportedSettings, name) {
		return &fault.Error{Code: fault.Unsupported, Span: at, Message: "the setting " + name + " is not supported"}
	} else if !slices.Contains(settingNames, name) {
		return spell.Unknown(at, "setting", name, settingNames)
	}
	return nil
}

func (s *settings) set(r program.Runtime, name, text string) {
	switch name {
	case "boolean_format":
		if s.booleans = text; text == "true,false" {
			s.booleans = ""
		} else if text == "c" {
			s.booleans = "true,false"
		} else if !strings.Contains(text, ",") {
			fault.Raise(fault.BadValue, `boolean_format must be "c" or two labels with a comma between, not `+fault.Quote(text))
		}
	case "number_format":
		s.numbers = text
	case "datetime_format":
		s.dates[datetime.DateTime] = text
	case "date_format":
		s.dates[datetime.DateOnly] = text
	case "time_format":
		s.dates[datetime.TimeOnly] = text
	case "locale":
		s.locale, s.localeName = s.findLocale(r, text), javaLocale(text)
	case "time_zone":
		s.zone, s.zoneName = loadZone(r, s.kit, text)
	case "url_escaping_charset":
		s.charset = text
	case "output_encoding":
		s.encoding = text
	}
}

// findLocale pays once for each pack that may have to be read.
func (s *settings) findLocale(r program.Runtime, tag string) *locale.Locale {
	const readingCost, mostKept = 5000, 100
	if found := s.locales[tag]; found != nil {
		return found
	}
	r.Spend(readingCost)
	found, err := s.kit.Locale(tag)
	if err != nil {
		fault.Raise(fault.Unsupported, err.Error())
	}
	if s.locales != nil && len(s.locales) < mostKept {
		s.locales[strings.Clone(tag)] = found
	}
	return found
}

func newEnvironment(options *frontend.Options) *environment {
	env := &environment{now: options.Now, initial: settings{
		kit: options.Kit, locale: options.Locale, localeName: javaLocale(options.LocaleTag),
		zone: options.Zone, zoneName: options.Zone.Name(), numbers: "number", charset: "UTF-8",
	}}
	for i, key := range options.Settings.Keys() {
		name, v := syntax.SnakeCase(key), options.Settings.Values()[i]
		err := settingProblem(source.Span{}, name)
		if err == nil && v.Kind() != value.String {
			err = &fault.Error{Message: "the setting " + name + " must be a string"}
		} else if err == nil {
			err = fault.Catch(func() { env.initial.set(program.Unmetered, name, strings.Clone(v.Str())) })
		}
		if err != nil {
			fault.Raise(fault.BadOption, err.Message)
		}
	}
	return env
}

func (env *environment) settings(r program.Runtime) *settings {
	if env.mutable {
		if kept, ok := (*r.State()).(*state); ok && kept.settings != nil {
			return kept.settings
		}
	}
	return &env.initial
}

func changeSetting(s *site, r program.Runtime, a []value.Value) value.Value {
	current := s.settings(r)
	if current == &s.initial {
		own := *current
		own.locales = map[string]*locale.Locale{}
		current, stateOf(r).settings = &own, &own
	}
	current.set(r, s.fixed, s.text(r, 0, a[0]))
	return value.Value{}
}

// label returns a boolean as boolean_format has it, or else as true or false.
func (s *settings) label(b bool) string {
	whenTrue, whenFalse, _ := strings.Cut(cmp.Or(s.booleans, "true,false"), ",")
	if b {
		return whenTrue
	}
	return whenFalse
}

// What it costs to write or read a value, in steps.
const (
	numberCost = 8
	binaryCost = 100
	dateCost   = 60
)

// appendText is what printing does to operand i.
func (s *site) appendText(r program.Runtime, dst []byte, i int, v value.Value) []byte {
	current := s.settings(r)
	switch v = plain(v); {
	case v.Kind() == value.Number:
		return appendNumber(r, dst, v, s.numberCache.number(r, current.numbers, current.locale))
	case v.Kind() == value.Date:
		kind := dateKind(v)
		return s.dateCaches[kind].date(r, current.dates[kind], kind, current.locale).Append(dst, int64(v.Num()), current.zone)
	case v.Kind() == value.Bool && current.booleans != "":
		return append(dst, current.label(v.Bool())...)
	case v.Kind() == value.Bool:
		s.refuse(i, v, `?c, ?then("yes", "no") or the setting boolean_format`)
	case !isString(v):
		s.refuse(i, v, "a string, a number or a date")
	}
	return append(dst, v.Str()...)
}

// appendFormatted writes a number or a date in a format that the template gives.
func (s *site) appendFormatted(r program.Runtime, dst []byte, v value.Value, format string) []byte {
	current := s.settings(r)
	if v.Kind() == value.Number {
		return appendNumber(r, dst, v, s.cache.number(r, format, current.locale))
	}
	return s.cache.date(r, format, dateKind(v), current.locale).Append(dst, int64(v.Num()), current.zone)
}
