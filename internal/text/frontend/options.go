package frontend

import (
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// Format is the kind of text that a template makes.
type Format string

const (
	HTML Format = "html"
	Text Format = "text"
	XML  Format = "xml"
)

// Scan returns the scanner of a format's markup. Markup that is joined in plain text counts as HTML.
func (f Format) Scan() markup.Scan {
	if f == XML {
		return markup.ScanXML
	}
	return markup.ScanHTML
}

// Options is what a front end is told besides the source. All but Entry and
// Settings, which a dialect must judge for itself, has been checked.
type Options struct {
	Kit       *Kit
	Format    Format
	Partials  []*source.File // sorted by name
	Entry     string
	Functions []*program.Func // the host's
	Locale    *locale.Locale
	LocaleTag string // as the host wrote it, so perhaps a bare language
	Messages  messages.Catalog
	Zone      *datetime.Zone
	Now       func() int64 // the clock
	Settings  value.Value  // an object, or absent
	Quirks    bool

	// OriginalEscaping asks for what the original engine escapes, and no guard that it lacks.
	OriginalEscaping bool
}

// Partial returns the partial with this name, or nil.
func (o *Options) Partial(name string) *source.File {
	for _, file := range o.Partials {
		if file.Name == name {
			return file
		}
	}
	return nil
}

// Function returns the host's function with this name, or nil.
func (o *Options) Function(name string) *program.Func {
	for _, f := range o.Functions {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// SetLocale changes the locale, as a template may for all of itself.
func (o *Options) SetLocale(tag string) (err error) {
	o.LocaleTag, o.Messages = tag, o.Messages.For(tag)
	o.Locale, err = o.Kit.Locale(tag)
	return err
}
