package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// Type is a kind of document, named by its usual extension.
type Type string

const (
	DOCX Type = "docx"
	ODT  Type = "odt"
)

func (t Type) profile() *profile.Profile {
	if t == ODT {
		return &profile.ODT
	}
	return &profile.DOCX
}

const (
	wrongFormat = "document-format"

	openDocument = "application/vnd.oasis.opendocument."
)

func refuse(what string) {
	fault.Raise(wrongFormat, "the file is "+what+"; only DOCX and ODT documents can be rendered")
}

// needZip says what a file is, if it is no zip archive.
func needZip(file string) {
	const compoundFile = "\xd0\xcf\x11\xe0"
	hasStream := func(name string) bool {
		return strings.Contains(file, strings.Join(strings.Split(name, ""), "\x00")+"\x00\x00\x00")
	}
	switch start := file[:min(len(file), 4096)]; {
	case archive.Resembles(file):
	case file == "":
		refuse("empty")
	case len(file) < 4 && strings.HasPrefix("PK\x03", file):
		fault.Raise(archive.Truncated, "the document is cut off after its first bytes")
	case strings.HasPrefix(file, compoundFile):
		switch {
		case hasStream("EncryptedPackage") || hasStream("EncryptionInfo"):
			refuseEncrypted()
		case hasStream("WordDocument"):
		case hasStream("Workbook"):
			refuse("an old Excel workbook (.xls)")
		case hasStream("PowerPoint Document"):
			refuse("an old PowerPoint presentation (.ppt)")
		}
		fault.Raise(wrongFormat, "the file is in Word's old binary format (.doc); save it as DOCX or ODT")
	case strings.HasPrefix(file, "%PDF"):
		refuse("a PDF")
	case strings.HasPrefix(file, `{\rtf`):
		refuse("in Rich Text Format (.rtf)")
	case strings.Contains(start, "<office:document "):
		refuse("a flat OpenDocument file (.fodt), not a zipped one")
	default:
		refuse("not a zip archive")
	}
}

func refuseEncrypted() {
	fault.Raise(archive.Encrypted, "the document is encrypted; save a copy without its password")
}

// identify returns a document's type, and the name of the part that holds its body.
func identify(zip *archive.Archive) (Type, string) {
	if strings.Contains(zip.Text(zip.Find(parts.Manifest)), "encryption-data") {
		refuseEncrypted()
	}
	kind, isOpenDocument := strings.CutPrefix(zip.Text(zip.Find(parts.Mimetype)), openDocument)
	body := relatedBody(zip)
	switch {
	case strings.HasPrefix(kind, "text"):
		return ODT, "content.xml"
	case strings.HasPrefix(kind, "spreadsheet"):
		refuse("an OpenDocument spreadsheet (ODS)")
	case strings.HasPrefix(kind, "presentation"):
		refuse("an OpenDocument presentation (ODP)")
	case isOpenDocument:
		refuse("an OpenDocument file that is not text")
	case strings.HasPrefix(body, "xl/") || zip.Find("xl/workbook.xml") != nil:
		refuse("an Excel workbook (XLSX)")
	case strings.HasPrefix(body, "ppt/") || zip.Find("ppt/presentation.xml") != nil:
		refuse("a PowerPoint presentation (PPTX)")
	case strings.HasPrefix(body, "word/"):
		return DOCX, body
	case zip.Find("word/document.xml") != nil:
		return DOCX, "word/document.xml"
	case strings.Contains(parts.XML(zip, "content.xml"), "<office:text"):
		return ODT, "content.xml"
	}
	refuse("a zip archive with no document in it")
	return "", ""
}

// relatedBody returns the part that an Office package names as its main one. Word on the web writes word/document2.xml.
func relatedBody(zip *archive.Archive) (body string) {
	parts.EachRelationship(parts.XML(zip, parts.RelationshipsOf("")), func(r parts.Relationship, _ xmltext.Attribute) {
		if r.Is("officeDocument") && body == "" {
			body = r.Part("")
		}
	})
	return body
}
