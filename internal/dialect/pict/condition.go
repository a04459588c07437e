package pict

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// The parts of TIf and TIfAbs.
const (
	leftPart = 2 + iota
	operatorPart
	rightPart
)

var operatorNames = []string{
	"==", "===", "!=", "!==", "<", "<=", ">", ">=", "TRUE", "FALSE", "LNGT", "LNLT", "LENGTH_GREATER_THAN", "LENGTH_LESS_THAN",
}

var typeNames = []string{"string", "number", "boolean", "array", "object", "undefined"}

func isBooleanOperator(name string) bool { return name == "TRUE" || name == "FALSE" }

// operatorNamed returns an operator's rule, or nil if there is no such operator.
func operatorNamed(name string) *program.Func {
	switch name {
	case "TRUE", "FALSE":
		name = "==="
	case "LENGTH_GREATER_THAN":
		name = "LNGT"
	case "LENGTH_LESS_THAN":
		name = "LNLT"
	}
	for i := range operators {
		if operators[i].Name == name {
			return &operators[i]
		}
	}
	return nil
}

func (c *compiler) lowerCondition(p *piece, s *scope) []*program.Node {
	left, name, right := p.part(leftPart), p.part(operatorPart), p.part(rightPart)
	span, condition := left.To(right.Span), left.Text()+" "+name.Text()+" "+right.Text()
	var operand *program.Node
	switch {
	case c.options.Quirks && right.role != textRole && right.isEmpty(): // the engine wants an address even after TRUE
	case isBooleanOperator(name.Text()):
		operand = program.NewConst(name.Span, value.OfBool(name.Text() == "TRUE"))
		condition = left.Text() + " is " + strings.ToLower(name.Text())
	case right.role == textRole:
		if operand = program.NewConst(right.Span, value.OfString(right.Text())); right.isEmpty() {
			condition += `""`
		}
	case !right.isEmpty():
		operand = c.read(right, s)
	}
	var test *program.Node
	switch operator := operatorNamed(name.Text()); {
	case operator == nil || operand == nil || left.isEmpty():
		test = program.NewConst(span, value.OfBool(false))
	case operator.Meaning == program.Sized:
		test = program.NewCall(span, operator, c.read(left, s), listAsText(operand))
	default:
		test = program.NewCompare(span, operator, c.read(left, s), operand)
	}
	return c.either(p, condition, test, c.rendered(p.part(0), c.recordAt(p.part(1), s), s), outcome{})
}

func (c *compiler) lowerByType(p *piece, s *scope) []*program.Node {
	subject, types, r := p.part(0), p.part(1), c.recordAt(p.part(3), s)
	var accepted value.Kinds
	for name := range strings.SplitSeq(types.Text(), ",") {
		if i := slices.Index(typeNames, name); i >= 0 {
			accepted |= [...]value.Kinds{
				1 << value.String, 1 << value.Number, 1 << value.Bool, 1 << value.List, 1<<value.Object | 1<<value.Null | 1<<value.Date, 1 << value.Absent,
			}[i]
		}
	}
	hasType := &program.Func{
		Name: "type", Meaning: program.KindTest, Reads: program.Outline, Phrase: "is of type " + strings.ReplaceAll(types.Text(), ",", " or "),
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(accepted.Has(args[0].Kind()))
		},
	}
	test := program.NewCall(subject.To(types.Span), hasType, c.read(subject, s))
	return c.either(p, subject.Text()+" "+hasType.Phrase, test, c.rendered(p.part(2), r, s), c.rendered(p.part(4), r, s))
}

var operators = [...]program.Func{
	{Name: "==", Meaning: program.Equal, Phrase: "equals", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(looseEqual(r, args)) }},
	{Name: "!=", Meaning: program.NotEqual, Phrase: "does not equal", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfBool(!looseEqual(r, args)) }},
	{Name: "===", Meaning: program.Equal, Phrase: "is exactly", Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(jsval.StrictEqual(args[0], args[1]))
		}},
	{Name: "!==", Meaning: program.NotEqual, Phrase: "is not exactly", Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(!jsval.StrictEqual(args[0], args[1]))
		}},
	{Name: "<", Meaning: program.Less, Phrase: "is less than", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return ordered(r, program.Less, args[0], args[1])
		}},
	{Name: "<=", Meaning: program.LessOrEqual, Phrase: "is at most", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return ordered(r, program.LessOrEqual, args[0], args[1])
		}},
	{Name: ">", Meaning: program.Greater, Phrase: "is greater than", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return ordered(r, program.Greater, args[0], args[1])
		}},
	{Name: ">=", Meaning: program.GreaterOrEqual, Phrase: "is at least", AsNumber: literalAsNumber,
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return ordered(r, program.GreaterOrEqual, args[0], args[1])
		}},
	{Name: "LNGT", Meaning: program.Sized, Phrase: "is longer than", Reads: program.Surface, AsNumber: literalAsNumber,
		Cost: program.Cost{Byte: 1.0 / bytesPerStep},
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return sized(r, program.Greater, args)
		}},
	{Name: "LNLT", Meaning: program.Sized, Phrase: "is shorter than", Reads: program.Surface, AsNumber: literalAsNumber,
		Cost: program.Cost{Byte: 1.0 / bytesPerStep},
		Run: func(r program.Runtime, args []value.Value) value.Value {
			return sized(r, program.Less, args)
		}},
}

func literalAsNumber(constant value.Value) (float64, bool) {
	n := jsval.ToNumber(constant)
	return n, constant.Kind() == value.String && !math.IsNaN(n)
}

func looseEqual(r program.Runtime, args []value.Value) bool {
	allowCoercion(r, args[0], args[1])
	return jsval.LooseEqual(typed.Beside(args[0], args[1]), typed.Beside(args[1], args[0]))
}

func ordered(r program.Runtime, relation program.Meaning, a, b value.Value) value.Value {
	allowCoercion(r, a, b)
	return value.OfBool(jsval.Ordered(relation, typed.Beside(a, b), typed.Beside(b, a)))
}

func sized(r program.Runtime, relation program.Meaning, args []value.Value) value.Value {
	r.Spend(jsval.ValueCost(args[1]))
	return ordered(r, relation, lengthOf(args[0]), args[1])
}

// allowCoercion pays for reading two operands as text or as numbers.
func allowCoercion(r program.Runtime, a, b value.Value) {
	const short = 16
	if a.Kind() > value.String || b.Kind() > value.String || len(a.Str())+len(b.Str()) > short {
		allowText(r, a)
		allowText(r, b)
	}
}

// lengthOf is absent for a value with no length, so that it is neither longer nor shorter.
func lengthOf(v value.Value) value.Value {
	switch v.Kind() {
	case value.String:
		return value.OfInt(units.Len(v.Str()))
	case value.List:
		return value.OfInt(len(v.Items()))
	}
	return v.Get("length")
}

// The original takes this text for a missing value.
const undefined = "undefined"

// The tests of the tags that have a fallback.
var (
	isDefined = program.Func{Name: "defined", Phrase: "is found", Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(!args[0].IsNullish() && args[0].Str() != undefined)
		}}
	hasValue = program.Func{Name: "has a value", Phrase: "has a value", Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			if v := args[0]; v.Kind() == value.String {
				return value.OfBool(v.Str() != "" && v.Str() != undefined)
			}
			return value.OfBool(!args[0].IsNullish())
		}}
	isTruthy = program.Func{Name: "truthy", Phrase: "is not empty", Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(jsval.Truthy(args[0]) && args[0].Str() != undefined)
		}}
)
