package freemarker

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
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
	booleans   string         // boolean_format, or "" if booleans cannot be printed
	numbers    string         // number_format
	dates      [3]string      // by datetime.Kind
	charset    string         // for ?url
	encoding   string         // output_encoding, which only .output_encoding reads
	computer   computerFormat // c_format
	classic    bool           // classic_compatible
}

// state is what one render keeps.
type state struct {
	settings *settings // once #setting has changed them
	texts    recent[measured]
	lists    recent[searched]

	compiled map[lateText]*program.Routine
	late     map[string]value.Value // the variables that only such text has, by their keys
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
	configuration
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
	"locale", "time_zone", "url_escaping_charset", "output_encoding", "c_format", "classic_compatible", sqlZone,
}

// settingProblem returns what is wrong with the name of a setting, or nil.
func settingProblem(at source.Span, name string) *fault.Error {
	switch {
	case slices.Contains(settingNames, name):
		return nil
	case slices.Contains(hostSettingNames, name):
		return &fault.Error{Code: fault.Unsupported, Span: at, Message: "#setting cannot change " + name + "; give it in the settings option"}
	case name == "lazy_imports":
		return &fault.Error{Code: fault.Unsupported, Span: at, Message: "the setting " + name + " is not supported"}
	}
	return spell.Unknown(at, "setting", name, slices.Concat(settingNames, hostSettingNames))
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
	case "c_format":
		s.computer = computerFormat(oneOf(name, text, "legacy,JSON,JavaScript or JSON,JavaScript,Java,XS"))
	case "classic_compatible":
		s.classic = isOn(name, text)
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
	if a[0].Kind() == value.Bool {
		current.set(r, s.fixed, strconv.FormatBool(a[0].Bool()))
	} else {
		current.set(r, s.fixed, s.text(r, 0, a[0]))
	}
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
