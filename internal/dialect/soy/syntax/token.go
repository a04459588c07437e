package syntax

import (
	"strings"
	"unicode/utf8"
)

// tokenize adds the tokens from at up to a brace or "/}", and returns where they stop.
func tokenize(tokens []Token, text string, at int) ([]Token, int) {
	for at < len(text) {
		if c := text[at]; IsSpace(c) {
			at++
		} else if c == '{' || c == '}' || strings.HasPrefix(text[at:], "/}") {
			break
		} else {
			t := token(text, at)
			tokens, at = append(tokens, t), t.End
		}
	}
	return tokens, at
}

func token(text string, at int) Token {
	switch c, rest := text[at], text[at:]; {
	case c == '$':
		return Token{Dollar, false, at, wordEnd(text, at+1)}
	case isDigit(c):
		return Token{Number, false, at, numberEnd(text, at)}
	case isWordByte(c):
		return Token{Word, false, at, wordEnd(text, at)}
	case c == '"' || c == '\'':
		return quoted(text, at)
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"):
		return comment(text, at)
	default:
		return Token{Symbol, false, at, at + symbolSize(rest)}
	}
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
