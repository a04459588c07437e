package office_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestSetAndOptionsHoldInEveryPart(t *testing.T) {
	const data = `{"l":[{"n":"a &#167;","q":1500},{"n":"b","q":0.5}]}`
	body := para("{c.sum:formatN(1)} {c.all:len}") + table(row("{d.l[i].n:preserveCharRef}", "{d.l[i].q:cumSum}"), row("{d.l[i+1]}", "")) +
		para(textBox("", para("{d.l[]:set(c.all[])}"))) // which Word saves twice
	file := docx(body, "word/header1.xml", wordPart("hdr", para("{d.l[].q:agg", "Sum:set(c.sum)}{o.la", "ng=de-de}")))
	got := textOf(t, render(t, file, data, frontend.Request{Kit: testkit.Kit}))
	if !strings.HasPrefix(got, "1.500,5 2¶a §|1500¶b|1500.5¶") {
		t.Errorf("got %q", got)
	}
}

func TestHTMLInADocumentIsRefusedByName(t *testing.T) {
	for _, file := range []string{docx(para("{d.a:html}")), odt("<text:p>{d.a:html}</text:p>")} {
		_, err := office.Compile(file, &frontend.Request{Kit: testkit.Kit})
		if err == nil || err.Code != fault.Unsupported || err.Span.Text() != "html" || !strings.Contains(err.Message, "in a document") {
			t.Errorf("got %v", err)
		}
	}
}
