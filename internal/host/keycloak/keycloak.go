// Package keycloak is the profile for Keycloak's themes: what that server gives a template, without the server.
//
// A theme has a folder for each kind of page, login and email. Each has its own chain of folders, from which
// templates, resources, properties and messages are taken. docs/keycloak.md has the rules.
package keycloak

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Profile recognises a theme by its theme.properties.
var Profile = &project.Profile{
	Name:   "keycloak",
	Locale: english,
	Recognises: func(p *project.Project) bool {
		return p.Has(login+"/"+propertiesFile) || p.Has(email+"/"+propertiesFile)
	},
	Open: open,
}

// The kinds of folder in a theme.
const login, email, common = "login", "email", "common"

const (
	english = "en"
	dialect = "freemarker"

	// The server's own locale is FreeMarker's, whichever the reader has chosen.
	serverLocale = "en-US"
	settings     = `{incompatible_improvements: "2.3.0", tag_syntax: "angle_bracket", url_escaping_charset: ""}`

	// In a resource's address, this stands for both the server's version and the theme's name. So no output depends on either.
	anyTheme  = "preview"
	resources = "/resources/" + anyTheme + "/"
)

type theme struct {
	*project.Project
	chains []*chain
	parts  value.Value
}

func open(p *project.Project) project.Host {
	t := &theme{Project: p, parts: parse(parts)}
	for _, kind := range [...]string{login, email} {
		if len(p.List(kind+"/")) > 0 {
			t.chains = append(t.chains, newChain(p, kind))
		}
	}
	return t
}

func (t *theme) chainOf(template *project.Template) *chain {
	return t.chains[slices.IndexFunc(t.chains, func(c *chain) bool { return strings.HasPrefix(template.Name, c.kind+"/") })]
}

// Templates lists the pages: those that Keycloak shows, and any other that nothing imports.
func (t *theme) Templates() (pages []*project.Template) {
	for _, c := range t.chains {
		var found []*project.Template
		var roots []string
		isSeen, isNeeded := map[string]bool{}, map[string]bool{}
		for _, l := range c.layers {
			roots = append(roots, l.folder)
			for _, path := range t.List(l.folder) {
				name := path[len(l.folder):]
				if !strings.HasSuffix(name, ".ftl") || strings.HasPrefix(name, "resources/") || strings.Contains("/"+name, "/.") {
					continue
				}
				for _, needed := range t.Needs(dialect, path, name) {
					isNeeded[needed] = true
				}
				if !isSeen[name] && pageName(c.kind, name) != "" {
					isSeen[name] = true
					found = append(found, &project.Template{Name: c.kind + "/" + name, File: path, As: name, Dialect: dialect, Format: "html"})
				}
			}
		}
		for _, page := range found {
			if _, isKnown := rowOf(c.kind, pageName(c.kind, page.As)); isKnown || !isNeeded[page.As] && !strings.HasSuffix("/"+page.As, "/template.ftl") {
				page.Roots, pages = roots, append(pages, page)
			}
		}
	}
	return pages
}

// pageName returns a file's name less its folder and ".ftl", or "" if no page is kept in that folder.
func pageName(kind, path string) string {
	start := strings.LastIndexByte(path, '/') + 1
	if folder := path[:start]; folder != "" && (kind != email || folder != "html/" && folder != "text/") {
		return ""
	}
	return strings.TrimSuffix(path[start:], ".ftl")
}

func (t *theme) Locales() (tags []string) {
	for _, c := range t.chains {
		tags = append(tags, c.locales()...)
	}
	return tags
}

func (t *theme) Configure(plan *project.Plan) {
	c := t.chainOf(plan.Template)
	words := c.translator(plan.Chosen)
	if plan.TimeZone != "" {
		var err error
		if words.zone, err = t.Kit.Zone(plan.TimeZone); err != nil {
			fault.Raise(fault.BadOption, err.Error())
		}
	}
	plan.Locale, plan.Escaping, plan.Adapt = serverLocale, cmp.Or(plan.Escaping, "original"), withMethods
	plan.Settings = value.Merge(parse(settings), plan.Settings)
	plan.Functions = append(plan.Functions, words.functions(c.kind)...)
}

// translator gives a language whose numbers and dates are unknown those of English, as Java does.
func (c *chain) translator(tag string) *translator {
	t := &translator{bundles: c.bundlesFor(tag), locale: locale.Default, zone: datetime.UTC}
	if locale.IsKnown(tag) {
		var err error
		if t.locale, err = c.project.Kit.Locale(tag); err != nil {
			fault.Raise(fault.BadOption, err.Error())
		}
	}
	return t
}

// Resource reads resources/VERSION/KIND/THEME/PATH. A style sheet may name another theme there, by a relative address.
func (t *theme) Resource(path string) string {
	steps := strings.SplitN(path, "/", 5)
	if len(steps) < 5 || steps[0] != "resources" {
		return ""
	}
	kind, name := steps[2], steps[3]
	var folders []string
	for _, c := range t.chains {
		isReached := name == anyTheme
		for _, l := range c.layers {
			if isReached = isReached || l.name == name; isReached && (c.kind == kind || kind == common && l.isImport) {
				folders = append(folders, l.folder)
			}
		}
	}
	if kind == common { // the server has its own, whether or not a theme imports it
		folders = append(folders, seek(t.Project, common, "keycloak"))
	}
	for _, folder := range folders {
		if file := folder + "resources/" + steps[4]; folder != "" && t.Has(file) {
			return file
		}
	}
	return ""
}
