package bridge

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// readPack asks the host for a locale's pack, which answers as a host function does.
//
//go:wasmimport proviso readPack
func readPack(name string)

// Locales gets its packs from js/locales.ts.
var Locales = &locale.Library{Read: func(name string) string {
	readPack(name)
	pack, err := outcome(limit.Standard())
	if err != nil {
		fault.Raise(fault.BadOption, "the locale pack "+fault.Quote(name)+" cannot be read: "+err.Error())
	}
	return pack.Str()
}}

// Packs are the operations by which JavaScript loads a locale ahead of its use.
var Packs = []Operation{
	{Name: "packFor", Run: packFor},
	{Name: "openPack", Run: openPack},
}

// packFor answers with the name of the pack that a tag needs, which is empty if it needs none.
func packFor(c *Call) {
	name, isBuiltIn, err := locale.PackFor(c.Text())
	if err != nil {
		fault.Raise(fault.BadOption, err.Error())
	} else if isBuiltIn {
		name = ""
	}
	c.Reply.String(name)
}

// openPack checks a pack, and answers with its name.
func openPack(c *Call) {
	l, err := locale.Open(c.Text())
	if err != nil {
		fault.Raise(fault.BadOption, err.Error())
	}
	c.Reply.String(l.Pack)
}
