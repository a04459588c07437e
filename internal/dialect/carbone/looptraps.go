package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// opens and closes report whether a broken tag was meant to start or to end the loop of these brackets.
func (b *brackets) opens(text string) bool  { return b.isIn(text) && !strings.Contains(text, "+1") }
func (b *brackets) closes(text string) bool { return b.isIn(text) && strings.Contains(text, "+1") }

func (b *brackets) isIn(text string) bool {
	return strings.Contains(text, b.list[strings.LastIndexByte(b.list, '.')+1:]+"[")
}

func hasCapitalIndex(iterators []string) bool { return slices.Contains(iterators, "I") }

// sortsOtherwise reports whether a tag in a loop's body asks for an order that the loop does not have.
func sortsOtherwise(iterators, order []string) bool {
	return !slices.Equal(iterators, []string{"i"}) && !slices.Equal(iterators, order) && !hasCapitalIndex(iterators)
}

// noteIterator looks at a sort key, or the i, that comes after others in the same brackets.
func (p *pathParser) noteIterator(name string, at int, before []string) {
	switch span := p.tag.span(at, at+len(name)); {
	case name == "I":
		p.Note(fault.Warning, span, "capital-index", `the index is a small "i": this keeps one item for each value of a key "I"`, fault.Replace(span, "i"))
	case strings.HasPrefix(name, "-"):
		p.Note(fault.Warning, span, "loop-order", "Carbone has no descending sort, so "+fault.Quote(name)+" is read as a key: sort the data instead", nil)
	case name != "i" && slices.Contains(before, "i"):
		p.Note(fault.Warning, span, "loop-order", "a key after i does not sort: put "+fault.Quote(name)+" before it", nil)
	}
}

// noteIdleBrackets points out the sort keys and filters in a loop's body that do nothing.
func (c *compiler) noteIdleBrackets(l *loop) {
	if !c.Checking {
		return
	}
	c.noteMissingSortKeys(l)
	// Filters that every tag has leave out the whole repetition, so a block need not heed them.
	alike := !slices.ContainsFunc(l.tags, func(t *tag) bool { return t.filtersOn(l) == nil })
	for _, t := range l.tags {
		at := slices.Index(t.loops, l)
		if at < 0 {
			continue
		}
		s := t.iterated[at]
		if sortsOtherwise(s.brackets.iterators, l.iterators) && !slices.Equal(s.brackets.iterators, l.step.brackets.iterators) {
			c.Note(fault.Warning, s.span, "loop-order", "the tag that ends a loop decides its order, so "+s.key+" does not sort it", nil)
		}
		if filters := s.brackets.filters; t.role == begins && filters != nil && !alike && l.selections == nil {
			c.Note(fault.Warning, filters[0].span, "idle-filter", "a block ignores its tag's filter, as in Carbone: test the key with a formatter instead", nil)
		}
	}
}

// noteMissingSortKeys finds a mistyped index, such as [j]. A key that the items nearly have is left to the search for typos.
func (c *compiler) noteMissingSortKeys(l *loop) {
	items := c.sampled(l.step)
	if len(items) < 2 || items[0].Kind() != value.Object {
		return
	}
	for _, iterator := range l.iterators {
		key, _, _ := strings.Cut(iterator, ".")
		if key == "" || key == "i" || key == "I" || key[0] == '-' || anyHas(items, key) || len(key) > 2 && spell.Nearest(key, items[0].Keys()) != "" {
			continue
		}
		c.Note(fault.Warning, l.step.span, "unknown-sort-key", "this loop goes by the key "+fault.Quote(key)+", which no item of the sample has; the index is i", nil)
	}
}
