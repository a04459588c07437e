package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// In the locale de_DE, the name foot.ftl means foot_de_DE.ftl, or else
// foot_de.ftl, or else itself. The file then runs under the name that was asked for.

// partial is a file under a name.
type partial struct {
	name string
	file *source.File
}

// shelf holds the partials by their paths from the root.
type shelf struct {
	files map[string]*source.File
	// translated lists the files that a name may mean in some locale, if a template can change that.
	translated    map[string][]partial
	all           []partial // whatever a computed name may find
	isUnlocalized bool
}

func newShelf(main *source.File, files []*source.File, env *environment) *shelf {
	s, locale := &shelf{files: map[string]*source.File{}, isUnlocalized: env.isUnlocalized}, env.initial.localeName
	if s.isUnlocalized {
		locale = ""
	} else if mayChangeLocale(main) || slices.ContainsFunc(files, mayChangeLocale) {
		s.translated = map[string][]partial{}
	}
	for _, file := range files {
		name := strings.TrimPrefix(strings.TrimPrefix(file.Name, "./"), "/")
		if s.files[name] == nil || name == file.Name {
			s.files[name] = file
		}
		s.all = append(s.all, partial{name, file})
		for _, plain := range untranslated(name) {
			if s.translated != nil {
				s.translated[plain] = append(s.translated[plain], partial{plain, file})
			}
			if s.translated != nil || slices.Contains(translations(plain, locale), name) {
				s.all = append(s.all, partial{plain, file})
			}
		}
	}
	return s
}

func mayChangeLocale(file *source.File) bool {
	return strings.Contains(file.Text, "#setting") && strings.Contains(file.Text, "locale")
}

// find returns what the first of some names means in a locale. Its file is nil if none means anything.
func (s *shelf) find(names []string, locale string) partial {
	if s.isUnlocalized {
		locale = ""
	}
	for _, suffix := range append(suffixesOf(locale), "") {
		for _, name := range names {
			stem, extension := cutExtension(name)
			if file := s.files[stem+suffix+extension]; file != nil {
				return partial{name, file}
			}
		}
	}
	return partial{}
}

// reachable returns what an #include or an #import may find, and whether it always finds the first of them.
func (c *compiler) reachable(n *syntax.Node) (found []partial, isSure bool) {
	if n.Expr.Op == syntax.Broken {
		return nil, false
	} else if !n.Expr.Is(value.String) {
		c.spend(n.Tag, 8*len(c.shelf.all))
		return c.shelf.all, false
	}
	names := candidates(c.unit.Source.Name, n.Expr.Value.Str())
	for _, name := range names {
		found = append(found, c.shelf.translated[name]...)
	}
	c.spend(n.Tag, 8*len(found))
	locale := c.env.initial.localeName
	if isSure = len(found) == 0; !isSure {
		locale = ""
	}
	if p := c.shelf.find(names, locale); p.file != nil {
		return append(found, p), isSure
	}
	return found, false
}

// javaLocale writes a tag as Java does, such as de_DE, and without its script.
func javaLocale(tag string) string {
	parts := strings.Split(strings.ReplaceAll(tag, "-", "_"), "_")
	name := strings.ToLower(parts[0])
	for _, part := range parts[1:] {
		if len(part) == 1 {
			break // an extension follows
		} else if len(part) < len("Latn") {
			return name + "_" + strings.ToUpper(part)
		}
	}
	return name
}

// suffixesOf returns what a locale adds to a name, best first.
func suffixesOf(locale string) []string {
	if language, _, hasRegion := strings.Cut(locale, "_"); hasRegion {
		return []string{"_" + locale, "_" + language}
	} else if locale != "" {
		return []string{"_" + locale}
	}
	return nil
}

func cutExtension(name string) (stem, extension string) {
	if dot := strings.LastIndexByte(name, '.'); dot > strings.LastIndexByte(name, '/') {
		return name[:dot], name[dot:]
	}
	return name, ""
}

func translations(name, tag string) (names []string) {
	stem, extension := cutExtension(name)
	for _, suffix := range suffixesOf(javaLocale(tag)) {
		names = append(names, stem+suffix+extension)
	}
	return names
}

// untranslated lists the names that this one may be a translation of.
func untranslated(name string) (names []string) {
	stem, extension := cutExtension(name)
	cut := len(stem)
	for range 2 { // a language, or a language and a region
		if cut = strings.LastIndexByte(stem[:cut], '_'); cut < 0 {
			break
		}
		tag := stem[cut+1:]
		if locale.IsKnown(tag) && javaLocale(tag) == tag {
			names = append(names, stem[:cut]+extension)
		}
	}
	return names
}

// locales lists what a file's #setting may change the locale to.
func locales(file *source.File) (tags []string) {
	if !mayChangeLocale(file) {
		return nil
	}
	eachNode(file, func(n *syntax.Node) {
		switch {
		case n.Name != "setting" || len(n.Args) != 1 || n.Args[0].Name != "locale":
		case !n.Args[0].Value.Is(value.String):
			tags = append(tags, frontend.AnyLocale, "en-US", "en-GB", "de-DE", "fr-FR", "nl-NL") // a listing may lag behind a read
		default:
			if locale.IsKnown(n.Args[0].Value.Value.Str()) {
				tags = append(tags, n.Args[0].Value.Value.Str())
			}
		}
	})
	return tags
}
