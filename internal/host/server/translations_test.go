package server

import (
	"strconv"
	"strings"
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

type countingStore struct {
	folder.Map
	operations *int
}

func (s countingStore) Read(names []string) ([]folder.File, error) {
	*s.operations += len(names)
	return s.Map.Read(names)
}

func (s countingStore) List(prefix string) ([]string, error) {
	*s.operations++
	return s.Map.List(prefix)
}

func TestTranslationsLeaveRoomForEveryPartial(t *testing.T) {
	for _, pattern := range []string{"pN", "parts/pN", "N/p"} {
		store, stem := countingStore{folder.Map{}, new(int)}, ""
		for n := range 900 {
			stem = strings.Replace(pattern, "N", strconv.Itoa(n), 1)
			store.Map["a.ftl"] += `<#include "` + stem + `.ftl">`
			store.Map[stem+".ftl"] = "."
		}
		h := handlerIn(Environment{Store: store})
		for _, last := range []string{".", ".", "translated"} {
			if *store.operations = 0; last != "." {
				store.Map[stem+"_en.ftl"] = last
			}
			wantBody(t, send(h, "POST /v1/templates/a.ftl", "{}"), strings.Repeat(".", 899)+last)
			if *store.operations > 1000 {
				t.Errorf("%s takes %d operations", pattern, *store.operations)
			}
		}
	}
}
