package eval

import (
	"runtime"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const (
	// A routine that nests this deeply counts as one more call.
	heightPerCall = 40
	// The recursion that the wasm host's stack is trusted with.
	heightPerYield = 500
)

type closure struct {
	node *program.Node
	base int
}

// gather pushes the values of args, and returns where they start.
func (m *Machine) gather(args []*program.Node) int {
	first := len(m.stack)
	for _, arg := range args {
		v := arg.Value
		if arg.Op != program.Const {
			v = m.eval(arg)
		}
		m.stack = append(m.stack, v)
	}
	return first
}

// call runs n's Func on the top of the stack from first, and pops that.
func (m *Machine) call(n *program.Node, first int) value.Value {
	m.at = n
	args := m.stack[first:len(m.stack):len(m.stack)]
	for i := range args {
		if arg := &args[i]; (arg.Kind() == value.List || arg.Size() > smallArgument) && !n.Func.Metered {
			m.chargeArgument(n.Func, *arg, i == 0 && n.Func.Meaning == program.Contains)
		}
	}
	rates := &n.Func.Cost
	if rates.Byte+rates.Item != 0 {
		m.Spend(rates.OfArguments(args))
	}
	v := n.Func.Run(m, args)
	cost, spared := funcCost+int(rates.Call), m.spared
	if m.spared = 0; rates.ByteMade+rates.ItemMade != 0 {
		cost += rates.OfResult(v)
	}
	if n.Func.Reads == program.Everything && spared <= 0 && !n.Func.Metered {
		for i := range args {
			cost += readingCost(args[i])
		}
	}
	if n.Func.Gives != program.ItemOfFirst {
		built := size(v)
		m.check(limit.ValueSize, built)
		cost += resultCost(v, max(built-spared, 0))
	}
	m.Spend(cost)
	m.stack = m.stack[:first]
	return v
}

func (m *Machine) callWith(n *program.Node, args ...value.Value) value.Value {
	first := len(m.stack)
	//lint:ignore S1011 appending them all at once would call into the runtime
	for _, arg := range args {
		m.stack = append(m.stack, arg)
	}
	return m.call(n, first)
}

// enter runs a routine whose arguments are on the stack from first.
func (m *Machine) enter(r *program.Routine, first int) value.Value {
	m.push(first + r.Slots - len(m.stack))
	m.steps -= r.Slots / 4
	var v value.Value
	if r.Silent {
		mark := m.mark()
		v = m.runIn(first, r.Body, r.Height)
		m.rewind(mark)
	} else {
		v = m.runIn(first, r.Body, r.Height)
	}
	m.trace.forgetFlags(first)
	m.stack = m.stack[:first]
	return v
}

// runIn runs a body one call deeper, on the frame at base.
func (m *Machine) runIn(base int, body []*program.Node, height int) (v value.Value) {
	caller := m.frame
	m.base = base
	m.depth += 1 + height/heightPerCall
	m.steps -= callCost
	if m.depth > m.limits[limit.CallDepth] || m.steps < 0 || len(m.out) > m.outputLimit {
		m.checkBudget()
		m.limits.Check(limit.CallDepth, m.depth)
	}
	if m.height += height + 2; m.height > heightPerYield && runtime.GOARCH == "wasm" {
		// Yielding unwinds the host's small stack. Go's frames live on in linear memory.
		m.height = height
		m.steps -= 50
		runtime.Gosched()
	}
	if m.exec(body) == returned {
		v = m.returned
	}
	m.frame = caller
	return v
}

// Invoke implements program.Runtime.
func (m *Machine) Invoke(r *program.Routine, args []value.Value) value.Value {
	at, first := m.at, len(m.stack)
	m.stack = append(m.stack, args...)
	v := m.enter(r, first)
	m.at = at
	return v
}

// Apply implements program.Runtime.
func (m *Machine) Apply(f value.Value, args ...value.Value) value.Value {
	c, ok := f.Opaque().(closure)
	if !ok {
		fault.Raise(fault.Type, "a "+f.Kind().String()+" value cannot be called")
	}
	params := m.stack[c.base+c.node.Slot:][:c.node.Arity]
	clear(params[copy(params, args):])
	at := m.at
	v := m.runIn(c.base, c.node.Body, c.node.Height)
	m.at = at
	return v
}

// State implements program.Runtime.
func (m *Machine) State() *any { return &m.state }
