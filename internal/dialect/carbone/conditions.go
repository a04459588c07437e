package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func isEqual(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(sameText(args[0], args[1]))
}

func differs(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(!sameText(args[0], args[1]))
}

func sameText(a, b value.Value) bool {
	if b.Kind() != value.String {
		a, b = b, a
	}
	if a.Kind() == value.Bool || a.Kind() == value.String {
		return jsval.Text(a) == jsval.Text(b)
	}
	var buffer [32]byte
	return string(jsval.AppendText(buffer[:0], a)) == jsval.Text(b)
}

// canonicalNumber reads text that is exactly what some number prints as.
func canonicalNumber(constant value.Value) (float64, bool) {
	n := jsval.ParseFloat(constant.Str())
	return n, !math.IsNaN(n) && string(jsval.AppendNumber(nil, n)) == constant.Str()
}

func isLess(_ program.Runtime, args []value.Value) value.Value { return ordered(program.Less, args) }

func isAtMost(_ program.Runtime, args []value.Value) value.Value {
	return ordered(program.LessOrEqual, args)
}

func isGreater(_ program.Runtime, args []value.Value) value.Value {
	return ordered(program.Greater, args)
}

func isAtLeast(_ program.Runtime, args []value.Value) value.Value {
	return ordered(program.GreaterOrEqual, args)
}

func ordered(relation program.Meaning, args []value.Value) value.Value {
	return value.OfBool(relation.Holds(parseFloat(args[0]), parseFloat(args[1])))
}

// heedDates has a comparison go by the instant where one side is a true date, and the other a date or text.
func (c *compiler) heedDates(fn *program.Func) {
	run, reader := fn.Run, c.newDateReader()
	fn.Run = func(r program.Runtime, args []value.Value) value.Value {
		a, b := args[0], args[1]
		if !isTrueDate(a) && !isTrueDate(b) || !mayBeDate.Has(a.Kind()) || !mayBeDate.Has(b.Kind()) {
			return run(r, args)
		}
		r.Spend(dateCost)
		a, b = reader.read(r, typed.Beside(a, b), ""), reader.read(r, typed.Beside(b, a), "")
		return value.OfBool(fn.Meaning.Holds(a.Num(), b.Num()))
	}
}

// isTrueDate tells the host's dates from those that a formatter made, which compare as they do in Carbone.
func isTrueDate(v value.Value) bool { return v.ISO() != "" }

const mayBeDate value.Kinds = 1<<value.Date | 1<<value.String

func leadingNumber(constant value.Value) (float64, bool) {
	n := parseFloat(constant)
	return n, !math.IsNaN(n)
}

// parseFloat is JavaScript's parseFloat of any value.
func parseFloat(v value.Value) float64 {
	switch v.Kind() {
	case value.Number:
		return v.Num()
	case value.String, value.List:
		return jsval.ParseFloat(jsval.Text(v))
	}
	return math.NaN()
}

// contains and lacks take the value, what is sought, and perhaps the number that it also matches.
func contains(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(jsval.Truthy(args[1]) && holdsAny(args[0], args[1:]))
}

func lacks(_ program.Runtime, args []value.Value) value.Value {
	searchable := args[0].Kind() == value.String || args[0].Kind() == value.List
	return value.OfBool(searchable && jsval.Truthy(args[1]) && !holdsAny(args[0], args[1:]))
}

func containsText(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(holdsAny(args[0], args[1:]))
}

func holdsAny(v value.Value, sought []value.Value) bool {
	if v.Kind() == value.String {
		return strings.Contains(v.Str(), jsval.Text(sought[0]))
	}
	for _, item := range v.Items() {
		if jsval.StrictEqual(item, sought[0]) || jsval.StrictEqual(item, sought[len(sought)-1]) ||
			(isTrueDate(item) || isTrueDate(sought[0])) && item.ISO()+item.Str() == sought[0].ISO()+sought[0].Str() {
			return true
		}
	}
	return false
}

func isEmpty(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(empty(args[0])) }

func isNotEmpty(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(!empty(args[0]))
}

func empty(v value.Value) bool {
	switch v.Kind() {
	case value.Bool, value.Date:
		return false
	case value.Number:
		return math.IsNaN(v.Num())
	}
	return len(v.Str())+len(v.Items())+len(v.Keys()) == 0
}

func length(_ program.Runtime, args []value.Value) value.Value {
	return value.OfInt(units.Len(args[0].Str()) + len(args[0].Items()))
}

var typeNames = []string{"string", "number", "integer", "boolean", "binary", "array", "object"}

// hasKind is ifTE for the types that the kind of a value settles.
var hasKind = program.Func{Name: "ifTE", Meaning: program.KindTest, Phrase: "has the type", Reads: program.Outline, Run: testType}

func testType(_ program.Runtime, args []value.Value) value.Value {
	v, name := args[0], args[1].Str()
	switch v.Kind() {
	case value.Bool:
		return value.OfBool(name == "boolean" || name == "binary")
	case value.Number:
		n := v.Num()
		return value.OfBool(name == "number" || name == "integer" && n == math.Trunc(n) || name == "binary" && (n == 0 || n == 1))
	case value.String:
		s := v.Str()
		return value.OfBool(name == "string" || name == "binary" && (s == "0" || s == "1" || s == "true" || s == "false"))
	}
	return value.OfBool(name == "array" && v.Kind() == value.List || name == "object" && v.Kind() == value.Object)
}

func (ch *chain) typeTest(f *call, v *program.Node) *program.Node {
	name, fn := ch.operand(ch.tag, f, 0), f.function
	if name.Op == program.Const {
		switch text := name.Value.Str(); text {
		case "integer", "binary":
		case "string", "number", "boolean", "array", "object":
			fn = &hasKind
		default:
			unknown := spell.Unknown(name.Span, "type", text, typeNames)
			ch.Note(fault.Warning, name.Span, "unknown-type", "this test never holds: "+unknown.Message, unknown.Fix)
		}
	}
	return program.NewCall(after(v, f), fn, v, name)
}
