package freemarker

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Flavors of FreeMarker's own.
const (
	// blank is what x! gives for a missing x: an empty string, sequence and hash at once.
	blank = value.Private + iota
	// nothing is what ?if_exists gives: blank, and false as well.
	nothing
	// single is what ?float gives. It counts as its shortest decimal, but prints as its binary value.
	single
	// double is what ?double gives, where its binary value or its size can show.
	double
	// collection is what ?keys and ?values give.
	collection
	// The sequences that a..b, a..<b and a..*n give, each of which slices in its own way.
	inclusiveRange
	exclusiveRange
	limitedRange
	// formatted and those after it are what ?string gives with no format; see formattable.
	formatted
)

// site is a rule at one place in a template. It knows its operands as they were
// written, so that an error can name the one at fault.
type site struct {
	program.Func
	*environment
	operands []*syntax.Expr
	format   frontend.Format // the output format there
	isStrict bool            // a built-in that takes its arguments as they are, where others turn them to text
	lenient  bool            // a missing operand gives a missing result
	wanted   demand          // of the result of ?filter and its kin
	fixed    string          // a format that the template states, in place of an argument
	variant  int             // of a built-in's row
	mark     source.Span     // the name of a built-in
	place    *place          // of ?eval and ?interpret
	cache    cache
}

// rule is what a site does with the values of its operands.
type rule func(s *site, r program.Runtime, a []value.Value) value.Value

// anItem stands, among the indexes of operands, for an item of the first.
const anItem = -1

// refuse raises the error for an operand that is not what is wanted.
func (s *site) refuse(i int, v value.Value, wanted string) {
	e := s.operands[min(max(i, 0), len(s.operands)-1)]
	at, name := e.Span, quoted(e.Span)
	switch {
	case isEndless(v):
		fault.RaiseAt(at, fault.Unsupported, name+" is a range with no end, so it can only be listed, indexed or sliced")
	case i == anItem && v.IsNullish():
		fault.RaiseAt(at, fault.BadValue, "?"+s.Name+" found a missing or null value in "+name)
	case i == anItem:
		name = "an item of " + name
	case v.IsNullish() && i > 0 && s.isStrict: // which (...)! does not forgive
		fault.RaiseAt(at, fault.Arguments, "the argument "+name+" of ?"+s.Name+" is missing or null")
	case v.IsNullish() && e.Guard != nil:
		panic(outsideGuard(e))
	case i == 0 && s.mark.File != nil && counterpart(s.Name, v.Kind()) != "" && !v.IsMarkup():
		panic(wrongBuiltIn(at, s.mark, s.Name, v.Kind()))
	case v.IsNullish():
		fault.RaiseAt(at, fault.Missing, name+` is missing or null; give it a default with "!", or test it with "??"`)
	}
	fault.RaiseAt(at, fault.Type, name+" is "+describe(v)+", but "+wanted+" is needed here")
}

// named returns operand i as it was written, for a message.
//
//go:noinline
func (s *site) named(i int) string { return quoted(s.operands[min(i, len(s.operands)-1)].Span) }

// withValue is named, with the text that the operand had unless it is a literal.
func (s *site) withValue(i int, text string) string {
	if s.operands[i].Op == syntax.Literal {
		return s.named(i)
	}
	return s.named(i) + ", which is " + fault.Quote(text)
}

// quoted returns an expression for a message. A string literal has its own quotation marks.
func quoted(at source.Span) string {
	name := fault.Quote(at.Text())
	if strings.HasPrefix(name, `""`) {
		return name[1 : len(name)-1]
	}
	return name
}

func describe(v value.Value) string {
	switch {
	case v.IsMarkup():
		return "markup"
	case isDirective(v):
		return "a macro"
	case isView(v):
		return "a namespace"
	case v.Kind() == value.Date && dateKind(v) == datetime.TimeOnly:
		return "a time"
	case v.IsPlain(value.Date):
		return "a date with a time"
	}
	return syntax.KindName(v.Kind())
}

func isBlank(v value.Value) bool { return v.Flavor() == blank || v.Flavor() == nothing }

func isString(v value.Value) bool { return v.Kind() == value.String && !v.IsMarkup() }

func (s *site) boolean(i int, v value.Value) bool {
	if found, ok := v.Opaque().(*matches); ok {
		return found.whole != nil
	}
	if v.Kind() != value.Bool && v.Flavor() != nothing {
		s.refuse(i, v, "a boolean")
	}
	return v.Bool()
}

// string takes a string, and converts nothing.
func (s *site) string(i int, v value.Value) string {
	if v = plain(v); !isString(v) {
		s.refuse(i, v, "a string")
	}
	return v.Str()
}

// text converts a number, a date or a boolean as printing would.
func (s *site) text(r program.Runtime, i int, v value.Value) string {
	if isString(v) {
		return v.Str()
	}
	r.Spend(numberCost)
	return units.View(s.appendText(r, make([]byte, 0, 16), i, v))
}

// argument takes a built-in's argument as a string.
func (s *site) argument(r program.Runtime, i int, v value.Value) string {
	if s.isStrict {
		return s.string(i, v)
	}
	return s.text(r, i, v)
}

func (s *site) number(i int, v value.Value) float64 {
	if v.Kind() != value.Number {
		s.refuse(i, v, "a number")
	}
	return v.Num()
}

// integer cuts a number's decimals off, and keeps it within Java's int.
func (s *site) integer(i int, v value.Value) int {
	n := s.number(i, v)
	if n != n {
		return 0
	}
	return int(max(math.MinInt32, min(n, math.MaxInt32)))
}

func (s *site) items(i int, v value.Value) []value.Value {
	if found, ok := v.Opaque().(*matches); ok {
		return found.all
	} else if _, ok := v.Opaque().(noGroups); ok {
		at := s.operands[i].Span
		fault.RaiseAt(at, fault.BadValue, quoted(at)+" has no items to read, as the whole text did not match")
	}
	if v.Kind() != value.List && !isBlank(v) {
		s.refuse(i, v, "a sequence")
	}
	return v.Items()
}

func (s *site) hash(i int, v value.Value) value.Value {
	if v = v.Fields(); v.Kind() != value.Object && !isBlank(v) {
		s.refuse(i, v, "a hash")
	}
	return v
}

func (s *site) present(i int, v value.Value) value.Value {
	if v.IsNullish() {
		s.refuse(i, v, "")
	}
	return v
}

// check raises an error of a library.
func check(err error) {
	if err == decimal.ErrRange {
		fault.Raise("limit-value-size", "a "+err.Error())
	} else if err != nil {
		fault.Raise(fault.BadValue, err.Error())
	}
}

// listOfStrings returns a sequence of texts.
func listOfStrings(r program.Runtime, texts []string) value.Value {
	r.Reserve(len(texts) * program.ItemSize)
	items := make([]value.Value, len(texts))
	for i, text := range texts {
		items[i] = value.OfString(text)
	}
	return value.OfList(items)
}
