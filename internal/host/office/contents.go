package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/host/office/repair"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// Contents is what a document says.
type Contents struct {
	Type  Type
	Parts []*source.File // the plain text of the body, then of each other part that has paragraphs or tags
	Tags  []source.Span

	syntax   *frontend.Documents
	profile  *profile.Profile
	zip      *archive.Archive
	body     string  // its name in the zip
	saved    variant // as the file states it
	quirks   bool
	tagged   []*part
	template repair.Template
	budget   budget
	weight   int

	notes     []string          // the names of Word's parts of footnotes and endnotes
	links     map[string]links  // by the name of the part that they stand in
	followers map[string]string // the XML of those and of these, which may change without tags of their own

	unbound  map[string]bool    // the tags in content controls that were bound to a store
	cleared  map[string]string  // the XML of the parts that had only echoes of tags, without those
	embedded int                // the bytes that have been unpacked from embedded documents
	findings []fault.Diagnostic // of tags that cannot be filled
}

// part is an XML file that has tags.
type part struct {
	frontend.Part
	entry   string       // its name in the zip
	copies  *source.File // Text again, for the spans of tags that the word processor copied
	regions []region
}

// Read unpacks a file and finds its tags.
func Read(file string, options *frontend.Request) (*Contents, *fault.Error) {
	options = forDocument(options, file)
	c := &Contents{budget: budget{limits: options.Limits}, weight: len(file), quirks: options.Quirks,
		links: map[string]links{}, followers: map[string]string{}, unbound: map[string]bool{}, cleared: map[string]string{}}
	err := fault.CatchIn(fault.Compile, func() {
		c.syntax = options.Kit.ForDocuments().Documents
		needZip(file)
		c.zip = archive.Open(file, options.Limits)
		if c.Type, c.body = identify(c.zip); c.zip.Find(c.body) == nil {
			archive.Damage("it has no " + fault.Quote(units.Valid(c.body)))
		}
		c.saved, c.profile = c.readVariant(), c.Type.profile()
		c.template.Profile = c.profile
		c.readParts()
	})
	return c, err
}

func (c *Contents) readParts() {
	names := []string{c.body}
	var echoing []string // last, when it is known what they repeat
	var copied []*archive.Entry
	for i := range c.zip.Entries {
		switch e := &c.zip.Entries[i]; {
		case e.Name == c.body:
		case strings.HasSuffix(e.Name, ".rels"):
			xml, addresses := c.takeLinks(parts.XML(c.zip, e.Name))
			if names, c.followers[e.Name] = append(names, e.Name), xml; len(addresses) > 0 {
				c.links[parts.OwnerOf(e.Name)] = addresses
			}
		case !strings.HasSuffix(e.Name, ".xml"):
			copied = append(copied, e)
		case c.echoes(e.Name) != nil:
			echoing = append(echoing, e.Name)
		default:
			names = append(names, e.Name)
		}
	}
	for _, e := range copied {
		c.inspectFile(e)
	}
	for _, name := range append(names, echoing...) {
		xml, read := c.followers[name]
		if !read {
			xml = parts.XML(c.zip, name)
		}
		if name != c.body && (strings.Contains(xml, "</w:footnotes>") || strings.Contains(xml, "</w:endnotes>")) {
			c.notes, c.followers[name] = append(c.notes, name), xml
		}
		if l := c.links[name]; l != nil {
			xml = l.moveInto(xml, c.zip.Limits)
		}
		c.weight += len(c.followers[name])
		c.readPart(name, xml)
	}
}

func (c *Contents) readPart(name, xml string) {
	hasParagraphs := name == c.body || strings.Contains(xml, "</w:p>") || strings.Contains(xml, "</text:p>")
	if !hasParagraphs && !strings.Contains(xml, "{") && !strings.Contains(xml, "%7") {
		return
	}
	c.budget.foresee(xml)
	marked, found, sound := c.markTags(name, c.joinCodes(xml))
	if !hasParagraphs && len(found) == 0 {
		return
	}
	if !sound {
		archive.Damage(fault.Quote(units.Valid(name)) + " is not well-formed XML")
	}
	if len(found) > 0 {
		c.budget.spend(elementSize * strings.Count(marked, "<"))
		marked = c.template.LabelGrids(marked, func(cells []string) bool { return mayLoopAcross(cells, found) }, c.budget.spend)
		if name == c.body {
			marked = repair.StateMargins(marked, c.budget.spend)
		}
	}
	c.template.Add(marked)
	p := &part{Part: frontend.Part{XML: repair.LabelMerges(marked), Profile: c.profile, NoteLoop: c.template.NoteLoop}, entry: name}
	c.Tags = append(c.Tags, p.readText(found)...)
	c.inspectChart(p, found)
	c.Parts, c.weight = append(c.Parts, p.Text), c.weight+2*len(p.Text.Text)
	if len(found) > 0 {
		c.budget.spend(len(p.Text.Text))
		c.tagged, c.weight = append(c.tagged, p), c.weight+len(p.XML)
	}
}
