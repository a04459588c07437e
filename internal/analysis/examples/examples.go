// Package examples works out data that takes each branch of a program. It names
// no dialect, and learns a dialect's rules by running them.
//
// A search goes round four stages, until every branch is reached or its steps are spent:
//
//  1. Follow a run with terms in place of variables, so that each arm that was not
//     taken becomes a goal: the facts that would lead to it (follow.go, term.go).
//  2. Solve a goal, by trying edits to the data and keeping whichever brings its
//     facts nearest (solve.go). The edits come from working back along the terms to
//     places in the data (propose.go), those that keep to the sample's types first.
//  3. Mend the errors that the new data leads to, and fill in what it prints (repair.go).
//  4. Render it with the real engine, and note the branches that it took (search.go).
//
// Then few of the findings are chosen, and brought back near the sample (choose.go).
//
// The first three stages are guesswork, so a fault in them costs only coverage: an
// example claims what the real render took, and only package proof calls a branch
// unreachable. Nothing depends on the time taken, or on the order of a map.
package examples

import (
	"cmp"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Subject is what examples are wanted for.
type Subject struct {
	// Logic is the program to study.
	Logic *compiled.Unit
	// Provable, if it is not nil, stands for Logic in proofs.
	Provable *compiled.Unit
	// Render runs the real thing within some steps, and returns how many it took.
	Render func(in Inputs, trace *eval.Trace, steps int) (spent int, err *fault.Error)
	// Answers, which may be nil, lists values that belong at a path of the data.
	Answers func(keys []string) []value.Value
}

// Of returns the subject for a template or a condition.
func Of(u *compiled.Unit) Subject {
	return Subject{Logic: u, Render: func(in Inputs, trace *eval.Trace, steps int) (int, *fault.Error) {
		m := eval.Start(u.Program, trace)
		defer m.Release()
		m.Allow(steps)
		before := m.Spent()
		_, _, err := m.Run(in.Data, in.Globals)
		return m.Spent() - before, err
	}}
}

// Example is inputs that render, which are plain JSON but for the sample's typed values. The globals may be absent.
type Example struct {
	Inputs
	Branches []int // those that it takes
	Name     string
}

// Result accounts for every branch: an example takes it, or it is in one of the lists.
type Result struct {
	Examples    []Example
	Unreachable []int
	Unknown     []int
}

// Find returns examples that differ as little as they can from a sample, whose data may be absent.
func Find(subject Subject, sample Inputs) *Result {
	p := subject.Logic.Program
	s := &search{
		Runtime: sandbox.Runtime{Program: p, Steps: mostSteps}, Subject: subject,
		sample: startOf(subject, sample), sampled: !sample.Data.IsNullish(),
		data:    &place{index: -1, read: subject.Logic.Reads.Data, answersAt: subject.Answers},
		globals: &place{index: -1, read: subject.Logic.Reads.Globals, globals: true},
		yes:     &term{value: value.OfBool(true)},
		open:    make([]bool, len(p.Branches)), unsteady: make([]bool, len(p.Branches)),
	}
	if !s.sampled {
		s.sample.Data = value.EmptyObject()
	}
	dead := proof.Unreachable(cmp.Or(subject.Provable, subject.Logic).Program)
	for branch := range s.open {
		if s.open[branch] = !dead[branch]; s.open[branch] {
			s.live++
		}
	}
	s.exact = hasDigits(s.sample.Data)
	s.bulk = weight(s.sample.Data, mostSteps) + weight(s.sample.Globals, mostSteps)
	for _, r := range p.Routines {
		if r.Dynamic && r.Name != "" {
			s.byName = append(s.byName, &program.Arm{Branch: program.NoBranch, Body: []*program.Node{{Op: program.Invoke, Routine: r}}})
		}
	}
	if s.explore(s.sample); s.sampled && s.bulk > 2 && (len(s.findings) == 0 || s.progress < s.live) {
		// What else the sample holds may be in the way.
		if len(s.findings) > 0 {
			s.Steps = min(s.Steps, stepsAfresh)
		}
		s.explore(Inputs{value.EmptyObject(), s.sample.Globals})
	}

	result, claimed := &Result{Examples: s.examples()}, make([]bool, len(dead))
	for _, example := range result.Examples {
		for _, branch := range example.Branches {
			claimed[branch] = true
		}
	}
	for branch := range dead {
		switch {
		case claimed[branch]:
		case dead[branch]:
			result.Unreachable = append(result.Unreachable, branch)
		default:
			result.Unknown = append(result.Unknown, branch)
		}
	}
	return result
}
