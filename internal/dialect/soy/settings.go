package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/random"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// settings are Soy's own options.
type settings struct {
	edition       *rules.Edition
	editionChosen bool // by the host
	usualMode     syntax.Mode

	globals, mods, css, xid value.Value
	seed                    random.Source
}

const settingNames = "edition autoescape globals mods css xid seed"

func (s *settings) read(given value.Value) {
	s.edition = &rules.Of2018
	for i, key := range given.Keys() {
		if !syntax.IsAmong(key, settingNames) {
			fault.Raise(fault.BadOption, spell.Unknown(source.Span{}, "setting", key, strings.Fields(settingNames)).Message+"; Soy has "+strings.ReplaceAll(settingNames, " ", ", "))
		}
		v := given.Values()[i]
		if v.IsNullish() {
			continue
		}
		if need, found := s.store(key, v); need != "" {
			fault.Raise(fault.BadOption, "the setting "+fault.Quote(key)+" must be "+need+", but got "+rules.Describe(found))
		}
	}
}

// store keeps one setting. If that is wrong, it returns what is needed, and what it found.
func (s *settings) store(key string, v value.Value) (need string, found value.Value) {
	kind, members := value.Object, value.KindsOf(value.String)
	switch need = "an object of strings"; key {
	case "edition":
		if s.editionChosen = true; v.Str() == "current" {
			s.edition = &rules.Current
		} else if v.Str() != "2018" {
			return `the string "2018" or "current"`, v
		}
		return "", v
	case "autoescape":
		var known bool
		if s.usualMode, known = syntax.ModeNamed(v.Str()); !known {
			return "one of the strings " + strings.Join(syntax.Modes, ", "), v
		}
		return "", v
	case "globals":
		s.globals, need = v, "an object of strings, numbers, booleans and nulls"
		members = value.KindsOf(value.Null, value.Bool, value.Number, value.String)
	case "mods":
		s.mods, kind, need = v, value.List, "a list of strings"
	case "css":
		s.css = v
	case "xid":
		s.xid = v
	case "seed":
		s.seed = random.Seeded(v)
		return "", v
	}
	if v.Kind() != kind {
		return need, v
	}
	for _, member := range append(slices.Clip(v.Items()), v.Values()...) {
		if !members.Has(member.Kind()) {
			return need, member
		}
	}
	return "", v
}

func (s *settings) isActive(mod string) bool {
	return slices.ContainsFunc(s.mods.Items(), func(active value.Value) bool { return active.Str() == mod })
}
