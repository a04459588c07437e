package repair

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// ranges pairs the marks at the ends of bookmarks, comments and the like.
type ranges struct {
	open    map[identifier]*openRange // by the id in the template
	started []*openRange
	marks   []extent // of Word's, which may stand between rows
}

type openRange struct {
	id      string
	at      int    // the end of its first mark
	closing string // its other mark, while that is needed and has not come
}

func (p *pass) mark() extent {
	e := p.whole()
	if strings.HasPrefix(p.Name, "w:") {
		p.marks = append(p.marks, e)
	}
	return e
}

func (p *pass) startRange(attribute string, a xmltext.Attribute, in space, as role) {
	id := identifier{in, a.Value}
	if as == startsOnce && !p.isFirst(id) {
		p.remove()
		return
	}
	// One that a loop started again before its end stays where it is, and closeRanges ends it there.
	r := &openRange{id: a.Value, at: p.mark().end}
	if as != startsOnce {
		r.id = p.own(a, in)
	}
	if p.Name == "w:bookmarkStart" {
		p.own(p.Attribute("w:name"), bookmarks)
	}
	if as != mayStart {
		name, quote := strings.TrimSuffix(p.Name, "Start")+"End", p.Source[a.End:a.End+1]
		if start, found := strings.CutSuffix(p.Name, "-start"); found {
			name = start + "-end"
		}
		r.closing = "<" + name + " " + attribute + "=" + quote + r.id + quote + "/>"
	}
	p.open[id], p.started = r, append(p.started, r)
}

func (p *pass) endRange(a xmltext.Attribute, in space) {
	id := identifier{in, a.Value}
	r := p.open[id]
	if r == nil {
		p.remove()
		return
	}
	if p.mark(); r.id != a.Value {
		p.edits.Add(a.Start, a.End, r.id)
	}
	p.open[id], r.closing = nil, ""
}

// closeRanges ends a range that lost its end where it starts, so that references to it still lead somewhere.
func (p *pass) closeRanges() {
	var closings xmltext.Edits
	for _, r := range p.started {
		if r.closing != "" {
			closings = append(closings, xmltext.Edit{Start: r.at, End: r.at, Text: r.closing})
		}
	}
	// They must come before any other edit at the same place.
	closings.Merge(p.edits)
	p.edits = closings
}
