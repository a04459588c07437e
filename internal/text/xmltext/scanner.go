// Package xmltext walks and edits XML as text, without building a tree.
package xmltext

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Kind says what a token is.
type Kind uint8

const (
	Text   Kind = iota
	Open        // an opening tag, or an empty element's only tag
	Close       // a closing tag; after an empty element's only tag, it has no length
	Other       // a comment, a declaration or a CDATA section
	Broken      // the rest of the source, from markup that does not end
)

// Scanner is at one token of some XML. Set Source, and End to start further on.
type Scanner struct {
	Source     string
	Kind       Kind
	Name       string
	Start, End int
	Empty      bool // the element has only one tag
}

// Next moves to the next token, and reports whether there is one.
func (s *Scanner) Next() bool {
	text, i := s.Source, s.End
	s.Start = i
	if s.Empty && s.Kind == Open {
		s.Kind = Close
		return true
	}
	if s.Empty = false; i >= len(text) {
		return false
	}
	if text[i] != '<' {
		for i < len(text) && text[i] != '<' {
			i++
		}
		s.Kind, s.End = Text, i
		return true
	}
	kind := Open
	if i++; i < len(text) && text[i] == '/' {
		kind, i = Close, i+1
	} else if i < len(text) && (text[i] == '!' || text[i] == '?') {
		s.other()
		return true
	}
	name := i
	for i < len(text) && text[i] > ' ' && text[i] != '>' && text[i] != '/' {
		i++
	}
	s.Name = text[name:i]
	for ; i < len(text) && text[i] != '>'; i++ {
		if quote := text[i]; quote == '"' || quote == '\'' {
			for i++; i < len(text) && text[i] != quote; {
				i++
			}
		}
	}
	if i >= len(text) || len(s.Name) == 0 {
		s.Kind, s.End = Broken, len(text)
		return true
	}
	s.Kind, s.End, s.Empty = kind, i+1, kind == Open && text[i-1] == '/'
	return true
}

func (s *Scanner) other() {
	rest, closer := s.Source[s.Start:], ">"
	if strings.HasPrefix(rest, "<!--") {
		closer = "-->"
	} else if strings.HasPrefix(rest, "<![CDATA[") {
		closer = "]]>"
	}
	_, after, closed := strings.Cut(rest, closer)
	if s.Kind, s.End = Other, len(s.Source)-len(after); !closed {
		s.Kind = Broken
	}
}

// Token returns the source of the token.
func (s *Scanner) Token() string { return s.Source[s.Start:s.End] }

// Skip moves from an opening tag to its closing tag.
func (s *Scanner) Skip() {
	for depth := 1; depth > 0 && s.Next(); {
		if s.Kind == Open {
			depth++
		} else if s.Kind == Close {
			depth--
		}
	}
}

// Attribute is one attribute of an opening tag. The zero Attribute is none.
type Attribute struct {
	Name, Value string // with entities as written
	Start, End  int    // of the value
	NameStart   int
}

// After returns the attribute of an opening tag that follows another, or the first if that is none.
func (s *Scanner) After(previous Attribute) Attribute {
	text, i := s.Source[:s.End], max(previous.End+1, s.Start+1+len(s.Name))
	for i < len(text) && text[i] <= ' ' {
		i++
	}
	name := i
	for i < len(text) && text[i] > ' ' && text[i] != '=' {
		i++
	}
	a := Attribute{Name: text[name:i], NameStart: name}
	for i < len(text) && text[i] != '"' && text[i] != '\'' {
		i++
	}
	for a.Start, a.End = i+1, i+1; a.End < len(text) && text[a.End] != text[i]; {
		a.End++
	}
	if a.End >= len(text) {
		return Attribute{}
	}
	a.Value = text[a.Start:a.End]
	return a
}

// Attribute returns an opening tag's attribute with a name, or none.
func (s *Scanner) Attribute(name string) Attribute {
	a := s.After(Attribute{})
	for a.End > 0 && a.Name != name {
		a = s.After(a)
	}
	return a
}

// Count reads an attribute that counts something, and is 1 if it is left out.
func (s *Scanner) Count(name string) int {
	const most = 1 << 16
	if digits := s.Attribute(name).Value; digits != "" {
		if n, err := strconv.Atoi(digits); err == nil {
			return max(0, min(n, most))
		}
	}
	return 1
}

// AppendText appends XML text, with characters in place of its references.
func AppendText(dst []byte, text string) []byte {
	for {
		i := strings.IndexByte(text, '&')
		if i < 0 {
			return append(dst, text...)
		}
		r, size := entity(text[i:])
		if size == 0 {
			r, size = '&', 1
		}
		dst, text = utf8.AppendRune(append(dst, text[:i]...), r), text[i+size:]
	}
}

// entity reads the reference that text starts with. Its size is 0 if there is none.
func entity(text string) (r rune, size int) {
	const longest = 12
	name, _, ended := strings.Cut(text[:min(len(text), longest)], ";")
	for i, known := range [...]string{"&amp", "&lt", "&gt", "&quot", "&apos"} {
		if ended && name == known {
			return rune(`&<>"'`[i]), len(name) + 1
		}
	}
	digits, numeric := strings.CutPrefix(name, "&#")
	base := 10
	if strings.HasPrefix(digits, "x") {
		digits, base = digits[1:], 16
	}
	if code, err := strconv.ParseUint(digits, base, 31); err == nil && numeric && ended && utf8.ValidRune(rune(code)) {
		return rune(code), len(name) + 1
	}
	return 0, 0
}
