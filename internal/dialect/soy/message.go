package soy

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// message is what is known inside a {msg}.
type message struct {
	choices map[*syntax.Command]bool // the plurals and selects that are all the content of their blocks
	plural  *syntax.Command          // the plural that is open
}

// msg renders its translation, or else its own text. The blocks that it does not render are checked and dropped.
func (c *compiler) msg(command *syntax.Command, out *statements) {
	var t *translation
	c.b.Recover(func() { t = c.translationOf(command, c.place.HasTags()) })
	c.b.Recover(func() { c.place.StartMessage(command.Span) })
	start, reached := c.place.Fork(), c.current.reached
	for i := len(command.Blocks) - 1; i >= 0; i-- {
		block, into, outer := command.Blocks[i], out, c.region
		dropped := i > 0 || t != nil
		if c.current.reached = reached && !dropped; dropped {
			into = new(statements)
			c.enterRegion()
		}
		c.place, c.message = start, &message{choices: map[*syntax.Command]bool{soleChoice(block): true}}
		if !hasContent(block) {
			c.reject(block.Tag, fault.Syntax, "a message cannot be empty")
		}
		c.checkGenders(block)
		c.commands(block, into)
		c.b.Recover(func() { c.place.Close(start, block.Tag) })
		c.region = outer
	}
	if c.current.reached = reached; t != nil {
		c.place = start
		c.b.Recover(func() {
			c.translated(t, t.text, nil, out)
			c.place.Close(start, t.block.Tag)
		})
	}
	c.message = nil
	c.place.EndMessage()
}

// checkGenders lowers and drops values that only a translation reads.
func (c *compiler) checkGenders(block *syntax.Block) {
	outer, reached := c.enterRegion(), c.current.reached
	c.current.reached = false
	c.values(block.Genders)
	c.region, c.current.reached = outer, reached
}

func hasContent(block *syntax.Block) bool {
	return len(block.Body) > 1 || len(block.Body) == 1 && (block.Body[0].Word != "" || block.Body[0].Text != "")
}

// soleChoice returns the plural or the select that is all of a block but for white space, which it drops.
func soleChoice(block *syntax.Block) (choice *syntax.Command) {
	for _, command := range block.Body {
		if choice == nil && (command.Word == "plural" || command.Word == "select") {
			choice = command
		} else if command.Word != "" || strings.TrimSpace(command.Text) != "" {
			return nil
		}
	}
	if choice != nil {
		block.Body = []*syntax.Command{choice}
	}
	return choice
}

// checkInMessage refuses a command that cannot stand inside, or outside, a message.
func (c *compiler) checkInMessage(command *syntax.Command) {
	switch command.Word {
	case "", "print", "call", "attribute", "velog":
	case "plural", "select":
		if c.message == nil || !c.message.choices[command] {
			fault.RaiseAt(command.Span, fault.Syntax, "{"+command.Word+"} must be all the content of a {msg}, or of a case of a {select}")
		}
	default:
		if c.message != nil && (command.Word == "msg" || !c.place.InTag()) {
			fault.RaiseAt(command.Span, fault.Syntax, "{"+command.Word+"} cannot stand in a {msg}; use {plural} or {select}, or write a message for each case")
		}
	}
}

// messageChoice lowers a plural or a select.
func (c *compiler) messageChoice(command *syntax.Command) []*program.Node {
	subject := c.value(command.Expr)
	if command.Word == "select" {
		for _, block := range command.Blocks {
			c.message.choices[soleChoice(block)] = true
		}
		return c.choice(command, c.require(subject, value.KindsOf(value.String), "{select} needs a string"))
	}
	c.message.plural = command
	nodes := c.choice(command, c.require(subject, value.KindsOf(value.Number), "{plural} needs a number"))
	c.message.plural = nil
	return nodes
}

func (c *compiler) remainder(e *syntax.Expr) *program.Node {
	if c.message == nil || c.message.plural == nil {
		fault.RaiseAt(e.Span, fault.Arguments, "remainder() can only be used inside a {plural}")
	}
	return c.apply(e.Span, rules.Operator("-"), c.value(e.Args[0]), program.NewConst(e.Span, value.OfInt(c.message.plural.Offset)))
}
