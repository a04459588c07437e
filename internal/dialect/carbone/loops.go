package carbone

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
)

// loop is a range of pieces that is repeated for the items of a list.
type loop struct {
	Range
	step      *step // of the first tag
	first     *tag
	closed    bool
	iterators []string // of the closing tag, which decides the order
	// selections are the filters of the tags that end it. An item is printed if it passes those of any one.
	selections [][]filter
	byIndex    bool   // a tag reads the index
	copies     string // the key that says how often each item is repeated

	tags  []*tag  // in its body, but not in the loops inside it
	inner []*loop // directly inside it
}

//go:noinline
func (l *loop) holds(r Range) bool { return l.Start <= r.Start && r.End <= l.End }

// findLoops pairs each list's first [i] with the next [i+1].
func (c *compiler) findLoops() {
	var loops []*loop
	latest := map[string]*loop{}
	for _, t := range c.tags {
		if t.role == sets {
			continue // it has been refused if it has an iterator
		}
		for _, s := range t.iterated {
			l := latest[s.brackets.list]
			if s.brackets.next && !t.marker && l == nil && !c.damaged && !c.places[t.piece].deleted {
				c.rejectUnpaired(s.span, "this ends a loop over "+s.brackets.list+", but no tag with [i] comes before it", s.brackets.opens)
			}
			endsOuter := t.marker
			t.marker = t.marker || s.brackets.next
			switch open := l != nil && !l.closed; {
			case t.marker && open:
				c.orderLoop(l, s, endsOuter)
				c.closeLoop(l, t, s)
			case s.brackets.next && l != nil:
				c.selectBy(l, s)
			case t.marker || c.places[t.piece].deleted || t.role == ends && !open:
			case open:
				t.enter(l)
			default:
				l = &loop{step: s, first: t}
				loops, latest[s.brackets.list] = append(loops, l), l
				t.enter(l)
			}
		}
	}
	c.nestLoops(slices.DeleteFunc(loops, func(l *loop) bool {
		deleted := c.places[l.first.piece].deleted
		if !l.closed && !deleted && !c.damaged {
			c.rejectUnpaired(l.step.span, "the loop over "+l.step.brackets.list+" has no end: add a tag such as {"+
				l.step.brackets.list+"["+strings.Join(l.step.brackets.iterators, "+1, ")+"+1]} after the part to repeat", l.step.brackets.closes)
		}
		return deleted || !l.closed
	}))
}

func (t *tag) enter(l *loop) {
	t.loops = append(t.loops, l)
	l.byIndex = l.byIndex || strings.Contains(t.text[t.pathEnd:], ".i") || t.lastAggregator(len(t.calls)) >= 0
}

// orderLoop takes a loop's order from the step that ends it. A tag that ends several loops orders only the outermost.
func (c *compiler) orderLoop(l *loop, s *step, endsOuter bool) {
	opening := l.step.brackets.iterators
	switch l.iterators = s.brackets.iterators; {
	case endsOuter:
		if l.iterators = []string{"i"}; !slices.Equal(opening, l.iterators) || !slices.Equal(s.brackets.iterators, l.iterators) {
			c.Note(fault.Warning, s.span, "loop-order", "a tag that ends two loops sorts only the outer one: end the loop over "+s.brackets.list+" with a tag of its own", nil)
		}
	case sortsOtherwise(opening, l.iterators) && !hasCapitalIndex(l.iterators):
		c.Note(fault.Warning, s.span, "loop-order", "the tag that ends a loop decides its order, and this one does not repeat "+l.step.key, nil)
	}
}

// closeLoop sets a loop's body, and deletes the element that marks its end.
func (c *compiler) closeLoop(l *loop, t *tag, s *step) {
	l.closed = true
	if s.brackets.next {
		c.selectBy(l, s)
	}
	common := outline.Common(c.Pieces[l.first.piece].Owner, c.Pieces[t.piece].Owner)
	body, marker := c.childOf(common, l.first.piece), c.childOf(common, t.piece)
	if c.InOpening(l.first.piece) && body.Start < common.ContentStart && marker.Start >= common.ContentStart {
		c.reject(s.span, fault.Unbalanced, "a loop that starts in an element's attribute cannot end inside that element")
	}
	if c.part != nil && !c.canRepeat(common, l.first, t) {
		c.reject(s.span, fault.Unbalanced, "this ends a loop that starts in another text box, note or description of the same object")
	}
	l.Range = Range{Start: body.Start, End: marker.Start}
	if !c.places[marker.Start].deleted || !c.places[marker.End-1].deleted {
		for i := marker.Start; i < marker.End; i++ {
			c.places[i].deleted = true
		}
	}
}

// selectBy gives a loop the filters and the count of copies of an [i+1].
func (c *compiler) selectBy(l *loop, s *step) {
	l.copies = cmp.Or(s.brackets.copies, l.copies)
	filters := s.brackets.filters
	if filters == nil {
		return
	}
	c.chargeFor(len(l.selections), s.span)
	isKnown := func(known []filter) bool { return spellFilters(known) == spellFilters(filters) }
	if c.options.Quirks && !isKnown(l.step.brackets.filters) {
		c.Note(fault.Warning, filters[0].span, "idle-filter", "under quirks, a filter on the tag that ends a loop has no effect", nil)
	}
	if !c.options.Quirks && !slices.ContainsFunc(l.selections, isKnown) {
		l.selections = append(l.selections, filters)
		l.byIndex = l.byIndex || slices.ContainsFunc(filters, func(f filter) bool { return f.key == "i" })
	}
}

// childOf returns the child of an element that is or holds a piece.
func (c *compiler) childOf(parent *outline.Element, piece int) Range {
	e := c.Pieces[piece].Owner
	if e == parent {
		return Range{Start: piece, End: piece + 1}
	}
	for e.Parent != parent {
		e = e.Parent
	}
	return Range{Start: e.Start, End: e.End}
}

// nestLoops makes regions of the loops, and gives each the tags and loops inside it.
func (c *compiler) nestLoops(loops []*loop) {
	for _, l := range loops {
		c.addRegion(&region{Range: l.Range, loop: l})
	}
	var around []*loop
	for i := 0; i < len(c.Pieces) && len(loops) > 0; i++ {
		for len(around) > 0 && around[len(around)-1].End <= i {
			around = around[:len(around)-1]
			c.Leave()
		}
		sortRegions(c.places[i].regions)
		for _, r := range c.places[i].regions {
			if len(around) > 0 {
				c.nest(around[len(around)-1], r)
			}
			around = append(around, r.loop)
			c.Enter(r.loop.step.span)
		}
		if t := c.places[i].tag; t != nil && len(around) > 0 && t.role != silent && t.role != sets && !t.marker && !c.places[i].deleted {
			around[len(around)-1].add(t)
		}
	}
	for range around {
		c.Leave()
	}
	for _, l := range loops {
		c.noteIdleBrackets(l)
	}
}

func (c *compiler) nest(outer *loop, r *region) {
	inner := r.loop
	outer.inner = append(outer.inner, inner)
	// A loop over an item's list needs the item, so it cannot reach around the loop that gives it.
	inverted := slices.Contains(outer.first.loops, inner) && strings.HasPrefix(outer.step.brackets.list, inner.step.brackets.list+"[")
	if inverted || inner.End > outer.End || inner.End == outer.End && inner.Start == outer.Start && !slices.Contains(inner.first.loops, outer) {
		child, advice := inner, "one must lie inside the other, or come after it"
		if inverted {
			child = outer
		}
		if inverted || slices.Contains(inner.first.loops, outer) {
			advice = "end the inner one first, with {" + child.step.brackets.list + "[i+1]}"
		}
		c.reject(child.step.span, fault.Unsupported, "the loops over "+outer.step.brackets.list+" and "+inner.step.brackets.list+" overlap: "+advice)
		r.End, inner.End = outer.End, outer.End
	}
}

func (l *loop) add(t *tag) {
	l.tags = append(l.tags, t)
	for n, around := range t.loops {
		for _, f := range t.iterated[n].brackets.filters {
			around.byIndex = around.byIndex || f.key == "i"
		}
	}
}
