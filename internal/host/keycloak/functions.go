package keycloak

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/keycloak/sanitize"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/messages"
	"github.com/proviso-engine/proviso/internal/text/messages/javaformat"
)

// translator has the messages of one chain in one locale.
type translator struct {
	bundles []bundle // the nearest first
	locale  *locale.Locale
	zone    *datetime.Zone
}

// bundle is a file of messages. An empty text counts, as it does in Keycloak.
type bundle map[string]*messages.Entry

func (t *translator) find(key string) *messages.Entry {
	for _, b := range t.bundles {
		if e := b[key]; e != nil {
			return e
		}
	}
	return nil
}

// text returns the raw text of a key, or else the key.
func (t *translator) text(key string) string {
	if e := t.find(key); e != nil {
		return e.Text
	}
	return key
}

func (t *translator) functions(kind string) []*program.Func {
	all := []*program.Func{{Name: "msg", Run: t.msg}, {Name: "kcSanitize", Run: kcSanitize}}
	if kind == login {
		return append(all, &program.Func{Name: "advancedMsg", Run: t.advancedMsg})
	}
	return append(all, &program.Func{Name: "linkExpirationFormatter", Run: t.linkExpirationFormatter})
}

func (t *translator) msg(r program.Runtime, args []value.Value) value.Value {
	if len(args) == 0 {
		return value.Value{}
	}
	key, rest := firstText(r, "msg", args), printable(r, args[1:])
	for i, arg := range rest {
		if arg.Kind() == value.String {
			rest[i] = value.OfString(t.expand(r, arg.Str()))
		}
	}
	return t.format(r, key, t.expand(r, t.text(key)), rest)
}

func (t *translator) advancedMsg(r program.Runtime, args []value.Value) value.Value {
	if len(args) == 0 || args[0].IsNullish() {
		return value.Value{}
	}
	text := firstText(r, "advancedMsg", args)
	if key, isKey := reference(text); isKey {
		return t.format(r, key, t.text(key), printable(r, args[1:]))
	} else if len(args) > 1 {
		return t.format(r, text, text, printable(r, args[1:]))
	}
	return value.OfString(text)
}

// reference returns k, if all of text is ${k}.
func reference(text string) (key string, is bool) {
	key, is = strings.CutPrefix(text, "${")
	return strings.TrimSuffix(key, "}"), is && strings.HasSuffix(key, "}")
}

func (t *translator) linkExpirationFormatter(r program.Runtime, args []value.Value) value.Value {
	if len(args) == 0 || args[0].IsNullish() {
		return value.OfString("")
	}
	minutes := firstText(r, "linkExpirationFormatter", args)
	count, err := strconv.Atoi(strings.TrimSpace(minutes))
	unit := "minutes"
	switch {
	case err != nil:
		fault.Raise(fault.Type, "linkExpirationFormatter() needs a whole number of minutes, but got "+fault.Quote(minutes))
	case count == 0:
		unit = "seconds"
	case count%(24*60) == 0:
		count, unit = count/(24*60), "days"
	case count%60 == 0:
		count, unit = count/60, "hours"
	}
	key := "linkExpirationFormatter.timePeriodUnit." + unit
	return value.OfString(strconv.Itoa(count) + " " + t.format(r, key, t.text(key), []value.Value{value.OfInt(count)}).Str())
}

func kcSanitize(r program.Runtime, args []value.Value) value.Value {
	return value.OfString(sanitize.HTML(firstText(r, "kcSanitize", args), r.Spend))
}

func firstText(r program.Runtime, function string, args []value.Value) string {
	if len(args) == 0 || args[0].IsNullish() {
		fault.Raise(fault.Missing, "the first argument of "+function+"() is missing")
	} else if args[0].Kind() == value.Number {
		return string(jsontext.Append(nil, args[0]))
	}
	return printable(r, args[:1])[0].Str()
}

// printable returns arguments as MessageFormat gets them. Keycloak unwraps only strings, numbers and dates.
func printable(r program.Runtime, args []value.Value) []value.Value {
	out := make([]value.Value, len(args))
	for i, arg := range args {
		var text, advice string
		switch kind := arg.Kind(); {
		case arg.IsMarkup():
			text, advice = "markupOutput(format=HTML, markup="+arg.Str()+")", "markup; add ?markup_string"
		case kind == value.Bool && arg.Bool():
			text, advice = "freemarker.template.TrueTemplateBooleanModel", "a boolean; add ?c"
		case kind == value.Bool:
			text, advice = "freemarker.template.FalseTemplateBooleanModel", "a boolean; add ?c"
		case kind == value.List || kind == value.Object || kind == value.Opaque:
			text, advice = "freemarker.template.TemplateModel", "what is not a string, a number or a date"
		default:
			out[i] = arg
			continue
		}
		if out[i] = value.OfString(text); r.Checking() {
			r.Warn(fault.Type, "Keycloak prints Java's debugging text for "+advice, nil)
		}
	}
	return out
}

// expand fills in the keys that a text names, in one pass.
func (t *translator) expand(r program.Runtime, text string) string {
	size := len(text)
	return substitute(text, func(key string) string {
		found := t.text(key)
		size += len(found)
		r.Spend(program.KeyCost(key) * len(t.bundles))
		r.Reserve(size)
		return found
	})
}

// substitute replaces each ${name}.
func substitute(text string, lookUp func(name string) string) string {
	var out []byte
	for {
		before, rest, _ := strings.Cut(text, "${")
		name, after, isClosed := strings.Cut(rest, "}")
		if !isClosed {
			return string(out) + text
		}
		out, text = append(append(out, before...), lookUp(name)...), after
	}
}

func (t *translator) format(r program.Runtime, key, pattern string, args []value.Value) value.Value {
	const callCost, argumentCost = 60, 200
	r.Spend(callCost + len(pattern) + argumentCost*strings.Count(pattern, "{"))
	var text []byte
	compiled, err := javaformat.Compile(pattern, t.locale)
	if err == nil {
		text, err = compiled.Append(nil, args, t.zone, r.Reserve)
	}
	if err != nil {
		where := ""
		if e := t.find(key); e != nil {
			where = " (" + e.Span.File.Name + ", line " + strconv.Itoa(e.Span.Place().Line) + ")"
		}
		fault.Raise(messages.BadPattern, "the message "+fault.Quote(key)+where+" cannot be formatted: "+err.Error())
	}
	return value.OfString(string(text))
}
