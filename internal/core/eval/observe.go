package eval

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// note adds an operand. Of the nodes that share a span, the last one seen speaks for it.
func (s *Step) note(n *program.Node, v value.Value) {
	const nearby = 8
	if n.Op == program.Const || n.Span.File == nil {
		return
	}
	for i := max(0, len(s.Operands)-nearby); i < len(s.Operands); i++ {
		if s.Operands[i].Node.Span == n.Span {
			s.Operands[i] = Operand{n, v}
			return
		}
	}
	s.Operands = append(s.Operands, Operand{n, v})
}

// chooseTraced is choose, evaluating the same nodes in the same order.
func (m *Machine) chooseTraced(arms []*program.Arm) int {
	t := m.trace
	if t.details > mostDetails || !slices.ContainsFunc(arms, t.wants) {
		for i, arm := range arms {
			if arm.Test == nil || m.test(arm.Test) {
				t.take(arm)
				return i
			}
		}
		return -1
	}
	step, outer := t.newStep(), t.open
	t.open = step
	defer func() { t.open = outer }()
	chosen := slices.IndexFunc(arms, func(arm *program.Arm) bool {
		first := len(step.Tests)
		holds := arm.Test == nil || m.testTraced(arm.Test, step)
		for i := first; i < len(step.Tests); i++ {
			step.Tests[i].Branch = arm.Branch
		}
		return holds
	})
	if chosen >= 0 && t.record(arms[chosen], step) {
		*step = Step{}
	}
	t.spare = append(t.spare, step)
	return chosen
}

func (m *Machine) testTraced(n *program.Node, step *Step) bool {
	test, first := Test{Node: n, Decisive: true}, len(step.Tests)
	switch n.Op {
	case program.Not:
		holds := m.testTraced(n.Args[0], step)
		for i := first; i < len(step.Tests); i++ {
			step.Tests[i].Negated = !step.Tests[i].Negated
		}
		return !holds
	case program.And, program.Or:
		decisive := n.Op == program.Or
		for _, arg := range n.Args {
			own := len(step.Tests)
			if m.testTraced(arg, step) == decisive {
				for i := first; i < own; i++ {
					step.Tests[i].Decisive = false
				}
				return decisive
			}
		}
		return !decisive
	case program.Compare:
		test.Args = m.observeAll(n.Args, step)
		test.Holds = m.compare(n, test.Args[0], test.Args[1])
	case program.Call:
		test.Args = m.observeAll(n.Args, step)
		v := m.callWith(n, test.Args...)
		if test.Holds = m.truth(n, v); v.Kind() != value.Bool || len(step.Operands) == 0 {
			step.note(n, v)
		}
	default:
		test.Args = m.observeAll([]*program.Node{n}, step)
		test.Holds = m.truth(n, test.Args[0])
	}
	if n.Span.File != nil {
		step.Tests = append(step.Tests, test)
	}
	return test.Holds
}

// observe is eval, noting the value and those that it was computed from.
func (m *Machine) observe(n *program.Node, step *Step) (v value.Value) {
	switch n.Op {
	case program.Call:
		args := m.observeAll(n.Args, step)
		if v = m.callWith(n, args...); step.isInner && v.Kind() == value.Bool && n.Func.Phrase != "" && n.Span.File != nil {
			step.Tests = append(step.Tests, Test{Node: n, Holds: v.Bool(), Args: args, Decisive: true})
		}
	case program.Compare, program.Not, program.And, program.Or:
		return value.OfBool(m.testTraced(n, step))
	case program.Guard:
		if v = m.observe(n.Args[0], step); !n.Accept.Has(v.Kind()) {
			v = m.callWith(n, v)
		}
		return v
	case program.SetLocal:
		v = m.observe(n.Args[0], step)
		m.stack[m.base+n.Slot] = v
		return v
	default:
		v = m.eval(n)
		m.recallFlags(n, step)
	}
	step.note(n, v)
	return v
}

func (m *Machine) observeAll(args []*program.Node, step *Step) []value.Value {
	first := len(m.stack)
	for _, arg := range args {
		v := m.observe(arg, step)
		m.stack = append(m.stack, v)
	}
	step.args = append(step.args, m.stack[first:]...)
	m.stack = m.stack[:first]
	return step.args[len(step.args)-len(args):]
}
