// Package program defines the one tree that every dialect compiles to.
//
// The tree holds control flow, variables and data access. Everything that a
// dialect decides for itself (truth, equality, coercion, printing, its library)
// hangs off the tree as a Func. The more of a template's logic that a front end
// states as nodes, the more the analyses can see and explain.
//
// A node may be shared by several parents. Once a Builder has finished a
// program, nothing in it changes.
package program

import (
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Op says what a node does. The order of the Ops means nothing; a pass asks for their Traits.
// Four packages interpret them, each to its own end: eval, reads, proof and examples.
type Op uint8

const (
	// Expressions give a value.

	// Const is Value.
	Const Op = iota
	// Data is the root of the data.
	Data
	// Globals is the root of the globals, or of a form's external data.
	Globals
	// Local reads Slot of the current routine's frame. A slot starts absent.
	Local
	// Shared reads Slot of the variables that last for the whole render.
	Shared
	// Field reads key Text of Args[0]; it is absent if an object lacks the key.
	// For anything but an object it is Func(Args[0], Text), or absent with no Func.
	// That Func may look at a list's length, and at its items if the key is digits.
	Field
	// Call is Func(Args...), with the arguments evaluated left to right.
	Call
	// Compare is a Call whose Func means one of Equal to GreaterOrEqual, and agrees
	// that two numbers compare by value and that two plain strings are equal when
	// their text is, or by SameText. The evaluator decides those cases itself.
	Compare
	// Not, And and Or give a boolean from the truth of Args. The last two are lazy.
	Not
	And
	Or
	// Coalesce is the first of Args that is neither absent nor null, or else the last.
	Coalesce
	// Guard is Args[0] if its kind is in Accept, and otherwise Func(Args[0]),
	// which raises an error or gives a substitute.
	Guard
	// Choose is the Value of the first of Arms whose test holds.
	Choose
	// Sequence evaluates Args in order, and is the last of them.
	Sequence
	// SetLocal and SetShared store Args[0] in Slot, and are that value.
	SetLocal
	SetShared
	// Try is Args[0], unless that raises an error with code Text (any, if it is
	// empty). Then the *fault.Error is stored in Slot as an opaque value, unless
	// Slot is NoSlot, and the result is Args[1].
	Try
	// Invoke runs Routine in a new frame whose first slots are Args. It is what
	// the routine returns, or absent.
	Invoke
	// Closure is an opaque value that runs Body in the frame that made it, with
	// its arguments in the Arity slots from Slot. It must not outlive that frame.
	Closure
	// Apply runs the closure Args[0] on the other Args, and is what it returns.
	Apply

	// Statements write output. Any expression may stand as a statement too.

	// Text writes Text, which the template's author wrote.
	Text
	// Print writes Args[0] through Printer.
	Print
	// If runs the Body of the first of Arms whose test holds.
	If
	// Each runs Arms[0] for every item of the list Args[0], or Arms[1] if it has
	// none. Slot holds the item, Slot+1 its index and Slot+2 the count. Anything
	// but a list goes through Func first, which gives a list or raises an error;
	// with no Func it counts as empty.
	Each
	// Repeat is Each over the Args[1] numbers that start at Args[0] and go up by
	// Args[2], without making a list of them. The count may be infinite.
	Repeat
	// Block runs Body, and is where a Break inside it ends.
	Block
	// Break leaves the nearest loop or Block, and Continue starts a loop's next pass.
	Break
	Continue
	// Return leaves the routine or closure, with Args[0] if there is one.
	Return
	// Capture runs Body and stores its output in Slot as a string of Flavor.
	Capture
	// Rewrite runs Body and puts Func(its output) in place of that output.
	Rewrite
	// Retract runs Body, and takes its output back if Args[0] is then true.
	Retract
	// Attempt runs Arms[0]. If that raises an error, its output is taken back, the
	// error is stored as Try stores it, and Arms[1] runs. It lets fault.Unsupported pass.
	Attempt
)

// NoSlot and NoBranch stand for none.
const (
	NoSlot   = -1
	NoBranch = -1
)

// Node is an expression or a statement. Its Op says which fields it uses.
type Node struct {
	Op     Op
	Flavor value.Flavor
	Accept value.Kinds
	// Fallback marks a Field that is read only when a variable of that name is null, or that the template has set.
	// It is sent like any other, but people do not think of it as data that is read.
	Fallback bool
	Slot     int
	Arity    int
	Span     source.Span // an operand's span is what an explanation quotes
	Text     string
	Value    value.Value
	Args     []*Node
	Body     []*Node
	Arms     []*Arm
	Func     *Func
	Routine  *Routine
	Printer  *Printer

	// The rest is worked out for the evaluator, and front ends leave it alone.

	Cost     int // the steps that a statement takes, without the blocks in it
	Height   int
	Shape    *value.Shape // a Field's key is at Slot in objects of this shape
	Shortcut Shortcut
	Constant Constant
	Scanned  Memo
}

// Shortcut says that a node is the value at Index of the object in slot Root (or
// of the data, for NoSlot), if that object has this Shape and the value is of a kind in Accept.
type Shortcut struct {
	Shape       *value.Shape
	Root, Index int
	Accept      value.Kinds
}

// Constant says how a Compare with a constant right side comes out for a plain
// left side of one of Kinds.
type Constant struct {
	Number          float64 // what a number is compared with
	Kinds           value.Kinds
	IfFalse, IfTrue bool
}

// Transition remembers where a Text node, or a Print of a constant, leaves the
// markup, given where it started.
type Transition struct {
	From, To markup.Context
	Length   int
	Words    []uint64 // a short text, padded so that it can be copied a word at a time
	Other    *Transition
}

// Arm is one way through a conditional or a loop.
type Arm struct {
	Branch       int   // or NoBranch, for a choice that the author did not write
	Test         *Node // nil always holds
	Body         []*Node
	Value        *Node // for Choose
	FallsThrough bool  // for If: the next arm's Body runs too, untested
	Fleeting     bool  // the data that Test read may change while Body runs
}

// Branch describes an arm to people.
type Branch struct {
	Span  source.Span // the tag that opens the arm; for an unwritten else, the conditional's first tag
	Body  source.Span // the source that runs only on this branch, if there is any
	Label string      // such as `if $age >= 18` or `else`
}

// Routine is a template, a macro or a function.
type Routine struct {
	Name   string
	Slots  int
	Body   []*Node
	Silent bool // it is called for its result, and its output is dropped

	// Dynamic says that a Func may run it through Runtime.Invoke.
	Dynamic bool

	Height int // how deeply Body nests; set when the program is finished
}

// NewSlots reserves n slots in the routine's frame and returns the first. The
// analyses are more exact when each variable has a slot of its own.
func (r *Routine) NewSlots(n int) int {
	r.Slots += n
	return r.Slots - n
}

// Children calls visit for each node directly below n.
func (n *Node) Children(visit func(*Node)) {
	for _, arg := range n.Args {
		visit(arg)
	}
	for _, statement := range n.Body {
		visit(statement)
	}
	for _, arm := range n.Arms {
		if arm.Test != nil {
			visit(arm.Test)
		}
		if arm.Value != nil {
			visit(arm.Value)
		}
		for _, statement := range arm.Body {
			visit(statement)
		}
	}
}
