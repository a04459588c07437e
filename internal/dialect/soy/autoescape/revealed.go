package autoescape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/markup"
)

// The original escapes all of a comment alike, but Outlook reads the tags in a conditional one.
// A value there prints as in the original, unless it could leave its attribute or make a URL run.

// chooseRevealed returns the escaper for a print that Outlook finds in a tag, at inner.
func (p *Place) chooseRevealed(inner markup.Context) (e escaper) {
	if inner.Quote() == 0 {
		if e.exposed = p.at; inner.State() == markup.BeforeValue || inner.State() == markup.AttrValue {
			e.within = bareValue
		}
	}
	if inner.URL() != markup.NoURL && inner.URL() != markup.URLQuery && inner.Attr() != markup.AttrURLLike {
		e.revealed = inner.Attr()
		if p.scheme == nil && inner.MayBecomeCode() {
			p.scheme = &escaper{}
		}
		e.scheme = p.scheme
	}
	return e
}

// followRevealed tells the prints before some text what it would make of them.
func (p *Place) followRevealed(text string) {
	if p.trailing != nil && text[0] <= ' ' {
		p.trailing.leader().followed = true
	}
	p.trailing = nil
	if end := strings.IndexAny(text, `:/?#"'=>`); end >= 0 && p.scheme != nil {
		if text[end] == ':' {
			p.scheme.leader().followed = true
		}
		p.scheme = nil
	}
}

// mayRun reports whether text completes a scheme that runs, or is a piece of one that the author's ":" would complete.
func (e *escaper) mayRun(output []byte, text string) bool {
	if e.scheme != nil && e.scheme.leader().followed {
		var piece []byte
		for i := range len(text) {
			if text[i] > ' ' {
				piece = append(piece, text[i]|0x20)
			}
		}
		if len(piece) > 0 && strings.Contains("javascript\nvbscript\ndata", string(piece)) {
			return true
		}
	}
	return escape.CompletesCode(output, e.revealed == markup.AttrMedia, text)
}
