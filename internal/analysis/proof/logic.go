package proof

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
)

// Each question may cost this many steps before its answer is "it may be".
const stepsPerQuestion = 100_000

// literal says that a test was made without error, and how it came out.
type literal struct {
	test  *term
	holds bool
}

// possible reports false only if no data can give a test this outcome, given the facts.
func (p *prover) possible(test *term, holds bool) bool {
	if test.op == program.Const {
		outcome, err := p.Truth(test.value)
		return err != nil || outcome == holds
	}
	// Leaving out the facts about other things cannot make a contradiction.
	subjects := p.subjectsOf(test)
	p.goals = append(p.goals[:0], literal{test, holds})
	p.Steps -= len(p.facts)
	for i := len(p.facts) - 1; i >= 0 && p.Steps > 0; i-- {
		if about := p.subjectsOf(p.facts[i].test); about&subjects != 0 {
			p.goals, subjects = append(p.goals, p.facts[i]), subjects|about
		}
	}
	p.literals = p.literals[:0]
	held := max(p.Steps-stepsPerQuestion, 0)
	p.Steps -= held
	satisfiable := p.satisfiable(p.goals, nil, 0)
	p.Steps += held
	return satisfiable
}

func (p *prover) subjectsOf(t *term) uint64 {
	if t.subjects != 0 || t.op == program.Const {
		return t.subjects
	}
	if isConnective(t) {
		for _, arg := range t.args {
			t.subjects |= p.subjectsOf(arg)
		}
		return t.subjects
	}
	t.views = viewsOf(t)
	for _, v := range t.views {
		if v.subject != nil {
			t.subjects |= 1 << (v.subject.id % 64)
		}
	}
	return t.subjects
}

func isConnective(t *term) bool {
	return t.op == program.Not || t.op == program.And || t.op == program.Or
}

// satisfiable adds goals to the literals, and then tries each way of meeting the choices.
func (p *prover) satisfiable(goals, choices []literal, depth int) bool {
	const deepestChoice = 40
	first := len(p.literals)
	for _, goal := range goals {
		if !p.add(goal, &choices) {
			return false
		}
	}
	if p.Steps < 0 || depth > deepestChoice {
		return true
	}
	if !p.agree(first) {
		return false
	}
	if len(choices) == 0 {
		return true
	}
	settled, choice := len(p.literals), choices[0]
	for _, arg := range choice.test.args {
		if p.satisfiable([]literal{{arg, choice.holds}}, slices.Clip(choices[1:]), depth+1) {
			return true
		}
		p.literals = p.literals[:settled]
	}
	return false
}

// add takes a goal apart, and reports false if it is plainly impossible.
func (p *prover) add(goal literal, choices *[]literal) bool {
	t := goal.test
	switch p.Steps -= 2 + len(p.literals)/4; {
	case t.op == program.Const:
		outcome, err := p.Truth(t.value)
		return err != nil || outcome == goal.holds
	case p.Steps < 0:
	case t.op == program.Not:
		return p.add(literal{t.args[0], !goal.holds}, choices)
	case !isConnective(t):
		if slices.Contains(p.literals, literal{t, !goal.holds}) {
			return false
		}
		if !slices.Contains(p.literals, goal) {
			p.literals = append(p.literals, goal)
		}
	case goal.holds == (t.op == program.Or):
		*choices = append(*choices, goal)
	default:
		for _, arg := range t.args {
			if !p.add(literal{arg, goal.holds}, choices) {
				return false
			}
		}
	}
	return true
}

// agree reports whether each subject of the literals from first on has a value that suits all its literals.
func (p *prover) agree(first int) bool {
	var room [8]claim
	for i := first; i < len(p.literals) && p.Steps > 0; i++ {
		for _, v := range p.literals[i].test.views {
			if v.subject == nil {
				continue
			}
			claims, seen := room[:0], false
			for j := 0; j < len(p.literals) && !seen; j++ {
				p.Steps--
				for _, other := range p.literals[j].test.views {
					if other.subject == v.subject && other.partner == v.partner {
						claims, seen = append(claims, claim{p.literals[j], other}), j >= first && j < i
					}
				}
			}
			// One test by itself is nearly always possible, and asking takes time.
			if !seen && (len(claims) > 1 || p.thorough) && !p.hasWitness(claims) {
				return false
			}
		}
	}
	return true
}
