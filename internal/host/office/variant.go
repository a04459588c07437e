package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
)

// variant is one of the ways in which a file of some Type is labelled: as a document, as a template, or as having macros.
type variant struct {
	Type
	extension string
	mediaType string // of the file, as in HTTP
	mainType  string // of the body, in an Office package
}

const (
	wordprocessing = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	withMacros     = "application/vnd.ms-word."
)

// variants has the usual one of each type first.
var variants = [...]variant{
	{DOCX, "docx", wordprocessing + "document", wordprocessing + "document.main+xml"},
	{DOCX, "dotx", wordprocessing + "template", wordprocessing + "template.main+xml"},
	{DOCX, "docm", withMacros + "document.macroEnabled.12", withMacros + "document.macroEnabled.main+xml"},
	{DOCX, "dotm", withMacros + "template.macroEnabled.12", withMacros + "template.macroEnabledTemplate.main+xml"},
	{ODT, "odt", openDocument + "text", ""},
	{ODT, "ott", openDocument + "text-template", ""},
}

// otherFormats lists the extensions that promise a format. Any other, such as .tmp or .zip, promises nothing.
const otherFormats = " pdf doc dot docx dotx docm dotm odt ott fodt odm rtf txt text md html htm xhtml mht xml json csv tsv epub pages wps tex " +
	"xls xlsx xlsm xltx ods ots ppt pptx potx odp otp odg xps ps eps png jpg jpeg gif webp svg tif tiff bmp "

// readVariant returns the variant that a file says it is.
func (c *Contents) readVariant() (usual variant) {
	mainType := parts.NewDraft(c.zip, nil).TypeOf(c.body)
	for _, v := range variants {
		if v.Type == c.Type && (usual.Type == "" || v.mainType != "" && v.mainType == mainType) {
			usual = v
		}
	}
	if stated := strings.TrimSpace(c.zip.Text(c.zip.Find(parts.Mimetype))); c.Type == ODT && stated != "" {
		usual.mediaType = stated
	}
	return usual
}

// MediaType returns the name in HTTP of the type of what the document renders.
func (d *Document) MediaType() string { return d.variant.mediaType }

// Named returns the document, made to render what a file's extension promises, or an error if that takes a conversion.
func (d *Document) Named(extension string) (*Document, *fault.Error) {
	extension = strings.ToLower(extension)
	refusal := func(advice string) (*Document, *fault.Error) {
		return nil, &fault.Error{Phase: fault.Render, Code: fault.BadOption, Message: "the output's name ends in ." + extension + ", but " + advice}
	}
	for _, v := range variants {
		if v.Type != d.Type || v.extension != extension {
			continue
		}
		if d.hasMacros() && strings.HasPrefix(v.mediaType, wordprocessing) && v != d.variant {
			return refusal("the document has macros, which Word refuses under that name; end it in .docm")
		}
		named := *d
		named.variant = v
		return &named, nil
	}
	if strings.Contains(extension, " ") || !strings.Contains(otherFormats, " "+extension+" ") {
		return d, nil
	}
	own := "out." + string(d.Type)
	return refusal("documents are not converted; write " + own + ", then convert it with LibreOffice: soffice --headless --convert-to " + extension + " " + own)
}

func (c *Contents) hasMacros() (found bool) {
	for _, r := range parts.NewDraft(c.zip, c.followers).Relationships(c.body) {
		found = found || r.Is("vbaProject")
	}
	return found
}

// stateVariant makes a package say what it is, and returns its mimetype, if it has one.
func (d *Document) stateVariant(draft *parts.Draft) (mimetype string) {
	part, stated := d.body, d.variant.mainType
	if d.Type == ODT {
		part, stated, mimetype = "", d.variant.mediaType, d.variant.mediaType
	}
	if d.variant != d.saved {
		draft.SetType(part, stated)
	}
	return mimetype
}
