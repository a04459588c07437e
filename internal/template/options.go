package template

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Options is what a host passes to a compile, not yet checked. Empty means the default.
type Options struct {
	Name      string // of the template among its partials, if its folder matters
	Dialect   string
	Format    string
	Partials  map[string]string
	Entry     string
	Functions []*program.Func
	Locale    string
	TimeZone  string
	Settings  value.Value
	Quirks    bool
	Limits    *limit.Limits
}

// Find returns the dialect with this name, or raises an error.
func Find(name string) *frontend.Dialect {
	var names []string
	for _, d := range Dialects {
		if d.Name == name {
			return d
		}
		names = append(names, d.Name)
	}
	problem := "unknown dialect " + fault.Quote(name)
	if name == "" {
		problem = "the dialect option is missing"
	}
	fault.Raise(fault.BadOption, problem+"; use one of "+strings.Join(names, ", "))
	return nil
}

func (o *Options) limits() *limit.Limits {
	if o.Limits == nil {
		return limit.Standard()
	}
	return o.Limits
}

// LocaleTag returns the locale as it was given, or else the default.
func (o *Options) LocaleTag() string { return cmp.Or(o.Locale, locale.Default.Tag) }

// Resolve checks the options, and gives them as a front end takes them.
func (o *Options) Resolve(main *source.File) *frontend.Options {
	resolved := &frontend.Options{
		Format: frontend.Format(o.Format), Entry: o.Entry, Functions: o.Functions, Settings: o.Settings, Quirks: o.Quirks,
	}
	switch resolved.Format {
	case "":
		resolved.Format = frontend.HTML
	case frontend.HTML, frontend.Text, frontend.XML:
	default:
		fault.Raise(fault.BadOption, "unknown format "+fault.Quote(o.Format)+"; use html, text or xml")
	}
	resolved.Locale, resolved.Zone = locale.Default, datetime.UTC
	var err error
	if o.Locale != "" {
		resolved.Locale, err = locale.Lookup(o.Locale)
	}
	resolved.LocaleTag = o.LocaleTag()
	if o.TimeZone != "" && err == nil {
		resolved.Zone, err = datetime.LoadZone(o.TimeZone)
	}
	if err != nil {
		fault.Raise(fault.BadOption, err.Error())
	}
	if o.Settings.IsNullish() {
		resolved.Settings = value.Value{}
	} else if o.Settings.Kind() != value.Object {
		fault.Raise(fault.BadOption, "the settings option must be an object")
	}

	names, texts := make([]string, 0, len(o.Partials)), []string{main.Text}
	for name, text := range o.Partials {
		names, texts = append(names, name), append(texts, text)
	}
	o.limits().CheckSources(texts...)
	slices.Sort(names)
	for _, name := range names {
		resolved.Partials = append(resolved.Partials, source.Saved(name, o.Partials[name]))
	}
	return resolved
}
