package engine_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/proviso-engine/proviso/engine"
	"github.com/proviso-engine/proviso/internal/host/project"
)

type texts = map[string]string

// projectOf makes a link of each text that starts with an arrow.
func projectOf(t *testing.T, files texts) (*engine.Project, fstest.MapFS) {
	t.Helper()
	folder := fstest.MapFS{}
	for path, text := range files {
		folder[path] = &fstest.MapFile{Data: []byte(text)}
		if target, isLink := strings.CutPrefix(text, "-> "); isLink {
			folder[path] = &fstest.MapFile{Data: []byte(target), Mode: fs.ModeSymlink}
		}
	}
	p, err := engine.OpenProject(folder, engine.ProjectOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return p, folder
}

func findingsIn(p *engine.Project) string {
	var found []string
	for _, d := range p.Check() {
		found = append(found, fmt.Sprintf("%s:%d %s %s: %s", d.Span.File, d.Span.Line, d.Severity, d.Code, d.Message))
	}
	return strings.Join(found, "\n")
}

// firstOutput renders a template with its first sample, if it has one.
func firstOutput(p *engine.Project, name, locale string) string {
	var data any
	if samples, _ := p.Samples(name, locale); len(samples) > 0 {
		data = samples[0].Data
	}
	template, err := p.Compile(name, locale)
	if err != nil {
		return err.Error()
	}
	output, err := template.Render(data)
	if err != nil {
		return err.Error()
	}
	return output
}

func TestStoredProjectOpens(t *testing.T) {
	p, err := engine.OpenProject(os.DirFS("../testdata/project"), engine.ProjectOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if got := firstOutput(p, "mail/note.txt", "de"); got != "Grüß dich, Ada. \r\nLyra\n" {
		t.Errorf("got %q", got)
	}
	if got := p.Locales(); !slices.Equal(got, []string{"en", "de"}) {
		t.Errorf("the locales are %q", got)
	}
}

func TestBadFilesAreNamedAndTheRestWorks(t *testing.T) {
	for want, files := range map[string]texts{
		`proviso.json:2 error bad-json: invalid JSON`:                                  {"proviso.json": "{\n\"roots\" []}"},
		`proviso.json:1 error bad-project: proviso.json must hold an object`:           {"proviso.json": "[]"},
		`proviso.json:2 error bad-project: unknown key "root"; did you mean "roots"?`:  {"proviso.json": "{\n\"root\": \"a\"}"},
		`proviso.json:1 error bad-project: unknown key "formt"; did you mean "format"`: {"proviso.json": `{templates: {"*.ftl": {formt: "html"}}}`},
		`proviso.json:1 error bad-project: this Proviso reads only version 1`:          {"proviso.json": `{"version": 2}`},
		`proviso.json:1 error bad-project: "../up" leads out of the project's folder`:  {"proviso.json": `{"roots": ["../up", "."]}`},
		`proviso.json:1 error bad-project: samples takes a string, not number`:         {"proviso.json": `{"samples": 1}`},
		`proviso.json:1 error bad-project: unknown format "htm"`:                       {"proviso.json": `{"format": "htm"}`},
		`proviso.json:1 error bad-project: unknown host "nginx"; use one of`:           {"proviso.json": `{"host": "nginx"}`},
		`proviso.json:1 error bad-project: there is no file "f.js"`:                    {"proviso.json": `{"functions": "f.js"}`},
		`proviso.json:1 warning bad-project: no template matches "*.txt"`:              {"proviso.json": `{"templates": ["*.ftl", "*.txt"]}`, "a.txt": ""},
		`proviso.json:1 warning bad-project: no file matches "m/{locale}.json"`:        {"proviso.json": `{"messages": "m/{locale}.json"}`},
		`m/de.json:2 error bad-json`:                                                   {"proviso.json": `{"messages": "m/{locale}.json"}`, "m/de.json": "{\n1"},
		`a.x.json:2 error bad-data: in a fixture, $date takes a string`:                {"a.ftl": "", "a.x.json": "{d:\n{$date: 1}}"},
		`a.ftl:2 error unknown-template: unknown partial "gone.ftl"`:                   {"a.ftl": "\n<#include 'gone.ftl'>"},
		`a.ftl:2 error cycle: this cycle never ends: a.ftl → b.ftl → a.ftl`:            {"a.ftl": "\n<#include 'b.ftl'>", "b.ftl": "<#include 'a.ftl'>", "c.ftl": "<#include 'b.ftl'>", "c.json": "{}"},
		`a.ftl:1 error cycle: this cycle never ends: a.ftl → a.ftl`:                    {"a.ftl": "<#include 'a.ftl'>"},
		`l.ftl:2 error syntax`: {"l.ftl": "\n${1 +}", "a.ftl": "<#include 'l.ftl'>", "b.ftl": "<#import 'l.ftl' as l>"},
		`d/out.ftl:1 error bad-file: "d/out.ftl" cannot be read: it is a link`: {"d/out.ftl": "-> ../../secret", "a.ftl": "<#include 'd/out.ftl'>"},
	} {
		files["ok.ftl"] = "fine"
		p, _ := projectOf(t, files)
		if got := findingsIn(p); !strings.HasPrefix(got, want) || strings.Contains(got, "\n") {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		if got := firstOutput(p, "ok.ftl", ""); got != "fine" {
			t.Errorf("beside %s, a sound template gives %q", want, got)
		}
	}
}

func TestSoundProjects(t *testing.T) {
	for _, c := range []struct {
		name, want string
		files      texts
	}{
		{"a.ftl", "210", texts{"a.ftl": "${n}<#if n gt 0><#assign n = n - 1><#include 'a.ftl'></#if>", "a.json": "{n: 2}"}},
		{"a.ftl", "m", texts{"a.ftl": "<#macro m>m</#macro><#include 'uses.ftl'>", "uses.ftl": "<@m/>"}},
		{"p/a.ftl", "B", texts{"p/a.ftl": "<#include 'kinds/${k}.ftl'>", "p/a.json": "{k: 'b'}", "p/kinds/b.ftl": "B", "p/kinds/c.ftl": "C"}},
		{"a.ftl", "in", texts{"a.ftl": "<#include 'd/link.ftl'>", "d/link.ftl": "-> ../b.ftl", "b.ftl": "in"}},
		{"x/a.soy", "far", texts{"x/a.soy": "{namespace a}\n{template .a}{call b.b /}{/template}", "y/b.soy": "{namespace b}\n{template .b}far{/template}"}},
		{"x/a.soy", "near", texts{
			"x/a.soy": "{namespace a}\n{template .a}{call b.b /}{/template}",
			"x/b.soy": "{namespace b}\n{template .b}near{/template}", "y/b.soy": "{namespace b}\n{template .b}far{/template}",
		}},
		{"x/a.soy", "B", texts{"x/a.soy": "{namespace a}\nimport {b} from 'org/y/b.soy';\n{template a}{call b /}{/template}", "y/b.soy": "{namespace b}\n{template b}B{/template}"}},
		{"t/a.pict.html", "<i>1</i>", texts{"proviso.json": "{roots: ['t', 'lib'], samples: 'data'}", "t/a.pict.html": "{~T:Row~}", "lib/Row.pict.html": "<i>{~D:Record.n~}</i>", "data/a.json": "{n: 1}"}},
		{"a.ftl", "&lt;<", texts{"proviso.json": "{format: 'html', globals: {g: {$html: '<'}}}", "a.ftl": "${'<'}${g}"}},
		{"a.ftl", "own", texts{"a.ftl": "${x!'own'}", "a.b.ftl": "${x}", "a.b.json": "{x: 1}"}},
	} {
		p, _ := projectOf(t, c.files)
		if got, found := firstOutput(p, c.name, ""), findingsIn(p); got != c.want || found != "" {
			t.Errorf("%v gives %q, want %q\n%s", c.files, got, c.want, found)
		}
	}
}

func TestGlobsChooseTemplates(t *testing.T) {
	for globs, want := range map[string]string{
		`"*.ftl"`: "a.ftl é.ftl", `"?.ftl"`: "a.ftl é.ftl", `"**/b.ftl"`: "d/b.ftl d/e/b.ftl", `"d/**"`: "d/ab.ftl d/b.ftl d/e/b.ftl",
		`"./{a,d/?}.ftl"`: "a.ftl d/b.ftl", `["**", "!d/**", "d/a*"]`: "a.ftl d/ab.ftl é.ftl",
		`{"n.*": {dialect: "carbone"}}`: "n.txt",
	} {
		p, _ := projectOf(t, texts{
			"proviso.json": "{templates: " + globs + "}", "a.ftl": "", "é.ftl": "", "d/b.ftl": "", "d/ab.ftl": "", "d/e/b.ftl": "",
			"n.txt": "", "n.json": "{}", ".git/x.ftl": "", "node_modules/x.ftl": "",
		})
		if got := strings.Join(p.Templates(), " "); got != want {
			t.Errorf("%s gives %q, want %q", globs, got, want)
		}
	}
}

// After any run of changes, a project must say what a new one says.
func TestChangesLeaveNothingStale(t *testing.T) {
	p, folder := projectOf(t, texts{})
	for _, change := range [][2]string{
		{"a.soy", "{namespace a}\n{template .a}{@param n: ?}{$n.x}{call b.b /}{/template}"},
		{"b.soy", "{namespace b}\n{template .b}1{/template}"}, {"a.json", "{n: {y: 1}}"}, {"a.json", "{n: {x: 1}}"},
		{"b.soy", "{namespace b}\n{template .c}1{/template}"}, {"d/c.soy", "{namespace b}\n{template .b}2{/template}"}, {"d/c.soy", ""},
		{"a.ftl", "<#include 'p/${n.x}.ftl'><#include 'q.ftl'>"}, {"p/1.ftl", "one"}, {"lib/q.ftl", "q"},
		{"proviso.json", "{roots: ['.', 'lib'], messages: '{locale}.json', locale: 'de'}"}, {"q.ftl", "${"}, {"q.ftl", ""},
		{"a.carbone.txt", "{t(k)}"}, {"de.json", "{k: 'K'}"}, {"de.json", "{"}, {"de.json", ""}, {"a.json", "{"}, {"a.json", ""},
		{"login/login.ftl", "${'<'}"}, {"proviso.json", ""}, {"login/theme.properties", "a=b"}, {"login/theme.properties", ""},
	} {
		if folder[change[0]] = (&fstest.MapFile{Data: []byte(change[1])}); change[1] == "" {
			delete(folder, change[0])
		}
		p.Changed(change[0])
		fresh, _ := engine.OpenProject(folder, engine.ProjectOptions{})
		state := func(p *engine.Project) (all string) {
			for _, name := range p.Templates() {
				all += name + ": " + firstOutput(p, name, "") + "\n"
			}
			return all + findingsIn(p)
		}
		if got, want := state(p), state(fresh); got != want {
			t.Fatalf("after %q:\n%s\n\nwant\n%s", change, got, want)
		}
	}
}

func TestTooManyFiles(t *testing.T) {
	files := texts{"a.ftl": "fine"}
	for i := range project.MostFiles {
		files[fmt.Sprintf("z%05d.png", i)] = ""
	}
	p, _ := projectOf(t, files)
	if got := findingsIn(p); !strings.HasPrefix(got, "z19999.png:1 error limit-files") || firstOutput(p, "a.ftl", "") != "fine" {
		t.Error(got)
	}
}

func TestResourcesStayInside(t *testing.T) {
	p, _ := projectOf(t, texts{"css/a.css": "a{}", ".env": "key", "out.css": "-> /elsewhere/a.css"})
	if content, err := p.Resource("/css/a.css"); string(content) != "a{}" {
		t.Errorf("got %q, %v", content, err)
	}
	for _, path := range []string{"/.env", "/css/../.env", "/../a", "/out.css", "/css", "/", "//css/a.css"} {
		if _, err := p.Resource(path); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s gives %v", path, err)
		}
	}
}
