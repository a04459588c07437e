package examples

import (
	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// This file follows a program as the evaluator would, but on terms, and goes on
// after an error. It is only a guide: what counts is the real render afterwards.

const (
	deepestFollowed = 500 // levels of nodes; the wasm host's stack is small
	passesStudied   = 12  // of a loop, besides its last
	passesFollowed  = 60  // of a loop over a list, likewise
)

// trail is what one run came across.
type trail struct {
	inputs    Inputs
	goals     []*goal
	taken     []way
	failures  []fact  // that an operand works, which it does not
	printed   []*term // what was printed
	unlisted  []*term // what a loop found no items in
	risks     []*term // what could fail inside an Attempt
	lastCount *term
	timed     []int // the branches that only the clock decided
}

// way is an arm, in one call of its routine.
type way struct {
	arm  *program.Arm
	site *program.Node
}

// goal is an arm that was not taken, and what it would take.
type goal struct {
	way
	facts *fact
	from  Inputs
	after *term // the count of the last loop that had passes, if there was one
}

// position is where a run is.
type position struct {
	frame      []*term
	facts      *fact
	site       *program.Node
	depth      int
	imagined   int  // above 0 in an operand that the evaluator would leave out
	quiet      bool // no goals are noted
	attempting bool
	timed      bool     // the clock alone led here
	output     *[]*term // of the capture around it
}

// follow runs the program on in.
func (s *search) follow(in Inputs) *trail {
	t := &trail{inputs: in}
	s.use(in)
	s.trail, s.Dialect, s.position, s.operands, s.writes = t, nil, position{}, s.operands[:0], nil
	s.shared = make([]*term, s.Program.SharedSlots)
	s.within(stepsPerRun, func() { s.enter(s.Program.Main, nil, nil) })
	// The solver evaluates closures again, and that is no part of this run.
	s.trail, s.position = new(trail), position{quiet: true}
	return t
}

// within gives work some of the steps that are left, and stops it when they are spent.
func (s *search) within(steps int, work func()) {
	held := max(s.Steps-steps, 0)
	s.Steps -= held
	fault.Catch(work)
	s.Steps += held
}

func (s *search) descend() {
	const nodeCost = 8
	if s.Spend(nodeCost); s.depth > deepestFollowed {
		panic(sandbox.ErrGaveUp)
	}
	s.depth++
}

// need notes that the render fails unless t works, and reports whether it does.
func (s *search) need(t *term) bool {
	if s.attempting && t.op != program.Const {
		s.trail.risks = append(s.trail.risks, t)
	}
	if t.err != nil && s.imagined == 0 {
		s.trail.failures = append(s.trail.failures, fact{t, true, s.facts})
	}
	return t.err == nil
}

func (s *search) assuming(t *term, holds bool) *fact {
	if t.op == program.Const && t.err == nil && t.value == value.OfBool(holds) && !t.clock {
		return s.facts
	}
	return &fact{t, holds, s.facts}
}

// meet notes an arm, and the facts under which it is taken.
func (s *search) meet(arm *program.Arm, facts *fact, taken bool) {
	w := way{arm, s.site}
	if taken && s.timed && arm.Branch != program.NoBranch {
		s.trail.timed = append(s.trail.timed, arm.Branch)
	}
	switch {
	case s.quiet || s.timed || s.tries[w] >= mostTries:
	case taken && s.imagined == 0:
		s.trail.taken = append(s.trail.taken, w)
	default:
		s.Steps -= 10
		s.trail.goals = append(s.trail.goals, &goal{w, facts, s.trail.inputs, s.trail.lastCount})
	}
}
