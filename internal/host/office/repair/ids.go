package repair

import (
	"strconv"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// space is a set of ids that must all differ. Those of the first few are numbers.
type space uint8

const (
	none space = iota
	drawings
	controls
	annotations // Word's bookmarks and tracked changes
	footnotes
	endnotes

	firstNamed
	bookmarks
	shapes
	tables
	sections
	notes
	references
	comments
	indexMarks
	changes
	paragraphs
)

type identifier struct {
	space space
	value string
}

// role is what an element does with its id.
type role uint8

const (
	owns       role = iota // a copy gets a new one
	onlyOnce               // a copy goes
	starts                 // a range, which owns it
	startsOnce             // a range, whose copies go
	mayStart               // a range, or stands alone
	ends
	refers // to a note in another part
)

const wordParagraphID = "w14:paraId"

// identityOf returns the attribute that identifies an element.
func identityOf(name string) (attribute string, in space, as role) {
	switch name {
	case "wp:docPr":
		return "id", drawings, owns
	case "w:id":
		return "w:val", controls, owns
	case "w:ins", "w:del", "w:moveFrom", "w:moveTo", "w:cellIns", "w:cellDel", "w:rPrChange", "w:pPrChange",
		"w:tblPrChange", "w:trPrChange", "w:tcPrChange", "w:tblGridChange", "w:sectPrChange":
		return "w:id", annotations, owns
	case "w:bookmarkStart", "w:moveFromRangeStart", "w:moveToRangeStart":
		return "w:id", annotations, starts
	case "w:bookmarkEnd", "w:moveFromRangeEnd", "w:moveToRangeEnd":
		return "w:id", annotations, ends
	case "w:permStart":
		return "w:id", controls, starts
	case "w:permEnd":
		return "w:id", controls, ends
	case "w:commentRangeStart":
		return "w:id", comments, startsOnce
	case "w:commentRangeEnd":
		return "w:id", comments, ends
	case "w:commentReference":
		return "w:id", references, onlyOnce
	case "w:footnoteReference":
		return "w:id", footnotes, refers
	case "w:endnoteReference":
		return "w:id", endnotes, refers
	case "v:shape", "v:rect", "v:roundrect", "v:oval", "v:line", "v:group":
		return "id", shapes, owns

	case "draw:frame", "draw:custom-shape", "draw:rect", "draw:ellipse", "draw:circle", "draw:line", "draw:polyline",
		"draw:polygon", "draw:regular-polygon", "draw:path", "draw:connector", "draw:caption", "draw:measure", "draw:g":
		return "draw:name", shapes, owns
	case "table:table":
		return "table:name", tables, owns
	case "text:section":
		return "text:name", sections, owns
	case "text:note":
		return "text:id", notes, owns
	case "text:bookmark":
		return "text:name", bookmarks, owns
	case "text:bookmark-start":
		return "text:name", bookmarks, starts
	case "text:bookmark-end":
		return "text:name", bookmarks, ends
	case "text:reference-mark":
		return "text:name", references, owns
	case "text:reference-mark-start":
		return "text:name", references, starts
	case "text:reference-mark-end":
		return "text:name", references, ends
	case "office:annotation":
		return "office:name", comments, mayStart
	case "office:annotation-end":
		return "office:name", comments, ends
	case "text:toc-mark-start", "text:alphabetical-index-mark-start", "text:user-index-mark-start":
		return "text:id", indexMarks, starts
	case "text:toc-mark-end", "text:alphabetical-index-mark-end", "text:user-index-mark-end":
		return "text:id", indexMarks, ends
	case "text:change":
		return "text:change-id", changes, onlyOnce
	case "text:change-start":
		return "text:change-id", changes, startsOnce
	case "text:change-end":
		return "text:change-id", changes, ends
	}
	return "", none, owns
}

// isFirst notes an id, and reports whether it is new.
func (r *Repairer) isFirst(id identifier) bool {
	_, again := r.seen[id]
	if !again {
		r.seen[id] = 0
	}
	return !again
}

// fresh returns an id for a copy.
func (r *Repairer) fresh(of identifier) string {
	for {
		id := identifier{space: of.space}
		if of.space < firstNamed {
			r.next++
			id.value = strconv.Itoa(r.next)
		} else {
			r.seen[of]++
			id.value = numbered(of.value, r.seen[of]+1)
		}
		if !r.template.ids[id] && r.isFirst(id) {
			return id.value
		}
	}
}

// numbered keeps a name within the length that Word allows a bookmark, where it can be cut safely.
func numbered(name string, n int) string {
	const longest = 40
	suffix := "_" + strconv.Itoa(n)
	cut := len(name)
	for cut > longest-len(suffix) && len(name) <= longest && name[cut-1] < 0x80 && name[cut-1] != ';' {
		cut--
	}
	return name[:cut] + suffix
}

// own makes an attribute's value unique, and returns it.
func (p *pass) own(a xmltext.Attribute, in space) string {
	id := identifier{in, a.Value}
	if a.Value == "" || p.isFirst(id) {
		return a.Value
	}
	value := p.fresh(id)
	p.edits.Add(a.Start, a.End, value)
	return value
}

// dropRepeatedID takes an optional id from the copies of its element.
func (p *pass) dropRepeatedID(attribute string) {
	if attribute == wordParagraphID && p.Name != "w:p" && p.Name != "w:tr" {
		return
	}
	if a := p.Attribute(attribute); a.End > 0 && !p.isFirst(identifier{paragraphs, a.Value}) {
		p.removeAttribute(a)
		p.removeAttribute(p.Attribute("w14:textId"))
	}
}

func (p *pass) identify() {
	if attribute := p.template.optionalID; attribute != "" {
		p.dropRepeatedID(attribute)
	}
	if p.Name == "o:OLEObject" { // which names the shape before it
		if a := p.Attribute("ShapeID"); a.End > 0 && p.lastShape != "" {
			p.edits.Add(a.Start, a.End, p.lastShape)
		}
	}
	attribute, in, as := identityOf(p.Name)
	if in == none {
		return
	}
	switch a := p.Attribute(attribute); {
	case a.Value == "":
	case as == owns:
		if id := p.own(a, in); p.Name == "v:shape" {
			p.lastShape = id
		}
	case as == onlyOnce:
		if !p.isFirst(identifier{in, a.Value}) {
			p.remove()
		}
	case as == refers:
		p.references = append(p.references, reference{identifier{in, a.Value}, extent{a.Start, a.End}})
	case as == ends:
		p.endRange(a, in)
	default:
		p.startRange(attribute, a, in, as)
	}
}
