//go:build js

// A build that only compiles and renders Soy. With the tag lean, it holds no help text.
package main

import (
	"errors"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

var kit = &frontend.Kit{
	Dialects: []*frontend.Dialect{{Compiler: soy.Compiler}},
	Locale:   bridge.Locales.Lookup,
	Zone:     onlyUTC,
	Now:      datetime.Now,
}

func onlyUTC(name string) (*datetime.Zone, error) {
	if name != "UTC" {
		return nil, errors.New("this build has no time zone but UTC, so not " + fault.Quote(name))
	}
	return datetime.UTC, nil
}

func main() { bridge.NewServer(kit, bridge.Templates, bridge.Packs).WithTypedValues().Run() }
