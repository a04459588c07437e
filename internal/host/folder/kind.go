// Package folder says how templates are kept as named files: what a name tells
// of a template, and where its partials are. The Worker's store and the command
// line both follow it, so a folder that works in one works in the other.
package folder

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Kind is what a file's name says of its content.
type Kind struct {
	Dialect     string // empty when the name does not say
	Format      frontend.Format
	ContentType string
	Document    bool // a word processor's file, whose content gives its format and type
}

// KindOf reads a name such as page.soy, mail.ftlh, invoice.carbone.html or letter.docx.
func KindOf(kit *frontend.Kit, name string) Kind {
	ending := strings.ToLower(endingOf(kit, name))
	first, _, _ := strings.Cut(strings.TrimPrefix(ending, "."), ".")
	last := ending[strings.LastIndexByte(ending, '.')+1:]
	for _, d := range kit.Dialects {
		for _, extension := range d.Extensions {
			if extension.Name == last && (first == last || !extension.Alone) {
				return Kind{d.Name, extension.Format, contentTypeOf(extension.Format), extension.Document}
			}
		}
	}
	kind := kindOfOutput(last)
	if isDialect(kit, first) {
		kind.Dialect = first
	}
	return kind
}

const utf8 = "; charset=utf-8"
const html, xml, plain = "text/html" + utf8, "application/xml" + utf8, "text/plain" + utf8

func contentTypeOf(format frontend.Format) string {
	switch format {
	case frontend.HTML:
		return html
	case frontend.XML:
		return xml
	case frontend.Text:
		return plain
	}
	return ""
}

// kindOfOutput reads an extension that says what a template makes, in any dialect.
func kindOfOutput(extension string) Kind {
	switch extension {
	case "xml":
		return Kind{Format: frontend.XML, ContentType: xml}
	case "svg":
		return Kind{Format: frontend.XML, ContentType: "image/svg+xml" + utf8}
	case "csv":
		return Kind{Format: frontend.Text, ContentType: "text/csv" + utf8}
	case "md":
		return Kind{Format: frontend.Text, ContentType: "text/markdown" + utf8}
	case "txt", "text", "tsv", "json", "yaml", "yml":
		return Kind{Format: frontend.Text, ContentType: plain}
	}
	// As everywhere, the default is the format that escapes the most.
	return Kind{Format: frontend.HTML, ContentType: html}
}

// Stem returns a name without its ending.
func Stem(kit *frontend.Kit, name string) string { return name[:len(name)-len(endingOf(kit, name))] }

// endingOf returns a name's extension, and the one before it if that names a dialect: ".ftl", ".pict.txt".
func endingOf(kit *frontend.Kit, name string) string {
	name = name[strings.LastIndexByte(name, '/')+1:]
	last := strings.LastIndexByte(name, '.')
	if last < 0 {
		return ""
	}
	if before := strings.LastIndexByte(name[:last], '.'); before >= 0 && isDialect(kit, strings.ToLower(name[before+1:last])) {
		return name[before:]
	}
	return name[last:]
}

func isDialect(kit *frontend.Kit, name string) bool {
	for _, d := range kit.Dialects {
		if d.Name == name {
			return true
		}
	}
	return false
}
