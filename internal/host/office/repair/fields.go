package repair

import "github.com/proviso-engine/proviso/internal/text/xmltext"

// field is a Word field that has begun: the marks and codes that go if it never ends.
type field []extent

func (p *pass) fieldMark() {
	switch kind, last := p.Attribute("w:fldCharType").Value, len(p.fields)-1; {
	case kind == "begin":
		p.fields = append(p.fields, field{p.whole()})
	case last < 0:
		p.remove()
	case kind == "end":
		p.fields = p.fields[:last]
	default:
		p.fields[last] = append(p.fields[last], p.whole())
	}
}

func (p *pass) fieldCode() {
	if last := len(p.fields) - 1; last >= 0 {
		p.fields[last] = append(p.fields[last], p.whole())
	} else {
		p.remove()
	}
}

// closeFields takes out the fields that lost their ends. Their last results stay, as text.
func (p *pass) closeFields() {
	var removals xmltext.Edits
	for _, f := range p.fields {
		for _, e := range f {
			removals = append(removals, xmltext.Edit{Start: e.start, End: e.end})
		}
	}
	p.edits.Merge(removals)
}
