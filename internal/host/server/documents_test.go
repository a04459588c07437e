package server

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/host/folder"
)

func TestAStoredTemplateFileKeepsItsType(t *testing.T) {
	const dotx, ott = "application/vnd.openxmlformats-officedocument.wordprocessingml.template", "application/vnd.oasis.opendocument.text-template"
	for name, c := range map[string]struct{ want, body, typesPart, types string }{
		"a.dotx": {dotx, "word/document.xml", "[Content_Types].xml", `<Types><Override PartName="/word/document.xml" ContentType="` + dotx + `.main+xml"/></Types>`},
		"a.ott":  {ott, "content.xml", "mimetype", ott},
	} {
		var file strings.Builder
		w := zip.NewWriter(&file)
		for part, content := range map[string]string{c.body: "<a/>", c.typesPart: c.types} {
			entry, _ := w.Create(part)
			io.WriteString(entry, content)
		}
		w.Close()
		answer := send(handlerIn(Environment{Store: folder.Map{name: file.String()}}), "POST /v1/templates/"+name, "{}")
		if got := answer.Header().Get("Content-Type"); got != c.want {
			t.Errorf("%s: got %s: %.300s", name, got, answer.Body)
		}
	}
}
