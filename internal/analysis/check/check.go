// Package check finds what is wrong or surprising in a template, beyond what its dialect says of it.
package check

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Template returns all that is wrong or surprising in a template, in source order.
// The data and the globals are samples, and may be absent.
func Template(text string, options *frontend.Request, data, globals value.Value) []fault.Diagnostic {
	main := source.Saved(options.Name, text)
	found := Tidy(Inspect([]*source.File{main}, options, data, globals, func(b *program.Builder) { options.Translate(b, main) }), main)
	withdrawFailingFixes(found, main, options, data, globals)
	return found
}

// Inspect returns what a front end and the analyses find, in no order. The files are those that the data is meant for.
func Inspect(files []*source.File, options *frontend.Request, data, globals value.Value, translate func(*program.Builder)) []fault.Diagnostic {
	return findings(options, data, globals, func(b *program.Builder) {
		translate(b)
		front, finished := options.Front(), b.Finish()
		notePathTypos(b, front, reads.Analyse(finished), data, globals)
		for _, file := range files {
			noteForeignTags(b, options.Kit, front, file, data)
		}
		if !b.Failed() {
			noteUnreachable(b, finished, front)
			trySample(b, finished, front, data, globals)
		}
	})
}

// findings runs work on a builder that is checking, and returns all that was noted or raised.
func findings(options *frontend.Request, data, globals value.Value, work func(*program.Builder)) []fault.Diagnostic {
	b := program.NewBuilder(options.Bounds())
	b.Checking, b.Sample, b.SampleGlobals = true, data, globals
	if err := fault.Catch(func() { work(b) }); err != nil {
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
