package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// body fills a block, up to a tag that belongs to a command that is open.
func (p *parser) body(block *Block) {
	start := p.Piece.Start
	for !p.atBlockEnd() {
		if c := p.command(); c != nil {
			block.Body = append(block.Body, c)
		}
	}
	block.Span = p.file.Span(start, p.Piece.Start)
}

func (p *parser) atBlockEnd() bool {
	if p.Command != "" {
		for _, command := range slices.Backward(p.open) {
			if continues(command, p.Command) || IsTemplate(command) && IsTemplate(p.Command) {
				return true
			}
		}
	}
	return p.Piece.Class == End
}

// command reads one command. It is nil if an error left nothing of it.
func (p *parser) command() *Command {
	if p.Piece.Class != Tag {
		return p.text()
	}
	c := &Command{Word: p.Command, Span: p.span(p.Piece)}
	if text, ok := character(c.Word); ok {
		p.skipTag()
		return &Command{Span: c.Span, Text: text}
	}
	switch c.Word {
	case "", "print":
		return p.print(c)
	case "literal":
		return p.verbatim()
	case "css", "xid":
		return p.oldRenaming(c)
	case "debugger", "skip", "break", "continue", "key", "eval", "return", "assign":
		return p.simple(c)
	case "param", "template", "deltemplate", "element", "extern", "autoimpl":
	default:
		if HasBlock(c.Word) {
			p.compound(c)
			return c
		}
	}
	p.misplaced()
	return nil
}

// compound reads a command that may have blocks, and its closing tag.
func (p *parser) compound(c *Command) {
	word, selfCloses := c.Word, p.SelfCloses()
	p.b.Enter(c.Span)
	p.open = append(p.open, word)
	switch word {
	case "if":
		p.blocks(c, "else")
	case "for", "foreach":
		c.Word = "for"
		p.blocks(c, "ifempty")
	case "msg":
		p.blocks(c, "fallbackmsg")
	case "switch", "plural", "select":
		p.cases(c)
	case "call", "delcall":
		p.call(c)
	case "log", "velog", "while":
		p.blocks(c, "")
	default:
		selfCloses = p.binding(c)
	}
	p.open = p.open[:len(p.open)-1]
	p.b.Leave()
	if !selfCloses || c.Word != "call" && c.Blocks != nil {
		p.close(word, c.Span)
	}
}

func (p *parser) close(word string, opening source.Span) {
	if strings.HasPrefix(p.Command, "/") && p.Command[1:] == word {
		p.skipTag()
	} else {
		p.reject(opening, fault.Unbalanced, "this {"+word+"} has no {/"+word+"}")
	}
}

// blocks reads the blocks of c, from the current tag on. None may follow the one that last opens.
func (p *parser) blocks(c *Command, last string) {
	for ended := false; ; {
		block := &Block{Word: p.Command, Tag: p.span(p.Piece)}
		if ended {
			p.reject(block.Tag, fault.Unbalanced, "{"+block.Word+"} cannot follow {"+last+"}")
		}
		ended = ended || block.Word == last
		p.blockTag(c, block)
		p.body(block)
		if c.Blocks = append(c.Blocks, block); !continues(c.Word, p.Command) || p.Command[0] == '/' {
			return
		}
	}
}

func (p *parser) blockTag(c *Command, block *Block) {
	switch block.Word {
	case "velog":
		p.readTag(func() {
			p.expression()
			p.attributes("logonly", "data")
			c.Expr = p.attributeExpression("logonly")
		})
	case "if", "elseif", "case", "while":
		if !p.readTag(func() { block.Tests = p.tests(c.Word) }) {
			block.Tests = []*Expr{{Span: block.Tag}}
		}
	case "for", "foreach":
		c.Expr = &Expr{Span: c.Span}
		p.readTag(func() { p.loopHead(c) })
	case "msg", "fallbackmsg":
		p.readTag(func() { p.messageTag(block) })
	default:
		p.skipTag()
	}
}

func (p *parser) tests(command string) []*Expr {
	first := p.expression()
	switch {
	case command == "plural" && (first.Form != Literal || !first.Value.IsPlain(value.Number)):
		fault.RaiseAt(first.Span, fault.Arguments, "a {case} of a {plural} takes one whole number")
	case command == "select" && (first.Form != Literal || first.Value.Kind() != value.String):
		fault.RaiseAt(first.Span, fault.Arguments, "a {case} of a {select} takes one string")
	}
	tests := []*Expr{first}
	for command == "switch" && p.accept(",") {
		tests = append(tests, p.expression())
	}
	return tests
}

func (p *parser) cases(c *Command) {
	c.Expr = &Expr{Span: c.Span}
	p.readTag(func() {
		if c.Expr = p.expression(); c.Word == "switch" {
			return
		}
		if offset := p.attributes("offset", "phname"); offset.Span.File != nil {
			var err error
			if c.Offset, err = strconv.Atoi(offset.Text); err != nil || c.Offset < 0 {
				fault.RaiseAt(offset.Span, fault.BadValue, "the offset must be a whole number")
			}
		}
		c.Placeholder = p.attribute("phname").Text
	})
	p.skipToBlockEnd("only white space and comments may come before the first {case}")
	if p.Command == "case" || p.Command == "default" {
		p.blocks(c, "default")
	}
	switch {
	case c.Word == "switch" && (c.Blocks == nil || c.Blocks[0].Word != "case"):
		p.reject(c.Span, fault.Syntax, "{switch} must start with a {case}")
	case c.Word != "switch" && !slices.ContainsFunc(c.Blocks, func(b *Block) bool { return b.Word == "default" }):
		p.reject(c.Span, fault.Syntax, "{"+c.Word+"} needs a {default}")
	}
}

// skipToBlockEnd passes a stretch in which nothing may be written.
func (p *parser) skipToBlockEnd(problem string) {
	if p.skipBlank(); !p.atBlockEnd() {
		p.reject(p.span(p.Piece), fault.Syntax, problem)
		p.body(new(Block))
	}
}

// binding reads a let or a param, and reports whether it has a value rather than a block.
func (p *parser) binding(c *Command) (hasValue bool) {
	selfCloses := p.SelfCloses()
	hasValue = selfCloses || p.Piece.Unclosed || len(p.Tokens) > 1 && p.Tokens[1].Class == Symbol
	c.Expr = &Expr{Span: c.Span}
	ok := p.readTag(func() {
		if c.Word == "let" {
			c.Name = p.variable()
		} else {
			c.Name = p.word()
		}
		if !hasValue {
			c.Kind = p.kind("kind")
			return
		}
		p.expect(":")
		if c.Expr = p.expression(); !selfCloses && len(p.unread) == 0 {
			at := p.span(p.peek())
			panic(&fault.Error{Code: fault.Syntax, Span: at, Message: "a {" + c.Word + `} with a value ends in "/}"`, Fix: fault.Replace(at, " /}")})
		}
	})
	if !hasValue {
		if !ok {
			c.Kind = "text"
		}
		c.Expr, c.Blocks = nil, []*Block{{Word: c.Word, Tag: c.Span}}
		p.body(c.Blocks[0])
	}
	return hasValue
}

// simple reads a command that is one tag.
func (p *parser) simple(c *Command) *Command {
	if !p.readTag(func() {
		if c.Word == "assign" {
			c.Name = p.variable()
			p.expect("=")
		}
		if IsAmong(c.Word, "key eval return assign") {
			c.Expr = p.expression()
		}
	}) {
		return nil
	}
	return c
}

// misplaced reports the current tag, which cannot stand where it does, and moves past it.
func (p *parser) misplaced() {
	word, at := p.Command, p.span(p.Piece)
	err := &fault.Error{Code: fault.Unbalanced, Span: at, Message: "{" + word + "} belongs to no open command here"}
	switch {
	case word == "import":
		err.Code, err.Message = fault.Syntax, "an import is written import {name} from 'path'; after the {namespace} of a whole file"
	case isDeclaration(word):
		err.Code, err.Message = fault.Syntax, "{"+word+"} must come first in a template"
	case belongsToFile(word):
		err.Code, err.Message = fault.Syntax, "{"+word+"} cannot stand here; a file has one {namespace}, at the start of a line, and then its templates"
		// Its content would only give more errors.
		if end := strings.Index(p.Source[at.End:], "{/"+word+"}"); end >= 0 && word != "template" && !p.SelfCloses() {
			p.Piece.End += end + len("{/}") + len(word)
		}
	case word[0] == '@' || word[0] == '\\' || word[0] == '/' && !HasBlock(word[1:]):
		known := []string{"@param", "@inject", "@attribute", "@state"}
		for _, command := range p.open {
			known = append(known, "/"+command)
		}
		err = spell.Unknown(p.file.Span(int(at.Start)+1, int(at.Start)+1+len(word)), "command", word, known)
	}
	p.b.Reject(err)
	p.Next()
}
