package examples

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
)

// wants reports whether an arm is still worth reaching.
func (s *search) wants(g *goal) bool {
	if s.isOpen(g.arm) {
		return true
	}
	return s.tries[g.way] < reachedTries && s.progress < s.live && s.leadsOn(&program.Node{Arms: []*program.Arm{g.arm}}, new([]*program.Routine))
}

// leadsOn reports whether there is an open branch in n, or may be one because of what it assigns.
func (s *search) leadsOn(n *program.Node, entered *[]*program.Routine) (leads bool) {
	if s.Steps -= 2; n.Op == program.SetLocal || n.Op == program.SetShared {
		return true
	}
	if slices.ContainsFunc(n.Arms, s.isOpen) {
		return true
	}
	if n.Op == program.Invoke && !slices.Contains(*entered, n.Routine) {
		*entered = append(*entered, n.Routine)
		leads = s.leadsOn(&program.Node{Body: n.Routine.Body}, entered)
	}
	n.Children(func(child *program.Node) { leads = leads || s.Steps > 0 && s.leadsOn(child, entered) })
	return leads
}

// pursueMany tries for a batch of goals with one run, in a program too long for a run each.
func (s *search) pursueMany() {
	const batch = 80
	if s.untilBatch--; s.untilBatch > 0 || len(s.queue) < batch {
		return
	}
	from, progress := s.queue[0].from, s.progress
	in, taken := from, 0
	for _, g := range s.queue {
		if s.Steps--; g.from == from && s.isOpen(g.arm) && taken < batch {
			s.floor, taken = max(s.Steps-stepsPerGoal/8, 0), taken+1
			if next, solved := s.solve(in, listFacts(g.facts), nil); solved {
				in = next
			}
		}
	}
	if s.end = 0; in != from {
		s.reach(in, nil, false)
	}
	if s.progress < progress+batch/10 {
		s.untilBatch = batch
	}
}

func (s *search) pursue(g *goal) {
	const mostBans = 2
	facts := listFacts(g.facts)
	var banned []edit
	for range 1 + mostBans {
		s.allow(1)
		in, solved := s.solve(g.from, facts, banned)
		changes := s.differences(g.from, in)
		if len(changes) > 0 {
			s.reach(in, facts, solved)
		}
		if !solved || len(changes) == 0 || !s.wants(g) {
			break
		}
		banned = append(banned, changes...)
	}
	if s.wants(g) {
		s.lengthen(g, facts)
	}
}

// reach makes inputs fit to render, keeping the facts if they hold.
func (s *search) reach(in Inputs, facts []*fact, hold bool) {
	if !hold {
		facts = nil
	}
	s.allow(8)
	s.settle(in, facts)
}

// settle mends and furnishes inputs, and accepts them.
func (s *search) settle(in Inputs, kept []*fact) {
	repaired := s.repair(in, kept)
	if furnished := s.furnish(repaired, kept); !s.accept(furnished) && furnished != repaired {
		s.accept(repaired)
	}
}

// lengthen gives more passes to the loops around a goal, for a test of an index,
// and to the loop before it, for a test of something that was counted there.
func (s *search) lengthen(g *goal, facts []*fact) {
	const mostLoops = 2
	for i, loops := len(facts)-1, 0; i >= 0 && loops < mostLoops; i-- {
		if t := facts[i].term; t.op == opAtLeast && facts[i].holds {
			s.prolong(g, t.args[0], facts[:i])
			loops++
		}
	}
	if fixed := slices.IndexFunc(facts, func(f *fact) bool { return f.term.op == program.Const }); fixed >= 0 && g.after != nil {
		s.prolong(g, g.after, facts[:fixed])
	}
}

func (s *search) prolong(g *goal, count *term, kept []*fact) {
	s.use(g.from)
	now, _ := s.evaluate(count)
	if passes := int(min(now.Num(), longestMade)); passes < passesFollowed && s.wants(g) {
		s.allow(1)
		longer := append(slices.Clip(kept), &fact{term: s.atLeast(count, passes+1+passes/2), holds: true})
		if in, solved := s.solve(g.from, longer, nil); solved {
			s.reach(in, longer, true)
		}
	}
}

// listFacts returns a chain of facts, the outermost first.
func listFacts(last *fact) (facts []*fact) {
	for f := last; f != nil; f = f.outer {
		facts = append(facts, f)
	}
	slices.Reverse(facts)
	return facts
}
