package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// noting reports whether traps are worth looking for here.
//
//go:noinline
func (c *compiler) noting() bool { return c.b.Checking && c.unit.isReached }

//go:noinline
func (c *compiler) note(severity fault.Severity, at source.Span, code, message string, fix *fault.Fix) {
	if c.noting() {
		c.b.Note(severity, at, code, message, fix)
	}
}

// noteEarlyEnd finds <#if a > b>, in which the first ">" ends the tag.
func (c *compiler) noteEarlyEnd(n *syntax.Node) {
	text, end := n.Tag.File.Text, int(n.Tag.End)
	if !c.noting() || n.Expr.Op == syntax.Broken || text[end-1] != '>' {
		return
	}
	last := n.Expr
	for last.Op == syntax.And || last.Op == syntax.Or {
		last = last.Args[len(last.Args)-1]
	}
	const reach = 80
	after, orEqual := strings.CutPrefix(text[end:min(end+reach, len(text))], "=")
	operand := strings.TrimLeft(after, " ")
	stop := strings.IndexAny(operand, "<>\r\n${")
	if kindOf(last) == value.Bool || stop <= 0 || operand[stop] == '\r' || operand[stop] == '\n' {
		return
	}
	// What follows must look like the rest of a condition, rather than text.
	spaced, numeric := text[end-2] == ' ' && len(operand) < len(after), operand[0]-'0' < 10
	if !(operand[stop] == '>' && (spaced || numeric || orEqual) || spaced && (numeric || kindOf(last) == value.Number)) {
		return
	}
	at, word := n.Tag.File.Span(end-1, end), "gt"
	if orEqual {
		at.End, word = at.End+1, "gte"
	}
	fix := fault.Replace(at, word)
	if text[end-2] != ' ' {
		fix.Text = " " + fix.Text
	}
	if len(operand) == len(after) {
		fix.Text += " "
	}
	c.note(fault.Warning, at, "tag-ends-early", `this ">" ends the tag; write `+word+", or put the comparison in parentheses", fix)
}

// noteDefault finds x!0 + 1 and its kin, whose default reaches further than it seems to.
func (c *compiler) noteDefault(e *syntax.Expr) {
	if !c.noting() || e.Op != syntax.Default || len(e.Args) < 2 {
		return
	}
	whole := e.Args[1]
	first, severity := whole, fault.Warning
	for first.Op == syntax.BuiltIn || first.Op >= syntax.Arithmetic && first.Op <= syntax.Or {
		first = first.Args[0]
	}
	if first == whole || first.WrittenKind() == unknown && first.Op != syntax.Sign {
		return
	}
	// A default may well be built from pieces, or converted.
	if kindOf(whole) != value.Bool && first.Value.Str() != "" || first.Op == syntax.Interpolated || whole.Op == syntax.Range {
		if whole.Op != syntax.BuiltIn || kindOf(whole) != value.String {
			return
		}
		severity = fault.Info
	}
	meant := e.Args[0].Span.To(first.Span)
	c.note(severity, e.Span, "default-reaches-far",
		"the default is all of "+fault.Quote(whole.Span.Text())+", so none of that applies when "+fault.Quote(e.Args[0].Span.Text())+" has a value",
		fault.Replace(meant, "("+meant.Text()+")"))
}

func (c *compiler) noteWrongKind(e *syntax.Expr, kind value.Kind, wanted string) {
	if c.noting() && !c.endedEarly(e) && !c.mayBeClassic {
		c.note(fault.Warning, e.Span, fault.Type, quoted(e.Span)+" is always "+syntax.KindName(kind)+", but "+wanted+" is needed here", nil)
	}
}

// endedEarly reports whether noteEarlyEnd has just explained what is wrong with e.
func (c *compiler) endedEarly(e *syntax.Expr) bool {
	found := c.b.Diagnostics
	return len(found) > 0 && found[len(found)-1].Code == "tag-ends-early" && found[len(found)-1].Span.Start >= e.Span.End
}

func (c *compiler) noteComparison(e *syntax.Expr) {
	if !c.noting() {
		return
	}
	left, right := e.Args[0], e.Args[1]
	if left.Op == syntax.Variable && left.Text == "null" {
		left, right = right, left
	}
	if right.Op == syntax.Variable && right.Text == "null" && !c.isDeclared("null") && !c.mayBeClassic {
		test := left.Span.Text() + "??"
		if left.Op > syntax.BuiltIn {
			test = "(" + left.Span.Text() + ")??"
		}
		if e.Text == "==" {
			test = "!" + test
		}
		c.note(fault.Warning, e.Span, "no-null", `FreeMarker has no null, so this always fails; test with "??"`, fault.Replace(e.Span, test))
	} else if a, b := kindOf(left), kindOf(right); a != b && a != unknown && b != unknown {
		c.noteWrongKind(right, b, syntax.KindName(a))
	}
}

func (c *compiler) notePrint(e *syntax.Expr) {
	if !c.noting() {
		return
	}
	if kind := kindOf(e); kind == value.List || kind == value.Object {
		c.noteWrongKind(e, kind, "a string, a number or a date")
	} else if kind == value.Bool && c.env.initial.booleans == "" && !c.env.mutable && !c.mayBeClassic {
		c.note(fault.Warning, e.Span, fault.Type, `a boolean cannot be printed without ?c, ?then("yes", "no") or the setting boolean_format`,
			fault.Replace(e.Span, "("+e.Span.Text()+")?c"))
	}
}

func (c *compiler) noteBuiltIn(e *syntax.Expr) {
	if !c.noting() {
		return
	}
	switch kind := kindOf(e.Args[0]); {
	case c.env.version <= defaultVersion && (e.Text == "cn" || e.Text == "c" && kind == value.String):
		c.note(fault.Info, e.Mark, "newer-than-original", "this use of ?"+e.Text+" follows the manual; FreeMarker has it only from 2.3.32", nil)
	case counterpart(e.Text, kind) != "":
		err := wrongBuiltIn(e.Args[0].Span, e.Mark, e.Text, kind)
		c.note(fault.Warning, err.Span, err.Code, err.Message, err.Fix)
	case e.Text == "sort_by" && len(e.Args) > 2:
		c.noteIgnored(e.Args[2].Span.To(e.Args[len(e.Args)-1].Span), "?sort_by ignores all but its first argument; to sort by two keys, sort by the second and then by the first")
	default:
		c.noteFlags(e)
	}
}

func (c *compiler) noteSetting(name string, e *syntax.Expr) {
	if trial := c.env.initial; c.noting() && e.Is(value.String) {
		if err := fault.Catch(func() { trial.set(program.Unmetered, name, e.Value.Str()) }); err != nil {
			c.note(fault.Warning, e.Span, err.Code, err.Message, nil)
		}
	}
	if name == sqlZone {
		c.noteIgnored(e.Span, sqlZoneIsIdle)
	}
}

func (c *compiler) noteFallThrough(part *syntax.Node) {
	for _, n := range part.Body {
		if n.Name == "return" || n.Name == "stop" {
			return
		}
	}
	if c.noting() && strings.TrimSpace(part.Inside().Text()) != "" {
		c.note(fault.Info, part.Tag, "falls-through", "with no #break, this goes on into the next case", nil)
	}
}

func (c *compiler) noteUnknownPartial(n *syntax.Node) {
	if !c.noting() {
		return
	}
	var names []string
	for _, file := range c.options.Partials {
		names = append(names, file.Name)
	}
	inside := n.Expr.Span
	if inside.Start == inside.End {
		c.note(fault.Warning, inside, fault.UnknownTemplate, "auto_"+n.Name+" names "+fault.Quote(n.Expr.Value.Str())+", which is no partial", nil)
		return
	}
	inside.Start, inside.End = inside.Start+1, inside.End-1
	err := spell.Unknown(inside, "partial", n.Expr.Value.Str(), names)
	if err.Fix != nil && strings.Contains(c.unit.Source.Name, "/") { // a path starts from the file's own folder
		err.Fix = fault.Replace(inside, "/"+strings.TrimPrefix(err.Fix.Text, "/"))
	}
	c.note(fault.Warning, n.Expr.Span, fault.UnknownTemplate, err.Message, err.Fix)
}

// noteUnknownCallee warns of a call that nothing can answer.
func (c *compiler) noteUnknownCallee(e *syntax.Expr, what string, endTag source.Span) {
	if !c.noting() || c.unit.Damaged || len(c.b.Diagnostics) > 50 || ensureExists(c.conditions, e) {
		return
	}
	var names []string
	space, at := c.unit.space, e.Span
	switch {
	case e.Op == syntax.Dot:
		if space, at = c.namespaceNamed(e.Args[0]), e.Mark; space == nil || space.variables[e.Text] != nil {
			return
		}
	case e.Op != syntax.Variable || c.isDeclared(e.Text) || !c.b.Sample.Get(e.Text).IsNullish() || !c.b.SampleGlobals.Get(e.Text).IsNullish():
		return
	case what == "function":
		for _, f := range c.options.Functions {
			names = append(names, f.Name)
		}
	}
	for _, v := range space.ordered {
		if len(v.macros) > 0 {
			names = append(names, v.name)
		}
	}
	// The host that renders may pass functions that the one that checks does not.
	if e.Op == syntax.Variable && e.Text == "not" && what == "function" && c.options.Function(e.Text) == nil {
		c.note(fault.Warning, at, fault.UnknownName, `FreeMarker has no "not"; write "!"`, fault.Replace(at, "!"))
	} else if err := spell.Unknown(at, what, e.Text, names); err.Fix != nil || what == "macro" {
		if i := strings.LastIndex(endTag.Text(), e.Text); i >= 0 && err.Fix != nil {
			syntax.AlsoReplace(err.Fix, endTag.File.Span(int(endTag.Start)+i, int(endTag.Start)+i+len(e.Text)), err.Fix.Text)
		}
		c.note(fault.Warning, at, err.Code, err.Message, err.Fix)
	}
}

// ensureExists reports whether one of the conditions holds only if e has a value.
func ensureExists(conditions []*syntax.Expr, e *syntax.Expr) bool {
	for _, test := range conditions {
		test = test.Bare()
		asks := test.Op == syntax.Exists || test.Op == syntax.BuiltIn && test.Text == "exists"
		if asks && test.Args[0].Bare().Span.Text() == e.Span.Text() || test.Op == syntax.And && ensureExists(test.Args, e) {
			return true
		}
	}
	return false
}

func (c *compiler) noteArguments(problem *fault.Error, m *macro, args []syntax.Arg) {
	if !c.noting() {
		return
	}
	known := namesOf(m.Args)
	for _, a := range args {
		if a.Name != "" && !slices.Contains(known, a.Name) {
			c.note(fault.Warning, a.Span, problem.Code, problem.Message, spell.Unknown(a.Span, "", a.Name, known).Fix)
			return
		}
	}
	c.note(fault.Warning, problem.Span, problem.Code, problem.Message, nil)
}

func (c *compiler) followText(text string) {
	if c.noting() && c.document == frontend.HTML {
		c.context, _ = markup.ScanHTML(c.context, text)
	}
}

// noteAttributeName finds <b ${name}="x">, where the guard lets only harmless names through.
func (c *compiler) noteAttributeName(n *syntax.Node) {
	at := c.context.State()
	isName := at == markup.BeforeAttr || at == markup.AttrName || at == markup.AfterAttrName
	if isName && c.escapes() && kindOf(n.Expr) == unknown && strings.HasPrefix(n.Tag.File.Text[n.Tag.End:], "=") {
		c.note(fault.Warning, n.Tag, "attribute-name", `this prints an attribute's name, so one that could run a script, such as onclick or @click, is blocked; `+
			`add ?no_esc if the author writes it, or use the option escaping: "original"`, nil)
	}
	c.followText("x")
}
