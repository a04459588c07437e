package soy

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// ways follows the markup down each arm of one command, and leaves the compiler where they meet.
type ways struct {
	c        *compiler
	tag      source.Span
	start    autoescape.Place
	followed bool
}

func (c *compiler) fork(command *syntax.Command) ways {
	return ways{c: c, tag: command.Span, start: c.place.Fork()}
}

// skip follows an arm that the author left out.
func (w *ways) skip() { w.c.b.Recover(func() { w.c.place.Skip(w.start, w.tag) }) }

// follow lowers one arm.
func (w *ways) follow(block *syntax.Block) []*program.Node {
	c := w.c
	others := c.place
	c.place = w.start
	body := c.block(block)
	c.b.Recover(func() { c.place.Close(w.start, block.Tag) })
	if w.followed {
		end := c.place
		c.place = others
		c.b.Recover(func() { c.place.Join(end, w.tag) })
	}
	w.followed = true
	return body
}
