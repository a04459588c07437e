package parts

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// The parts that state types: of an Office package's parts, and of an OpenDocument file and its parts.
const (
	ContentTypes = "[Content_Types].xml"
	Mimetype     = "mimetype"
	Manifest     = "META-INF/manifest.xml"
)

// eachType visits the parts that a list of types names. An OpenDocument file as a whole is "".
func eachType(xml string, visit func(part string, stated xmltext.Attribute)) {
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind == xmltext.Open && s.Name == "Override" {
			visit(strings.TrimPrefix(s.Attribute("PartName").Value, "/"), s.Attribute("ContentType"))
		} else if s.Kind == xmltext.Open && s.Name == "manifest:file-entry" {
			visit(strings.TrimPrefix(s.Attribute("manifest:full-path").Value, "/"), s.Attribute("manifest:media-type"))
		}
	}
}

func (d *Draft) listOfTypes() string {
	if d.Has(ContentTypes) {
		return ContentTypes
	}
	return Manifest
}

// TypeOf returns the type that is stated for a part by its name, or "".
func (d *Draft) TypeOf(part string) string {
	if d.types == nil {
		d.types = map[string]string{}
		eachType(d.Text(d.listOfTypes()), func(part string, stated xmltext.Attribute) { d.types[part] = stated.Value })
	}
	return d.types[part]
}

// SetType states a part's type.
func (d *Draft) SetType(part, mediaType string) {
	list := d.listOfTypes()
	switch stated := d.TypeOf(part); {
	case stated == mediaType:
	case stated != "":
		var edits xmltext.Edits
		xml := d.Text(list)
		eachType(xml, func(name string, stated xmltext.Attribute) {
			if name == part && stated.End > 0 {
				edits.Add(stated.Start, stated.End, mediaType)
			}
		})
		d.Set(list, edits.Result(xml))
	case list == ContentTypes:
		d.appendChild(list, "<Override PartName="+quoted("/"+part)+" ContentType="+quoted(mediaType)+"/>")
	default:
		d.appendChild(list, "<manifest:file-entry manifest:full-path="+quoted(cmp.Or(part, "/"))+" manifest:media-type="+quoted(mediaType)+"/>")
	}
	d.types[part] = mediaType
}

func (d *Draft) copyType(from, to string) {
	if stated := d.TypeOf(from); stated != "" {
		d.SetType(to, stated)
	}
}
