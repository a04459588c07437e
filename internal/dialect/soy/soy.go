// Package soy is the front end for Soy, Google's Closure Templates.
//
// Package syntax parses, package autoescape follows the markup, and package
// rules has the operators and the library. This one lowers the parsed tree to a
// program, and serves the editor.
package soy

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Compiler is all that a build which only renders needs.
var Compiler = frontend.Compiler{Name: "soy", Compile: compile}

// Dialect is Soy.
var Dialect = frontend.Dialect{
	Compiler: Compiler, Builtins: builtins,
	Tokens: tokens, Complete: complete, Resembles: resembles, Partials: partials, Defines: defines,
	PrintTag: frontend.Brackets{Open: "{$", Close: "}"},
	Comments: frontend.CommentMarks{Line: "//", Open: "/*", Close: "*/"},
}

// compiler lowers a set of templates.
type compiler struct {
	b       *program.Builder
	options *frontend.Options

	settings
	hasMaps  bool // in some template
	hasLoose bool // some template is not strict
	follows  bool // the render follows the markup too; see autoescape/follow.go
	translator

	files     []*file
	templates []*template
	byName    map[string]*template
	groups    map[string]*group // by the name of their deltemplates
	valued    []*template       // those that are taken as values, by their numbers
	builtins  map[*rules.Builtin]*program.Func
	forms     rules.Table // held here, since its rows lead back to what reads it

	inputsPassed int         // by all calls, which could grow with the square of the source
	variables    []*variable // of every template
	passed       []lazyParam

	frame
	regions int
	// risks counts the nodes made so far that can fail.
	risks int
}

// frame is what belongs to the template being lowered.
type frame struct {
	current *template
	scope   map[string]*variable
	locals  []string        // the names in scope, in order
	isFree  map[string]bool // for each name that a bare body has used: whether it was data
	place   autoescape.Place
	mode    syntax.Mode // a block with a kind is strict in any template
	message *message
	element *element // whose attributes are being lowered
	loops   int      // around this place, in an extern

	// A region is code that runs all together or not at all. Each has a number.
	region int
}

func compile(b *program.Builder, main *source.File, options *frontend.Options) {
	c := &compiler{
		b: b, options: options, forms: forms,
		byName: map[string]*template{}, groups: map[string]*group{}, builtins: map[*rules.Builtin]*program.Func{},
	}
	c.settings.read(options.Settings)
	b.Truth = c.edition.Truth

	c.define(main)
	own := len(c.templates)
	for _, file := range options.Partials {
		if syntax.IsFile(file.Text) {
			c.define(file)
		} else if strings.TrimSpace(file.Text) != "" {
			c.reject(file.Span(0, 0), fault.Syntax, "the partial "+fault.Quote(file.Name)+" must be a whole file, with a {namespace}")
		}
	}
	for _, f := range c.files {
		c.resolveImports(f)
	}
	for _, t := range c.templates {
		c.resolveTypes(t)
	}
	// Constants come first, since a variant may be one.
	for _, t := range c.templates {
		c.lowerConstant(t)
	}
	c.formGroups()
	entry := c.entry(main, c.templates[:own])
	c.link(entry)
	if c.follows {
		b.Scan, b.Settle = markup.ScanHTML, escape.Settle
	} else if !entry.isBare() || options.Format != frontend.XML {
		b.Scan, b.Settle = nil, nil // every escaper is chosen here
	}
	for _, t := range c.templates {
		if t.folded == nil {
			c.lowerTemplate(t, c.start(t))
		}
	}
	b.Main = c.enter(entry)
	c.settleLaziness()
}

// reject reports an error after which lowering can go on.
//
//go:noinline
func (c *compiler) reject(at source.Span, code, message string) {
	c.b.Reject(&fault.Error{Code: code, Message: message, Span: at})
}

// arm returns an arm that the author wrote. A template that the entry never calls has no branches.
func (c *compiler) arm(tag, body source.Span, label string, test *program.Node) *program.Arm {
	if !c.current.reached {
		return plumbing(test, nil)
	}
	return c.b.NewArm(program.Branch{Span: tag, Body: body, Label: label}, test)
}

// plumbing returns an arm that the author did not write.
//
//go:noinline
func plumbing(test, result *program.Node, body ...*program.Node) *program.Arm {
	return &program.Arm{Branch: program.NoBranch, Test: test, Value: result, Body: body}
}
