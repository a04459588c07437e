package freemarker

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/spell"
	"github.com/proviso-engine/proviso/internal/value"
)

// The first three are in the order of the levels that they start at.
var specialNames = []string{
	"vars", "globals", "data_model", "now", "locale", "lang", "main", "namespace", "locals", "args", "error",
	"output_format", "auto_esc", "current_template_name", "main_template_name", "template_name", "version",
	"time_zone", "url_escaping_charset", "output_encoding", "incompatible_improvements",
}

func (c *compiler) special(e *syntax.Expr) *program.Node {
	if space := c.namespaceNamed(e); space != nil {
		return c.snapshot(e.Span, space)
	}
	var fixed value.Value
	switch e.Text {
	case "vars", "globals":
		return c.allVariables(e)
	case "data_model":
		return program.New(program.Data, e.Span)
	case "now":
		s := c.site(".now", now)
		s.Meaning, s.Impure = program.Clock, true
		return s.call(e.Span)
	case "locale", "lang", "time_zone", "url_escaping_charset":
		return c.printingSite(e.Text, readSetting, outline).call(e.Span)
	case "error":
		if c.errorSlot == program.NoSlot {
			return c.fail(e.Span, fault.BadValue, ".error has a value only inside #recover")
		}
		return c.site(".error", errorMessage).call(e.Span, program.NewLocal(nowhere, c.errorSlot))
	case "args":
		return c.argumentsOfMacro(e)
	case "output_format":
		if fixed = value.OfString(strings.ToUpper(string(c.format))); c.format == dialect.Text {
			fixed = value.OfString("undefined")
		}
	case "auto_esc":
		fixed = value.OfBool(c.escapes())
	case "current_template_name":
		fixed = value.OfString(cmp.Or(c.unit.Source.Name, "main"))
	case "main_template_name", "template_name":
		fixed = value.OfString("main")
	case "version", "incompatible_improvements":
		fixed = value.OfString("2.3.31")
	case "locals", "output_encoding":
	case "node", "current_node", "pass", "locale_object", "get_optional_template", "caller_template_name":
		return c.reject(e.Span, fault.Unsupported, "the special variable ."+e.Text+" is not supported")
	default:
		name := e.Span
		name.Start = max(name.Start, name.End-int32(len(e.Text)))
		return c.rejectWith(spell.Unknown(name, "special variable", e.Text, specialNames))
	}
	return program.NewConst(e.Span, fixed)
}

// allVariables returns .vars or .globals as a hash, for a key that is computed.
func (c *compiler) allVariables(e *syntax.Expr) *program.Node {
	var names []string
	for _, f := range c.options.Functions {
		names = append(names, f.Name)
	}
	spaces, from := []*namespace{c.globals}, fromGlobals
	if e.Text == "vars" {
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
	c.spend(e.Span, 4*len(names))
	values := make([]*program.Node, len(names))
	for i, name := range names {
		values[i] = c.lookUp(nowhere, name, from)
	}
	s := c.site("."+e.Text, merge)
	s.Reads = program.Everything
	return s.call(e.Span, globalsRoot(), dataRoot(), hashOf(nowhere, names, values, false))
}

func readSetting(s *site, r program.Runtime, _ []value.Value) value.Value {
	current := s.settings(r)
	switch s.Name {
	case "lang":
		return value.OfString(current.locale.Language())
	case "time_zone":
		return value.OfString(current.zoneName)
	case "locale":
		r.Spend(8)
		return value.OfString(strings.ReplaceAll(current.locale.Tag, "-", "_"))
	}
	return value.OfString(current.charset)
}

func errorMessage(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfString(a[0].Opaque().(*fault.Error).Message)
}
