// Package carbone is the front end for Carbone templates.
//
// A template is text or markup with tags in it, and its structure comes from
// where the tags stand: a loop repeats the element that holds its first tag, and
// a condition may take out the element around it. All of that is settled here, in
// four passes: outline the markup, parse the tags, turn loops, blocks and drops
// into regions of the outline, and emit the regions as nested nodes.
package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// Compiler is all that a build which only renders needs.
var Compiler = frontend.Compiler{Name: "carbone", Compile: compile}

// Dialect is Carbone. Of its partials, only the aliases that they declare count.
var Dialect = frontend.Dialect{
	Compiler: Compiler, Tokens: tokens, Complete: complete, Resembles: resembles, Builtins: builtins, Documents: &documents,
	Extensions: []frontend.Extension{
		{Name: "docx", Document: true}, {Name: "docm", Document: true}, {Name: "dotx", Document: true}, {Name: "dotm", Document: true},
		{Name: "odt", Document: true}, {Name: "ott", Document: true},
		// The document reader refuses these, and says what they are. But letter.carbone.doc is HTML for Word to open.
		{Name: "xlsx", Document: true}, {Name: "pptx", Document: true}, {Name: "ods", Document: true}, {Name: "odp", Document: true},
		{Name: "doc", Document: true, Alone: true},
	},
	PrintTag: frontend.Brackets{Open: "{d.", Close: "}"},
}

// Range is a range of bytes.
type Range = outline.Range

// unit is a template, or one part of a document, with what has been read of it.
type unit struct {
	*outline.Outline
	file    *source.File
	part    *frontend.Part // set when a document is being rendered whole
	profile *profile.Profile
	places  []place // one for each piece
	tags    []*tag
	// damaged says that a tag could not be read, so the others need not pair up.
	damaged bool
	mending
}

type compiler struct {
	*program.Builder
	*unit    // the current one
	options  *frontend.Options
	settings *settings
	// office says that this is a whole part of a Word or OpenDocument file.
	office      bool
	functions   map[*formatter]*program.Func
	filterTests [program.GreaterOrEqual + 1]*program.Func

	optionsSet map[string]string // by tags
	precise    bool              // arithmetic is decimal
	stored     *storage          // by set; nil until there is one

	aliases       []alias
	aliasAt       map[string]int
	expanded      int           // the bytes that aliases have added
	expandedMarks int           // of punctuation, likewise
	pasted        []source.Span // where aliases are used, if checking
	noted         []string      // the codes of notes that are given only once

	translator
	emitter
}

// place is what the passes have found out about a piece.
type place struct {
	tag     *tag
	deleted bool      // it is in the element that only marks a loop's end
	regions []*region // those that start here
	counter *columnCounter
}

func compile(b *program.Builder, main *source.File, options *frontend.Options) {
	c := start(b, options)
	c.office = options.Format == frontend.XML && profile.IsOfficePart(main.Text)
	c.translate([]*unit{{Outline: outline.Scan(main.Text, c.syntax()), file: main, profile: &profile.Any}})
}

func start(b *program.Builder, options *frontend.Options) *compiler {
	if options.Entry != "" {
		fault.Raise(fault.BadOption, "Carbone has no named templates, so it takes no entry option")
	}
	if len(options.Partials) > 0 {
		b.Note(fault.Warning, source.Span{}, "idle-option", "the option partials has no effect: Carbone has no tag that includes one", nil)
	}
	b.Main, b.Truth, b.ListCost = b.NewRoutine(""), jsval.Truthy, jsval.TextCost
	b.Held = options.Messages.Size
	return &compiler{Builder: b, options: options, functions: map[*formatter]*program.Func{}}
}

// translate reads every unit before it emits any, since options, aliases and what set stores hold in all of them.
func (c *compiler) translate(units []*unit) {
	defer c.blameTranslations()
	c.passes, c.patterns = map[string]*pass{}, map[string]*datetime.Pattern{}
	for _, c.unit = range units {
		c.readOptions()
	}
	c.settings = readSettings(c.options)
	for _, c.unit = range units {
		c.readTags()
	}
	c.declareFromPartials()
	for _, c.unit = range units {
		c.parseTags()
		c.Main.Body = append(c.Main.Body, c.emitSets()...)
	}
	for _, c.unit = range units {
		c.findLoops()
		c.findBlocks()
		c.findDrops()
		nodes, _ := c.emit(0, len(c.Pieces), false)
		if c.Main.Body = append(c.Main.Body, nodes...); c.part != nil {
			c.Main.Body = append(c.Main.Body, program.NewText(source.Span{}, frontend.PartEnd))
		}
		if c.Checking {
			c.noteBrokenTags()
			c.dropLesserNotes()
		}
	}
	if c.unit != nil {
		c.withdrawFixes()
	}
}

func (c *compiler) syntax() outline.Syntax {
	switch {
	case c.options.Format == frontend.HTML:
		return outline.HTML
	case c.options.Format == frontend.XML:
		return outline.XML
	case c.options.Quirks:
		return outline.Flat
	}
	return outline.Lines
}

// spanOf returns the source of the pieces from start up to end.
func (c *compiler) spanOf(start, end int) source.Span {
	if start >= end {
		return source.Span{}
	}
	if c.part != nil {
		return c.part.Text.Span(c.part.Locate(c.Pieces[start].Start), c.part.Locate(c.Pieces[end-1].End))
	}
	return c.file.Span(c.Pieces[start].Start, c.Pieces[end-1].End)
}

//go:noinline
func (c *compiler) reject(span source.Span, code, message string) {
	c.Reject(&fault.Error{Code: code, Message: message, Span: span})
}

//go:noinline
func startOf(s source.Span) source.Span { return s.File.Span(int(s.Start), int(s.Start)) }

//go:noinline
func endOf(s source.Span) source.Span { return s.File.Span(int(s.End), int(s.End)) }

//go:noinline
func unsupported(span source.Span, feature string) {
	fault.RaiseAt(span, fault.Unsupported, feature+" is not supported")
}
