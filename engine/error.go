package engine

import (
	"fmt"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// Span is a range of source. The zero Span, whose Line is 0, is nowhere.
type Span struct {
	File         string // a partial's name; empty for the main source
	Start, End   int    // in bytes
	Line, Column int    // from 1; the column counts UTF-16 units, as editors do
}

// Phase says when an error came.
type Phase string

// The phases.
const (
	PhaseCompile Phase = "compile"
	PhaseRender  Phase = "render"
)

// Error is a fault in a template, its options or its data.
type Error struct {
	Phase   Phase
	Code    string // stable; that of a passed limit starts with "limit"
	Message string
	Span    Span
	Pointer string // a JSON pointer, where the source is a condition or a form

	cause error
}

// Error gives the place, as file:line:column, and the message.
func (e *Error) Error() string {
	switch {
	case e.Span.Line == 0:
		return e.Message
	case e.Span.File == "":
		return fmt.Sprintf("%d:%d: %s", e.Span.Line, e.Span.Column, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Span.File, e.Span.Line, e.Span.Column, e.Message)
}

// Unwrap returns the error of the Function that failed, if one did.
func (e *Error) Unwrap() error { return e.cause }

// Severity says how much a diagnostic matters.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"   // it does not compile
	SeverityWarning Severity = "warning" // almost surely a mistake
	SeverityInfo    Severity = "info"    // surprising, but it may be meant
)

// Diagnostic is one finding of Check.
type Diagnostic struct {
	Severity Severity
	Code     string
	Message  string
	Span     Span
	Pointer  string
	Fix      *Fix
}

// Fix puts Text in place of Span.
type Fix struct {
	Title string
	Span  Span
	Text  string
}

func publicSpan(span source.Span) Span {
	if span.File == nil {
		return Span{}
	}
	place, skipped := span.Place(), len(span.File.Skipped)
	return Span{place.File, skipped + int(span.Start), skipped + int(span.End), place.Line, place.Column}
}

func publicError(err *fault.Error) error {
	if err == nil {
		return nil
	}
	return &Error{Phase(err.Phase), err.Code, err.Message, publicSpan(err.Span), err.Pointer, err.Cause}
}

func publicDiagnostics(found []fault.Diagnostic) (list []Diagnostic) {
	for _, d := range found {
		var fix *Fix
		if d.Fix != nil {
			fix = &Fix{d.Fix.Title, publicSpan(d.Fix.Span), d.Fix.Text}
		}
		list = append(list, Diagnostic{Severity(d.Severity), d.Code, d.Message, publicSpan(d.Span), d.Pointer, fix})
	}
	return list
}
