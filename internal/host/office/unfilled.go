package office

import (
	"path"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// Tags can stand where they are not filled. Each such place is named, when the document is compiled or checked.

const (
	unfilledTag  = "unfilled-tag"
	mostFindings = 100
)

func (c *Contents) find(severity fault.Severity, at source.Span, code, message string) {
	if len(c.findings) < mostFindings || severity == fault.Fatal && len(c.findings) < 2*mostFindings {
		c.findings = append(c.findings, fault.Diagnostic{Severity: severity, Error: fault.Error{Code: code, Message: message, Span: at}})
	}
}

// inspectFile verifies a part that is only copied, and looks for tags in it if it holds text.
func (c *Contents) inspectFile(e *archive.Entry) {
	extension := " " + strings.ToLower(path.Ext(e.Name)) + " "
	switch name := fault.Quote(units.Valid(path.Base(e.Name))); {
	case len(c.findings) >= 2*mostFindings:
		c.zip.Verify(e)
	case strings.Contains(" .xlsx .xlsm .docx .docm .pptx .ods .odt ", extension):
		tag, whole := c.tagInPackage(c.zip.Text(e))
		switch {
		case tag != "" && c.isChartData(e.Name):
			c.find(fault.Fatal, source.Span{}, fault.Unsupported, "filling a chart is not supported, and a chart's workbook has the tag "+tag)
		case tag != "":
			c.find(fault.Fatal, source.Span{}, fault.Unsupported, "filling an embedded file is not supported, and "+name+" has the tag "+tag)
		case !whole:
			c.find(fault.Warning, source.Span{}, unfilledTag, "the embedded file "+name+" is too large to search for tags; any that it has stay as they are")
		}
	case strings.Contains(" .svg .htm .html .xhtml .mht .txt ", extension):
		if tag := firstTag(c.zip.Text(e)); tag != "" {
			c.find(fault.Warning, source.Span{}, unfilledTag, "the tag "+tag+" stays as it is, since it stands in the embedded file "+name)
		}
	default:
		c.zip.Verify(e)
	}
}

// tagInPackage returns a tag of an embedded document, and reports whether all of it could be afforded.
func (c *Contents) tagInPackage(file string) (tag string, whole bool) {
	limits := *c.zip.Limits
	limits.Set(limit.DocumentSize, float64(max(1, limits[limit.DocumentSize]/2-c.embedded)))
	var zip *archive.Archive
	err := fault.Catch(func() {
		zip = archive.Open(file, &limits)
		for i := 0; i < len(zip.Entries) && tag == ""; i++ {
			if name := zip.Entries[i].Name; strings.HasSuffix(name, ".xml") {
				xml := parts.XML(zip, name)
				tag, c.embedded = firstTag(xml), c.embedded+len(xml)
			}
		}
	})
	if err != nil && zip != nil { // it may have unpacked that much before it failed
		c.embedded += min(limits[limit.DocumentSize], archive.BestRatio*len(file))
	}
	return tag, err == nil || !err.IsLimit()
}

func (c *Contents) isChartData(name string) (found bool) {
	for relationships, xml := range c.followers {
		if owner := parts.OwnerOf(relationships); strings.Contains(owner, "/charts/") {
			parts.EachRelationship(xml, func(r parts.Relationship, _ xmltext.Attribute) { found = found || r.Part(owner) == name })
		}
	}
	return found
}

// firstTag returns the first tag that reads data in the text of some markup, or "".
func firstTag(markup string) string {
	const longest = 200
	var open []byte
	for s := (xmltext.Scanner{Source: markup[:strings.LastIndexByte(markup, '}')+1]}); s.Next(); {
		for i := s.Start; s.Kind == xmltext.Text && i < s.End; i++ {
			if markup[i] == '{' {
				open = append(open[:0], '{')
			} else if len(open) > 0 && len(open) < longest {
				if open = append(open, markup[i]); markup[i] != '}' {
					continue
				}
				if text := string(xmltext.AppendText(nil, string(open))); readsData(text[1:]) {
					return units.Valid(text)
				}
				open = open[:0]
			}
		}
	}
	return ""
}

// readsData is stricter than the dialect's IsTag, since in a formula or a style sheet much looks like a tag.
func readsData(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "d.") || strings.HasPrefix(text, "d[") || strings.HasPrefix(text, "c.")
}

// inspectCode finds a tag that is taken for a field, whose braces look the same in Word.
func (c *Contents) inspectCode(code string) {
	code = strings.TrimSpace(code)
	if readsData(code) || strings.HasPrefix(code, "{") && c.syntax.IsTag(code) {
		c.find(fault.Warning, source.Span{}, unfilledTag, "the field "+fault.Quote(string(xmltext.AppendText(nil, code)))+
			" shows no value: delete the field, and type the tag and its braces as ordinary text")
	}
}

// inspectChart refuses a loop in a chart's data, whose series would not grow with it.
func (c *Contents) inspectChart(p *part, tags []tag) {
	if !strings.Contains(p.XML, "</c:chartSpace>") && !strings.Contains(p.XML, "</office:chart>") {
		return
	}
	for n, t := range tags {
		if t.inChartData && endsLoop(t.text) {
			c.find(fault.Fatal, p.Tags[n].Span, fault.Unsupported, "filling a chart is not supported, and this loop stands in a chart's data")
			return
		}
	}
}

// echoes returns a test for the tags that a part only repeats from elsewhere, or nil if it has none. They are erased:
// filled where it is, a tag that needs a partner or an element around it would be an error that the author cannot see.
func (c *Contents) echoes(name string) func(tag string) bool {
	switch {
	case strings.HasPrefix(name, "customXml/"):
		return func(tag string) bool { return c.unbound[tag] }
	case name == "docProps/app.xml" || strings.HasPrefix(name, "word/glossary/"): // headings and placeholders
		return needsContext
	case strings.HasPrefix(name, "docProps/"):
		return func(tag string) bool { return c.unbound[tag] && needsContext(tag) }
	}
	return nil
}

func needsContext(tag string) bool {
	tag = strings.Join(strings.Fields(tag), "")
	for _, sign := range [...]string{"[i]", "[i,", ",i]", ",i,", "+1", "Begin", "End", ":drop(", ":keep(", ":set("} {
		if strings.Contains(tag, sign) {
			return true
		}
	}
	return false
}
