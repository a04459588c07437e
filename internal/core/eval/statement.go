package eval

import (
	"math"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// signal says how a block ended.
type signal uint8

const (
	finished signal = iota
	broke
	continued
	returned
)

// exec runs a block. What nearly every template spends its time on is written in line.
func (m *Machine) exec(block []*program.Node) signal {
	for _, n := range block {
		m.steps -= n.Cost
		if n.Op == program.If {
			i := m.choose(n.Arms)
			if i < 0 {
				continue
			}
			arm := n.Arms[i]
			if len(arm.Body) != 1 || arm.FallsThrough || arm.Body[0].Op == program.If {
				if len(arm.Body) > 0 || arm.FallsThrough {
					if ended := m.execArms(n.Arms[i:]); ended != finished {
						return ended
					}
				}
				continue
			}
			n = arm.Body[0]
			m.steps -= n.Cost
		}
		known, length := n.Scanned.Load(), len(m.out)
		switch {
		case known != nil && known.From == m.context && known.Words != nil && m.trace.skipsOrigins() && cap(m.out)-length >= shortText:
			end := unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.out)), length)
			for i, word := range known.Words {
				*(*uint64)(unsafe.Add(end, 8*i)) = word
			}
			m.out, m.context = m.out[:length+known.Length], known.To
		case n.Op == program.Text:
			m.text(n)
		case n.Op == program.Print:
			m.print(n)
		default:
			if ended := m.statement(n); ended != finished {
				return ended
			}
		}
	}
	return finished
}

// execArms runs the first arm, and those that it falls through to.
func (m *Machine) execArms(arms []*program.Arm) (ended signal) {
	for _, arm := range arms {
		if ended = m.exec(arm.Body); ended != finished || !arm.FallsThrough {
			break
		}
	}
	return ended
}

func (m *Machine) statement(n *program.Node) (ended signal) {
	switch n.Op {
	case program.Each, program.Repeat:
		return m.loop(n)
	case program.Block:
		if ended = m.exec(n.Body); ended == broke {
			return finished
		}
	case program.Break:
		return broke
	case program.Continue:
		return continued
	case program.Return:
		m.returned = value.Value{}
		if len(n.Args) > 0 {
			m.returned = m.result(n.Args[0])
		}
		return returned
	case program.Capture:
		return m.capture(n)
	case program.Rewrite:
		return m.rewrite(n)
	case program.Retract:
		mark := m.mark()
		if ended = m.exec(n.Body); m.test(n.Args[0]) {
			m.rewind(mark)
		}
	case program.Attempt:
		return m.attempt(n)
	default:
		m.eval(n)
	}
	return ended
}

func (m *Machine) loop(n *program.Node) signal {
	var items []value.Value
	var first, count, stride float64
	var subject value.Value
	var inner []Test
	if t := m.trace; t != nil && (t.wants(n.Arms[0]) || t.wants(n.Arms[1])) {
		subject, inner = m.evalReasoned(n.Args[0])
	} else {
		subject = m.eval(n.Args[0])
	}
	if n.Op == program.Repeat {
		first, count, stride = subject.Num(), math.Max(m.eval(n.Args[1]).Num(), 0), m.eval(n.Args[2]).Num()
	} else {
		if items = subject.Items(); subject.Kind() != value.List && n.Func != nil {
			items = m.callWith(n, subject).Items()
		}
		count = float64(len(items))
	}
	if m.trace != nil {
		m.trace.enterLoop(n, subject, inner, count)
		defer m.trace.leaveLoop()
	}
	if count == 0 {
		return m.exec(n.Arms[1].Body)
	}
	body, slot := n.Arms[0].Body, m.base+n.Slot
	m.stack[slot+2] = value.OfNumber(count)
	for i := 0; float64(i) < count; i++ {
		if items != nil {
			m.stack[slot] = items[i]
		} else {
			m.stack[slot] = value.OfNumber(first + float64(i)*stride)
		}
		m.stack[slot+1] = value.OfInt(i)
		if m.trace != nil {
			m.trace.passes[len(m.trace.passes)-1] = i
		}
		if m.steps -= passCost; m.steps < 0 || len(m.out) > m.outputLimit {
			m.at = n
			m.checkBudget()
		}
		if ended := m.exec(body); ended == broke {
			break
		} else if ended == returned {
			return returned
		}
	}
	return finished
}

func (m *Machine) attempt(n *program.Node) (ended signal) {
	if err := m.catch(n, func() { ended = m.exec(n.Arms[0].Body) }); err != nil {
		if m.trace != nil {
			m.trace.record(n.Arms[1], &Step{Error: err})
		}
		return m.exec(n.Arms[1].Body)
	}
	m.trace.take(n.Arms[0])
	return ended
}
