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
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// A Worker may read its store a thousand times in one request. Translations are not counted
// with the partials: most do not exist, so after the first few, listings say which to read.
const mostReads, mostGuesses, mostListings = 900, 64, 8

// Partial is a file that a template needs.
type Partial struct {
	Name string // as the compiler knows it
	File string
	Text string
}

// Gather finds the partials that some sources name, and those that they name in
// turn. The first source is the template, and file is its path in the folder.
// What cannot be found is listed as missing, or by the Listing that lacks it, and left for the compiler to judge.
func Gather(options *frontend.Request, file string, sources []*source.File, files Files) (found []Partial, missing []File) {
	front := options.Front()
	g := gatherer{kit: options.Kit, front: front, file: file, files: files, limits: options.Limits, settled: map[string]bool{}, named: map[string]bool{}, listed: map[string][]string{}, exists: map[string]bool{}}
	needs := front.PartialsOf
	if g.index, _ = files.(Index); g.index != nil {
		needs = g.index.Needs
	}
	g.locales = []string{cmp.Or(options.Settings.Get("locale").Str(), options.LocaleTag())}
	for _, given := range sources {
		g.take(given)
	}
	for i := 0; i < len(g.sources); i++ {
		names := needs(g.sources[i])
		if i == 0 && front.Preloaded != nil {
			names = append(names, front.Preloaded(options.Settings)...)
		}
		for _, name := range names {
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
				g.findByName(name, g.add)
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
	index  Index // if the files are one
	limits *limit.Limits

	sources     []*source.File
	found       []Partial
	missing     []File
	settled     map[string]bool     // the names that need no further search
	definers    map[string][]string // the files that define each name, once the folder has been listed
	listed      map[string][]string // by folder
	named       map[string]bool     // the names that some source has, which names lists in order
	names       []string
	locales     []string // that a render may have
	size, reads int
	guesses     int
	exists      map[string]bool // what the listings for translations had: files, and the folders that they cover
	listings    int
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
		g.settled[name] = g.settled[name] || !strings.HasSuffix(name, frontend.Several)
	}
}

func (g *gatherer) countRead() {
	if g.reads++; g.reads > mostReads && g.index == nil {
		fault.Raise("limit-partials", "finding the partials takes more than "+strconv.Itoa(mostReads)+" files")
	}
}

func (g *gatherer) read(file string) (string, bool) {
	read, err := g.files.Read([]string{file})
	must(err)
	if !read[0].Found {
		g.missing = append(g.missing, read[0])
	}
	return read[0].Content, read[0].Found
}

func (g *gatherer) add(name, file string) bool {
	g.countRead()
	return g.addUncounted(name, file)
}

func (g *gatherer) addTranslation(name, file string) bool {
	g.guesses++
	return (g.guesses <= mostGuesses || g.index != nil || g.isListed(file)) && g.addUncounted(name, file)
}

// isListed reports whether a file exists. Where there are many folders, one listing of the top may cover them all.
func (g *gatherer) isListed(file string) bool {
	for _, folder := range [...]string{"", folderOf(file)} {
		if g.exists[folder] || g.exists[folderOf(file)] || folder != folderOf(file) && g.listings < mostListings {
			continue
		}
		listing, err := Listing(g.files, folder)
		must(err)
		g.missing = append(g.missing, listing)
		g.listings++
		g.exists[folder] = true
		for _, name := range strings.Split(listing.Content, "\x00")[1:] {
			g.exists[name], g.exists[folderOf(name)] = true, true
		}
	}
	return g.exists[file]
}

func (g *gatherer) addUncounted(name, file string) bool {
	text, found := g.read(file)
	if found {
		g.found = append(g.found, Partial{name, file, text})
		g.take(&source.File{Name: name, Text: text})
	}
	return found
}

// findByName tries the name as a path, and as a file beside the template with the same ending, the likelier first.
func (g *gatherer) findByName(name string, add func(name, file string) bool) {
	first, second := name, folderOf(g.file)+name+endingOf(g.kit, g.file)
	if endingOf(g.kit, name) == "" {
		first, second = second, first
	}
	if !add(name, first) && second != first {
		add(name, second)
	}
}

// findTranslations takes the files that stand in for some names in some locales.
func (g *gatherer) findTranslations(names, locales []string) {
	for i := 0; g.front.Translations != nil && i < len(names); i++ {
		for _, tag := range g.spellOut(locales, names[i]) {
			for _, name := range g.front.Translations(names[i], tag) {
				if g.settled[name] {
					continue
				}
				if g.settled[name] = true; endingOf(g.kit, name) == "" {
					g.findByName(name, g.addTranslation)
				} else {
					g.addTranslation(name, name)
				}
			}
		}
	}
}

// spellOut replaces AnyLocale by the locales that files in the folders have, since there are too many to try.
func (g *gatherer) spellOut(locales []string, name string) []string {
	if !slices.Contains(locales, frontend.AnyLocale) {
		return locales
	}
	tags := slices.DeleteFunc(slices.Clone(locales), func(tag string) bool { return tag == frontend.AnyLocale })
	for _, path := range [...]string{name, folderOf(g.file) + name} {
		stem := path
		if dot := strings.LastIndexByte(path, '.'); dot >= len(folderOf(path)) {
			stem = path[:dot]
		}
		for _, file := range g.list(folderOf(path)) {
			rest, found := strings.CutPrefix(file, stem+"_")
			if tag, _, _ := strings.Cut(rest, "."); found && locale.IsKnown(tag) {
				tags = append(tags, tag)
			}
		}
		if endingOf(g.kit, name) != "" {
			break // as in findTranslations, it is only a path
		}
	}
	return tags
}

func (g *gatherer) list(folder string) []string {
	files, found := g.listed[folder]
	if !found {
		g.countRead()
		below, err := g.files.List(folder)
		must(err)
		files = slices.DeleteFunc(below, func(file string) bool { return folderOf(file) != folder })
		slices.Sort(files)
		g.listed[folder] = files
	}
	return files
}

// addLocales notes the locales that a file may change to, which hold for the names before it as well.
func (g *gatherer) addLocales(file *source.File) {
	if g.front.Locales == nil {
		return
	}
	for _, tag := range g.front.Locales(file) {
		if !slices.Contains(g.locales, tag) {
			g.locales = append(g.locales, tag)
			g.findTranslations(g.names, []string{tag})
		}
	}
}

// findByContent takes every file that defines the name, so that the compiler reports a clash.
func (g *gatherer) findByContent(name string) {
	for g.definersOf(name) == nil && strings.Contains(name, "/") {
		_, name, _ = strings.Cut(name, "/")
	}
	for _, file := range g.definersOf(name) {
		if !slices.ContainsFunc(g.found, func(p Partial) bool { return p.File == file }) {
			g.add(file, file)
		}
	}
}

func (g *gatherer) definersOf(name string) []string {
	if g.index != nil {
		return g.index.Definers(name)
	} else if g.definers == nil {
		g.listDefiners()
	}
	return g.definers[name]
}

func (g *gatherer) listDefiners() {
	g.definers = map[string][]string{}
	for _, file := range g.list(folderOf(g.file)) {
		if file == g.file || KindOf(g.kit, file).Dialect != g.front.Name && !strings.EqualFold(endingOf(g.kit, file), endingOf(g.kit, g.file)) {
			continue
		}
		g.countRead()
		if text, found := g.read(file); found {
			for _, name := range g.front.Defines(&source.File{Name: file, Text: text}) {
				g.definers[name] = append(g.definers[name], file)
			}
		}
	}
}

func folderOf(name string) string { return name[:strings.LastIndexByte(name, '/')+1] }
