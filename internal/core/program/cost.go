package program

import "github.com/proviso-engine/proviso/internal/core/value"

// Cost is the steps that a Func takes beyond those that the evaluator charges for any call.
// The rates may be fractions. Work that is not in proportion to these goes through Runtime.Spend.
type Cost struct {
	Call int32

	// For each byte of the strings among the arguments, and each member of the lists and objects.
	Byte, Item float32
	// Likewise, of the result.
	ByteMade, ItemMade float32
}

// OfArguments returns the part that the arguments decide. It is charged first, so that a limit can spare the work.
func (c *Cost) OfArguments(args []value.Value) (steps int) {
	for _, arg := range args {
		steps += weigh(arg, c.Byte, c.Item)
	}
	return steps
}

// OfResult returns the part that the result decides.
func (c *Cost) OfResult(result value.Value) int { return weigh(result, c.ByteMade, c.ItemMade) }

func weigh(v value.Value, perByte, perItem float32) int {
	if v.Kind() > value.String {
		return int(float32(v.Size()) * perItem)
	}
	return int(float32(v.Size()) * perByte)
}

// Unmetered is the Runtime for a rule that runs outside a render, as when a constant is folded.
// It takes any work and any size, and can be asked for nothing else.
var Unmetered Runtime = unmetered{}

type unmetered struct{ Runtime }

func (unmetered) Spend(int)   {}
func (unmetered) Reserve(int) {}
