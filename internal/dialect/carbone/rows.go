package carbone

import (
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// A block that crosses a document's rows leaves each one whole, or not at all.

// blankRow returns the row around e, up to limit, if a reader sees nothing in it before a piece, or else from it on.
func (c *compiler) blankRow(e, limit *outline.Element, piece int, before bool) *outline.Element {
	for ; !c.is(e, profile.Row); e = e.Parent {
		if e == limit {
			return nil
		}
	}
	from, to := piece, e.End
	if before {
		from, to = e.Start, piece
	}
	if to-from > longestHollow {
		return nil
	}
	for i := from; i < to; i++ {
		if p := &c.Pieces[i]; !c.printsNothing(i) && (p.Kind != outline.Markup || !c.isFrame(p.Owner)) {
			return nil
		}
	}
	return e
}

// isFrame reports whether an element only holds or formats a row's text.
func (c *compiler) isFrame(e *outline.Element) bool {
	if c.is(e, profile.Row|profile.Cell|profile.Frame) || c.isResidue(e) {
		return true
	}
	for ; e != nil && !c.is(e, profile.Cell); e = e.Parent {
		if profile.FormatsText(e.Name) {
			return true
		}
	}
	return false
}

// cut adds the runs that take a range out of an element that stays. A row's cells are only emptied.
func (c *compiler) cut(runs []Range, e *outline.Element, from, to int) []Range {
	if c.part == nil || c.options.Quirks || !c.is(e, profile.Row) {
		return append(runs, Range{Start: from, End: to})
	}
	c.Children(e, from, func(child *outline.Element) bool {
		if child.End > to {
			return false
		}
		if c.is(child, profile.Cell) {
			runs = append(runs, Range{Start: c.afterProperties(child), End: child.ContentEnd})
		} else {
			runs = append(runs, Range{Start: child.Start, End: child.End})
		}
		return true
	})
	return runs
}
