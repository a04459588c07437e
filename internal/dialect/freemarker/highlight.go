package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func tokens(text string) []frontend.Token { return tokensUnder(text, value.Value{}) }

func tokensUnder(text string, settings value.Value) (found []frontend.Token) {
	add := func(start, end int, class frontend.Class) {
		if end > start {
			found = append(found, frontend.Token{Start: start, End: end, Class: class})
		}
	}
	for s := syntax.ScannerOf(text, configurationOf(settings).style); s.Next(); {
		p := &s.Piece
		switch p.Kind {
		case syntax.TextPiece:
		case syntax.CommentPiece:
			add(p.Start, p.End, frontend.Comment)
		case syntax.RawPiece:
			add(p.Start, p.From, frontend.Keyword)
			add(p.To, p.End, frontend.Keyword)
		default:
			add(p.Start, p.From-len(p.Name), frontend.Delimiter)
			add(p.From-len(p.Name), p.From, frontend.Keyword)
			for i, t := range p.Tokens {
				add(t.Start, t.End, classOf(p, i))
			}
			add(p.To, p.End, frontend.Delimiter)
		}
	}
	return found
}

// textAt returns the text of a piece's token, or "" if there is no such token.
func textAt(p *syntax.Piece, i int) string {
	if i < 0 || i >= len(p.Tokens) {
		return ""
	}
	return p.Tokens[i].Text
}

func classOf(p *syntax.Piece, i int) frontend.Class {
	t, before := &p.Tokens[i], textAt(p, i-1)
	switch {
	case t.Kind == syntax.NumberToken:
		return frontend.Number
	case t.Kind == syntax.SymbolToken:
		return frontend.Operator
	case t.Kind == syntax.CommentToken:
		return frontend.Comment
	case t.Kind != syntax.WordToken:
		return frontend.String
	case before == "?" || textAt(p, i+1) == "(" && !syntax.IsReserved(t.Text):
		return frontend.Function
	case i == 0 && (p.Kind == syntax.MacroCall || p.Name == "macro" || p.Name == "function"):
		return frontend.Function
	case before == ".":
		return frontend.Property
	case syntax.IsReserved(t.Text):
		return frontend.Keyword
	}
	return frontend.Variable
}

func resembles(text string) (marks int) {
	for s := (syntax.Scanner{Text: text}); s.Next(); {
		// Soy writes ${$price} for a sum in dollars, and Carbone ${d.price}.
		switch p := &s.Piece; p.Kind {
		case syntax.TextPiece:
		case syntax.Interpolation:
			first := textAt(p, 0)
			if text[p.Start] == '$' && first != "" && first[0] != '$' && first != "~" && (first != "d" && first != "c" || textAt(p, 1) != ".") {
				marks++
			}
		default:
			marks++
		}
	}
	return marks
}
