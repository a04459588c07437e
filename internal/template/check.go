package template

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/reads"
	"github.com/proviso-engine/proviso/internal/source"
	"github.com/proviso-engine/proviso/internal/value"
)

// Check returns all that is wrong or surprising in a template, in source order.
// The data and the globals are samples, and may be absent.
func Check(text string, options *Options, data, globals value.Value) []fault.Diagnostic {
	main := source.Saved(options.Name, text)
	return Tidy(Inspect(options, data, globals, func(b *program.Builder) { translate(b, main, options) }), main)
}

// Inspect returns what a front end and the analyses find, in no order.
func Inspect(options *Options, data, globals value.Value, translate func(*program.Builder)) []fault.Diagnostic {
	b := program.NewBuilder(options.limits())
	b.Checking, b.Sample = true, data
	err := fault.Catch(func() {
		translate(b)
		finished := b.Finish()
		notePathTypos(b, reads.Analyse(finished), data, globals)
		if front := Find(options.Dialect); !b.Failed() {
			noteUnreachable(b, finished, front)
			trySample(b, finished, front, data, globals)
		}
	})
	if err != nil {
		b.Diagnostics = append(b.Diagnostics, fault.Diagnostic{Severity: fault.Fatal, Error: *err})
	}
	return b.Diagnostics
}

// Tidy gives each diagnostic a place, sorts them, and drops repeats.
func Tidy(found []fault.Diagnostic, main *source.File) []fault.Diagnostic {
	for i := range found {
		if found[i].Phase = fault.Compile; found[i].Span.File == nil {
			found[i].Span = main.Span(0, 0)
		}
	}
	slices.SortStableFunc(found, func(a, b fault.Diagnostic) int {
		if a.Span.File != b.Span.File {
			return strings.Compare(a.Span.File.Name, b.Span.File.Name)
		}
		return int(a.Span.Start - b.Span.Start)
	})
	return slices.CompactFunc(found, func(a, b fault.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
}
