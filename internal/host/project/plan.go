package project

import (
	"cmp"
	"slices"
	"strings"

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

// Needs lists the partials that a file names, when it is known by the name as.
func (p *Project) Needs(dialect, path, as string) []string {
	s := p.load(path)
	if s.file != nil && s.as != "/"+as {
		s.as, s.needs = "/"+as, p.Kit.Find(dialect).PartialsOf(&source.File{Name: as, Text: s.file.Text})
	}
	return s.needs
}

// Mentions reports whether a template's own file has some text in it.
func (p *Project) Mentions(t *Template, text string) bool {
	return strings.Contains(p.load(t.File).text, text)
}

// view is the project's files as one template sees them, through its roots.
type view struct {
	*Plan
	paths map[string]string // of the names that were found
}

func (v *view) Read(names []string) (files []folder.File, err error) {
	for _, name := range names {
		file, roots := folder.File{Name: name}, v.Template.Roots
		if v.Front().Defines != nil {
			roots = []string{""} // Definers gave a path
		}
		for _, root := range roots {
			if !IsInside(name) {
				break
			}
			v.uses[root+name] = true
			if s := v.project.load(root + name); s.err != nil {
				return nil, s.err
			} else if s.file != nil {
				file.Content, file.Found, v.paths[name] = s.text, true, root+name
				break
			}
		}
		files = append(files, file)
	}
	return files, nil
}

func (v *view) List(folder string) (names []string, err error) {
	v.uses[anyFile] = true
	for _, root := range v.Template.Roots {
		for _, path := range v.project.List(root + folder) {
			names = append(names, path[len(root):])
		}
	}
	return names, nil
}

func (v *view) Needs(file *source.File) []string {
	if path := cmp.Or(v.paths[file.Name], v.Paths[file.Name]); path != "" {
		return v.project.Needs(v.Dialect, path, file.Name)
	}
	return v.Front().PartialsOf(file)
}

// Definers prefers the files beside the template, and then those of the first root that has any.
func (v *view) Definers(name string) (paths []string) {
	p := v.project
	if p.definers == nil {
		p.definers = map[string][]string{}
		for _, path := range p.List("") {
			p.redefine(path, nil)
		}
	}
	v.uses[defined+name] = true
	for i, root := range append([]string{folderOf(v.Template.File)}, v.Template.Roots...) {
		for _, path := range p.definers[defined+name] {
			if path != v.Template.File && strings.HasPrefix(path, root) && (i > 0 || folderOf(path) == root) {
				paths = append(paths, path)
			}
		}
		if paths != nil {
			break
		}
	}
	return paths
}

// What a plan may use beside paths, which never start with a slash: any file's being there, and a name that a file defines.
const anyFile, defined = "/", "/:"

// redefine puts a file's names in the index in place of its old ones, and returns them.
func (p *Project) redefine(path string, old []string) []string {
	for _, key := range old {
		p.definers[key] = slices.DeleteFunc(p.definers[key], func(other string) bool { return other == path })
	}
	t := p.describe(path)
	i := slices.IndexFunc(p.Kit.Dialects, func(d *frontend.Dialect) bool { return d.Name == t.Dialect && d.Defines != nil })
	if i < 0 || isHidden(path) || !p.takes(t) && folder.KindOf(p.Kit, path).Dialect != t.Dialect {
		return nil
	}
	s := p.load(path)
	if s.file != nil && s.defines == nil {
		for _, name := range p.Kit.Dialects[i].Defines(s.file) {
			s.defines = append(s.defines, defined+name)
		}
	}
	for _, key := range s.defines {
		if at, found := slices.BinarySearch(p.definers[key], path); !found {
			p.definers[key] = slices.Insert(p.definers[key], at, path)
		}
	}
	return s.defines
}
