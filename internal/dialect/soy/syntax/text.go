package syntax

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// text reads up to the next tag. It drops comments, and joins lines.
func (p *parser) text() *Command {
	start := p.Piece.Start
	parts := make([]string, 0, 4)
	if start == 0 {
		parts = append(parts, "\n") // a bare body counts as standing on lines of its own
	}
	for ; p.Piece.Class != Tag && p.Piece.Class != End; p.Next() {
		if p.Piece.Class == Comment {
			p.checkComment()
			continue
		}
		parts = append(parts, p.Text(p.Piece))
		if i := strings.IndexByte(p.Text(p.Piece), '}'); i >= 0 {
			at := p.file.Span(p.Piece.Start+i, p.Piece.Start+i+1)
			p.b.Reject(&fault.Error{Code: fault.Syntax, Span: at, Message: `this "}" closes no tag; to print one, write {rb}`, Fix: fault.Replace(at, "{rb}")})
		}
	}
	if p.Piece.Class == End {
		parts = append(parts, "\n")
	}
	c := &Command{Span: p.file.Span(start, p.Piece.Start)}
	if c.Text = strings.Join(parts, ""); !p.verbatimSpace {
		c.joinLines(c.Text)
	}
	return c
}

// joinLines sets c's text. White space with a line break in it becomes one
// space, or nothing next to a Soy tag, after ">" or before "<".
func (c *Command) joinLines(text string) {
	var joined []byte
	for {
		lineEnd := strings.IndexAny(text, "\r\n")
		if lineEnd < 0 {
			break
		}
		line := strings.TrimRight(text[:lineEnd], " \t")
		text = strings.TrimLeft(text[lineEnd:], " \t\r\n")
		c.GapBefore, c.GapAfter = c.GapBefore || line == "", text == ""
		joined = append(joined, line...)
		if line != "" && text != "" && line[len(line)-1] != '>' && text[0] != '<' {
			joined = append(joined, ' ')
		}
	}
	if c.Text = text; joined != nil {
		c.Text = string(joined) + text
	}
}

// verbatim reads {literal}, its content and its end.
func (p *parser) verbatim() *Command {
	c, tag := &Command{}, p.span(p.Piece)
	if p.skipTag(); p.Piece.Class == Verbatim {
		c.Text, c.Span = p.Text(p.Piece), p.span(p.Piece)
		p.Next()
	}
	p.close("literal", tag)
	return c
}
