package office_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func field(code ...string) string {
	xml := fieldMark("begin")
	for _, piece := range code {
		xml += fieldCode(piece)
	}
	return xml + fieldMark("separate") + run("x") + fieldMark("end")
}

func TestEveryKindOfLinkGetsTheSameAddress(t *testing.T) {
	for _, c := range [][4]string{ // an address, the values of a and b, and the result
		{"%7bd.a%7d", "https://shop.example/a b", "", "https://shop.example/a%20b"},
		{"{d.a}", "file:///etc/passwd", "", "file%3A///etc/passwd"},
		{"{d.a}", "shop.example/a", "", "https://shop.example/a"},
		{"{d.a}", " shop.example:8080/a", "", "https://shop.example:8080/a"},
		{"{d.a}", "//shop.example", "", "https://shop.example"},
		{"{d.a}", "ada@shop.example", "", "mailto:ada@shop.example"},
		{"{d.a}", "#name", "", "#name"},
		{"{d.a}", "../a.pdf", "", "../a.pdf"},
		{"{d.a}", "", "", ""},
		{"{d.a}", `a.example" \t "b`, "", "https://a.example%22%20%5Ct%20%22b"},
		{"{d.a}{d.b}", "fi", "le:///a", "file%3A///a"},
		{"{d.a}{d.b}", "", "file:///a", "file%3A///a"},
		{"{d.a}://{d.b}", "http", "shop.example", "http://shop.example"},
		{"http://%7Bd.a%7D", "https://shop.example", "", "https://shop.example"},
		{"http://%7Bd.a%7D", "shop.example", "", "http://shop.example"},
		{"../%7Bd.a%7D", "tel:123", "", "tel:123"},
	} {
		address, data := c[0], `{"a": `+strconv.Quote(c[1])+`, "b": `+strconv.Quote(c[2])+"}"
		for kind, file := range map[string]string{
			"relationship": linked(address, para(link("x"))),
			"field":        docx(para(field(` HYPERLINK "` + address + `" \h`))),
			"cut field":    docx(para(field(strings.Split(`HYPERLINK "`+address+`"`, "")...))),
			"simple field": docx(para(`<w:fldSimple w:instr="HYPERLINK &quot;` + address + `&quot;">` + run("x") + "</w:fldSimple>")),
			"shape":        docx(para(`<v:shape href="` + address + `"/>`)),
			"OpenDocument": odt(`<text:p><text:a xlink:href="` + address + `">x</text:a></text:p>`),
		} {
			_, parts := unzip(t, render(t, file, data, frontend.Request{Kit: testkit.Kit}))
			xml := strings.ReplaceAll(parts[wordBody]+parts["word/_rels/document.xml.rels"]+parts["content.xml"], "&quot;", `"`)
			if !strings.Contains(xml, `"`+c[3]+`"`) {
				t.Errorf("%s: %q gave %s", kind, c, xml)
			}
		}
	}
}

func control(properties, content string) string {
	return "<w:sdt><w:sdtPr>" + properties + "</w:sdtPr><w:sdtContent>" + content + "</w:sdtContent></w:sdt>"
}

func TestPlacesThatAreFilled(t *testing.T) {
	const binding, item, next = `<w:dataBinding w:xpath="/a"/>`, "{d.items[i].n}", "{d.items[i+1].n}"
	const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/hyperlink"
	boundLoop := para(control(binding, run(item))) + para(next)
	tryExamples(t, []example{
		{name: "a link's tip and place", file: docx(para(field(`HYPERLINK \l "%7bd.name%7d" \o "{d.state}"`))), want: "x", holds: []string{`\l "Ada" \o "on hold"`}},
		{name: "an included file", file: docx(para(field(`INCLUDETEXT "{d.script}"`))), want: "x", holds: []string{`"javascript%3Aalert(1)"`}},
		{name: "a file beside the document", file: docx(para(field(`INCLUDEPICTURE "{d.name}.png"`))), want: "x", holds: []string{`"Ada.png"`}},
		{name: "a linked picture", file: odt(`<text:p><draw:image xlink:href="{d.name}.png"/></text:p>`), want: "", holds: []string{`"Ada.png"`}},
		{name: "looped fields", file: docx(para(field(`HYPERLINK "%7bd.items%5bi%5d.n%7d"`)) + para(next)), want: "x¶x¶x", holds: []string{`"https://y"`}},
		{name: "no scheme under quirks", quirks: true, file: linked("{d.name}", para(link("x"))), want: "x", holds: []string{`Target="Ada"`}},
		{name: "looped links in Strict", want: "x¶x¶x", holds: []string{`Type="` + strict + `" Target="https://z"`, "!2006/relationships"},
			file: docx(para(link("x"))+para(next), "word/_rels/document.xml.rels", strings.Replace(relationships(item), "urn:x/hyperlink", strict, 1))},
		{name: "a bound control", want: "Ada", holds: []string{"<w:sdtPr></w:sdtPr>", "<a></a>"},
			file: docx(para(control("<w:showingPlcHdr/>"+binding, run("{d.", "name}"))), "customXml/item1.xml", "<a>{d.name}</a>")},
		{name: "a control with no tag", file: docx(para("{d.name}", control(binding, run("b")))), want: "Adab", holds: []string{binding}},
		{name: "a bound control in a loop", file: docx(boundLoop, "customXml/item1.xml", "<a>"+item+"</a>"), want: "x¶y¶z", holds: []string{"!dataBinding"}},
		{name: "one bound to a property", file: docx(boundLoop, "docProps/core.xml", "<core><a>"+item+"</a><b>{d.name}</b></core>"), want: "x¶y¶z", holds: []string{"<b>Ada</b>"}},
		{name: "Word's list of headings", file: docx(para(item)+para(next), "docProps/app.xml", "<a>"+item+"</a>"), want: "x¶y¶z"},
		{name: "an equation", file: docx(para("<m:oMath><m:r><m:t>{d.</m:t></m:r><m:r><m:t>name}</m:t></m:r></m:oMath>")), want: "Ada"},
		{name: "lines in SmartArt", want: "a", holds: []string{`one</a:t></a:r><a:br/><a:r><a:rPr b="1"/><a:t> two`},
			file: docx(para("a"), "word/diagrams/data1.xml", `<dgm:dataModel><a:p><a:r><a:rPr b="1"/><a:t>{d.lines:convCRLF}</a:t></a:r></a:p></dgm:dataModel>`)},
		{name: "an OpenDocument control", file: odt("<text:p><loext:content-control>{d.<text:span>name}</text:span></loext:content-control></text:p>"), want: "Ada"},
		{name: "a URL that describes a shape", file: docx(para(textBox("{d.name:print('https://a.example')}", para("b")))), want: "https://a.example¶b¶"},
	})
}

func TestPlacesThatAreNamed(t *testing.T) {
	const data = `{"url": "https://a.example/a.png", "uri": "data:image/png;base64,AAAA", "a": []}`
	const item, next = "{d.a[i].n}", "{d.a[i+1].n}"
	workbook := zipOf("xl/sharedStrings.xml", "<sst><si><r><t>{d.a[i]</t></r><r><t>.n}</t></r></si></sst>")
	frame := func(content string) string {
		return odt("<text:p><draw:frame>" + content + "<svg:title>{d.uri}</svg:title></draw:frame></text:p>")
	}
	withStyles := func(margins string) string {
		return zipOf("mimetype", odtType, "content.xml", "<a/>", "styles.xml", "<style:master-page>"+margins+"</style:master-page>")
	}
	const header, footer = "<style:header><text:p>{d.a:x}</text:p></style:header>", "<style:footer><text:p>{d.a:x}</text:p></style:footer>"
	for _, c := range []struct {
		file, words string
		severity    fault.Severity
	}{
		{docx(para(picture("{d.url}"))), `replacing a picture is not supported`, fault.Fatal},
		{docx(para(picture("{d.uri}"))), `(in the body, at "{d.uri}")`, fault.Fatal},
		{frame("<draw:image/>"), "replacing a picture", fault.Fatal},
		{docx(para("a"), "word/embeddings/a.xlsx", workbook, "word/charts/_rels/chart1.xml.rels",
			`<Relationships><Relationship Id="a" Target="../embeddings/a.xlsx"/></Relationships>`), "a chart's workbook has the tag " + item, fault.Fatal},
		{docx(para("a"), "word/embeddings/a.xlsx", workbook), `embedded file is not supported, and "a.xlsx"`, fault.Fatal},
		{docx(para("a"), "word/charts/chart1.xml", "<c:chartSpace><c:pt><c:v>"+item+"</c:v></c:pt><c:pt><c:v>"+next+"</c:v></c:pt></c:chartSpace>"),
			"chart's data (in a chart,", fault.Fatal},
		{docx(para("a"), "word/diagrams/data1.xml", "<dgm:dataModel><dgm:ptLst><dgm:pt><a:p><a:t>"+item+"</a:t></a:p></dgm:pt><dgm:pt><a:p><a:t>"+next+
			"</a:t></a:p></dgm:pt></dgm:ptLst></dgm:dataModel>"), "in a SmartArt diagram", fault.Fatal},
		{docx(para(fieldMark("begin"), fieldCode(" TOC "), fieldMark("separate"), item) + para(fieldMark("end")) + para(item) + para(next)), "table of contents", fault.Fatal},
		{odt("<text:index-body><text:p>" + item + "</text:p></text:index-body><text:h>" + item + "</text:h><text:p>" + next + "</text:p>"), "table of contents", fault.Fatal},
		{docx(para("a"), "word/a.xml", wordPart("hdr", para("{d.a:x}"))), "(in the header,", fault.Fatal},
		{docx(para("a"), "word/footnotes.xml", wordPart("footnotes", para("{d.a:x}"))), "(in a footnote,", fault.Fatal},
		{withStyles(header + strings.Replace(footer, ":x", "", 1)), "(in the header,", fault.Fatal},
		{withStyles(strings.Replace(header, ":x", "", 1) + footer), "(in the footer,", fault.Fatal},
		{docx(para("a"), "word/media/a.svg", "<svg><text>{d.url}</text></svg>"), `{d.url} stays as it is, since it stands in the embedded file "a.svg"`, fault.Warning},
		{odt("<text:p>{bind<text:span>Chart(3) = d.url}</text:span></text:p>"), "bindChart is not supported", fault.Warning},
		{docx(para(field(" d.", "url "))), `the field "d.url" shows no value`, fault.Warning},
	} {
		values := cases.Value([]byte(data))
		d, err := office.Compile(c.file, &frontend.Request{Kit: testkit.Kit})
		if err == nil {
			_, err = d.Render(nil, values, value.Value{}, nil)
		}
		if (err != nil) != (c.severity == fault.Fatal) || err != nil && !strings.Contains(err.Message, c.words) {
			t.Errorf("want %s, got %v", c.words, err)
		}
		if found := office.Check(c.file, &frontend.Request{Kit: testkit.Kit}, values, value.Value{}); len(found) == 0 || !strings.Contains(found[0].Message, c.words) {
			t.Errorf("want %s, but check found %+v", c.words, found)
		}
	}
	render(t, frame("<draw:object/><draw:image/>"), data, frontend.Request{Kit: testkit.Kit})
	render(t, docx(para("a"), "word/embeddings/a.xlsx", zipOf("xl/a.xml", "<a>{$A$1} {1,2}</a>"), "word/embeddings/b.xlsx", "damaged"), data, frontend.Request{Kit: testkit.Kit})
}
