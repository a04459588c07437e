package statement

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Operation is one spelling of a test, or of a way to join statements.
type Operation struct {
	Name string
	Func *program.Func // nil for AND and OR
}

// Operations lists all that a statement may name.
var Operations = []Operation{
	{"===", &equal}, {"!==", &notEqual},
	{"<", &less}, {"<=", &lessOrEqual}, {">", &greater}, {">=", &greaterOrEqual},
	{"defined", &defined}, {"not-defined", &notDefined},
	{"contains", &contains}, {"not-contains", &notContains},
	{"minimum-count", &minimumCount}, {"maximum-count", &maximumCount}, {"is-empty", &isEmpty},
	{"AND", nil}, {"OR", nil},
	{"==", &equal}, {"=", &equal}, {"!=", &notEqual},
}

// TakesValue reports whether a test compares its operand with the statement's value.
func TakesValue(f *program.Func) bool {
	return f.Meaning != program.KindTest && f.Meaning != program.Empty
}

// NeedsList reports whether a test gives one answer for all that is not a list.
func NeedsList(f *program.Func) bool {
	return f.Meaning == program.Contains || f.Meaning == program.Sized || f.Meaning == program.Empty
}

// IsEquality reports whether a test is === or !==.
func IsEquality(f *program.Func) bool { return f == &equal || f == &notEqual }

// IsOrdering reports whether a test is <, <=, > or >=.
func IsOrdering(f *program.Func) bool {
	return f.Meaning >= program.Less && f.Meaning <= program.GreaterOrEqual
}

var equal = program.Func{
	Name: "===", Phrase: "is", Meaning: program.Equal, Reads: program.Outline, AsNumber: onlyNumber,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(Equal(args[0], args[1])) },
}

var notEqual = program.Func{
	Name: "!==", Phrase: "is not", Meaning: program.NotEqual, Reads: program.Outline, AsNumber: onlyNumber,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(!Equal(args[0], args[1])) },
}

var less = program.Func{
	Name: "<", Phrase: "is less than", Meaning: program.Less, AsNumber: anyNumber,
	Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.Less, args) },
}

var lessOrEqual = program.Func{
	Name: "<=", Phrase: "is at most", Meaning: program.LessOrEqual, AsNumber: anyNumber,
	Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.LessOrEqual, args) },
}

var greater = program.Func{
	Name: ">", Phrase: "is more than", Meaning: program.Greater, AsNumber: anyNumber,
	Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.Greater, args) },
}

var greaterOrEqual = program.Func{
	Name: ">=", Phrase: "is at least", Meaning: program.GreaterOrEqual, AsNumber: anyNumber,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		return ordered(r, program.GreaterOrEqual, args)
	},
}

var defined = program.Func{
	Name: "defined", Phrase: "is defined", Meaning: program.KindTest, Reads: program.Outline,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		return value.OfBool(args[0].Kind() != value.Absent)
	},
}

var notDefined = program.Func{
	Name: "not-defined", Phrase: "is not defined", Meaning: program.KindTest, Reads: program.Outline,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		return value.OfBool(args[0].Kind() == value.Absent)
	},
}

var contains = program.Func{
	Name: "contains", Phrase: "contains", Meaning: program.Contains,
	Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(hasItem(r, args)) },
}

var notContains = program.Func{
	Name: "not-contains", Phrase: "does not contain", Meaning: program.Contains,
	Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(!hasItem(r, args)) },
}

var minimumCount = program.Func{
	Name: "minimum-count", Phrase: "has a count of at least", Meaning: program.Sized, Reads: program.Outline,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		return counted(r, program.GreaterOrEqual, args)
	},
}

var maximumCount = program.Func{
	Name: "maximum-count", Phrase: "has a count of at most", Meaning: program.Sized, Reads: program.Outline,
	Run: func(r program.Runtime, args []value.Value) value.Value { return counted(r, program.LessOrEqual, args) },
}

var isEmpty = program.Func{
	Name: "is-empty", Phrase: "is an empty list", Meaning: program.Empty, Reads: program.Outline,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		return value.OfBool(args[0].Kind() == value.List && len(args[0].Items()) == 0)
	},
}

// step follows one part of a path into something that is not an object.
var step = program.Func{
	Name: ".", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		of, key := args[0], args[1].Str()
		if key == "length" && (of.Kind() == value.List || of.Str() != "") {
			r.Spend(len(of.Str()) / bytesPerStep)
			return lengthOf(of)
		}
		if index, ok := jsval.ArrayIndex(key); ok && index < len(of.Items()) {
			return of.Items()[index]
		}
		return value.Value{}
	},
}

const bytesPerStep = 8

// lengthOf measures a list or a text.
func lengthOf(v value.Value) value.Value { return value.OfInt(len(v.Items()) + units.Len(v.Str())) }

// Equal is strict equality, under which a list or an object equals nothing.
func Equal(a, b value.Value) bool { return a.Kind() <= value.String && jsval.StrictEqual(a, b) }

func onlyNumber(constant value.Value) (float64, bool) {
	return constant.Num(), constant.Kind() == value.Number
}

func anyNumber(constant value.Value) (float64, bool) { return jsval.ToNumber(constant), true }

func ordered(r program.Runtime, relation program.Meaning, args []value.Value) value.Value {
	return value.OfBool(jsval.Ordered(relation, primitive(r, args[0]), primitive(r, args[1])))
}

// primitive joins a list's items, and pays for reading the text as a number.
func primitive(r program.Runtime, v value.Value) value.Value {
	if v.Kind() < value.String {
		return v
	}
	r.Spend(jsval.TextCost(v))
	return value.OfString(jsval.Text(v))
}

func hasItem(r program.Runtime, args []value.Value) bool {
	r.Spend(len(args[0].Items()) * (1 + len(args[1].Str())/64))
	for _, item := range args[0].Items() {
		if Equal(item, args[1]) {
			return true
		}
	}
	return false
}

func counted(r program.Runtime, relation program.Meaning, args []value.Value) value.Value {
	count := float64(len(args[0].Items()))
	return value.OfBool(args[0].Kind() == value.List && relation.Holds(count, jsval.ToNumber(primitive(r, args[1]))))
}
