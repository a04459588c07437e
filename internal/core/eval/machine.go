// Package eval runs a program. It names no dialect.
//
// All the state of a render lives in a Machine, so a program can be shared.
// Machines keep their buffers between renders, and a render that stays on the
// common paths allocates nothing.
package eval

import (
	"sync"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Buffers that grew past these sizes are not kept.
const (
	keptOutput = 4 << 20
	keptStack  = 1 << 14
)

// Machine runs one program at a time.
type Machine struct {
	frame
	program *program.Program
	limits  *limit.Limits
	data    value.Value
	globals value.Value
	state   any
	trace   *Trace

	// The shared slots, then each call's frame and the arguments being gathered.
	stack    []value.Value
	returned value.Value
	steps    int // left to spend
	at       *program.Node

	outputLimit int
	mayGrow     bool // the limits have yet to be fitted to the data

	out     []byte
	context markup.Context
	holes   []value.Hole
	scratch []byte

	texts  growing[byte]
	lists  growing[value.Value]
	spared int // bytes of the running Func's result that it did not copy
}

// frame is the part of a machine that is put back when an error is caught.
type frame struct {
	base      int // where the current routine's slots start
	depth     int // of calls
	height    int // of the evaluator's own recursion since the host's stack was last emptied
	capturing bool
}

var idle = sync.Pool{New: func() any { return new(Machine) }}

// Start returns a machine with a whole budget of steps. The trace may be nil.
func Start(p *program.Program, trace *Trace) *Machine {
	m := idle.Get().(*Machine)
	m.program, m.limits, m.trace, m.steps = p, p.Limits, trace, p.Limits[limit.Steps]
	m.outputLimit, m.mayGrow = p.Limits[limit.OutputSize], true
	if trace != nil && trace.Counts == nil {
		trace.Counts = make([]int, len(p.Branches))
	}
	return m
}

// Release gives the machine up, with the output that it returned.
func (m *Machine) Release() {
	out, stack, scratch := m.out[:0], m.stack[:0], m.scratch[:0]
	if cap(out) > keptOutput || cap(scratch) > keptOutput || cap(stack) > keptStack {
		out, stack, scratch = nil, nil, nil
	}
	clear(stack[:cap(stack)])
	*m = Machine{out: out, stack: stack, scratch: scratch}
	idle.Put(m)
}

// Run runs the main routine, and returns its output and its result.
func (m *Machine) Run(data, globals value.Value) (output []byte, result value.Value, err *fault.Error) {
	defer func() {
		if err = m.locate(fault.Recovered(recover())); err != nil {
			err.Phase = fault.Render
		}
	}()
	m.data, m.globals = data, globals
	m.frame, m.state, m.context = frame{}, nil, 0
	m.out, m.stack = m.out[:0], m.stack[:0]
	m.push(m.program.SharedSlots)
	result = m.enter(m.program.Main, len(m.stack))
	m.checkBudget()
	return m.out, result, nil
}

// Holds tests one expression that uses no slots. It raises what the expression raises.
func (m *Machine) Holds(test *program.Node, data, globals value.Value) bool {
	m.data, m.globals, m.mayGrow = data, globals, false
	return m.test(test)
}

// Select is Holds for the arms of a conditional, which a trace records. It
// returns the index of the first arm whose test holds, or -1.
func (m *Machine) Select(arms []*program.Arm, data, globals value.Value) int {
	m.data, m.globals, m.mayGrow = data, globals, false
	return m.choose(arms)
}

// SwapOutput hands over the output of the last Run, and takes a spare buffer in its place.
func (m *Machine) SwapOutput(spare []byte) (output []byte) {
	output, m.out = m.out, spare[:0]
	return output
}

// locate gives an error the place of the node that was running.
func (m *Machine) locate(err *fault.Error) *fault.Error {
	if err != nil && err.Span.File == nil && m.at != nil {
		err.Span = m.at.Span
		nameOperands(err, m.at.Args)
	}
	return err
}

// nameOperands adds to a message the source of the values that it describes. A constant speaks for itself.
func nameOperands(err *fault.Error, args []*program.Node) {
	link := " from "
	for _, i := range err.Operands {
		if i < len(args) && args[i].Op != program.Const && args[i].Span.File != nil {
			err.Message += link + fault.Quote(args[i].Span.Text())
			link = " and "
		}
	}
}

// push adds n absent slots to the stack.
func (m *Machine) push(n int) {
	for range n {
		m.stack = append(m.stack, value.Value{})
	}
}

// catch runs work. If that raises an error that n catches, the machine is put
// back as it was, but for its variables.
func (m *Machine) catch(n *program.Node, work func()) *fault.Error {
	m.steps -= attemptCost
	saved, top, mark := m.frame, len(m.stack), m.mark()
	err := m.locate(fault.Catch(work))
	if err == nil {
		return nil
	}
	// What the original could have done is no failure for a template to recover from.
	if err.IsLimit() || n.Text != "" && n.Text != err.Code || n.Op == program.Attempt && err.Code == fault.Unsupported {
		panic(err)
	}
	m.frame, m.stack = saved, m.stack[:top]
	m.trace.forgetFlags(top)
	m.rewind(mark)
	m.Spend(catchCost)
	if n.Slot != program.NoSlot {
		m.stack[m.base+n.Slot] = value.OfOpaque(err)
	}
	return err
}
