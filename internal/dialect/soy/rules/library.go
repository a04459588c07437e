package rules

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Builtin is a function, a method or a directive. The first argument of the last two is what they apply to.
type Builtin struct {
	program.Func
	// Takes has a letter for each argument: n a number, i an int, s a string, l a list,
	// o a record, q a list or a string, c a list or a record, and ? anything.
	Takes    string
	Optional int // how many of the last arguments may be left out
	Detail   string
}

// Find returns the entry with this name, or nil.
func Find(table []Builtin, name string) *Builtin {
	for i := range table {
		if table[i].Name == name {
			return &table[i]
		}
	}
	return nil
}

// Checked returns the builtin as a Func that first checks the types of its arguments. Messages call it by title.
func (b *Builtin) Checked(title string) *program.Func {
	checked := b.Func
	checked.Run = func(r program.Runtime, args []value.Value) value.Value {
		for i, arg := range args {
			if need := lacks(arg, b.Takes[i]); need != "" {
				mismatch(title+" needs "+need, arg, i)
			}
		}
		return b.Run(r, args)
	}
	return &checked
}

// lacks names the type that v should have had, or is empty if v has it.
func lacks(v value.Value, letter byte) string {
	switch kind := v.Kind(); {
	case letter == 'n' && kind != value.Number:
		return "a number"
	case letter == 'i' && !isInt(v):
		return "an int"
	case letter == 's' && kind != value.String:
		return "a string"
	case letter == 'l' && kind != value.List:
		return "a list"
	case letter == 'o' && kind != value.Object, letter == 'c' && kind != value.Object && kind != value.List:
		return "a record or a map"
	case letter == 'q' && kind != value.List && kind != value.String:
		return "a list or a string"
	}
	return ""
}

// position returns argument i as a place in a string or a list, or otherwise if it was left out.
func position(args []value.Value, i, otherwise int) int {
	if i >= len(args) {
		return otherwise
	}
	const farthest = 1<<31 - 1
	return int(max(-farthest, min(long(args[i]), farthest)))
}
