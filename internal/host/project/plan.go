package project

import (
	"cmp"
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// Plan is all that a template needs in one locale. Its spans name files by their paths.
type Plan struct {
	*frontend.Request
	Template *Template
	Chosen   string // the locale
	Text     string
	Globals  value.Value
	// Adapt, if there is one, makes of any data what the host would hand to the template.
	Adapt func(data value.Value) value.Value

	// Serial is another number whenever the plan is made again.
	Serial int

	project *Project
	uses    map[string]bool // the paths that were read or missed, and the names that were sought by content
	unit    *compiled.Unit
	checked *checked
}

// Plan gathers what a template needs. The locale may be "".
func (p *Project) Plan(name, locale string) *Plan {
	t := p.Find(name)
	locale = cmp.Or(locale, p.Locale(t))
	if plan := p.plans[name][locale]; plan != nil && plan.Template.File == t.File {
		return plan
	}
	var options value.ObjectBuilder
	for _, name := range frontend.OptionNames() {
		options.Set(name, p.option(t, name))
	}
	p.serial++
	plan := &Plan{
		Request: frontend.Decode(p.Kit, options.Value(), nil), Template: t, Chosen: locale, Serial: p.serial,
		Globals: p.Globals, project: p, uses: map[string]bool{t.File: true},
	}
	if plan.Globals.IsNullish() {
		plan.Globals = typed.Fixture(p.option(t, "globals"))
	}
	plan.Name, plan.Paths = t.As, map[string]string{t.As: t.File}
	plan.Dialect, plan.Format, plan.Locale = t.Dialect, t.Format, locale
	plan.Functions, plan.Now = slices.Clip(p.Functions), p.Now
	if plan.Messages.IsNullish() {
		plan.Messages = p.messages().all
	}
	if p.host != nil {
		p.host.Configure(plan)
	}
	plan.gather()
	if p.plans[name] == nil {
		p.plans[name] = map[string]*Plan{}
	}
	p.plans[name][locale] = plan
	return plan
}

func (plan *Plan) gather() {
	t := plan.Template
	if t.Document {
		bytes, _, err := plan.project.source.Read(t.File, Bytes)
		if err != nil {
			panic(unreadable(t.File, err.Error()))
		}
		plan.Text, plan.Name, plan.Dialect, plan.Format = bytes, "", "", ""
		return
	}
	s := plan.project.load(t.File)
	if s.file == nil {
		panic(cmp.Or(s.err, unreadable(t.File, "it is not there")))
	}
	plan.Text = s.text
	sources := []*source.File{{Name: t.As, Text: s.file.Text}}
	for name, text := range plan.Partials {
		sources = append(sources, &source.File{Name: name, Text: text})
	}
	view := &view{plan, map[string]string{}}
	partials, _ := folder.Gather(plan.Request, t.As, sources, view)
	for _, partial := range partials {
		plan.Partials[partial.Name], plan.Paths[partial.Name] = partial.Text, view.paths[partial.File]
	}
	// Only now can it be told whether the template is one of its own partials.
	if front := plan.Front(); front.Defines == nil {
		for name, path := range plan.Paths {
			if slices.Contains(plan.project.Needs(t.Dialect, path, name), t.As) {
				plan.Partials[t.As] = s.text
			}
		}
	}
}

// Compile returns the template ready to run, or raises an error.
func (plan *Plan) Compile() *compiled.Unit {
	if plan.Template.Document {
		fault.Raise(fault.BadOption, fault.Quote(plan.Template.Name)+" is a document, and not a template of text")
	}
	if plan.unit == nil {
		unit, err := compiled.Template(plan.Text, plan.Request)
		if err != nil {
			panic(err)
		}
		plan.unit = unit
	}
	return plan.unit
}

// Inputs returns what a render is to be given, for what its caller gave.
func (plan *Plan) Inputs(data, globals value.Value) (value.Value, value.Value) {
	if plan.Adapt != nil {
		data = plan.Adapt(data)
	}
	if globals.IsNullish() {
		globals = plan.Globals
	}
	return data, globals
}
