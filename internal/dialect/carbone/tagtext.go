package carbone

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// tagText is what a tag says, without its braces, its markup and its white space.
type tagText struct {
	text    string
	whole   source.Span // braces included
	origins []origin    // one for each byte; nil if the text is as it was written
}

// origin is the source that a byte of a tag came from.
type origin struct{ start, end int32 }

func (t *tagText) span(from, to int) source.Span {
	file := t.whole.File
	switch {
	case t.origins == nil:
		return file.Span(int(t.whole.Start)+1+from, int(t.whole.Start)+1+to)
	case from >= to:
		return t.whole
	}
	return file.Span(int(t.origins[from].start), int(t.origins[to-1].end))
}

// entities pairs each entity with its character. Carbone reads only the first
// three, which leaves no way to write "&" in a Word file.
var entities = [...][2]string{{"&apos;", "'"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&amp;", "&"}, {"&quot;", `"`}}

func (c *compiler) textOf(file *source.File, piece *outline.Piece) tagText {
	known := entities[:3]
	if c.options.Format == frontend.Text {
		known = nil
	} else if c.office && !c.options.Quirks {
		known = entities[:]
	}
	t := cleanTag(file, piece, known, c.options.Quirks)
	c.pasteTranslations(&t, known != nil)
	return t
}

// cleanTag drops the white space outside quotes. Under quirks, a quote of either kind closes one of the other.
func cleanTag(file *source.File, piece *outline.Piece, known [][2]string, quirks bool) tagText {
	t := tagText{text: file.Text[piece.Start+1 : piece.End-1], whole: file.Span(piece.Start, piece.End)}
	if piece.Parts == nil && !strings.ContainsFunc(t.text, func(r rune) bool { return r == '&' || jsval.IsSpace(r) }) {
		return t
	}
	var text []byte
	t.origins = make([]origin, 0, min(len(t.text), 256))
	quoted, doubleQuoted, inKey := false, false, false
	for _, part := range piece.TagParts() {
		end := min(part.End, piece.End-1)
		for i := max(part.Start, piece.Start+1); i < end; {
			r, size := utf8.DecodeRuneInString(file.Text[i:end])
			if inKey = r == '{' || inKey && r != '}'; inKey { // of a {t(...)}, which stays as it is
				text, i = t.add(text, r, i, i+size), i+size
				continue
			}
			for n := 0; n < len(known) && file.Text[i] == '&'; n++ {
				if strings.HasPrefix(file.Text[i:end], known[n][0]) {
					r, size = rune(known[n][1][0]), len(known[n][0])
				}
			}
			if quirks {
				quoted = quoted != (r == '\'' || r == '"')
			} else {
				quoted = quoted != (r == '\'' && !doubleQuoted)
				doubleQuoted = !quoted && inDoubleQuotes(doubleQuoted, text, r)
			}
			if r == '\n' || r == '\r' && !strings.HasPrefix(file.Text[i+1:], "\n") {
				r = ' '
			}
			if r != '\r' && (quoted || doubleQuoted || !jsval.IsSpace(r)) {
				text = t.add(text, r, i, i+size)
			}
			i += size
		}
	}
	t.text = string(text)
	return t
}

// inDoubleQuotes reports whether double quotes are open after r. They keep the
// spaces between them, though in an argument they are also part of the text.
func inDoubleQuotes(open bool, before []byte, r rune) bool {
	if r != '"' {
		return open
	}
	return !open && startsArgument(before)
}

// add appends a character to the text being built, and notes the source that it came from.
func (t *tagText) add(text []byte, r rune, start, end int) []byte {
	for text = utf8.AppendRune(text, r); len(t.origins) < len(text); {
		t.origins = append(t.origins, origin{int32(start), int32(end)})
	}
	return text
}

// part returns a range of the text, with its origins.
func (t *tagText) part(from, to int) tagText {
	part := tagText{text: t.text[from:to], whole: t.whole, origins: make([]origin, to-from)}
	for i := range part.origins {
		span := t.span(from+i, from+i+1)
		part.origins[i] = origin{span.Start, span.End}
	}
	return part
}

// quoteEnd returns the end of the quoted text at i, or i if there is none. A
// quote closes it only where an argument can end.
func quoteEnd(text string, i int) int { return quoteEndBefore(text, i, ",)]") }

// quotedKeyEnd is quoteEnd for a key of a path.
func quotedKeyEnd(text string, i int) int { return quoteEndBefore(text, i, ".[:") }

func quoteEndBefore(text string, i int, followers string) int {
	if i >= len(text) || text[i] != '\'' {
		return i
	}
	for end := i + 1; end < len(text); end++ {
		switch {
		case text[end] != '\'':
		case end+1 == len(text) || strings.IndexByte(followers, text[end+1]) >= 0:
			return end + 1
		case text[end+1] == '\'':
			end++
		}
	}
	return len(text)
}

// splitList cuts the list that opens at text[open] at its commas. It returns
// the items, and the position after the closing bracket, or -1 if there is none.
func splitList(text string, open int) (items []Range, end int) {
	opener, closer := text[open], byte(')')
	if opener == '[' {
		closer = ']'
	}
	from, depth, nests := open+1, 0, opener == '('
	for i := from; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'' && i == from && opener == '[':
			i = quoteEndBefore(text, i, ",].=<>!") - 1
		case c == '\'' && (i == from || opener == '[' && strings.IndexByte("=<>", text[i-1]) >= 0):
			i = quoteEnd(text, i) - 1
		case c == '[' && nests && isPath(text[from:]): // the commas of a look-up are its own
			if _, end := splitList(text, i); end > 0 {
				i = end - 1
			} else {
				nests = false
			}
		case c == opener:
			depth++
		case c == closer && depth > 0:
			depth--
		case c == closer && i == open+1:
			return nil, i + 1
		case c == closer:
			return append(items, Range{Start: from, End: i}), i + 1
		case c == ',' && depth == 0:
			items, from = append(items, Range{Start: from, End: i}), i+1
		}
	}
	return append(items, Range{Start: from, End: len(text)}), -1
}

// indexFrom returns the position of the first of chars at or after i, or the text's length.
func indexFrom(text string, i int, chars string) int {
	for i < len(text) && strings.IndexByte(chars, text[i]) < 0 {
		i++
	}
	return i
}
