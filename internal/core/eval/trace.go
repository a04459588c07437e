package eval

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Bounds on a trace. A branch's first step is always kept, so that every branch taken shows,
// but past mostDetails it is bare.
const (
	mostDetails        = 100_000 // the tests, operands and passes of all steps
	mostStepsPerBranch = 200
	mostSteps          = 5000
	mostOrigins        = 20_000
)

// Trace records what a render did.
type Trace struct {
	// CountOnly leaves out everything but Counts.
	CountOnly bool
	// NoOrigins leaves out Origins.
	NoOrigins bool
	// Checker, if there is one, is told what a check wants to know.
	Checker Checker

	Counts    []int // how often each branch was taken
	Steps     []Step
	Origins   []Origin // in the order of the output
	Truncated bool

	passes  []int
	details int
	open    *Step          // the decision that is being made
	flags   map[int][]Test // see inner.go
	spare   []*Step        // that were not kept, and whose storage can be used again
}

// Step is one decision.
type Step struct {
	Branch   int
	Passes   []int // the pass of each loop around it, outermost first
	Tests    []Test
	Operands []Operand
	Inner    []Test       // those behind the flags, functions and lambdas that it used
	Error    *fault.Error // that an Attempt recovered from

	args    []value.Value // of its tests
	isInner bool
}

func (s *Step) details() int { return len(s.Tests) + len(s.Operands) + len(s.Inner) }

// Test is one test with no and, or or not inside it.
type Test struct {
	Node  *program.Node
	Holds bool
	Args  []value.Value // of a Call or a Compare; otherwise the one value that was tested

	Branch   int  // whose condition it is part of; for an inner test, nothing
	Negated  bool // the condition wants it to fail
	Decisive bool // no later test overruled it
	Hidden   bool // the first of Args is absent because a form hides its field
}

// Operand is a value that a decision read.
type Operand struct {
	Node  *program.Node
	Value value.Value
}

// Origin says which node wrote a range of the output's bytes.
type Origin struct {
	Start, End int
	Node       *program.Node
	Value      value.Value // what a Print printed
}

// record notes that a branch was taken, and reports whether there was room to keep the step.
func (t *Trace) record(arm *program.Arm, step *Step) (kept bool) {
	if arm.Branch == program.NoBranch {
		return false
	}
	wanted := t.wants(arm)
	if t.Counts[arm.Branch]++; !wanted {
		t.Truncated = t.Truncated || !t.CountOnly
		return false
	}
	if t.details += step.details() + len(t.passes); t.details > mostDetails {
		t.Steps, t.Truncated = append(t.Steps, Step{Branch: arm.Branch}), true
		return false
	}
	t.Steps = append(t.Steps, Step{Branch: arm.Branch, Passes: slices.Clone(t.passes), Tests: step.Tests, Operands: step.Operands, Inner: step.Inner, Error: step.Error})
	return true
}

// wants reports whether the next step of an arm would be kept.
func (t *Trace) wants(arm *program.Arm) bool {
	if t.CountOnly || arm.Branch == program.NoBranch {
		return false
	}
	count := t.Counts[arm.Branch]
	return count == 0 || count < mostStepsPerBranch && len(t.Steps) < mostSteps && t.details <= mostDetails
}

func (t *Trace) take(arm *program.Arm) {
	if t != nil {
		t.record(arm, &Step{})
	}
}

// newStep returns an empty step. Most steps of a long render are dropped, and those allocate nothing.
func (t *Trace) newStep() *Step {
	last := len(t.spare) - 1
	if last < 0 {
		return new(Step)
	}
	step := t.spare[last]
	t.spare, step.Tests, step.Operands, step.args = t.spare[:last], step.Tests[:0], step.Operands[:0], step.args[:0]
	step.Inner = nil
	return step
}

func (t *Trace) enterLoop(n *program.Node, subject value.Value, inner []Test, count float64) {
	var step Step
	arm := n.Arms[0]
	if count == 0 {
		arm = n.Arms[1]
	}
	if n.Op == program.Each && t.wants(arm) {
		step.note(n.Args[0], subject)
		step.addInner(inner)
	}
	t.record(arm, &step)
	t.passes = append(t.passes, 0)
}

func (t *Trace) leaveLoop() { t.passes = t.passes[:len(t.passes)-1] }

// skipsOrigins reports whether wrote would do nothing. The trace may be nil.
func (t *Trace) skipsOrigins() bool {
	return t == nil || t.CountOnly || t.NoOrigins || t.Truncated && len(t.Origins) >= mostOrigins
}

func (t *Trace) wrote(n *program.Node, start, end int, v value.Value) {
	switch {
	case t.skipsOrigins() || start == end || n.Span.File == nil:
	case len(t.Origins) >= mostOrigins:
		t.Truncated = true
	default:
		if len(t.Origins) == cap(t.Origins) { // append would grow it by only a quarter
			t.Origins = slices.Grow(t.Origins, len(t.Origins))
		}
		t.Origins = append(t.Origins, Origin{start, end, n, v})
	}
}

func (t *Trace) rewind(length int) {
	for t != nil && len(t.Origins) > 0 && t.Origins[len(t.Origins)-1].Start >= length {
		t.Origins = t.Origins[:len(t.Origins)-1]
	}
}
