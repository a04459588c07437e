package carbone

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// knowledge is what is known of the verdict while compiling.
type knowledge uint8

const (
	unknown knowledge = iota
	knownFalse
	knownTrue
)

// chain follows a tag's formatters from left to right. Those that can end the
// chain become the arms of one If, and the rest wrap the value or join the verdict.
type chain struct {
	*compiler
	tag *tag

	value   *program.Node
	verdict *program.Node // nil before the first test
	known   knowledge     // once an arm has tested the verdict
	mode    program.Op

	// A computed value is stored by the test that starts a verdict, since that one is sure to run.
	stored, storedFrom *program.Node

	from  int // the call that starts the current condition
	arms  []*program.Arm
	ended bool            // the last arm always holds
	shown []*program.Node // by each arm

	printer                *program.Printer
	lineBreaks, references bool // it keeps them

	currency *program.Node // that convCurr last converted to

	count           *program.Node   // the value that count() last gave
	before          []*program.Node // the statements that advance its counters
	armsBeforeCount int
}

// runChain applies the first n formatters of a tag.
func (c *compiler) runChain(t *tag, n int) *chain {
	ch := &chain{compiler: c, tag: t, mode: program.Or, printer: c.printerOf(t, false)}
	last := t.lastAggregator(n)
	if last >= 0 {
		ch.value = c.aggregate(t, last)
	} else {
		ch.value = c.read(t.path)
		c.noteMisreadKeys(t)
	}
	for i := last + 1; i < n; i++ {
		f := &t.calls[i]
		if f.takesShown {
			ch.takeShown()
		}
		if ch.ended {
			c.Note(fault.Warning, f.span, "never-runs", f.Name+" never runs, because show and elseShow each end the chain", nil)
			if !slices.ContainsFunc(t.calls[i:n], func(f call) bool { return f.takesShown }) {
				break
			}
			continue
		}
		arms := len(ch.arms)
		apply := f.apply
		if apply == nil {
			apply = applyFunction
		}
		if apply(ch, f); len(ch.arms) > arms {
			ch.from = i + 1
		}
	}
	return ch
}

// verdictOf returns the test of a tag that shows, hides, drops or keeps.
func (c *compiler) verdictOf(t *tag) *program.Node {
	c.chargeFor(t.action, t.whole)
	ch := c.runChain(t, t.action)
	action := &t.calls[t.action]
	if len(ch.arms) > 0 {
		fault.RaiseAt(action.span, fault.Syntax, action.Name+" cannot follow a formatter that may end the chain, such as show")
	}
	if len(ch.before) > 0 {
		unsupported(action.span, "count() in the condition of "+action.Name)
	}
	if t.role != drops {
		return ch.condition()
	}
	// For an item that its filters reject, the tag does nothing.
	switch accepts := c.accepts(t); {
	case action.hides && t.action == 0 && t.path.brackets != nil && t.path.brackets.iterators != nil && t.path.brackets.filters != nil:
		if accepts == nil {
			return boolean(t.path.span, true)
		}
		return accepts // the filter is the whole test, even of an item that is 0 or ""
	case accepts == nil:
		return ch.condition()
	case action.hides:
		return join(program.And, accepts, ch.condition())
	default:
		return join(program.Or, not(accepts), ch.condition())
	}
}

// after returns the span of a formatter, with the value before it if they touch.
func after(v *program.Node, f *call) source.Span {
	if gap := f.span.Start - v.Span.End; v.Span.File != nil && gap >= 0 && gap <= 2 {
		return v.Span.To(f.span)
	}
	return f.span
}

// transform sends the value through a function.
func (ch *chain) transform(f *call, fn *program.Func, args ...*program.Node) {
	ch.value = program.NewCall(after(ch.value, f), fn, append([]*program.Node{ch.value}, args...)...)
}

// transformOrFail is transform for a function that may refuse an argument from the data. Its error quotes the formatter.
func (ch *chain) transformOrFail(f *call, fn *program.Func, args ...*program.Node) {
	if slices.ContainsFunc(args, func(arg *program.Node) bool { return arg.Op != program.Const }) {
		run, text := fn.Run, ch.tag.text[f.from:f.to]
		fn.Run = func(r program.Runtime, args []value.Value) (result value.Value) {
			if err := fault.Catch(func() { result = run(r, args) }); err != nil {
				if !err.IsLimit() {
					err.Message = "in " + fault.Quote(text) + ", " + err.Message
				}
				panic(err)
			}
			return result
		}
	}
	ch.transform(f, fn, args...)
}

// applyFunction is a formatter that needs only its arguments.
func applyFunction(ch *chain, f *call) {
	count := 0
	for _, p := range f.Takes.Parameters() {
		if count++; p.Repeats {
			count = max(count-1, len(f.args))
		}
	}
	args := make([]*program.Node, count)
	for i := range args {
		args[i] = ch.argument(ch.tag, f, i)
	}
	counted := f.keepsCount && ch.value == ch.count
	if ch.transform(f, f.function, args...); counted {
		ch.count = ch.value
	}
}

// subject returns the value for a test.
func (ch *chain) subject() *program.Node {
	switch v := ch.value; {
	case ch.storedFrom == v:
		return ch.stored
	case v.Op != program.Call || v.Func.Meaning == program.Length || ch.verdict != nil && ch.known == unknown:
		return v
	case ch.known == knownTrue && ch.mode == program.Or || ch.known == knownFalse && ch.mode == program.And:
		return v
	case len(ch.tag.calls)-ch.from <= 3 && ch.tag.role != prints:
		return v
	}
	ch.stored, ch.storedFrom = program.NewLocal(ch.value.Span, ch.Main.NewSlots(1)), ch.value
	return program.NewSetLocal(ch.value.Span, ch.stored.Slot, ch.value)
}

// testOf returns the test that a formatter makes of a value.
func (ch *chain) testOf(f *call, v *program.Node) *program.Node {
	span, fn := after(v, f), f.function
	switch {
	case fn.Meaning == program.Empty:
		return program.NewCall(span, fn, v)
	case fn.Meaning == program.Equal || fn.Meaning == program.NotEqual:
		return program.NewCompare(span, fn, v, ch.argument(ch.tag, f, 0))
	case fn.Meaning >= program.Less && fn.Meaning <= program.GreaterOrEqual:
		bound := ch.operand(ch.tag, f, 0)
		if !looksLikeDate(bound.Value.Str()) {
			return program.NewCompare(span, fn, v, bound)
		}
		// The analyses would take it for the number that it starts with, which a true date does not.
		fn = f.with(fn.Run)
		fn.Meaning, fn.AsNumber, fn.Phrase = program.Unspecified, nil, f.Help
		return program.NewCall(span, fn, v, bound)
	case typeOf(f.Takes, 0) == "type":
		return ch.typeTest(f, v)
	}
	sought := ch.argument(ch.tag, f, 0)
	if sought.Op == program.Const && !ch.options.Quirks && f.sort == tests {
		// A literal is a string, but the manual has it match a number in a list too.
		if n, ok := canonicalNumber(sought.Value); ok {
			return program.NewCall(span, fn, v, sought, program.NewConst(sought.Span, value.OfNumber(n)))
		}
	}
	return program.NewCall(span, fn, v, sought)
}

func applyTest(ch *chain, f *call) {
	test := ch.testOf(f, ch.subject())
	switch {
	case ch.known == knownFalse && ch.mode == program.And:
		ch.Note(fault.Warning, f.span, "and-stays-on", "this test cannot hold: the and before it still applies, so put :or in front of it", &fault.Fix{
			Title: "Start again with or", Span: startOf(f.span), Text: "or:",
		})
		ch.verdict = boolean(test.Span, false)
	case ch.known == knownTrue && ch.mode == program.Or:
		ch.verdict = boolean(test.Span, true)
	case ch.known != unknown:
		ch.verdict, ch.known = test, unknown
	default:
		ch.verdict = join(ch.mode, ch.verdict, test)
	}
}

func applyAnd(ch *chain, f *call) { ch.connect(f, program.And) }

func applyOr(ch *chain, f *call) { ch.connect(f, program.Or) }

func (ch *chain) connect(f *call, mode program.Op) {
	ch.mode = mode
	if ch.tag.written(f, 0) != "" {
		ch.value = ch.argument(ch.tag, f, 0)
	}
}

// condition returns the verdict, or the value if nothing has tested it.
func (ch *chain) condition() *program.Node {
	if ch.verdict == nil {
		return ch.value
	}
	return ch.verdict
}

func applyPrint(ch *chain, f *call) { ch.value = ch.argument(ch.tag, f, 0) }
