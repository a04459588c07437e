package pict

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/random"
)

func (l *library) readSettings() {
	settings := l.options.Settings
	for _, key := range settings.Keys() {
		if key != "rawTags" && key != "seed" {
			fault.Raise(fault.BadOption, "unknown setting "+fault.Quote(key)+`; Pict has only "rawTags" and "seed"`)
		}
	}
	l.seed = random.Seeded(settings.Get("seed"))
	const need = `the setting "rawTags" must be a list of the names of host functions`
	names := settings.Get("rawTags")
	if !names.IsNullish() && names.Kind() != value.List {
		fault.Raise(fault.BadOption, need)
	}
	l.rawTags = map[string]bool{}
	for _, name := range names.Items() {
		switch form := l.formOf(name.Str()); {
		case name.Kind() != value.String:
			fault.Raise(fault.BadOption, need)
		case form == nil || form.Code.yields:
			fault.Raise(fault.BadOption, need+", but there is no function "+fault.Quote(name.Str()))
		case form != &hostForm:
			fault.Raise(fault.BadOption, need+", but "+fault.Quote(name.Str())+" is a built-in tag")
		}
		l.rawTags[name.Str()] = true
	}
}

func (c *compiler) lowerHostTag(p *piece, s *scope) []*program.Node {
	return p.print(&c.plain, c.callHost(p, s))
}

// lowerRawTag passes the whole body, which is the only part, and the Record.
func (c *compiler) lowerRawTag(p *piece, s *scope) []*program.Node {
	call := c.callHost(p, s)
	call.Args = append(call.Args, s.record.whole(p.span))
	return p.print(&c.plain, call)
}

// callHost passes the value at each part that is an address, and the text of any other.
func (c *compiler) callHost(p *piece, s *scope) *program.Node {
	call := program.NewCall(p.span, c.options.Function(p.name.Text()))
	for i := range p.parts {
		call.Args = append(call.Args, c.readOrText(&p.parts[i], p.parts[i].address.hasRoot(), s))
	}
	return call
}
