// Package form runs a form's specification: which fields are hidden, required,
// missing or left out of the document.
//
// Each condition is a pair of arms in one program, with paths that start at the
// scope around its element. An evaluation walks the elements as drawing the form
// would, and then as submitting it would.
package form

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Form is a compiled specification. It is immutable, and safe to share.
type Form struct {
	// Unit's main routine only holds the conditions, and is not for running: see
	// Logic. Its globals are the external data.
	compiled.Unit
	Spec  *jsontext.Syntax
	Paths []string // of the fields outside repeating sections, sorted

	elements       []*element
	all            []*element // parents first
	conditions     []*condition
	document       *place
	external       *place
	usesInDocument bool
	lookingAhead   int  // how many inForm conditions do
	readsAhead     bool // one of those does, or a required
}

// Compile translates the JSON text of a specification, and stops at its first
// error. Nil limits are the standard ones.
func Compile(text string, limits *limit.Limits) (f *Form, err *fault.Error) {
	if limits == nil {
		limits = limit.Standard()
	}
	main, b := &source.File{Text: units.Valid(text)}, program.NewBuilder(limits)
	err = fault.CatchIn(fault.Compile, func() {
		statement.Read(b, main, func(root *jsontext.Syntax) {
			f = translate(b, root)
			f.finish(b)
		})
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// Check notes in b all that is wrong or surprising in a specification, and makes
// the form's logic its main routine.
func Check(b *program.Builder, root *jsontext.Syntax) {
	f := translate(b, root)
	b.Diagnostics = append(b.Diagnostics, f.warnings(!b.Failed(), Input{Data: b.Sample, External: b.SampleGlobals})...)
	f.buildLogic(b, false)
}

func (f *Form) finish(b *program.Builder) {
	b.Main = b.NewRoutine("conditions")
	for _, c := range f.conditions {
		b.Main.Body = append(b.Main.Body, &program.Node{Op: program.If, Span: c.span, Arms: c.arms})
	}
	f.Program = b.Finish()
	f.Reads = reads.Set{Data: f.document.finish(), Globals: f.external.finish()}

	var outsideRows []*element
	for _, el := range f.all {
		el.alone = el.place != nil && el.place.writers == el.writers
		if el.inForm != nil && el.inForm.readsAhead() {
			el.inForm.looksAhead = true
			f.lookingAhead++
		}
		f.readsAhead = f.readsAhead || f.lookingAhead > 0 || el.required != nil && el.required.readsAhead()
		if el.isLeaf() && !el.inRow {
			outsideRows = append(outsideRows, el)
		}
	}
	sortBy(outsideRows, func(a, b **element) bool { return units.Compare((*a).name, (*b).name) < 0 })
	for i, el := range outsideRows {
		if i == 0 || el.name != outsideRows[i-1].name {
			f.Paths = append(f.Paths, el.name)
		}
		el.rank = len(f.Paths) - 1
	}
}
