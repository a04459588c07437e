package syntax

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// What follows explains tags that were meant as something else.

func (p *parser) skipDoubleBraces() {
	start := p.Piece.Start
	if p.Next(); strings.HasPrefix(p.Source[p.Piece.End:], "}") {
		p.Piece.End++
	}
	p.rejectDoubleBraces(start)
	p.Next()
}

func (p *parser) rejectDoubleBraces(start int) {
	p.reject(p.file.Span(start, p.Piece.End), fault.Syntax, "a tag has single braces, as in {$name}; to print a brace, write {lb} or {rb}")
}

// holdsCode reports whether the current tag's braces are those of CSS, JavaScript or JSON. No print looks so.
func (p *parser) holdsCode() bool {
	if p.Command != "" || p.Piece.Start+1 == len(p.Source) {
		return false
	}
	if len(p.Tokens) == 0 {
		return true
	}
	startsAsPrint, spaced := p.Tokens[0].Class == Dollar && len(p.Text(p.Tokens[0])) > 1, IsSpace(p.Source[p.Piece.Start+1])
	if startsAsPrint {
		return false
	}
	takesColon := false
	for _, t := range p.Tokens {
		switch text := p.Text(t); {
		case text == ";" && (spaced || !p.Piece.Unclosed), text == ":" && !takesColon:
			return true
		case IsAmong(text, "? | ( [ ?["):
			takesColon = true
		}
	}
	return spaced && p.Piece.Unclosed
}

// skipCode reports braces that are meant as text, and moves past the one that closes them.
func (p *parser) skipCode() {
	start, end, hasTags := p.Piece.Start, p.Piece.Start, false
	var spelt []byte // with {lb} and {rb}
	for depth := 0; end < len(p.Source) && (depth > 0 || end == start); end++ {
		switch c := p.Source[end]; {
		case c == '{' && end > start && startsTag(p.Source, end):
			inner := Scanner{Source: p.Source}
			inner.tag(end)
			spelt, end, hasTags = append(spelt, inner.Text(inner.Piece)...), inner.Piece.End-1, true
			if inner.Command == "/template" {
				end = len(p.Source)
			}
		case c == '{':
			spelt, depth = append(spelt, "{lb}"...), depth+1
		case c == '}':
			spelt, depth = append(spelt, "{rb}"...), depth-1
		default:
			spelt = append(spelt, c)
		}
		if end >= len(p.Source)-1 && depth > 0 { // nothing closes it
			p.rejectCode(start, start+1, "Write {lb}", "{lb}")
			return
		}
	}
	if hasTags {
		p.rejectCode(start, end, "Write {lb} and {rb}", string(spelt))
	} else {
		p.rejectCode(start, end, "Put it in {literal}", "{literal}"+p.Source[start:end]+literalEnd)
	}
}

func (p *parser) rejectCode(start, end int, title, fixed string) {
	at := p.file.Span(start, end)
	p.b.Reject(&fault.Error{
		Code: fault.Syntax, Span: at, Fix: &fault.Fix{Title: title, Span: at, Text: fixed},
		Message: `a "{" starts a tag, but this is none; to print braces, put them in {literal}, or write {lb} and {rb}`,
	})
	p.Piece.End = end
	p.Next()
}

// startsTag reports whether the brace at an offset is plainly Soy's.
func startsTag(text string, at int) bool {
	rest := text[at+1:]
	word := rest[:wordEnd(rest, 0)]
	after := rest[len(word):]
	return strings.HasPrefix(rest, "$") || strings.HasPrefix(rest, "/") && HasBlock(rest[1:wordEnd(rest, 1)]) || strings.HasPrefix(rest, `\`) ||
		isCommand(word) && (strings.HasPrefix(after, "}") || strings.HasPrefix(after, " ")) || word != "" && strings.HasPrefix(after, "($")
}

// UnknownGlobal explains a name that nothing defines: it is a misspelt command, or lacks its "$".
func UnknownGlobal(name Name, mayBeVariable bool) *fault.Error {
	file, start := name.Span.File, int(name.Span.Start)
	err := &fault.Error{
		Code: fault.UnknownName, Span: name.Span, Fix: fault.Replace(name.Span, "$"+name.Text),
		Message: fault.Quote(name.Text) + ` needs a "$" to be a variable, or a value in the setting "globals" to be a compile-time global`,
	}
	switch before := file.Text[:start]; {
	case strings.HasSuffix(before, "${"):
		err.Span = file.Span(start-2, int(name.Span.End))
		err.Message, err.Fix = `the "$" goes inside the braces, as in {$`+name.Text+"}", fault.Replace(err.Span, "{$"+name.Text)
	case strings.HasSuffix(before, "{") && strings.HasPrefix(file.Text[name.Span.End:], "}") && len(name.Text) > len("name"):
		if asCommand := unknownCommand(name); asCommand.Fix != nil {
			return asCommand
		}
	}
	if !mayBeVariable {
		err.Fix = nil
	}
	return err
}

// raiseIfCommand refuses a name that opens a tag, if what follows it makes no expression.
func (p *parser) raiseIfCommand(name Name) {
	if p.Command != "" || len(p.unread) == 0 || p.peek().Class >= Symbol || precedence(p.ahead(0)) > 0 || p.ahead(1) == "=" ||
		strings.Trim(p.Source[p.Piece.Start:name.Span.Start], "{"+blank) != "" {
		return
	}
	panic(unknownCommand(name))
}

func unknownCommand(name Name) *fault.Error {
	if isCommand(name.Text) {
		return &fault.Error{Code: fault.UnknownName, Span: name.Span, Message: "the name of a command stands straight after its brace, with a space after it, as in {" + name.Text + " ...}"}
	} else if name.Text == "elif" {
		return &fault.Error{Code: fault.UnknownName, Span: name.Span, Message: "{elif} is written {elseif}", Fix: fault.Replace(name.Span, "elseif")}
	}
	var commands []string
	for _, keyword := range Keywords {
		commands = append(commands, keyword.Word)
	}
	return spell.Unknown(name.Span, "command", name.Text, commands)
}
