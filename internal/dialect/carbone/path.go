package carbone

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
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

// brackets pick one item of a list, or go through all of them.
type brackets struct {
	iterators []string // "i", and the keys to sort by
	next      bool     // the iterators have "+1"
	filters   []filter
	isIndex   bool
	index     int    // from the end if it is negative
	list      string // the same for every tag that goes through this list
}

type filter struct {
	text     string
	key      string // "i" is the index
	relation program.Meaning
	operand  string
	bound    float64 // the operand as a number; for the index, a negative one counts from the end
	quoted   bool
	keySpan  source.Span
	span     source.Span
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

func isAbsolute(text string) bool {
	return len(text) > 1 && (text[0] == 'd' || text[0] == 'c') && (text[1] == '.' || text[1] == '[')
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
			s = &step{parent: s, key: p.text[start:end], brackets: p.parseBrackets(items, p.tag.span(start, end))}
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

func isWordByte(c byte) bool { return c|0x20-'a' < 26 || c-'0' <= 9 || c == '_' || c >= utf8.RuneSelf }

func (p *pathParser) parseBrackets(items []Range, span source.Span) *brackets {
	if len(items) == 0 {
		unsupported(span, "aggregating a list with []")
	}
	b, advanced := new(brackets), 0
	for _, item := range items {
		text := p.text[item.Start:item.End]
		name, next := strings.CutSuffix(text, "+1")
		switch {
		case text == "":
		case strings.Trim(strings.TrimPrefix(text, "-"), "0123456789") == "":
			b.filters = append(b.filters, filter{text: "i=" + text, key: "i", relation: program.Equal, operand: text, span: span, keySpan: span})
		case strings.ContainsAny(text, "=<>"):
			b.filters = append(b.filters, p.parseFilter(item))
		case text[0] == '.':
			unsupported(span, "looking an item up by a path, as in "+fault.Quote(text)+",")
		case strings.ContainsAny(name, "+*") || strings.HasPrefix(name, "i-") && isDigits(name[2:]):
			unsupported(span, "a step other than +1, as in "+fault.Quote(text)+",")
		case strings.Contains(name, ":"):
			unsupported(span, "a formatter inside brackets")
		default:
			if p.Checking && len(b.iterators) < mostSortKeys {
				p.noteIterator(name, item.Start, b.iterators)
			}
			b.iterators = append(b.iterators, name)
			if next {
				advanced++
			}
		}
	}
	for i := range b.filters {
		b.filters[i].bound = jsval.ToNumber(value.OfString(b.filters[i].operand))
	}
	if b.next = advanced > 0; b.next && advanced < len(b.iterators) {
		unsupported(span, "grouping, in which only some iterators have +1,")
	}
	if b.iterators == nil && len(b.filters) == 1 && b.filters[0].key == "i" && b.filters[0].relation == program.Equal {
		index, err := strconv.Atoi(b.filters[0].operand)
		b.index, b.isIndex = index, err == nil
	}
	if p.argument && !b.isIndex && b.iterators == nil {
		unsupported(span, "a search in an argument")
	}
	return b
}

func (p *pathParser) parseFilter(item Range) filter {
	text := p.text[item.Start:item.End]
	at := strings.IndexAny(text, "=<>")
	f := filter{text: text, key: text[:at], span: p.tag.span(item.Start, item.End)}
	operand := text[at+1:]
	switch {
	case strings.HasPrefix(operand, "="):
		unsupported(f.span, "the operator "+text[at:at+2]+" in a filter (there are =, !=, < and >)")
	case text[at] == '<':
		f.relation = program.Less
	case text[at] == '>':
		f.relation = program.Greater
	case strings.HasSuffix(f.key, "!"):
		f.relation, f.key = program.NotEqual, text[:at-1]
	default:
		f.relation = program.Equal
	}
	if strings.Contains(f.key, ":") {
		unsupported(f.span, "a formatter inside brackets")
	}
	if strings.Count(f.key, ".") > p.Limits[limit.Nesting] {
		p.Limits.Exceed(limit.Nesting, f.span)
	}
	f.keySpan = p.tag.span(item.Start, item.Start+len(f.key))
	if f.key = strings.TrimPrefix(f.key, "."); strings.HasPrefix(f.key, ".") {
		unsupported(f.keySpan, "a parent's key in a filter")
	}
	if strings.HasPrefix(f.key, "'") || strings.Contains(f.key, ".'") {
		p.noteQuotedKey(f.keySpan)
	}
	f.operand, f.quoted = unquote(operand)
	switch {
	case f.quoted:
	case len(operand) > 1 && operand[0] == '"' && operand[len(operand)-1] == '"':
		f.operand, f.quoted = operand[1:len(operand)-1], true
	case len(operand) > 1 && operand[0] == '.' && operand[1]-'0' > 9:
		unsupported(f.span, "looking an item up by a path, as in "+fault.Quote(text)+",")
	case strings.ContainsAny(operand, "=<>"):
		p.Note(fault.Warning, f.span, "filter-operator", "this compares with the text "+fault.Quote(operand)+": a filter has one of =, !=, < and >, and a comma joins two filters", nil)
	case isAbsolute(operand):
		p.Note(fault.Warning, f.span, "path-in-filter", "a filter compares with the text "+fault.Quote(operand)+", not with the data at that path", nil)
	}
	return f
}
