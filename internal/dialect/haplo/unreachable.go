package haplo

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// unreachable words the warnings of conditions that never hold, and gives them their pointers.
func unreachable(warnings []fault.Diagnostic, labels []string, limits *limit.Limits) {
	root := jsontext.ParseSyntax(warnings[0].Span.File, limits)
	for i := range warnings {
		w := &warnings[i]
		w.Pointer, w.Message = statement.Pointer(root, w.Span), "this condition can never hold"
		verb, field, _ := strings.Cut(labels[i], " ")
		switch verb {
		case "show", "include":
			w.Message = field + " can never be shown: no data passes this condition here"
		case "display":
			w.Message = field + " can never be displayed: no data passes this condition here"
		case "require":
			w.Message = field + " is never required: no data passes this condition while it is shown"
		}
	}
}
