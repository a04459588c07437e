package frontend

import (
	"cmp"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// Request is the options that a host passes to a compile, not yet checked. Empty means the default.
type Request struct {
	Kit *Kit

	Name      string // of the template among its partials, if its folder matters
	Dialect   string
	Format    string
	Escaping  string
	Partials  map[string]string
	Paths     map[string]string // where the template and its partials are kept, by name, for spans to give
	Entry     string
	Functions []*program.Func
	Locale    string
	TimeZone  string
	Now       func() int64 // a clock in place of the Kit's
	Messages  value.Value
	Settings  value.Value
	Quirks    bool
	Limits    *limit.Limits
}

// Bounds returns the limits that were given, or else the standard ones.
func (o *Request) Bounds() *limit.Limits {
	if o.Limits == nil {
		return limit.Standard()
	}
	return o.Limits
}

// LocaleTag returns the locale as it was given, or else the default.
func (o *Request) LocaleTag() string { return cmp.Or(o.Locale, locale.Default.Tag) }

// Resolve checks the options, and gives them as a front end takes them.
func (o *Request) Resolve(main *source.File) *Options {
	resolved := &Options{
		Kit: o.Kit, Format: Format(o.Format), Entry: o.Entry, Functions: o.Functions, Settings: o.Settings, Quirks: o.Quirks,
	}
	if resolved.Now = o.Now; o.Now == nil {
		resolved.Now = o.Kit.Now
	}
	switch resolved.Format {
	case "":
		resolved.Format = HTML
	case HTML, Text, XML:
	default:
		fault.Raise(fault.BadOption, "unknown format "+fault.Quote(o.Format)+"; use html, text or xml")
	}
	if resolved.OriginalEscaping = o.Escaping == "original"; !resolved.OriginalEscaping && o.Escaping != "" && o.Escaping != "context" {
		fault.Raise(fault.BadOption, "unknown escaping "+fault.Quote(o.Escaping)+"; use context or original")
	}
	resolved.Locale, resolved.Zone = locale.Default, datetime.UTC
	var err error
	if o.Locale != "" {
		resolved.Locale, err = o.Kit.Locale(o.Locale)
	}
	resolved.LocaleTag = o.LocaleTag()
	if o.TimeZone != "" && err == nil {
		resolved.Zone, err = o.Kit.Zone(o.TimeZone)
	}
	if err != nil {
		fault.Raise(fault.BadOption, err.Error())
	}
	resolved.Messages = messages.NewCatalog(o.Messages, o.LocaleTag(), o.Bounds())
	if o.Settings.IsNullish() {
		resolved.Settings = value.Value{}
	} else if o.Settings.Kind() != value.Object {
		fault.Raise(fault.BadOption, "the settings option must be an object")
	}

	names, texts := make([]string, 0, len(o.Partials)), []string{main.Text}
	for name, text := range o.Partials {
		names, texts = append(names, name), append(texts, text)
	}
	o.Bounds().CheckSources(texts...)
	slices.Sort(names)
	for _, name := range names {
		file := source.Saved(name, o.Partials[name])
		file.Path, resolved.Partials = o.Paths[name], append(resolved.Partials, file)
	}
	if o.Paths != nil {
		main.Path = o.Paths[main.Name]
	}
	return resolved
}

// Front returns the dialect that was asked for, or raises an error.
func (o *Request) Front() *Dialect { return o.Kit.Find(o.Dialect) }

// Translate has that dialect build a template.
func (o *Request) Translate(b *program.Builder, main *source.File) {
	front, resolved := o.Front(), o.Resolve(main)
	if resolved.Format != Text {
		b.Scan, b.Settle = resolved.Format.Scan(), escape.Settle
	}
	front.Compile(b, main, resolved)
}
