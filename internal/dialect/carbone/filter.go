package carbone

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// passes compares as JavaScript does with a string. An operand that is a boolean matches that or its text.
func passes(relation program.Meaning, v, operand value.Value) bool {
	if operand.Kind() == value.Bool && (v.Kind() != value.Bool || relation > program.NotEqual) {
		operand = value.OfString(jsval.Text(operand))
	}
	if relation > program.NotEqual {
		return jsval.Ordered(relation, v, operand)
	}
	return jsval.LooseEqual(v, operand) == (relation == program.Equal)
}

var filterTests = [...]program.Func{
	program.Equal: {Name: "=", Meaning: program.Equal, AsNumber: looseNumber,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(passes(program.Equal, args[0], args[1]))
		}},
	program.NotEqual: {Name: "!=", Meaning: program.NotEqual, AsNumber: looseNumber,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(passes(program.NotEqual, args[0], args[1]))
		}},
	program.Less: {Name: "<", Meaning: program.Less, AsNumber: looseNumber,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(passes(program.Less, args[0], args[1]))
		}},
	program.Greater: {Name: ">", Meaning: program.Greater, AsNumber: looseNumber,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(passes(program.Greater, args[0], args[1]))
		}},
}

func (f *filter) value() value.Value {
	if !f.quoted && (f.operand == "true" || f.operand == "false") {
		return value.OfBool(f.operand == "true")
	}
	return value.OfString(f.operand)
}

// searched is what a search in a loop last found.
type searched struct{ list, found value.Value }

// shortList is the most items that are searched again rather than remembered.
const shortList = 8

// search returns the first item that passes the filters of s.
func (c *compiler) search(s *step, list *program.Node) *program.Node {
	filters := s.brackets.filters
	find := &program.Func{Name: "search", Reads: program.Outline, Gives: program.ItemOfFirst}
	ofEntries := slices.ContainsFunc(filters, func(f filter) bool {
		first, _, _ := strings.Cut(f.key, ".")
		return first == "att" || first == "val"
	})
	first := func(r program.Runtime, args []value.Value) value.Value {
		items := args[0].Items()
		if ofEntries {
			items = entries.Run(r, args).Items()
		}
	next:
		for i, item := range items {
			for n := range filters {
				if !filters[n].admits(r, item, i, len(items)) {
					continue next
				}
			}
			return item
		}
		return value.Value{}
	}
	repeated := len(c.passes) > 0
	find.Run = func(r program.Runtime, args []value.Value) value.Value {
		if !repeated || len(args[0].Items())+len(args[0].Keys()) <= shortList {
			return first(r, args)
		}
		// A filter compares with a literal, so the same list gives the same item.
		s := stateOf(r)
		if s.searches == nil {
			s.searches = map[*program.Func]searched{}
		}
		last := s.searches[find]
		if !value.Same(last.list, args[0]) {
			last = searched{args[0], first(r, args)}
			s.searches[find] = last
		}
		return last.found
	}
	slot := c.Main.NewSlots(1)
	args := []*program.Node{program.NewSetLocal(list.Span, slot, list)}
	for _, f := range filters {
		// The operand too is there for the analyses alone, so that an example can match it.
		args = append(mention(args, slot, f.key), program.NewConst(source.Span{}, f.value()))
	}
	return program.NewCall(s.span, find, args...)
}

// admits tests one item of a list that is searched.
func (f *filter) admits(r program.Runtime, item value.Value, index, count int) bool {
	if r.Spend(5); f.key == "i" {
		if f.bound < 0 {
			index -= count
		}
		return f.relation.Holds(float64(index), f.bound)
	}
	found, operand := lookUp(r, item, f.key), f.value()
	switch isText := operand.Kind() == value.String; {
	case isText && found.Kind() < value.String:
		operand = value.OfNumber(f.bound)
	case isText && found.Kind() == value.String:
		r.Spend(2 + len(f.operand)/32)
	default:
		r.Spend(jsval.TextCost(found))
	}
	return passes(f.relation, found, operand)
}

// mention adds an argument that only tells the analyses which key of a list's
// items a Func reads. Otherwise the whole list would have to be sent.
func mention(args []*program.Node, listSlot int, key string) []*program.Node {
	if key == "i" {
		return args
	}
	var nowhere source.Span
	first := program.NewCall(nowhere, &itemAt, program.NewLocal(nowhere, listSlot), number(nowhere, 0))
	return append(args, program.NewCall(nowhere, &mentioned, dotted(nowhere, first, key)))
}

var mentioned = program.Func{Name: "key", Run: func(program.Runtime, []value.Value) value.Value { return value.Value{} }}

// accepts returns the test that a tag's filters make of the current items, or
// nil if there is none left to make.
func (c *compiler) accepts(t *tag) (test *program.Node) {
	for _, s := range t.iterated {
		if pass := c.passes[s.brackets.list]; pass != nil {
			test = pass.testAll(test, s.brackets.filters)
		}
	}
	return test
}

// testAll adds to a test, which may be nil, those filters that the item is not known to pass.
func (p *pass) testAll(test *program.Node, filters []filter) *program.Node {
	for i := range filters {
		if f := &filters[i]; !p.passed[f.text] {
			test = join(program.And, test, p.test(f))
		}
	}
	return test
}

// filterText spells a tag's filters, for a label.
func (t *tag) filterText() string {
	var filters []filter
	for _, s := range t.iterated {
		filters = append(filters, s.brackets.filters...)
	}
	return spellFilters(filters)
}

func spellFilters(filters []filter) string {
	var texts []string
	for _, f := range filters {
		texts = append(texts, f.text)
	}
	return strings.Join(texts, ", ")
}

func (p *pass) test(f *filter) *program.Node {
	left, right := program.NewLocal(f.keySpan, p.slot), f.value()
	if f.key != "i" {
		left = dotted(f.keySpan, left, f.key)
	} else if left, right = p.index(f.keySpan), value.OfNumber(f.bound); right.Num() < 0 {
		left = program.NewCall(f.keySpan, &minus, left, program.NewLocal(source.Span{}, p.slot+2))
	}
	return program.NewCompare(f.span, &filterTests[f.relation], left, program.NewConst(f.span, right))
}

func looseNumber(constant value.Value) (float64, bool) {
	n := jsval.ToNumber(constant)
	return n, !math.IsNaN(n) && constant.Kind() != value.Bool
}

// join adds a test to a run of And or of Or, which stays flat however long it gets.
func join(op program.Op, left, right *program.Node) *program.Node {
	switch {
	case left == nil:
		return right
	case left.Op != op:
		return program.New(op, left.Span.To(right.Span), left, right)
	}
	left.Args, left.Span = append(left.Args, right), left.Span.To(right.Span)
	return left
}

func not(test *program.Node) *program.Node { return program.New(program.Not, test.Span, test) }
