package server

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/host/folder"
)

func TestAStoredPartialHasTranslations(t *testing.T) {
	const line = "POST /v1/templates/mail/a.ftl"
	store := folder.Map{"mail/a.ftl": `<#include "b.ftl">`, "mail/b.ftl": "Regards", "mail/b_de.ftl": "Grüße"}
	h := handlerIn(Environment{Store: store})
	wantBody(t, send(h, line, ""), "Regards")
	wantBody(t, send(h, line+"?locale=de-DE", ""), "Grüße")
	store["mail/b_en_US.ftl"] = "Best"
	wantBody(t, send(h, line, ""), "Best")
}
