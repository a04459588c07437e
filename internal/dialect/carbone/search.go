package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// search finds the first item of a list that passes some filters.
type search struct {
	filters   []filter
	operands  []int // for each filter, the argument that it compares with
	ofEntries bool  // an object's are searched

	// In a loop, a long list is not gone through again: the answer is kept if
	// the filters are fixed, and otherwise an index by the key of one of them.
	fixed   bool
	indexed int // that filter, or -1
}

// searched is what is kept of a list.
type searched struct {
	list, found value.Value
	items       []value.Value
	index       map[string][]int
	hasDates    bool // among the keys, so the index is of no use
}

// shortList is the most items that are searched again rather than remembered.
const shortList = 8

func (c *compiler) search(s *step, list *program.Node) *program.Node {
	slot, stored := c.Main.NewSlots(1), c.storageOf(s)
	args := []*program.Node{program.NewSetLocal(list.Span, slot, list)}
	repeated := len(c.passes) > 0
	q := &search{filters: s.brackets.filters, fixed: repeated, indexed: -1}
	for n := range q.filters {
		f := &q.filters[n]
		first, _, _ := strings.Cut(f.key, ".")
		q.ofEntries = q.ofEntries || first == "att" || first == "val"
		if args = mention(args, slot, f.key, stored); f.ownKey != "" {
			args = mention(args, slot, f.ownKey, stored)
		}
		// A literal is there for the analyses too, so that an example can match it.
		q.operands, args = append(q.operands, len(args)), append(args, f.right())
		if q.fixed = q.fixed && f.outside == nil; repeated && f.outside != nil && f.relation == program.Equal && f.key != "i" {
			q.indexed = n
		}
	}
	return program.NewCall(s.span, &program.Func{Name: "search", Reads: program.Outline, Gives: program.ItemOfFirst, Run: q.run}, args...)
}

func (q *search) run(r program.Runtime, args []value.Value) value.Value {
	kept := &searched{list: args[0]}
	// A boolean or a date matches its own text too, which no label says.
	indexes := q.indexed >= 0 && !value.Kinds(1<<value.Bool|1<<value.Date).Has(args[q.operands[q.indexed]].Kind())
	keeps := (q.fixed || indexes) && args[0].Size() > shortList
	if keeps {
		s := stateOf(r)
		if s.searches == nil {
			s.searches = map[*search]*searched{}
		}
		if last := s.searches[q]; last != nil && value.Same(last.list, args[0]) {
			if kept = last; q.fixed {
				return kept.found
			}
		}
		s.searches[q] = kept
	}
	if kept.index == nil {
		if kept.items = args[0].Items(); q.ofEntries {
			kept.items = entries.Run(r, args).Items()
		}
	}
	if keeps && !q.fixed && kept.index == nil {
		kept.index = map[string][]int{}
		for i, item := range kept.items {
			key := lookUp(r, item, q.filters[q.indexed].key)
			label := looseLabel(r, key)
			kept.index[label], kept.hasDates = append(kept.index[label], i), kept.hasDates || key.Kind() == value.Date
		}
	}
	if kept.index == nil || kept.hasDates {
		for i, item := range kept.items {
			if q.admits(r, args, kept.items, i) {
				kept.found = item
				return item
			}
		}
		return value.Value{}
	}
	for _, i := range kept.index[looseLabel(r, args[q.operands[q.indexed]])] {
		if q.admits(r, args, kept.items, i) {
			return kept.items[i]
		}
	}
	return value.Value{}
}

func (q *search) admits(r program.Runtime, args, items []value.Value, i int) bool {
	for n := range q.filters {
		if !q.filters[n].admits(r, args[q.operands[n]], items[i], i, len(items)) {
			return false
		}
	}
	return true
}

// admits tests one item of a list that is searched.
func (f *filter) admits(r program.Runtime, operand, item value.Value, index, count int) bool {
	r.Spend(5)
	var found value.Value
	switch {
	case f.key != "i":
		found = lookUp(r, item, f.key)
	case f.isLiteral() && f.bound < 0:
		return f.relation.Holds(float64(index-count), f.bound)
	default:
		found = value.OfInt(index)
	}
	if f.ownKey != "" {
		operand = lookUp(r, item, f.ownKey)
	}
	switch isText := operand.Kind() == value.String; {
	case operand.Kind() == value.List || operand.Kind() == value.Object:
		return f.relation == program.NotEqual
	case isText && found.Kind() < value.String && f.isLiteral():
		operand = value.OfNumber(f.bound)
	case isText && found.Kind() == value.String:
		r.Spend(2 + len(operand.Str())/32)
	case found.Kind() >= value.String || isText:
		r.Spend(jsval.TextCost(found) + jsval.NumberCost(operand.Str()))
	}
	if isTrueDate(found) || isTrueDate(operand) {
		return f.test.Run(r, []value.Value{found, operand}).Bool()
	}
	return passes(f.relation, found, operand)
}

// looseLabel is the same for values that are loosely equal, and for texts that spell one number.
func looseLabel(r program.Runtime, values ...value.Value) string {
	s := stateOf(r)
	text := s.buffer()
	for _, v := range values {
		r.Spend(20 + 2*jsval.TextCost(v))
		if n := jsval.ToNumber(v); !v.IsNullish() && !math.IsNaN(n) {
			v = value.OfNumber(n)
		} else if !v.IsNullish() {
			v = value.OfString(jsval.Text(v))
		}
		text = jsontext.Append(append(text, ' '), v)
	}
	return s.finish(text).Str()
}

// mention adds an argument that only tells the analyses which key of a list's
// items a Func reads. Otherwise the whole list would have to be sent.
func mention(args []*program.Node, listSlot int, key string, stored *storage) []*program.Node {
	if key == "i" {
		return args
	}
	var nowhere source.Span
	first := program.NewCall(nowhere, &itemAt, program.NewLocal(nowhere, listSlot), number(nowhere, 0))
	return append(args, program.NewCall(nowhere, &mentioned, dotted(nowhere, first, key, stored)))
}

var mentioned = program.Func{Name: "key", Run: func(program.Runtime, []value.Value) value.Value { return value.Value{} }}
