package soy

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// file is a parsed file, and what the names in it mean.
type file struct {
	*syntax.File
	// own has what it defines, and known that and what it imports.
	own, known map[string]*symbol
	modules    map[string]*file
}

// symbol is a template, an extern, a constant or a type.
type symbol struct {
	*template
	alias  *syntax.NamedType
	home   *file
	isOpen bool // the type is being resolved
}

func (s *symbol) isExported() bool {
	if s.alias != nil {
		return s.alias.Exported
	}
	return s.Exported || s.isTemplate()
}

func (c *compiler) define(text *source.File) {
	f := &file{File: syntax.Parse(c.b, text, c.usualMode), own: map[string]*symbol{}, known: map[string]*symbol{}, modules: map[string]*file{}}
	c.files = append(c.files, f)
	for _, parsed := range f.Templates {
		t := c.newTemplate(parsed, f)
		name := t.Name
		if t.isDelegate() || name.Text == "." {
			continue
		}
		short := strings.TrimPrefix(name.Text, f.Namespace+".")
		if earlier := f.own[short]; earlier != nil && earlier.isExtern() && t.isExtern() {
			t.overload, earlier.overload = earlier.overload, t
		} else if t.isTemplate() && c.byName[name.Text] != nil {
			c.reject(name.Span, syntax.Duplicate, "the template "+fault.Quote(name.Text)+" is already defined")
		} else {
			f.own[short] = c.introduce(f, syntax.Name{Text: short, Span: name.Span}, &symbol{template: t, home: f})
		}
		if t.isTemplate() {
			c.byName[name.Text] = t
		}
	}
	for _, named := range f.Types {
		f.own[named.Name.Text] = c.introduce(f, named.Name, &symbol{template: &template{Template: &syntax.Template{}}, alias: named, home: f})
	}
}

func (c *compiler) introduce(f *file, name syntax.Name, s *symbol) *symbol {
	if f.known[name.Text] != nil || f.modules[name.Text] != nil {
		c.reject(name.Span, syntax.Duplicate, "the name "+fault.Quote(name.Text)+" is already defined in this file")
	}
	f.known[name.Text] = s
	return s
}

func (c *compiler) resolveImports(f *file) {
	var from *file
	var path syntax.Name
	for _, one := range f.Imports {
		if one.Path != path {
			path, from = one.Path, nil
			c.b.Recover(func() { from = c.imported(f, one) })
		}
		switch {
		case from == nil:
			f.modules[one.As.Text] = &file{} // so that its uses are no further errors
		case one.Name.Text == "":
			c.introduce(f, one.As, nil)
			f.modules[one.As.Text] = from
		default:
			c.b.Recover(func() { c.introduce(f, one.As, from.export(one.Name)) })
		}
	}
}

// imported returns the file whose name is a path, or else the one whose name ends in it, or else the one that it ends in.
func (c *compiler) imported(f *file, one syntax.Import) *file {
	path := one.Path.Text
	var longer []string
	var found, shorter *file
	c.countInputs(len(c.files)/8, one.Path.Span)
	for _, other := range c.files {
		switch name := other.Source.Name; {
		case name == path:
			return other
		case strings.HasSuffix(name, "/"+path):
			found, longer = other, append(longer, name)
		case strings.HasSuffix(path, "/"+name) && (shorter == nil || len(name) > len(shorter.Source.Name)):
			shorter = other
		}
	}
	if len(longer) > 1 {
		fault.RaiseAt(one.Path.Span, fault.UnknownTemplate, "several partials end in "+fault.Quote(path)+": "+strings.Join(longer, ", "))
	}
	if found = cmp.Or(found, shorter); found != nil {
		return found
	}
	if main := c.files[0]; f != main && main.Source.Name == "" && c.takesFrom(main, f, one) {
		return main
	}
	panic(&fault.Error{Code: fault.UnknownTemplate, Span: one.Path.Span, Message: "no partial has the path " + fault.Quote(path)})
}

// takesFrom reports whether an import of f is used for a name that main defines. That is all that shows the path of a file with no name.
func (c *compiler) takesFrom(main, f *file, one syntax.Import) bool {
	if one.Name.Text != "" {
		return main.own[one.Name.Text] != nil
	}
	text := f.Source.Text
	c.countInputs(len(main.own)*(1+len(text)/1024), one.Path.Span)
	for name := range main.own {
		if strings.Contains(text, one.As.Text+"."+name) {
			return true
		}
	}
	return false
}

// export returns what another file imports by a name.
func (f *file) export(name syntax.Name) *symbol {
	s := f.own[name.Text]
	if s == nil {
		var known []string
		for _, t := range f.Templates {
			known = append(known, strings.TrimPrefix(t.Name.Text, f.Namespace+"."))
		}
		err := spell.Unknown(name.Span, "name", name.Text, known)
		err.Message = fault.Quote(f.Source.Name) + " is asked for an " + err.Message
		panic(err)
	}
	if !s.isExported() {
		fault.RaiseAt(name.Span, fault.UnknownName, fault.Quote(name.Text)+" can be imported only if its definition starts with {export")
	}
	return s
}

// lookUp returns the symbol that a dotted name starts with, if any, and the size of that start.
func (f *file) lookUp(name string) (s *symbol, size int) {
	first, rest, _ := strings.Cut(name, ".")
	if module := f.modules[first]; module != nil {
		second, _, _ := strings.Cut(rest, ".")
		if s = module.own[second]; s != nil && s.isExported() {
			return s, len(first) + 1 + len(second)
		}
		return nil, 0
	}
	return f.known[first], len(first)
}

// failedToImport reports whether a name's error has been reported at its import.
func (f *file) failedToImport(name string) bool {
	first, _, _ := strings.Cut(name, ".")
	return f.modules[first] != nil && f.modules[first].File == nil
}

//go:noinline
func (f *file) expand(name string) string { return expand(name, f.Aliases) }

// expand writes out the alias that a dotted name starts with.
func expand(name string, aliases map[string]string) string {
	first, _, _ := strings.Cut(name, ".")
	if whole, isAlias := aliases[first]; isAlias {
		return whole + name[len(first):]
	}
	return name
}

// fullName returns the name of a template with its namespace, which it may have already.
//
//go:noinline
func fullName(name, namespace string) string {
	if strings.LastIndexByte(name, '.') > 0 {
		return name
	}
	return namespace + "." + strings.TrimPrefix(name, ".")
}

// find returns the template that a name means in a file, or nil.
func (c *compiler) find(name string, f *file) *template {
	if s, size := f.lookUp(name); s != nil && size == len(name) && s.isTemplate() {
		return s.template
	}
	return c.byName[fullName(f.expand(name), f.Namespace)]
}

// unknownTemplate describes a name that find does not know.
func (c *compiler) unknownTemplate(name syntax.Name, f *file) *fault.Error {
	var known []string
	first, _, _ := strings.Cut(name.Text, ".")
	for _, t := range c.templates {
		if !t.isTemplate() {
			continue
		}
		known = append(known, t.Name.Text)
		if short, isNeighbour := strings.CutPrefix(t.Name.Text, f.Namespace+"."); isNeighbour {
			known = append(known, "."+short, short)
		}
		if t.file == f.modules[first] {
			known = append(known, first+strings.TrimPrefix(t.Name.Text, t.file.Namespace))
		}
	}
	err := spell.Unknown(name.Span, "template", name.Text, known)
	err.Code = fault.UnknownTemplate
	return err
}
