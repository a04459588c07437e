package office_test

import (
	"strings"
	"testing"
	"unicode/utf16"
)

const (
	proofing = `<w:proofErr w:type="spellStart"/>`
	bold     = "<w:rPr><w:b/></w:rPr>"
)

func boldRun(text string) string { return "<w:r>" + bold + "<w:t>" + text + "</w:t></w:r>" }

func relationships(target string) string {
	return `<Relationships><Relationship Id="rId1" Type="urn:x/hyperlink" Target="` + target + `" TargetMode="External"/></Relationships>`
}

func linked(target, body string) string {
	return docx(body, "word/_rels/document.xml.rels", relationships(target))
}

func link(text string) string { return `<w:hyperlink r:id="rId1">` + run(text) + "</w:hyperlink>" }

func inUTF16(text string) string {
	wide := []byte("\xff\xfe")
	for _, code := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(code), byte(code>>8))
	}
	return string(wide)
}

func TestTagsAsWordSavesThem(t *testing.T) {
	const deleted = `<w:del w:id="1"><w:r><w:delText>{d.old:showBegin}x</w:delText></w:r></w:del>`
	tryExamples(t, []example{
		{name: "runs, proofing marks and a bookmark", want: "Dear Ada, hello", holds: []string{"_GoBack", `<w:t xml:space="preserve">, hello`},
			file: docx(para("Dear {", proofing, "d.na", bookmarkStart("_GoBack"), bookmarkEnd, "me", proofing, "}, hello"))},
		{name: "the opening brace decides the style", file: docx(para(boldRun("{d."), "name}")), want: "Ada",
			holds: []string{bold + `<w:t xml:space="preserve">Ada<`}},
		{name: "two paragraphs", file: docx(para("a{d.na") + para("me}b")), want: "aAda¶b"},
		{name: "a line break and a tab", file: docx(para("{d.name", "<w:r><w:br/><w:tab/></w:r>", ":upperCase}")), want: "ADA"},
		{name: "a hyphen that does not break", file: docx(para("{d.name:print('a", "<w:r><w:noBreakHyphen/></w:r>", "b')}")), want: "a-b"},
		{name: "tracked changes", file: docx(para("{d.", deleted, `<w:ins w:id="2">`+run("name")+"</w:ins>", "}")), want: "Ada", holds: []string{deleted}},
		{name: "moved text", file: docx(para(`<w:moveFrom w:id="1">`+run("{d.a:showEnd}")+"</w:moveFrom>", "{d.name}")), want: "Ada"},
		{name: "a content control", file: docx(para("{d.", "<w:sdt><w:sdtPr/><w:sdtContent>"+run("name} {d.name}")+"</w:sdtContent></w:sdt>")), want: "Ada Ada"},
		{name: "a field", want: "Ada", holds: []string{" HYPERLINK mailto:x "},
			file: docx(para("{d.", fieldMark("begin"), fieldCode(" HYPERLINK mailto:x "), fieldMark("separate"), "name", fieldMark("end"), "}"))},
		{name: "a field's code", want: "", holds: []string{`QUOTE "&lt;b&gt;&amp;\&quot;`},
			file: docx(para(fieldMark("begin"), fieldCode(`QUOTE "{d.o`), fieldCode(`dd}"`), fieldMark("end")))},
		{name: "a text box anchored inside a tag", file: docx(para("{d.na", textBox("", para("{d.", "state}")), "me}")), want: "Ada¶on hold¶",
			holds: []string{"914400", "!{"}},
		{name: "alternative text", file: docx(para(picture("Of {d.name:print(&quot;)}{d.name}"))), want: `Of "Ada¶`, holds: []string{"!{d"}},
		{name: "braces that are no tags", file: docx(para("{a} {d.x {", "data} {{d.name}}")), want: "{a} {d.x {data} {Ada}"},
		{name: "entities", file: docx(para("{d.name:print('R&amp;D &lt;1&gt;')} {d.items[n&gt;x].n}")), want: "R&D <1> y"},
		{name: "an alias from another part", want: "Ada¶Ada",
			file: docx(para("{$who}"), "word/header1.xml", wordPart("hdr", para("{#who = d.", "name}{$who}")))},
		{name: "properties", file: docx(para("x"), "docProps/core.xml", "<core><title>For {d.name}</title></core>"), want: "x", holds: []string{"For Ada"}},
		{name: "UTF-16", want: "é Ada",
			file: zipOf(wordBody, inUTF16(wordPart("document", "<w:body>"+para("é {d.name}")+"</w:body>")))},
		{name: "Word on the web", want: "Ada", file: zipOf(
			"_rels/.rels", `<Relationships><Relationship Type="urn:x/officeDocument" Target="/word/document2.xml"/></Relationships>`,
			"word/document2.xml", wordPart("document", "<w:body>"+para("{d.name}")+"</w:body>"))},
	})
}

func TestTagsAsLibreOfficeSavesThem(t *testing.T) {
	tryExamples(t, []example{
		{name: "spans and a bookmark", want: "Dear Ada!",
			file: odt(`<text:p>Dear {d.<text:span>na<text:bookmark text:name="b"/></text:span><text:soft-page-break/>me}!</text:p>`)},
		{name: "spaces", file: odt(`<text:p>{d.name:print(&apos;a <text:s text:c="2"/>b&apos;)}</text:p>`), want: "a   b"},
		{name: "a comment inside a tag", want: "Ada¶Why {this}?¶",
			file: odt(`<text:p>{d.na<office:annotation><dc:creator>A</dc:creator><text:p>Why {this}?</text:p></office:annotation>me}</text:p>`)},
		{name: "tracked changes", want: "Ada",
			file: odt(`<text:tracked-changes><text:p>{d.a:showEnd}</text:p></text:tracked-changes><text:p>{d.<text:change text:change-id="c"/>name}</text:p>`)},
		{name: "a field holds no elements", file: odt(`<text:p>[<text:title>{d.lines:convCRLF}</text:title>]</text:p>`), want: "[one two]"},
		{name: "a formula", file: odt(`<text:p><math><annotation>{t(x)} over {2}</annotation></math>{d.name}</text:p>`), want: "Ada", holds: []string{"{t(x)}"}},
	})
}

func TestAutocorrect(t *testing.T) {
	var examples []example
	for _, c := range [][3]string{ // a tag, its result, and its result under quirks
		{"{d.state:ifEQ(‘on hold’):show(‘at rest’):elseShow(no)}", "at rest", "no"},
		{"{d.state:ifEQ(‚on hold‘):show(’a, b’):elseShow(no)}", "a, b", "no"},
		{"{d.state\u00a0:ifEQ('on\u00a0hold')\u202f:show(yes):elseShow(no)}", "yes", "no"},
		{"{d.who:ifEQ(‘O’Neil’):show(‘it’s so’):elseShow(no)}", "it's so", "no"},
		{"{d.yes:show(‘’)}", "", "‘’"},
		{"{d.yes:show(“a”)}", `"a"`, "“a”"},
		{"{d.yes:show('it’s “so”')}", "it’s “so”", "it’s “so”"},
		{"{d.items[n=‘y’].ok}", "false", ""},
		{"{d.a.b.c:print(…name)}", "Ada", "…name"},
		{"{d.a.b.c:add(5 – 2)} {d.yes:show(–)}{d.yes:show(…)}", "4 –…", "6 –…"},
		{"‘{d.na\u00adme}’\u00a0", "‘Ada’\u00a0", "‘’\u00a0"},
	} {
		file := docx(para(c[0]))
		examples = append(examples, example{name: c[0], file: file, want: c[1]}, example{name: "quirks " + c[0], file: file, want: c[2], quirks: true})
	}
	tryExamples(t, examples)
}

func TestDataStaysText(t *testing.T) {
	const odd = `<b>&"'{d.name`
	tryExamples(t, []example{
		{name: "in Word", file: docx(para("{d.odd}", picture("{d.odd}"))), want: odd + "¶" + odd + "¶"},
		{name: "a tag", file: docx(para("{d.odd}}")), want: odd + "}"},
		{name: "in OpenDocument", file: odt("<text:p>{d.odd}</text:p>"), want: odd},
		{name: "spaces in Word", file: docx(para("{d.edges}")), want: " a  b|", holds: []string{`<w:t xml:space="preserve"> a`}},
		{name: "spaces in OpenDocument", file: odt("<text:p>{d.edges} {d.edges}{d.state}</text:p>"), want: " a  b|  a  b|on hold",
			holds: []string{"<text:s/>a <text:s/>b<text:tab/>on hold"}},
		{name: "lines in Word", file: docx(para("{d.lines:convCRLF}")), want: "one¶ two", holds: []string{"one</w:t><w:br/>"}},
		{name: "lines in OpenDocument", file: odt("<text:p>{d.lines:convCRLF}</text:p>"), want: "one¶ two"},
		{name: "lines in an attribute", file: docx(para(picture("{d.lines:convCRLF}"))), want: "one\r¶ two¶", holds: []string{"one&#13;&#10; two"}},
		{name: "an address", file: linked("https://example.com/%7bd.odd%7d", para(link("x"))), want: "x",
			holds: []string{`"https://example.com/%3Cb%3E&amp;%22&apos;%00%01%0B%EF%BF%BF%7Bd.name"`}},
		{name: "a whole address", file: linked(`file:///C:\Letters\%7bd.script%7d`, para(link("x"))), want: "x", holds: []string{`"javascript%3Aalert(1)"`}},
	})
}

func TestLoopsAndBlocks(t *testing.T) {
	formatted := func(text string) string { return "<w:tcPr><w:tcW/></w:tcPr>" + para("<w:pPr><w:jc/></w:pPr>", text) }
	const inLine = "All: {d.items[i].n}, {d.items[i+1].n}done"
	tryExamples(t, []example{
		{name: "paragraphs", file: docx(para("{d.items[i].n}") + para("-") + para("{d.items[i+1].n}")), want: "x¶-¶y¶-¶z¶-"},
		{name: "rows", file: docx(table(row("{d.items[i].n:count}", "{d.items[i].n}"), row("{d.items[i+1]}", ""))), want: "1|x¶2|y¶3|z"},
		{name: "one run", file: docx(para(inLine)), want: "All: x, y, z, done"},
		{name: "one paragraph", file: docx(para(boldRun("All: {"), "d.items[i].n}, {d.it", "ems[i+1].n}done")), want: "All: x, y, z, done",
			holds: []string{bold + `<w:t xml:space="preserve">z<`}},
		{name: "a run for each letter", file: docx(para(strings.Split(inLine, "")...)), want: "All: x, y, z, done"},
		{name: "spans", want: "All: x, y, z, done",
			file: odt("<text:p><text:span>All: <text:span>{d.items[i].n}</text:span></text:span><text:span>, {d.items[i+1].n}done</text:span></text:p>")},
		{name: "in a text box", file: docx(para(textBox("", para("{d.items[i].n}")+para("{d.items[i+1].n}")))), want: "x¶y¶z¶"},
		{name: "in alternative text", file: docx(para(picture(inLine + "{d.no:showBegin}!{d.no:showEnd}"))), want: "All: x, y, z, done¶"},
		{name: "links", file: linked("https://example.com/%7bd.items%5bi%5d.n%7d", para(link("{d.items[i].n}"))+para("{d.items[i+1].n}")),
			want: "x¶y¶z", holds: []string{`Target="https://example.com/x"`, `Target="https://example.com/z"`, `!r:id="rId1`}},
		{name: "a block over a table", file: docx(para("a{d.no:showBegin}b") + table(row("c")) + para(boldRun("d{d.no:showEnd}e"))), want: "a¶e",
			holds: []string{bold}},
		{name: "a block over rows", file: docx(table(row("a"), row("{d.no:showBegin}b"), row("c{d.no:showEnd}"), row("d"))), want: "a¶d"},
		{name: "a block over formatted rows", want: "a|b¶g|h",
			file: docx(table(row("a", "b"), row(formatted("{d.no:showBegin}c"), "d"), row("e", formatted("f{d.no:showEnd}")), row("g", "h")))},
		{name: "a block over one row", want: "a|b", file: docx(table(row("a", "b"), row(formatted("{d.no:showBegin}c"), formatted("d{d.no:showEnd}"))))},
		{name: "a block over a row in a loop", want: "x|¶z|",
			file: docx(table(row(formatted("{d.items[i].ok:showBegin}{d.items[i].n}"), formatted("{d.items[i].ok:showEnd}")), row("{d.items[i+1].n}", "")))},
		{name: "a block over parts of rows", want: "a||¶||f", holds: []string{"<w:tcW/>"},
			file: docx(table(row("a", "{d.no:showBegin}b", formatted("c")), row("x", "y", "z"), row("d", "e{d.no:showEnd}", "f")))},
		{name: "a block whose tags were split", want: "a¶b", file: docx(para("a") + para(bookmarkStart("_GoBack"), bookmarkEnd, "{d.no:", "showBegin}") +
			para("hidden") + para("{d.no:", proofing, boldRun("showEnd}")) + para("b"))},
	})
}
