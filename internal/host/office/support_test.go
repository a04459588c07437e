package office_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

const (
	wordSpaces = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:w14="urn:w14" xmlns:r="urn:r"` +
		` xmlns:wp="urn:wp" xmlns:a="urn:a" xmlns:pic="urn:pic" xmlns:mc="urn:mc" xmlns:wps="urn:wps" xmlns:v="urn:v"`
	wordBody = "word/document.xml"
	odtType  = "application/vnd.oasis.opendocument.text"
)

// zipOf packs pairs of a name and its content.
func zipOf(entries ...string) string {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for pair := range slices.Chunk(entries, 2) {
		entry, _ := w.Create(pair[0])
		io.WriteString(entry, pair[1])
	}
	w.Close()
	return file.String()
}

func wordPart(root, content string) string {
	return "<?xml version=\"1.0\"?>\r\n<w:" + root + wordSpaces + ">" + content + "</w:" + root + ">"
}

func docx(body string, further ...string) string {
	return zipOf(append([]string{wordBody, wordPart("document", "<w:body>"+body+"<w:sectPr/></w:body>")}, further...)...)
}

// odt returns a file whose mimetype is compressed and last, as a zip tool may leave it.
func odt(body string) string {
	return zipOf("content.xml", `<office:document-content xmlns:office="urn:office" xmlns:text="urn:text" xmlns:table="urn:table">`+
		"<office:body><office:text>"+body+"</office:text></office:body></office:document-content>", "mimetype", odtType)
}

// run returns a run of each text, but leaves markup as it is.
func run(pieces ...string) (xml string) {
	for _, piece := range pieces {
		if !strings.HasPrefix(piece, "<") {
			piece = `<w:r w:rsidR="00A1"><w:t>` + piece + "</w:t></w:r>"
		}
		xml += piece
	}
	return xml
}

func para(pieces ...string) string { return "<w:p>" + run(pieces...) + "</w:p>" }

// row returns a cell for each text, or for each run of blocks.
func row(cells ...string) string {
	for i, cell := range cells {
		if !strings.HasPrefix(cell, "<") {
			cell = para(cell)
		}
		cells[i] = "<w:tc>" + cell + "</w:tc>"
	}
	return "<w:tr>" + strings.Join(cells, "") + "</w:tr>"
}

func table(rows ...string) string { return "<w:tbl><w:tblPr/>" + strings.Join(rows, "") + "</w:tbl>" }

func picture(description string) string {
	return `<w:r><w:drawing><wp:inline><wp:docPr id="1" name="Picture 1" descr="` + description + `"/><a:ext uri="{28A0092B-C50C}"/>` +
		`<pic:pic><pic:cNvPr id="0" descr="` + description + `"/></pic:pic></wp:inline></w:drawing></w:r>`
}

// textBox returns one as Word saves it: once for new readers, and once for old ones.
func textBox(description, blocks string) string {
	content := "<w:txbxContent>" + blocks + "</w:txbxContent>"
	return `<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:anchor><wp:posOffset>914400</wp:posOffset>` +
		`<wp:docPr id="2" descr="` + description + `"/><wps:wsp><wps:txbx>` + content + `</wps:txbx><wps:bodyPr/></wps:wsp></wp:anchor></w:drawing></mc:Choice>` +
		`<mc:Fallback><w:pict><v:shape id="Box" alt="` + description + `"><v:textbox>` + content + `</v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent></w:r>`
}

func fieldMark(kind string) string { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }

func fieldCode(code string) string { return "<w:r><w:instrText>" + code + "</w:instrText></w:r>" }

func bookmarkStart(name string) string { return `<w:bookmarkStart w:id="7" w:name="` + name + `"/>` }

const bookmarkEnd = `<w:bookmarkEnd w:id="7"/>`

func sample(t testing.TB, name string) string {
	file, err := os.ReadFile("../../../testdata/documents/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

// render returns a result, which it has found valid.
func render(t *testing.T, file, data string, options frontend.Request) string {
	t.Helper()
	d, err := office.Compile(file, &options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := d.Render(nil, cases.Value([]byte(data)), value.Value{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range faultsOf(t, string(result)) {
		t.Error(fault)
	}
	return string(result)
}

// textOf returns the plain text of all parts, with "|" for a tab and "¶" for the end of a line.
func textOf(t *testing.T, file string) string {
	t.Helper()
	contents, err := office.Read(file, &frontend.Request{Kit: testkit.Kit})
	if err != nil {
		t.Fatal(err)
	}
	var text string
	for _, part := range contents.Parts {
		text += part.Text
	}
	return strings.NewReplacer("\t", "|", "\n", "¶").Replace(strings.TrimSuffix(text, "\n"))
}

func unzip(t testing.TB, file string) (entries []*zip.File, contents map[string]string) {
	r, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	contents = map[string]string{}
	for _, entry := range r.File {
		reader, err := entry.Open()
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(reader)
		if err != nil {
			t.Fatal(err)
		}
		contents[entry.Name] = string(content)
	}
	return r.File, contents
}

// walk reads XML with the standard library, and visits each element with the names of its children.
func walk(text string, visit func(name string, attributes map[string]string, children []string)) error {
	type element struct {
		name       string
		attributes map[string]string
		children   []string
	}
	nameOf := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }
	open := []element{{}}
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := d.RawToken()
		if err == io.EOF && len(open) == 1 {
			return nil
		} else if err != nil {
			return err
		}
		switch top := &open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			e := element{name: nameOf(token.Name), attributes: map[string]string{}}
			for _, a := range token.Attr {
				e.attributes[nameOf(a.Name)] = a.Value
			}
			if len(e.attributes) < len(token.Attr) {
				return fmt.Errorf("%s has an attribute twice", e.name)
			}
			top.children = append(top.children, e.name)
			open = append(open, e)
		case xml.EndElement:
			if nameOf(token.Name) != top.name {
				return fmt.Errorf("%s is closed by %s", top.name, token.Name.Local)
			}
			visit(top.name, top.attributes, top.children)
			open = open[:len(open)-1]
		}
	}
}

var uniqueAttributes = map[string][]string{
	"wp:docPr": {"id"}, "w:bookmarkStart": {"w:id", "w:name"}, "w:bookmarkEnd": {"w:id"}, "w:p": {"w14:paraId"}, "w:id": {"w:val"},
	"w:ins": {"w:id"}, "w:footnoteReference": {"w:id"}, "w:commentReference": {"w:id"}, "v:shape": {"id"},
	"draw:frame": {"draw:name"}, "table:table": {"table:name"}, "text:bookmark-start": {"text:name"}, "text:bookmark-end": {"text:name"},
	"text:note": {"text:id"}, "text:list": {"xml:id"},
}

var neededChildren = map[string]string{
	"w:tc": "w:p w:sdt", "w:hdr": "w:p", "w:txbxContent": "w:p", "w:body": "w:p w:tbl w:sdt", "w:tbl": "w:tr w:sdt", "w:tr": "w:tc",
	"table:table": "table:table-row table:table-rows table:table-header-rows", "table:table-header-rows": "table:table-row",
	"table:table-row": "table:table-cell", "text:list": "text:list-item", "text:list-item": "text:p text:list",
}

// faultsOf lists what a word processor would refuse in a file, or have to mend.
func faultsOf(t *testing.T, file string) (faults []string) {
	entries, contents := unzip(t, file)
	if mimetype, has := contents["mimetype"]; has && (entries[0].Method != zip.Store || !strings.HasPrefix(file[30:], "mimetype"+mimetype)) {
		faults = append(faults, "the mimetype is not first and uncompressed")
	}
	seen, counts := map[string]bool{}, map[string]int{}
	for name, content := range contents {
		if !strings.HasSuffix(name, ".xml") && !strings.HasSuffix(name, ".rels") {
			continue
		}
		err := walk(content, func(element string, attributes map[string]string, children []string) {
			counts[element+attributes["w:fldCharType"]]++
			for _, attribute := range uniqueAttributes[element] {
				id := element + " " + attribute + "=" + attributes[attribute]
				if seen[id] && attributes[attribute] != "" {
					faults = append(faults, "twice: "+id)
				}
				seen[id] = true
			}
			needed := strings.Fields(neededChildren[element])
			if element == "w:tc" {
				children = children[max(0, len(children)-1):]
			}
			if len(needed) > 0 && !slices.ContainsFunc(children, func(child string) bool { return slices.Contains(needed, child) }) {
				faults = append(faults, element+" lacks "+needed[0])
			}
		})
		if err != nil {
			faults = append(faults, name+": "+err.Error())
		}
	}
	for start, end := range map[string]string{
		"w:bookmarkStart": "w:bookmarkEnd", "text:bookmark-start": "text:bookmark-end",
		"w:commentRangeStart": "w:commentRangeEnd", "w:fldCharbegin": "w:fldCharend",
	} {
		if counts[start] != counts[end] {
			faults = append(faults, start+" and "+end+" do not pair up")
		}
	}
	return faults
}

// example is a template, and what its result must say and hold.
type example struct {
	name, file, want string
	holds            []string // in its XML; or, after "!", not
	quirks           bool
}

const exampleData = `{"name": "Ada", "yes": true, "no": false, "state": "on hold", "who": "O'Neil", "none": [], "edges": " a  b\t",
	"odd": "<b>&\"'\u0000\u0001\u000b\uffff{d.name", "lines": "one\r\n two", "a": {"b": {"c": 1}}, "script": "javascript:alert(1)",
	"items": [{"n": "x", "ok": true}, {"n": "y", "ok": false}, {"n": "z", "ok": true}]}`

func tryExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			result := render(t, e.file, exampleData, frontend.Request{Kit: testkit.Kit, Quirks: e.quirks})
			if got := textOf(t, result); got != e.want {
				t.Errorf("\n got %q\nwant %q", got, e.want)
			}
			var all string
			entries, contents := unzip(t, result)
			for _, entry := range entries {
				all += contents[entry.Name]
			}
			for _, piece := range append(e.holds, "!proviso") {
				if text, unwanted := strings.CutPrefix(piece, "!"); strings.Contains(all, text) == unwanted {
					t.Errorf("want %s in\n%s", piece, all)
				}
			}
		})
	}
}
