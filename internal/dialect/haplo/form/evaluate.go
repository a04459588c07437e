package form

import (
	"slices"
	"strconv"
	"sync"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Input is what a form is evaluated on.
type Input struct {
	Data, External value.Value
	// IgnoreHidden makes the value of a hidden field count as absent.
	IgnoreHidden bool
	// Live gives the lists of a form in a page. It needs IgnoreHidden.
	Live bool
}

// InputOf reads the options hiddenValues and live, or raises an error.
func InputOf(hiddenValues string, live bool) Input {
	if hiddenValues != "" && hiddenValues != "keep" && hiddenValues != "ignore" {
		fault.Raise(fault.BadOption, "unknown hiddenValues "+fault.Quote(hiddenValues)+"; use keep or ignore")
	}
	if live && hiddenValues == "keep" {
		fault.Raise(fault.BadOption, `a live form ignores hidden values, so hiddenValues cannot be "keep"`)
	}
	return Input{IgnoreHidden: live || hiddenValues == "ignore", Live: live}
}

// What is known of a condition, until a value that it reads changes.
const (
	unknown uint8 = iota
	held
	failed
)

const elementCost = 2

// run is the state of one evaluation.
type run struct {
	Result
	arena       value.Arena
	form        *Form
	machine     *eval.Machine
	input       Input
	copy, given value.Value
	explanation *Explanation

	known []uint8 // by condition
	flags []List  // by the rank of a field outside rows
	marks []Field // of the fields in rows, in any order, perhaps more than once
	texts []byte  // the paths of the marks
	row   []byte  // the path of the current row
	rows  []int   // the number of each row around the current element

	decisions []byte                // of inForm, in this pass
	previous  []byte                // and in the one before
	claimed   map[*value.Value]bool // the cells that a shown element shares with others

	drawnRows map[string]*value.Value // of a live form, by path: the blank ones too
}

// scope is where paths start.
type scope struct {
	cell  *value.Value // in the copy; nil if it is not there
	given *value.Value // the same, with its hidden values
	plain bool         // it is a plain value, which conditions cannot read
}

func (s scope) enter(el *element) scope {
	if el.place == nil {
		return s
	}
	return scope{cell: find(s.cell, el), given: find(s.given, el)}
}

var idle = sync.Pool{New: func() any { return new(run) }}

// Evaluate works out the form's lists. The caller must release the result.
func (f *Form) Evaluate(input Input) (*Result, *fault.Error) {
	r := idle.Get().(*run)
	if err := r.evaluate(f, input, nil); err != nil {
		r.Release()
		return nil, err
	}
	return &r.Result, nil
}

func (r *run) evaluate(f *Form, input Input, trace *eval.Trace) (err *fault.Error) {
	r.run, r.form, r.input, r.machine = r, f, input, eval.Start(f.Program, trace)
	defer func() {
		r.machine.Release()
		if err = fault.Recovered(recover()); err != nil {
			err.Phase = fault.Render
		}
	}()
	r.known = slices.Grow(r.known[:0], len(f.conditions))[:len(f.conditions)]
	r.flags = slices.Grow(r.flags[:0], len(f.Paths))[:len(f.Paths)]
	clear(r.known)

	if kind := input.Data.Kind(); kind != value.Object && !input.Data.IsNullish() {
		fault.Raise(fault.BadData, "a form's data must be an object, not a "+kind.String())
	}
	r.copy = r.copyOf(input.Data, f.document)
	top := scope{cell: &r.copy, given: &r.copy}
	if input.IgnoreHidden {
		r.given, top.given = r.copyOf(input.Data, f.document), &r.given
	}
	switch {
	case input.Live:
		r.settleLive(top)
	case input.IgnoreHidden:
		r.settle(top)
	default:
		r.forget()
		r.draw(f.elements, top, Hidden, nil)
	}
	if f.usesInDocument {
		r.draw(f.elements, top, NotInDocument, nil)
	}
	if clear(r.claimed); !input.Live {
		r.submit(f.elements, top)
	}
	r.collect()
	return nil
}

// forget drops all that has been found.
func (r *run) forget() {
	clear(r.flags)
	r.marks, r.texts, r.row, r.rows = r.marks[:0], r.texts[:0], r.row[:0], r.rows[:0]
	if r.explanation != nil {
		r.explanation.forget()
		clear(r.known)
	}
}

func (r *run) holds(c *condition, s *scope) bool {
	if c.arms == nil {
		return c.always
	}
	if known := r.known[c.id]; known != unknown {
		return known == held
	}
	var data value.Value
	if s.cell != nil && !s.plain {
		data = *s.cell
	}
	test := c.arms[0].Test
	r.machine.Spend(test.Cost)
	var holds bool
	if r.explanation == nil {
		holds = r.machine.Holds(test, data, r.input.External)
	} else {
		holds = r.explanation.holds(r, c, data)
	}
	switch {
	case c.element.inRow:
	case holds:
		r.known[c.id] = held
	default:
		r.known[c.id] = failed
	}
	return holds
}

// draw puts on a list, Hidden or NotInDocument, the fields that their conditions
// leave out. cause is the condition that has left all of them out, if one has.
func (r *run) draw(elements []*element, s scope, list List, cause *condition) {
	r.machine.Spend(len(elements) * elementCost)
	masking := r.input.IgnoreHidden && list == Hidden
	for _, el := range elements {
		test, out := el.inForm, cause
		if list == NotInDocument {
			test = el.inDocument
		}
		switch {
		case cause != nil:
		case masking:
			if !r.reveal(el, &s) {
				out = test
			}
		case test != nil && !r.holds(test, &s):
			out = test
		}
		switch {
		case el.kind == section:
			r.draw(el.children, s.enter(el), list, out)
		case el.kind == repeating:
			r.drawRows(el, s.enter(el), list, out)
		case el.kind == static:
		case out != nil:
			r.mark(el, list, out)
		case !el.alone:
			r.mark(el, list<<spared, nil)
		}
	}
}

func (r *run) drawRows(el *element, rows scope, list List, cause *condition) {
	for i := 0; i == 0 || itemOf(rows.given, i) != nil; i++ {
		outer := r.enterRow(el, i)
		row := itemOf(rows.cell, i)
		if r.input.Live {
			row = r.drawnRows[string(r.row)]
		}
		r.draw(el.children, scope{row, itemOf(rows.given, i), el.plainRows}, list, cause)
		r.leaveRow(outer)
	}
}

func (r *run) enterRow(el *element, number int) (outer int) {
	outer = len(r.row)
	r.machine.Spend(elementCost + len(el.name)/8)
	r.row = strconv.AppendInt(append(appendName(r.row, el), '.'), int64(number), 10)
	r.rows = append(r.rows, number)
	return outer
}

func (r *run) leaveRow(outer int) { r.row, r.rows = r.row[:outer], r.rows[:len(r.rows)-1] }

// appendName adds an element's name to the path of its row.
func appendName(dst []byte, el *element) []byte {
	if el.inRow && el.name != "" {
		dst = append(dst, '.')
	}
	return append(dst, el.name...)
}
