package server

import (
	"io"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"testing"
)

const (
	greeting = `{"dialect": "soy", "template": "Hi {$name}", "data": {"name": "<Ann>"}}`
	greeted  = `{"output":"Hi &lt;Ann&gt;"}`
	adult    = `{"path": "age", "operation": ">=", "value": 18}`
)

func TestRoutes(t *testing.T) {
	h := handlerIn(Environment{Version: "1.2.3"})
	wantBody(t, send(h, "GET /healthz", ""), `{"version":"1.2.3"}`)
	wantBody(t, send(h, "POST /v1/render", greeting), greeted)
	wantBody(t, send(h, "POST /v1/render", "\ufeff"+greeting+"\r\n"), greeted)
	wantBody(t, send(h, "POST /v1/render", `{"dialect": "freemarker", "format": "text", "locale": "de-DE",
		"template": "<#include 'n'> ${g}", "partials": {"n": "${n}"}, "data": {"n": 1234.5}, "globals": {"g": "<"}}`),
		`{"output":"1.234,5 <"}`)
	wantBody(t, send(h, "POST /v1/check", greeting), `[]`)
	wantBody(t, send(h, "POST /v1/check", `{"dialect": "haplo", "template": `+adult+`}`), `[]`)
	wantBody(t, send(h, "POST /v1/condition", `{"condition": `+adult+`, "data": {"age": 18}}`), `{"result":true}`)
	wantBody(t, send(h, "POST /v1/condition", `{"condition": `+strconv.Quote(adult)+`, "data": {"age": 17}}`), `{"result":false}`)
	wantBody(t, send(h, "POST /v1/condition", `{"condition": false}`), `{"result":false}`)
	wantBody(t, send(h, "POST /v1/form", `{"data": {"age": 20}, "form": {"specificationVersion": 0, "formId": "f", "formTitle": "F",
		"elements": [{"type": "integer", "path": "age"}, {"type": "text", "path": "job", "required": `+adult+`}]}}`),
		`{"hidden":[],"required":["job"],"missing":["job"],"notInDocument":[]}`)
}

func TestErrors(t *testing.T) {
	h := handlerIn(Environment{})
	soy := func(template, further string) string {
		return `{"dialect": "soy", "template": "` + template + `"` + further + `}`
	}
	for _, c := range []struct {
		line, body string
		status     int
		code       string
	}{
		{"GET /", "", 404, notFound},
		{"POST /v1/rendre", greeting, 404, notFound},
		{"POST /v1/templates/a.soy", "{}", 404, notFound},
		{"GET /v1/render", "", 405, wrongMethod},
		{"OPTIONS /v1/render", "", 405, wrongMethod},
		{"POST /healthz", "", 405, wrongMethod},
		{"POST /v1/render", "", 400, "bad-json"},
		{"POST /v1/render", `{"template": `, 400, "bad-json"},
		{"POST /v1/render", "[]", 400, badRequest},
		{"POST /v1/render", `{"dialect": "soy"}`, 400, badRequest},
		{"POST /v1/render", soy("caf\xe9", ""), 400, badRequest},
		{"POST /v1/render", `{"template": "x"}`, 400, "bad-option"},
		{"POST /v1/check", `{"template": "x"}`, 400, "bad-option"},
		{"POST /v1/render", `{"dialect": "soy", "template": 5}`, 400, "bad-option"},
		{"POST /v1/render", soy("", `, "timezone": "UTC"`), 400, "bad-option"},
		{"POST /v1/render", soy("", `, "partials": {"a": 1}`), 400, "bad-option"},
		{"POST /v1/render", soy("", `, "limits": {"steps": 1e12}`), 400, "bad-option"},
		{"POST /v1/render", soy("", `, "limits": {"steps": 0}`), 400, "bad-option"},
		{"POST /v1/render", soy("{for $i in range(999)}{$i}{/for}", `, "limits": {"steps": 50}`), 422, "limit-steps"},
		{"POST /v1/render", soy("", `, "data": {"a": [[[1]]]}, "limits": {"dataDepth": 2}`), 422, "limit-data-depth"},
		{"POST /v1/render", strings.Repeat("[", 50_000), 422, "limit-data-depth"},
		{"POST /v1/render", soy("{if true}", ""), 422, "unbalanced"},
		{"POST /v1/condition", `{"condition": "{"}`, 422, "bad-json"},
		{"POST /v1/render", strings.Repeat(" ", MostBody+1), 413, tooLarge},
	} {
		t.Run(c.line+" "+c.code, func(t *testing.T) {
			wantError(t, send(h, c.line, c.body), c.status, c.code)
			wantBody(t, send(h, "POST /v1/render", greeting), greeted)
		})
	}
}

func TestBodyOfUnstatedLength(t *testing.T) {
	for size, status := range map[int]int{MostBody: 200, MostBody + 1: 413} {
		body := io.MultiReader(strings.NewReader(greeting), strings.NewReader(strings.Repeat(" ", size-len(greeting))))
		answer := httptest.NewRecorder()
		if handlerIn(Environment{}).ServeHTTP(answer, httptest.NewRequest("POST", "/v1/render", body)); answer.Code != status {
			t.Errorf("%d bytes gave %d, want %d", size, answer.Code, status)
		}
	}
}

func TestToken(t *testing.T) {
	h := handlerIn(Environment{Token: Setting{Text: "s3cret"}})
	for _, header := range []string{"X-Other: s3cret", "Authorization: s3cret", "Authorization: Bearer ",
		"Authorization: Bearer s3cre", "Authorization: Bearer s3cret2", "Authorization: Basic s3cret"} {
		for _, path := range []string{"render", "explain", "check", "condition", "form", "templates/a.soy", "unknown"} {
			wantError(t, send(h, "POST /v1/"+path, greeting, header), 401, unauthorized)
		}
	}
	wantBody(t, send(h, "POST /v1/render", greeting, "Authorization: bearer s3cret"), greeted)
	wantBody(t, send(h, "GET /healthz", ""), `{"version":""}`)
}

func TestOrigins(t *testing.T) {
	const app = "https://app.example"
	for _, c := range []struct{ configured, origin, allowed string }{
		{"", app, ""},
		{"https://b.example, " + app + "/", app, app},
		{app, app + ".evil.example", ""},
		{"*", app, "*"},
	} {
		h := handlerIn(Environment{Token: Setting{Text: "t"}, Origins: Setting{Text: c.configured}})
		preflight := send(h, "OPTIONS /v1/render", "", "Origin: "+c.origin)
		refusal := send(h, "POST /v1/render", greeting, "Origin: "+c.origin)
		if (preflight.Code == 204) != (c.allowed != "") || refusal.Code != 401 {
			t.Errorf("%v gave %d and %d", c, preflight.Code, refusal.Code)
		}
		for _, answer := range []*httptest.ResponseRecorder{preflight, refusal} {
			if got := answer.Header().Get("Access-Control-Allow-Origin"); got != c.allowed {
				t.Errorf("%v allowed %q", c, got)
			}
		}
	}
}

func TestCacheIsBoundedAndHoldsNoData(t *testing.T) {
	h := handlerIn(Environment{})
	padding := strings.Repeat("x", 50_000)
	var group sync.WaitGroup
	for n := range 200 {
		group.Go(func() {
			own := strconv.Itoa(n)
			body := `{"dialect": "soy", "template": "` + own + `{$a}{$ij.b}/*` + padding + `*/", "data": {"a": "secret` + own + `"}, "globals": {"b": "secret"}}`
			wantBody(t, send(h, "POST /v1/render", body), `{"output":"`+own+`secret`+own+`secret"}`)
		})
	}
	group.Wait()
	if kept := len(h.cache.places); kept == 0 || kept >= 200 || kept != h.cache.recent.Len() || h.cache.weight > capacity {
		t.Errorf("the cache has %d entries, of %d bytes", kept, h.cache.weight)
	}
	for key := range h.cache.places {
		if strings.Contains(key, "secret") {
			t.Fatal("the cache holds data")
		}
	}
}
