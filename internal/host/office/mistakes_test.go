package office_test

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestBrokenTagsInDocuments(t *testing.T) {
	data := cases.Value([]byte(`{"customer":"Ida","on":true,"day":"2026-03-09","items":[{"name":"a"}]}`))
	for _, c := range []struct {
		file     string
		severity fault.Severity
		at       string
	}{
		{docx(para("To {d.cus", "tomer") + para("{d.on}")), fault.Warning, "{d.customer"},
		{docx(para("To d.customer}")), fault.Warning, "d.customer}"},
		{docx(para("{d.on}"), "word/header1.xml", wordPart("hdr", para("{d.customer)"))), fault.Warning, "{d.customer)"},
		{docx(para("{", "{d.customer}", "}")), fault.Warning, "{{d.customer}}"},
		{docx(para("Paid{d.on:ifEQ(true):keep(p)")), fault.Warning, "{d.on:ifEQ(true):keep(p)"},
		{docx(para("{d.items.name}")), fault.Warning, "d.items.name"},
		{docx(para("{d.day:formatD(YYYY-mm-dd)}")), fault.Warning, "YYYY-mm-dd"},
		{odt("<text:p>{customer}</text:p>"), fault.Warning, "{customer}"},
		{odt("<text:p>[d.customer} {d.on}</text:p>"), fault.Warning, "[d.customer}"},
		{docx(table(row("{d.items[i].name}", "x"), row("{d.items[i+1].name", "y"))), fault.Fatal, "{d.items[i+1].name"},
		{docx(para("{d.on:showBegin") + para("x") + para("{d.on:showEnd}")), fault.Fatal, "{d.on:showBegin"},
	} {
		found := slices.DeleteFunc(office.Check(c.file, &frontend.Request{Kit: testkit.Kit}, data, value.Value{}), func(d fault.Diagnostic) bool { return d.Severity == fault.Info })
		if len(found) != 1 || found[0].Severity != c.severity || found[0].Span.Text() != c.at {
			t.Errorf("%s: got %v", c.at, found)
		}
	}
}
