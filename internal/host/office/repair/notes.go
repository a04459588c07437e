package repair

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// reference is the mark of a Word footnote or endnote in the body.
type reference struct {
	identifier
	at extent // of the id
}

// FollowReferences returns a part of footnotes or endnotes with one note for each
// of the body's references, in their order, and reports whether that is a change.
// LibreOffice pairs the two by position, so a note left over would take another's place.
func (r *Repairer) FollowReferences(body *Part, xml string) (string, bool) {
	part := readNotes(xml)
	var before, after []string
	var places []extent
	for _, id := range r.template.references {
		if id.space == part.space {
			before = append(before, id.value)
		}
	}
	for _, ref := range body.references {
		if ref.space == part.space {
			after, places = append(after, ref.value), append(places, ref.at)
		}
	}
	if slices.Equal(before, after) || len(part.notes) == 0 {
		return xml, false
	}
	var renumbered xmltext.Edits
	var written []byte
	for i, id := range after {
		number := strconv.Itoa(part.firstFree + i)
		renumbered = append(renumbered, xmltext.Edit{Start: places[i].start, End: places[i].end, Text: number})
		if n, found := part.notes[id]; found {
			written = append(append(append(written, xml[n.start:n.id.Start]...), number...), xml[n.id.End:n.end]...)
			r.limits.Check(limit.OutputSize, len(body.xml)+len(written))
		}
	}
	body.edits.Merge(renumbered)
	part.removals.Add(part.end, part.end, string(written))
	return part.removals.Result(xml), true
}

type notesPart struct {
	space     space
	notes     map[string]note // without the separators, which nothing refers to
	removals  xmltext.Edits   // of those notes
	firstFree int             // the number after the separators'
	end       int             // of the last note of any kind
}

type note struct {
	extent
	id xmltext.Attribute
}

func readNotes(xml string) notesPart {
	part := notesPart{notes: map[string]note{}, firstFree: 1}
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind != xmltext.Open || s.Name != "w:footnote" && s.Name != "w:endnote" {
			continue
		}
		if part.space = footnotes; s.Name == "w:endnote" {
			part.space = endnotes
		}
		start, id, kind := s.Start, s.Attribute("w:id"), s.Attribute("w:type").Value
		s.Skip()
		if part.end = s.End; id.End > 0 && (kind == "" || kind == "normal") {
			part.notes[id.Value] = note{extent{start, s.End}, id}
			part.removals.Add(start, s.End, "")
		} else if number, err := strconv.ParseInt(id.Value, 10, 32); err == nil {
			part.firstFree = max(part.firstFree, int(number)+1)
		}
	}
	return part
}
