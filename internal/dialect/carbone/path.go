package carbone

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// step is the last step of a path: a key, or a pair of brackets. The first step
// has no parent, and its key is "d" or "c".
type step struct {
	parent   *step
	key      string
	brackets *brackets
	span     source.Span // from the start of the path
	depth    int
	at       int // in the tag's text, where a key starts
	quoted   bool
}

// owner returns the object that s is in. A list and its item are one level.
func (s *step) owner() *step {
	for s != nil && s.brackets != nil {
		s = s.parent
	}
	if s == nil {
		return nil
	}
	return s.parent
}

// identity spells a path without its iterators and their filters.
func (s *step) identity() string {
	switch b := s.brackets; {
	case s.parent == nil:
		return s.key
	case b == nil:
		return s.parent.identity() + "." + s.key
	case b.iterators != nil:
		return b.list + "[i]"
	case b.isIndex:
		return s.parent.identity() + "[" + strconv.Itoa(b.index) + "]"
	}
	return s.parent.identity() + s.key
}

// mostSortKeys bounds those that a check looks at in one pair of brackets.
const mostSortKeys = 20

// pathParser reads a path from part of a tag's text.
type pathParser struct {
	*compiler
	tag      *tag
	text     string // cut off where the path must end
	from, at int
	argument bool
	iterated []*step
}

//go:noinline
func isAbsolute(text string) bool {
	return len(text) > 1 && (text[0] == 'd' || text[0] == 'c') && (text[1] == '.' || text[1] == '[')
}

//go:noinline
func (c *compiler) argumentParser(t *tag, at Range) *pathParser {
	return &pathParser{compiler: c, tag: t, text: t.text[:at.End], from: at.Start, at: at.Start, argument: true}
}

// path reads an argument that is one.
func (p *pathParser) path() *step {
	if p.text[p.at] == '.' {
		return p.steps(p.tag.origin())
	}
	return p.absolute()
}

// absolute reads a path that starts with d or c. It is nil if that leads nowhere.
func (p *pathParser) absolute() *step {
	if rest := p.text[p.at:]; rest == "" || rest[0] != 'd' && rest[0] != 'c' {
		return nil
	}
	p.at++
	return p.steps(&step{key: p.text[p.from:p.at], span: p.tag.span(p.from, p.at)})
}

// steps reads on from s.
func (p *pathParser) steps(s *step) *step {
	for s != nil && p.at < len(p.text) {
		start := p.at
		switch {
		case strings.HasPrefix(p.text[p.at:], ".."):
			p.at++
			if s = s.owner(); s == nil && !p.argument {
				fault.RaiseAt(p.tag.span(start, start+2), fault.Syntax, `".." leads above the top of the data`)
			}
			continue
		case p.text[p.at] == '.':
			p.at++
			s = p.key(s)
		case p.text[p.at] == '[':
			items, end := splitList(p.text, p.at)
			if end < 0 {
				return nil
			}
			p.at = end
			s = &step{parent: s, key: p.text[start:end], brackets: p.parseBrackets(s, items, p.tag.span(start, end))}
			if s.brackets.iterators != nil {
				s.brackets.list = s.parent.identity()
				p.iterated = append(p.iterated, s)
			}
		case s.brackets != nil && isWordByte(p.text[p.at]):
			s = p.key(s)
			span := p.tag.span(start, p.at)
			p.Note(fault.Warning, span, "missing-dot", `a key after "]" should have a dot before it`, &fault.Fix{Title: "Add the dot", Span: startOf(span), Text: "."})
		default:
			return s
		}
		s.span, s.depth = p.tag.span(p.from, p.at), s.parent.depth+1
		if max(s.depth, len(p.iterated)) > p.Limits[limit.Nesting] {
			p.Limits.Exceed(limit.Nesting, s.span)
		}
	}
	return s
}

// key reads the key of an object. In a tag's own path, it may be in quotes.
func (p *pathParser) key(of *step) *step {
	s := &step{parent: of, at: p.at}
	end := quotedKeyEnd(p.text, p.at)
	if s.key, s.quoted = unquote(p.text[p.at:end]); s.quoted && !p.argument {
		p.at = end
		return s
	}
	if s.quoted {
		p.noteQuotedKey(p.tag.span(p.at, end))
	}
	p.at = indexFrom(p.text, p.at, ".[:")
	s.key = p.text[s.at:p.at]
	return s
}

func (p *pathParser) noteQuotedKey(span source.Span) {
	p.Note(fault.Warning, span, "quoted-key", "only a tag's own path may quote a key, so here the quotes are part of it", nil)
}

//go:noinline
func isWordByte(c byte) bool { return c|0x20-'a' < 26 || c-'0' <= 9 || c == '_' || c >= utf8.RuneSelf }
