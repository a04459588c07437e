package syntax

import "strings"

// Class says what a piece of source, or a token in a tag, is.
type Class uint8

const (
	End Class = iota
	Text
	Verbatim // the inside of {literal}
	Comment
	Tag
	ImportLine // from "import" to its ";", with Tokens as in a tag

	Word
	Dollar // a variable
	Number
	String
	Symbol
	bar // a "|" that the parser has found to start a directive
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
	Braces  int     // at each end: old files double them

	inHeader bool // between the namespace and the first template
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
		s.anyTag(start)
	case s.startsImport(start):
		s.importLine(start)
	case s.startsComment(start):
		s.Piece = comment(s.Source, start)
	default:
		end := start + 1
		for end < len(s.Source) && s.Source[end] != '{' && (s.Source[end] != '/' || !s.startsComment(end)) && !(s.inHeader && s.startsImport(end)) {
			end++
		}
		s.Piece = Token{Text, false, start, end}
	}
	return s.Piece.Class != End
}

// CommandEnd returns where a tag's command ends, as it is written.
func (s *Scanner) CommandEnd() int {
	if strings.HasPrefix(s.Command, "/") {
		return wordEnd(s.Source, s.Piece.Start+s.Braces+1)
	}
	return s.Piece.Start + s.Braces + len(s.Command)
}

// SelfCloses reports whether the tag ends in "/}".
//
//go:noinline
func (s *Scanner) SelfCloses() bool { return s.Piece.Class == Tag && s.Piece.End-s.Close == s.Braces+1 }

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

func (s *Scanner) startsImport(at int) bool {
	rest, found := strings.CutPrefix(s.Source[at:], "import")
	return found && s.inHeader && !isWordByte(s.Source[at-1]) && wordEnd(rest, 0) == 0
}

func (s *Scanner) importLine(start int) {
	s.Command, s.Tokens, s.Braces = "import", s.Tokens[:0], 0
	at := start + len(s.Command)
	// It ends after its path, and has at most one pair of braces, so a broken one takes little with it.
	for braces := "{}"; ; {
		for at < len(s.Source) && IsSpace(s.Source[at]) {
			at++
		}
		rest := s.Source[at:]
		if rest == "" || rest[0] == '{' && (braces != "{}" || len(s.Tokens) > 0) || rest[0] == ';' {
			break
		}
		t := token(s.Source, at)
		braces = strings.TrimPrefix(braces, s.Text(t))
		if s.Tokens, at = append(s.Tokens, t), t.End; t.Class == String {
			break
		}
	}
	if s.Close = at; strings.HasPrefix(s.Source[at:], ";") {
		at++
	}
	s.Piece = Token{ImportLine, false, start, at}
}

// anyTag reads a tag with single braces or double ones.
func (s *Scanner) anyTag(start int) {
	if strings.HasPrefix(s.Source[start:], "{{") {
		if s.tag(start + 1); !s.Piece.Unclosed && strings.HasPrefix(s.Source[s.Piece.End:], "}") {
			s.Piece.Start, s.Piece.End, s.Braces = start, s.Piece.End+1, 2
			return
		}
		s.Command = ""
	}
	s.tag(start)
	s.inHeader = s.Command == "namespace" || s.inHeader && !IsTemplate(s.Command)
}

func (s *Scanner) tag(start int) {
	text, at := s.Source, start+1
	s.Braces = 1
	if at < len(text) && strings.IndexByte(`/@\`, text[at]) >= 0 {
		at++
	}
	at = wordEnd(text, at)
	if strings.HasPrefix(text[start:], "{@") && strings.HasPrefix(text[at:], "?") {
		at++
	}
	if word := text[start+1 : at]; isCommand(word) && (at == len(text) || IsSpace(text[at]) || text[at] == '}' || strings.HasPrefix(text[at:], "/}")) {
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
