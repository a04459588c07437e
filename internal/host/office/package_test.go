package office_test

import (
	"archive/zip"
	"fmt"
	"io"
	"math/rand/v2"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// rewritten returns a file with each part's content changed.
func rewritten(t *testing.T, file string, change func(name, content string) string) string {
	var pairs []string
	entries, contents := unzip(t, file)
	for _, entry := range entries {
		pairs = append(pairs, entry.Name, change(entry.Name, contents[entry.Name]))
	}
	return zipOf(pairs...)
}

func elements(t *testing.T, xml string, visit func(name string, attributes map[string]string)) {
	t.Helper()
	if err := walk(xml, func(name string, attributes map[string]string, _ []string) { visit(name, attributes) }); err != nil {
		t.Fatal(err)
	}
}

func section(references string) string {
	xml := "<w:sectPr>"
	for _, id := range strings.Fields(references) {
		kind := map[byte]string{'h': "header", 'f': "footer"}[id[0]]
		xml += `<w:` + kind + `Reference w:type="default" r:id="` + id + `"/>`
	}
	return xml + "<w:pgSz/></w:sectPr>"
}

func sectionEnd(text, references string) string {
	return para("<w:pPr>"+section(references)+"</w:pPr>", text)
}

func withMargins(body string) string {
	entries := []string{wordBody, wordPart("document", "<w:body>"+body+"</w:body>")}
	var related, types string
	for _, m := range [][3]string{{"h1", "header1", "hdr"}, {"h2", "header2", "hdr"}, {"f1", "footer1", "ftr"}} {
		entries = append(entries, "word/"+m[1]+".xml", wordPart(m[2], para(m[0], picture(""), link(""))), "word/_rels/"+m[1]+".xml.rels", relationships("https://example.com"))
		related += `<Relationship Id="` + m[0] + `" Type="urn:x/` + m[1][:6] + `" Target="` + m[1] + `.xml"/>`
		types += `<Override PartName="/word/` + m[1] + `.xml" ContentType="` + m[1][:6] + `"/>`
	}
	return zipOf(append(entries, "word/_rels/document.xml.rels", "<Relationships>"+related+"</Relationships>", "[Content_Types].xml", "<Types>"+types+"</Types>")...)
}

func TestEachSectionKeepsItsHeaderAndFooter(t *testing.T) {
	const item, next = "{d.items[i].n}", "{d.items[i+1].n}"
	for _, c := range []struct {
		name, body, want string // the header and the footer that each section shows
		parts            int
	}{
		{"copies inherit", sectionEnd(item, "h1 f1") + para(next) + section(""), "h1,f1 h1,f1 h1,f1 h1,f1", 3},
		{"two alternate", sectionEnd(item, "h1 f1") + sectionEnd("b", "h2") + para(next) + section(""), "h1,f1 h2,f1 h1,f1 h2,f1 h1,f1 h2,f1 h2,f1", 7},
		{"one has none", sectionEnd(item, "") + sectionEnd("b", "h2") + para(next) + section(""), ", h2, , h2, , h2, h2,", 7},
		{"no items", sectionEnd("{d.none[i].n}", "h1 f1") + para("{d.none[i+1].n}") + "<w:sectPr/>", "h1,f1", 3},
		{"a drop", sectionEnd("a", "h1") + sectionEnd("{d.yes:drop(p)}", "h2") + para("b") + section(""), "h1, h2,", 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, parts := unzip(t, render(t, withUniquePictures(t, withMargins(c.body)), exampleData, frontend.Request{Kit: testkit.Kit}))
			targets, types, shown := map[string]string{}, map[string]string{}, map[string]string{}
			elements(t, parts["word/_rels/document.xml.rels"], func(_ string, a map[string]string) { targets[a["Id"]] = "word/" + a["Target"] })
			elements(t, parts["[Content_Types].xml"], func(name string, a map[string]string) {
				if name == "Override" {
					types[a["PartName"][1:]] = a["ContentType"]
				}
			})
			var got []string
			elements(t, parts[wordBody], func(name string, a map[string]string) {
				if kind, isReference := strings.CutSuffix(name[2:], "Reference"); isReference {
					part := targets[a["r:id"]]
					if delete(targets, a["r:id"]); types[part] != kind || parts[part] == "" || parts["word/_rels/"+path.Base(part)+".rels"] == "" {
						t.Errorf("%s is named twice, or lacks its part, type or relationships", a["r:id"])
					}
					shown[kind] = strings.Trim(regexp.MustCompile(`>[hf]\d<`).FindString(parts[part]), "<>")
				} else if name == "w:sectPr" {
					got = append(got, shown["header"]+","+shown["footer"])
				}
			})
			if strings.Join(got, " ") != c.want || len(types) != c.parts {
				t.Errorf("got %q in %d parts", got, len(types))
			}
		})
	}
}

func withUniquePictures(t *testing.T, file string) string {
	id := 100
	return rewritten(t, file, func(_, xml string) string {
		id++
		return strings.Replace(xml, `<wp:docPr id="1"`, fmt.Sprintf(`<wp:docPr id="%d"`, id), 1)
	})
}

func TestSidewaysLoopsGetColumns(t *testing.T) {
	grid := func(widths ...int) (xml string) {
		for _, width := range widths {
			xml += fmt.Sprintf(`<w:gridCol w:w="%d"/>`, width)
		}
		return "<w:tblGrid>" + xml + "</w:tblGrid>"
	}
	across := func(list string) string { return row("a", "{d."+list+"[i].n}", "{d."+list+"[i+1].n}") }
	title := func(span string) string {
		return row(`<w:tcPr><w:gridSpan w:val="` + span + `"/></w:tcPr>` + para("T"))
	}
	column := func(style string) string { return `<table:table-column table:style-name="` + style + `"/>` }
	cell := func(text string) string { return "<table:table-cell><text:p>" + text + "</text:p></table:table-cell>" }
	odtTitle := func(span int) string {
		return fmt.Sprintf(`<table:table-row><table:table-cell table:number-columns-spanned="%d"><text:p>T</text:p></table:table-cell>`, span) +
			strings.Repeat("<table:covered-table-cell/>", span-1) + "</table:table-row>"
	}
	odtAcross := "<table:table-row>" + cell("a") + cell("{d.items[i].n}") + cell("{d.items[i+1].n}") + "</table:table-row>"
	template, grown := grid(1000, 2000, 3000), grid(1000, 2000, 2000, 2000)
	tryExamples(t, []example{
		{name: "three items", file: docx(table(template, across("items"))), want: "a|x|y|z", holds: []string{grown}},
		{name: "none", file: docx(table(template, across("none"))), want: "a", holds: []string{grid(1000)}},
		{name: "a longer row", file: docx(table(template, across("none"), row("b", "c"))), want: "a¶b|c", holds: []string{grid(1000, 2000)}},
		{name: "a title", file: docx(table(template, title("3"), across("items"))), want: "T¶a|x|y|z", holds: []string{grown, `w:val="4"`}},
		{name: "a dropped column", want: "x|y|z", holds: []string{grid(2000, 2000, 2000)},
			file: docx(table(template, row("{d.yes:drop(col)}", "{d.items[i].n}", "{d.items[i+1].n}")))},
		{name: "a loop within a cell", file: docx(table(template, row("{d.items[0].n}", "{d.items[i].n}{d.items[i+1].n}"))), want: "x|xyz", holds: []string{template}},
		{name: "inside another table", file: docx(table(grid(9), row(table(template, across("items"))+para("")))), want: "a|x|y|z¶", holds: []string{grid(9), grown}},
		{name: "OpenDocument", file: odt("<table:table>" + column("A") + column("B") + column("C") + odtTitle(3) + odtAcross + "</table:table>"),
			want: "T¶a|x|y|z", holds: []string{"<table:table>" + column("A") + strings.Repeat(column("B"), 3) + odtTitle(4)}},
		{name: "columns defined together", want: "a|x|y|z", holds: []string{"<table:table>" + strings.Repeat(column("A"), 4) + "<table:table-row>"},
			file: odt(`<table:table><table:table-columns><table:table-column table:style-name="A" table:number-columns-repeated="3"/></table:table-columns>` + odtAcross + "</table:table>")},
	})
}

// TestPrefixesDoNotMatter renames every prefix of files that LibreOffice saved, and cuts their tags at every character.
func TestPrefixesDoNotMatter(t *testing.T) {
	prefix := regexp.MustCompile(`</?\w+:| \w+:[\w-]+="`)
	for name, rename := range map[string]func(string) string{
		"numbered": func(p string) string { return "ns0" + p },
		"swapped": func(p string) string {
			if other, swaps := map[string]string{"w": "r", "r": "w", "text": "table", "table": "text"}[p]; swaps {
				return other
			}
			return p
		},
	} {
		for _, c := range [][2]string{
			{"places.docx", sample(t, "places.json")}, {"places.odt", sample(t, "places.json")}, {"drops.docx", `{"cut": true}`}, {"drops.odt", `{"cut": true}`},
		} {
			file := rewritten(t, shred(t, sample(t, c[0])), func(part, xml string) string {
				if !strings.HasSuffix(part, ".xml") {
					return xml
				}
				return prefix.ReplaceAllStringFunc(xml, func(match string) string {
					if declared, declares := strings.CutPrefix(match, " xmlns:"); declares {
						return " xmlns:" + rename(strings.TrimSuffix(declared, `="`)) + `="`
					}
					used, _, _ := strings.Cut(strings.TrimLeft(match, "</ "), ":")
					if used == "xml" {
						return match
					}
					return strings.Replace(match, used, rename(used), 1)
				})
			})
			want := textOf(t, render(t, sample(t, c[0]), c[1], frontend.Request{Kit: testkit.Kit}))
			if got := textOf(t, render(t, file, c[1], frontend.Request{Kit: testkit.Kit})); got != want {
				t.Errorf("%s %s\n got %s\nwant %s", name, c[0], got, want)
			}
		}
	}
	const main = "http://purl.oclc.org/ooxml/wordprocessingml/main"
	tryExamples(t, []example{
		{name: "no prefix", want: "Ada", file: zipOf(wordBody, `<document xmlns="`+main+`" xmlns:w="`+main+`"><body><p><r><t>{d.na</t></r><r><t>me}</t></r></p>`+
			`<p><r><t>{d.yes:drop(p)}</t></r></p></body></document>`)},
		{name: "CDATA and references", file: docx(para("a<![CDATA[<{d.name}>]]>&#123;d.name&#x7D;")), want: "a<Ada>Ada"},
	})
}

func TestTheNameSetsTheType(t *testing.T) {
	const word = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	dotx := rewritten(t, sample(t, "drops.docx"), func(_, xml string) string { return strings.Replace(xml, "document.main+xml", "template.main+xml", 1) })
	ott := rewritten(t, sample(t, "drops.odt"), func(_, xml string) string { return strings.Replace(xml, odtType, odtType+"-template", 1) })
	macros := docx(para("a"), "word/_rels/document.xml.rels", `<Relationships><Relationship Id="a" Type="urn:x/vbaProject"/></Relationships>`,
		"[Content_Types].xml", `<Types><Override PartName="/word/document.xml" ContentType="application/vnd.ms-word.document.macroEnabled.main+xml"/></Types>`)
	for _, c := range []struct{ file, extension, want string }{
		{dotx, "", word + "template"}, {dotx, "tmp", word + "template"}, {dotx, "DOCX", word + "document"}, {sample(t, "drops.docx"), "dotx", word + "template"},
		{ott, "", odtType + "-template"}, {ott, "odt", odtType}, {sample(t, "drops.odt"), "ott", odtType + "-template"},
		{dotx, "pdf", "--convert-to pdf out.docx"}, {dotx, "odt", "not converted"}, {ott, "docx", "not converted"}, {macros, "docx", "has macros"},
	} {
		d, err := office.Compile(c.file, &frontend.Request{Kit: testkit.Kit})
		if err != nil {
			t.Fatal(err)
		}
		if d, err = d.Named(c.extension); !strings.HasPrefix(c.want, "application/") {
			if err == nil || err.Code != "bad-option" || !strings.Contains(err.Message, c.want) {
				t.Errorf(".%s gave %v", c.extension, err)
			}
			continue
		}
		result, _ := d.Render(nil, cases.Value([]byte("{}")), value.Value{}, nil)
		_, parts := unzip(t, string(result))
		stated := strings.Contains(parts["[Content_Types].xml"], `"`+c.want+`.main+xml"`) ||
			parts["mimetype"] == c.want && strings.Contains(parts["META-INF/manifest.xml"], `"`+c.want+`"`)
		if !stated || d.MediaType() != c.want {
			t.Errorf(".%s gave %s, and stated it: %v", c.extension, d.MediaType(), stated)
		}
	}
}

func TestDefaultLimitsFitTheJob(t *testing.T) {
	codeOf := func(file, data string, chosen limit.Name) string {
		options := &frontend.Request{Kit: testkit.Kit, Limits: limit.Standard()}
		options.Limits.Set(chosen, 64<<20)
		d, err := office.Compile(file, options)
		if err == nil {
			_, err = d.Render(nil, cases.Value([]byte(data)), value.Value{}, nil)
		}
		if err == nil {
			return ""
		}
		return err.Code
	}
	noise := make([]byte, 4<<20)
	rand.NewChaCha8([32]byte{}).Read(noise)
	albumOf := func(picture []byte, method uint16) string {
		var file strings.Builder
		w := zip.NewWriter(&file)
		body, _ := w.Create(wordBody)
		io.WriteString(body, wordPart("document", para("{d.a}")))
		for i := range 18 {
			entry, _ := w.CreateHeader(&zip.FileHeader{Name: fmt.Sprintf("word/media/image%d.jpeg", i), Method: method})
			entry.Write(picture)
		}
		w.Close()
		return file.String()
	}
	album, bomb, invoice := albumOf(noise, zip.Store), albumOf(make([]byte, len(noise)), zip.Deflate), sample(t, "invoice.docx")
	items := `{"items": [` + strings.Repeat(`{"name": "Saw", "quantity": 2, "price": 12.5, "stock": 4},`, 49_999) + "{}]}"
	const unrelated = limit.DataSize
	for i, c := range [][2]string{
		{codeOf(album, "{}", unrelated), ""},
		{codeOf(album, "{}", limit.DocumentSize), "limit-document-size"},
		{codeOf(bomb, "{}", unrelated), "limit-document-size"},
		{codeOf(invoice, items, unrelated), ""},
		{codeOf(invoice, items, limit.OutputSize), "limit-output-size"},
	} {
		if c[0] != c[1] {
			t.Errorf("%d: got %q, want %q", i, c[0], c[1])
		}
	}
}
