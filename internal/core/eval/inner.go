package eval

import (
	"maps"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A decision often tests only the result of other tests: a flag that was assigned
// earlier, a function, a lambda. Those become its Inner tests. A function's are
// gathered while the decision is open, and a flag's wait by its place on the stack.
const (
	mostInnerTests = 20
	mostFlags      = 200
)

// evalReasoned is eval, which also gives the tests that the value came from.
func (m *Machine) evalReasoned(n *program.Node) (value.Value, []Test) {
	reasons := Step{isInner: true}
	outer := m.trace.open
	m.trace.open = &reasons
	defer func() { m.trace.open = outer }()
	v := m.observe(n, &reasons)
	return v, append(reasons.Inner, reasons.Tests...)
}

// assignTraced evaluates what a place on the stack is about to hold.
func (m *Machine) assignTraced(n *program.Node, place int) value.Value {
	t := m.trace
	if t.CountOnly || t.details > mostDetails {
		return m.eval(n)
	}
	v, tests := m.evalReasoned(n)
	if delete(t.flags, place); len(tests) > 0 && len(t.flags) < mostFlags && v.Kind() != value.String {
		if t.flags == nil {
			t.flags = map[int][]Test{}
		}
		t.flags[place] = tests
	}
	return v
}

// result evaluates what a routine or a closure returns.
func (m *Machine) result(n *program.Node) value.Value {
	if m.trace == nil || m.trace.open == nil || len(m.trace.open.Inner) >= mostInnerTests {
		return m.eval(n)
	}
	v, tests := m.evalReasoned(n)
	m.trace.open.addInner(tests)
	return v
}

// recallFlags adds the tests behind the variable that n reads, if it reads one.
func (m *Machine) recallFlags(n *program.Node, step *Step) {
	switch n.Op {
	case program.Local:
		step.addInner(m.trace.flags[m.base+n.Slot])
	case program.Shared:
		step.addInner(m.trace.flags[n.Slot])
	case program.Coalesce, program.Guard, program.Try:
		for _, arg := range n.Args {
			m.recallFlags(arg, step)
		}
	}
}

// forgetFlags drops the flags of a frame that has ended. The trace may be nil.
func (t *Trace) forgetFlags(base int) {
	if t != nil && len(t.flags) > 0 {
		maps.DeleteFunc(t.flags, func(place int, _ []Test) bool { return place >= base })
	}
}

func (s *Step) addInner(tests []Test) {
	s.Inner = append(s.Inner, tests[:min(len(tests), mostInnerTests-len(s.Inner))]...)
}
