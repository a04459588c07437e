package freemarker

import (
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// The first three are in the order of the levels that they start at.
var specialNames = []string{
	"vars", "globals", "data_model", "now", "locale", "lang", "main", "namespace", "locals", "args", "error",
	"output_format", "auto_esc", "current_template_name", "main_template_name", "template_name", "version",
	"time_zone", "url_escaping_charset", "output_encoding", "incompatible_improvements", "locale_object", "caller_template_name",
	"get_optional_template",
}

func (c *compiler) special(e *syntax.Expr) *program.Node {
	if space := c.namespaceNamed(e); space != nil {
		if space == c.locals {
			return c.snapshot(e.Span, space)
		}
		return viewOf(e.Span, space)
	}
	var fixed value.Value
	switch e.Text {
	case "vars", "globals":
		if space := c.storedSpecials[e.Text]; space != nil {
			return viewOf(e.Span, space)
		}
		return c.allVariables(e.Span, e.Text)
	case "data_model":
		return program.New(program.Data, e.Span)
	case "now":
		s := c.site(".now", now)
		s.Meaning, s.Impure, s.Cost.Call = program.Clock, true, clockCost
		return s.call(e.Span)
	case "locale", "locale_object", "lang", "time_zone", "url_escaping_charset", "output_encoding":
		s := c.site(e.Text, readSetting)
		s.Impure = true // the host chooses them, so nothing may be proved from their values
		return s.call(e.Span)
	case "error":
		caught := c.caught.slotNode(nowhere)
		if c.errorSlot != program.NoSlot {
			caught = program.NewLocal(nowhere, c.errorSlot)
		} else if c.routine == c.b.Main {
			return c.fail(e.Span, fault.BadValue, noError)
		}
		return c.site(".error", errorMessage).call(e.Span, caught)
	case "caller_template_name":
		if c.macro == nil {
			return c.fail(e.Span, fault.BadValue, ".caller_template_name has a value only inside a macro or a function")
		}
		return program.NewLocal(e.Span, c.macro.callerSlot)
	case "get_optional_template":
		return c.fail(e.Span, fault.Unsupported, ".get_optional_template is supported only where it is called, with a path")
	case "args":
		return c.argumentsOfMacro(e)
	case "output_format":
		fixed = value.OfString(formatName(c.format))
	case "auto_esc":
		fixed = value.OfBool(c.escapes())
	case "current_template_name":
		fixed = value.OfString(c.unit.name)
	case "template_name":
		return program.New(program.Coalesce, e.Span, c.running.slotNode(nowhere), constant(value.OfString(c.mainName)))
	case "main_template_name":
		fixed = value.OfString(c.mainName)
	case "version":
		fixed = value.OfString("2.3." + strconv.Itoa(max(c.env.version, defaultVersion)))
	case "incompatible_improvements":
		fixed = value.OfString("2.3." + strconv.Itoa(c.env.version))
	case "locals":
	case "node", "current_node", "pass":
		return c.reject(e.Span, fault.Unsupported, "the special variable ."+e.Text+" is not supported: it works on XML nodes")
	default:
		name := e.Span
		name.Start = max(name.Start, name.End-int32(len(e.Text)))
		return c.rejectWith(spell.Unknown(name, "special variable", e.Text, specialNames))
	}
	return program.NewConst(e.Span, fixed)
}

// allVariables returns .vars or .globals as a hash, for a key that is computed.
func (c *compiler) allVariables(at source.Span, special string) *program.Node {
	var names []string
	for _, f := range c.options.Functions {
		names = append(names, f.Name)
	}
	spaces, from := []*namespace{c.globals}, fromGlobals
	if special == "vars" {
		spaces, from = append(spaces, c.unit.space, c.locals), fromLocals
		for _, v := range c.loops {
			names = append(names, v.name)
		}
	}
	for _, space := range spaces {
		for _, v := range space.ordered {
			names = append(names, v.name)
		}
	}
	c.spend(at, 4*len(names))
	values := make([]*program.Node, len(names))
	for i, name := range names {
		values[i] = c.lookUp(nowhere, name, from)
	}
	s := c.site("."+special, merge)
	s.Reads = program.Everything
	return s.call(at, globalsRoot(), dataRoot(), hashOf(nowhere, names, values, false))
}

func readSetting(s *site, r program.Runtime, _ []value.Value) value.Value {
	current := s.settings(r)
	switch s.Name {
	case "lang":
		return value.OfString(current.locale.Language())
	case "time_zone":
		return value.OfString(current.zoneName)
	case "locale", "locale_object":
		return value.OfString(current.localeName)
	case "output_encoding":
		if current.encoding == "" {
			return value.Value{}
		}
		return value.OfString(current.encoding)
	}
	return value.OfString(current.charset)
}

const noError = ".error has a value only inside #recover"

func errorMessage(_ *site, _ program.Runtime, a []value.Value) value.Value {
	if a[0].IsNullish() {
		fault.Raise(fault.BadValue, noError)
	}
	return value.OfString(a[0].Opaque().(*fault.Error).Message)
}
