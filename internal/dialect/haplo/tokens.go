package haplo

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// token is a piece of JSON, however broken the whole.
type token struct {
	frontend.Token
	key string // of the entry whose value it starts
}

func (t token) text(source string) string { return source[t.Start:t.End] }

// content is a key or a string without its quotes.
func (t token) content(source string) string { return strings.Trim(t.text(source), `"'`) }

func tokens(text string) []frontend.Token {
	var found []frontend.Token
	for _, t := range scan(text) {
		found = append(found, t.Token)
	}
	return found
}

func scan(text string) (found []token) {
	previous, key := -1, ""
	for at := 0; at < len(text); {
		class, end := next(text, at)
		t := token{Token: frontend.Token{Start: at, End: end, Class: class}}
		at = end
		switch {
		case class == "":
			continue
		case class == frontend.Comment:
			found = append(found, t)
			continue
		case t.text(text) == ":" && previous >= 0 && found[previous].Class != frontend.Delimiter:
			found[previous].Class, key = frontend.Property, found[previous].content(text)
		default:
			t.key, key = key, ""
		}
		if class == frontend.String {
			t.Class = classOfString(t.key)
		}
		previous, found = len(found), append(found, t)
	}
	return found
}

func classOfString(key string) frontend.Class {
	switch key {
	case "operation":
		return frontend.Operator
	case "path", "externalData":
		return frontend.Variable
	case "type":
		return frontend.Keyword
	}
	return frontend.String
}

// next finds the end of the token at a byte offset. A blank has no class.
func next(text string, at int) (class frontend.Class, end int) {
	const punctuation = "{}[]:,"
	rest := text[at:]
	until := func(from, length int) int {
		if length < 0 {
			return len(text)
		}
		return at + from + length
	}
	switch c := rest[0]; {
	case c <= ' ':
		return "", at + 1
	case strings.HasPrefix(rest, "\ufeff"):
		return "", at + len("\ufeff")
	case strings.IndexByte(punctuation, c) >= 0:
		return frontend.Delimiter, at + 1
	case strings.HasPrefix(rest, "//"):
		return frontend.Comment, until(0, strings.IndexAny(rest, "\r\n"))
	case strings.HasPrefix(rest, "/*"):
		return frontend.Comment, until(len("/**/"), strings.Index(rest[2:], "*/"))
	case c == '"' || c == '\'':
		for end = at + 1; end < len(text) && text[end] != '\n' && text[end] != '\r'; end++ {
			if text[end] == c {
				return frontend.String, end + 1
			} else if text[end] == '\\' {
				end++
			}
		}
		return frontend.String, min(end, len(text))
	case c == '-' || c-'0' < 10:
		class = frontend.Number
	default:
		class = frontend.Keyword
	}
	return class, until(1, strings.IndexAny(rest[1:], punctuation+" \t\r\n\"'/"))
}
