package syntax

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// parser stands on one piece of a file. In a tag, it also has a place among the tokens.
type parser struct {
	Scanner
	b    *program.Builder
	file *source.File

	unread        []Token   // of the tag, without comments
	lastEnd       int       // of the token read last
	given         [][2]Name // the attributes read last, each with its value
	whole         *File
	usual         Mode // of the file's templates
	template      *Template
	verbatimSpace bool     // whitespace="preserve"
	open          []string // the commands that are not closed yet, outermost first
}

//go:noinline
func (p *parser) span(t Token) source.Span { return p.file.Span(t.Start, t.End) }

// since returns the span from start to the end of the token read last.
//
//go:noinline
func (p *parser) since(start int) source.Span { return p.file.Span(start, p.lastEnd) }

// reject reports an error after which the parser can go on.
//
//go:noinline
func (p *parser) reject(at source.Span, code, message string) {
	p.b.Reject(&fault.Error{Code: code, Message: message, Span: at})
}

// readTag runs read on the tokens of the current tag, which must use them all, and moves past the tag.
func (p *parser) readTag(read func()) (ok bool) {
	ok = p.b.Recover(func() {
		p.startTag()
		if read(); len(p.unread) > 0 {
			p.unexpected(`"}"`)
		}
	})
	p.Next()
	return ok
}

// skipTag moves past a tag that takes nothing, such as {else}.
func (p *parser) skipTag() {
	if p.Piece.End-p.Piece.Start != len(p.Command)+2*p.Braces || p.Piece.Unclosed {
		err := &fault.Error{Code: fault.Syntax, Span: p.span(p.Piece), Message: "{" + p.Command + `} must end straight after its name, with "}"`}
		if p.Command == "else" && len(p.Tokens) > 0 && p.Text(p.Tokens[0]) == "if" {
			err.Message, err.Fix = "{else if} is written {elseif}", fault.Replace(p.file.Span(p.Piece.Start+1, p.Tokens[0].End), "elseif")
		} else if strings.HasPrefix(p.Text(p.Piece), "{"+foreignEnd) {
			closing := "{" + p.Command + "}"
			err.Message, err.Fix = "a block ends with "+closing, fault.Replace(err.Span, closing)
		}
		p.b.Reject(err)
	}
	p.Next()
}

func (p *parser) startTag() {
	p.setTokens(p.Tokens)
	switch {
	case p.Piece.Unclosed:
		fault.RaiseAt(p.span(p.Piece), fault.Syntax, `this tag has no closing "}"; to print a brace, write {lb}`)
	case p.SelfCloses() && !IsAmong(p.Command, "let param call delcall const type export return assign break continue javaimpl jsimpl"):
		fault.RaiseAt(p.file.Span(p.Close, p.Piece.End), fault.Syntax, `this tag cannot end in "/}", as {let}, {param} and {call} may`)
	}
}

func (p *parser) setTokens(tokens []Token) {
	p.unread = tokens[:0]
	for _, t := range tokens {
		if t.Unclosed {
			p.raiseUnclosed(t)
		}
		if t.Class != Comment {
			p.unread = append(p.unread, t)
		}
	}
}

func (p *parser) raiseUnclosed(t Token) {
	if t.Class == String {
		fault.RaiseAt(p.span(t), fault.Syntax, "this string has no closing quotation mark")
	}
	fault.RaiseAt(p.file.Span(t.Start, t.Start+2), fault.Syntax, `this comment has no closing "*/"`)
}

// peek returns the next token. After the last, it is the tag's closing.
//
//go:noinline
func (p *parser) peek() Token {
	if len(p.unread) == 0 {
		return Token{End, false, p.Close, p.Close + 1}
	}
	return p.unread[0]
}

// ahead returns the text of the token n after the next, or "".
//
//go:noinline
func (p *parser) ahead(n int) string {
	if n >= len(p.unread) {
		return ""
	}
	return p.Text(p.unread[n])
}

func (p *parser) take() Name {
	t := p.unread[0]
	p.unread, p.lastEnd = p.unread[1:], t.End
	return Name{p.Text(t), p.span(t)}
}

func (p *parser) accept(text string) bool {
	found := p.ahead(0) == text
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(fault.Quote(text))
	}
}

// unexpected raises the error of finding the next token where something else was wanted.
func (p *parser) unexpected(wanted string) {
	at, found := p.span(p.peek()), p.ahead(0)
	switch found {
	case "|":
		if p.peek().Class == bar {
			fault.RaiseAt(at, fault.Syntax, `in a print, "|" starts a directive; for the bitwise operator, put the expression in parentheses`)
		}
	case "=>":
		fault.RaiseAt(at, fault.Syntax, `Soy has no arrow functions; name an {extern}, or write [e for $x in $xs]`)
	case "=":
		panic(&fault.Error{Code: fault.Syntax, Span: at, Message: `unexpected "="; a comparison is written "==", and a value is given with ":"`})
	}
	fault.RaiseAt(at, fault.Syntax, "expected "+wanted+", but found "+fault.Quote(at.Text()))
}

// Unsupported raises the error of a feature that is out of scope.
//
//go:noinline
func Unsupported(at source.Span, feature string) {
	fault.RaiseAt(at, fault.Unsupported, feature+" is not supported")
}

func (p *parser) word() Name {
	if p.peek().Class != Word {
		p.unexpected("a name")
	}
	return p.take()
}

// dotted reads a name such as "shop.cart.row" or ".row".
func (p *parser) dotted() Name {
	start := p.peek().Start
	p.accept(".")
	for p.word(); p.accept("."); {
		p.word()
	}
	return Name{p.Source[start:p.lastEnd], p.since(start)}
}

func (p *parser) variable() Name {
	if p.peek().Class != Dollar || len(p.ahead(0)) == 1 || isDigit(p.ahead(0)[1]) {
		p.unexpected("a variable such as $name")
	}
	name := p.take()
	name.Text = name.Text[1:]
	return name
}

// skipBlank moves past white space and comments, and returns the last comment.
func (p *parser) skipBlank() (last Token) {
	for ; p.Piece.Class == Comment || p.Piece.Class == Text && strings.Trim(p.Text(p.Piece), blank) == ""; p.Next() {
		if p.Piece.Class == Comment {
			last = p.Piece
			p.checkComment()
		}
	}
	return last
}

func (p *parser) checkComment() {
	if p.Piece.Unclosed {
		p.b.Recover(func() { p.raiseUnclosed(p.Piece) })
	}
}

const (
	byteOrderMark = "\ufeff"
	blank         = " \t\r\n" + byteOrderMark
)

// Next moves to the next piece. Only a template that is not strict may be old enough to double a tag's braces.
func (p *parser) Next() bool {
	for p.Scanner.Next() {
		if p.Piece.Class != Tag || p.Braces == 1 || p.template.Mode != Strict || p.usual != Strict {
			return true
		}
		p.rejectDoubleBraces(p.Piece.Start)
	}
	return false
}
