package form

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

// submit tidies each value in turn, as a submission would, and notes what is
// required and missing. It reports whether any field holds more than its default.
func (r *run) submit(elements []*element, s scope) (answered bool) {
	r.machine.Spend(len(elements) * elementCost)
	for i, el := range elements {
		if r.input.IgnoreHidden {
			if !r.reveal(el, &s) {
				if r.input.Live {
					r.draw(elements[i:i+1], s, Hidden, el.inForm)
				}
				continue
			}
		} else if el.inForm != nil && !r.holds(el.inForm, &s) {
			continue
		}
		switch el.kind {
		case static:
		case section:
			if el.place != nil {
				if cell := r.reach(s.cell, el); cell.Kind() != value.Object {
					r.store(cell, el.place, r.newObject(el.place))
				}
			}
			answered = r.submit(el.children, s.enter(el)) || answered
		case repeating:
			answered = r.submitRows(el, &s) || answered
		default:
			answered = r.submitLeaf(el, &s) || answered
		}
	}
	return answered
}

// submitRows drops the rows with no answer in them, and their failures.
func (r *run) submitRows(el *element, s *scope) (answered bool) {
	if r.input.Live {
		return r.liveRows(el, s)
	}
	cell, given := r.reach(s.cell, el), find(s.given, el)
	rows := cell.Items()
	if len(rows) == 0 {
		rows = r.newValues(1)
	}
	kept := 0
	for i := range rows {
		first, outer := len(r.marks), r.enterRow(el, i)
		if r.submit(el.children, scope{&rows[i], itemOf(given, i), el.plainRows}) {
			rows[kept] = rows[i]
			kept++
		} else {
			r.unmark(first, Missing)
		}
		r.leaveRow(outer)
	}
	r.store(cell, el.place, value.OfList(rows[:kept]))
	return kept > 0
}

func (r *run) submitLeaf(el *element, s *scope) (answered bool) {
	cell := r.reach(s.cell, el)
	v := *cell
	if r.input.Live {
		if v = r.controlValue(el, s); !el.alone {
			r.mark(el, Hidden<<spared, nil)
		}
	} else if v.Kind() == value.Absent && el.defaultValue.Kind() != value.Absent {
		v = r.copyOf(el.defaultValue, el.place)
	}
	invalid := false // it fails for another reason than being missing
	switch el.kind {
	case trimmedText, minimisedText:
		if v.Kind() == value.String {
			r.machine.Spend(len(v.Str()) / 2)
			v = value.OfString(tidyText(el.kind, v.Str()))
		}
	case integer:
		if invalid = v.Kind() == value.Number && v.Num() != math.Trunc(v.Num()); invalid {
			v = value.Value{}
		}
	case multipleChoice:
		if invalid = el.countsFirst; v.Kind() == value.List && len(v.Items()) == 0 {
			v = value.Value{}
		}
	case checkbox, confirm:
		if v = value.OfBool(v.Kind() == value.Bool && v.Bool()); el.kind == confirm && !v.Bool() && r.holds(el.required, s) {
			v = value.Value{}
		}
	}
	if v.Kind() == value.Null || v.Kind() == value.String && v.Str() == "" {
		v = value.Value{}
	}
	if v != *cell {
		r.store(cell, el.place, v)
	}

	present := v.Kind() != value.Absent
	if el.required != nil && r.holds(el.required, s) {
		if present || invalid {
			r.mark(el, Required, el.required)
		} else {
			r.mark(el, Required|Missing, el.required)
		}
	}
	return present && el.inRow && !isDefault(v, el.defaultValue)
}

func isDefault(v, standard value.Value) bool {
	if v.Kind() == value.List && standard.Kind() == value.List {
		return slices.EqualFunc(v.Items(), standard.Items(), statement.Equal)
	}
	return statement.Equal(v, standard)
}

func tidyText(k kind, text string) string {
	if k == trimmedText {
		return jsval.Trim(text)
	}
	return strings.Join(strings.FieldsFunc(text, jsval.IsSpace), " ")
}
