// Package outline cuts a Carbone template into text, markup and tags, and finds
// the elements that hold them. It accepts any text, however broken its markup.
package outline

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Kind says what a piece is.
type Kind uint8

const (
	Text      Kind = iota
	Markup         // all or part of an element's opening or closing tag, or of a comment
	Tag            // a Carbone tag, braces included
	LineStart      // the line ending before a line of plain text; empty for the first line
)

// Range is a range of bytes.
type Range struct{ Start, End int }

// Piece is one part of the template. Markup that splits a tag comes after that tag.
type Piece struct {
	Range
	Kind  Kind
	Owner *Element // the innermost element that it is in, or whose markup it is
	Parts []Range  // of a split tag: its text, without the markup
}

// Element is an element, a comment or a line. Its bounds count pieces: the
// opening tag ends at ContentStart, and the closing tag, if any, starts at ContentEnd.
type Element struct {
	Name   string // in small letters in HTML
	Parent *Element
	Depth  int

	Start, ContentStart, ContentEnd, End int
}

// Outline is a template in pieces.
type Outline struct {
	Source string
	Pieces []Piece
}

// Syntax says how text is divided into elements.
type Syntax uint8

const (
	Flat  Syntax = iota // not at all
	Lines               // each line is an element
	HTML
	XML
	Marked // XML whose tags have been taken out, each leaving a frontend.Mark; a brace is text
)

// Scan outlines a template.
func Scan(text string, syntax Syntax) *Outline {
	s := &scanner{Outline: Outline{Source: text}, syntax: syntax, current: new(Element), opener: '{'}
	if syntax == Marked {
		s.opener = frontend.MarkStart
	}
	s.Pieces = make([]Piece, 0, 2*(strings.Count(text, string(s.opener))+strings.Count(text, "<"))/3*2+4)
	if syntax == Lines {
		s.startLine(0, 0)
	}
	s.content()
	for s.current != nil {
		s.endElement()
	}
	return &s.Outline
}

// TagParts returns the text of a tag, without the markup that splits it.
func (p *Piece) TagParts() []Range {
	if p.Parts == nil {
		return []Range{p.Range}
	}
	return p.Parts
}

// InOpening reports whether piece i is part of its owner's opening tag, as an attribute is.
func (o *Outline) InOpening(i int) bool { return i < o.Pieces[i].Owner.ContentStart }

// Children returns the elements directly inside e, from piece i on, until visit returns false.
//
//go:noinline
func (o *Outline) Children(e *Element, i int, visit func(*Element) bool) {
	for i < e.ContentEnd {
		child := o.Pieces[i].Owner
		if child == e {
			i++
		} else if i = child.End; !visit(child) {
			return
		}
	}
}

// Common returns the deepest element that is or holds both a and b.
func Common(a, b *Element) *Element {
	for a != b {
		if a.Depth < b.Depth {
			a, b = b, a
		}
		a = a.Parent
	}
	return a
}

// Attribute returns where the value of one of e's attributes is, and the piece that holds it.
func (o *Outline) Attribute(e *Element, name string) (piece int, value Range, found bool) {
	for piece = e.Start; piece < e.ContentStart; piece++ {
		p := &o.Pieces[piece]
		_, rest, has := strings.Cut(o.Source[p.Start:p.End], name+"=")
		if !has || p.Kind != Markup {
			continue
		}
		rest = strings.TrimLeft(rest, `"'`)
		if length := strings.IndexAny(rest, "\"'/> \t\r\n"); length >= 0 {
			return piece, Range{p.End - len(rest), p.End - len(rest) + length}, true
		}
	}
	return 0, Range{}, false
}

// IsTag reports whether text that starts with a brace is a tag's, or the start of one.
func IsTag(text string) bool {
	var first rune
	for i, r := range text[1:] {
		switch {
		case jsval.IsSpace(r):
		case first == 0 && (r == '#' || r == '$'):
			return true
		case first == 0:
			first = r
		case first == 'd' || first == 'c':
			return r == '.' || r == '[' || r == ':'
		case first == 'o' && r == '.':
			name, _, assigns := strings.Cut(text[i+2:], "=")
			name = strings.TrimSpace(name)
			return assigns && name != "" && nameEnd(name, 0) == len(name)
		case first == 'b':
			rest, found := strings.CutPrefix(text[i+1:], "indColor")
			return found && strings.HasPrefix(strings.TrimLeftFunc(rest, jsval.IsSpace), "(")
		default:
			return first == 't' && r == '('
		}
	}
	return false
}
