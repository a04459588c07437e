package rules

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Edition holds the rules on which Soy of 2018 and current Soy disagree.
type Edition struct {
	Truth func(value.Value) bool
	// Nothing is an optional param that was left out, and "?." on null.
	Nothing   value.Value
	Remainder *program.Func
	Case      *program.Func // compares the subject of a switch with a case
	// Undefined makes text of undefined. If it is nil, that is an error.
	Undefined *program.Func
}

// The editions.
var (
	Of2018 = Edition{Truth: jsval.Truthy, Nothing: value.NullValue().WithFlavor(unset), Remainder: Operator("%"), Case: Operator("==")}

	Current = Edition{
		Truth: func(v value.Value) bool {
			return jsval.Truthy(v) || v.IsTrusted()
		},
		Remainder: &program.Func{Name: "%", Reads: program.Outline, Run: floatRemainder},
		Case:      &program.Func{Name: "===", Meaning: program.Equal, Reads: program.Outline, AsNumber: ownNumber, Run: sameCase},
		Undefined: &program.Func{Name: "undefined", Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value {
			return value.OfString("undefined")
		}},
	}
)

// LeftOut stands in for undefined where the edition of 2018 has null.
var LeftOut = program.Func{Name: "null", Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value { return Of2018.Nothing }}

// IsLeftOut tells whether a param takes its default.
var IsLeftOut = program.Func{Name: "is left out", Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(a[0].Kind() == value.Absent || a[0].Flavor() == unset)
}}

func floatRemainder(r program.Runtime, args []value.Value) value.Value {
	for i, v := range args {
		if v.Kind() != value.Number {
			mismatch(`"%" needs two numbers`, v, i)
		}
	}
	if isInt(args[0]) && isInt(args[1]) {
		return remainder(r, args)
	}
	// The work grows with the gap between the exponents.
	r.Spend(max(0, exponent(args[0])-exponent(args[1])))
	return ofFloat(math.Mod(args[0].Num(), args[1].Num()))
}

func exponent(v value.Value) int {
	_, power := math.Frexp(v.Num())
	return power
}

// sameCase is "===", but takes a block as its text.
func sameCase(r program.Runtime, a []value.Value) value.Value {
	subject := a[0]
	if subject.Kind() == value.String {
		subject = subject.WithFlavor(value.Plain)
	}
	return value.OfBool(identical(r, subject, a[1]))
}
