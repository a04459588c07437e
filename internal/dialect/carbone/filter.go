package carbone

import (
	"math"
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

// filterTest gives the same Func for every filter with an operator, as functionOf does for a formatter.
func (c *compiler) filterTest(relation program.Meaning) *program.Func {
	if c.filterTests[relation] == nil {
		names := [...]string{program.Equal: "=", "!=", "<", "<=", ">", ">="}
		c.filterTests[relation] = &program.Func{Name: names[relation], Meaning: relation, AsNumber: looseNumber,
			Run: func(_ program.Runtime, args []value.Value) value.Value {
				return value.OfBool(passes(relation, args[0], args[1]))
			}}
		c.heedDates(c.filterTests[relation])
	}
	return c.filterTests[relation]
}

func (f *filter) value() value.Value {
	if !f.quoted && (f.operand == "true" || f.operand == "false") {
		return value.OfBool(f.operand == "true")
	}
	return value.OfString(f.operand)
}

func (f *filter) isLiteral() bool { return f.outside == nil && f.ownKey == "" }

// right returns what a filter compares with, unless that is a key of the item.
func (f *filter) right() *program.Node {
	if f.outside != nil {
		return f.outside()
	}
	return program.NewConst(f.span, f.value())
}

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

//go:noinline
func spellFilters(filters []filter) string {
	var texts []string
	for _, f := range filters {
		texts = append(texts, f.text)
	}
	return strings.Join(texts, ", ")
}

func (p *pass) test(f *filter) *program.Node {
	left, right := p.index(f.keySpan), f.right()
	if f.ownKey != "" {
		right = p.member(f.operandSpan, f.ownKey)
	}
	if f.key != "i" {
		left = p.member(f.keySpan, f.key)
	} else if f.isLiteral() {
		if right.Value = value.OfNumber(f.bound); f.bound < 0 {
			left = program.NewCall(f.keySpan, &minus, left, program.NewLocal(source.Span{}, p.slot+2))
		}
	}
	return program.NewCompare(f.span, f.test, left, right)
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

//go:noinline
func not(test *program.Node) *program.Node { return program.New(program.Not, test.Span, test) }
