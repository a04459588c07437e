// Package repair makes rendered XML a valid part of a document again. Loops,
// blocks and drops keep it well-formed, but may empty what must hold something,
// repeat what must be unique, and part what belongs together.
package repair

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// Template is what repairs need to know of a document before it is rendered.
type Template struct {
	Profile *profile.Profile

	ids         map[identifier]bool // which no copy may be given
	references  []identifier        // to notes, in order
	optionalID  string              // the attribute that paragraphs may have, if any do
	endsInTable bool                // the body does, as no word processor saves it
	grids       [][]string          // the definitions of the columns of each labelled table
	sideways    []bool              // for each labelled row, whether a loop repeats its cells
}

// Add takes note of a part.
func (t *Template) Add(xml string) {
	if t.ids == nil {
		t.ids = map[identifier]bool{}
	}
	for _, name := range [...]string{wordParagraphID, "xml:id"} {
		if t.optionalID == "" && strings.Contains(xml, name) {
			t.optionalID = name
		}
	}
	if strings.Contains(xml, "</w:body>") {
		t.endsInTable = strings.LastIndex(xml, "</w:tbl>") > max(strings.LastIndex(xml, "</w:p>"), strings.LastIndex(xml, "<w:p/>"), strings.LastIndex(xml, "<w:p "))
	}
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind != xmltext.Open {
			continue
		}
		attribute, in, as := identityOf(s.Name)
		if in == none {
			continue
		}
		id := identifier{in, s.Attribute(attribute).Value}
		if t.ids[id] = true; as == refers {
			t.references = append(t.references, id)
		} else if s.Name == "w:bookmarkStart" {
			t.ids[identifier{bookmarks, s.Attribute("w:name").Value}] = true
		}
	}
}

// Repairer repairs the parts of one rendered document, whose ids are unique across them all.
type Repairer struct {
	template *Template
	limits   *limit.Limits
	made     int                // the repairs of earlier parts
	seen     map[identifier]int // how many copies of each have been renamed
	next     int                // the last number given out
}

// New returns a repairer for one render of a template.
func New(t *Template, limits *limit.Limits) *Repairer {
	return &Repairer{template: t, limits: limits, seen: map[identifier]int{}}
}

// Part is repaired XML.
type Part struct {
	xml        string
	edits      xmltext.Edits
	references []reference
}

// Write gives the XML piece by piece.
func (p *Part) Write(write func(string)) { p.edits.Apply(p.xml, write) }

// pass is one walk over a part.
type pass struct {
	*Repairer
	*Part
	xmltext.Scanner
	containers []container
	ranges
	merges
	fields       []field
	lastShape    string // its id
	inProperties bool   // of a paragraph
}

// Repair returns a part, repaired.
func (r *Repairer) Repair(xml string) *Part {
	p := pass{Repairer: r, Part: &Part{xml: xml}, Scanner: xmltext.Scanner{Source: xml}, containers: make([]container, 1, 16)}
	p.open, p.tallCells = map[identifier]*openRange{}, map[string]*tallCell{}
	for p.Next() {
		switch {
		case p.Kind == xmltext.Text || p.Name == "w:t" || p.Name == "w:r":
		case p.Kind == xmltext.Open:
			p.opening()
		case p.Kind == xmltext.Close:
			p.leave()
		}
	}
	r.made += len(p.edits)
	p.closeMerges()
	p.closeFields()
	p.closeRanges()
	return p.Part
}

func (p *pass) opening() {
	const stepsPerRepair = 25 // for each thing that is kept until the end, which bounds the memory
	held := p.made + len(p.edits) + len(p.seen) + len(p.started) + len(p.references) + len(p.fields)
	p.limits.Check(limit.Steps, stepsPerRepair*held)
	switch p.Name {
	case "w:fldChar":
		p.fieldMark()
	case "w:instrText", "w:delInstrText":
		p.fieldCode()
	}
	p.enter()
	if p.End-p.Start > len(p.Name)+len("</>") {
		p.identify()
	}
	if p.Name == "w:vMerge" || p.Name == tableCell || p.Name == coveredCell {
		p.merge()
	}
}

type extent struct{ start, end int }

// whole returns the extent of the element that starts here.
func (p *pass) whole() extent {
	s := p.Scanner
	s.Skip()
	return extent{p.Start, s.End}
}

func (p *pass) remove() { p.edits.Add(p.Start, p.whole().end, "") }

func (p *pass) removeAttribute(a xmltext.Attribute) {
	if a.End > 0 {
		p.edits.Add(a.NameStart-1, a.End+1, "")
	}
}
