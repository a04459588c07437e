package program

import (
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// New returns a node that needs only operands.
//
//go:noinline
func New(op Op, span source.Span, args ...*Node) *Node {
	return &Node{Op: op, Span: span, Args: args}
}

// NewConst returns a constant.
//
//go:noinline
func NewConst(span source.Span, v value.Value) *Node {
	return &Node{Op: Const, Span: span, Value: v}
}

// NewLocal returns a read of a slot.
//
//go:noinline
func NewLocal(span source.Span, slot int) *Node {
	return &Node{Op: Local, Span: span, Slot: slot}
}

// NewSetLocal returns a write of a slot.
//
//go:noinline
func NewSetLocal(span source.Span, slot int, v *Node) *Node {
	return &Node{Op: SetLocal, Span: span, Slot: slot, Args: []*Node{v}}
}

// NewField returns a read of a key. The span runs from the start of the path to the key.
//
//go:noinline
func NewField(span source.Span, of *Node, key string, otherwise *Func) *Node {
	return &Node{Op: Field, Span: span, Args: []*Node{of}, Text: key, Func: otherwise}
}

// NewCall returns a call.
//
//go:noinline
func NewCall(span source.Span, f *Func, args ...*Node) *Node {
	return &Node{Op: Call, Span: span, Func: f, Args: args}
}

// NewCompare returns a comparison.
//
//go:noinline
func NewCompare(span source.Span, f *Func, left, right *Node) *Node {
	return &Node{Op: Compare, Span: span, Func: f, Args: []*Node{left, right}}
}

// NewGuard returns v, sent through otherwise unless its kind is accepted.
//
//go:noinline
func NewGuard(v *Node, accept value.Kinds, otherwise *Func) *Node {
	return &Node{Op: Guard, Span: v.Span, Args: []*Node{v}, Accept: accept, Func: otherwise}
}

// NewText returns the author's own text.
//
//go:noinline
func NewText(span source.Span, text string) *Node {
	return &Node{Op: Text, Span: span, Text: text}
}

// NewPrint returns a statement that prints v.
//
//go:noinline
func NewPrint(span source.Span, printer *Printer, v *Node) *Node {
	return &Node{Op: Print, Span: span, Printer: printer, Args: []*Node{v}}
}
