// Package office renders DOCX and ODT files that hold Carbone tags.
//
// A document is a zip of XML parts. Compiling takes the tags out of each part,
// however the word processor split them, and makes one program of all the parts
// that have any. Rendering runs it, repairs what loops and drops did to the XML,
// and packs the result. Spans point into a part's plain text, never into its XML.
package office

import (
	"cmp"
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Document is a compiled document. It is immutable, and safe to share.
type Document struct {
	*Contents
	Unit    *compiled.Unit
	variant variant // of what it renders
}

// Compile reads a file, and stops at its first error. The options' dialect and format do not count.
func Compile(file string, options *frontend.Request) (*Document, *fault.Error) {
	options = forDocument(options, file)
	contents, err := Read(file, options)
	if err != nil {
		return nil, err
	}
	unit, err := compiled.Build(contents.Parts[0], options.Limits, func(b *program.Builder) { contents.translate(b, options) })
	if err != nil {
		return nil, contents.locate(err)
	}
	return &Document{contents, unit, contents.saved}, nil
}

// Check returns all that is wrong or surprising in a file. The data and the globals are samples, and may be absent.
func Check(file string, options *frontend.Request, data, globals value.Value) []fault.Diagnostic {
	hasIdleFormat := options.Format != "" && options.Format != string(frontend.XML)
	options = forDocument(options, file)
	contents, err := Read(file, options)
	if err != nil {
		return check.Tidy([]fault.Diagnostic{{Severity: fault.Fatal, Error: *err}}, new(source.File))
	}
	options.Dialect = options.Kit.ForDocuments().Name
	found := check.Inspect(contents.Parts, options, data, globals, func(b *program.Builder) { contents.translate(b, options) })
	for i := range found {
		contents.locate(&found[i].Error)
	}
	if hasIdleFormat {
		idle := fault.Error{Code: "idle-option", Message: "the option format has no effect: a document is always XML"}
		found = append(found, fault.Diagnostic{Severity: fault.Warning, Error: idle})
	}
	return check.Tidy(found, contents.Parts[0])
}

func forDocument(given *frontend.Request, file string) *frontend.Request {
	options := *given
	options.Format = string(frontend.XML)
	options.Limits = cmp.Or(given.Limits, limit.Standard()).ForDocument(len(file))
	return &options
}

func (c *Contents) translate(b *program.Builder, options *frontend.Request) {
	for _, found := range c.findings {
		if found.Severity == fault.Fatal {
			b.Reject(&found.Error)
		} else {
			b.Note(found.Severity, found.Span, found.Code, found.Message, nil)
		}
	}
	var parts []*frontend.Part
	for _, p := range c.tagged {
		parts = append(parts, &p.Part)
	}
	c.syntax.Compile(b, parts, options.Resolve(new(source.File)))
	for _, text := range c.Parts {
		if !slices.ContainsFunc(parts, func(p *frontend.Part) bool { return p.Text == text }) {
			c.syntax.NoteBrokenTags(b, text)
		}
	}
}

// Weight estimates the bytes of memory that the document holds, for caches.
func (d *Document) Weight() int { return d.Unit.Weight() + d.weight }

// Render appends the rendered file to dst. The trace may be nil.
func (d *Document) Render(dst []byte, data, globals value.Value, trace *eval.Trace) ([]byte, *fault.Error) {
	if trace != nil {
		trace.NoOrigins = true // a place in the XML is of no use to anyone
	}
	m := eval.Start(d.Unit.Program, trace)
	defer m.Release()
	output, _, err := m.Run(data, globals)
	if err == nil {
		err = fault.CatchIn(fault.Render, func() { dst = d.pack(dst, units.View(output), m.Limits()) })
	}
	return dst, d.locate(err)
}
