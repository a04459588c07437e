package check

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func noteUnreachable(b *program.Builder, p *program.Program, front *frontend.Dialect) {
	first := len(b.Diagnostics)
	var labels []string
	for _, arm := range proof.Mistakes(p) {
		branch := p.Branches[arm.Branch]
		// A front end that makes a constant of a mistaken test has already said why.
		if arm.Test != nil && arm.Test.Op == program.Const && warnsWithin(b.Diagnostics[:first], branch.Span) {
			continue
		}
		if label := fault.Quote(branch.Label); arm.BySetting {
			b.Note(fault.Info, branch.Span, "unreachable", label+" never runs with the values that the template sets", nil)
		} else {
			b.Note(fault.Warning, branch.Span, "unreachable", "no data can reach "+label+", so it never runs", nil)
		}
		labels = append(labels, branch.Label)
	}
	if front.Unreachable != nil && len(b.Diagnostics) > first {
		front.Unreachable(b.Diagnostics[first:], labels, b.Limits)
	}
}

func warnsWithin(found []fault.Diagnostic, span source.Span) bool {
	return slices.ContainsFunc(found, func(d fault.Diagnostic) bool {
		return d.Severity == fault.Warning && span.Holds(d.Span)
	})
}
