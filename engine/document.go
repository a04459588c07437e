package engine

import (
	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/host/office"
)

// RenderDocument fills in the Carbone tags of a DOCX or ODT file, and returns a
// file of the same type. For documents, the options' Dialect and Format do not count.
func RenderDocument(file []byte, data any, options Options) ([]byte, error) {
	d, err := CompileDocument(file, options)
	if err != nil {
		return nil, err
	}
	return d.Render(data)
}

// CompileDocument returns a document to render many times, or its first error.
func CompileDocument(file []byte, options Options) (*Document, error) {
	inner, err := options.internal()
	if err != nil {
		return nil, publicError(err)
	}
	compiled, err := office.Compile(string(file), inner)
	if err != nil {
		return nil, publicError(err)
	}
	return &Document{compiled, options.Globals}, nil
}

// CheckDocument lists all that is wrong or surprising in a file. Its paths are
// checked against data, unless that is nil.
func CheckDocument(file []byte, data any, options Options) []Diagnostic {
	return checkWith(office.Check, string(file), data, options, func() (read reads.Set) {
		if d, err := CompileDocument(file, options); err == nil {
			read = d.compiled.Unit.Reads
		}
		return read
	})
}

// ReadDocument returns a file's plain text and its tags, even if they do not compile.
func ReadDocument(file []byte, options Options) (*DocumentContents, error) {
	inner, err := options.internal()
	if err != nil {
		return nil, publicError(err)
	}
	contents, err := office.Read(string(file), inner)
	if err != nil {
		return nil, publicError(err)
	}
	return publicContents(contents), nil
}

// DocumentContents is what a document says.
type DocumentContents struct {
	Type  string         // "docx" or "odt"
	Parts []DocumentPart // the body, then each other part that has paragraphs or tags
	Tags  []DocumentTag
}

// DocumentPart is one XML file of a document, as plain text. A Span's File is its Name.
type DocumentPart struct {
	Name string
	Text string // a paragraph is a line, and a table's row is a line with tabs between its cells
}

// DocumentTag is a tag as it was typed, braces included.
type DocumentTag struct {
	Text string
	Span Span
}

// DocumentExplanation is a rendered file, and the decisions that made it.
type DocumentExplanation struct {
	Document []byte
	Trace
}

// Document is a compiled DOCX or ODT template. It is immutable, and safe for concurrent use.
type Document struct {
	compiled *office.Document
	globals  any
}

// WithGlobals returns the same document with other globals. It is cheap.
func (d *Document) WithGlobals(globals any) *Document { return &Document{d.compiled, globals} }

// Render returns the file for data.
func (d *Document) Render(data any) ([]byte, error) {
	unit := d.compiled.Unit
	in, err := readInputs(data, d.globals, unit.Reads, unit.Program.Limits)
	if err != nil {
		return nil, publicError(err)
	}
	defer in.release()
	file, err := d.compiled.Render(nil, in.data, in.globals, nil)
	return file, publicError(err)
}

// Explain renders as Render does, and says which branches were taken and why.
func (d *Document) Explain(data any) (*DocumentExplanation, error) {
	in, err := readSample(data, d.globals, d.compiled.Unit.Reads, d.compiled.Unit.Program.Limits)
	if err != nil {
		return nil, publicError(err)
	}
	defer in.release()
	var trace eval.Trace
	file, err := d.compiled.Render(nil, in.data, in.globals, &trace)
	if err != nil {
		return nil, publicError(err)
	}
	return &DocumentExplanation{file, publicTrace(&trace)}, nil
}

// Examples is Template.Examples for a document.
func (d *Document) Examples(sample any) (*Examples, error) {
	unit := d.compiled.Unit
	return findExamples(func() examples.Subject { return examples.Of(unit) }, sample, d.globals, unit)
}

// Contents returns the template's plain text, which spans point into, and its tags.
func (d *Document) Contents() *DocumentContents { return publicContents(d.compiled.Contents) }

// Branches lists every arm of every conditional, unwritten ones included, and each loop's two ways.
func (d *Document) Branches() []Branch { return publicBranches(d.compiled.Unit.Program.Branches) }

// Paths lists the data that the document reads, such as "items[].price".
func (d *Document) Paths() []string { return d.compiled.Unit.Reads.Data.Paths() }

func publicContents(contents *office.Contents) *DocumentContents {
	public := &DocumentContents{Type: string(contents.Type)}
	for _, part := range contents.Parts {
		public.Parts = append(public.Parts, DocumentPart{part.Name, part.Text})
	}
	for _, tag := range contents.Tags {
		public.Tags = append(public.Tags, DocumentTag{tag.Text(), publicSpan(tag)})
	}
	return public
}
