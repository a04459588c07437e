package soy

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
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
	var body []*syntax.Command
	c.b.Recover(func() { body = c.composed(block.Body) })
	for i, command := range body {
		if c.b.Checking && command.Word == "print" {
			c.noteJoinedWords(body, i)
		}
		c.b.Recover(func() { c.command(command, out) })
	}
	c.leaveScope(names)
}

func (c *compiler) command(command *syntax.Command, out *statements) {
	c.checkInMessage(command)
	c.checkInExtern(command)
	switch command.Word {
	case "":
		if c.current.prints() {
			c.text(command, out)
		}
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
	case "plural", "select":
		out.add(c.messageChoice(command)...)
	case "element":
		c.compose(command, out)
	case "attribute":
		c.attribute(command, out)
	case "log":
		out.add(c.capture(&syntax.Command{Span: command.Span, Kind: "text", Blocks: command.Blocks}, c.newVariable(1).slot))
	case "velog":
		c.velog(command, out)
	case "eval", "key":
		out.add(c.value(command.Expr))
	case "return":
		out.add(program.New(program.Return, command.Span, c.value(command.Expr)))
	case "assign":
		out.add(c.assign(command))
	case "while":
		out.add(c.while(command))
	case "break":
		out.add(program.New(program.Break, command.Span))
	case "continue":
		out.add(program.New(program.Continue, command.Span))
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
	kind, place, mode, message := c.kindOf(command), c.place, c.mode, c.message
	start := startOf(rules.HTML, mode) // with no kind, its prints are escaped as HTML, and its value is a plain string
	if kind != "" {
		start, c.mode = place.Nested(rules.FlavorOf(kind)), syntax.Strict
	}
	c.place, c.message = start, nil
	body := c.block(command.Blocks[0])
	c.b.Recover(func() { c.place.Finish(start, command.Span) })
	c.place, c.mode, c.message = place, mode, message
	n := &program.Node{Op: program.Capture, Span: command.Span, Slot: slot, Flavor: rules.FlavorOf(kind), Body: body}
	if kind == "text" && c.hasLoose {
		n.Flavor = rules.Text
	}
	return n
}

// kindOf returns the kind of a block. In a strict template, one that names none must be a single call, and has its callee's.
func (c *compiler) kindOf(command *syntax.Command) string {
	if command.Kind != "" || c.mode != syntax.Strict {
		return command.Kind
	}
	body := slices.DeleteFunc(slices.Clone(command.Blocks[0].Body), func(c *syntax.Command) bool { return c.Word == "" && c.Text == "" })
	if len(body) != 1 || body[0].Word != "call" {
		c.reject(command.Span, fault.Arguments, "a {"+command.Word+`} with a block needs a kind, such as kind="html" or kind="text"; `+
			`for old files that name none, choose a mode that is not strict with the setting "autoescape"`)
		return "text"
	}
	if callees := c.callees(body[0], c.current.file); len(callees) > 0 && callees[0].Kind != "" {
		return callees[0].Kind
	}
	return "html"
}

// velog prints its block, unless it is only to be logged.
func (c *compiler) velog(command *syntax.Command, out *statements) {
	if command.Expr == nil {
		c.commands(command.Blocks[0], out)
		return
	}
	block := *command.Blocks[0]
	block.Tests = []*syntax.Expr{{Form: syntax.Unary, Span: command.Expr.Span, Args: []*syntax.Expr{command.Expr}}}
	out.add(c.conditional(&syntax.Command{Span: command.Span, Blocks: []*syntax.Block{&block}}, nil))
}
