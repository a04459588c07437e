package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// Element composition writes a call as a tag: <{button(size: 2)} class="wide">Save</>. The parser
// leaves that as texts and commands in a row, so it is read in a second pass, which makes two more commands:
//   - "element" has the call as its Expr, the attributes and the content as its Blocks, and the slots as its Params.
//   - "attribute" has a Name, the quotation mark as its Text, and the value, if any, as its one block.

// tagReader walks over commands, and through the texts among them.
type tagReader struct {
	b      *program.Builder
	rest   []*Command
	isCall func(*Expr) bool
}

// text returns what is left of the text that comes next, if one does.
//
//go:noinline
func (r *tagReader) text() string {
	for len(r.rest) > 0 && r.rest[0].Word == "" {
		if r.rest[0].Text != "" {
			return r.rest[0].Text
		}
		r.rest = r.rest[1:]
	}
	return ""
}

// take moves over some bytes of the next text, and returns them.
func (r *tagReader) take(size int) *Command {
	text := r.rest[0]
	r.rest[0] = text.Cut(size, len(text.Text))
	return text.Cut(0, size)
}

//go:noinline
func (r *tagReader) pop() (next *Command) {
	next, r.rest = r.rest[0], r.rest[1:]
	return next
}

// accept moves over white space and then a prefix, if that comes next.
func (r *tagReader) accept(prefix string) bool {
	text := r.text()
	rest, found := strings.CutPrefix(strings.TrimLeft(text, blank), prefix)
	if found && text != "" {
		r.take(len(text) - len(rest))
	}
	return found
}

// word takes the next text up to white space or one of some bytes.
func (r *tagReader) word(stops string) *Command {
	return r.take(strings.IndexAny(r.text()+" ", blank+stops))
}

// until returns the commands before a mark, and moves past it. The tag is what the mark closes.
func (r *tagReader) until(mark string, tag source.Span) (body []*Command) {
	for len(r.rest) > 0 {
		text := r.rest[0]
		if at := strings.Index(text.Text, mark); text.Word == "" && mark != "" && at >= 0 {
			body = append(body, r.take(at))
			r.take(len(mark))
			return body
		}
		if r.isCall != nil && startsElement(r.rest, r.isCall) {
			body = append(body, r.pop().Cut(0, len(text.Text)-1))
			body = append(body, r.element(r.pop()))
		} else {
			body = append(body, r.pop())
		}
	}
	if mark != "" {
		fault.RaiseAt(tag, fault.Unbalanced, "this needs a closing "+mark+" in the same block")
	}
	return body
}

//go:noinline
func startsElement(body []*Command, isCall func(*Expr) bool) bool {
	return len(body) > 1 && body[1].Word == "print" && body[0].Word == "" && strings.HasSuffix(body[0].Text, "<") && isCall(body[1].Expr)
}

// Compose returns a block's commands, with one for each call that is written as a tag.
func Compose(b *program.Builder, body []*Command, isCall func(*Expr) bool) []*Command {
	for i := range body {
		if startsElement(body[i:], isCall) {
			return (&tagReader{b, slices.Clone(body), isCall}).until("", source.Span{})
		}
	}
	return body
}

func (r *tagReader) element(call *Command) *Command {
	at := call.Span
	r.b.Enter(at)
	c := &Command{Word: "element", Span: at, Expr: call.Expr, Blocks: []*Block{{Tag: at, Body: r.attributes()}, {Tag: at}}}
	if r.accept(">") {
		for r.accept("<parameter ") {
			slot := r.attributes()
			if len(slot) != 1 || slot[0].Name.Text != "slot" || slot[0].Blocks == nil || len(slot[0].Blocks[0].Body) != 1 || !r.accept(">") {
				fault.RaiseAt(at, fault.Syntax, `a param of this element is written <parameter slot="name">`)
			}
			name := Name{slot[0].Blocks[0].Body[0].Text, slot[0].Span}
			c.Params = append(c.Params, &Command{Word: "param", Span: at, Name: name, Kind: "html", Blocks: []*Block{{Tag: at, Body: r.until("</parameter>", at)}}})
		}
		c.Blocks[1].Body = r.until("</>", at)
	} else if !r.accept("/>") {
		fault.RaiseAt(at, fault.Unbalanced, `this tag needs a closing ">" or "/>" in the same block`)
	}
	r.b.Leave()
	return c
}

// attributes reads up to the end of a tag, and into the blocks of the conditionals on the way.
func (r *tagReader) attributes() (list []*Command) {
	for r.accept(""); ; r.accept("") {
		switch text := r.text(); {
		case len(r.rest) == 0 || strings.HasPrefix(text, ">") || strings.HasPrefix(text, "/>"):
			return list
		case IsSpace((text + "x")[0]): // the start of a further text
		case text != "":
			list = append(list, r.attribute())
		case r.rest[0].Word == "if" || r.rest[0].Word == "switch":
			list = append(list, withBodies(r.pop(), func(body []*Command) []*Command {
				inner := tagReader{b: r.b, rest: slices.Clone(body)}
				body = inner.attributes()
				return append(body, inner.rest...)
			}))
		default:
			next := r.pop()
			list = append(list, &Command{Span: next.Span, Text: " "}, next)
		}
	}
}

func (r *tagReader) attribute() *Command {
	name := r.word("=/>")
	c := &Command{Word: "attribute", Span: name.Span, Name: Name{name.Text, name.Span}, Text: `"`}
	if name.Text == "" {
		fault.RaiseAt(c.Span, fault.Syntax, "a tag in this text has "+fault.Quote(r.text()[:1])+" in place of an attribute's name")
	}
	if !r.accept("=") {
		return c
	}
	given := &Block{Tag: c.Span}
	switch c.Blocks = []*Block{given}; {
	case r.accept(`"`):
		given.Body = r.until(c.Text, c.Span)
	case r.accept("'"):
		c.Text = "'"
		given.Body = r.until(c.Text, c.Span)
	case r.text() != "":
		given.Body = []*Command{r.word(">")}
	case len(r.rest) > 0:
		given.Body = []*Command{r.pop()}
	}
	return c
}

// withBodies returns a copy of a command, with each of its blocks changed.
func withBodies(c *Command, change func([]*Command) []*Command) *Command {
	changed := *c
	changed.Blocks = nil
	for _, block := range c.Blocks {
		inner := *block
		inner.Body = change(block.Body)
		changed.Blocks = append(changed.Blocks, &inner)
	}
	return &changed
}
