// Package project loads a folder of templates, with their partials, messages and samples.
//
// Files are read when they are first needed, and all that is worked out from them is kept. A file that says how
// the project works (proviso.json, a bundle, whatever a profile reads) is consulted, and a change to one drops
// everything. Each plan lists the other files that it read or missed, so a change to one of those drops only the
// plans that name it.
//
// A Project is for one goroutine at a time. Its methods raise their errors.
package project

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Options is what a project is told beside its files.
type Options struct {
	Kit      *frontend.Kit
	Profiles []*Profile

	Name      string      // of the folder, if that is known
	Parents   []string    // folders outside it, where a profile may seek what it builds on. Each ends in a slash
	Given     value.Value // options of a compile, which outrank those of proviso.json
	Globals   value.Value
	Functions []*program.Func
	Now       func() int64
}

// Project is a folder of templates.
type Project struct {
	Options
	source Source

	stored    map[string]*stored
	size      int
	serial    int
	consulted map[string]bool
	plans     map[string]map[string]*Plan // by template and locale
	definers  map[string][]string         // the files that define each name, or nil

	layout
}

// layout is what depends on which files there are.
type layout struct {
	isOpen   bool
	listings map[string][]string
	notes    []fault.Diagnostic
	config   config
	profile  *Profile
	host     Host
	bundles  *bundles

	templates []*Template // sorted by name
	names     []string
	byName    map[string]*Template
	isListed  bool
}

// New returns a project. Nothing is read yet.
func New(source Source, options Options) *Project {
	return &Project{Options: options, source: source, stored: map[string]*stored{}, consulted: map[string]bool{}, plans: map[string]map[string]*Plan{}}
}

func (p *Project) open() {
	if p.isOpen {
		return
	}
	before := p.profile
	p.layout = layout{isOpen: true, listings: map[string][]string{}}
	p.List("")
	p.try(p.readConfig)
	for _, profile := range p.Profiles {
		if p.profile == nil && (profile.Name == p.config.host || p.config.host == "" && profile.Recognises(p)) {
			p.profile = profile
		}
	}
	if p.profile != before {
		clear(p.plans)
	}
	if p.profile != nil {
		p.try(func() { p.host = p.profile.Open(p) })
	}
}

// Note records something that is wrong with the project as a whole, for Check to report.
//
//go:noinline
func (p *Project) Note(severity fault.Severity, err *fault.Error) {
	p.notes = append(p.notes, fault.Diagnostic{Severity: severity, Error: *err})
}

// try notes the error of some work, so that the rest of the project still works.
func (p *Project) try(work func()) { p.tryIn(ConfigFile, work) }

// tryIn is try for work on one file, where an error with no place is put.
//
//go:noinline
func (p *Project) tryIn(path string, work func()) {
	if err := fault.Catch(work); err != nil {
		err.Span = cmp.Or(err.Span, startOf(path))
		p.Note(fault.Fatal, err)
	}
}

// Changed says that a file was written, added or removed.
func (p *Project) Changed(path string) {
	_, wasListed := slices.BinarySearch(p.listings[""], path)
	stale := []string{path}
	if old := p.stored[path]; old != nil {
		stale = append(stale, old.defines...)
		p.size -= len(old.text)
		delete(p.stored, path)
	}
	if p.consulted[path] || p.config.isBundle(path) {
		clear(p.plans)
		p.isOpen, p.definers = false, nil
	} else if !wasListed || !p.Has(path) {
		p.isOpen, stale = false, append(stale, anyFile)
	}
	p.isListed = p.isListed && p.host == nil
	if p.definers != nil {
		stale = append(stale, p.redefine(path, stale)...)
	}
	for _, plans := range p.plans {
		for locale, plan := range plans {
			if slices.ContainsFunc(stale, func(key string) bool { return plan.uses[key] }) {
				delete(plans, locale)
			} else if plan.checked != nil && slices.ContainsFunc(plan.checked.samples, func(s Sample) bool { return s.File == path }) {
				plan.checked = nil
			}
		}
	}
}

// Templates lists what can be rendered, by name.
func (p *Project) Templates() []*Template {
	if p.open(); p.isListed {
		return p.templates
	}
	var found []*Template
	if p.host != nil {
		p.try(func() { found = p.host.Templates() })
	} else {
		for _, path := range p.List("") {
			if t := p.describe(path); p.takes(t) {
				found = append(found, t)
			}
		}
	}
	// The names are sorted, and not the templates, because each type that is sorted adds to the wasm.
	p.isListed, p.names, p.byName = true, nil, map[string]*Template{}
	for _, t := range found {
		p.names, p.byName[t.Name] = append(p.names, t.Name), t
	}
	slices.Sort(p.names)
	p.templates = make([]*Template, len(found))
	for i, name := range p.names {
		p.templates[i] = p.byName[name]
	}
	return p.templates
}

// describe takes a file for a template.
func (p *Project) describe(path string) *Template {
	kind := folder.KindOf(p.Kit, path)
	t := &Template{Name: path, File: path, As: path, Roots: p.config.roots, Document: kind.Document, options: p.config.optionsOf(path)}
	t.Dialect = cmp.Or(p.Given.Get("dialect").Str(), t.options.Get("dialect").Str(), kind.Dialect, p.config.options.Get("dialect").Str())
	t.Format = cmp.Or(p.option(t, "format").Str(), string(kind.Format))
	if i := slices.IndexFunc(t.Roots, func(root string) bool { return strings.HasPrefix(path, root) }); i >= 0 {
		t.As = path[len(t.Roots[i]):]
	} else {
		t.Roots = append(slices.Clip(t.Roots), "")
	}
	return t
}

// Find returns a template, or raises an error.
func (p *Project) Find(name string) *Template {
	if p.Templates(); p.byName[name] != nil {
		return p.byName[name]
	}
	err := spell.Unknown(source.Span{}, "template", name, p.names)
	err.Code = fault.UnknownTemplate
	panic(err)
}

// option returns the first that has one of: what was given, a template's own options, and the project's.
func (p *Project) option(t *Template, name string) value.Value {
	v := p.Given.Get(name)
	if v.IsNullish() && t != nil {
		v = t.options.Get(name)
	}
	if v.IsNullish() {
		v = p.config.options.Get(name)
	}
	return v
}

// HostName names the project's profile, if it has one.
func (p *Project) HostName() string {
	if p.open(); p.profile == nil {
		return ""
	}
	return p.profile.Name
}

// Module is the path of the JavaScript module with the project's functions, if it has one.
func (p *Project) Module() string {
	p.open()
	return p.config.module
}

// Locale is the one that holds for a template, or for the project if that is nil, when none is chosen.
func (p *Project) Locale(t *Template) string {
	p.open()
	tag := p.option(t, "locale").Str()
	if p.profile != nil {
		tag = cmp.Or(tag, p.profile.Locale)
	}
	return (&frontend.Request{Locale: tag}).LocaleTag()
}

// Locales lists those that the project is written for, with its own first.
func (p *Project) Locales() []string {
	tags := []string{p.Locale(nil)}
	more := p.messages().locales
	if p.host != nil {
		p.try(func() { more = p.host.Locales() })
	}
	for _, tag := range more {
		if !slices.ContainsFunc(tags, func(known string) bool { return strings.EqualFold(known, tag) }) {
			tags = append(tags, tag)
		}
	}
	return tags
}

// Resource returns the file that a URL's decoded path means, or "".
func (p *Project) Resource(path string) string {
	if path = strings.TrimPrefix(path, "/"); !IsInside(path) || isHidden(path) {
		return ""
	}
	if p.open(); p.host != nil {
		return p.host.Resource(path)
	}
	for _, root := range append([]string{""}, p.config.roots...) {
		if p.Has(root + path) {
			return root + path
		}
	}
	return ""
}
