package office_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// TestSamples renders files that LibreOffice saved: as they are, and with their text cut at every character.
func TestSamples(t *testing.T) {
	for _, c := range [][2]string{
		{"places.docx", sample(t, "places.json")}, {"places.odt", sample(t, "places.json")},
		{"drops.docx", `{"cut": true}`}, {"drops.odt", `{"cut": true}`},
		{"drops.docx", `{"cut": false}`}, {"drops.odt", `{"cut": false}`},
	} {
		t.Run(c[0], func(t *testing.T) {
			file := sample(t, c[0])
			want := textOf(t, render(t, file, c[1], frontend.Request{Kit: testkit.Kit}))
			if got := textOf(t, render(t, shred(t, file), c[1], frontend.Request{Kit: testkit.Kit})); got != want || strings.Contains(want, "{") {
				t.Errorf("\n got %s\nwant %s", got, want)
			}
		})
	}
}

var (
	wordText         = regexp.MustCompile(`<w:t(?: [^>]*)?>([^<]+)`)
	openDocumentText = regexp.MustCompile(`<text:(?:p|h|span|a) [^>]*[^/]>([^<]+)`)
	character        = regexp.MustCompile(`&\w+;|.`)
)

func shred(t *testing.T, file string) string {
	cut := func(xml string, text *regexp.Regexp, each string) string {
		return text.ReplaceAllStringFunc(xml, func(match string) string {
			opening, text, _ := strings.Cut(match, ">")
			return opening + ">" + character.ReplaceAllString(text, each)
		})
	}
	var pairs []string
	entries, contents := unzip(t, file)
	for _, entry := range entries {
		xml := cut(contents[entry.Name], wordText, `</w:t></w:r>`+proofing+`<w:r w:rsidRPr="00B2"><w:rPr><w:lang w:val="en-GB"/></w:rPr><w:t xml:space="preserve">$0`)
		pairs = append(pairs, entry.Name, cut(xml, openDocumentText, `<text:span text:style-name="T9">$0</text:span>`))
	}
	return zipOf(pairs...)
}

func TestPartsWithNoTagsKeepTheirBytes(t *testing.T) {
	for name, tagged := range map[string][]string{
		"drops.docx": {wordBody, "word/header1.xml"},
		"drops.odt":  {"content.xml", "styles.xml"},
	} {
		file := sample(t, name)
		before, _ := unzip(t, file)
		after, _ := unzip(t, render(t, file, `{"cut": false}`, frontend.Request{Kit: testkit.Kit}))
		packed := func(entry *zip.File) []byte {
			reader, _ := entry.OpenRaw()
			content, _ := io.ReadAll(reader)
			return content
		}
		for i, entry := range before {
			if after[i].Name != entry.Name || bytes.Equal(packed(entry), packed(after[i])) == slices.Contains(tagged, entry.Name) {
				t.Errorf("%s: %s", name, entry.Name)
			}
		}
	}
}

// patched returns a file with a field of its last entry in the zip directory changed.
func patched(file string, offset int, number uint16) string {
	changed := []byte(file)
	binary.LittleEndian.PutUint16(changed[strings.LastIndex(file, "PK\x01\x02")+offset:], number)
	return string(changed)
}

func TestBadFiles(t *testing.T) {
	const flags, checksum, size = 8, 16, 26
	good, bomb := sample(t, "places.docx"), docx(para("a"), "word/media/a.bin", strings.Repeat("0", 2<<20))
	compound := func(stream string) string { return "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + inUTF16(stream+"\x00") }
	for _, c := range []struct{ name, file, code, words string }{
		{"empty", "", "document-format", "empty"},
		{"text", "Dear {d.name}", "document-format", "not a zip"},
		{"PDF", "%PDF-1.7", "document-format", "PDF"},
		{"RTF", `{\rtf1`, "document-format", ".rtf"},
		{"flat", `<?xml version="1.0"?><office:document xmlns:office="x">`, "document-format", ".fodt"},
		{"doc", compound("WordDocument"), "document-format", ".doc"},
		{"xls", compound("Workbook"), "document-format", ".xls"},
		{"XLSX", zipOf("xl/workbook.xml", "<workbook/>"), "document-format", "XLSX"},
		{"PPTX", zipOf("ppt/presentation.xml", "<presentation/>"), "document-format", "PPTX"},
		{"ODS", zipOf("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), "document-format", "ODS"},
		{"another zip", zipOf("notes.txt", "a"), "document-format", "no document"},
		{"encrypted DOCX", compound("EncryptedPackage"), "document-encrypted", "encrypted"},
		{"encrypted ODT", zipOf("mimetype", odtType, "META-INF/manifest.xml", "<manifest:encryption-data/>"), "document-encrypted", "encrypted"},
		{"encrypted zip", patched(good, flags, 1), "document-encrypted", "encrypted"},
		{"first bytes", good[:2], "document-truncated", "cut off"},
		{"half", good[:len(good)/2], "document-truncated", "cut off"},
		{"all but a byte", good[:len(good)-1], "document-truncated", "cut off"},
		{"checksum", patched(good, checksum, 0), "document-damaged", "checksum"},
		{"no body", zipOf("mimetype", odtType), "document-damaged", "content.xml"},
		{"broken XML", docx("<w:p>"), "document-damaged", wordBody},
		{"deep XML", docx(strings.Repeat("<a>", 600)), "limit-nesting", "500"},
		{"too many tags", docx(para(strings.Repeat("{d.a}", 150_000))), "limit-source-size", "8388608"},
		{"too many arguments", docx(para("{d.a:arrayMap(" + strings.Repeat(",", 1_000_000) + ")}")), "limit-punctuation", "1000000"},
		{"too many spaces", odt("<text:p>" + strings.Repeat(`<text:s text:c="1000"/>`, 9000) + "</text:p>"), "limit-source-size", "8388608"},
		{"bomb", bomb, "limit-document-size", "1048576"},
		{"bomb that lies", patched(bomb, size, 0), "limit-document-size", "1048576"},
	} {
		options := &frontend.Request{Kit: testkit.Kit, Limits: limit.Standard()}
		options.Limits.Set(limit.DocumentSize, 1<<20)
		_, err := office.Compile(c.file, options)
		if err == nil || err.Code != c.code || err.Phase != fault.Compile || !strings.Contains(err.Message, c.words) {
			t.Errorf("%s: got %+v", c.name, err)
		}
		if found := office.Check(c.file, options, value.Value{}, value.Value{}); len(found) != 1 || found[0].Code != c.code {
			t.Errorf("%s: check found %+v", c.name, found)
		}
	}
}

func TestOnlyTextCountsAsSource(t *testing.T) {
	options := &frontend.Request{Kit: testkit.Kit, Limits: limit.Standard()}
	options.Limits.Set(limit.SourceSize, 1000)
	long := strings.Repeat("QUJD", 2000)
	for filler, fits := range map[string]bool{
		"<text:p>" + long + "</text:p>":                         false,
		"<office:binary-data>" + long + "</office:binary-data>": true,
		`<text:p text:style-name="` + long + `"/>`:              true,
		strings.Repeat("\n ", 4000):                             true,
	} {
		_, err := office.Compile(odt("<text:p>{d.a}</text:p>"+filler), options)
		if (err == nil) != fits || err != nil && err.Code != "limit-source-size" {
			t.Errorf("%.30q gave %v", filler, err)
		}
	}
}

func TestErrorsQuoteTheirTags(t *testing.T) {
	const filler = "one two three four five six seven eight"
	for _, c := range []struct{ file, at, message string }{
		{docx(para(filler+" {d.name:up", "perCas} "+filler)), "upperCas",
			`unknown formatter "upperCas"; did you mean "upperCase"? (in the body, at "…four five six seven eight {d.name:upperCas} one two three four five six…")`},
		{docx(para("a"), "word/footer2.xml", wordPart("ftr", table(row("Page", "{d.a:showBegin}", "end")))), "{d.a:showBegin}",
			`showBegin has no showEnd after it (in the footer, at "Page {d.a:showBegin} end")`},
		{docx(para(textBox("", para("{d.a:showBegin}a{d.a:showEnd}{d.b:showEnd}")))), "{d.b:showEnd}",
			`showEnd has no showBegin or hideBegin before it (in the body, at "{d.a:showBegin}a{d.a:showEnd}{d.b:showEnd}")`},
		{odt("<text:p>{d.a:showBegin}<text:note><text:note-body><text:p>{d.a:showEnd}</text:p></text:note-body></text:note></text:p>"), "{d.a:showBegin}",
			`this block starts or ends in a text box, a note or a description, but does not lie wholly inside it (in the body, at "{d.a:showBegin} {d.a:showEnd}")`},
	} {
		_, err := office.Compile(c.file, &frontend.Request{Kit: testkit.Kit})
		if err == nil || err.Message != c.message || err.Span.Text() != c.at {
			t.Errorf("got %v\nwant %s", err, c.message)
		}
		if found := office.Check(c.file, &frontend.Request{Kit: testkit.Kit}, value.Value{}, value.Value{}); len(found) != 1 || found[0].Message != c.message {
			t.Errorf("check found %+v\nwant %s", found, c.message)
		}
	}
}

func TestWordsCopyOfATextBoxDecidesNothingTwice(t *testing.T) {
	d, err := office.Compile(docx(para(textBox("", para("{d.yes:show(a):elseShow(b)}")))), &frontend.Request{Kit: testkit.Kit})
	if err != nil {
		t.Fatal(err)
	}
	var trace eval.Trace
	if _, err = d.Render(nil, cases.Value([]byte(exampleData)), value.Value{}, &trace); err != nil {
		t.Fatal(err)
	}
	if len(d.Tags) != 1 || !slices.Equal(trace.Counts, []int{1, 0}) || len(trace.Steps) != 1 {
		t.Errorf("got %d tags, and %+v", len(d.Tags), trace)
	}
}
