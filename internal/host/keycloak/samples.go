package keycloak

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/messages/javaformat"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

//go:noinline
func parse(json string) value.Value {
	return jsontext.Parse(&source.File{Text: json}, limit.Standard())
}

// object makes one of keys, which have spaces between, and values.
//
//go:noinline
func object(keys string, values ...value.Value) value.Value {
	return value.OfRecord(&value.Record{Shape: value.NewShape(strings.Fields(keys)), Values: values})
}

// rowOf finds a page by its file's name, less its folder and ".ftl".
func rowOf(kind, name string) (row page, isKnown bool) {
	rows := loginPages
	if kind == email {
		rows = emailPages
	}
	for _, row := range rows {
		for _, known := range strings.Fields(row.names) {
			if known == name || strings.HasSuffix(known, "-") && strings.HasPrefix(name, known) {
				return row, true
			}
		}
	}
	if kind == email {
		return page{parts: "link"}, false
	}
	return page{field: noField}, false
}

// Samples lists a page's states. Each is the first with one part merged over it.
func (t *theme) Samples(template *project.Template, tag string) []project.Sample {
	c := t.chainOf(template)
	words, name := c.translator(tag), pageName(c.kind, template.As)
	row, _ := rowOf(c.kind, name)
	first := c.beans(words, canonical(tag), name)
	for _, part := range strings.Fields(row.parts) {
		first = project.Merge(first, words.localized(t.parts.Get(part)))
	}
	// Keycloak once gave these as a string, and now gives a list. A page is written for one or the other.
	if row.parts == "webauthn" && !t.Mentions(template, "${signatureAlgorithms}") {
		first = project.Merge(first, t.parts.Get("listedAlgorithms"))
	}
	samples := []project.Sample{{Name: project.DefaultSample, Data: first}}
	add := func(state string, part value.Value) {
		samples = append(samples, project.Sample{Name: state, Data: project.Merge(first, words.localized(part))})
	}
	if row.field != "" {
		add("error", t.parts.Get("error"))
	}
	if complaint := value.OfString(row.complaint); row.complaint != "" {
		add("field error", object("message messagesPerField", object("type summary", value.OfString("error"), complaint), object(row.field, complaint)))
	}
	for _, state := range strings.Split(row.states, ",") {
		if state != "" {
			add(state, t.parts.Get(state))
		}
	}
	return samples
}

// beans returns what every page of a chain is given.
func (c *chain) beans(words *translator, tag, page string) value.Value {
	own := value.OfString(resources + c.kind + "/" + anyTheme)
	url := object("resourcesPath resourcesUrl resourcesCommonPath", own, own, value.OfString(resources+common+"/"+anyTheme))
	all := project.Merge(words.localized(parse(loginBeans)), object("url properties", url, c.properties))
	if c.kind == login {
		return value.Merge(all, object("lang pageId locale", value.OfString(tag), value.OfString(page), words.localeBean(tag, c.locales())))
	}
	language, _, _ := strings.Cut(tag, "-")
	bean := object("$text language toLanguageTag", value.OfString(strings.ReplaceAll(tag, "-", "_")), value.OfString(language), answering(value.OfString(tag)))
	return value.Merge(parse(emailBeans), object("url properties locale ltr", all.Get("url"), c.properties, bean, value.OfBool(!words.locale.RightToLeft)))
}

// localized fills in the messages that a sample names.
func (t *translator) localized(v value.Value) value.Value {
	marked, isMarked := strings.CutPrefix(v.Str(), "%")
	if !isMarked {
		return typed.WithMembers(v, t.localized)
	}
	key, text, _ := strings.Cut(marked, "|")
	if e := t.find(key); e != nil {
		if pattern, err := javaformat.Compile(e.Text, t.locale); err == nil {
			formatted, _ := pattern.Append(nil, nil, t.zone, func(int) {})
			text = string(formatted)
		}
	}
	return value.OfString(text)
}

// localeBean is the login pages' menu of languages.
func (t *translator) localeBean(tag string, tags []string) value.Value {
	if !slices.Contains(tags, tag) {
		tags = append(tags, tag)
	}
	supported := make([]value.Value, len(tags))
	for i, each := range tags {
		url := value.OfString("/realms/example/login-actions/authenticate?kc_locale=" + each)
		supported[i] = object("languageTag label url", value.OfString(each), t.label(each), url)
	}
	return object("currentLanguageTag current rtl supported", value.OfString(tag), t.label(tag), value.OfBool(t.locale.RightToLeft), value.OfList(supported))
}

func (t *translator) label(tag string) value.Value {
	if e := t.find("locale_" + tag); e != nil {
		return value.OfString(e.Text)
	}
	language, region, _ := strings.Cut(tag, "-")
	_, rest, isNamed := strings.Cut(languageNames, "|"+language+" ")
	name, _, _ := strings.Cut(rest, "|")
	if !isNamed {
		name = tag
	} else if region != "" {
		name += " (" + region + ")"
	}
	return value.OfString(name)
}
