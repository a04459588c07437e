package fault

import "github.com/proviso-engine/proviso/internal/core/source"

// Severity says how much a diagnostic matters.
type Severity string

const (
	Fatal   Severity = "error"   // the template does not compile
	Warning Severity = "warning" // almost surely a mistake
	Info    Severity = "info"    // surprising, but it may be meant
)

// Diagnostic is one finding of a check.
type Diagnostic struct {
	Severity Severity
	Error
}

// Replace returns a fix that puts text in place of span.
//
//go:noinline
func Replace(span source.Span, text string) *Fix {
	return &Fix{Title: "Change to " + Quote(text), Span: span, Text: text}
}
