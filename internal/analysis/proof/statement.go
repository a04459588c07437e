package proof

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A constant list with more items is treated like any other.
const mostPasses = 12

// block walks statements, and reports whether running them may reach their end.
func (p *prover) block(body []*program.Node) (goesOn bool) {
	p.depth++
	p.spend(1 + len(body))
	goesOn = true
	for _, n := range body {
		if !p.statement(n) {
			goesOn = false
			break
		}
	}
	p.depth--
	return goesOn
}

func (p *prover) statement(n *program.Node) (goesOn bool) {
	facts := len(p.facts)
	switch n.Op {
	case program.Text:
	case program.Print:
		p.effectsOf(n.Args[0])
	case program.If:
		goesOn, _ = p.conditional(n)
		return goesOn
	case program.Each, program.Repeat:
		p.loop(n)
	case program.Block:
		p.block(n.Body)
		p.forgetAssigned(n)
	case program.Break, program.Continue:
		return false
	case program.Return:
		result := p.absent
		if len(n.Args) > 0 {
			result = p.expression(n.Args[0])
		}
		p.frame.results = append(p.frame.results, result)
		return false
	case program.Capture:
		goesOn = p.block(n.Body)
		p.store(&p.frame.slots[n.Slot], nil)
		return goesOn
	case program.Rewrite:
		return p.block(n.Body)
	case program.Retract:
		// Its test runs however the body ends.
		goesOn = p.block(n.Body)
		p.facts = p.facts[:facts]
		p.forgetAssigned(n)
		p.effectsOf(n.Args[0])
		return goesOn
	case program.Attempt:
		for i, arm := range n.Arms {
			if i > 0 && p.neverFail(n.Arms[0].Body) {
				break
			}
			p.reach(arm)
			p.block(arm.Body)
			p.facts = p.facts[:facts]
			p.forgetAssigned(n)
		}
	default:
		p.effectsOf(n)
	}
	p.facts = p.facts[:facts]
	return true
}

// neverFail reports whether some nodes only write text and move values about. No template catches a limit's error.
func (p *prover) neverFail(nodes []*program.Node) bool {
	p.spend(len(nodes))
	return !slices.ContainsFunc(nodes, func(n *program.Node) bool {
		return !n.Op.Is(program.Infallible) || !p.neverFail(n.Args) || !p.neverFail(n.Body)
	})
}

func (p *prover) reach(arm *program.Arm) {
	if arm.Branch != program.NoBranch {
		p.reached[arm.Branch] = true
	}
}

func (p *prover) refute(arm *program.Arm, bySetting bool) {
	if arm.Branch != program.NoBranch {
		if body := p.Program.Branches[arm.Branch].Body; arm.Test != nil || body.End > body.Start {
			p.refuted[arm.Branch] = Mistake{arm, bySetting}
		}
	}
}

// outcomes says whether a test may hold and whether it may not. One that can
// only raise an error counts as doing both, so that nothing is proved from that.
func (p *prover) outcomes(test *term) (holds, fails bool) {
	if holds = p.possible(test, true); !holds {
		return !p.possible(test, false), true
	}
	return true, p.possible(test, false)
}

// exit is how things stand at the end of an arm.
type exit struct {
	value  *term
	facts  []literal
	writes []write // with the values that were written
}

// conditional walks an If or a Choose, and gives the value of the latter if only one arm can run.
func (p *prover) conditional(n *program.Node) (goesOn bool, result *term) {
	facts, writes := len(p.facts), len(p.writes)
	var last exit
	var changed []write
	exits, leaves, open, bySetting := 0, false, true, false
	for i := 0; i <= len(n.Arms); i++ {
		arm := &noArm
		if i < len(n.Arms) {
			arm = n.Arms[i]
		}
		var test *term
		holds := open
		if open = open && arm.Test != nil; open {
			test = p.expression(arm.Test)
			holds, open = p.outcomes(test)
			bySetting = !(holds && open) && p.restsOnSetting(arm.Test)
		}
		before, mark := len(p.facts), len(p.writes)
		if holds {
			if !arm.Fleeting {
				p.assume(test, true)
			}
			if ends, v := p.arm(n, arm, i); !ends {
				leaves = true
			} else if exits++; exits == 1 {
				last = exit{v, append(last.facts, p.facts[facts:]...), p.valuesWritten(writes)}
			}
			changed = append(changed, p.writes[mark:]...)
			p.undo(mark)
		} else {
			p.refute(arm, bySetting)
		}
		if p.facts = p.facts[:before]; open {
			p.assume(test, false)
		}
	}
	p.facts, changed = p.facts[:facts], append(changed, p.writes[writes:]...)
	if p.undo(writes); exits != 1 {
		for _, w := range changed {
			if *w.slot != nil {
				p.store(w.slot, nil)
			}
		}
		return exits > 0, nil
	}
	for _, w := range last.writes {
		p.store(w.slot, w.term)
	}
	if leaves {
		p.facts = append(p.facts, last.facts...)
	}
	return true, last.value
}

// noArm is what runs when no arm's test holds.
var noArm = program.Arm{Branch: program.NoBranch}

func (p *prover) assume(test *term, holds bool) {
	if test != nil && test.op != program.Const {
		p.facts = append(p.facts, literal{test, holds})
	}
}

// arm walks the ith arm of n, and those that it falls through to.
func (p *prover) arm(n *program.Node, arm *program.Arm, i int) (goesOn bool, result *term) {
	p.reach(arm)
	if arm.Value != nil {
		return true, p.expression(arm.Value)
	}
	for p.block(arm.Body) {
		if i++; !arm.FallsThrough || i >= len(n.Arms) {
			return true, p.absent
		}
		arm = n.Arms[i]
	}
	return false, nil
}

func (p *prover) loop(n *program.Node) {
	subject := p.expression(n.Args[0])
	test, passes := p.passesOf(n, subject)
	some, none := p.outcomes(test)
	facts, writes := len(p.facts), len(p.writes)
	if none {
		p.assume(test, false)
		p.reach(n.Arms[1])
		p.block(n.Arms[1].Body)
		p.facts = p.facts[:facts]
		p.undo(writes)
	} else {
		p.refute(n.Arms[1], p.restsOnSetting(n.Args[0]))
	}
	if p.forgetAssigned(n); !some {
		p.refute(n.Arms[0], p.restsOnSetting(n.Args[0]))
		return
	}
	p.reach(n.Arms[0])
	for i := range max(len(passes), 1) {
		slots, mark := p.frame.slots[n.Slot:], len(p.writes)
		if p.assume(test, true); passes != nil {
			p.store(&slots[0], p.constant(passes[i]))
			p.store(&slots[1], p.constant(value.OfInt(i)))
			p.store(&slots[2], p.constant(value.OfInt(len(passes))))
		} else {
			if n.Op == program.Each && subject.domain == jsonValues {
				p.store(&slots[0], p.unknown(jsonValues))
			}
			p.store(&slots[1], p.unknown(counts))
		}
		p.block(n.Arms[0].Body)
		p.facts = p.facts[:facts]
		p.undo(mark)
	}
}

// passesOf returns the test of whether a loop has a pass, and its items if it is to be followed through each.
func (p *prover) passesOf(n *program.Node, subject *term) (test *term, items []value.Value) {
	if n.Op == program.Each {
		if test = p.compose(opHasItems, n, subject); test.op == program.Const {
			items, _ = p.itemsOf(n, subject.value)
		}
	} else {
		count, stride := p.expression(n.Args[1]), p.expression(n.Args[2])
		passes := count.value.Num()
		if f := n.Args[1].Func; count.op != program.Const && f != nil && f.Meaning == program.Positive {
			return p.constant(value.OfBool(true)), nil
		} else if count.op != program.Const || passes != passes {
			return p.unknown(anyValues), nil
		}
		test = p.constant(value.OfBool(passes > 0))
		for i := 0.0; subject.op == program.Const && stride.op == program.Const && i < passes && i <= mostPasses; i++ {
			items = append(items, value.OfNumber(subject.value.Num()+i*stride.value.Num()))
		}
	}
	if !p.thorough || len(items) > mostPasses || len(items) == 0 {
		return test, nil
	}
	return test, items
}
