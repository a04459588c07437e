package syntax

import (
	"slices"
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
	p.reject(p.file.Span(start, p.Piece.End), fault.Syntax, "a tag has single braces, as in {$name}; to print a brace, write {lb} or {rb}")
	p.Next()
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

// raiseBareName explains a name that is no function: it is a misspelt command, or lacks its "$".
func (p *parser) raiseBareName(name Name) {
	tag := p.Piece.Start
	opensTag := p.Command == "" && int(name.Span.Start) == tag+1
	err := &fault.Error{
		Code: fault.UnknownName, Span: name.Span, Fix: fault.Replace(name.Span, "$"+name.Text),
		Message: fault.Quote(name.Text) + ` needs a "$" to be a variable; compile-time globals are not supported`,
	}
	switch {
	case opensTag && strings.HasSuffix(p.Source[:tag], "$"):
		err.Span = p.file.Span(tag-1, int(name.Span.End))
		err.Message, err.Fix = `the "$" goes inside the braces, as in {$`+name.Text+"}", fault.Replace(err.Span, "{$"+name.Text)
	case opensTag:
		p.raiseIfCommand(name)
	}
	if variable, _, _ := strings.Cut(name.Text, "."); !p.mayBeDeclared(variable) {
		err.Fix = nil
	}
	panic(err)
}

func (p *parser) raiseIfCommand(name Name) {
	if name.Text == "elif" {
		panic(&fault.Error{Code: fault.UnknownName, Span: name.Span, Message: "{elif} is written {elseif}", Fix: fault.Replace(name.Span, "elseif")})
	}
	var commands []string
	for _, keyword := range Keywords {
		commands = append(commands, keyword.Word)
	}
	if err := spell.Unknown(name.Span, "command", name.Text, commands); len(p.unread) > 0 && p.peek().Class != Symbol ||
		len(p.unread) == 0 && len(name.Text) > len("name") && err.Fix != nil {
		panic(err)
	}
}

// mayBeDeclared reports whether the template can have a variable of this name. A bare body can have any.
func (p *parser) mayBeDeclared(name string) bool {
	t := p.template
	return t.Name.Text == "" || name == "ij" || slices.ContainsFunc(t.Params, func(param *Param) bool { return param.Name.Text == name }) ||
		strings.Contains(p.Source[t.Block.Tag.Start:p.Piece.Start], "$"+name)
}
