package freemarker

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/letters"
)

// expression lowers e. Its value may be missing.
func (c *compiler) expression(e *syntax.Expr) *program.Node {
	c.spend(e.Span, 1)
	switch e.Op {
	case syntax.Literal, syntax.Broken:
		return program.NewConst(e.Span, e.Value)
	case syntax.Variable:
		return c.lookUp(e.Span, e.Text, fromLocals)
	case syntax.Special:
		return c.special(e)
	case syntax.Group, syntax.Dot, syntax.Index:
		return c.path(e, false)
	case syntax.Invoke:
		return c.callOfFunction(e)
	case syntax.BuiltIn:
		return c.builtIn(e)
	case syntax.Exists:
		return c.existence(e)
	case syntax.Default:
		return c.defaulted(e)
	case syntax.Not, syntax.And, syntax.Or:
		return c.logic(e)
	case syntax.Comparison:
		c.noteComparison(e)
		return c.comparison(e.Span, e.Text, e.Args, c.expression(e.Args[0]), c.expression(e.Args[1]))
	case syntax.Arithmetic:
		return c.arithmetic(e.Span, e.Text, e.Args, c.operand(e.Args[0]), c.operand(e.Args[1]))
	case syntax.Interpolated:
		return c.printingSite("string", concatenate, outline, e.Args...).call(e.Span, c.each(e.Args)...)
	case syntax.Numerical:
		s := c.printingSite("#{}", numerical, outline, e.Args...)
		s.fixed = e.Text
		return s.call(e.Span, c.expression(e.Args[0]))
	case syntax.Range:
		return c.site(e.Text, makeRange, e.Args...).call(e.Span, c.each(e.Args)...)
	case syntax.Sign:
		return c.folded(e, e.Text, applySign, outline)
	case syntax.ListOf:
		return c.folded(e, "sequence", makeList, all)
	case syntax.HashOf:
		return c.folded(e, "hash", makeHash, all)
	}
	return c.reject(e.Span, fault.Syntax, "a lambda can only be the argument of ?filter, ?map, ?take_while or ?drop_while")
}

func (c *compiler) each(list []*syntax.Expr) []*program.Node {
	nodes := make([]*program.Node, len(list))
	for i, e := range list {
		nodes[i] = c.expression(e)
	}
	return nodes
}

// folded lowers a sign, a sequence or a hash, which is a constant if its operands are constants that fit.
func (c *compiler) folded(e *syntax.Expr, name string, run rule, reads program.Depth) *program.Node {
	s, args := c.site(name, run, e.Args...), c.each(e.Args)
	s.Reads, s.Impure = reads, s.Impure || c.env.mutable && e.Op == syntax.HashOf
	values := make([]value.Value, len(args))
	for i, arg := range args {
		v := arg.Value
		if arg.Op != program.Const || v.IsNullish() || e.Op == syntax.Sign && v.Kind() != value.Number || e.Op == syntax.HashOf && i%2 == 0 && !isString(v) {
			return s.call(e.Span, args...)
		}
		values[i] = v
	}
	return program.NewConst(e.Span, run(s, program.Unmetered, values))
}

// kindOf returns the kind that e always has, or unknown.
func kindOf(e *syntax.Expr) value.Kind {
	switch e = e.Bare(); e.Op {
	case syntax.Exists, syntax.Not, syntax.And, syntax.Or, syntax.Comparison:
		return value.Bool
	case syntax.Sign:
		return value.Number
	case syntax.Range:
		return value.List
	case syntax.Arithmetic:
		if e.Text != "+" {
			return value.Number
		}
	case syntax.BuiltIn:
		if b := rowOf(e.Text); b != nil && isMethod(b, e) {
			return value.Opaque
		} else if b != nil {
			return b.Code.gives
		}
	}
	return e.WrittenKind()
}

// needed lowers e where a missing value is an error.
func (c *compiler) needed(e *syntax.Expr) *program.Node {
	if kindOf(e) != unknown || e.Op == syntax.Arithmetic {
		return c.expression(e)
	}
	s := c.site("value", needPresent, e)
	if !c.mayBeClassic {
		s.check()
	}
	return program.NewGuard(c.expression(e), value.Present, &s.Func)
}

// test lowers e where only a boolean will do.
func (c *compiler) test(e *syntax.Expr) *program.Node {
	kind := kindOf(e)
	if kind == value.Bool {
		return c.expression(e)
	} else if bare := e.Bare(); bare.Op == syntax.BuiltIn && bare.Text == "matches" && misfit(rowOf(bare.Text), bare) == "" {
		s := c.librarySite(bare)
		s.Rule, s.wanted, s.Cost.Call = "?matches as a test", noItem, 0
		return s.call(bare.Span, c.each(bare.Args)...)
	} else if kind != unknown {
		c.noteWrongKind(e, kind, "a boolean")
	}
	s := c.site("boolean", needBoolean, e)
	if c.mayBeClassic {
		s.Reads = surface
	} else if !c.makesBooleans {
		s.check()
	}
	return program.NewGuard(c.expression(e), 1<<value.Bool, &s.Func)
}

func (c *compiler) logic(e *syntax.Expr) *program.Node {
	n := program.New(program.Not, e.Span)
	if e.Op == syntax.And {
		n.Op = program.And
	} else if e.Op == syntax.Or {
		n.Op = program.Or
	}
	for _, arg := range e.Args {
		n.Args = append(n.Args, c.test(arg))
	}
	return n
}

// In the order of their meanings, from program.Equal.
var relations = []string{"==", "!=", "<", "<=", ">", ">="}

var relationPhrases = [...]string{"equals", "does not equal", "is less than", "is at most", "is greater than", "is at least"}

func asNumber(v value.Value) (float64, bool) { return v.Num(), v.IsPlain(value.Number) }

func (c *compiler) comparison(at source.Span, operator string, operands []*syntax.Expr, left, right *program.Node) *program.Node {
	s, i := c.site(operator, compare, operands...), slices.Index(relations, operator)
	s.Meaning, s.Phrase, s.AsNumber = program.Equal+program.Meaning(i), relationPhrases[i], asNumber
	if s.SameText = letters.Equivalent; c.mayBeClassic && operands != nil {
		return s.call(at, left, right)
	}
	return program.NewCompare(at, &s.Func, left, right)
}

// compareCounts compares two numbers of the lowering's own, which cannot fail.
//
//go:noinline
func (c *compiler) compareCounts(operator string, left, right *program.Node) *program.Node {
	return c.comparison(nowhere, operator, nil, left, right)
}

func (c *compiler) arithmetic(at source.Span, operator string, operands []*syntax.Expr, left, right *program.Node) *program.Node {
	if operator != "+" {
		s := c.site(operator, calculate, operands...)
		if s.Rule = operator; operator == "-" {
			s.Meaning = program.Minus
		}
		return s.call(at, left, right)
	}
	s := c.printingSite(operator, add, all, operands...)
	if s.Meaning, s.Rule = program.Plus, "+ in "+string(c.format); right.Value.Kind() == value.Number {
		s.Reads = outline
	}
	return s.call(at, left, right)
}

// isPath reports whether e only reads variables, so that it can be evaluated twice, or without raising for what is missing.
func isPath(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.Variable, syntax.Literal:
		return true
	case syntax.Group, syntax.Dot:
		return isPath(e.Args[0])
	case syntax.Index:
		return isPath(e.Args[0]) && isPath(e.Args[1])
	}
	return false
}

// path lowers a chain of keys. A lenient one is missing if any step of it is.
func (c *compiler) path(e *syntax.Expr, lenient bool) *program.Node {
	if e.Op == syntax.Group {
		return c.path(e.Args[0], lenient)
	} else if e.Op != syntax.Dot && e.Op != syntax.Index {
		return c.expression(e)
	}
	if key, ok := keyOf(e); ok {
		return c.field(e, key, keyOfOther, lenient)
	}
	var subject *program.Node
	if isTransformation(e.Args[0]) {
		subject = c.lazily(e.Args[0])
	} else {
		subject = c.opened(e.Args[0], c.glance(e.Args[0], !callsCode(e.Args[1]), lenient))
	}
	if key := e.Args[1].Bare(); key.Op == syntax.Range {
		s := c.printingSite(key.Text, slice, outline, append([]*syntax.Expr{e.Args[0]}, key.Args...)...)
		s.Gives, s.Metered = program.ItemsOfFirst, true
		return s.call(e.Span, append([]*program.Node{subject}, c.each(key.Args)...)...)
	}
	s := c.printingSite("[]", index, outline, e.Args...)
	s.Gives, s.Metered, s.lenient = program.ItemOfFirst, true, lenient
	if key := e.Args[1].Bare(); c.holdsRanges && kindOf(key) == unknown && key.Op != syntax.Arithmetic {
		s.Gives, s.Reads = program.Computed, all // it may be an item or a slice
	}
	return s.call(e.Span, subject, c.path(e.Args[1], lenient))
}

func (c *compiler) field(e *syntax.Expr, key string, otherwise rule, lenient bool) *program.Node {
	if n := c.member(e.Span, e.Args[0], key); n != nil {
		return n
	} else if of := e.Args[0]; of.Op == syntax.Variable && of.Text == "JspTaglibs" && !lenient && !c.isDeclared(of.Text) {
		return c.fail(e.Span, fault.Unsupported, "JSP tag libraries are not supported")
	}
	c.spend(e.Span, 1)
	s := c.site(".", otherwise, e.Args...)
	s.lenient = lenient
	field := program.NewField(e.Span, c.glance(e.Args[0], true, lenient), key, &s.Func)
	if c.keepsFormats && !c.readsData(e.Args[0]) {
		s.Impure, s.Localized = s.Impure || c.env.mutable, true
	} else {
		s.check()
	}
	if c.mayBeView(e.Args[0]) {
		return c.throughViews(field)
	}
	return field
}

// optional lowers the operand of "!", "??" and their kin. In parentheses, anything inside it may be missing.
func (c *compiler) optional(e *syntax.Expr) *program.Node {
	if e.Op != syntax.Group {
		return c.expression(e)
	} else if isPath(e) {
		return c.path(e, true)
	}
	return orMissing(e.Span, c.expression(e))
}

// orMissing gives a missing value where n would raise an error for one.
func orMissing(at source.Span, n *program.Node) *program.Node {
	try := program.New(program.Try, at, n, constant(value.Value{}))
	try.Text, try.Slot = fault.Missing, program.NoSlot
	return try
}

// withDefault lowers "!", ?default and ?if_exists. With no default, a missing value is an empty string of a flavor.
func (c *compiler) withDefault(e *syntax.Expr, empty value.Flavor) *program.Node {
	c.noteDefault(e)
	n := program.New(program.Coalesce, e.Span, c.optional(e.Args[0]))
	if n.Args = append(n.Args, c.each(e.Args[1:])...); len(e.Args) == 1 {
		n.Args = append(n.Args, constant(value.OfString("").WithFlavor(empty)))
	}
	return n
}

// printed lowers what ${...} prints. A default there chooses the text, so it is a branch.
func (c *compiler) printed(e *syntax.Expr) *program.Node {
	e = e.Bare()
	isDefault := e.Op == syntax.Default || e.Op == syntax.BuiltIn && e.Text == "default"
	if !isDefault || len(e.Args) != 2 || e.Args[1].Is(value.String) && e.Args[1].Value.Str() == "" {
		return c.expression(e)
	}
	c.noteDefault(e)
	subject, fallback := e.Args[0], e.Args[1]
	first, again := c.twice(subject, c.optional(subject))
	present := c.arm(subject.Span, subject.Span, subject.Span.Text()+" exists", program.NewCall(subject.Span, &exists, first))
	absent := c.arm(e.Span, fallback.Span, "default "+fallback.Span.Text(), nil)
	present.Value, absent.Value = again, c.printed(fallback)
	return withArms(program.Choose, e.Span, present, absent)
}

// twice returns a node that evaluates n, the lowered e, and one that gives the same value afterwards.
func (c *compiler) twice(e *syntax.Expr, n *program.Node) (first, again *program.Node) {
	if isPath(e) {
		return n, n
	}
	slot := c.routine.NewSlots(1)
	return program.NewSetLocal(e.Span, slot, n), program.NewLocal(e.Span, slot)
}
