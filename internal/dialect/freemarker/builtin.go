package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

func (c *compiler) builtIn(e *syntax.Expr) *program.Node {
	b := rowOf(e.Text)
	if b == nil {
		c.expression(e.Args[0])
		return c.rejectWith(unknownBuiltIn(e))
	}
	if isMethod(b, e) {
		return c.asMethod(e)
	} else if misfit(b, e) != "" {
		return c.misused(e)
	}
	if c.noteBuiltIn(e); b.Code.lower != nil {
		return b.Code.lower(c, e)
	}
	return c.plainCall(e)
}

// misused lowers a built-in that has the wrong number of arguments.
func (c *compiler) misused(e *syntax.Expr) *program.Node {
	b := rowOf(e.Text)
	problem := misfit(b, e)
	if b.Code.traits&countsEarly != 0 {
		return c.reject(e.Mark, fault.Arguments, problem)
	}
	c.note(fault.Warning, e.Mark, fault.Arguments, problem, renaming(e, e.Text))
	return program.New(program.Sequence, e.Span, append(c.each(e.Args), failure(&fault.Error{Code: fault.Arguments, Span: e.Mark, Message: problem}))...)
}

// plainCall lowers a built-in as a call of its rule.
func (c *compiler) plainCall(e *syntax.Expr) *program.Node {
	traits := rowOf(e.Text).Code.traits
	subject := c.glance(e.Args[0], traits&glances != 0, false)
	if traits&opens != 0 {
		subject = c.opened(e.Args[0], subject)
	}
	return c.callOn(subject, e)
}

// callOn is plainCall, for a subject that has been lowered.
func (c *compiler) callOn(subject *program.Node, e *syntax.Expr) *program.Node {
	s := c.librarySite(e)
	s.Rule = "?" + e.Text + " in " + string(c.format)
	return s.call(e.Span, append([]*program.Node{subject}, c.each(e.Args[1:])...)...)
}

func (c *compiler) then(e *syntax.Expr) *program.Node {
	return c.choice(e, c.test(e.Args[0]), c.needed)
}

func (c *compiler) formatOrLabels(e *syntax.Expr) *program.Node {
	if len(e.Args) == 3 {
		return c.labels(e)
	}
	return c.plainCall(e)
}

func (c *compiler) defaulted(e *syntax.Expr) *program.Node { return c.withDefault(e, blank) }

func (c *compiler) ifExists(e *syntax.Expr) *program.Node { return c.withDefault(e, nothing) }

func (c *compiler) existence(e *syntax.Expr) *program.Node {
	return program.NewCall(e.Span, &exists, c.optional(e.Args[0]))
}

func (c *compiler) ofOptional(e *syntax.Expr) *program.Node {
	return c.callOn(c.opened(e.Args[0], c.optional(e.Args[0])), e)
}

func (c *compiler) ofOptionalText(e *syntax.Expr) *program.Node {
	return c.callOn(c.optional(e.Args[0]), e)
}

func (c *compiler) relativeToFile(e *syntax.Expr) *program.Node {
	s := c.librarySite(e)
	s.fixed = c.unit.Source.Name
	return s.call(e.Span, c.each(e.Args)...)
}

func (c *compiler) withISOOptions(e *syntax.Expr) *program.Node {
	s := c.librarySite(e)
	s.Name, s.fixed = splitISO(e.Text)
	s.Rule = "?" + e.Text
	return s.call(e.Span, c.each(e.Args)...)
}

func (c *compiler) inMarkup(e *syntax.Expr) *program.Node {
	if !isMarkup(c.format) {
		return c.reject(e.Mark, fault.Syntax, "?"+e.Text+" needs a format that escapes, such as html or xml")
	} else if c.isData && e.Text == "no_esc" && !c.env.isUnguarded {
		return c.reject(e.Mark, fault.Unsupported, "?no_esc cannot be used here, as data must not lift escaping")
	}
	return c.plainCall(e)
}

func (c *compiler) unlessEscaping(e *syntax.Expr) *program.Node {
	if !c.escapes() {
		return c.plainCall(e)
	}
	written := e.Span
	written.Start = e.Args[0].Span.End
	err := &fault.Error{
		Code: fault.Syntax, Span: e.Mark,
		Message: "?" + e.Text + " would escape twice, as the format " + string(c.format) + " escapes already; remove it, or use the format text",
	}
	if written.File == e.Args[0].Span.File && strings.HasPrefix(written.Text(), "?") {
		err.Fix = &fault.Fix{Title: "Remove ?" + e.Text, Span: written}
	}
	return c.rejectWith(err)
}

// librarySite returns the site of a built-in, with the facts of its row.
func (c *compiler) librarySite(e *syntax.Expr) *site {
	b := rowOf(e.Text)
	s := c.site(e.Text, b.Code.run, e.Args...)
	s.describe(b, c.env.mutable)
	s.variant, s.isStrict, s.mark = b.Code.variant, b.Code.traits&converts == 0, e.Mark
	if s.Meaning == program.KindTest && s.variant != numberType && !c.readsData(e.Args[0]) {
		s.Meaning = program.Unspecified // what a template makes can be of several types at once
	}
	return s
}

// describe gives a site the cost and the facts of a row.
func (s *site) describe(b *row, settingsChange bool) {
	f := b.Func()
	f.Name, f.Run, f.Localized = s.Name, s.Run, true
	f.Impure = f.Impure || s.Impure || settingsChange && b.Code.traits&ignoresSettings == 0
	s.Func = f
}

// readsData reports whether e is a path from the data or from a loop variable.
func (c *compiler) readsData(e *syntax.Expr) bool {
	for e.Op == syntax.Dot || e.Op == syntax.Group {
		e = e.Args[0]
	}
	return e.Op == syntax.Variable && c.locals.variables[e.Text] == nil && c.unit.space.variables[e.Text] == nil && c.globals.variables[e.Text] == nil
}

// choice lowers ?then and ?string(a, b).
func (c *compiler) choice(e *syntax.Expr, test *program.Node, lower func(*syntax.Expr) *program.Node) *program.Node {
	condition := e.Args[0].Bare().Span
	yes := c.arm(condition, e.Args[1].Span, "if "+condition.Text(), test)
	no := c.arm(e.Mark, e.Args[2].Span, "else", nil)
	yes.Value, no.Value = lower(e.Args[1]), lower(e.Args[2])
	return withArms(program.Choose, e.Span, yes, no)
}

// labels lowers ?string(a, b), which turns both labels to text before it picks one.
func (c *compiler) labels(e *syntax.Expr) *program.Node {
	var before []*program.Node
	test := c.test(e.Args[0])
	if e.Args[1].Op == syntax.Invoke || e.Args[2].Op == syntax.Invoke {
		first, again := c.twice(e.Args[0], test)
		before, test = append(before, first), again
	}
	choice := c.choice(e, test, func(label *syntax.Expr) *program.Node {
		if label.Is(value.String) {
			return c.expression(label)
		}
		slot := c.routine.NewSlots(1)
		text := c.printingSite("string", needText, outline, label).call(label.Span, c.expression(label))
		before = append(before, program.NewSetLocal(label.Span, slot, text))
		return program.NewLocal(label.Span, slot)
	})
	if before == nil {
		return choice
	}
	return program.New(program.Sequence, e.Span, append(before, choice)...)
}

// caseTests returns a function that lowers the test of each case of a switch in turn.
func (c *compiler) caseTests(subject *syntax.Expr) func(*syntax.Expr) *program.Node {
	next, again := c.twice(subject, c.expression(subject))
	return func(label *syntax.Expr) *program.Node {
		if subject.Is(value.Bool) && subject.Value.Bool() && kindOf(label) == value.Bool {
			return c.expression(label)
		}
		left := next
		next = again
		return c.comparison(label.Span, "==", []*syntax.Expr{subject, label}, left, c.expression(label))
	}
}

func (c *compiler) inlineSwitch(e *syntax.Expr) *program.Node {
	n, testOf, rest := withArms(program.Choose, e.Span), c.caseTests(e.Args[0]), e.Args[1:]
	for ; len(rest) > 1; rest = rest[2:] {
		arm := c.arm(rest[0].Span, rest[1].Span, "case "+rest[0].Span.Text(), testOf(rest[0]))
		arm.Value, n.Arms = c.needed(rest[1]), append(n.Arms, arm)
	}
	var last *program.Arm
	if len(rest) == 1 {
		last = c.arm(rest[0].Span, rest[0].Span, "default", nil)
		last.Value = c.needed(rest[0])
	} else {
		last = c.arm(e.Mark, nowhere, "no case", nil)
		last.Value = failure(&fault.Error{
			Code: fault.BadValue, Span: e.Args[0].Span.To(e.Mark),
			Message: fault.Quote(e.Args[0].Span.Text()) + " equals no case of ?switch, which has no default",
		})
	}
	n.Arms = append(n.Arms, last)
	return n
}
