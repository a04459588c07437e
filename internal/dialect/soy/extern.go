package soy

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// externCall lowers a call of an extern by its name. Overloads are told apart by their number of params.
func (c *compiler) externCall(t *template, e *syntax.Expr) *program.Node {
	chosen := t
	for chosen != nil && len(chosen.Params) != len(e.Args) {
		chosen = chosen.overload
	}
	if chosen == nil || isNamed(e.Args) {
		takes := builtin.Signature(strings.TrimSuffix(strings.Repeat("a, ", len(t.Params)), ", "))
		fault.RaiseAt(e.Span, fault.Arguments, cmp.Or(takes.Misfit(e.Name.Text+"()", len(e.Args)), "an extern takes its arguments in order, with no names"))
	}
	if chosen.Hosted && c.hostOf(chosen) == nil {
		fault.RaiseAt(e.Name.Span, fault.UnknownName, unimplemented(chosen))
	}
	return c.invoke(chosen, e.Span, c.values(e.Args))
}

//go:noinline
func (c *compiler) hostOf(t *template) *program.Func {
	return c.options.Function(strings.TrimPrefix(t.Name.Text, t.file.Namespace+"."))
}

func unimplemented(t *template) string {
	return "the extern " + fault.Quote(t.Name.Span.Text()) + " has no {autoimpl}, so it needs a function of the host's with that name"
}

func (c *compiler) invoke(t *template, at source.Span, args []*program.Node) *program.Node {
	if !t.Hosted {
		c.risks++
		return &program.Node{Op: program.Invoke, Span: at, Routine: t.routine, Args: args[:len(t.inputs)]}
	}
	return c.apply(at, cmp.Or(c.hostOf(t), rules.Fail(fault.UnknownName, unimplemented(t))), args...)
}

// applied lowers a call of a value, such as $f(1) or $row(name: 'a').
func (c *compiler) applied(e *syntax.Expr) *program.Node {
	if isNamed(e.Args[1:]) {
		return c.callValue(c.asCall(e))
	}
	return c.applyValue(e.Span, c.value(e.Args[0]), c.values(e.Args[1:]), len(e.Args) == 1 && c.current.prints())
}

// applyValue calls the extern that a value is. With no arguments, that may be a template too.
func (c *compiler) applyValue(at source.Span, callee *program.Node, args []*program.Node, mayPrint bool) *program.Node {
	var before statements
	callee = c.kept(callee, &before)
	for i := range args {
		args[i] = c.kept(args[i], &before)
	}
	number := c.kept(c.apply(callee.Span, &rules.NumberOf, callee), &before)
	choice := program.New(program.Choose, at)
	for _, w := range c.candidates(number, func(t *template) bool {
		return t.isExtern() && len(t.Params) >= len(args) || t.isTemplate() && mayPrint
	}) {
		var inner statements
		if w.callee.isExtern() {
			left := len(w.callee.Params) - len(args)
			bound := c.kept(program.NewCall(at, &rules.BoundArguments, callee, program.NewConst(at, value.OfInt(left))), &inner)
			var all []*program.Node
			for i := range left {
				all = append(all, program.NewField(at, bound, strconv.Itoa(i), &rules.Index))
			}
			inner.add(c.invoke(w.callee, at, append(all, args...)))
		} else {
			var body statements
			given := &arguments{bound: c.kept(program.NewCall(at, &rules.BoundParams, callee), &body)}
			output := c.captured(&syntax.Command{Span: at}, []way{{plumbing(nil, nil), w.callee}}, given, &body)
			inner.add(asExpression(at, body.add()...), output)
		}
		w.arm.Value, choice.Arms = program.New(program.Sequence, at, inner.add()...), append(choice.Arms, w.arm)
	}
	misfit := rules.Fail(fault.Arguments, "this call needs an extern that takes its "+strconv.Itoa(len(args))+" arguments")
	choice.Arms = append(choice.Arms, plumbing(nil, program.NewCall(at, misfit)))
	return program.New(program.Sequence, at, before.add(choice)...)
}

// comparator returns a closure that applies a function to two values. The function is worked out by the node before.
func (c *compiler) comparator(e *syntax.Expr) *program.Node {
	var before statements
	compare, pair := c.kept(c.value(e), &before), c.newVariable(2)
	order := c.applyValue(e.Span, compare, []*program.Node{pair.read(e.Span), program.NewLocal(e.Span, pair.slot+1)}, false)
	closure := &program.Node{Op: program.Closure, Span: e.Span, Slot: pair.slot, Arity: 2, Body: []*program.Node{program.New(program.Return, e.Span, order)}}
	return program.New(program.Sequence, e.Span, before.add(closure)...)
}

// checkInExtern refuses a command that cannot stand inside, or outside, an extern.
func (c *compiler) checkInExtern(command *syntax.Command) {
	switch word := command.Word; {
	case c.current.prints():
		if syntax.IsAmong(word, "return assign while break continue") {
			fault.RaiseAt(command.Span, fault.Syntax, "{"+word+"} can stand only in the {autoimpl} of an {extern}")
		}
	case word == "" && strings.TrimSpace(command.Text) != "" || syntax.IsAmong(word, "print call msg element velog") || word == "let" && command.Expr == nil:
		fault.RaiseAt(command.Span, fault.Syntax, "an {autoimpl} cannot print; it gives its value with {return}")
	case (word == "break" || word == "continue") && c.loops == 0:
		fault.RaiseAt(command.Span, fault.Syntax, "{"+word+"} can stand only in a loop")
	}
}

func (c *compiler) assign(command *syntax.Command) *program.Node {
	v := c.scope[command.Name.Text]
	if v == nil || v.isItem || v.isIndex {
		fault.RaiseAt(command.Name.Span, fault.UnknownName, "{assign} needs a param, or a variable that a {let} declares")
	}
	v.isMap = false
	return program.NewSetLocal(command.Span, v.slot, c.value(command.Expr))
}

func (c *compiler) while(command *syntax.Command) *program.Node {
	at, block, outer := command.Span, command.Blocks[0], c.enterRegion()
	again := c.arm(at, block.Span, label(at), c.test(block.Tests[0]))
	done := c.arm(at, source.Span{}, label(at)+": ends", nil)
	c.loops++
	again.Body, done.Body = c.block(block), []*program.Node{program.New(program.Break, at)}
	c.loops--
	c.region = outer
	one := program.NewConst(source.Span{}, value.OfInt(1))
	n := program.New(program.Repeat, at, one, program.NewConst(source.Span{}, value.OfNumber(math.Inf(1))), one)
	n.Slot = c.newVariable(3).slot
	n.Arms = []*program.Arm{plumbing(nil, nil, &program.Node{Op: program.If, Span: at, Arms: []*program.Arm{again, done}}), plumbing(nil, nil)}
	return n
}
