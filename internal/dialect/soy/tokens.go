package soy

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func tokens(text string) []frontend.Token {
	var found []frontend.Token
	add := func(start, end int, class frontend.Class) {
		if start < end {
			found = append(found, frontend.Token{Start: start, End: end, Class: class})
		}
	}
	for s := (syntax.Scanner{Source: text}); s.Next(); {
		switch piece := s.Piece; piece.Class {
		case syntax.Comment:
			add(piece.Start, piece.End, frontend.Comment)
		case syntax.Tag, syntax.ImportLine:
			add(piece.Start, piece.Start+s.Braces, frontend.Delimiter)
			add(piece.Start+s.Braces, s.CommandEnd(), frontend.Keyword)
			for i, t := range s.Tokens {
				add(t.Start, t.End, classOf(&s, i))
			}
			add(s.Close, piece.End, frontend.Delimiter)
		}
	}
	return found
}

// tokenText returns the text of token i of the current tag, or "" if there is none.
//
//go:noinline
func tokenText(s *syntax.Scanner, i int) string {
	if i < 0 || i >= len(s.Tokens) {
		return ""
	}
	return s.Text(s.Tokens[i])
}

func classOf(s *syntax.Scanner, i int) frontend.Class {
	switch s.Tokens[i].Class {
	case syntax.Comment:
		return frontend.Comment
	case syntax.Dollar:
		return frontend.Variable
	case syntax.Number:
		return frontend.Number
	case syntax.String:
		return frontend.String
	case syntax.Symbol:
		return frontend.Operator
	}
	before, after := tokenText(s, i-1), tokenText(s, i+1)
	switch declares := strings.HasPrefix(s.Command, "@"); {
	case i == 0 && (declares || s.Command == "param"):
		return frontend.Variable
	case declares && after != ":", i == 0 && s.Command == "export", s.Command == "import" && tokenText(s, i) == "from":
		return frontend.Keyword
	case after == "(" && !isKeyword(tokenText(s, i)), before == "|", (syntax.IsAmong(s.Command, "call delcall") || syntax.IsTemplate(s.Command)) && after != "=":
		return frontend.Function
	case isKeyword(tokenText(s, i)) && !strings.HasSuffix(before, "."):
		return frontend.Keyword
	}
	return frontend.Property
}

// keywords are the words of expressions.
const keywords = "and or not true false null in for if as instanceof"

func isKeyword(word string) bool { return syntax.IsAmong(word, keywords) }

// resembles counts commands, and prints of a variable.
func resembles(text string) (marks int) {
	for s := (syntax.Scanner{Source: text}); s.Next(); {
		if s.Piece.Class != syntax.Tag || s.Piece.Unclosed || strings.HasSuffix(text[:s.Piece.Start], "$") {
			continue
		}
		if first := tokenText(&s, 0); s.Command != "" || len(first) > 1 && first[0] == '$' {
			marks++
		}
	}
	return marks
}
