package rules

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Builtin is a function, a method or a directive. The last two get what they apply to as their first argument.
// An argument's type is number, int, string, list or record, or two of them with "|". One of type text may be anything that prints.
type Builtin = builtin.Builtin[Code]

// Table is the built-ins of one sort.
type Table = builtin.Table[Code]

// Code is what the compiler needs to know of a built-in, besides its Run.
type Code struct {
	On       string   // the type that a method applies to
	Lower    any      // in place of a Run: the compiler's own way to state it as nodes
	Safe     bool     // it cannot fail
	Size     *Builtin // counts the ints of its result, so that a loop need not list them
	AddsTags bool     // to text, which must therefore be escaped first
	Escapes  bool     // it takes the place of autoescaping, so a strict template has it only in text
	Blesses  bool     // its value may stand where a resource must
	Compares bool     // its argument is a function, which Run gets as a closure of two values
	// InLocale takes the place of Run, where the result depends on the locale.
	InLocale func(l *locale.Locale, r program.Runtime, args []value.Value) value.Value
}

// Checked returns a built-in as a Func that first checks the types of its arguments. Messages call it by title.
func Checked(b *Builtin, title string, hasReceiver bool, l *locale.Locale) *program.Func {
	var types []*argumentType
	if hasReceiver {
		types = append(types, typeNamed(b.Code.On))
	}
	for _, p := range b.Takes.Parameters() {
		types = append(types, typeNamed(p.Type))
	}
	checked := b.Func()
	checked.Run = func(r program.Runtime, args []value.Value) value.Value {
		for i, arg := range args {
			if t := types[min(i, len(types)-1)]; t != nil && !t.kinds.Has(arg.Kind()) && (t.kinds != 0 || !isInt(arg)) {
				mismatch(title+" needs "+t.need, arg, i)
			}
		}
		if b.Run == nil {
			return b.Code.InLocale(l, r, args)
		}
		return b.Run(r, args)
	}
	return &checked
}

type argumentType struct {
	name, need string
	kinds      value.Kinds // none, for an int
}

var argumentTypes = [...]argumentType{
	{"int", "an int", 0},
	{"number", "a number", 1 << value.Number},
	{"string", "a string", 1 << value.String},
	{"list", "a list", 1 << value.List},
	{"record", "a record or a map", 1 << value.Object},
	{"record|list", "a record or a map", 1<<value.Object | 1<<value.List},
	{"list|map", "a list or a map", 1<<value.Object | 1<<value.List},
	{"list|string", "a list or a string", 1<<value.List | 1<<value.String},
}

// typeNamed returns nil for a type that any value has.
func typeNamed(name string) *argumentType {
	for i := range argumentTypes {
		if argumentTypes[i].name == name {
			return &argumentTypes[i]
		}
	}
	return nil
}

// Long strings cost a step for this many bytes, where the evaluator does not charge for them.
const (
	bytesPerStep = 16
	perByte      = 1.0 / bytesPerStep
)

// position returns argument i as a place in a string or a list, or otherwise if it was left out.
//
//go:noinline
func position(args []value.Value, i, otherwise int) int {
	if i >= len(args) {
		return otherwise
	}
	const farthest = 1<<31 - 1
	return int(max(-farthest, min(long(args[i]), farthest)))
}
