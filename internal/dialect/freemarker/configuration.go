package freemarker

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// configuration is the settings that only the host can give. They decide how files are read and lowered.
type configuration struct {
	style    syntax.Style
	preamble []*syntax.Node // auto_import and auto_include, as directives with no place yet
	version  int            // the last number of incompatible_improvements

	isUnlocalized bool // localized_lookup is off
	nullHides     bool // fallback_on_null_loop_variable is off
	neverEscapes  bool // auto_escaping_policy is disable
	isUnguarded   bool // the option escaping is original
	hasBeans      bool // object_wrapper is beans, so values have Java's methods
}

const defaultVersion = 31

var hostSettingNames = []string{
	"auto_import", "auto_include", "tag_syntax", "interpolation_syntax", "localized_lookup", "whitespace_stripping",
	"fallback_on_null_loop_variable", "auto_escaping_policy", "incompatible_improvements", "object_wrapper",
}

func newEnvironment(options *frontend.Options) *environment {
	env := &environment{now: options.Now, initial: settings{
		kit: options.Kit, locale: options.Locale, localeName: javaLocale(options.LocaleTag),
		zone: options.Zone, zoneName: options.Zone.Name(), numbers: "number", charset: "UTF-8", computer: unchosen,
	}}
	env.version, env.isUnguarded = defaultVersion, options.OriginalEscaping
	err := fault.Catch(func() {
		for i, key := range options.Settings.Keys() {
			name, v := syntax.SnakeCase(key), options.Settings.Values()[i]
			if problem := settingProblem(nowhere, name); problem != nil && !slices.Contains(hostSettingNames, name) {
				panic(problem)
			} else if v.Kind() != value.String {
				fault.Raise(fault.BadOption, "the setting "+name+" must be a string")
			}
			env.configure(name, strings.Clone(v.Str()))
		}
	})
	if err != nil {
		fault.Raise(fault.BadOption, err.Message)
	}
	if env.initial.computer == unchosen && env.version > defaultVersion {
		env.initial.computer = forJavaScriptOrJSON
	}
	return env
}

func (env *environment) configure(name, text string) {
	switch name {
	case "auto_import":
		env.preamble = append(directivesOf("import", text), env.preamble...)
	case "auto_include":
		env.preamble = append(env.preamble, directivesOf("include", text)...)
	case "tag_syntax":
		env.style.Bracket = "\x00<["[oneOf(name, text, "auto_detect,angle_bracket,square_bracket")]
	case "interpolation_syntax":
		env.style.Sigil = "\x00$["[oneOf(name, text, "legacy,dollar,square_bracket")]
	case "whitespace_stripping":
		env.style.KeepsSpace = !isOn(name, text)
	case "localized_lookup":
		env.isUnlocalized = !isOn(name, text)
	case "fallback_on_null_loop_variable":
		env.nullHides = !isOn(name, text)
	case "auto_escaping_policy":
		env.neverEscapes = oneOf(name, text, "disable,enable_if_default,enable_if_supported") == 0
	case "object_wrapper":
		env.hasBeans = oneOf(name, text, "beans,default,simple") == 0
	case "incompatible_improvements":
		const newest = 34
		last, isOurs := strings.CutPrefix(strings.TrimSpace(text), "2.3.")
		var err error
		if env.version, err = strconv.Atoi(last); !isOurs || err != nil || env.version < 0 || env.version > newest {
			fault.Raise(fault.BadValue, name+" must be from 2.3.0 to 2.3.34, not "+fault.Quote(text))
		}
	default:
		env.initial.set(program.Unmetered, name, text)
	}
}

// oneOf returns the place of a setting's value among its choices, which have commas between.
func oneOf(name, text, choices string) int {
	for i, choice := range strings.Split(choices, ",") {
		if choice == text || choice == syntax.SnakeCase(text) {
			return i
		}
	}
	fault.Raise(fault.BadValue, name+" must be one of "+strings.ReplaceAll(choices, ",", ", ")+"; not "+fault.Quote(text))
	return 0
}

func isOn(name, text string) bool {
	return oneOf(name, strings.ToLower(strings.TrimSpace(text)), "true,false,yes,no,t,f,y,n")%2 == 0
}

// directivesOf reads a list such as `"a.ftl" as a, b.ftl as b`.
func directivesOf(directive, list string) (nodes []*syntax.Node) {
	unquoted := func(text string) string { return strings.Trim(text, "\"' \t\r\n") }
	for _, item := range strings.Split(list, ",") {
		if path, name, isNamed := strings.Cut(item, " as "); unquoted(item) == "" {
			continue
		} else if isNamed != (directive == "import") {
			fault.Raise(fault.BadValue, "auto_"+directive+" cannot read "+fault.Quote(item)+`; an import is "a.ftl" as a, and an include only "a.ftl"`)
		} else {
			path = "/" + strings.TrimPrefix(unquoted(path), "/")
			nodes = append(nodes, &syntax.Node{Name: directive, Text: unquoted(name), Expr: &syntax.Expr{Op: syntax.Literal, Value: value.OfString(path)}})
		}
	}
	return nodes
}

// configurationOf reads what it can of some settings. The compile will report the rest.
func configurationOf(settings value.Value) configuration {
	var env environment
	for i, key := range settings.Keys() {
		if name := syntax.SnakeCase(key); slices.Contains(hostSettingNames, name) {
			_ = fault.Catch(func() { env.configure(name, settings.Values()[i].Str()) })
		}
	}
	return env.configuration
}

// preloaded lists the partials that some settings name.
func preloaded(settings value.Value) (names []string) {
	for _, n := range configurationOf(settings).preamble {
		names = append(names, candidates("", n.Expr.Value.Str())...)
	}
	return names
}

// addPreamble makes the main file start with what the host imports and includes.
func (env *environment) addPreamble(main *template) {
	start := main.Source.Span(0, 0)
	for _, n := range env.preamble {
		n.Tag, n.Span, n.Expr.Span, main.FirstCall = start, start, start, 0
	}
	main.Body = slices.Concat(env.preamble, main.Body)
}
