package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// What escaping costs, in the evaluator's steps.
const (
	bytesPerStep    = 4
	valueCost       = 2
	webURLCost      = 8
	scanCost        = 60
	scannedByteCost = 6
)

// LongValue is the length past which a value should be weighed with LikelyCost, since a Func cannot be stopped halfway.
const LongValue = 4096

// ProseCost is Cost between tags. What is dropped counts too, since no other limit sees it.
func ProseCost(before, after int) int {
	return before/bytesPerStep + max(after-before, before-after)
}

// Cost is the steps that a Func took to print text as after bytes. Inside a tag
// or a script each byte is looked at, and each escape is dearer still.
func Cost(from, to markup.Context, v value.Value, text string, after int) int {
	work := len(text) + 4*max(0, after-len(text))
	switch {
	case from == 0:
		return ProseCost(len(text), after)
	case !to.InPlainValue() || leavesValue(from, v, text):
	case from.InPlainValue():
		return valueCost + work
	case startsWebURL(text):
		return webURLCost + work
	}
	return scanCost + work*scannedByteCost*passesAt(from)
}

// LikelyCost is about what Cost will come to, if text is printed at a context.
func LikelyCost(at markup.Context, v value.Value, text string) (steps int) {
	switch {
	case v.Flavor() == value.Trusted: // nothing in it is escaped
	case at == 0:
		for _, special := range [...]string{"&", "<", ">", `"`, "'"} {
			steps += 3 * strings.Count(text, special)
		}
	default:
		for i := range len(text) {
			if c := text[i]; c|0x20-'a' < 26 || c-'0' < 10 {
				steps++
			} else {
				steps += 12
			}
		}
	}
	if at != 0 && (at.Quote() == 0 || at.Language() != markup.NoLanguage || leavesValue(at, v, text)) {
		steps *= scannedByteCost * passesAt(at)
	}
	return steps
}

// passesAt weighs the scanning at a context. Where a name belongs, each word is tried before it is printed.
func passesAt(at markup.Context) int {
	if at.InTag() && at.State() < markup.BeforeValue {
		return 5
	}
	return 1
}

// leavesValue reports whether a fragment may close the attribute that it is printed in.
func leavesValue(at markup.Context, v value.Value, text string) bool {
	return v.Flavor() == value.Captured && strings.IndexByte(text, at.Quote()) >= 0
}
