package keycloak_test

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/keycloak"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// files is a folder of themes, as the theme harbour in it sees them.
type files map[string]string

func (f files) List(folder string) (entries []project.Entry) {
	for name := range f {
		if rest, found := strings.CutPrefix(name, path.Join("harbour", folder)+"/"); found {
			entries = append(entries, project.Entry{Path: folder + rest})
		}
	}
	return entries
}

func (f files) Read(name string, _ project.Form) (string, bool, error) {
	text, found := f[path.Join("harbour", name)]
	return text, found, nil
}

type theme struct {
	*project.Project
	files files
}

// harbour opens the test theme, with some files changed. It takes paths and texts by turns.
func harbour(t *testing.T, changes ...string) theme {
	t.Helper()
	all, folder := files{}, os.DirFS("../../../testdata/keycloak")
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(folder, name)
		all[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(changes, 2) {
		all[pair[0]] = pair[1]
	}
	options := project.Options{Kit: testkit.Kit, Profiles: []*project.Profile{keycloak.Profile}, Name: "harbour", Parents: []string{"../", "../jar/"}}
	return theme{project.New(all, options), all}
}

// render returns a page, or its error's message. The data is JSON, and may be "".
func (p theme) render(name, locale, data string) (out string) {
	if err := fault.Catch(func() {
		var given value.Value
		if data != "" {
			given = jsontext.Parse(&source.File{Text: data}, limit.Standard())
		}
		out = p.renderWith(name, locale, p.Data(name, locale, given))
	}); err != nil {
		return "error: " + err.Message
	}
	return out
}

func (p theme) renderWith(name, locale string, sample value.Value) string {
	plan := p.Plan(name, locale)
	data, globals := plan.Inputs(typed.Fixture(sample), value.Value{})
	out, err := plan.Compile().Render(data, globals, nil)
	if err != nil {
		return "error: " + err.Message
	}
	return out
}

func wantIn(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}

func TestAParentsPageGetsTheChildsFiles(t *testing.T) {
	wantIn(t, harbour(t).render("login/login.ftl", "", ""), `<html lang="en">`, "<title>Welcome to Example</title>",
		`<body class="harbour">`, "<h1>Come aboard</h1>", "<footer>Ask the harbour office</footer>")
}

func TestTheLocaleOutranksTheTheme(t *testing.T) {
	p := harbour(t, "plain/login/messages/messages_zh_Hans.properties", "signIn=登录", "harbour/login/messages/messages_zh_CN.properties", "signIn=登入")
	for locale, want := range map[string]string{
		"de": "Anmelden", "de-CH": "Anmelden", "pt-BR": "Entrar", "pt_br": "Entrar", "pt": "Iniciar sessão", "zh-CN": "登录", "fr": "Come aboard", "qaa": "Come aboard",
	} {
		wantIn(t, p.render("login/login.ftl", locale, ""), "<h1>"+want+"</h1>")
	}
	wantIn(t, p.render("login/login.ftl", "../x", ""), `error: "../x" is no locale`)
}

func TestPagesAndLocales(t *testing.T) {
	p := harbour(t, "harbour/login/own.ftl", `<#include "part.ftl">`, "harbour/login/part.ftl", "", "harbour/login/parts/unused.ftl", "")
	var names []string
	for _, page := range p.Templates() {
		names = append(names, page.Name)
	}
	if want := "email/html/password-reset.ftl email/text/password-reset.ftl login/login.ftl login/own.ftl login/register.ftl"; strings.Join(names, " ") != want {
		t.Errorf("the pages are %v", names)
	}
	if got := strings.Join(p.Locales(), " "); got != "en de pt-BR" {
		t.Errorf("the locales are %s", got)
	}
}

func TestTheOrderOfTheChain(t *testing.T) {
	p := harbour(t, "harbour/login/theme.properties", "parent = middle \nimport=common/shared\na=own\nhome=${env.HOME} ${port:http://a:1}",
		"shared/common/theme.properties", "a=import\nb=import",
		"jar/theme/middle/login/theme.properties", "parent=plain\nb=parent\nc=parent\nbodyClass=middle",
		"harbour/login/own.ftl", `<#list ["a", "b", "c", "bodyClass", "styles", "home"] as key>${properties[key]}|</#list>`)
	if got := p.render("login/own.ftl", "", ""); got != "own|import|parent|middle|css/plain.css|${env.HOME} http://a:1|" {
		t.Error(got)
	}
}

func TestEachResourceOfAPageIsFound(t *testing.T) {
	p := harbour(t)
	var found []string
	for _, rest := range strings.Split(p.render("login/login.ftl", "", ""), `stylesheet" href="`)[1:] {
		found = append(found, p.Resource(rest[:strings.IndexByte(rest, '"')]))
	}
	if got := strings.Join(found, " "); got != "../shared/common/resources/css/reset.css ../plain/login/resources/css/plain.css login/resources/css/harbour.css" {
		t.Error(got)
	}
	for _, outside := range []string{"login/theme.properties", "resources/preview/login/preview/../theme.properties", "resources/preview/login/plain/css/harbour.css"} {
		if got := p.Resource(outside); got != "" {
			t.Errorf("%s gives %s", outside, got)
		}
	}
}

func TestEmails(t *testing.T) {
	p, data := harbour(t), `{"link": "https://example.com/?a=1&b=2"}`
	wantIn(t, p.render("email/text/password-reset.ftl", "", data), "Open https://example.com/?a=1&b=2 within 12 hours.")
	wantIn(t, p.render("email/html/password-reset.ftl", "", data), `<p><a href="https://example.com/?a=1&b=2" rel="nofollow">Choose a password</a></p>`)
}

func TestAChangeIsFollowed(t *testing.T) {
	p := harbour(t)
	for _, change := range [][3]string{
		{"login/messages/messages_de.properties", "signIn=An Bord", "<h1>An Bord</h1>"},
		{"login/login.ftl", "own", "own"},
	} {
		p.render("login/login.ftl", "de", "")
		p.files["harbour/"+change[0]] = change[1]
		p.Changed(change[0])
		wantIn(t, p.render("login/login.ftl", "de", ""), change[2])
	}
}
