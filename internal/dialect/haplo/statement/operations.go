package statement

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// lowering is the node that an operation becomes.
type lowering struct {
	op       program.Op
	asNumber func(constant value.Value) (float64, bool) // of a Compare
}

// Operations lists all that a statement may name. Those with no Run join statements.
var Operations = builtin.Table[lowering]{
	{Name: "===", Aliases: "== =", Takes: "value", Help: builtin.Help("the value is the same, and of the same type"),
		Phrase: "is", Meaning: program.Equal, Reads: program.Outline, Code: lowering{program.Compare, onlyNumber},
		Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(Equal(args[0], args[1])) }},
	{Name: "!==", Aliases: "!=", Takes: "value", Help: builtin.Help("the value differs, or is of another type"),
		Phrase: "is not", Meaning: program.NotEqual, Reads: program.Outline, Code: lowering{program.Compare, onlyNumber},
		Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(!Equal(args[0], args[1])) }},
	{Name: "<", Takes: "value", Help: builtin.Help("it is less than the value"),
		Phrase: "is less than", Meaning: program.Less, Code: lowering{program.Compare, anyNumber},
		Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.Less, args) }},
	{Name: "<=", Takes: "value", Help: builtin.Help("it is at most the value"),
		Phrase: "is at most", Meaning: program.LessOrEqual, Code: lowering{program.Compare, anyNumber},
		Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.LessOrEqual, args) }},
	{Name: ">", Takes: "value", Help: builtin.Help("it is more than the value"),
		Phrase: "is more than", Meaning: program.Greater, Code: lowering{program.Compare, anyNumber},
		Run: func(r program.Runtime, args []value.Value) value.Value { return ordered(r, program.Greater, args) }},
	{Name: ">=", Takes: "value", Help: builtin.Help("it is at least the value"),
		Phrase: "is at least", Meaning: program.GreaterOrEqual, Code: lowering{program.Compare, anyNumber},
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return ordered(r, program.GreaterOrEqual, args)
		}},
	{Name: "defined", Help: builtin.Help("there is something at the path"),
		Phrase: "is defined", Meaning: program.KindTest, Reads: program.Outline, Code: lowering{op: program.Call},
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(args[0].Kind() != value.Absent)
		}},
	{Name: "not-defined", Help: builtin.Help("there is nothing at the path"),
		Phrase: "is not defined", Meaning: program.KindTest, Reads: program.Outline, Code: lowering{op: program.Call},
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(args[0].Kind() == value.Absent)
		}},
	{Name: "contains", Takes: "value", Help: builtin.Help("it is a list that holds the value"),
		Phrase: "contains", Meaning: program.Contains, Code: lowering{op: program.Call},
		Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(hasItem(r, args)) }},
	{Name: "not-contains", Takes: "value", Help: builtin.Help("it is not a list that holds the value"),
		Phrase: "does not contain", Meaning: program.Contains, Code: lowering{op: program.Call},
		Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(!hasItem(r, args)) }},
	{Name: "minimum-count", Takes: "value", Help: builtin.Help("it is a list of at least so many items"),
		Phrase: "has a count of at least", Meaning: program.Sized, Reads: program.Outline, Code: lowering{op: program.Call},
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return counted(r, program.GreaterOrEqual, args)
		}},
	{Name: "maximum-count", Takes: "value", Help: builtin.Help("it is a list of at most so many items"),
		Phrase: "has a count of at most", Meaning: program.Sized, Reads: program.Outline, Code: lowering{op: program.Call},
		Run: func(r program.Runtime, args []value.Value) value.Value { return counted(r, program.LessOrEqual, args) }},
	{Name: "is-empty", Help: builtin.Help("it is a list with no items"),
		Phrase: "is an empty list", Meaning: program.Empty, Reads: program.Outline, Code: lowering{op: program.Call},
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(args[0].Kind() == value.List && len(args[0].Items()) == 0)
		}},
	{Name: "AND", Help: builtin.Help("all of the statements hold"), Code: lowering{op: program.And}},
	{Name: "OR", Help: builtin.Help("one of the statements holds"), Code: lowering{op: program.Or}},
}

// ruleOf returns the Func of a test.
func ruleOf(operation *builtin.Builtin[lowering]) *program.Func {
	f := operation.Func()
	f.Rule, f.AsNumber = f.Name, operation.Code.asNumber
	return &f
}

// TakesValue reports whether a test compares its operand with the statement's value.
func TakesValue(f *program.Func) bool {
	return Operations.Find(f.Name).Takes != ""
}

// NeedsList reports whether a test gives one answer for all that is not a list.
func NeedsList(f *program.Func) bool {
	return f.Meaning == program.Contains || f.Meaning == program.Sized || f.Meaning == program.Empty
}

// IsEquality reports whether a test is === or !==.
func IsEquality(f *program.Func) bool {
	return f.Meaning == program.Equal || f.Meaning == program.NotEqual
}

// IsOrdering reports whether a test is <, <=, > or >=.
func IsOrdering(f *program.Func) bool {
	return f.Meaning >= program.Less && f.Meaning <= program.GreaterOrEqual
}

// step follows one part of a path into something that is not an object.
var step = program.Func{
	Name: ".", Reads: program.Outline, Gives: program.ItemOfFirst, Cost: program.Cost{Byte: 1.0 / 8},
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		of, key := args[0], args[1].Str()
		if key == "length" && (of.Kind() == value.List || of.Str() != "") {
			return lengthOf(of)
		}
		if index, ok := jsval.ArrayIndex(key); ok && index < len(of.Items()) {
			return of.Items()[index]
		}
		return value.Value{}
	},
}

// lengthOf measures a list or a text.
func lengthOf(v value.Value) value.Value { return value.OfInt(len(v.Items()) + units.Len(v.Str())) }

// Equal is strict equality, under which a list or an object equals nothing, and a true date is its ISO text.
func Equal(a, b value.Value) bool {
	if a.Kind() == value.Date || b.Kind() == value.Date {
		return a.ISO()+a.Str() == b.ISO()+b.Str()
	}
	return a.Kind() <= value.String && jsval.StrictEqual(a, b)
}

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
