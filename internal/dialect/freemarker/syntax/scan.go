// Package syntax parses FreeMarker templates.
//
// A Scanner cuts any text into pieces and never fails, so the editor uses it as
// it is. Parse builds a tree from the pieces, and strips white space from it.
package syntax

import "strings"

// PieceKind says what a piece of a template is.
type PieceKind uint8

const (
	TextPiece     PieceKind = iota
	RawPiece                // a whole #noparse block
	CommentPiece            // a whole comment
	Interpolation           // ${...}, [=...], or the obsolete #{...}
	Directive               // <#...> or </#...>
	MacroCall               // <@...> or </@...>
)

// Piece is a run of text, or one tag.
type Piece struct {
	Kind       PieceKind
	Start, End int
	From, To   int     // what lies between the delimiters; a directive's name is not part of it
	Name       string  // a directive's, as written
	Tokens     []Token // reused by the next piece
	Closing    bool    // it is an end tag
	Empty      bool    // it ends with "/>"
	Unfinished bool    // its closing delimiter is missing
}

// Style is how a host has chosen that templates are written. Zero is the default.
type Style struct {
	Bracket    byte // '<' or '['; if it is not given, the first tag fixes it
	Sigil      byte // '$' where only ${...} prints, and '[' where only [=...] does
	KeepsSpace bool // lines that hold only tags are not stripped
}

// Scanner cuts a template into pieces.
type Scanner struct {
	Text  string
	Piece Piece

	Style

	inString bool // only interpolations count
}

// ScannerOf returns the scanner of a whole file.
func ScannerOf(text string, style Style) Scanner {
	if start := strings.TrimLeft(text, "\ufeff \t\r\n"); start != "" && strings.HasPrefix(start[1:], "#ftl") {
		style.Bracket = 0 // the header's own brackets win
	}
	return Scanner{Text: text, Style: style}
}

// Next moves to the next piece, and reports whether there is one.
func (s *Scanner) Next() bool {
	start, p := s.Piece.End, &s.Piece
	*p = Piece{Start: start, End: start, Tokens: p.Tokens[:0]}
	for p.End < len(s.Text) && !s.opensAt(p.End) {
		p.End++
	}
	switch {
	case p.End > start || start == len(s.Text):
		return p.End > start
	case s.Text[start] == '$' || s.Text[start] == '#':
		p.Kind, p.From = Interpolation, start+2
		s.tokenise('}')
	case s.Text[start+1] == '=':
		p.Kind, p.From = Interpolation, start+2
		s.tokenise(']')
	default:
		s.tag()
	}
	return true
}

// opensAt reports whether a tag or an interpolation starts at i.
func (s *Scanner) opensAt(i int) bool {
	switch c := s.Text[i]; c {
	case '$', '#':
		return s.at(i+1) == '{' && (s.Sigil == 0 || s.Sigil == c)
	case '<', '[':
		if c == s.Sigil && s.at(i+1) == '=' {
			return true
		} else if s.inString || s.Bracket != 0 && s.Bracket != c {
			return false
		}
		if s.at(i+1) == '/' {
			i++
		} else if strings.HasPrefix(s.Text[i+1:], "#--") {
			return true
		}
		return s.at(i+1) == '@' || s.at(i+1) == '#' && isLetter(s.at(i+2))
	}
	return false
}

func (s *Scanner) at(i int) byte {
	if i < len(s.Text) {
		return s.Text[i]
	}
	return 0
}

func (s *Scanner) tag() {
	p := &s.Piece
	s.Bracket = s.Text[p.Start]
	closer := s.Bracket + 2 // '>' or ']'
	i := p.Start + 1
	if p.Closing = s.Text[i] == '/'; p.Closing {
		i++
	}
	p.From = i + 1
	switch {
	case s.Text[i] == '@':
		p.Kind = MacroCall
	case s.Text[i+1] == '-':
		p.Kind, p.From = CommentPiece, i+3
		s.skipTo("--"+string(rune(closer)), 0)
		return
	default:
		for isLetter(s.at(p.From)) {
			p.From++
		}
		p.Kind, p.Name = Directive, s.Text[i+1:p.From]
	}
	s.tokenise(closer)
	if p.Closing || p.Unfinished || len(p.Tokens) > 0 {
		return
	}
	switch p.Name {
	case "noparse", "noParse":
		p.Kind = RawPiece
	case "comment":
		p.Kind = CommentPiece
	default:
		return
	}
	p.From = p.End
	s.skipTo(string(rune(s.Bracket))+"/#"+p.Name, closer)
}

// skipTo ends the piece after marker, and after any blanks and closer if there is one.
func (s *Scanner) skipTo(marker string, closer byte) {
	p := &s.Piece
	for from := p.From; ; from = p.End {
		i := strings.Index(s.Text[from:], marker)
		if i < 0 {
			p.To, p.End, p.Unfinished = len(s.Text), len(s.Text), true
			return
		}
		p.To, p.End = from+i, from+i+len(marker)
		if closer == 0 {
			return
		}
		for isSpace(s.at(p.End)) {
			p.End++
		}
		if s.at(p.End) == closer {
			p.End++
			return
		}
	}
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isSpace(c byte) bool  { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }
