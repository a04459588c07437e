package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// builtInMeant returns the built-in that a name is, or that it stands for in another language.
func builtInMeant(name string) string {
	switch name {
	case "to_upper_case", "to_upper", "upper", "upcase":
		return "upper_case"
	case "to_lower_case", "to_lower", "lower", "downcase":
		return "lower_case"
	case "len":
		return "length"
	case "count":
		return "size"
	case "includes":
		return "contains"
	case "to_string":
		return "string"
	case "strip":
		return "trim"
	case "safe", "raw":
		return "no_esc"
	}
	if rowOf(name) == nil {
		return ""
	}
	return name
}

// counterpart returns the built-in that does for a kind what name does for another, if there is one.
func counterpart(name string, kind value.Kind) string {
	switch {
	case name == "size" && kind == value.String:
		return "length"
	case name == "length" && (kind == value.List || kind == value.Object):
		return "size"
	case name == "seq_contains" && kind == value.String:
		return "contains"
	case kind == value.List && (name == "contains" || name == "index_of" || name == "last_index_of"):
		return "seq_" + name
	}
	return ""
}

func wrongBuiltIn(subject, mark source.Span, name string, kind value.Kind) *fault.Error {
	meant := counterpart(name, kind)
	return &fault.Error{
		Code: fault.Type, Span: mark, Fix: fault.Replace(mark, meant),
		Message: quoted(subject) + " is " + syntax.KindName(kind) + ", which has ?" + meant + ", not ?" + name,
	}
}

// renaming returns the fix that makes e a sound use of the built-in with this name, if its arguments allow one.
func renaming(e *syntax.Expr, name string) *fault.Fix {
	trial, at := *e, e.Mark
	if e.Called && len(e.Args) == 1 {
		trial.Called, at.End = false, e.Span.End
	}
	if misfit(rowOf(name), &trial) != "" {
		return nil
	}
	return fault.Replace(at, name)
}

// outsideGuard is the error for a missing step that the author took a guard to cover.
func outsideGuard(e *syntax.Expr) *fault.Error {
	guarded, rest := e.Guard.Args[0].Span, e.Guard.Span
	rest.Start = guarded.End
	enclosed := "(" + guarded.Text() + ")"
	return &fault.Error{
		Code: fault.Missing, Span: e.Span, Fix: fault.Replace(guarded, enclosed),
		Message: quoted(e.Span) + " is missing or null, and without parentheses only the last step is guarded; write " + enclosed + rest.Text(),
	}
}
