// Package testkit is the main of the tests: it links every dialect. Its own tests run the shared cases.
package testkit

import (
	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/dialect/haplo"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale/cldr"
)

// Kit has all that the product has.
var Kit = &frontend.Kit{
	Dialects: []*frontend.Dialect{
		&carbone.Dialect,
		&soy.Dialect,
		&pict.Dialect,
		&freemarker.Dialect,
		&haplo.Dialect,
	},
	Locale: cldr.Locales.Lookup,
	Zone:   datetime.LoadZone,
	Now:    datetime.Now,
}

// Equipped returns a copy of some options that has the Kit.
func Equipped(options *frontend.Request) *frontend.Request {
	equipped := *options
	equipped.Kit = Kit
	return &equipped
}

// Compile is compiled.Template with the Kit.
func Compile(text string, options *frontend.Request) (*compiled.Unit, *fault.Error) {
	return compiled.Template(text, Equipped(options))
}

// Check is check.Template with the Kit.
func Check(text string, options *frontend.Request, data, globals value.Value) []fault.Diagnostic {
	return check.Template(text, Equipped(options), data, globals)
}
