package engine

import (
	"github.com/proviso-engine/proviso/internal/analysis/explain"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Branch is one arm of a conditional, or one of a loop's two ways: with items, and without.
type Branch struct {
	ID    int
	Span  Span // the tag that opens the arm; for an unwritten else, the conditional's own tag
	Body  Span // the source that runs only on this branch, if there is any
	Label string
}

// Explanation is a render's output, and how it came about.
type Explanation struct {
	Output string
	Trace
	Origins []Origin
}

// Trace holds the decisions of one run.
type Trace struct {
	Steps     []Step
	Counts    []int // how often each branch was taken, by id; complete even when Truncated
	Truncated bool  // some steps or origins of a long render were left out
}

// Step is one decision.
type Step struct {
	Branch   int       // the one taken
	Passes   []int     // the pass of each loop around it, outermost first, from 0
	Operands []Operand // what it read, in the arms that failed too
	Tests    []Test
	Inner    []Test // the first 20 of those behind the flags, functions and lambdas that it used
	Error    error  // what a template recovered from by taking this branch
}

// Operand is a value that a decision read, in the types that a Function is given.
type Operand struct {
	Span     Span
	Value    any
	Missing  bool // as opposed to null
	Abridged bool // the value is large, and only its start is given
}

// Test is one test inside a condition.
type Test struct {
	Span  Span
	Holds bool
	Text  string // what was asked, with the values: `$age (17) is at least 18`

	Branch   int  // whose condition it is part of, or -1
	Negated  bool // the condition wants it to fail; Holds is not turned round
	Decisive bool // no later test overruled it
}

// Origin says that the output's bytes from Start to End were printed by the source at Span.
type Origin struct {
	Start, End int
	Span       Span
	Value      any // what a tag printed; nil for the template's own text
}

func publicBranches(branches []program.Branch) []Branch {
	list := make([]Branch, len(branches))
	for id, b := range branches {
		list[id] = Branch{id, publicSpan(b.Span), publicSpan(b.Body), b.Label}
	}
	return list
}

func publicTrace(trace *eval.Trace) Trace {
	steps := make([]Step, len(trace.Steps))
	var values explain.Abridger
	for i, s := range trace.Steps {
		step := Step{Branch: s.Branch, Passes: s.Passes}
		for _, o := range s.Operands {
			short, abridged := values.Abridge(o.Value)
			step.Operands = append(step.Operands, Operand{publicSpan(o.Node.Span), plain(short), short.Kind() == value.Absent, abridged})
		}
		for _, t := range s.Tests {
			step.Tests = append(step.Tests, publicTest(t, t.Branch))
		}
		for _, t := range s.Inner {
			step.Inner = append(step.Inner, publicTest(t, program.NoBranch))
		}
		if s.Error != nil {
			step.Error = publicError(s.Error)
		}
		steps[i] = step
	}
	return Trace{steps, trace.Counts, trace.Truncated}
}

func publicTest(t eval.Test, branch int) Test {
	return Test{publicSpan(t.Node.Span), t.Holds, string(explain.AppendSentence(nil, t)), branch, t.Negated, t.Decisive}
}

func publicOrigins(trace *eval.Trace) []Origin {
	origins := make([]Origin, len(trace.Origins))
	var values explain.Abridger
	for i, o := range trace.Origins {
		short, _ := values.Abridge(o.Value)
		origins[i] = Origin{o.Start, o.End, publicSpan(o.Node.Span), plain(short)}
	}
	return origins
}
