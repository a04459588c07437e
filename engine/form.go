package engine

import (
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
)

// Form is a compiled form specification. It is immutable, and safe for concurrent use.
type Form struct{ form *form.Form }

// HiddenValues says what conditions see of a hidden field.
type HiddenValues string

// The choices for FormOptions.HiddenValues.
const (
	KeepHiddenValues   HiddenValues = "keep"   // its stored value, as in Haplo; the default
	IgnoreHiddenValues HiddenValues = "ignore" // nothing, so that a chain of conditions closes whole
)

// FormOptions are the options of one evaluation. The zero value has the defaults.
type FormOptions struct {
	ExternalData any
	HiddenValues HiddenValues
	// Live gives the lists that the form would have in a page: hidden values are
	// ignored, and every condition reads values as the controls would hold them.
	Live bool
}

// FormResult has lists of fields' paths, such as "people.0.name", each sorted as plain strings.
type FormResult struct {
	Hidden        []string `json:"hidden"`        // left out of the form
	Required      []string `json:"required"`      // in the form and required, whether or not answered
	Missing       []string `json:"missing"`       // required, and not answered
	NotInDocument []string `json:"notInDocument"` // left out of the read-only display
}

// FormExplanation is a form's result, and how it came about. A step's passes are
// the numbers of the rows around it.
type FormExplanation struct {
	FormResult
	Trace
	Reasons []Reason
}

// Reason says which condition put a field on a list. It may be that of a section around the field.
type Reason struct {
	Path    string
	List    string // "hidden", "required" or "notInDocument"
	Span    Span
	Pointer string
	Step    *Step // nil for a constant, and for a step that was left out of a long trace
}

// CompileForm reads a form's specification from its JSON text.
func CompileForm(spec string) (*Form, error) {
	f, err := form.Compile(spec, limit.Standard())
	if err != nil {
		return nil, publicError(err)
	}
	return &Form{f}, nil
}

// Evaluate says which fields are hidden, required, missing and left out of the document.
func (f *Form) Evaluate(data any, options FormOptions) (lists *FormResult, err error) {
	err = f.run(data, options, false, func(input form.Input) *fault.Error {
		result, err := f.form.Evaluate(input)
		if err == nil {
			lists = publicLists(result)
			result.Release()
		}
		return err
	})
	return lists, err
}

// Explain evaluates as Evaluate does, and says why.
func (f *Form) Explain(data any, options FormOptions) (explanation *FormExplanation, err error) {
	err = f.run(data, options, true, func(input form.Input) *fault.Error {
		e, err := f.form.Explain(input, new(eval.Trace))
		if err != nil {
			return err
		}
		explanation = &FormExplanation{FormResult: *publicLists(e.Result), Trace: publicTrace(e.Trace)}
		for _, r := range e.Reasons {
			reason := Reason{Path: r.Path, List: r.List.String(), Span: publicSpan(r.Span), Pointer: f.form.Pointer(r.Span)}
			if r.Step != form.NoStep {
				reason.Step = &explanation.Steps[r.Step]
			}
			explanation.Reasons = append(explanation.Reasons, reason)
		}
		return nil
	})
	return explanation, err
}

// Branches lists two branches for each condition that is not a constant: it holds, and it does not.
func (f *Form) Branches() []Branch { return publicBranches(f.form.Program.Branches) }

// Warnings lists what will surprise, although the specification loads.
func (f *Form) Warnings() []Diagnostic { return publicDiagnostics(f.form.Warnings()) }

// run gives work the part of the inputs that read selects.
func (f *Form) run(data any, options FormOptions, isShown bool, work func(form.Input) *fault.Error) error {
	var input form.Input
	if err := fault.CatchIn(fault.Render, func() { input = options.input() }); err != nil {
		return publicError(err)
	}
	read := readInputs
	if isShown {
		read = readSample
	}
	in, err := read(data, options.ExternalData, f.form.Reads, f.form.Program.Limits)
	if err != nil {
		return publicError(err)
	}
	defer in.release()
	input.Data, input.External = in.data, in.globals
	return publicError(work(input))
}

func (o FormOptions) input() form.Input { return form.InputOf(string(o.HiddenValues), o.Live) }

func publicLists(r *form.Result) *FormResult {
	return &FormResult{r.Paths(form.Hidden), r.Paths(form.Required), r.Paths(form.Missing), r.Paths(form.NotInDocument)}
}
