package soy

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// choice lowers a switch, a plural or a select, whose subject is worked out once.
func (c *compiler) choice(command *syntax.Command, subject *program.Node) []*program.Node {
	first, again := c.once(subject)
	if first == again {
		return []*program.Node{c.conditional(command, again)}
	}
	return []*program.Node{first, c.conditional(command, again)}
}

// conditional lowers the blocks of an if, or those of a choice on a subject.
func (c *compiler) conditional(command *syntax.Command, subject *program.Node) *program.Node {
	n, outer := &program.Node{Op: program.If, Span: command.Span}, c.region
	ways := c.fork(command)
	for _, block := range command.Blocks {
		var test *program.Node
		if subject != nil && block.Tests != nil {
			test = c.matches(command, subject, block)
		} else if block.Tests != nil {
			test = c.test(block.Tests[0])
		}
		arm := plumbing(test, nil)
		if !command.Implied {
			arm = c.arm(block.Tag, block.Span, label(block.Tag), test)
		}
		c.enterRegion()
		arm.Body, n.Arms = ways.follow(block), append(n.Arms, arm)
		c.enterRegion()
	}
	if len(n.Arms) > 0 && n.Arms[len(n.Arms)-1].Test != nil {
		unwritten := "else"
		if subject != nil {
			unwritten = "default"
		}
		if !command.Implied {
			n.Arms = append(n.Arms, c.arm(command.Span, source.Span{}, unwritten, nil))
		}
		ways.skip()
	}
	c.region = outer
	return n
}

func (c *compiler) matches(command *syntax.Command, subject *program.Node, block *syntax.Block) *program.Node {
	anyOf, equals := program.New(program.Or, block.Tag), c.edition.Case
	if command.Word != "switch" {
		equals = rules.Operator("==")
	}
	for _, e := range block.Tests {
		anyOf.Args = append(anyOf.Args, program.NewCompare(e.Span, equals, subject, c.loose(e)))
		c.enterRegion()
	}
	if len(anyOf.Args) == 1 {
		return anyOf.Args[0]
	}
	return anyOf
}

// label is a tag without its braces.
func label(tag source.Span) string { return strings.TrimRight(strings.TrimLeft(brief(tag), "{"), "}") }

// brief returns no more of the source than a label can show.
//
//go:noinline
func brief(at source.Span) string {
	const enough = 100
	at.End = min(at.End, at.Start+enough)
	return at.Text()
}

func (c *compiler) loop(command *syntax.Command) *program.Node {
	n := c.iteration(command.Span, command.Expr)
	names, outer, ways := len(c.locals), c.enterRegion(), c.fork(command)
	c.declareItem(n, command.Name, command.Index)
	each := c.arm(command.Span, command.Blocks[0].Span, label(command.Span)+": has items", nil)
	c.loops++
	each.Body = ways.follow(command.Blocks[0])
	c.loops--
	c.leaveScope(names)

	c.enterRegion()
	var empty *program.Arm
	if len(command.Blocks) == 1 {
		empty = c.arm(command.Span, source.Span{}, label(command.Span)+": is empty", nil)
		ways.skip()
	} else {
		block := command.Blocks[1]
		empty = c.arm(block.Tag, block.Span, label(command.Span)+": is empty", nil)
		if empty.Body = ways.follow(block); n.Op == program.Repeat {
			c.b.Note(fault.Info, block.Tag, engineDiffers, "the manual runs {ifempty} for an empty range(), but the original engine skips it, as the quirks option does", nil)
			if c.options.Quirks {
				empty.Body = nil
			}
		}
	}
	n.Arms, c.region = []*program.Arm{each, empty}, outer
	return n
}

// iteration returns a loop over a list, with no arms yet.
func (c *compiler) iteration(at source.Span, list *syntax.Expr) *program.Node {
	c.risks++
	row := rules.Functions.Find(list.Name.Text)
	if list.Form != syntax.Function || row == nil || row.Code.Size == nil || row.Takes.Misfit("", len(list.Args)) != "" || c.options.Function(row.Name) != nil {
		n := program.New(program.Each, at, c.value(list))
		n.Func = rules.Refuse("a loop needs a list")
		return n
	}
	args := c.values(list.Args)
	from, step := program.NewConst(at, value.OfInt(0)), program.NewConst(at, value.OfInt(1))
	if len(args) > 1 {
		from, args[0] = c.once(args[0])
	}
	if len(args) > 2 {
		args[2], step = c.once(args[2])
	}
	return program.New(program.Repeat, at, from, program.NewCall(list.Span, c.checked(&functions, row.Code.Size), args...), step)
}

func (c *compiler) declareItem(loop *program.Node, name, index syntax.Name) {
	item := c.newVariable(3)
	loop.Slot, item.isItem = item.slot, true
	c.declare(name, item)
	c.declare(index, &variable{slot: item.slot + 1, isIndex: true})
}
