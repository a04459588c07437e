package office_test

import (
	"strings"
	"testing"
)

func TestNothingIsLeftEmpty(t *testing.T) {
	const control = "<w:sdt><w:sdtPr/><w:sdtContent>"
	const odtRow = "<table:table-row><table:table-cell><text:p>{d.yes:drop(KIND)}</text:p></table:table-cell></table:table-row>"
	odtTable := func(kind string) string {
		return odt("<text:p>a</text:p><table:table><table:table-column/><table:table-header-rows>" +
			strings.Replace(odtRow, "KIND", kind, 1) + "</table:table-header-rows></table:table>")
	}
	tryExamples(t, []example{
		{name: "a cell", file: docx(table(row("{d.yes:drop(p)}", "b"))), want: "|b"},
		{name: "a cell that would end in a table", file: docx(table(row(table(row("a")) + para("{d.yes:drop(p)}")))), want: "a¶"},
		{name: "a loop with no items", file: docx(para("a") + table(row("{d.none[i].n}"), row("{d.none[i+1].n}"))), want: "a", holds: []string{"!w:tbl"}},
		{name: "every column", file: docx(para("a") + table(row("{d.yes:drop(col)}"), row("b"))), want: "a", holds: []string{"!w:tbl"}},
		{name: "an inner table", file: docx(table(row(table(row("{d.yes:drop(row)}"))+para("{d.yes:drop(p)}"), "b"))), want: "|b"},
		{name: "a content control", file: docx(table(row(control+para("{d.yes:drop(p)}")+"</w:sdtContent></w:sdt>", "b"))), want: "|b", holds: []string{"!w:sdt"}},
		{name: "rows in a content control", file: docx(table(control + row("{d.name}") + "</w:sdtContent></w:sdt>")), want: "Ada"},
		{name: "the body", file: docx(para("{d.yes:drop(p)}")), want: "", holds: []string{"<w:p/><w:sectPr/>"}},
		{name: "a body that would end in a table", file: docx(table(row("a")) + para("{d.yes:drop(p)}")), want: "a¶", holds: []string{"</w:tbl><w:p/><w:sectPr/>"}},
		{name: "a text box", file: docx(para(textBox("", para("{d.yes:drop(p)}")))), want: "¶"},
		{name: "an OpenDocument cell", file: odtTable("p"), want: "a¶", holds: []string{"<table:table-cell><text:p/>"}},
		{name: "an OpenDocument table", file: odtTable("row"), want: "a", holds: []string{"!table:table"}},
		{name: "a list", file: odt("<text:p>a</text:p><text:list><text:list-item><text:p>{d.yes:drop(p)}</text:p></text:list-item></text:list>"),
			want: "a", holds: []string{"!text:list"}},
	})
}

func TestDrawingsGoWhole(t *testing.T) {
	tryExamples(t, []example{
		{name: "a picture", file: docx(para("a", picture("{d.yes:drop(img)}"))), want: "a", holds: []string{"!w:drawing"}},
		{name: "a picture for some items", want: "x¶¶¶z¶",
			file: docx(para(picture("{d.items[i].n}{d.items[i].ok:keep(img)}")) + para("{d.items[i+1].n}"))},
		{name: "a shape, by its description", file: docx(para("a", textBox("{d.no:keep(shape)}", para("b")))), want: "a", holds: []string{"!<mc:"}},
		{name: "a shape, by its text", file: docx(para("a", textBox("", para("{d.yes:drop(shape)}")))), want: "a", holds: []string{"!<mc:"}},
	})
}

func TestCopiesGetIDsOfTheirOwn(t *testing.T) {
	repeated := func(block string) string { return block + para("{d.items[i+1].n}") }
	const item = "{d.items[i].n}"
	tryExamples(t, []example{
		{name: "pictures", want: "x¶y¶z¶", holds: []string{`<wp:docPr id="1"`, `<wp:docPr id="3"`},
			file: docx(repeated(para(item, picture(""))), "word/header1.xml", wordPart("hdr", para(`<wp:docPr id="2"/>`)))},
		{name: "text boxes", file: docx(repeated(para(textBox("", para(item))))), want: "x¶¶y¶¶z¶"},
		{name: "bookmarks", file: docx(repeated(para(bookmarkStart("b"), item, bookmarkEnd))), want: "x¶y¶z", holds: []string{`"b"`, `"b_2"`, `"b_3"`}},
		{name: "a long bookmark", file: docx(repeated(para(bookmarkStart(strings.Repeat("b", 40)), item, bookmarkEnd))), want: "x¶y¶z",
			holds: []string{`"` + strings.Repeat("b", 38) + `_2"`}},
		{name: "paragraphs, controls and changes", want: "x¶y¶z", holds: []string{`w14:paraId="1A"`, "<w:p><w:sdt>"},
			file: docx(repeated(`<w:p w14:paraId="1A" w14:textId="77"><w:sdt><w:sdtPr><w:id w:val="-5"/></w:sdtPr><w:sdtContent><w:ins w:id="1">` +
				run(item) + "</w:ins></w:sdtContent></w:sdt></w:p>"))},
		{name: "comments", want: "x¶y¶z", holds: []string{"w:commentReference"},
			file: docx(repeated(para(`<w:commentRangeStart w:id="0"/>`, item, `<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r>`)))},
		{name: "OpenDocument lists", want: "x¶y¶z",
			file: odt(`<text:list xml:id="l"><text:list-item><text:p>` + item + "</text:p></text:list-item></text:list><text:p>{d.items[i+1].n}</text:p>")},
	})
}

func TestPairsStayPaired(t *testing.T) {
	const gone = "{d.yes:drop(p)}"
	tryExamples(t, []example{
		{name: "a bookmark's start", file: docx(para(bookmarkStart("b"), gone) + para("a", bookmarkEnd)), want: "a", holds: []string{"!bookmark"}},
		{name: "a bookmark's end", file: docx(para(bookmarkStart("b"), "a") + para(gone, bookmarkEnd)), want: "a", holds: []string{bookmarkStart("b") + bookmarkEnd}},
		{name: "a bookmark that starts in a loop", file: docx(para(bookmarkStart("b"), "{d.items[i].n}") + para("{d.items[i+1].n}") + bookmarkEnd), want: "x¶y¶z"},
		{name: "a bookmark in a table that goes", file: docx(table(bookmarkStart("b"), row("{d.yes:drop(row)}")) + para("a", bookmarkEnd)), want: "a"},
		{name: "an OpenDocument bookmark", want: "a",
			file: odt(`<text:p><text:bookmark-start text:name="b"/>a</text:p><text:p>` + gone + `<text:bookmark-end text:name="b"/></text:p>`)},
		{name: "a field's end", file: docx(para(fieldMark("begin"), fieldCode("TOC"), fieldMark("separate"), "a") + para(gone, fieldMark("end"))),
			want: "a", holds: []string{"!TOC"}},
		{name: "a field's start", file: docx(para(gone, fieldMark("begin")) + para(fieldCode("TOC"), fieldMark("separate"), "a", fieldMark("end"))),
			want: "a", holds: []string{"!TOC"}},
	})
}

func TestNotesFollowTheirReferences(t *testing.T) {
	mark := func(id string) string { return `<w:r><w:endnoteReference w:id="` + id + `"/></w:r>` }
	withNotes := func(body string) string {
		return docx(body, "word/endnotes.xml", wordPart("endnotes", `<w:endnote w:type="separator" w:id="-1"><w:p/></w:endnote>`+
			`<w:endnote w:id="5">`+para("first")+`</w:endnote><w:endnote w:id="8">`+para("second")+"</w:endnote>"))
	}
	tryExamples(t, []example{
		{name: "kept", file: withNotes(para("{d.name}", mark("5"), mark("8"))), want: "Ada¶¶first¶second", holds: []string{mark("8")}},
		{name: "dropped", file: withNotes(para("{d.yes:drop(p)}", mark("5")) + para("a", mark("8"))), want: "a¶¶second",
			holds: []string{mark("1"), `<w:endnote w:id="1">`}},
		{name: "repeated", file: withNotes(para("{d.items[i].n}", mark("5")) + para("{d.items[i+1].n}") + para(mark("8"))),
			want: "x¶y¶z¶¶¶first¶first¶first¶second", holds: []string{mark("4"), `<w:endnote w:id="4">` + para("second")}},
	})
}

func TestMergedCellsFollowTheirRows(t *testing.T) {
	const top, below = `<w:tcPr><w:vMerge w:val="restart"/></w:tcPr><w:p/>`, "<w:tcPr><w:vMerge/></w:tcPr><w:p/>"
	odtRow := func(first, text string) string {
		return "<table:table-row>" + first + "<table:table-cell><text:p>" + text + "</text:p></table:table-cell></table:table-row>"
	}
	const tall, covered = `<table:table-cell table:style-name="S" table:number-rows-spanned="3"/>`, "<table:covered-table-cell/>"
	odtTable := func(first, second, third string) string {
		return odt("<table:table>" + odtRow(tall, first) + odtRow(covered, second) + odtRow(covered, third) + "</table:table>")
	}
	tryExamples(t, []example{
		{name: "Word keeps a merge", file: docx(table(row(top, "{d.name}"), row(below, "b"))), want: "|Ada¶|b", holds: []string{top, below}},
		{name: "Word loses the top", file: docx(table(row(top, "a"), row(top, "{d.yes:drop(row)}"), row(below, "b"))), want: "|a¶|b", holds: []string{"!" + below}},
		{name: "a row goes", file: odtTable("a", "{d.yes:drop(row)}", "c"), want: "|a¶c", holds: []string{`spanned="2"`}},
		{name: "rows come", file: odtTable("a", "{d.items[i].n}", "{d.items[i+1].n}"), want: "|a¶x¶y¶z", holds: []string{`spanned="4"`}},
		{name: "the top goes", file: odtTable("{d.yes:drop(row)}", "b", "c"), want: "|b¶|c", holds: []string{"!covered", `<table:table-cell table:style-name="S"/>`}},
	})
}
