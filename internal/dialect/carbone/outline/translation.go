package outline

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
)

// IsTranslation reports whether text that starts with a brace is a {t(...)}, or the start of one.
func IsTranslation(text string) bool {
	return strings.HasPrefix(strings.TrimLeftFunc(text[1:], jsval.IsSpace), "t") && IsTag(text)
}

// Holds reports whether a tag that starts with some text takes the inner one that follows as an argument. Only a {t(...)} can be one.
func Holds(start, inner string) bool {
	return IsTranslation(inner) && IsTag(start) && !IsTranslation(start) && strings.ContainsAny(start, "([")
}

// isWhole is IsTag for all of a tag's text, in which the only braces may be those of translations.
func isWhole(text string) bool {
	inner := strings.IndexByte(text[1:], '{') + 1
	if inner == 0 {
		return IsTag(text)
	}
	for rest := range strings.SplitSeq(text[inner+1:], "{") {
		if !IsTranslation("{" + rest) {
			return false
		}
	}
	return Holds(text[:inner], text[inner:])
}

// braces follows those in what may be a tag.
type braces struct{ inner bool }

// pass reads a byte. It reports whether that closes the tag, or else shows that there is none.
func (b *braces) pass(c byte) (closes, breaks bool) {
	if c != '{' && c != '}' {
		return false, false
	}
	closes, breaks, b.inner = c == '}' && !b.inner, c == '{' && b.inner, c == '{'
	return closes, breaks
}

// TagEnd returns the end of the tag at a brace in text that no markup splits, or 0.
func TagEnd(text string, start int) int {
	var b braces
	for i := start + 1; i < len(text); i++ {
		if closes, breaks := b.pass(text[i]); closes && isWhole(text[start:i]) {
			return i + 1
		} else if closes || breaks {
			break
		}
	}
	return 0
}

// Repeat puts so many further copies after each piece, so that one tag can stand for several.
func (o *Outline) Repeat(copies map[int]int) {
	var pieces []Piece
	movedTo := make([]int, len(o.Pieces)+1)
	for i, piece := range o.Pieces {
		for range 1 + copies[i] {
			pieces = append(pieces, piece)
		}
		movedTo[i+1] = len(pieces)
	}
	moved := map[*Element]bool{}
	for _, piece := range o.Pieces {
		for e := piece.Owner; e != nil && !moved[e]; e = e.Parent {
			moved[e] = true
			e.Start, e.ContentStart, e.ContentEnd, e.End = movedTo[e.Start], movedTo[e.ContentStart], movedTo[e.ContentEnd], movedTo[e.End]
		}
	}
	o.Pieces = pieces
}
