// Package sandbox runs a dialect's rules outside a render, on values that an analysis made up.
package sandbox

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const (
	callCost     = 10
	errorCost    = 250
	largestValue = 1 << 20
)

// ErrGaveUp stands for work that was not done, and so says nothing about the template.
var ErrGaveUp = &fault.Error{Code: "limit-analysis", Message: "the analysis gave up"}

// Runtime is a program.Runtime that cannot call back into the template.
type Runtime struct {
	Program *program.Program
	Steps   int // left to spend
	Dialect any // the dialect's own state
}

// Run calls f with r, which is this runtime or one that embeds it.
func (s *Runtime) Run(r program.Runtime, f *program.Func, args []value.Value) (v value.Value, err *fault.Error) {
	defer s.recoverInto(&err)
	s.Spend(callCost + int(f.Cost.Call) + f.Cost.OfArguments(args))
	v = f.Run(r, args)
	s.Spend(f.Cost.OfResult(v) + len(v.Str())/8 + 3*len(v.Items()))
	return v, nil
}

// Truth says whether v passes a test.
func (s *Runtime) Truth(v value.Value) (holds bool, err *fault.Error) {
	if v.Kind() == value.Bool {
		return v.Bool(), nil
	}
	defer s.recoverInto(&err)
	return s.Program.Truth(v), nil
}

// Text returns what a printer makes of v, before any escaping.
func (s *Runtime) Text(r program.Runtime, printer *program.Printer, v value.Value) (text value.Value, err *fault.Error) {
	if v.Kind() == value.String {
		return v, nil
	}
	defer s.recoverInto(&err)
	s.Spend(callCost)
	return value.OfString(string(printer.Append(r, nil, v))), nil
}

// recoverInto takes any panic, since a rule may be given what no render would give it.
func (s *Runtime) recoverInto(err **fault.Error) {
	if r := recover(); r != nil {
		s.Steps -= errorCost
		raised, ours := r.(*fault.Error)
		if *err = raised; !ours || raised == nil {
			*err = ErrGaveUp
		}
	}
}

// Shortcut gives what the evaluator decides of a node without its Func, if it does. Otherwise it gives the Func's arguments.
func Shortcut(op program.Op, n *program.Node, args []value.Value) (v value.Value, forFunc []value.Value, decided bool) {
	switch op {
	case program.Field:
		if args[0].Kind() == value.Object || n.Func == nil {
			return args[0].Get(n.Text), nil, true
		}
		args = append(args, value.OfString(n.Text))
	case program.Compare:
		switch a, b, meaning := args[0], args[1], n.Func.Meaning; {
		case a.IsPlain(value.Number) && b.IsPlain(value.Number):
			return value.OfBool(meaning.Holds(a.Num(), b.Num())), nil, true
		case a.IsPlain(value.String) && b.IsPlain(value.String) && meaning <= program.NotEqual:
			same := a.Str() == b.Str()
			if !same && n.Func.SameText != nil {
				same, _ = n.Func.SameText(a.Str(), b.Str())
			}
			return value.OfBool(same == (meaning == program.Equal)), nil, true
		}
	case program.Guard:
		if n.Accept.Has(args[0].Kind()) {
			return args[0], nil, true
		}
	}
	return v, args, false
}

// Spend implements program.Runtime.
func (s *Runtime) Spend(steps int) {
	if s.Steps -= steps; s.Steps < 0 {
		panic(ErrGaveUp)
	}
}

// Reserve implements program.Runtime.
func (s *Runtime) Reserve(bytes int) {
	if bytes < 0 || bytes > largestValue {
		panic(ErrGaveUp)
	}
}

// ExtendText implements program.Runtime.
func (s *Runtime) ExtendText(head string, tail []byte) string {
	s.Reserve(len(head) + len(tail))
	return head + string(tail)
}

// ExtendList implements program.Runtime.
func (s *Runtime) ExtendList(head, tail []value.Value) []value.Value {
	s.Reserve((len(head) + len(tail)) * program.ItemSize)
	return append(head[:len(head):len(head)], tail...)
}

// Limits implements program.Runtime.
func (s *Runtime) Limits() *limit.Limits { return s.Program.Limits }

// State implements program.Runtime.
func (s *Runtime) State() *any { return &s.Dialect }

// Checking implements program.Runtime.
func (s *Runtime) Checking() bool { return false }

// Warn implements program.Runtime.
func (s *Runtime) Warn(string, string, *fault.Fix) {}

// Invoke implements program.Runtime.
func (s *Runtime) Invoke(*program.Routine, []value.Value) value.Value { panic(ErrGaveUp) }

// Apply implements program.Runtime.
func (s *Runtime) Apply(value.Value, ...value.Value) value.Value { panic(ErrGaveUp) }
