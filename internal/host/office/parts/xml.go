package parts

import (
	"strings"
	"unicode/utf16"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// XML unpacks a part, in UTF-8 and with the usual prefixes. One that is not there is empty.
func XML(zip *archive.Archive, name string) string {
	return xmltext.Respell(inUTF8(zip.Text(zip.Find(name))), usualPrefix, func(size int) { zip.Limits.Check(limit.DocumentSize, size) })
}

// usualPrefix knows the namespaces whose names the code reads. Strict OOXML has its own for the same elements.
func usualPrefix(namespace string) (string, bool) {
	const office, microsoft = "http://schemas.openxmlformats.org/", "http://schemas.microsoft.com/office/word/"
	if name, found := strings.CutPrefix(namespace, "urn:oasis:names:tc:opendocument:xmlns:"); found {
		switch name = strings.TrimSuffix(name, ":1.0"); name {
		case "office", "text", "table", "style", "manifest":
			return name, true
		case "drawing":
			return "draw", true
		case "svg-compatible":
			return "svg", true
		}
	}
	name := strings.TrimPrefix(strings.TrimPrefix(namespace, office), "http://purl.oclc.org/ooxml/")
	switch strings.TrimPrefix(strings.Replace(name, "/2006", "", 1), microsoft) {
	case "package/relationships", "package/content-types":
		return "", true
	case "wordprocessingml/main":
		return "w", true
	case "officeDocument/relationships":
		return "r", true
	case "officeDocument/math":
		return "m", true
	case "drawingml/main":
		return "a", true
	case "drawingml/wordprocessingDrawing":
		return "wp", true
	case "drawingml/picture":
		return "pic", true
	case "drawingml/chart":
		return "c", true
	case "drawingml/diagram":
		return "dgm", true
	case "markup-compatibility":
		return "mc", true
	case "2010/wordml":
		return "w14", true
	case "2012/wordml":
		return "w15", true
	case "2010/wordprocessingShape":
		return "wps", true
	case "2010/wordprocessingGroup":
		return "wpg", true
	case "2010/wordprocessingCanvas":
		return "wpc", true
	case "urn:schemas-microsoft-com:vml":
		return "v", true
	case "urn:schemas-microsoft-com:office:office":
		return "o", true
	case "http://www.w3.org/1999/xlink":
		return "xlink", true
	case "http://www.w3.org/1998/Math/MathML":
		return "math", true
	case "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0":
		return "loext", true
	}
	return "", false
}

// inUTF8 returns XML in UTF-8. The only other encoding that a document may use is UTF-16.
func inUTF8(xml string) string {
	low := strings.Index("\xff\xfe\xff", xml[:min(len(xml), 2)])
	if len(xml) < 2 || low < 0 {
		return units.Valid(xml)
	}
	codes := make([]uint16, len(xml)/2-1)
	for i := range codes {
		codes[i] = uint16(xml[2*i+2+low]) | uint16(xml[2*i+3-low])<<8
	}
	xml = string(utf16.Decode(codes))
	if strings.HasPrefix(xml, "<?xml") {
		_, xml, _ = strings.Cut(xml, "?>")
	}
	return `<?xml version="1.0" encoding="UTF-8"?>` + xml
}
