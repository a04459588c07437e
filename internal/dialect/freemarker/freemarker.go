// Package freemarker is the front end for Apache FreeMarker's template language.
//
// A compile parses each file that the template can reach, declares the variables
// of every namespace, and then lowers each file once for each namespace that it
// runs in. So every name is a slot, or a short list of places to look.
//
// The rules that the nodes call at render time hang off a site.
package freemarker

import (
	"cmp"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Compiler is all that a build which only renders needs.
var Compiler = frontend.Compiler{Name: "freemarker", Compile: compile}

// Dialect is FreeMarker.
var Dialect = frontend.Dialect{
	Compiler:   Compiler,
	Builtins:   sorts,
	Extensions: []frontend.Extension{{Name: "ftlh", Format: frontend.HTML}, {Name: "ftlx", Format: frontend.XML}, {Name: "ftl", Format: frontend.Text}},

	Tokens:    tokens,
	Complete:  complete,
	Resembles: resembles,
	Computed:  computed,
	Partials:  partials,
	Preloaded: preloaded,
	PrintTag:  frontend.Brackets{Open: "${", Close: "}"},
	ForURL:    forURL,
	Comments:  frontend.CommentMarks{Open: "<#--", Close: "-->"},

	Translations: translations,
	Locales:      locales,
	TokensUnder:  tokensUnder,
}

type compiler struct {
	b       *program.Builder
	options *frontend.Options
	env     *environment

	// document is the format whose context the evaluator follows, if any.
	document frontend.Format

	templates map[*source.File]*template
	shelf     *shelf
	libraries map[string]*namespace
	main      *namespace
	globals   *namespace
	spaces    []*namespace // the main one, and the libraries
	units     []*unit
	mainName  string

	// lent names the local variables that an included file may read. They are its parameters.
	lent []string

	// place is where the text is run, for a compile during a render. isData says that it is the text of ?eval.
	place  *place
	isData bool

	features
	views

	budget int // of nodes; escapes and namespaces can multiply the source

	scope
}

const spareNodes = 200_000

// scope is what the source around a node decides for it.
type scope struct {
	unit    *unit
	routine *program.Routine
	macro   *macro
	locals  *namespace
	loops   []loopVariable // innermost last
	known   []*variable    // those that surely have a value by now

	format       frontend.Format
	autoEscaping bool
	rewrites     []*syntax.Node // the #escape directives in force, innermost last

	conditions []*syntax.Expr // of the #if parts around it

	listing    *listing
	target     *jumpTarget
	content    *nestedContent // if a jump to the target must leave one
	isGlancing bool           // the variable that is being read will not be kept
	inContent  bool
	context    markup.Context // after the text so far, as if no directive were in it; only a check follows it
	errorSlot  int            // of the nearest #recover
}

func compile(b *program.Builder, main *source.File, options *frontend.Options) {
	if options.Entry != "" {
		fault.Raise(fault.BadOption, "FreeMarker has no entry option: the template itself is what runs")
	}
	c := &compiler{
		b: b, options: options, env: newEnvironment(options), budget: spareNodes,
		templates: map[*source.File]*template{}, libraries: map[string]*namespace{},
		main: &namespace{name: "main"}, globals: &namespace{name: "globals"}, mainName: cmp.Or(main.Name, "main"),
	}
	c.spaces, c.shelf, c.mayBeClassic = []*namespace{c.main}, newShelf(main, options.Partials, c.env), c.env.initial.classic
	first := c.unitOf(partial{c.mainName, main}, c.main)
	first.isReached = true
	c.env.addPreamble(first.template)
	if c.document = cmp.Or(c.env.documentOf(first.format), c.env.documentOf(options.Format)); c.document != "" {
		b.Scan, b.Settle = c.document.Scan(), escape.Settle
	} else {
		b.Scan, b.Settle = nil, nil
	}
	b.Main = first.routine
	b.Truth = func(value.Value) bool { panic("freemarker: a test has no guard") }

	if c.env.home = frontend.HTML; first.format == frontend.XML || !isMarkup(first.format) && options.Format == frontend.XML {
		c.env.home = frontend.XML
	}
	c.noteIdleSettings()
	c.lowerAll()
}

// lowerAll lowers the first unit, and all that it can reach.
func (c *compiler) lowerAll() {
	c.declareAll()
	c.survey()
	for _, u := range c.units {
		c.lowerUnit(u)
	}
}

func (c *compiler) escapes() bool { return c.autoEscaping && isMarkup(c.format) }

// spend counts nodes that are about to be made.
func (c *compiler) spend(at source.Span, nodes int) {
	if c.budget -= nodes; c.budget < 0 {
		c.b.Limits.Exceed(limit.SourceSize, at)
	}
}

// reject reports an error in the current file, and returns a node to go on with.
//
//go:noinline
func (c *compiler) reject(at source.Span, code, message string) *program.Node {
	return c.rejectWith(&fault.Error{Code: code, Span: at, Message: message})
}

// rejectWith keeps the error of a partial for when it runs, as the original reads a partial only then.
func (c *compiler) rejectWith(err *fault.Error) *program.Node {
	if t := c.unit.template; !t.isPartial {
		c.b.Reject(err)
	} else if t.err == nil {
		t.err = err
	}
	return failure(err)
}

// failure returns a node that raises err when it runs.
func failure(err *fault.Error) *program.Node {
	return program.NewCall(err.Span, &program.Func{Name: "fail", Impure: true, Run: func(program.Runtime, []value.Value) value.Value {
		raised := *err
		panic(&raised)
	}})
}

// fail is failure, for a mistake that the original finds only when it gets there. A check warns of it.
func (c *compiler) fail(at source.Span, code, message string) *program.Node {
	c.note(fault.Warning, at, code, message, nil)
	return failure(&fault.Error{Code: code, Span: at, Message: message})
}

// site returns a rule for the current place. Its Func looks no deeper than an outline until it is told to.
//
//go:noinline
func (c *compiler) site(name string, run rule, operands ...*syntax.Expr) *site {
	s := &site{environment: c.env, operands: operands, format: c.format}
	s.Name, s.Reads, s.Impure = name, program.Outline, c.mayBeClassic // whose rules no analysis expects
	s.Run = func(r program.Runtime, a []value.Value) value.Value { return run(s, r, a) }
	return s
}

// check returns the Func of a Guard or a Field whose rule gives nothing of its own.
func (s *site) check() *program.Func {
	s.Meaning = program.Check
	return &s.Func
}

// printingSite is a site whose rule may turn numbers into text, and so depends on #setting.
func (c *compiler) printingSite(name string, run rule, reads program.Depth, operands ...*syntax.Expr) *site {
	s := c.site(name, run, operands...)
	s.Reads, s.Impure, s.Localized = reads, s.Impure || c.env.mutable, true
	return s
}

//go:noinline
func (s *site) call(at source.Span, args ...*program.Node) *program.Node {
	return program.NewCall(at, &s.Func, args...)
}

// nowhere is the span of a node that the author did not write.
var nowhere source.Span

//go:noinline
func constant(v value.Value) *program.Node { return program.NewConst(nowhere, v) }

//go:noinline
func isSet(n *program.Node) *program.Node { return program.NewCall(nowhere, &exists, n) }

// plumbing returns an arm that is no branch of the author's.
//
//go:noinline
func plumbing(test *program.Node, body ...*program.Node) *program.Arm {
	return &program.Arm{Branch: program.NoBranch, Test: test, Body: body}
}

//go:noinline
func withArms(op program.Op, at source.Span, arms ...*program.Arm) *program.Node {
	return &program.Node{Op: op, Span: at, Arms: arms}
}

func (c *compiler) arm(at, body source.Span, label string, test *program.Node) *program.Arm {
	return c.b.NewArm(program.Branch{Span: at, Body: body, Label: label}, test)
}
