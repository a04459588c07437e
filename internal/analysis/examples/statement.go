package examples

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

type signal uint8

const (
	finished signal = iota
	broke
	continued
	returned
)

func (s *search) block(body []*program.Node) (ended signal) {
	s.descend()
	for _, n := range body {
		if ended = s.statement(n); ended != finished {
			break
		}
	}
	s.depth--
	return ended
}

func (s *search) statement(n *program.Node) (ended signal) {
	switch n.Op {
	case program.Text:
		if s.Steps--; s.output != nil {
			*s.output = append(*s.output, s.constant(value.OfString(n.Text)))
		}
	case program.Print:
		text := s.make(opText, n, s.expression(n.Args[0]))
		if s.need(text) && s.output != nil {
			*s.output = append(*s.output, text)
		}
		if !s.quiet && text.op != program.Const {
			s.trail.printed = append(s.trail.printed, text)
		}
	case program.If:
		outer := s.position
		for i := s.choose(n.Arms, nil); i >= 0 && i < len(n.Arms); i++ {
			if ended = s.block(n.Arms[i].Body); ended != finished || !n.Arms[i].FallsThrough {
				break
			}
		}
		s.position = outer
	case program.Each, program.Repeat:
		return s.loop(n)
	case program.Block:
		if ended = s.block(n.Body); ended == broke {
			return finished
		}
	case program.Break:
		return broke
	case program.Continue:
		return continued
	case program.Return:
		result := s.constant(value.Value{})
		if len(n.Args) > 0 {
			result = s.expression(n.Args[0])
			s.need(result)
		}
		s.result = result
		return returned
	case program.Capture:
		var pieces []*term
		outer := s.output
		s.output = &pieces
		ended, s.output = s.block(n.Body), outer
		s.store(&s.frame[n.Slot], s.make(opJoin, n, pieces...))
	case program.Rewrite:
		return s.block(n.Body)
	case program.Retract:
		ended = s.block(n.Body)
		s.need(s.make(program.Not, n, s.expression(n.Args[0])))
	case program.Attempt:
		return s.attempt(n)
	case program.Call:
		call := s.expression(n)
		s.need(call)
		s.meetByName(call)
	default:
		s.need(s.expression(n))
	}
	return ended
}

// meetByName supposes that a Func which is called for its effects runs the routine that its first operand names.
func (s *search) meetByName(call *term) {
	if call.op != program.Call || call.args[0].op == program.Const || s.quiet {
		return
	}
	for _, arm := range s.byName {
		s.Steps -= 20
		name := s.constant(value.OfString(arm.Body[0].Routine.Name))
		named := s.make(program.Compare, &isSame, call.args[0], name)
		s.meet(arm, s.assuming(named, true), named.value.Bool())
	}
}

var isSame = program.Node{Func: &program.Func{Meaning: program.Equal, Run: func(program.Runtime, []value.Value) value.Value {
	return value.OfBool(false) // two strings never come here
}}}

// choose returns the index of the arm that is taken, or -1, and moves into it.
// For a Choose, it adds each arm's test and value to parts.
func (s *search) choose(arms []*program.Arm, parts *[]*term) (chosen int) {
	chosen = -1
	inside, settled := s.position, false
	for i, arm := range arms {
		if settled && s.quiet {
			break
		}
		test := s.yes
		if arm.Test != nil {
			test = s.perhaps(arm.Test, !settled)
		}
		holds, err := s.truth(test)
		if !settled && (err != nil || s.attempting) {
			s.need(s.make(program.Not, arm.Test, test))
		}
		s.timed = s.timed || test.clock && test.op == program.Const
		facts, taken := s.assuming(test, true), !settled && holds && err == nil
		s.meet(arm, facts, taken)
		if taken {
			chosen, inside.facts, inside.timed = i, facts, s.timed
		}
		if parts != nil {
			before := s.facts
			s.facts = facts
			*parts = append(*parts, test, s.perhaps(arm.Value, taken))
			s.facts = before
		}
		settled, s.facts = settled || holds || err != nil, s.assuming(test, false)
	}
	s.position = inside
	return chosen
}

func (s *search) loop(n *program.Node) (ended signal) {
	var items, count, stride *term
	subject := s.expression(n.Args[0])
	if n.Op == program.Repeat {
		count, stride = s.expression(n.Args[1]), s.expression(n.Args[2])
	} else {
		items = s.make(opItems, n, subject)
		count = s.make(opCount, n, items)
	}
	outer, works := s.position, s.need(subject) && s.need(count)
	passes, some := math.Max(count.value.Num(), 0), s.atLeast(count, 1)
	s.meet(n.Arms[0], s.assuming(some, true), works && passes > 0)
	s.meet(n.Arms[1], s.assuming(some, false), works && passes == 0)
	if works && passes == 0 {
		if s.facts = s.assuming(some, false); items != nil && !s.quiet {
			s.trail.unlisted = append(s.trail.unlisted, items)
		}
		ended = s.block(n.Arms[1].Body)
	}
	for i := 0; works && float64(i) < passes && ended != returned; i++ {
		if s.position = outer; i == passesFollowed && items != nil {
			i = int(passes) - 1
		}
		s.quiet = s.quiet || i >= passesStudied && float64(i+1) < passes
		s.facts = &fact{s.atLeast(count, i+1), true, s.facts}
		var item *term
		if items != nil {
			item = s.item(items, i)
		} else {
			item = s.constant(value.OfNumber(subject.value.Num() + float64(i)*stride.value.Num()))
		}
		s.store(&s.frame[n.Slot], item)
		s.store(&s.frame[n.Slot+1], s.constant(value.OfInt(i)))
		s.store(&s.frame[n.Slot+2], count)
		if ended = s.block(n.Arms[0].Body); ended == broke {
			break
		}
	}
	if s.position = outer; passes > 0 && ended != returned {
		if count.op != program.Const {
			s.trail.lastCount = count
		}
		return finished
	}
	return ended
}

func (s *search) attempt(n *program.Node) signal {
	outer, t := s.position, s.trail
	failures, risks := len(t.failures), len(t.risks)
	s.attempting = true
	ended := s.block(n.Arms[0].Body)
	s.position = outer
	var each []*term
	for _, risk := range t.risks[risks:] {
		each = append(each, s.make(opWorks, n, risk))
	}
	works, failed := s.make(program.And, n, each...), len(t.failures) > failures
	t.risks = t.risks[:risks]
	s.meet(n.Arms[1], s.assuming(works, false), failed)
	if !failed {
		s.meet(n.Arms[0], s.facts, true)
		return ended
	}
	first := t.failures[failures]
	if t.failures = t.failures[:failures]; first.term.op == program.Const && first.outer != s.facts {
		s.meet(n.Arms[0], &fact{first.outer.term, !first.outer.holds, first.outer.outer}, false)
	} else {
		s.meet(n.Arms[0], s.assuming(works, true), false)
	}
	if n.Slot != program.NoSlot {
		s.store(&s.frame[n.Slot], s.make(program.Try, n, first.term, s.constant(value.OfOpaque(first.term.err))))
	}
	return s.block(n.Arms[1].Body)
}
