package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// findBlocks pairs Begin and End tags like brackets.
func (c *compiler) findBlocks() {
	var open []*tag
	for _, t := range c.tags {
		switch {
		case t.role == begins:
			open = append(open, t)
		case t.role == ends && len(open) > 0:
			c.addBlock(open[len(open)-1], t)
			open = open[:len(open)-1]
		case t.role == ends && !c.damaged:
			c.rejectUnpaired(t.whole, t.calls[t.action].Name+" has no showBegin or hideBegin before it", opensBlock)
		}
	}
	for _, t := range open {
		if name := t.calls[t.action].Name; !c.damaged {
			c.rejectUnpaired(t.whole, name+" has no "+strings.TrimSuffix(name, "Begin")+"End after it", closesBlock)
		}
	}
}

// opensBlock and closesBlock report whether a broken tag was meant to.
//
//go:noinline
func opensBlock(text string) bool {
	return strings.Contains(text, "showBegin") || strings.Contains(text, "hideBegin")
}

//go:noinline
func closesBlock(text string) bool {
	return strings.Contains(text, "showEnd") || strings.Contains(text, "hideEnd")
}

// addBlock guards all that lies between two tags, but for the opening and
// closing tags of the elements that keep some content outside the block.
func (c *compiler) addBlock(begin, end *tag) {
	if begin.marker || c.places[begin.piece].deleted && c.places[end.piece].deleted {
		return
	}
	left, right := c.Pieces[begin.piece].Owner, c.Pieces[end.piece].Owner
	if c.part != nil && !c.canCut(begin, end) {
		c.reject(begin.whole, fault.Unbalanced, "this block starts or ends in a text box, a note or a description, but does not lie wholly inside it")
		return
	}
	from, to := begin.piece, end.piece+1
	if left != right || c.InOpening(begin.piece) != c.InOpening(end.piece) {
		// A tag in an attribute stands for its whole element.
		if c.InOpening(begin.piece) && c.InOpening(end.piece) || left != outline.Common(left, right) && c.InOpening(begin.piece) {
			from, left = left.Start, left.Parent
		} else if c.InOpening(begin.piece) {
			from = left.ContentStart
		}
		if c.InOpening(end.piece) {
			to, right = right.End, right.Parent
		}
	}
	common := outline.Common(left, right)
	if c.part != nil && !c.options.Quirks {
		first, last := c.blankRow(left, common, from, true), c.blankRow(right, common, to, false)
		if first != nil && (first != common || first == last) {
			from, left = first.Start, first.Parent
		}
		if last != nil && (last != common || first == last) {
			to, right = last.End, last.Parent
		}
		common = outline.Common(left, right)
	}
	for left != common && c.isHollow(left.ContentStart, from) {
		from, left = left.Start, left.Parent
	}
	for right != common && c.isHollow(to, right.ContentEnd) {
		to, right = right.End, right.Parent
	}

	var runs []Range
	for ; left != common; left = left.Parent {
		runs, from = c.cut(runs, left, from, left.ContentEnd), left.End
	}
	for ; right != common; right = right.Parent {
		runs, to = c.cut(runs, right, c.afterProperties(right), to), right.Start
	}
	runs = append(runs, Range{Start: from, End: to})
	c.addGuard(&guard{tag: begin, body: begin.whole.File.Span(int(begin.whole.End), int(end.whole.Start))}, runs)
}

// longestHollow, in pieces, keeps the search for hollow elements linear.
const longestHollow = 1000

func (c *compiler) printsNothing(piece int) bool {
	t := c.places[piece].tag
	return t != nil && (t.role == begins || t.role == ends || t.role == sets || isIn(t.text[0], "#o"))
}

// isHollow reports whether a range of pieces holds nothing that keeps an element alive.
func (c *compiler) isHollow(from, to int) bool {
	if to-from > longestHollow {
		return false
	}
	for i := from; i < to; i++ {
		if c.printsNothing(i) {
			continue
		}
		if !c.office || c.options.Quirks || c.Pieces[i].Kind != outline.Markup || !c.isResidue(c.Pieces[i].Owner) {
			return false
		}
	}
	return true
}

// isResidue reports whether an element is of the kind that a word processor
// leaves, with no text in it, where it has split a tag.
func (c *compiler) isResidue(e *outline.Element) bool {
	return c.is(e, profile.Residue) || c.is(e, profile.RunProperties) && c.is(e.Parent, profile.Run) || c.is(e.Parent, profile.RunProperties)
}

// afterProperties returns where an element's content starts. In a Word file that
// is after its formatting, which the part of it that stays still needs.
func (c *compiler) afterProperties(e *outline.Element) int {
	start := e.ContentStart
	if c.office && !c.options.Quirks {
		c.Children(e, start, func(child *outline.Element) bool {
			formats := c.is(child, profile.Leading)
			if formats {
				start = child.End
			}
			return formats
		})
	}
	return start
}
