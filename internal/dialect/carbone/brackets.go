package carbone

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// brackets pick one item of a list, or go through all of them.
type brackets struct {
	iterators []string // "i", and the keys to sort by
	next      bool     // the iterators have "+1"
	filters   []filter
	isIndex   bool
	index     int    // from the end if it is negative
	follows   *step  // for [.i], the one whose item's index this takes
	copies    string // the key after "i+1*"
	list      string // the same for every tag that goes through this list
}

type filter struct {
	text     string
	key      string // "i" is the index
	relation program.Meaning
	test     *program.Func
	operand  string
	bound    float64 // the operand as a number; for the index, a negative one counts from the end
	quoted   bool

	// An operand may be a path instead: to a key of the item tested, or to something outside it.
	ownKey  string
	outside func() *program.Node

	keySpan, operandSpan source.Span
	span                 source.Span
}

func (p *pathParser) parseBrackets(list *step, items []Range, span source.Span) *brackets {
	b, advanced := new(brackets), 0
	for _, item := range items {
		text := p.text[item.Start:item.End]
		if key, repeats := strings.CutPrefix(text, "i+1*"); repeats && key != "" && isWordByte(key[0]) && !isDigits(key) && !strings.ContainsAny(key, "+*=<>:") {
			p.checkDepth(key, span)
			text, b.copies = "i+1", key
		}
		name, next := strings.CutSuffix(text, "+1")
		switch {
		case text == "":
		case strings.Trim(strings.TrimPrefix(text, "-"), "0123456789") == "":
			b.filters = append(b.filters, filter{text: "i=" + text, key: "i", relation: program.Equal, operand: text, span: span, keySpan: span})
		case strings.ContainsAny(text, "=<>"):
			b.filters = append(b.filters, p.parseFilter(list, item))
		case text == ".i" && len(items) == 1 && p.argument && p.tag.levels() != nil:
			levels := p.tag.levels()
			b.isIndex, b.follows = true, levels[len(levels)-1]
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
		f := &b.filters[i]
		f.bound, f.test = jsval.ToNumber(value.OfString(f.operand)), p.filterTest(f.relation)
	}
	if b.next = advanced > 0; b.next && advanced < len(b.iterators) {
		unsupported(span, "grouping, in which only some iterators have +1,")
	}
	if b.iterators == nil && len(b.filters) == 1 && b.filters[0].key == "i" && b.filters[0].relation == program.Equal && b.filters[0].isLiteral() {
		index, err := strconv.Atoi(b.filters[0].operand)
		b.index, b.isIndex = index, err == nil
	}
	return b
}

func (p *pathParser) parseFilter(list *step, item Range) filter {
	text := p.text[item.Start:item.End]
	at := strings.IndexAny(text, "=<>")
	f := filter{text: text, key: text[:at], span: p.tag.span(item.Start, item.End)}
	operand := text[at+1:]
	switch {
	case strings.HasPrefix(text[at:], "=="):
		unsupported(f.span, "the operator == in a filter (there are =, !=, <, <=, > and >=)")
	case strings.HasPrefix(text[at:], "<="):
		f.relation, operand = program.LessOrEqual, operand[1:]
	case strings.HasPrefix(text[at:], ">="):
		f.relation, operand = program.GreaterOrEqual, operand[1:]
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
	p.checkDepth(f.key, f.span)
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
	case len(operand) > 1 && operand[0] == '.' && operand[1]-'0' > 9, p.argument && isAbsolute(operand):
		p.parseOperand(&f, list, Range{Start: item.End - len(operand), End: item.End})
	case strings.ContainsAny(operand, "=<>"):
		p.Note(fault.Warning, f.span, "filter-operator", "this compares with the text "+fault.Quote(operand)+": a filter has one of =, !=, <, <=, > and >=, and a comma joins two filters", nil)
	case isAbsolute(operand):
		p.Note(fault.Warning, f.span, "path-in-filter", "a filter compares with the text "+fault.Quote(operand)+", not with the data at that path", nil)
	}
	return f
}

// parseOperand reads the path that a filter compares with. In an argument it starts where
// arguments do. Otherwise ".x" is a key of the item, and "..x" is beside the list.
func (p *pathParser) parseOperand(f *filter, list *step, at Range) {
	switch c := p.compiler; {
	case p.argument:
		f.outside = func() *program.Node {
			c.Enter(p.tag.whole)
			defer c.Leave()
			return c.pathArgument(p.tag, at)
		}
	case strings.HasPrefix(f.operand, ".."):
		var path *step
		inner := p.argumentParser(p.tag, at)
		if inner.at++; !strings.Contains(f.operand, "[") {
			path = inner.steps(list.owner())
		}
		if path == nil || inner.at < at.End {
			unsupported(f.span, "comparing with the path "+fault.Quote(f.operand))
		}
		f.outside = func() *program.Node { return c.read(path) }
	default:
		p.checkDepth(f.operand, f.span)
		f.ownKey, f.operandSpan = f.operand[1:], p.tag.span(at.Start, at.End)
	}
}

func (p *pathParser) checkDepth(key string, span source.Span) {
	if strings.Count(key, ".") > p.Limits[limit.Nesting] {
		p.Limits.Exceed(limit.Nesting, span)
	}
}
