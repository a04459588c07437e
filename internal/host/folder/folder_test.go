package folder

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestKindOf(t *testing.T) {
	for name, want := range map[string]string{
		"page.soy":               "soy html text/html",
		"mail/Welcome.FTLH":      "freemarker html text/html",
		"feed.ftlx":              "freemarker xml application/xml",
		"note.html.ftl":          "freemarker text text/plain",
		"invoice.carbone.html":   "carbone html text/html",
		"v1.2/rows.carbone.csv":  "carbone text text/csv",
		"note.pict.txt":          "pict text text/plain",
		"page.pict":              "pict html text/html",
		"page.carbone.tpl":       "carbone html text/html",
		"pict.txt":               " text text/plain",
		"site.pict.d/readme":     " html text/html",
		"old.doc":                "carbone  ",
		"letter.carbone.doc":     "carbone html text/html",
		"letter.odt":             "carbone  ",
		"application.haplo.json": "haplo text text/plain",
	} {
		kind := KindOf(testkit.Kit, name)
		contentType, _, _ := strings.Cut(kind.ContentType, ";")
		if got := kind.Dialect + " " + string(kind.Format) + " " + contentType; got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func gathered(main string, folder Map, limits *limit.Limits) (found []string) {
	sources := []*source.File{{Name: main, Text: folder[main]}}
	partials, _ := Gather(&frontend.Request{Kit: testkit.Kit, Dialect: KindOf(testkit.Kit, main).Dialect, Limits: limits}, main, sources, folder)
	for _, p := range partials {
		found = append(found, p.Name+"="+p.File)
	}
	return found
}

func TestGather(t *testing.T) {
	for _, c := range []struct {
		main   string
		folder Map
		want   string
	}{
		{"mail/a.ftl", Map{
			"mail/a.ftl": `<#include "b.ftl"><#include "absent.ftl">`, "mail/b.ftl": `<#import "../lib.ftl" as l><#include "a.ftl">`,
			"lib.ftl": "", "b.ftl": "",
		}, "mail/b.ftl=mail/b.ftl lib.ftl=lib.ftl"},
		{"a.ftl", Map{
			"a.ftl": `<#include "b.ftl"><#include "c.ftl">`, "b_en.ftl": "", "b_de.ftl": "", "b_fr.ftl": "", "c_en_US.ftl": `<#setting locale="de_DE">`,
		}, "b_en.ftl=b_en.ftl c_en_US.ftl=c_en_US.ftl b_de.ftl=b_de.ftl"},
		{"a.ftl", Map{"a.ftl": `<#setting locale=user.locale><#include "b.ftl">`, "b_nl.ftl": ""}, "b_nl.ftl=b_nl.ftl"},
		{"a.ftl", Map{
			"a.ftl": `<#setting locale=user.locale><#include "x/b.ftl">`, "x/b_pt_BR.ftl": "", "x/b_old.ftl": "", "b_es.ftl": "",
		}, "x/b_pt_BR.ftl=x/b_pt_BR.ftl"},
		{"a.pict.txt", Map{
			"a.pict.txt": "{~TS:Row:Record.Rows~}", "Row.pict.txt": "{~T:Row~}{~T:Cell~}", "Row.pict.html": "", "Cell": "",
		}, "Row=Row.pict.txt Cell=Cell"},
		{"a.soy", Map{
			"a.soy":      "{call ui.button /}",
			"parts.soy":  "{namespace ui}\n{template .button}{call icons.star /}{/template}",
			"star.soy":   "{namespace icons}\n{template .star}{/template}",
			"broken.soy": "{namespace ui}\n{template .other}{if",
			"notes.txt":  "{namespace ui}\n{template .button}{/template}",
		}, "parts.soy=parts.soy star.soy=star.soy"},
		{"a.soy", Map{
			"a.soy":    "{namespace a}\nimport {card} from 'org/mail/card.soy';\n{template a}{call card /}{/template}",
			"card.soy": "{namespace card}\n{template card modifiable=\"true\"}{/template}",
			"wide.soy": "{namespace wide}\nimport {card as c} from 'org/mail/card.soy';\n{template wide modifies=\"c\" variant=\"1\"}{/template}",
			"z.soy":    "{namespace z}\n{template card}{/template}",
		}, "card.soy=card.soy wide.soy=wide.soy"},
		{"a.soy", Map{
			"a.soy": "{namespace a}\n{alias x.ui}\n{template .a}{delcall row /}{call ui.b /}{/template}{deltemplate row}{/deltemplate}",
			"b.soy": "{namespace b}\n{deltemplate row variant=\"1\"}{/deltemplate}",
			"c.soy": "{namespace x.ui}\n{template .b}{/template}",
		}, "b.soy=b.soy c.soy=c.soy"},
	} {
		if got := strings.Join(gathered(c.main, c.folder, limit.Standard()), " "); got != c.want {
			t.Errorf("%s needs %q, want %q", c.main, got, c.want)
		}
	}
}

func TestGatherStopsAtTheLimit(t *testing.T) {
	limits := limit.Standard()
	limits[limit.SourceSize] = 100
	err := fault.Catch(func() {
		gathered("a.ftl", Map{"a.ftl": `<#include "b.ftl">`, "b.ftl": strings.Repeat("x", 90)}, limits)
	})
	if err == nil || err.Code != "limit-source-size" {
		t.Errorf("got %v", err)
	}
}
