package engine

import (
	"io/fs"
	"reflect"
	"sync"
	"time"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// ProjectOptions is what a project is told beside its files.
type ProjectOptions struct {
	// Options outrank those of proviso.json.
	Options
	// Name is that of the project's folder.
	Name string
	// Parents are where a host's profile seeks what the project builds on, in order.
	Parents []Parent
	// Now stops the clock, unless it is zero.
	Now time.Time
}

// Parent is a folder outside a project. A *zip.Reader will do for a JAR.
type Parent struct {
	Name  string // what the paths of its files start with, before a slash; ".." for the folder that the project is in
	Files fs.FS
}

// Project is a folder of templates, with their partials, messages and samples. docs/projects.md describes it.
// Its spans name files by their paths. It is safe for concurrent use.
type Project struct {
	lock  sync.Mutex
	inner *project.Project
	files *mounted
}

// Sample is data for a template, to be rendered as it is.
type Sample struct {
	Name string
	Data any
}

// OpenProject returns an error only for wrong options. Files are read when they are needed, and Check says what is wrong with them.
func OpenProject(files fs.FS, options ProjectOptions) (*Project, error) {
	request, err := options.internal()
	if err != nil {
		return nil, publicError(err)
	}
	inner := project.Options{Kit: kit, Profiles: profiles, Name: options.Name, Functions: request.Functions}
	err = fault.CatchIn(fault.Compile, func() {
		if inner.Given = optionValue(reflect.ValueOf(options.Options)); options.Globals != nil {
			inner.Globals = valueOf(options.Globals, request.Limits)
		}
		project.CheckOptions(kit, inner.Given)
	})
	if err != nil {
		return nil, publicError(err)
	}
	for _, parent := range options.Parents {
		inner.Parents = append(inner.Parents, parent.Name+"/")
	}
	if !options.Now.IsZero() {
		inner.Now = options.Now.UnixMilli
	}
	source := &mounted{files, options.Parents}
	return &Project{inner: project.New(source, inner), files: source}, nil
}

func (p *Project) use(work func()) error {
	p.lock.Lock()
	defer p.lock.Unlock()
	return publicError(fault.CatchIn(fault.Compile, work))
}

// Templates lists what can be rendered, by name.
func (p *Project) Templates() (names []string) {
	_ = p.use(func() {
		for _, t := range p.inner.Templates() {
			names = append(names, t.Name)
		}
	})
	return names
}

// Locales lists those that the project has messages for, after the one that holds when none is chosen.
func (p *Project) Locales() (tags []string) {
	_ = p.use(func() { tags = p.inner.Locales() })
	return tags
}

// Compile returns a template in a locale, which may be "". It compiles again only after a change to a file that the template depends on.
func (p *Project) Compile(name, locale string) (t *Template, err error) {
	err = p.use(func() {
		plan := p.inner.Plan(name, locale)
		t = &Template{unit: plan.Compile(), plan: plan}
	})
	return t, err
}

// Samples returns a template's samples in a locale, which may be "". It leaves out those that are broken, and gives the error of the first.
func (p *Project) Samples(name, locale string) (samples []Sample, err error) {
	err = p.use(func() {
		sound, broken := p.inner.Samples(name, locale)
		for _, sample := range sound {
			samples = append(samples, Sample{sample.Name, Fixture(JSON(jsontext.Append(nil, sample.Data)))})
		}
		if len(broken) > 0 {
			panic(broken[0])
		}
	})
	return samples, err
}

// Check lists all that is wrong or surprising in the project, by file and place, and each thing once.
func (p *Project) Check() (found []Diagnostic) {
	_ = p.use(func() { found = publicDiagnostics(p.inner.Check()) })
	return found
}

// Resource returns the file that a rendered page means by a URL's decoded path. Its error may be fs.ErrNotExist.
func (p *Project) Resource(urlPath string) (content []byte, err error) {
	var path string
	if err := p.use(func() { path = p.inner.Resource(urlPath) }); err != nil {
		return nil, err
	} else if path == "" {
		return nil, fs.ErrNotExist
	}
	return p.files.bytes(path)
}

// Changed says that a file has been written, added or removed.
func (p *Project) Changed(path string) { _ = p.use(func() { p.inner.Changed(path) }) }
