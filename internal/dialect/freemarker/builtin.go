package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

func (c *compiler) builtIn(e *syntax.Expr) *program.Node {
	f := familyOf(e.Text)
	if f == nil {
		c.expression(e.Args[0])
		return c.rejectWith(unknownBuiltIn(e))
	}
	if problem := f.argumentProblem(e); problem != "" {
		if e.Text == "then" || e.Text == "switch" || syntax.TakesFunction(e.Text) {
			return c.reject(e.Mark, fault.Arguments, problem)
		}
		c.note(fault.Warning, e.Mark, fault.Arguments, problem, f.renaming(e, e.Text))
		return program.New(program.Sequence, e.Span, append(c.each(e.Args), failure(&fault.Error{Code: fault.Arguments, Span: e.Mark, Message: problem}))...)
	}
	c.noteBuiltIn(e)
	switch target := e.Args[0]; e.Text {
	case "then":
		return c.choice(e, c.test(target), c.needed)
	case "switch":
		return c.inlineSwitch(e)
	case "string":
		if len(e.Args) == 3 {
			return c.labels(e)
		}
	case "default":
		return c.withDefault(e, blank)
	case "if_exists":
		return c.withDefault(e, nothing)
	case "exists":
		return program.NewCall(e.Span, &exists, c.optional(target))
	case "has_content":
		return c.libraryCall(e, f.run, c.opened(target, c.optional(target)))
	case "filter", "map", "take_while", "drop_while":
		return c.transformation(e, everyItem)
	case "first":
		if isTransformation(target) {
			return c.libraryCall(e, f.run, c.transformation(target.Bare(), firstItem))
		}
	case "size":
		if onlyMaps(target) {
			return c.libraryCall(e, f.run, c.unmapped(target))
		}
	case "seq_contains", "seq_index_of":
		if isTransformation(target) {
			return c.libraryCall(e, f.run, append([]*program.Node{c.lazily(target)}, c.each(e.Args[1:])...)...)
		}
	case "absolute_template_name":
		s := c.librarySite(e, f.run)
		s.fixed = c.unit.Source.Name
		return s.call(e.Span, c.each(e.Args)...)
	case "html", "xhtml", "web_safe", "xml":
		if c.escapes() {
			return c.rejectWith(c.doubleEscaping(e))
		}
	case "esc", "no_esc":
		if !isMarkup(c.format) {
			return c.reject(e.Mark, fault.Syntax, "?"+e.Text+" needs the format html or xml: nothing is escaped in text")
		}
	}
	if f.run == nil {
		return c.loopBuiltIn(e)
	}
	subject := c.glance(e.Args[0], e.Text == "size" || e.Text == "keys", false)
	if f.reads == surface || strings.HasPrefix(e.Text, "is_") {
		subject = c.opened(e.Args[0], subject)
	}
	return c.libraryCall(e, f.run, append([]*program.Node{subject}, c.each(e.Args[1:])...)...)
}

func (c *compiler) doubleEscaping(e *syntax.Expr) *fault.Error {
	written := e.Span
	written.Start = e.Args[0].Span.End
	err := &fault.Error{
		Code: fault.Syntax, Span: e.Mark,
		Message: "?" + e.Text + " would escape twice, as the format " + string(c.format) + " escapes already; remove it, or use the format text",
	}
	if written.File == e.Args[0].Span.File && strings.HasPrefix(written.Text(), "?") {
		err.Fix = &fault.Fix{Title: "Remove ?" + e.Text, Span: written}
	}
	return err
}

// librarySite returns the site of a built-in.
func (c *compiler) librarySite(e *syntax.Expr, run rule) *site {
	s := c.printingSite(e.Text, run, familyOf(e.Text).reads, e.Args...)
	if s.isStrict = !convertsArguments(e.Text); strings.HasPrefix(e.Text, "iso") {
		s.Name, s.fixed = splitISO(e.Text)
	}
	if describeToAnalyses(&s.Func); s.Meaning == program.KindTest || s.Meaning == program.Empty || s.Name == "size" || s.Name == "seq_contains" {
		s.Impure = false
	}
	switch s.mark = e.Mark; s.Name {
	case "length", "substring", "seq_contains", "seq_index_of":
		s.Metered = true
	}
	if s.Meaning == program.KindTest && s.Name != "is_number" && !c.readsData(e.Args[0]) {
		s.Meaning = program.Unspecified // what a template makes can be of several types at once
	}
	return s
}

// readsData reports whether e is a path from the data or from a loop variable.
func (c *compiler) readsData(e *syntax.Expr) bool {
	for e.Op == syntax.Dot || e.Op == syntax.Group {
		e = e.Args[0]
	}
	return e.Op == syntax.Variable && c.locals.variables[e.Text] == nil && c.unit.space.variables[e.Text] == nil && c.globals.variables[e.Text] == nil
}

func (c *compiler) libraryCall(e *syntax.Expr, run rule, args ...*program.Node) *program.Node {
	s := c.librarySite(e, run)
	s.Rule = "?" + e.Text + " in " + string(c.format)
	return s.call(e.Span, args...)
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

func (c *compiler) loopBuiltIn(e *syntax.Expr) *program.Node {
	target, loop := e.Args[0], program.NoSlot
	for _, v := range c.loops {
		if target.Op == syntax.Variable && v.name == target.Text {
			loop = v.loop
		}
	}
	switch {
	case loop == program.NoSlot && c.unit.Damaged:
		return constant(value.OfBool(false))
	case loop == program.NoSlot:
		return c.reject(target.Span.To(e.Mark), fault.Syntax, "?"+e.Text+" needs the variable of a #list around it, which "+fault.Quote(target.Span.Text())+" is not")
	case e.Text == "item_cycle":
		s := c.site(e.Text, cycle)
		s.Reads = program.Everything
		return s.call(e.Span, append(c.each(e.Args[1:]), program.NewLocal(nowhere, loop+1))...)
	}
	return c.loopFact(e.Span, e.Text, loop)
}

// loopFact lowers a built-in of the loop whose slots start at loop.
func (c *compiler) loopFact(at source.Span, name string, loop int) (n *program.Node) {
	index, count, number := program.NewLocal(nowhere, loop+1), program.NewLocal(nowhere, loop+2), func(n int) *program.Node { return constant(value.OfInt(n)) }
	switch name {
	case "index":
		n = index
	case "counter":
		n = program.NewCall(at, &successor, index, number(1))
	case "is_first":
		n = c.compareCounts("==", index, number(0))
	case "has_next":
		n = c.compareCounts("<", c.loopFact(nowhere, "counter", loop), count)
	case "is_last":
		n = c.compareCounts("==", c.loopFact(nowhere, "counter", loop), count)
	default:
		first, second := value.OfBool(name == "is_odd_item"), value.OfBool(name == "is_even_item")
		if name == "item_parity" {
			first, second = value.OfString("odd"), value.OfString("even")
		} else if name == "item_parity_cap" {
			first, second = value.OfString("Odd"), value.OfString("Even")
		}
		n = c.site(name, cycle).call(at, constant(first), constant(second), index)
	}
	n.Span = at
	return n
}

var successor = program.Func{Name: "+", Meaning: program.Plus, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfNumber(a[0].Num() + a[1].Num())
}}

// cycle picks among its operands by the index that comes last.
func cycle(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return a[int(a[len(a)-1].Num())%(len(a)-1)]
}
