// Package pict compiles Pict templates.
//
// Pict has no blocks: a template is text and tags, and every condition or loop
// renders a named template on a Record. Most of those calls are inlined, so
// that the Record is only a slot or a path, and the rest become routines.
package pict

import (
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/random"
)

// Compiler is all that a build which only renders needs.
var Compiler = frontend.Compiler{Name: "pict", Compile: compile}

// Dialect is Pict.
var Dialect = frontend.Dialect{
	Compiler: Compiler, Builtins: builtins, Tokens: tokens, Complete: complete, Resembles: resembles, Partials: partials,
	PrintTag: frontend.Brackets{Open: "{~D:Record.", Close: "~}"},
}

// compiler lowers a template and the named templates that it reaches.
type compiler struct {
	*program.Builder
	*library

	queue        []*template // whose routines have no body yet
	calls        []call
	spare        int  // the weight that may still be inlined
	viewReads    int  // the addresses so far that start at Scope or Context
	readsContext bool // some tag can read Context, so calls must pass it on
	dynamic      bool // the data can name any template
	speculative  bool // only the data can name the template being lowered
	rendering    bool // the source came from the data, and the library is finished

	toldOfNotEmpty, toldOfComments bool // once is enough for what is true of every such tag
}

// library is what a compile shares with those that TFA starts during a render.
type library struct {
	options   *frontend.Options
	templates map[string]*template
	rawTags   map[string]bool
	seed      random.Source
	viewSlot  int
	vocabulary
	printers
}

// template is a named template, or the main one.
type template struct {
	file    *source.File
	pieces  []piece // nil until it is reached
	routine *program.Routine
	weight  int // the bytes of its tags, which bound the nodes that it takes
	inlined bool
	active  bool // it is being lowered, so a call to it recurses
}

func compile(b *program.Builder, main *source.File, options *frontend.Options) {
	if options.Entry != "" {
		fault.Raise(fault.BadOption, "Pict has no entry option; to start at a named template, render {~T:"+options.Entry+"~}")
	}
	c := &compiler{Builder: b, spare: spareWeight, library: &library{options: options, templates: map[string]*template{}}}
	c.vocabulary = vocabulary{tags, func(name string) bool { return options.Function(name) != nil }}
	c.viewSlot = b.NewSharedSlot()
	c.readSettings()
	for _, file := range options.Partials {
		c.templates[file.Name] = &template{file: file}
	}
	switch {
	case options.OriginalEscaping: // Pict escapes nothing
		c.printers = newPrinters(nil, nil)
	case options.Format == frontend.HTML:
		c.printers = newPrinters(escape.HTML, escape.HTMLAsIs)
	case options.Format == frontend.XML:
		c.printers = newPrinters(escape.XML, escape.XMLAsIs)
	default:
		c.printers = newPrinters(nil, nil)
	}

	b.Truth, b.Main = jsval.Truthy, b.NewRoutine("")
	nowhere := source.Span{}
	b.Main.Body = c.lower(&template{file: main}, &scope{
		routine: b.Main,
		record:  record{node: program.New(program.Data, nowhere)},
		context: global(nowhere, "Context"),
	})
	c.lowerRoutines()
	if c.dynamic {
		c.speculative = true
		for _, file := range options.Partials {
			c.routineOf(c.templates[file.Name]).Dynamic = true
		}
		c.lowerRoutines()
	}
	c.passContext()
}

// piecesOf parses a template once, however often it is lowered.
func (c *compiler) piecesOf(t *template) []piece {
	if t.pieces == nil {
		t.pieces = c.scan(t.file)
		for i := range t.pieces {
			p := &t.pieces[i]
			if p.form == &hostForm && c.rawTags[p.name.Text()] {
				p.form, p.parts = &rawForm, []part{{Span: p.body(), role: textRole}}
			}
			if c.review(p); p.form != nil {
				t.weight += len(p.span.Text())
			}
		}
	}
	return t.pieces
}

// review reports what is wrong with a piece.
func (c *compiler) review(p *piece) {
	if problem := c.resolve(p); problem != nil {
		c.report(p, problem)
	} else if c.Checking {
		c.noteTraps(p)
	}
}

// report notes a tag's error. A template that only the data can name may never be rendered, so its errors wait for that.
func (c *compiler) report(p *piece, problem *fault.Error) {
	if p.problem = problem; c.speculative && !problem.IsLimit() {
		c.Note(fault.Warning, problem.Span, problem.Code, problem.Message, nil)
	} else {
		c.Reject(problem)
	}
}
