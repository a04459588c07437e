package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// cursor reads the tokens of one tag.
type cursor struct {
	b       *program.Builder
	file    *File
	piece   *Piece
	tokens  []Token // those that are left, and then a NoToken
	lastEnd int

	// Inside a string literal, offsets count from shift. If escapes make them
	// useless, literal stands for every span.
	shift   int
	literal source.Span

	style   Style
	inMacro bool
	tight   bool // white space ends the expression, as it ends the name of a called macro
	named   bool // "!" before white space has no default, as among named arguments
}

func (c *cursor) start(piece *Piece) {
	kept := piece.Tokens[:0]
	for _, t := range piece.Tokens {
		if t.Kind != CommentToken {
			kept = append(kept, t)
		}
	}
	piece.Tokens = append(kept, Token{Start: piece.To, End: piece.End})
	c.piece, c.tokens, c.lastEnd, c.tight, c.named = piece, piece.Tokens, piece.From, false, false
}

//go:noinline
func (c *cursor) span(start, end int) source.Span {
	if c.literal.File != nil {
		return c.literal
	}
	return c.file.Source.Span(c.shift+start, c.shift+end)
}

func (c *cursor) here() source.Span { return c.span(c.tokens[0].Start, c.tokens[0].End) }

// since returns the span from the start of first to the last token taken.
func (c *cursor) since(first source.Span) source.Span { return first.To(c.span(c.lastEnd, c.lastEnd)) }

func (c *cursor) done() bool { return c.tokens[0].Kind == NoToken }

//go:noinline
func (c *cursor) take() *Token {
	t := &c.tokens[0]
	if t.Kind != NoToken {
		c.tokens, c.lastEnd = c.tokens[1:], t.End
	}
	return t
}

// sees reports whether the token that is n ahead is this symbol or word.
func (c *cursor) sees(n int, text string) bool { return n < len(c.tokens) && c.tokens[n].Text == text }

//go:noinline
func (c *cursor) accept(text string) bool {
	if c.tokens[0].Text != text {
		return false
	}
	c.take()
	return true
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.unexpected(fault.Quote(text))
	}
}

func (c *cursor) seesName() bool {
	return c.tokens[0].Kind == WordToken && !IsReserved(c.tokens[0].Text)
}

func (c *cursor) name(what string) string {
	if !c.seesName() {
		c.unexpected(what)
	}
	return c.take().Text
}

// finish checks that nothing is left of the tag.
func (c *cursor) finish() {
	if !c.done() || c.piece.Unfinished {
		c.unexpected("the end of the tag")
	}
}

// unexpected raises an error at the next token, with advice for the habits of other languages.
func (c *cursor) unexpected(wanted string) {
	t := &c.tokens[0]
	err := &fault.Error{Code: fault.Syntax, Span: c.here(), Message: "expected " + wanted + ", but found " + fault.Quote(c.here().Text())}
	switch {
	case t.Kind == OpenStringToken:
		err.Message = "this string has no closing quotation mark"
	case c.piece.Unfinished && c.tokens[max(0, len(c.tokens)-2)].Kind != OpenStringToken:
		err.Span = c.span(c.piece.Start, c.piece.From)
		err.Message = fault.Quote(err.Span.Text()) + " is not closed"
	case t.Kind == NoToken:
		err.Message = "expected " + wanted + " before the end of the tag"
	case t.Text == "$" && c.sees(1, "{"):
		err.Message = "${...} cannot stand inside a tag or an expression; write the expression alone"
	default:
		c.blameOperator(err)
	}
	panic(err)
}

// noteCall records that other code of the template may run from here on.
func (c *cursor) noteCall(at source.Span) {
	if !c.inMacro {
		c.file.FirstCall = min(c.file.FirstCall, at.Start)
	}
}
