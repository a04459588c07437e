package form

import (
	"bytes"

	"github.com/proviso-engine/proviso/internal/core/value"
)

// When hidden values are ignored, an element's value is taken out of the copy as
// the element is hidden, and put back as it is shown.

// settle draws the form until two passes agree, because a condition may read a
// later field. Conditions that contradict each other never agree, so there is a bound.
func (r *run) settle(top scope) {
	r.decisions = r.decisions[:0]
	for pass := 0; pass <= 2*r.form.lookingAhead; pass++ {
		r.previous, r.decisions = r.decisions, r.previous[:0]
		r.forget()
		clear(r.claimed)
		if r.draw(r.form.elements, top, Hidden, nil); bytes.Equal(r.decisions, r.previous) {
			break
		}
	}
}

// reveal reports whether an element is in the form, and leaves its value in the
// copy only if so. Its own condition always sees that value.
func (r *run) reveal(el *element, s *scope) bool {
	if el.inForm != nil && el.inForm.looksAhead {
		r.restore(el, s)
	}
	if el.inForm != nil && !r.holds(el.inForm, s) {
		r.decisions = append(r.decisions, failed)
		r.mask(el, *s)
		return false
	}
	r.decisions = append(r.decisions, held)
	r.explanation.setHidden(el, false)
	if cell := r.restore(el, s); cell != nil && !el.alone {
		if r.claimed == nil {
			r.claimed = map[*value.Value]bool{}
		}
		r.claimed[cell] = true
	}
	return true
}

// restore puts an element's value back if it was taken out, and returns its cell if it has one.
func (r *run) restore(el *element, s *scope) *value.Value {
	if el.place == nil {
		return nil
	}
	cell := find(s.cell, el)
	if cell != nil && cell.Kind() == value.Absent {
		if given := find(s.given, el); given != nil && given.Kind() != value.Absent {
			r.store(cell, el.place, r.copyOf(*given, el.place))
		}
	}
	return cell
}

// mask takes out what an element writes, but for what a shown element writes too.
func (r *run) mask(el *element, s scope) {
	r.machine.Spend(elementCost)
	r.explanation.setHidden(el, true)
	own := scope{cell: find(s.cell, el)}
	switch {
	case own.cell == nil:
	case el.kind == section && !el.alone:
		for _, child := range el.children {
			r.mask(child, own)
		}
	case el.place != nil && own.cell.Kind() != value.Absent && (el.alone || !r.claimed[own.cell]):
		r.store(own.cell, el.place, value.Value{})
	}
}
