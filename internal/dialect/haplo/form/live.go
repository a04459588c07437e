package form

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

// A live form is drawn and submitted at once, so one walk gives all its lists.
// Each field takes the value that its control would hold, and conditions read
// only such values: where one reads ahead, the walk is repeated until two agree.

func (r *run) settleLive(top scope) {
	r.decisions, r.drawnRows = r.decisions[:0], map[string]*value.Value{}
	for pass := 0; pass <= 2*r.form.lookingAhead+1; pass++ {
		r.previous, r.decisions = r.decisions, r.previous[:0]
		r.forget()
		clear(r.claimed)
		if r.submit(r.form.elements, top); !r.form.readsAhead || bytes.Equal(r.decisions, r.previous) {
			break
		}
	}
}

// liveRows leaves blank rows out of the list that conditions read, and requires
// nothing in them. With no rows it draws a blank one, unless the list is null.
func (r *run) liveRows(el *element, s *scope) (answered bool) {
	given, count := find(s.given, el), 1
	if given != nil && (given.Kind() == value.Null || len(given.Items()) > 0) {
		count = len(given.Items())
	}
	kept := r.newValues(count)[:0]
	for i := range count {
		first, outer := len(r.marks), r.enterRow(el, i)
		row := r.drawnRows[string(r.row)]
		if row == nil {
			r.machine.Spend(markCost)
			row = &r.newValues(1)[0]
			if stored := itemOf(given, i); stored != nil {
				*row = r.copyOf(*stored, el.place.items)
			}
			r.drawnRows[string(r.row)] = row
		}
		if r.submit(el.children, scope{row, itemOf(given, i), el.plainRows}) {
			kept = append(kept, *row)
		} else {
			r.unmark(first, Required|Missing)
		}
		r.leaveRow(outer)
	}
	r.store(r.reach(s.cell, el), el.place, value.OfList(kept))
	return len(kept) > 0
}

// controlValue returns what a field's control would hold of the value that was given. No answer is null.
func (r *run) controlValue(el *element, s *scope) value.Value {
	v := el.defaultValue
	if given := find(s.given, el); given != nil && given.Kind() != value.Absent {
		v = *given
	}
	switch el.kind {
	case text, trimmedText, minimisedText:
		if v.Kind() == value.Number || v.Kind() == value.Bool {
			return value.OfString(jsval.Text(v))
		}
		return value.OfString(v.Str())
	case number, integer:
		if n := jsval.ToNumber(v); isFinite(n) && (v.Kind() == value.Number || jsval.Trim(v.Str()) != "") {
			return value.OfNumber(n)
		}
	case date:
		if isRealDay(v.Str()) {
			return v
		}
	case choice:
		if r.offers(el, v) {
			return r.copyOf(v, el.place)
		}
	case multipleChoice:
		chosen := []value.Value{v}
		if v.Kind() == value.List {
			chosen = slices.Clone(v.Items())
		}
		return r.copyOf(value.OfList(slices.DeleteFunc(chosen, func(id value.Value) bool { return !r.offers(el, id) })), el.place)
	case boolean, checkbox, confirm:
		if v.Kind() == value.Bool {
			return v
		}
	default:
		if !v.IsNullish() {
			return r.copyOf(v, el.place)
		}
	}
	return value.NullValue()
}

// offers reports whether an id is among an element's choices. Those that the host supplies may be anything.
func (r *run) offers(el *element, chosen value.Value) bool {
	choices := el.syntax.Value.Get("choices")
	r.machine.Spend(len(choices.Items()))
	return !chosen.IsNullish() && (choices.Kind() != value.List || slices.ContainsFunc(choices.Items(), func(option value.Value) bool {
		id, _ := el.option(option)
		return statement.Equal(id, chosen)
	}))
}

func isRealDay(text string) bool {
	if !isDate(text) {
		return false
	}
	year, _ := strconv.Atoi(text[:4])
	month, _ := strconv.Atoi(text[5:7])
	day, _ := strconv.Atoi(text[8:])
	days := [...]int{0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
	if year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		days[2]++
	}
	return year > 0 && month < len(days) && day > 0 && day <= days[month]
}
