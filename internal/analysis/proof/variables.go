package proof

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// scope holds the variables. A nil term is an unknown that nothing has read yet.
type scope struct {
	frame  *frame
	shared []*term
}

type frame struct {
	slots    []*term
	volatile []int   // the slots that its closures may change
	results  []*term // what it may return
}

// write is a store, and what it replaced.
type write struct {
	slot **term
	term *term
}

func (p *prover) unset(count int) []*term {
	p.spend(count / 8)
	return slices.Repeat([]*term{p.absent}, count)
}

func (p *prover) load(slot **term) *term {
	if *slot == nil {
		*slot = p.unknown(anyValues)
	}
	return *slot
}

func (p *prover) store(slot **term, t *term) *term {
	p.writes = append(p.writes, write{slot, *slot})
	*slot = t
	return t
}

// undo takes back the writes since a mark.
func (p *prover) undo(mark int) {
	p.spend(len(p.writes) - mark)
	for i := len(p.writes) - 1; i >= mark; i-- {
		*p.writes[i].slot = p.writes[i].term
	}
	p.writes = p.writes[:mark]
}

// valuesWritten returns the variables that were written since a mark, with what they hold now.
func (p *prover) valuesWritten(mark int) (written []write) {
	for _, w := range p.writes[mark:] {
		written = append(written, write{w.slot, *w.slot})
	}
	return written
}

// doubt forgets the variables that were written since a mark, as the writes may not have happened.
func (p *prover) doubt(mark int) {
	p.spend(len(p.writes) - mark)
	for _, w := range p.writes[mark:] {
		*w.slot = nil
	}
}

// afterCall forgets what code that was not followed may have changed.
func (p *prover) afterCall(sharedToo bool) {
	p.spend(len(p.frame.volatile) + len(p.volatile)/4)
	for _, slot := range p.frame.volatile {
		p.store(&p.frame.slots[slot], nil)
	}
	for _, slot := range p.volatile {
		if sharedToo && p.shared[slot] != nil {
			p.store(&p.shared[slot], nil)
		}
	}
}

// forgetAssigned forgets every variable that n may change.
func (p *prover) forgetAssigned(n *program.Node) {
	calls := false
	p.visit(n, func(n *program.Node) {
		switch first, count := localsSetBy(n); {
		case count > 0:
			for slot := first; slot < first+count; slot++ {
				p.store(&p.frame.slots[slot], nil)
			}
		case n.Op == program.SetShared:
			p.store(&p.shared[n.Slot], nil)
		case n.Op == program.Invoke || n.Op == program.Apply || n.Func != nil && n.Func.Impure:
			calls = true
			p.noteRecursion(n)
		}
		if n.Op == program.Closure {
			p.noteClosure(n)
		}
	})
	if calls {
		p.afterCall(true)
	}
}

func localsSetBy(n *program.Node) (first, count int) {
	switch n.Op {
	case program.SetLocal, program.Capture, program.Try, program.Attempt:
		if n.Slot != program.NoSlot {
			return n.Slot, 1
		}
	case program.Each, program.Repeat:
		return n.Slot, 3
	case program.Closure:
		return n.Slot, n.Arity
	}
	return 0, 0
}

// noteClosure notes what a closure changes, since any call from now on may run it.
func (p *prover) noteClosure(closure *program.Node) {
	p.noteVolatile(closure.Body)
	p.visit(closure, func(n *program.Node) {
		first, count := localsSetBy(n)
		for slot := first; slot < first+count; slot++ {
			p.frame.volatile = p.including(p.frame.volatile, slot)
		}
	})
}

func (p *prover) noteVolatile(body []*program.Node) {
	for _, statement := range body {
		p.visit(statement, func(n *program.Node) {
			if n.Op == program.SetShared {
				p.volatile = p.including(p.volatile, n.Slot)
			}
			p.noteRecursion(n)
		})
	}
}

// noteRecursion allows for a call of the main routine, which may change any shared variable.
func (p *prover) noteRecursion(n *program.Node) {
	if n.Op == program.Invoke && n.Routine == p.Program.Main {
		for slot := range p.Program.SharedSlots {
			p.volatile = p.including(p.volatile, slot)
		}
	}
}

func (p *prover) including(slots []int, slot int) []int {
	if p.spend(len(slots) / 16); slices.Contains(slots, slot) {
		return slots
	}
	return append(slots, slot)
}

// visit calls see for n and the nodes below it, except those that can change nothing.
func (p *prover) visit(n *program.Node, see func(*program.Node)) {
	if n.Op.Is(program.Leaf) {
		return
	}
	p.depth++
	p.spend(1)
	see(n)
	n.Children(func(child *program.Node) { p.visit(child, see) })
	p.depth--
}

// restsOnSetting reports whether an expression reads a variable that holds a constant.
func (p *prover) restsOnSetting(n *program.Node) (rests bool) {
	var held *term
	switch p.spend(1); n.Op {
	case program.Local:
		held = p.frame.slots[n.Slot]
	case program.Shared:
		held = p.shared[n.Slot]
	}
	n.Children(func(child *program.Node) { rests = rests || p.restsOnSetting(child) })
	return rests || held != nil && held.op == program.Const && held.value.Kind() != value.Absent
}
