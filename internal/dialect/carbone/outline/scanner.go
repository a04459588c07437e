package outline

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/frontend"
)

type scanner struct {
	Outline
	syntax  Syntax
	opener  byte // of a tag
	current *Element
	spare   []Element // allocated together
}

func (s *scanner) add(kind Kind, start, end int) {
	if end > start || kind == LineStart {
		s.Pieces = append(s.Pieces, Piece{Range: Range{start, end}, Kind: kind, Owner: s.current})
	}
}

func (s *scanner) startElement(name string) {
	if len(s.spare) == 0 {
		s.spare = make([]Element, 8+len(s.Pieces)/4)
	}
	s.spare[0] = Element{Name: name, Parent: s.current, Depth: s.current.Depth + 1, Start: len(s.Pieces)}
	s.current, s.spare = &s.spare[0], s.spare[1:]
}

// endElement ends the current element, which has no closing tag so far.
func (s *scanner) endElement() {
	s.current.ContentEnd, s.current.End = len(s.Pieces), len(s.Pieces)
	s.current = s.current.Parent
}

func (s *scanner) startLine(start, end int) {
	s.startElement("")
	s.add(LineStart, start, end)
	s.current.ContentStart = len(s.Pieces)
}

// LineEndingAt returns the LF, CRLF or CR that starts at i.
func LineEndingAt(text string, i int) Range {
	if strings.HasPrefix(text[i:], "\r\n") {
		return Range{i, i + 2}
	}
	return Range{i, i + 1}
}

func (s *scanner) content() {
	text, from := s.Source, 0
	for i := 0; i < len(text); {
		next := i
		switch c := text[i]; {
		case c == s.opener:
			if end, parts := s.tagAt(i); end > 0 {
				s.add(Text, from, i)
				s.tag(i, end, parts)
				next = end
			}
		case (c == '\n' || c == '\r') && s.syntax == Lines:
			s.add(Text, from, i)
			s.endElement()
			next = LineEndingAt(text, i).End
			s.startLine(i, next)
		case c == '<' && s.syntax >= HTML:
			if end := s.markupEnd(i, true); end > 0 {
				s.add(Text, from, i)
				next = s.markup(i, end)
			}
		}
		if next > i {
			i, from = next, next
		} else {
			i++
		}
	}
	s.add(Text, from, len(text))
}

func (s *scanner) tag(start, end int, parts []Range) {
	s.add(Tag, start, end)
	s.Pieces[len(s.Pieces)-1].Parts = parts
	for n := 1; n < len(parts); n++ {
		for i := parts[n-1].End; i < parts[n].Start; {
			i = s.markup(i, s.markupEnd(i, false))
		}
	}
}

// tagAt returns the end of the tag at a brace, or 0, and its parts if markup splits it.
func (s *scanner) tagAt(start int) (end int, parts []Range) {
	text, from := s.Source, start
	if s.syntax == Marked {
		return wholeTagEnd(text, start), nil
	}
	var inside braces
	for i := start + 1; i < len(text); i++ {
		if closes, breaks := inside.pass(text[i]); breaks {
			break
		} else if closes {
			if parts != nil {
				parts = append(parts, Range{from, i + 1})
			}
			if parts == nil && isWhole(text[start:i]) || parts != nil && isWhole(Join(text, parts)) {
				return i + 1, parts
			}
			break
		}
		if text[i] != '<' || s.syntax < HTML {
			continue
		}
		if after := s.markupEnd(i, false); after > 0 {
			if s.syntax == HTML && isRawText(s.nameAt(i+1)) {
				break
			}
			if i > from {
				parts = append(parts, Range{from, i})
			}
			from, i = after, after-1
		}
	}
	return 0, nil
}

// Join returns the parts of a text, put together.
func Join(text string, parts []Range) string {
	if len(parts) == 1 {
		return text[parts[0].Start:parts[0].End]
	}
	var joined []byte
	for _, part := range parts {
		joined = append(joined, text[part.Start:part.End]...)
	}
	return string(joined)
}

// wholeTagEnd returns the end of the tag at a brace where no markup can split it, or 0.
func wholeTagEnd(text string, start int) int {
	if text[start] == frontend.MarkStart {
		return start + 1 + strings.IndexByte(text[start:], frontend.MarkEnd)
	}
	if end := TagEnd(text, start); end > 0 && !strings.Contains(text[start:end], "</") {
		return end
	}
	return 0
}

// wholeTags adds a range as pieces of one kind, and the tags between them.
func (s *scanner) wholeTags(kind Kind, from, to int) {
	for i := from; i < to; i++ {
		if s.Source[i] != s.opener {
			continue
		}
		if end := wholeTagEnd(s.Source[:to], i); end > 0 {
			s.add(kind, from, i)
			s.add(Tag, i, end)
			from, i = end, end-1
		}
	}
	s.add(kind, from, to)
}

// markupEnd returns the end of the markup at a "<", or 0 if that is only a sign.
// Inside a tag, where "<" may be an operator, it must look more like markup.
func (s *scanner) markupEnd(start int, lenient bool) int {
	text := s.Source
	rest, closer := text[start+1:], ">"
	switch {
	case strings.HasPrefix(rest, "!--"):
		closer = "-->"
	case s.syntax >= XML && strings.HasPrefix(rest, "![CDATA["):
		closer = "]]>"
	case lenient && (strings.HasPrefix(rest, "!") || strings.HasPrefix(rest, "?")):
	default:
		return s.elementTagEnd(text, len(text)-len(strings.TrimPrefix(rest, "/")), lenient)
	}
	if _, after, closed := strings.Cut(rest, closer); closed {
		return len(text) - len(after)
	}
	return len(text)
}

func (s *scanner) elementTagEnd(text string, name int, lenient bool) int {
	i := nameEnd(text, name)
	if i == name || i == len(text) || !lenient && text[i] > ' ' && text[i] != '/' && text[i] != '>' {
		return 0
	}
	var quote, last byte
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case c == s.opener:
			i = max(i, wholeTagEnd(text, i)-1)
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '>':
			return i + 1
		case last == '=' && (c == '"' || c == '\''):
			quote = c
		}
		if text[i] > ' ' {
			last = text[i]
		}
	}
	return len(text)
}

func nameEnd(text string, start int) int {
	for i := start; i < len(text); i++ {
		c := text[i]
		if c|0x20-'a' >= 26 && c != '_' && c < 0x80 && (i == start || c-'0' > ':'-'0' && c != '-' && c != '.') {
			return i
		}
	}
	return len(text)
}

func (s *scanner) nameAt(start int) string {
	name := s.Source[start:nameEnd(s.Source, start)]
	if s.syntax == HTML {
		return strings.ToLower(name)
	}
	return name
}

// markup adds an opening tag, a closing tag or a comment, and returns where to go on.
func (s *scanner) markup(start, end int) int {
	if s.Source[start+1] == '/' {
		s.closing(start, end)
		return end
	}
	name := s.nameAt(start + 1)
	if s.syntax == HTML {
		s.endImplied(name)
	}
	s.startElement(name)
	s.wholeTags(Markup, start, end)
	s.current.ContentStart = len(s.Pieces)
	switch {
	case name == "" || s.Source[end-2] == '/' || s.current.Depth > frontend.Deepest || s.syntax == HTML && isVoid(name):
		s.endElement()
	case s.syntax == HTML && isRawText(name):
		start, end = end, rawTextEnd(s.Source, end, name)
		s.wholeTags(Text, start, end)
	}
	return end
}

func (s *scanner) closing(start, end int) {
	name, e := s.nameAt(start+2), s.current
	for e != nil && e.Name != name {
		e = e.Parent
	}
	if e == nil {
		s.wholeTags(Text, start, end)
		return
	}
	for s.current != e {
		s.endElement()
	}
	e.ContentEnd = len(s.Pieces)
	s.wholeTags(Markup, start, end)
	e.End, s.current = len(s.Pieces), e.Parent
}
