package server

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/host/folder"
)

func TestAMarkerInARequestIsAnOrdinaryKey(t *testing.T) {
	const template, data = "${a?is_hash?c} ${a['$html']}", `{"a": {"$html": "<b>"}}`
	h := handlerIn(Environment{Store: folder.Map{"a.ftlh": template}})
	for _, key := range []string{"data", "globals"} {
		body := `{"dialect": "freemarker", "template": "` + template + `", "` + key + `": ` + data + `}`
		wantBody(t, send(h, "POST /v1/render", body), `{"output":"true &lt;b&gt;"}`)
	}
	wantBody(t, send(h, "POST /v1/templates/a.ftlh", data), "true &lt;b&gt;")
	wantError(t, send(h, "POST /v1/render", `{"dialect": "soy", "template": "", "fixture": true}`), 400, "bad-option")
}
