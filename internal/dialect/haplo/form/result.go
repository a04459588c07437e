package form

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// List is a set of the lists that an evaluation gives.
type List uint8

const (
	Hidden List = 1 << iota
	Required
	Missing
	NotInDocument
)

// String returns the name of one list.
func (l List) String() string {
	return [...]string{Hidden: "hidden", Required: "required", Missing: "missing", NotInDocument: "notInDocument"}[l]
}

// Two elements may have one path. Shifted by this much, Hidden or NotInDocument
// says that one of them is not left out, and so the path is not.
const spared = 4

const (
	markCost  = 16
	keptMarks = 1 << 14
)

// Field is a path that is on some list.
type Field struct {
	Path  string
	Rank  int32 // of the path in Form.Paths, or InRow
	Lists List
}

// InRow is the rank of a field whose path has a row number in it.
const InRow = -1

// Result is the outcome of an evaluation.
type Result struct {
	Fields []Field // sorted by path; valid until Release

	run *run
}

// Paths returns a copy of one list.
func (r *Result) Paths(list List) []string {
	paths := []string{}
	for _, field := range r.Fields {
		switch {
		case field.Lists&list == 0:
		case field.Rank == InRow:
			paths = append(paths, strings.Clone(field.Path))
		default:
			paths = append(paths, field.Path)
		}
	}
	return paths
}

// Release lets the next evaluation reuse the result's memory.
func (r *Result) Release() {
	state := r.run
	if cap(state.marks) > keptMarks || cap(state.decisions) > keptMarks {
		return
	}
	state.arena.Clear()
	clear(state.claimed)
	state.drawnRows = nil
	state.form, state.input, state.copy, state.given = nil, Input{}, value.Value{}, value.Value{}
	idle.Put(state)
}

// mark puts a field on lists, because of a condition.
func (r *run) mark(el *element, lists List, cause *condition) {
	path := el.name
	if el.inRow {
		start := len(r.texts)
		r.texts = appendName(append(r.texts, r.row...), el)
		path = units.View(r.texts[start:])
		r.machine.Spend(markCost + len(path)/2)
		r.marks = append(r.marks, Field{path, InRow, lists})
	} else {
		r.flags[el.rank] |= lists
	}
	if r.explanation != nil && cause != nil {
		r.explanation.note(path, lists&^Missing, cause)
	}
}

// unmark takes off some lists the fields in rows that were marked from first on.
func (r *run) unmark(first int, lists List) {
	r.machine.Spend((len(r.marks) - first) / 8)
	for i := first; i < len(r.marks); i++ {
		r.marks[i].Lists &^= lists
	}
}

// collect merges the marks with the flags, which are in order already.
func (r *run) collect() {
	sortBy(r.marks, func(a, b *Field) bool { return units.Compare(a.Path, b.Path) < 0 })
	fields, marks, paths := r.Fields[:0], r.marks, r.form.Paths
	for rank := 0; rank < len(paths) || len(marks) > 0; {
		var field Field
		if rank < len(paths) && (len(marks) == 0 || units.Compare(paths[rank], marks[0].Path) <= 0) {
			field = Field{paths[rank], int32(rank), r.flags[rank]}
			rank++
		} else {
			field = marks[0]
		}
		for ; len(marks) > 0 && marks[0].Path == field.Path; marks = marks[1:] {
			field.Lists |= marks[0].Lists
		}
		if field.Lists = field.Lists &^ (field.Lists >> spared) & (1<<spared - 1); field.Lists != 0 {
			fields = append(fields, field)
		}
	}
	r.Fields = fields
}
