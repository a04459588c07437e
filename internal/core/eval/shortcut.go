package eval

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// A call is dear in wasm, and most expressions just read one key of a variable,
// inside whatever guards and fallbacks the dialect needs. Such a node gets a
// shortcut, which is tried in line. If the data is not as the shortcut expects,
// the node is evaluated in the ordinary way, so the result is always the same.

// Prepare gives a program its shortcuts, once its fields know their shapes.
func Prepare(p *program.Program) {
	m := Start(p, nil)
	defer m.Release()
	for _, n := range p.Nodes {
		switch n.Op {
		case program.Field:
			if root, ok := rootOf(n.Args[0]); ok && n.Shape != nil {
				n.Shortcut = program.Shortcut{Root: root, Shape: n.Shape, Index: n.Slot, Accept: ^value.Kinds(0)}
			}
		case program.Guard, program.Coalesce:
			n.Shortcut = n.Args[0].Shortcut
			n.Shortcut.Accept &= passes(n)
		case program.Compare:
			m.prepareCompare(n)
		}
	}
}

// passes returns the kinds of first operand that a Guard or a Coalesce gives unchanged.
func passes(n *program.Node) value.Kinds {
	if n.Op == program.Guard {
		return n.Accept
	}
	return value.Present
}

// rootOf returns the slot that n reads, when what it finds is an object.
func rootOf(n *program.Node) (root int, ok bool) {
	for (n.Op == program.Guard || n.Op == program.Coalesce) && passes(n).Has(value.Object) {
		n = n.Args[0]
	}
	if n.Op == program.Data {
		return program.NoSlot, true
	}
	return n.Slot, n.Op == program.Local
}

// prepareCompare works out a comparison with a constant for the kinds of left
// side where that is possible.
func (m *Machine) prepareCompare(n *program.Node) {
	right, c := n.Args[1], &n.Constant
	if right.Op != program.Const {
		return
	}
	switch constant := right.Value; {
	case constant.IsPlain(value.Number):
		c.Kinds, c.Number = value.KindsOf(value.Number), constant.Num()
	case n.Func.AsNumber != nil:
		if number, ok := n.Func.AsNumber(constant); ok {
			c.Kinds, c.Number = value.KindsOf(value.Number), number
		}
	}
	if text := right.Value.Str(); right.Value.IsPlain(value.String) && n.Func.Meaning <= program.NotEqual && len(text) < bytesComparedPerStep &&
		(n.Func.SameText == nil || units.Len(text) == len(text)) {
		c.Kinds |= value.KindsOf(value.String)
	}
	if text := right.Value.Str(); !n.Func.Impure && (right.Value.Kind() == value.Bool || text == "true" || text == "false") {
		_ = fault.Catch(func() { // if it fails here, it fails the same way when it runs
			c.IfFalse = m.callWith(n, value.OfBool(false), right.Value).Bool()
			c.IfTrue = m.callWith(n, value.OfBool(true), right.Value).Bool()
			c.Kinds |= value.KindsOf(value.Bool)
		})
	}
}

// peek takes a shortcut to an object's value, or returns nil. The caller checks Accept.
func (m *Machine) peek(s *program.Shortcut) *value.Value {
	root := &m.data
	if s.Root >= 0 {
		root = &m.stack[m.base+s.Root]
	}
	return root.At(s.Shape, s.Index)
}

// choose returns the index of the first arm whose test holds, or -1.
func (m *Machine) choose(arms []*program.Arm) int {
	if m.trace != nil {
		return m.chooseTraced(arms)
	}
	for i, arm := range arms {
		test := arm.Test
		if test == nil {
			return i
		}
		subject := test
		if test.Constant.Kinds != 0 {
			subject = test.Args[0]
		}
		var v *value.Value
		if s := &subject.Shortcut; s.Accept != 0 {
			if v = m.peek(s); v != nil && !s.Accept.Has(v.Kind()) {
				v = nil
			}
		}
		var holds bool
		switch c := &test.Constant; {
		case v != nil && subject == test && v.Kind() == value.Bool:
			holds = v.Bool()
		case v == nil || v.Flavor() != value.Plain || !c.Kinds.Has(v.Kind()):
			holds = m.test(test)
		case v.Kind() == value.Number:
			holds = test.Func.Meaning.Holds(v.Num(), c.Number)
		case v.Kind() == value.Bool:
			holds = v.Bool() && c.IfTrue || !v.Bool() && c.IfFalse
		default:
			holds = (v.Str() == test.Args[1].Value.Str()) == (test.Func.Meaning == program.Equal)
		}
		if holds {
			return i
		}
	}
	return -1
}
