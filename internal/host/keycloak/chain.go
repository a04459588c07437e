package keycloak

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

const propertiesFile = "theme.properties"

// The codes of what is wrong with a chain.
const missingTheme, badChain = "missing-theme", "bad-theme"

// chain is a theme's folder of one kind, its import, its parent, that one's import, and so on.
type chain struct {
	project    *project.Project
	kind       string
	layers     []layer
	properties value.Value
	hasGap     bool // a theme that it names is absent

	files map[string]bundle // by path
}

type layer struct {
	name, folder string
	isImport     bool
}

func newChain(p *project.Project, kind string) *chain {
	c := &chain{project: p, kind: kind, files: map[string]bundle{}}
	for next := (layer{name: p.Name, folder: kind + "/"}); next.folder != ""; {
		c.layers = append(c.layers, next)
		own := c.read(next.folder + propertiesFile)
		if imported := c.follow(own["import"]); imported.folder != "" {
			c.layers = append(c.layers, imported)
		}
		next = c.follow(own["parent"])
		if slices.ContainsFunc(c.layers, func(l layer) bool { return l.folder == next.folder && !l.isImport }) {
			message := "the theme " + fault.Quote(next.name) + " is among its own parents"
			p.Note(fault.Fatal, &fault.Error{Code: badChain, Message: message, Span: own["parent"].Span})
			break
		}
	}
	var merged value.ObjectBuilder
	for _, l := range slices.Backward(c.layers) {
		for _, e := range c.read(l.folder + propertiesFile).inOrder() {
			merged.Set(e.Key, value.OfString(substitute(e.Text, defaultOf)))
		}
	}
	c.properties = merged.Value()
	return c
}

// defaultOf stands in for Keycloak's look-up of ${name:default} in its process.
func defaultOf(reference string) string {
	if _, text, has := strings.Cut(reference, ":"); has {
		return text
	}
	return "${" + reference + "}"
}

// follow finds the theme that the key parent or import names. The layer has no folder if there is none.
func (c *chain) follow(e *messages.Entry) (l layer) {
	if e == nil || strings.TrimSpace(e.Text) == "" {
		return l
	}
	kind, written := c.kind, strings.TrimSpace(substitute(e.Text, defaultOf))
	if l.name, l.isImport = written, e.Key == "import"; l.isImport {
		kind, l.name, _ = strings.Cut(written, "/")
	}
	if path := kind + "/" + l.name; !project.IsInside(path) || strings.Count(path, "/") != 1 {
		message := fault.Quote(written) + " is no theme's name; write parent=NAME or import=common/NAME"
		c.project.Note(fault.Fatal, &fault.Error{Code: badChain, Message: message, Span: e.Span})
	} else if l.folder = seek(c.project, kind, l.name); l.folder == "" {
		c.hasGap = true
		message := "the " + e.Key + " " + fault.Quote(written) + " is not there; put the theme beside this one, or give its folder or JAR with --parent"
		c.project.Note(fault.Warning, &fault.Error{Code: missingTheme, Message: message, Span: e.Span})
	}
	return l
}

// seek returns a theme's folder of one kind, or "".
func seek(p *project.Project, kind, name string) string {
	var folders []string
	if name == p.Name {
		folders = append(folders, kind+"/")
	}
	for _, parent := range p.Parents {
		folders = append(folders, parent+name+"/"+kind+"/", parent+"theme/"+name+"/"+kind+"/")
	}
	for _, folder := range folders {
		if p.Read(folder+propertiesFile) != nil || len(p.List(folder)) > 0 {
			return folder
		}
	}
	return ""
}

// read returns the entries of a .properties file, and none if it is absent or broken.
func (c *chain) read(path string) bundle {
	entries, isRead := c.files[path]
	if isRead {
		return entries
	}
	if file := c.project.Read(path); file != nil {
		entries = bundle{}
		if err := fault.Catch(func() {
			all := messages.ReadProperties(file)
			for i := range all {
				entries[all[i].Key] = &all[i]
			}
		}); err != nil {
			c.project.Note(fault.Fatal, err)
		}
	}
	c.files[path] = entries
	return entries
}

func (b bundle) inOrder() (entries []*messages.Entry) {
	for _, e := range b {
		entries = append(entries, e)
	}
	slices.SortFunc(entries, func(a, b *messages.Entry) int { return int(a.Span.Start - b.Span.Start) })
	return entries
}

const bundlePrefix, bundleSuffix = "messages/messages_", ".properties"

// bundlesFor lists the files that a locale's messages are sought in. The locale outranks the theme.
func (c *chain) bundlesFor(tag string) (bundles []bundle) {
	var suffixes []string
	switch tag = canonical(tag); tag {
	case "zh-CN":
		suffixes = append(suffixes, "zh_Hans")
	case "zh-TW":
		suffixes = append(suffixes, "zh_Hant")
	}
	for rest := strings.ReplaceAll(tag, "-", "_"); rest != "" && rest != english; rest = rest[:max(strings.LastIndexByte(rest, '_'), 0)] {
		suffixes = append(suffixes, rest)
	}
	for _, suffix := range append(suffixes, english) {
		for _, l := range c.layers {
			if b := c.read(l.folder + bundlePrefix + suffix + bundleSuffix); b != nil {
				bundles = append(bundles, b)
			}
		}
	}
	return bundles
}

// canonical spells a tag as Java does, such as zh-Hant-TW.
func canonical(tag string) string {
	if !messages.IsTag(tag) {
		fault.Raise(fault.BadOption, fault.Quote(tag)+" is no locale; write one such as de or pt-BR")
	}
	parts := strings.Split(messages.Normal(tag), "-")
	for i := 1; i < len(parts); i++ {
		if part := parts[i]; len(part) == 2 {
			parts[i] = strings.ToUpper(part)
		} else if len(part) == 4 {
			parts[i] = strings.ToUpper(part[:1]) + part[1:]
		}
	}
	return strings.Join(parts, "-")
}

// locales lists those that the chain offers. Without the key locales, they are those that the theme itself has messages for.
func (c *chain) locales() (tags []string) {
	written := strings.Split(c.properties.Get("locales").Str(), ",")
	if c.properties.Get("locales").IsNullish() {
		for _, path := range c.ownBundles() {
			written = append(written, tagOf(path))
		}
	}
	for _, tag := range written {
		if tag = strings.TrimSpace(tag); messages.IsTag(tag) && !slices.Contains(tags, canonical(tag)) {
			tags = append(tags, canonical(tag))
		}
	}
	return tags
}

func (c *chain) ownBundles() (paths []string) {
	for _, path := range c.project.List(c.kind + "/") {
		if strings.HasPrefix(path, c.kind+"/"+bundlePrefix) && strings.HasSuffix(path, bundleSuffix) && messages.IsTag(tagOf(path)) {
			paths = append(paths, path)
		}
	}
	return paths
}

// tagOf returns the locale that a bundle's path names.
func tagOf(path string) string {
	return strings.TrimSuffix(path[strings.LastIndex(path, bundlePrefix)+len(bundlePrefix):], bundleSuffix)
}
