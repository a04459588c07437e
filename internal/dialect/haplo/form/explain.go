package form

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

// NoStep stands for a condition that is a constant, or whose step did not fit in the trace.
const NoStep = -1

// Explanation is a result with its causes. It needs no releasing.
type Explanation struct {
	*Result
	Trace   *eval.Trace // a step's passes are the numbers of the rows around it
	Reasons []Reason    // in the order in which they were found

	latest []int  // the step of each condition
	hidden []bool // by element: its value is being ignored
}

// Reason says which condition put a field on a list.
type Reason struct {
	Path   string
	List   List        // Hidden, Required or NotInDocument
	Span   source.Span // of the condition, which may be a section's
	Branch int         // program.NoBranch for a constant
	Step   int         // in Trace.Steps, or NoStep
}

// Explain is Evaluate, recording each decision in a new trace. A condition has
// a further step only in another row, or after a value that it reads has changed.
func (f *Form) Explain(input Input, trace *eval.Trace) (*Explanation, *fault.Error) {
	r := new(run)
	e := &Explanation{Result: &r.Result, Trace: trace, latest: make([]int, len(f.conditions)), hidden: make([]bool, len(f.all))}
	r.explanation = e
	if err := r.evaluate(f, input, trace); err != nil {
		return nil, err
	}
	// Of two elements with one path, one may be hidden while the path is not.
	listed, reasons := map[string]List{}, e.Reasons[:0]
	for _, field := range e.Fields {
		listed[field.Path] = field.Lists
	}
	for _, reason := range e.Reasons {
		if listed[reason.Path]&reason.List != 0 {
			reasons = append(reasons, reason)
		}
	}
	e.Reasons = reasons
	return e, nil
}

// Pointer returns the JSON pointer of a span of the specification.
func (f *Form) Pointer(span source.Span) string { return statement.Pointer(f.Spec, span) }

func (e *Explanation) forget() {
	clear(e.Trace.Counts)
	e.Trace.Steps, e.Trace.Truncated, e.Reasons = nil, false, nil
}

func (e *Explanation) holds(r *run, c *condition, data value.Value) bool {
	step := len(e.Trace.Steps)
	holds := r.machine.Select(c.arms, data, r.input.External) == 0
	if step == len(e.Trace.Steps) {
		e.latest[c.id] = NoStep
		return holds
	}
	e.latest[c.id] = step
	taken := &e.Trace.Steps[step]
	taken.Passes = slices.Clone(r.rows)

	// Submitting goes on to change the lists and objects that were read. Tests
	// and operands both come in the order of the parts.
	tests, operands := taken.Tests, taken.Operands
	for i, part := range c.statement.Parts {
		if len(tests) == 0 || tests[0].Node.Args[0] != part.Operand {
			continue
		}
		if c.operands[i] != nil {
			tests[0].Hidden = tests[0].Args[0].Kind() == value.Absent && e.isHidden(c.operands[i], c)
			tests[0].Args[0] = r.copyOf(tests[0].Args[0], c.operands[i])
			for ; len(operands) > 0; operands = operands[1:] {
				if operands[0].Node == part.Operand {
					operands[0].Value = tests[0].Args[0]
					break
				}
			}
		}
		tests = tests[1:]
	}
	return holds
}

func (e *Explanation) setHidden(el *element, hidden bool) {
	if e != nil {
		e.hidden[el.order] = hidden
	}
}

// isHidden reports whether all that writes at a place, or at one around it, is hidden from a condition.
func (e *Explanation) isHidden(p *place, reader *condition) bool {
	isSeen := func(el *element) bool {
		return !e.hidden[el.order] || el == reader.element || el.row() != reader.element.row()
	}
	for ; p != nil && p != reader.scope; p = p.parent {
		if len(p.elements) > 0 && !slices.ContainsFunc(p.elements, isSeen) {
			return true
		}
	}
	return false
}

func (e *Explanation) note(path string, list List, cause *condition) {
	if e.Trace.CountOnly {
		return
	}
	reason := Reason{Path: strings.Clone(path), List: list, Span: cause.span, Branch: program.NoBranch, Step: NoStep}
	if cause.arms != nil {
		reason.Branch, reason.Step = cause.arms[1].Branch, e.latest[cause.id]
		if list == Required {
			reason.Branch = cause.arms[0].Branch
		}
	}
	e.Reasons = append(e.Reasons, reason)
}
