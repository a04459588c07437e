// Package fault describes what is wrong with a template, its options or its data.
//
// Inside the engine an error travels as a panic with an *Error, so that parsers
// and hot paths need not pass it along by hand. Catch turns it back into a
// value. Any other panic is a bug in the engine, and is left alone.
package fault

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
)

// Phase says when an error came. The entry point that catches it fills it in.
type Phase string

const (
	Compile Phase = "compile"
	Render  Phase = "render"
)

// Codes that every dialect shares. A dialect may add its own, in the same style.
const (
	Syntax          = "syntax"           // text that cannot be parsed
	Unbalanced      = "unbalanced"       // a block that is not closed, or not opened
	UnknownName     = "unknown-name"     // a command, function, formatter or variable that does not exist
	UnknownTemplate = "unknown-template" // a partial, template or macro that does not exist
	Arguments       = "arguments"        // the wrong number or kind of arguments
	Unsupported     = "unsupported"      // a feature of the original that is out of scope
	Missing         = "missing-value"    // a value that is needed is absent or null
	Type            = "type"             // a value of the wrong type
	BadValue        = "bad-value"        // the right type, but out of range or malformed
	HostFunction    = "host-function"    // a function of the host failed
	BadOption       = "bad-option"
	BadJSON         = "bad-json"
	BadData         = "bad-data"
	Internal        = "internal" // a bug in the engine
)

// Error is a fault that stops a compile or a render.
type Error struct {
	Phase   Phase
	Code    string
	Message string // a sentence without its full stop, such as `unknown formatter "ifEq"`
	Span    source.Span
	Pointer string // a JSON pointer, where the source is JSON
	Fix     *Fix
	Cause   error

	// Operands says which of a Func's arguments the message ends by describing. The
	// evaluator, which knows their source, adds ` from "$rows"`.
	Operands []int
}

// Fix replaces a span of source with other text.
type Fix struct {
	Title string
	Span  source.Span
	Text  string
}

func (e *Error) Error() string { return e.Message }

// IsLimit reports whether a limit was passed. No template may catch such an error.
func (e *Error) IsLimit() bool { return strings.HasPrefix(e.Code, "limit") }

// Raise stops with an error. During a render, the evaluator adds the place.
//
//go:noinline
func Raise(code, message string) { panic(&Error{Code: code, Message: message}) }

// RaiseAt stops with an error at a place.
//
//go:noinline
func RaiseAt(span source.Span, code, message string) {
	panic(&Error{Code: code, Message: message, Span: span})
}

// Catch runs work and returns the error that it raised, if any.
func Catch(work func()) (err *Error) {
	defer func() { err = Recovered(recover()) }()
	work()
	return nil
}

// CatchIn is Catch for an entry point, which knows the phase.
func CatchIn(phase Phase, work func()) *Error {
	err := Catch(work)
	if err != nil {
		err.Phase = phase
	}
	return err
}

// Recovered interprets the result of recover, and passes on a panic that is not ours.
func Recovered(r any) *Error {
	err, ours := r.(*Error)
	if r != nil && !ours {
		panic(r)
	}
	return err
}

// Of is Recovered for a host that must outlive even a bug in the engine.
func Of(r any) *Error {
	switch r := r.(type) {
	case *Error:
		return r
	case error:
		return &Error{Code: Internal, Message: "the engine failed: " + r.Error()}
	}
	text, _ := r.(string)
	return &Error{Code: Internal, Message: "the engine failed: " + text}
}

// Quote puts users' text in quotes for a message, cut short if it is long.
//
//go:noinline
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return `"` + text + `"`
}
