package project

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Needs lists the partials that a file names, when it is known by the name as.
func (p *Project) Needs(dialect, path, as string) []string {
	s := p.load(path)
	if s.file != nil && s.as != "/"+as {
		front, file := p.Kit.Find(dialect), &source.File{Name: as, Text: s.file.Text}
		if s.as, s.needs = "/"+as, slices.Clip(front.PartialsOf(file)); front.Computed != nil {
			s.computed = front.Computed(file)
		}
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

func (v *view) List(inner string) (names []string, err error) {
	v.uses[anyFile] = true
	for _, root := range v.Template.Roots {
		for _, path := range v.project.List(root + inner) {
			names = append(names, path[len(root):])
		}
	}
	return names, nil
}

func (v *view) Needs(file *source.File) []string {
	path := cmp.Or(v.paths[file.Name], v.Paths[file.Name])
	if path == "" {
		return v.Front().PartialsOf(file)
	}
	needs := v.project.Needs(v.Dialect, path, file.Name)
	for _, start := range v.project.load(path).computed {
		names, _ := v.List(folderOf(start))
		names = slices.DeleteFunc(names, func(name string) bool {
			return !strings.HasPrefix(name, start) || isHidden(name) || folder.KindOf(v.Kit, name).Dialect != v.Dialect
		})
		if len(names) <= mostGuessed {
			needs = append(needs, names...)
		}
	}
	return needs
}

// mostGuessed is how many files a computed name may stand for. Each is compiled into the template.
const mostGuessed = 100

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
			if path != v.Template.File && strings.HasPrefix(path, root) && (i > 0 || folderOf(path) == root) && !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
		if paths != nil && !strings.HasSuffix(name, frontend.Several) {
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
