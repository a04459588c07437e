package syntax

import (
	"strings"
	"unicode/utf8"
)

// Class says what a piece of source, or a token in a tag, is.
type Class uint8

const (
	End Class = iota
	Text
	Verbatim // the inside of {literal}
	Comment
	Tag

	Word
	Dollar // a variable
	Number
	String
	Symbol
)

// Token is a range of the source.
type Token struct {
	Class      Class
	Unclosed   bool // a tag, a string or a comment that lacks its end
	Start, End int
}

// Scanner cuts any text into pieces, and each tag into tokens. Nothing is an error to it.
type Scanner struct {
	Source string
	Piece  Token

	// The rest describes a piece that is a tag.

	Command string  // the word that directly follows the "{", such as "if", "/if" or "@param?"
	Tokens  []Token // what follows that word, without the closing "}" or "/}"
	Close   int     // where that closing starts
}

const literalEnd = "{/literal}"

// foreignEnd starts a closing tag of other languages, such as {endif}. The parser refuses it, but still ends the block there.
const foreignEnd = "end"

// Next moves to the next piece, and reports whether there is one.
func (s *Scanner) Next() bool {
	start, inLiteral := s.Piece.End, s.Command == "literal" && !s.Piece.Unclosed
	rest := s.Source[start:]
	s.Command = ""
	switch {
	case rest == "":
		s.Piece = Token{End, false, start, start}
	case inLiteral && !strings.HasPrefix(rest, literalEnd):
		text, _, _ := strings.Cut(rest, literalEnd)
		s.Piece = Token{Verbatim, false, start, start + len(text)}
	case rest[0] == '{':
		s.tag(start)
	case s.startsComment(start):
		s.Piece = comment(s.Source, start)
	default:
		end := start + 1
		for end < len(s.Source) && s.Source[end] != '{' && (s.Source[end] != '/' || !s.startsComment(end)) {
			end++
		}
		s.Piece = Token{Text, false, start, end}
	}
	return s.Piece.Class != End
}

// CommandEnd returns where a tag's command ends, as it is written.
func (s *Scanner) CommandEnd() int {
	if strings.HasPrefix(s.Command, "/") {
		return wordEnd(s.Source, s.Piece.Start+2)
	}
	return s.Piece.Start + 1 + len(s.Command)
}

// SelfCloses reports whether the tag ends in "/}".
func (s *Scanner) SelfCloses() bool { return s.Piece.End-s.Close == 2 }

// Text returns the source of a token.
func (s *Scanner) Text(t Token) string { return s.Source[t.Start:t.End] }

// startsComment leaves the "//" of a URL alone: a line comment needs white space before it.
func (s *Scanner) startsComment(at int) bool {
	rest := s.Source[at:]
	return strings.HasPrefix(rest, "/*") ||
		strings.HasPrefix(rest, "//") && (at == 0 || IsSpace(s.Source[at-1]) || s.Source[:at] == byteOrderMark)
}

func comment(text string, start int) Token {
	if text[start+1] == '*' {
		if size := strings.Index(text[start+2:], "*/"); size >= 0 {
			return Token{Comment, false, start, start + size + 4}
		}
		return Token{Comment, true, start, len(text)}
	}
	if size := strings.IndexAny(text[start:], "\r\n"); size >= 0 {
		return Token{Comment, false, start, start + size}
	}
	return Token{Comment, false, start, len(text)}
}

func (s *Scanner) tag(start int) {
	text, at := s.Source, start+1
	if at < len(text) && strings.IndexByte(`/@\`, text[at]) >= 0 {
		at++
	}
	at = wordEnd(text, at)
	if strings.HasPrefix(text[start:], "{@") && strings.HasPrefix(text[at:], "?") {
		at++
	}
	if word := text[start+1 : at]; isCommand(word) && (at == len(text) || IsSpace(text[at]) || text[at] == '}') {
		s.Command = word
	} else if opening, ends := strings.CutPrefix(word, foreignEnd); ends && HasBlock(opening) && strings.HasPrefix(text[at:], "}") {
		s.Command = "/" + opening
	} else {
		at = start + 1
	}
	s.Tokens, s.Close = tokenize(s.Tokens[:0], text, at)
	s.Piece = Token{Tag, false, start, s.Close + 1}
	if s.Close == len(text) || text[s.Close] == '{' {
		s.Piece.Unclosed, s.Piece.End = true, s.Close
	} else if text[s.Close] == '/' {
		s.Piece.End++
	}
}

// tokenize adds the tokens from at up to a brace or "/}", and returns where they stop.
func tokenize(tokens []Token, text string, at int) ([]Token, int) {
	for at < len(text) {
		c, rest := text[at], text[at:]
		t := Token{Symbol, false, at, at + 1}
		switch {
		case IsSpace(c):
			at++
			continue
		case c == '{' || c == '}' || strings.HasPrefix(rest, "/}"):
			return tokens, at
		case c == '$':
			t.Class, t.End = Dollar, wordEnd(text, at+1)
		case isDigit(c):
			t.Class, t.End = Number, numberEnd(text, at)
		case isWordByte(c):
			t.Class, t.End = Word, wordEnd(text, at)
		case c == '"' || c == '\'':
			t = quoted(text, at)
		case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"):
			t = comment(text, at)
		default:
			t.End = at + symbolSize(rest)
		}
		tokens, at = append(tokens, t), t.End
	}
	return tokens, at
}

// quoted reads a string. Only an attribute's value may run over several lines.
func quoted(text string, start int) Token {
	isAttribute := start > 1 && text[start-1] == '=' && isWordByte(text[start-2])
	at := start + 1
	for ; at < len(text) && (isAttribute || text[at] != '\n' && text[at] != '\r'); at++ {
		if text[at] == text[start] {
			return Token{String, false, start, at + 1}
		}
		if text[at] == '\\' && at+1 < len(text) {
			at++
		}
	}
	return Token{String, true, start, at}
}

var longSymbols = [...]string{"===", "!==", "...", "==", "!=", "<=", ">=", "&&", "||", "??", "?:", "?.", "?[", "=>"}

func symbolSize(text string) int {
	for _, symbol := range longSymbols {
		if text[0] == symbol[0] && strings.HasPrefix(text, symbol) {
			return len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}

func numberEnd(text string, start int) int {
	end := wordEnd(text, start)
	if end+1 < len(text) && text[end] == '.' && isDigit(text[end+1]) {
		end = wordEnd(text, end+1)
	}
	signed := end+1 < len(text) && (text[end] == '-' || text[end] == '+') && isDigit(text[end+1])
	if signed && text[end-1] == 'e' && !strings.HasPrefix(text[start:], "0x") {
		end = wordEnd(text, end+1)
	}
	return end
}

func wordEnd(text string, at int) int {
	for at < len(text) && isWordByte(text[at]) {
		at++
	}
	return at
}

// IsSpace reports whether Soy counts c as white space.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isWordByte(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' }
