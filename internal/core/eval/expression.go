package eval

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (m *Machine) eval(n *program.Node) (v value.Value) {
	if s := &n.Shortcut; s.Accept != 0 {
		if found := m.peek(s); found != nil && s.Accept.Has(found.Kind()) {
			return *found
		}
	}
	switch n.Op {
	case program.Const:
		return n.Value
	case program.Data:
		return m.data
	case program.Globals:
		return m.globals
	case program.Local:
		return m.stack[m.base+n.Slot]
	case program.Shared:
		return m.stack[n.Slot]
	case program.Field:
		return m.field(n, m.eval(n.Args[0]))
	case program.Call:
		return m.call(n, m.gather(n.Args))
	case program.Compare, program.Not, program.And, program.Or:
		return value.OfBool(m.test(n))
	case program.Coalesce:
		for _, arg := range n.Args {
			if v = m.eval(arg); !v.IsNullish() {
				break
			}
		}
	case program.Guard:
		if v = m.eval(n.Args[0]); !n.Accept.Has(v.Kind()) {
			return m.callWith(n, v)
		}
	case program.Choose:
		if i := m.choose(n.Arms); i >= 0 {
			return m.eval(n.Arms[i].Value)
		}
	case program.Sequence:
		for _, arg := range n.Args {
			v = m.eval(arg)
		}
	case program.SetLocal:
		return m.assign(n.Args[0], m.base+n.Slot)
	case program.SetShared:
		return m.assign(n.Args[0], n.Slot)
	case program.Try:
		return m.try(n)
	case program.Invoke:
		first := m.gather(n.Args)
		m.at = n
		return m.enter(n.Routine, first)
	case program.Closure:
		return value.OfOpaque(closure{n, m.base})
	case program.Apply:
		first := m.gather(n.Args)
		m.at = n
		v = m.Apply(m.stack[first], m.stack[first+1:]...)
		m.stack = m.stack[:first]
	default:
		panic("eval: a statement stands where an expression must")
	}
	return v
}

func (m *Machine) assign(n *program.Node, place int) (v value.Value) {
	if m.trace == nil {
		v = m.eval(n)
	} else {
		v = m.assignTraced(n, place)
	}
	m.stack[place] = v
	return v
}

func (m *Machine) field(n *program.Node, of value.Value) value.Value {
	switch record := of.Record(); {
	case record == nil && n.Func == nil:
		return value.Value{}
	case record == nil:
		return m.callWith(n, of, value.OfString(n.Text))
	case record.Shape == n.Shape:
		return record.Values[n.Slot]
	}
	return of.Get(n.Text)
}

func (m *Machine) try(n *program.Node) (v value.Value) {
	if m.catch(n, func() { v = m.eval(n.Args[0]) }) != nil {
		return m.eval(n.Args[1])
	}
	return v
}

func (m *Machine) test(n *program.Node) bool {
	switch n.Op {
	case program.Compare:
		return m.compare(n, m.eval(n.Args[0]), m.eval(n.Args[1]))
	case program.Not:
		return !m.test(n.Args[0])
	case program.And, program.Or:
		decisive := n.Op == program.Or
		for _, arg := range n.Args {
			if m.test(arg) == decisive {
				return decisive
			}
		}
		return !decisive
	}
	return m.truth(n, m.eval(n))
}

func (m *Machine) truth(n *program.Node, v value.Value) bool {
	if v.Kind() == value.Bool {
		return v.Bool()
	}
	m.at = n
	return m.program.Truth(v)
}

func (m *Machine) compare(n *program.Node, a, b value.Value) bool {
	meaning := n.Func.Meaning
	switch {
	case a.IsPlain(value.Number) && b.IsPlain(value.Number):
		return meaning.Holds(a.Num(), b.Num())
	case a.IsPlain(value.Number) && n.Constant.Kinds.Has(value.Number):
		return meaning.Holds(a.Num(), n.Constant.Number)
	case a.Kind() == value.Bool && n.Constant.Kinds.Has(value.Bool):
		return a.Bool() && n.Constant.IfTrue || !a.Bool() && n.Constant.IfFalse
	case a.IsPlain(value.String) && b.IsPlain(value.String) && meaning <= program.NotEqual:
		m.steps -= len(a.Str()) / bytesComparedPerStep
		same := a.Str() == b.Str()
		if !same && n.Func.SameText != nil {
			var steps int
			same, steps = n.Func.SameText(a.Str(), b.Str())
			m.steps -= steps
		}
		return same == (meaning == program.Equal)
	}
	return m.callWith(n, a, b).Bool()
}
