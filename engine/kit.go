package engine

import (
	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/dialect/haplo"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/host/keycloak"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale/cldr"
)

var kit = &frontend.Kit{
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

var profiles = []*project.Profile{keycloak.Profile}
