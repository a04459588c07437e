package program

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Func is a rule of a dialect: an operator, a formatter, a coercion.
type Func struct {
	Name string

	// Run gives the result, or fails with fault.Raise. It must neither keep nor
	// change args, whose storage is reused.
	Run func(r Runtime, args []value.Value) value.Value

	Cost Cost
	// Metered says that it pays for reading its arguments itself, as it may read only a little of a large one.
	Metered bool
	// The rest tells the analyses what they may assume. Zero is always safe,
	// except for Impure.

	Meaning Meaning
	Rule    string // Funcs with the same Rule never give different results for the same arguments
	Phrase  string // a test in plain words, to follow its first operand: "contains", "is empty"
	Reads   Depth
	Gives   Provenance
	Impure  bool // it uses or changes more than its arguments: the clock, State, the host

	// Localized says that the host's locale and zone decide how it turns a number or a date into text, and text into a date.
	Localized bool

	// SameText, for Compare, says whether two plain strings are equal though their bytes differ,
	// and what it cost to find out. Two that are all ASCII never are.
	SameText func(a, b string) (same bool, steps int)

	// AsNumber, for Compare, gives the number that a constant right side counts
	// as whenever the left side is a number, if there is one.
	AsNumber func(constant value.Value) (float64, bool)
}

// Meaning is the general idea of a Func, whose details are the dialect's.
type Meaning uint8

const (
	Unspecified Meaning = iota
	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Contains // the first argument, a list or a string, holds the second; or the negation
	Length   // the size of the first argument
	Sized    // a test of the first argument's size against the second
	Empty    // depends only on the first argument's kind and on whether it is empty, zero, NaN or false
	KindTest // depends only on the first argument's kind
	Plus
	Minus
	Check    // of a Guard or a Field: it raises an error, or gives what the node would give with no Func
	Clock    // the current time
	Positive // a number above zero
)

// Depth says how far a Func looks into its arguments. Only that much of the data is sent.
type Depth uint8

const (
	Everything Depth = iota
	Surface          // a scalar, the length of a list, the keys of an object
	Outline          // a scalar, the length of a list, the fact that it is an object
)

// Provenance says how a Func's result relates to its first argument.
type Provenance uint8

const (
	Computed     Provenance = iota
	ItemOfFirst             // one of its items or values, or something computed
	ItemsOfFirst            // a list of some of its items, or something computed
	CopyOfFirst             // the same, but for some parts that the other arguments replace
)

// Runtime is what a Func may ask of the render that calls it.
//
// The evaluator already charges for a call, for the size of the arguments of a
// Func that reads Everything, and for the size of its result.
type Runtime interface {
	// Spend charges for work beyond that. A step is 20 to 40 ns in wasm.
	Spend(steps int)
	// Reserve must come before building a value that can be far larger than the
	// arguments. A list's item takes ItemSize bytes.
	Reserve(bytes int)
	// ExtendText and ExtendList join two parts into the Func's result. Adding to
	// the same value again and again costs only what is added.
	ExtendText(head string, tail []byte) string
	ExtendList(head, tail []value.Value) []value.Value
	Limits() *limit.Limits
	// State is a place for the dialect's own state, nil when a render starts.
	State() *any
	// Invoke runs a Dynamic routine, or one from Builder.FinishRoutine. Its
	// arguments must come from those of a Func that reads Everything.
	Invoke(routine *Routine, args []value.Value) value.Value
	// Apply runs a Closure.
	Apply(closure value.Value, args ...value.Value) value.Value
	// Checking says that a check is rendering its sample, so that Warn will be heard.
	Checking() bool
	// Warn reports a value that is almost surely misread, once for the node that is running. The fix may be nil.
	Warn(code, message string, fix *fault.Fix)
}

// ItemSize is what an item of a list counts as, in bytes.
const ItemSize = 24

// KeyCost is the steps that it takes to find a key in an object, or to add it.
func KeyCost(key string) int { return 8 + len(key)/keyBytesPerStep }

const keyBytesPerStep = 16

// Printer turns a value into output.
type Printer struct {
	// Append adds the dialect's text for v, or raises an error. A string is its
	// own text, and never comes here.
	Append func(r Runtime, dst []byte, v value.Value) []byte
	// Escape adds text to the output, and gives the context after it. Nil adds it as it is.
	Escape func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context)
	// AsIs says that the author lifted the escaping, so Escape only follows the context.
	AsIs bool
	// Placed says that Escape decides for markup too, which would otherwise be printed as it is.
	Placed bool
	// Cost is the steps for each value, and ByteCost those for each byte of its text, where
	// the context does not show the work.
	Cost, ByteCost int
}

// Holds compares two numbers by a meaning from Equal to GreaterOrEqual.
func (m Meaning) Holds(a, b float64) bool {
	switch m {
	case Equal:
		return a == b
	case NotEqual:
		return a != b
	case Less:
		return a < b
	case LessOrEqual:
		return a <= b
	case Greater:
		return a > b
	}
	return a >= b
}

// Follow returns the context after markup that was made at render time. It charges
// for the scanning piece by piece, so that a limit can stop it.
func Follow(r Runtime, scan markup.Scan, at markup.Context, text string) markup.Context {
	const piece, pieceCost, examinedByteCost = 4096, 12, 4
	for examined := 0; text != ""; text = text[min(piece, len(text)):] {
		at, examined = scan(at, text[:min(piece, len(text))])
		r.Spend(pieceCost + examinedByteCost*examined)
	}
	return at
}
