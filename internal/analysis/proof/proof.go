// Package proof finds the branches that no data can reach.
//
// It walks a program with terms in place of variables, and enters an arm unless
// the tests on the way there are shown to contradict each other. Whatever it
// cannot follow becomes a new unknown, so a doubt can only make it prove less.
// Where it meets an Op that it does not know, it proves nothing.
//
// It learns a dialect's rules by running them on a few values that stand for all
// others (witness.go), and so relies on each Func doing what its Meaning says.
// It never runs an Impure one.
package proof

import (
	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The bounds of a proof. The walk gives up when its steps are spent; the
// reasoning about tests then only stops finding contradictions.
const (
	walkSteps        = 100_000
	walkStepsPerNode = 30
	reasoningSteps   = 2_000_000
	deepest          = 1000 // levels of nodes; the wasm host's stack is small
)

type prover struct {
	sandbox.Runtime
	// thorough follows each call with its arguments, and each pass over a constant list.
	thorough bool

	reached []bool    // by branch
	refuted []Mistake // by branch

	walking int // steps left
	depth   int
	terms   int
	spare   []term

	data, globals, absent *term

	scope
	facts    []literal
	writes   []write
	volatile []int // the shared slots that a call may change
	calling  []*program.Routine
	studied  map[*program.Routine]bool // for any arguments

	goals, literals []literal // the reasoning's own
}

// Unreachable says of each branch of a finished program whether it is proved that no data takes it.
func Unreachable(p *program.Program) []bool {
	dead := make([]bool, len(p.Branches))
	for _, thorough := range [...]bool{false, true} {
		if done := prove(p, thorough); done != nil {
			for branch, reached := range done.reached {
				dead[branch] = dead[branch] || !reached
			}
		}
	}
	return dead
}

// Mistake is an arm that is written out, and ruled out where its conditional runs.
type Mistake struct {
	*program.Arm
	// BySetting says that a variable which the template sets to a constant rules it out, as is often meant.
	BySetting bool
}

// Mistakes lists the unreachable arms that an author should hear of. It leaves
// out those that were not written, those inside others that it lists, and those
// that other arguments to a macro would reach.
func Mistakes(p *program.Program) (mistakes []Mistake) {
	if done := prove(p, false); done != nil {
		for branch, reached := range done.reached {
			if !reached && done.refuted[branch].Arm != nil {
				mistakes = append(mistakes, done.refuted[branch])
			}
		}
	}
	return mistakes
}

// prove returns nil if it gave up.
func prove(logic *program.Program, thorough bool) *prover {
	if len(logic.Branches) == 0 {
		return nil
	}
	p := &prover{
		Runtime: sandbox.Runtime{Program: logic, Steps: reasoningSteps}, thorough: thorough,
		reached: make([]bool, len(logic.Branches)), refuted: make([]Mistake, len(logic.Branches)),
		walking: walkSteps + walkStepsPerNode*len(logic.Nodes), studied: map[*program.Routine]bool{},
	}
	p.data, p.globals, p.absent = p.unknown(jsonValues), p.unknown(jsonValues), p.constant(value.Value{})
	if fault.Catch(p.walkProgram) != nil {
		return nil
	}
	return p
}

func (p *prover) walkProgram() {
	main := p.Program.Main
	for _, r := range p.Program.Routines {
		if r != main || r.Dynamic {
			p.noteVolatile(r.Body)
		}
	}
	p.scope = scope{frame: &frame{slots: p.unset(main.Slots)}, shared: p.unset(p.Program.SharedSlots)}
	p.calling = append(p.calling, main)
	p.block(main.Body)
	p.facts = p.facts[:0]
	for _, r := range p.Program.Routines {
		if r.Dynamic {
			p.study(r)
		}
	}
}

func (p *prover) spend(steps int) {
	if p.walking -= steps; p.walking < 0 || p.depth > deepest {
		panic(sandbox.ErrGaveUp)
	}
}
