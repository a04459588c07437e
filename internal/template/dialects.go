package template

import (
	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/dialect/haplo"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Dialects lists every front end. A new one needs a line here and nothing else.
var Dialects = []*frontend.Dialect{
	&carbone.Dialect,

	&soy.Dialect,

	&pict.Dialect,

	&freemarker.Dialect,

	&haplo.Dialect,
}
