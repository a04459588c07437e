package autoescape

import (
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// A template that is not contextual leaves it to the render to follow the markup, as other dialects do.
// Where a set has one, every printer must keep that context right.

// Entities is the original's printer in such a template.
var Entities = program.Printer{Escape: printProse}

// AsIs prints what the author has lifted the escaping from.
var AsIs = program.Printer{Escape: escape.HTMLAsIs, AsIs: true}

// Guarded is Entities, but guards URLs, scripts and styles too. Markup is markup only between tags.
var Guarded = program.Printer{Placed: true, ByteCost: 4, Escape: func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if v.Flavor() == rules.HTML && at.InPlainValue() {
		return escape.HTMLAsIs(dst, at, v, string(escape.NormalEntities.Append(nil, text)))
	} else if v.Flavor() == rules.HTML && at != 0 {
		v = v.WithFlavor(value.Plain)
	}
	return escape.HTMLAllQuotes(dst, at, v, text)
}}

// Followed returns a printer that was chosen for its place, and that now moves the render's context too.
func Followed(printer program.Printer) program.Printer {
	if chosen := printer.Escape; chosen != nil {
		printer.Placed, printer.ByteCost = true, printer.ByteCost+4
		printer.Escape = func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
			start := len(dst)
			dst, _ = chosen(dst, at, v, text)
			return escape.HTMLAsIs(dst[:start], at, v, string(dst[start:]))
		}
	}
	return printer
}
