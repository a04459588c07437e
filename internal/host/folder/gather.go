package folder

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// A Worker may read its store a thousand times in one request.
const mostReads = 900

// Partial is a file that a template needs.
type Partial struct {
	Name string // as the compiler knows it
	File string
	Text string
}

// Gather finds the partials that some sources name, and those that they name in
// turn. The first source is the template, and file is its path in the folder.
// What cannot be found is listed as missing, and left for the compiler to judge.
func Gather(options *frontend.Request, file string, sources []*source.File, files Files) (found []Partial, missing []File) {
	front := options.Front()
	g := gatherer{kit: options.Kit, front: front, file: file, files: files, limits: options.Limits, settled: map[string]bool{}, named: map[string]bool{}}
	g.locales = []string{cmp.Or(options.Settings.Get("locale").Str(), options.LocaleTag())}
	for _, given := range sources {
		g.take(given)
	}
	for i := 0; i < len(g.sources); i++ {
		for _, name := range front.PartialsOf(g.sources[i]) {
			if !g.named[name] {
				g.named[name], g.names = true, append(g.names, name)
				g.findTranslations([]string{name}, g.locales)
			}
			if g.settled[name] {
				continue
			}
			if g.settled[name] = true; front.Defines != nil {
				g.findByContent(name)
			} else {
				g.findByName(name)
			}
		}
		g.addLocales(g.sources[i])
	}
	return g.found, g.missing
}

type gatherer struct {
	kit    *frontend.Kit
	front  *frontend.Dialect
	file   string
	files  Files
	limits *limit.Limits

	sources     []*source.File
	found       []Partial
	missing     []File
	settled     map[string]bool     // the names that need no further search
	definers    map[string][]string // the files that define each name, once the folder has been listed
	named       map[string]bool     // the names that some source has, which names lists in order
	names       []string
	locales     []string // that a render may have
	size, reads int
}

func (g *gatherer) take(file *source.File) {
	g.size += len(file.Text)
	g.limits.Check(limit.SourceSize, g.size)
	g.sources = append(g.sources, file)
	if g.front.Defines == nil {
		g.settled[file.Name] = true
		return
	}
	for _, name := range g.front.Defines(file) {
		g.settled[name] = true
	}
}

func (g *gatherer) read(file string) (string, bool) {
	if g.reads++; g.reads > mostReads {
		fault.Raise("limit-partials", "finding the partials takes more than "+strconv.Itoa(mostReads)+" files")
	}
	read, err := g.files.Read([]string{file})
	must(err)
	if !read[0].Found {
		g.missing = append(g.missing, read[0])
	}
	return read[0].Content, read[0].Found
}

func (g *gatherer) add(name, file string) bool {
	text, found := g.read(file)
	if found {
		g.found = append(g.found, Partial{name, file, text})
		g.take(&source.File{Name: name, Text: text})
	}
	return found
}

// findByName tries the name as a path, and as a file beside the template with the same ending, the likelier first.
func (g *gatherer) findByName(name string) {
	first, second := name, folderOf(g.file)+name+endingOf(g.kit, g.file)
	if endingOf(g.kit, name) == "" {
		first, second = second, first
	}
	if !g.add(name, first) && second != first {
		g.add(name, second)
	}
}

// findTranslations takes the files that stand in for some names in some locales.
func (g *gatherer) findTranslations(names, locales []string) {
	for i := 0; g.front.Translations != nil && i < len(names); i++ {
		for _, locale := range locales {
			for _, name := range g.front.Translations(names[i], locale) {
				if g.settled[name] {
					continue
				}
				if g.settled[name] = true; endingOf(g.kit, name) == "" {
					g.findByName(name)
				} else {
					g.add(name, name) // most do not exist, so each costs only one read
				}
			}
		}
	}
}

// addLocales notes the locales that a file may change to, which hold for the names before it as well.
func (g *gatherer) addLocales(file *source.File) {
	if g.front.Locales == nil {
		return
	}
	for _, locale := range g.front.Locales(g.kit, file) {
		if !slices.Contains(g.locales, locale) {
			g.locales = append(g.locales, locale)
			g.findTranslations(g.names, []string{locale})
		}
	}
}

// findByContent takes every file that defines the name, so that the compiler reports a clash.
func (g *gatherer) findByContent(name string) {
	if g.definers == nil {
		g.index()
	}
	for _, file := range g.definers[name] {
		if !slices.ContainsFunc(g.found, func(p Partial) bool { return p.File == file }) {
			g.add(file, file)
		}
	}
}

func (g *gatherer) index() {
	g.definers = map[string][]string{}
	files, err := g.files.List(folderOf(g.file))
	must(err)
	slices.Sort(files)
	for _, file := range files {
		if file == g.file || folderOf(file) != folderOf(g.file) ||
			KindOf(g.kit, file).Dialect != g.front.Name && !strings.EqualFold(endingOf(g.kit, file), endingOf(g.kit, g.file)) {
			continue
		}
		if text, found := g.read(file); found {
			for _, name := range g.front.Defines(&source.File{Name: file, Text: text}) {
				g.definers[name] = append(g.definers[name], file)
			}
		}
	}
}

func folderOf(name string) string { return name[:strings.LastIndexByte(name, '/')+1] }
