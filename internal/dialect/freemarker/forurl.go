package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func forURL(print *program.Node, printed value.Kind) *fault.Fix {
	expression, isInterpolation := strings.CutPrefix(strings.TrimSuffix(print.Span.Text(), "}"), "${")
	if !isInterpolation || printed == value.Number && strings.Contains(expression, "?string") { // the author chose its format
		return nil
	}
	if expression = strings.TrimSpace(expression); strings.ContainsAny(expression, " \t\r\n!+-*/%") {
		expression = "(" + expression + ")"
	}
	if printed == value.Number {
		return fault.Replace(print.Span, "${"+expression+"?c}")
	}
	return fault.Replace(print.Span, "${"+expression+"?url}")
}
