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
		case syntax.Tag:
			add(piece.Start, piece.Start+1, frontend.Delimiter)
			add(piece.Start+1, s.CommandEnd(), frontend.Keyword)
			for i, t := range s.Tokens {
				add(t.Start, t.End, classOf(&s, i))
			}
			add(s.Close, piece.End, frontend.Delimiter)
		}
	}
	return found
}

// tokenText returns the text of token i of the current tag, or "" if there is none.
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
	case declares && after != ":":
		return frontend.Keyword
	case after == "(" && !isKeyword(tokenText(s, i)), before == "|", (s.Command == "call" || s.Command == "template") && after != "=":
		return frontend.Function
	case isKeyword(tokenText(s, i)) && !strings.HasSuffix(before, "."):
		return frontend.Keyword
	}
	return frontend.Property
}

// keywords are the words of expressions.
var keywords = [...]string{"and", "or", "not", "true", "false", "null", "in", "for", "if"}

func isKeyword(word string) bool {
	for _, keyword := range keywords {
		if word == keyword {
			return true
		}
	}
	return false
}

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
