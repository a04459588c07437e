package soy

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// statements collects a block's nodes, and merges the texts that follow each other.
type statements struct {
	nodes []*program.Node
	texts []string
	span  source.Span // of the texts
}

func (s *statements) addText(at source.Span, text string) {
	if text == "" {
		return
	}
	if len(s.texts) == 0 {
		s.span = at
	}
	s.texts, s.span = append(s.texts, text), s.span.To(at)
}

// add appends nodes, and returns all so far.
func (s *statements) add(nodes ...*program.Node) []*program.Node {
	if len(s.texts) > 0 {
		s.nodes, s.texts = append(s.nodes, program.NewText(s.span, strings.Join(s.texts, ""))), s.texts[:0]
	}
	s.nodes = append(s.nodes, nodes...)
	return s.nodes
}

func (c *compiler) block(block *syntax.Block) []*program.Node {
	var out statements
	c.commands(block, &out)
	return out.add()
}

func (c *compiler) commands(block *syntax.Block, out *statements) {
	names := len(c.locals)
	for i, command := range block.Body {
		if c.b.Checking && command.Word == "print" {
			c.noteJoinedWords(block.Body, i)
		}
		c.b.Recover(func() { c.command(command, out) })
	}
	c.leaveScope(names)
}

func (c *compiler) command(command *syntax.Command, out *statements) {
	c.checkInMessage(command)
	switch command.Word {
	case "":
		c.text(command, out)
	case "print":
		c.print(command, out)
	case "let":
		v := c.newVariable(1)
		var store *program.Node
		store, v.catcher = c.lazily(command, v.slot)
		v.isMap = command.Expr != nil && c.isMap(command.Expr)
		v.isBlock = command.Kind != "" && command.Kind != "text"
		v.let = command
		c.declare(command.Name, v)
		out.add(store)
	case "if":
		out.add(c.conditional(command, nil))
	case "switch":
		out.add(c.choice(command, c.loose(command.Expr))...)
	case "for":
		out.add(c.loop(command))
	case "call":
		c.call(command, out)
	case "msg":
		c.msg(command, out)
	default:
		out.add(c.messageChoice(command)...)
	}
}

// text adds the author's text, with $ij.csp_nonce in each tag that takes it.
func (c *compiler) text(command *syntax.Command, out *statements) {
	at := command.Span
	if command.GapBefore {
		c.place.Gap(at)
	}
	text, nonces := c.place.Text(command.Text, at)
	var unwritten source.Span
	start := 0
	for _, end := range nonces {
		out.addText(at, text[start:end])
		nonce := program.NewField(unwritten, program.New(program.Globals, unwritten), "csp_nonce", nil)
		out.add(program.NewPrint(at, &autoescape.Nonce, nonce))
		start = end
	}
	if out.addText(at, text[start:]); command.GapAfter {
		c.place.Gap(at)
	}
}

// capture returns a statement that renders the block of a let or a param into a slot.
func (c *compiler) capture(command *syntax.Command, slot int) *program.Node {
	kind, place, message := rules.FlavorOf(command.Kind), c.place, c.message
	c.place, c.message = place.Nested(kind), nil
	c.place.SetKind(command.Kind)
	body := c.block(command.Blocks[0])
	c.b.Recover(func() { c.place.Finish(command.Span) })
	c.place, c.message = place, message
	return &program.Node{Op: program.Capture, Span: command.Span, Slot: slot, Flavor: kind, Body: body}
}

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
		arm := c.arm(block.Tag, block.Span, label(block.Tag), test)
		c.enterRegion()
		arm.Body, n.Arms = ways.follow(block), append(n.Arms, arm)
		c.enterRegion()
	}
	if len(n.Arms) > 0 && n.Arms[len(n.Arms)-1].Test != nil {
		unwritten := "else"
		if subject != nil {
			unwritten = "default"
		}
		n.Arms = append(n.Arms, c.arm(command.Span, source.Span{}, unwritten, nil))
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
func label(tag source.Span) string { return strings.TrimSuffix(brief(tag)[1:], "}") }

// brief returns no more of the source than a label can show.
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
	each.Body = ways.follow(command.Blocks[0])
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
	c.declare(index, &variable{slot: item.slot + 1})
}
