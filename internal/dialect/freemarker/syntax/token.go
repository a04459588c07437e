package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// TokenKind says what a token inside a tag is.
type TokenKind uint8

const (
	NoToken TokenKind = iota // the end of the tag
	WordToken
	NumberToken
	StringToken
	SymbolToken
	CommentToken
	OpenStringToken // a string with no closing quotation mark
)

// Token is a word, a literal or a symbol inside a tag.
type Token struct {
	Kind       TokenKind
	Spaced     bool // white space comes before it
	Start, End int
	Text       string // without the escapes of a word; a symbol's usual spelling
}

// Longer spellings come before their prefixes.
var symbols = [...]struct{ written, meant string }{
	{"...", "..."}, {"..<", "..<"}, {"..!", "..<"}, {"..*", "..*"}, {"..", ".."},
	{"??", "??"}, {"==", "=="}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"||", "||"}, {"|", "||"},
	{"+=", "+="}, {"-=", "-="}, {"*=", "*="}, {"/=", "/="}, {"%=", "%="}, {"++", "++"}, {"--", "--"},
	{"->", "->"}, {"-&gt;", "->"}, {"&lt;=", "<="}, {"&lt;", "<"}, {"&gt;=", ">="}, {"&gt;", ">"},
	{"&amp;&amp;", "&&"}, {"&&", "&&"}, {"&", "&&"},
	{`\and`, "&&"}, {`\lte`, "<="}, {`\lt`, "<"}, {`\gte`, ">="}, {`\gt`, ">"},
}

// tokenise reads the inside of the current piece, up to its closer.
func (s *Scanner) tokenise(closer byte) {
	p := &s.Piece
	depth, hides := 0, "()" // the brackets that hide the closer
	if closer == '}' {
		hides = "{}"
	} else if closer == ']' {
		hides = "[]"
	}
	for i := p.From; ; {
		before := i
		for isSpace(s.at(i)) {
			i++
		}
		c := s.at(i)
		p.Empty = c == '/' && p.Kind > Interpolation && s.at(i+1) == closer
		switch {
		case p.Empty:
			p.To, p.End = i, i+2
			return
		case c == closer && depth <= 0:
			p.To, p.End = i, i+1
			return
		case i == len(s.Text) || s.startsMarkup(i):
			p.To, p.End, p.Unfinished = i, i, true
			return
		case c == hides[0]:
			depth++
		case c == hides[1]:
			depth--
		}
		t := s.token(i)
		t.Spaced = i > before
		p.Tokens = append(p.Tokens, t)
		i = t.End
	}
}

// startsMarkup reports whether what stands at i cannot be part of any
// expression, so that the tag before it was left open.
func (s *Scanner) startsMarkup(i int) bool {
	c, next := s.at(i), s.at(i+1)
	return (c == '<' || c == '[') && (next == '/' || next == '#' && s.at(i+2) != '-')
}

func (s *Scanner) token(start int) Token {
	rest := s.Text[start:]
	kind, n := SymbolToken, 1
	switch c := rest[0]; {
	case c == '"' || c == '\'' || c == 'r' && (s.at(start+1) == '"' || s.at(start+1) == '\''):
		kind, n = stringLength(rest)
	case isDigit(c):
		for kind = NumberToken; isDigit(s.at(start + n)); {
			n++
		}
		if s.at(start+n) == '.' && isDigit(s.at(start+n+1)) {
			for n++; isDigit(s.at(start + n)); {
				n++
			}
		}
	case (c == '<' || c == '[') && (strings.HasPrefix(rest[1:], "#--") || strings.HasPrefix(rest[1:], "!--")):
		for kind, n = CommentToken, min(7, len(rest)); n < len(rest) && rest[n-3:n] != "-->" && rest[n-3:n] != "--]"; {
			n++
		}
	default:
		if length := wordLength(rest); length > 0 {
			return Token{Kind: WordToken, Start: start, End: start + length, Text: withoutBackslashes(rest[:length])}
		}
		for i := range symbols {
			if symbol := &symbols[i]; symbol.written[0] == c && strings.HasPrefix(rest, symbol.written) {
				return Token{Kind: SymbolToken, Start: start, End: start + len(symbol.written), Text: symbol.meant}
			}
		}
		_, n = utf8.DecodeRuneInString(rest)
	}
	return Token{Kind: kind, Start: start, End: start + n, Text: rest[:n]}
}

func withoutBackslashes(word string) string {
	if strings.IndexByte(word, '\\') < 0 {
		return word
	}
	return strings.ReplaceAll(word, `\`, "")
}

// stringLength measures the literal that text starts with. One that never ends takes its line.
func stringLength(text string) (TokenKind, int) {
	raw, first := text[0] == 'r', 0
	if raw {
		first = 1
	}
	for i := first + 1; i < len(text); i++ {
		if text[i] == text[first] {
			return StringToken, i + 1
		} else if text[i] == '\\' && !raw {
			i++
		}
	}
	line, _, _ := strings.Cut(text, "\n")
	return OpenStringToken, len(line)
}

func wordLength(text string) (n int) {
	for n < len(text) {
		switch c := text[n]; {
		case isLetter(c) || isDigit(c) || c == '@' || c == '$' && !strings.HasPrefix(text[n:], "${"):
			n++
		case c == '\\' && n+1 < len(text) && strings.IndexByte("-.:#", text[n+1]) >= 0:
			n += 2
		case c < utf8.RuneSelf:
			return n
		default:
			r, size := utf8.DecodeRuneInString(text[n:])
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) {
				return n
			}
			n += size
		}
	}
	return n
}

// IsReserved reports whether a word cannot name a variable.
func IsReserved(word string) bool {
	switch word {
	case "true", "false", "as", "in", "using", "lt", "lte", "gt", "gte":
		return true
	}
	return false
}

// SnakeCase turns the camelCase spelling of a built-in or a setting into its usual one.
func SnakeCase(name string) string {
	var snake []byte
	for i := range len(name) {
		c := name[i]
		if i > 0 && c >= 'A' && c <= 'Z' {
			if snake == nil {
				snake = []byte(name[:i])
			}
			if name[i-1] >= 'a' {
				snake = append(snake, '_')
			}
			c |= 0x20
		}
		if snake != nil {
			snake = append(snake, c)
		}
	}
	if snake == nil || strings.IndexByte(name, '_') >= 0 {
		return name
	}
	return string(snake)
}
