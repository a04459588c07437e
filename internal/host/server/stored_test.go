package server

import (
	"errors"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestStoredTemplates(t *testing.T) {
	h := handlerIn(Environment{Store: folder.Map{
		"a.soy": "{$x}", "a.ftlh": "${x}", "a.ftlx": "${x}", "a.ftl": "${x}", "a b.carbone.html": "{d.x}",
		"a.pict.txt": "{~D:Record.x~}", "n.ftl": "${n} ${g}", "bad.soy": "{if", "secret.txt": "x",
	}})
	for name, want := range map[string][2]string{
		"a.soy": {"text/html", "&lt;"}, "a.ftlh": {"text/html", "&lt;"}, "a.ftlx": {"application/xml", "&lt;"},
		"a.ftl": {"text/plain", "<"}, "a%20b.carbone.html": {"text/html", "&lt;"}, "a.pict.txt": {"text/plain", "<"},
	} {
		answer := send(h, "POST /v1/templates/"+name, `{"x": "<"}`)
		if wantBody(t, answer, want[1]); answer.Header().Get("Content-Type") != want[0]+"; charset=utf-8" {
			t.Errorf("%s has the type %s", name, answer.Header().Get("Content-Type"))
		}
	}
	globals := "globals=" + url.QueryEscape(`{"g": 1}`)
	wantBody(t, send(h, "POST /v1/templates/n.ftl?locale=de-DE&"+globals, `{"n": 0.5}`), "0,5 1")
	wantBody(t, send(h, "POST /v1/templates/n.ftl?"+globals, `{"n": 0.5}`), "0.5 1")
	wantBody(t, send(h, "POST /v1/templates/a.pict.txt", ""), "")
	wantError(t, send(h, "POST /v1/templates/n.ftl", `{"n": 0.5}`), 422, "missing-value")
	wantError(t, send(h, "POST /v1/templates/a.soy?format=text", "{}"), 400, "bad-option")
	wantError(t, send(h, "POST /v1/templates/a.soy", "{"), 400, "bad-json")
	wantError(t, send(h, "POST /v1/templates/bad.soy", "{}"), 422, "syntax")
	for _, name := range []string{"absent.soy", "secret.txt", "", "%ff.soy"} {
		wantError(t, send(h, "POST /v1/templates/"+name, "{}"), 404, notFound)
	}
}

func TestChangesTakeEffect(t *testing.T) {
	const line = "POST /v1/templates/mail/a.ftl"
	store := folder.Map{"mail/a.ftl": `a<#include "b.ftl"><#include "/c.ftl" ignore_missing=true>`, "mail/b.ftl": "b"}
	h := handlerIn(Environment{Store: store})
	wantBody(t, send(h, line, ""), "ab")
	first := h.cache.recent.Front().Value
	if wantBody(t, send(h, line, ""), "ab"); h.cache.recent.Front().Value != first {
		t.Error("an unchanged template was compiled again")
	}
	store["mail/b.ftl"] = "B"
	wantBody(t, send(h, line, ""), "aB")
	store["c.ftl"] = "c"
	wantBody(t, send(h, line, ""), "aBc")
	store["mail/a.ftl"] = "A"
	wantBody(t, send(h, line, ""), "A")
	delete(store, "mail/a.ftl")
	wantError(t, send(h, line, ""), 404, notFound)
}

func TestSoyCalleeAppearsAndMoves(t *testing.T) {
	const line, star = "POST /v1/templates/x/a.soy", "{namespace ui}\n{template .star}*{/template}"
	store := folder.Map{"x/a.soy": "{call ui.star /}", "x/below/ui.soy": star}
	h := handlerIn(Environment{Store: store})
	wantError(t, send(h, line, ""), 422, "unknown-template")
	store["x/ui.soy"] = star
	wantBody(t, send(h, line, ""), "*")
	store["x/ui.soy"], store["x/icons.soy"] = "{namespace ui}", star
	wantBody(t, send(h, line, ""), "*")
}

type brokenStore struct {
	folder.Files // nil, so List is a bug
	err          error
}

func (s brokenStore) Read(names []string) ([]folder.File, error) {
	return []folder.File{{Name: names[0], Content: "{call ui.star /}", Found: true}}, s.err
}

func TestFailuresThatAreNotTheClients(t *testing.T) {
	wantError(t, send(handlerIn(Environment{Store: brokenStore{err: errors.New("down")}}), "POST /v1/templates/a.soy", ""), 503, storeUnusable)
	h := handlerIn(Environment{Store: brokenStore{}})
	wantError(t, send(h, "POST /v1/templates/a.soy", ""), 500, "internal")
	wantBody(t, send(h, "POST /v1/render", greeting), greeted)
}

func TestStoredDocuments(t *testing.T) {
	file, err := os.ReadFile("../../../playground/gallery/documents/contract.odt")
	if err != nil {
		t.Fatal(err)
	}
	store := folder.Map{"contract.odt": string(file), "old.doc": "\xd0\xcf\x11\xe0"}
	h := handlerIn(Environment{Store: store})
	answer := send(h, "POST /v1/templates/contract.odt", "{}")
	if got := answer.Header().Get("Content-Type"); got != "application/vnd.oasis.opendocument.text" {
		t.Fatalf("got %s: %.300s", got, answer.Body)
	}
	contents, failure := office.Read(answer.Body.String(), &frontend.Request{Kit: testkit.Kit, Limits: ownLimits()})
	if failure != nil || strings.Contains(contents.Parts[0].Text, "{d.") {
		t.Errorf("the answer is not a filled document: %v", failure)
	}
	wantError(t, send(h, "POST /v1/templates/old.doc", "{}"), 422, "document-format")
}
