package repair

import (
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// needs are the roles that say what an element must hold.
const needs = profile.EndsInParagraph | profile.NeedsBlock | profile.NeedsChild | profile.NeedsContent

type container struct {
	name  string
	need  profile.Role
	start int
	marks int // how many range marks came before it

	children        int
	endsInParagraph bool
	rows            int  // that have started, in a table
	content         int  // where that of a content control starts
	emptied         bool // a content control has none left
}

// holder returns the innermost container that is no content control.
func (p *pass) holder() *container {
	i := len(p.containers) - 1
	for p.containers[i].need == profile.NeedsContent {
		i--
	}
	return &p.containers[i]
}

// table returns the innermost table, or else a stand-in for the root.
func (p *pass) table() *container {
	i := len(p.containers) - 1
	for i > 0 && p.containers[i].name != "w:tbl" && p.containers[i].name != "table:table" {
		i--
	}
	return &p.containers[i]
}

func (p *pass) count(isParagraph bool) {
	c := p.holder()
	c.children, c.endsInParagraph = c.children+1, isParagraph
}

func (p *pass) enter() {
	switch p.Name {
	case "w:p", "text:p", "text:h", "a:p", "w:altChunk", "text:section-source", coveredCell:
		p.count(false)
	case "w:tr", "table:table-row":
		p.table().rows++
	case "w:sdtContent":
		p.containers[len(p.containers)-1].content = p.End
	case "w:pPr":
		p.inProperties = true
	case "w:sectPr": // which must stay last in the body
		if !p.inProperties {
			p.endBody()
		}
	}
	if need := p.template.Profile.Of(p.Name) & needs; need != 0 {
		p.containers = append(p.containers, container{name: p.Name, need: need, start: p.Start, marks: len(p.marks)})
	}
}

func (p *pass) leave() {
	top := len(p.containers) - 1
	c := &p.containers[top]
	switch p.Name {
	case "w:p":
		p.count(true)
	case "w:pPr":
		p.inProperties = false
	case "w:sdtContent":
		c.emptied = c.content == p.Start && !p.Empty
	case "w:body":
		if !p.Empty {
			p.endBody()
		}
	}
	if c.name != p.Name || top == 0 {
		return
	}
	switch p.containers = p.containers[:top]; {
	case c.need == profile.NeedsContent && !c.emptied:
		return
	case p.Empty: // as it was saved
	case c.need == profile.NeedsContent, c.need == profile.NeedsChild && c.children == 0:
		p.removeContainer(c)
		return
	case c.need == profile.EndsInParagraph && !c.endsInParagraph, c.need == profile.NeedsBlock && c.children == 0:
		p.edits.Add(p.Start, p.Start, emptyParagraphIn(c.name))
	}
	p.count(false)
}

// endBody puts back the paragraph that Word's body ends with.
func (p *pass) endBody() {
	if c := p.holder(); c.name == "w:body" && (c.children == 0 || !c.endsInParagraph && !p.template.endsInTable) {
		p.edits.Add(p.Start, p.Start, "<w:p/>")
		p.count(true)
	}
}

func emptyParagraphIn(name string) string {
	switch name[:2] {
	case "w:":
		return "<w:p/>"
	case "a:", "c:":
		return "<a:p/>"
	}
	return "<text:p/>"
}

// removeContainer leaves only the range marks, whose other ends may lie elsewhere.
func (p *pass) removeContainer(c *container) {
	var removals xmltext.Edits
	from := c.start
	for _, mark := range p.marks[c.marks:] {
		removals, from = append(removals, xmltext.Edit{Start: from, End: mark.start}), mark.end
	}
	p.edits.Merge(append(removals, xmltext.Edit{Start: from, End: p.End}))
}
