package eval

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Checker watches the render of a sample for mistakes that raise no error.
type Checker interface {
	// Warn is a Func's warning, at the place of its node.
	Warn(warning fault.Error)
	// Printed follows each value that is printed.
	Printed(r program.Runtime, p Printed)
}

// Printed is one value in the output. Its texts are valid only during the call.
type Printed struct {
	Node   *program.Node
	Value  value.Value
	At     markup.Context
	Before string // the output so far
	Text   string // the value, escaped
}

func (m *Machine) printed(n *program.Node, at markup.Context, start int, v value.Value) {
	m.trace.wrote(n, start, len(m.out), v)
	if m.trace.Checker != nil {
		m.trace.Checker.Printed(m, Printed{n, v, at, units.View(m.out[:start]), units.View(m.out[start:])})
	}
}

// Checking implements program.Runtime.
func (m *Machine) Checking() bool { return m.trace != nil && m.trace.Checker != nil }

// Warn implements program.Runtime.
func (m *Machine) Warn(code, message string, fix *fault.Fix) {
	if m.Checking() {
		m.trace.Checker.Warn(fault.Error{Code: code, Message: message, Span: m.at.Span, Fix: fix})
	}
}
