package office

import (
	"strings"
	"unicode/utf16"

	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/office/archive"
	"github.com/proviso-engine/proviso/internal/office/repair"
	"github.com/proviso-engine/proviso/internal/source"
	"github.com/proviso-engine/proviso/internal/template"
	"github.com/proviso-engine/proviso/internal/units"
)

// Contents is what a document says.
type Contents struct {
	Type  Type
	Parts []*source.File // the plain text of the body, then of each other part that has paragraphs or tags
	Tags  []source.Span

	zip       *archive.Archive
	body      string // its name in the zip
	mediaType string // of an OpenDocument file, as it states it
	tagged    []*part
	template  repair.Template
	budget    budget
	weight    int

	notes     []string          // the names of Word's parts of footnotes and endnotes
	links     map[string]*links // by the name of the part that they stand in
	followers map[string]string // the XML of those and of these, which may change without tags of their own
}

// part is an XML file that has tags.
type part struct {
	carbone.Part
	entry  string       // its name in the zip
	copies *source.File // Text again, for the spans of tags that the word processor copied
}

// Read unpacks a file and finds its tags.
func Read(file string, options *template.Options) (*Contents, *fault.Error) {
	options = forDocument(options)
	c := &Contents{budget: budget{limits: options.Limits}, weight: len(file), links: map[string]*links{}, followers: map[string]string{}}
	err := fault.CatchIn(fault.Compile, func() {
		needZip(file)
		c.zip = archive.Open(file, options.Limits)
		if c.Type, c.body = identify(c.zip); c.zip.Find(c.body) == nil {
			archive.Damage("it has no " + fault.Quote(units.Valid(c.body)))
		}
		if c.mediaType = c.zip.Text(c.zip.Find(mimetypeEntry)); c.mediaType == "" {
			c.mediaType = c.Type.MediaType()
		}
		c.readParts(options)
	})
	return c, err
}

func (c *Contents) readParts(options *template.Options) {
	names := []string{c.body}
	for i := range c.zip.Entries {
		switch e := &c.zip.Entries[i]; {
		case e.Name == c.body:
		case strings.HasSuffix(e.Name, ".rels"):
			xml, addresses := takeLinks(inUTF8(c.zip.Text(e)), options.Quirks, &c.budget)
			if names, c.followers[e.Name] = append(names, e.Name), xml; len(addresses) > 0 {
				c.links[ownerOf(e.Name)] = &links{e.Name, addresses}
			}
		case strings.HasSuffix(e.Name, ".xml"):
			names = append(names, e.Name)
		default:
			c.zip.Verify(e)
		}
	}
	for _, name := range names {
		xml, read := c.followers[name]
		if !read {
			xml = inUTF8(c.zip.Text(c.zip.Find(name)))
		}
		if name != c.body && (strings.Contains(xml, "</w:footnotes>") || strings.Contains(xml, "</w:endnotes>")) {
			c.notes, c.followers[name] = append(c.notes, name), xml
		}
		if l := c.links[name]; l != nil {
			xml = l.moveInto(xml, options.Limits)
		}
		c.weight += len(c.followers[name])
		c.readPart(name, xml, options.Quirks)
	}
}

func (c *Contents) readPart(name, xml string, quirks bool) {
	hasParagraphs := name == c.body || strings.Contains(xml, "</w:p>") || strings.Contains(xml, "</text:p>")
	if !hasParagraphs && !strings.Contains(xml, "{") && !strings.Contains(xml, "%7") {
		return
	}
	c.budget.foresee(xml)
	marked, found, sound := markTags(xml, quirks, &c.budget)
	if !hasParagraphs && len(found) == 0 {
		return
	}
	if !sound {
		archive.Damage(fault.Quote(units.Valid(name)) + " is not well-formed XML")
	}
	if len(found) > 0 {
		c.budget.spend(elementSize * strings.Count(marked, "<"))
	}
	c.template.Add(marked)
	p := &part{Part: carbone.Part{XML: repair.LabelMerges(marked)}, entry: name}
	c.Tags = append(c.Tags, p.readText(found)...)
	c.Parts, c.weight = append(c.Parts, p.Text), c.weight+2*len(p.Text.Text)
	if len(found) > 0 {
		c.budget.spend(len(p.Text.Text))
		c.tagged, c.weight = append(c.tagged, p), c.weight+len(p.XML)
	}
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
