package check

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// trial is the render of a check's sample.
type trial struct {
	*program.Builder
	front  *frontend.Dialect
	warned map[source.Span]bool
}

// trySample reports what fails the render of the sample, and what it prints wrongly. A render
// stops at its first error, so a print that fails is taken out of p, and the render is run again.
func trySample(b *program.Builder, p *program.Program, front *frontend.Dialect, data, globals value.Value) {
	const mostFailures = 10
	if data.IsNullish() {
		return
	}
	t, before := &trial{b, front, map[source.Span]bool{}}, b.Diagnostics
	for range mostFailures {
		m := eval.Start(p, &eval.Trace{CountOnly: true, Checker: t})
		_, _, err := m.Run(data, globals)
		m.Release()
		if err == nil {
			return
		}
		if !warnsAt(before, err.Span) {
			b.Note(fault.Warning, err.Span, err.Code, "the sample does not render: "+err.Message, err.Fix)
		}
		if err.IsLimit() || !dropPrints(p, err.Span) {
			return
		}
	}
}

// dropPrints empties the prints that hold a place, and reports whether there were any.
func dropPrints(p *program.Program, place source.Span) (dropped bool) {
	for _, n := range p.Nodes {
		if n.Op == program.Print && n.Span.Holds(place) {
			*n, dropped = program.Node{Op: program.Block}, true
		}
	}
	return dropped
}

func warnsAt(found []fault.Diagnostic, place source.Span) bool {
	return slices.ContainsFunc(found, func(d fault.Diagnostic) bool {
		return d.Severity == fault.Warning && d.Code != "unreachable" && (place.Holds(d.Span) || d.Span.Holds(place))
	})
}

// Warn implements eval.Checker.
func (t *trial) Warn(warning fault.Error) { t.noteOnce(fault.Warning, warning) }

func (t *trial) noteOnce(severity fault.Severity, found fault.Error) {
	if !t.warned[found.Span] {
		t.warned[found.Span] = true
		t.Note(severity, found.Span, found.Code, found.Message, found.Fix)
	}
}
