package proof

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Calls are followed with their arguments to this depth.
const deepestCall = 8

// effectsOf walks an expression whose value does not matter.
func (p *prover) effectsOf(n *program.Node) {
	if !p.isInert(n) {
		p.expression(n)
	}
}

// isInert reports whether n has no arms, and changes nothing.
func (p *prover) isInert(n *program.Node) bool {
	if p.walking--; !n.Op.Is(program.Inert) || n.Func != nil && n.Func.Impure || p.walking < 0 {
		return false
	}
	for _, arg := range n.Args {
		if !arg.Op.Is(program.Leaf) && !p.isInert(arg) {
			return false
		}
	}
	return true
}

func (p *prover) expression(n *program.Node) *term {
	switch n.Op {
	case program.Const:
		return p.constant(n.Value)
	case program.Data:
		return p.data
	case program.Globals:
		return p.globals
	case program.Local:
		return p.load(&p.frame.slots[n.Slot])
	case program.Shared:
		return p.load(&p.shared[n.Slot])
	}
	p.depth++
	p.spend(2)
	t := p.operation(n)
	if p.depth--; t == nil {
		return p.unknown(anyValues)
	}
	return t
}

// operation returns nil for an unknown.
func (p *prover) operation(n *program.Node) *term {
	switch n.Op {
	case program.SetLocal:
		return p.store(&p.frame.slots[n.Slot], p.expression(n.Args[0]))
	case program.SetShared:
		return p.store(&p.shared[n.Slot], p.expression(n.Args[0]))
	case program.And, program.Or, program.Coalesce:
		return p.lazy(n)
	case program.Choose:
		_, result := p.conditional(n)
		return result
	case program.Try:
		return p.try(n)
	case program.Closure:
		p.noteClosure(n)
		p.anyTime(n.Body, len(p.frame.slots), p.frame.volatile)
		return nil
	}
	var room [4]*term
	args := room[:0]
	for _, arg := range n.Args {
		args = append(args, p.expression(arg))
	}
	switch n.Op {
	case program.Sequence:
		if len(args) == 0 {
			return p.absent
		}
		return args[len(args)-1]
	case program.Invoke:
		return p.invoke(n, args)
	case program.Guard:
		if n.Func.Meaning != program.Check {
			break
		}
		if args[0].op == opLazy && !n.Accept.Has(value.Opaque) {
			return args[0].args[0]
		}
		return args[0]
	case program.Field, program.Call, program.Compare, program.Not, program.Apply:
	default:
		// It may change any variable, and go anywhere.
		panic(sandbox.ErrGaveUp)
	}
	if n.Op == program.Apply || n.Func != nil && n.Func.Impure {
		p.afterCall(true)
		return nil
	}
	return p.compose(n.Op, n, args...)
}

// lazy walks an operation that evaluates each operand only if those before it did not decide.
func (p *prover) lazy(n *program.Node) *term {
	facts := len(p.facts)
	var room [4]*term
	args := room[:0]
	for i, arg := range n.Args {
		mark := len(p.writes)
		t := p.expression(arg)
		if len(args) > 0 {
			p.doubt(mark)
		}
		if n.Op == program.Coalesce && t.op == program.Const && t.value.IsNullish() && i+1 < len(n.Args) {
			continue
		}
		if args = append(args, t); t.op == program.Const && p.decides(n.Op, t.value) {
			break
		}
		if n.Op != program.Coalesce {
			p.assume(t, n.Op == program.And)
		}
	}
	if p.facts = p.facts[:facts]; n.Op == program.Coalesce && len(args) <= 1 {
		return append(args, p.absent)[0]
	}
	return p.compose(n.Op, n, args...)
}

func (p *prover) decides(op program.Op, v value.Value) bool {
	if op == program.Coalesce {
		return true
	}
	holds, err := p.Truth(v)
	return err == nil && holds == (op == program.Or)
}

func (p *prover) try(n *program.Node) *term {
	tried := p.expression(n.Args[0])
	p.forgetAssigned(n)
	p.effectsOf(n.Args[1])
	p.forgetAssigned(n)
	if fallback := n.Args[1]; fallback.Op != program.Local || fallback.Slot != n.Slot {
		return nil
	}
	lazy := p.newTerm(opLazy)
	lazy.args = []*term{tried}
	return lazy
}

func (p *prover) invoke(n *program.Node, args []*term) (result *term) {
	r := n.Routine
	if !p.thorough || len(p.calling) > deepestCall || slices.Contains(p.calling, r) {
		p.noteRecursion(n)
		p.study(r)
		p.afterCall(true)
		return nil
	}
	caller, facts := p.frame, len(p.facts)
	callee := &frame{slots: p.unset(r.Slots)}
	copy(callee.slots, args)
	p.frame, p.calling = callee, append(p.calling, r)
	goesOn := p.block(r.Body)
	p.frame, p.calling, p.facts = caller, p.calling[:len(p.calling)-1], p.facts[:facts]
	p.afterCall(len(callee.results) > 0)
	if !goesOn && len(callee.results) == 1 {
		return callee.results[0]
	}
	return nil
}

// study walks a routine once, for whatever arguments it may be given.
func (p *prover) study(r *program.Routine) {
	if !p.studied[r] {
		p.studied[r] = true
		facts := p.facts
		p.facts = nil
		p.anyTime(r.Body, r.Slots, nil)
		p.facts = facts
	}
}

// anyTime walks a body that may run when the variables hold anything.
func (p *prover) anyTime(body []*program.Node, slots int, volatile []int) {
	outer, facts, writes := p.scope, len(p.facts), len(p.writes)
	p.spend((slots + len(p.shared)) / 8)
	p.scope = scope{&frame{slots: make([]*term, slots), volatile: slices.Clip(volatile)}, make([]*term, len(p.shared))}
	p.block(body)
	p.scope, p.facts, p.writes = outer, p.facts[:facts], p.writes[:writes]
}
