package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// template is a parsed file.
type template struct {
	*syntax.File
	isPartial    bool
	err          *fault.Error // of a partial, raised when it runs
	format       frontend.Format
	autoEscaping bool
}

// unit is a file as it runs in one namespace.
type unit struct {
	*template
	name    string // that it was asked for by
	space   *namespace
	routine *program.Routine
	macros  []*macro
	defined int // how many of the macros have been lowered

	isIncluded bool
	isReached  bool // a template names it outright, so a check has reason to look at it
}

func (c *compiler) parse(file *source.File) *template {
	t := c.templates[file]
	if t != nil {
		return t
	}
	t = &template{isPartial: len(c.units) > 0, format: c.options.Format, autoEscaping: !c.env.neverEscapes}
	c.templates[file] = t
	c.budget += 2 * len(file.Text)
	if !t.isPartial && c.isData {
		t.File = syntax.ParseExpression(c.b, file, c.env.style)
	} else if !t.isPartial {
		t.File = syntax.Parse(c.b, file, c.env.style)
	} else if t.err = fault.Catch(func() { t.File = syntax.Parse(program.NewBuilder(c.b.Limits), file, c.env.style) }); t.err != nil {
		if t.File = (&syntax.File{Source: file}); t.err.IsLimit() {
			panic(t.err)
		}
	}
	c.surveyFile(t)
	switch _, extension := cutExtension(file.Name); {
	case !t.isPartial && c.place != nil:
		t.format = c.place.format
	case c.env.version < 24:
	case strings.EqualFold(extension, ".ftlh"):
		t.format, t.autoEscaping = frontend.HTML, true
	case strings.EqualFold(extension, ".ftlx"):
		t.format, t.autoEscaping = frontend.XML, true
	}
	outer := c.unit
	c.unit = &unit{template: t}
	c.readHeader(t)
	c.unit = outer
	return t
}

var headerNames = []string{"output_format", "auto_esc", "strip_whitespace", "strip_text", "strict_syntax", "encoding", "attributes"}

func (c *compiler) readHeader(t *template) {
	for _, a := range t.Header {
		switch name := syntax.SnakeCase(a.Name); name {
		case "output_format":
			t.format = c.formatNamed(a.Value, frontend.Text)
		case "auto_esc", "strip_whitespace", "strip_text", "strict_syntax":
			if !a.Value.Is(value.Bool) {
				c.reject(a.Value.Span, fault.Type, name+" must be true or false")
			} else if name == "auto_esc" {
				t.autoEscaping = a.Value.Value.Bool()
			} else if name == "strict_syntax" && !a.Value.Value.Bool() {
				c.reject(a.Span, fault.Unsupported, "tags without # (strict_syntax=false) are not supported")
			}
		case "ns_prefixes":
			c.reject(a.Span, fault.Unsupported, "ns_prefixes is not supported: it works on XML nodes")
		case "encoding":
			if !a.Value.Is(value.String) {
				c.reject(a.Value.Span, fault.Type, "encoding must be a string")
			}
		case "attributes":
			if a.Value.Op != syntax.HashOf {
				c.reject(a.Value.Span, fault.Type, "attributes must be a hash")
			}
		default:
			c.rejectWith(spell.Unknown(a.Span, "parameter of #ftl", a.Name, headerNames))
		}
	}
	for _, a := range t.Header {
		if syntax.SnakeCase(a.Name) == "auto_esc" && t.autoEscaping && a.Value.Is(value.Bool) && !isMarkup(t.format) {
			c.reject(a.Span, fault.Syntax, "auto_esc=true needs a format that escapes, such as html or xml")
		}
	}
}

// unitOf returns the unit of a file in a namespace. A new one waits in c.units to be declared.
func (c *compiler) unitOf(p partial, space *namespace) *unit {
	file := p.file
	for _, u := range space.units {
		if u.Source == file && u.name == p.name {
			return u
		}
	}
	u := &unit{template: c.parse(file), name: p.name, space: space, routine: c.b.NewRoutine(file.Name)}
	c.spend(file.Span(0, 0), 10+len(space.units)/16)
	space.units, c.units = append(space.units, u), append(c.units, u)
	return u
}

// library returns the unit of a file when it is imported. A name has one namespace, whichever translation fills it.
func (c *compiler) library(p partial) *unit {
	space := c.libraries[p.name]
	if space == nil {
		space = &namespace{name: "/" + p.name, loaded: c.newShared("loaded " + p.name)}
		c.libraries[p.name], c.spaces = space, append(c.spaces, space)
	}
	u := c.unitOf(p, space)
	space.isTranslated = space.isTranslated || u != space.units[0]
	return u
}

func (c *compiler) lowerUnit(u *unit) {
	c.scope = scope{unit: u, routine: u.routine, locals: new(namespace), format: u.format, autoEscaping: u.autoEscaping, errorSlot: program.NoSlot}
	if c.place != nil && u == c.units[0] {
		for _, name := range c.place.locals {
			c.declareLocal(name)
		}
	} else if u.isIncluded {
		c.spend(u.Source.Span(0, 0), len(c.lent))
		for _, name := range c.lent {
			c.declareLocal(name)
		}
	}
	c.noteHeader(u.Header)
	var body []*program.Node
	for _, m := range u.macros { // they exist before their definitions run
		body = append(body, c.define(m))
	}
	if u.routine.Body = c.statements(body, u.Body); u.err != nil {
		c.note(fault.Warning, u.err.Span, u.err.Code, u.err.Message, u.err.Fix)
		u.routine.Body = []*program.Node{failure(u.err)}
	}
	c.forget(0)
}
