package office_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// tryFile returns a file's result, or nothing if it is refused.
func tryFile(t *testing.T, file string) string {
	options := &frontend.Request{Kit: testkit.Kit, Limits: limit.Standard()}
	options.Limits.Set(limit.DocumentSize, 1<<20)
	options.Limits.Set(limit.Steps, 1e6)
	data := cases.Value([]byte(exampleData))
	for _, d := range office.Check(file, options, data, value.Value{}) {
		d.Span.Place()
	}
	d, err := office.Compile(file, options)
	if err != nil {
		return ""
	}
	result, err := d.Render(nil, data, value.Value{}, nil)
	if err != nil && !err.IsLimit() && err.Span.File == nil {
		t.Errorf("the error has no place: %v", err)
	}
	return string(result)
}

func FuzzFile(f *testing.F) {
	f.Add(docx(para("{d.name}")))
	f.Add(odt("<text:p>{d.name}</text:p>"))
	f.Add(sample(f, "places.docx"))
	f.Fuzz(func(t *testing.T, file string) { tryFile(t, file) })
}

// FuzzXML gets past the zip's checksums. Well-formed XML must stay so.
func FuzzXML(f *testing.F) {
	f.Add(para(bookmarkStart("b"), "{d.items[i].n}, {d.it", "ems[i+1].n}", link("{d.odd}")) + para("{d.yes:drop(p)}", bookmarkEnd))
	f.Add(table(row("<w:tcPr><w:vMerge/></w:tcPr><w:p/>", "{d.yes:drop(col)}"), row("{d.no:showBegin}", "{d.no:ifEQ(‘a’):showEnd}")))
	f.Add(para(picture("{d.items[i].n}"), textBox("", para("{d.lines:convCRLF}")), fieldMark("begin"), fieldCode("{d.odd}")) + para("{d.items[i+1]}"))
	f.Add(`<text:p><text:span>{d.edges}<text:s text:c="2"/></text:span><text:a xlink:href="../%7Bd.odd%7D">{$a}{#a=d.name}</text:a></text:p>`)
	f.Add(table(`<w:gridCol/><w:gridCol/>`, row(`<w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p/>`), row("{d.items[i].n}", "{d.items[i+1].n}")))
	f.Add(sectionEnd("{d.items[i].n}", "h1") + para(control("<w:dataBinding/>", field(`HYPERLINK "%7bd.odd%7d"`))) + sectionEnd("{d.items[i+1].n}", ""))
	f.Add(`<x:p xmlns:x="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><x:r><x:t>{d.name}</x:t></x:r></x:p>`)
	f.Fuzz(func(t *testing.T, body string) {
		result := tryFile(t, linked("{d.items[i].n}", body))
		ignore := func(string, map[string]string, []string) {}
		if result == "" || walk("<a>"+body+"</a>", ignore) != nil || strings.Contains(body, "<!") || strings.Contains(body, "<?") {
			return
		}
		_, contents := unzip(t, result)
		for name, xml := range contents {
			if err := walk(xml, ignore); err != nil {
				t.Errorf("%s: %v\n%s", name, err, xml)
			}
		}
	})
}
