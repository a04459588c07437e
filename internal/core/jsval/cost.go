package jsval

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// What a conversion costs, in steps.
const (
	parseCost    = 8
	fractionCost = 18
	// Near the ends of a double's range, a number is read by long division.
	extremeCost = 2000
)

// DigitsCost is the steps that writing v takes if it is a number. Only a whole one is quick.
func DigitsCost(v value.Value) int {
	if n := v.Num(); v.Kind() == value.Number && (n != math.Trunc(n) || math.Abs(n) >= 1<<53) {
		return fractionCost
	}
	return 0
}

// NumberCost is the most steps that reading text as a number can take. That
// stops at the first word, so prose costs next to nothing.
func NumberCost(text string) int {
	rest := text
	if text != "" && (mayBeSpace(text[0]) || mayBeSpace(text[len(text)-1])) {
		rest = Trim(text)
	}
	steps := 2 * (len(text) - len(rest))
	if len(rest) > 2 && rest[0] == '0' && rest[1] > '9' && rest[1]|0x20 != 'e' { // perhaps in another base
		return steps + 2*len(rest)
	}
	mantissa, exponent, end := walkDecimal(rest)
	if mantissa == 0 {
		return steps
	}
	if end-exponent > 2 {
		steps += extremeCost
	}
	return steps + parseCost + 2*end
}

func mayBeSpace(c byte) bool { return c <= ' ' || c >= utf8.RuneSelf }

// TextCost is the steps that making the text of v takes, and reading that as a number.
func TextCost(v value.Value) int {
	steps := ValueCost(v)
	for _, item := range v.Items() {
		steps += TextCost(item)
	}
	return steps
}

// ValueCost is TextCost without the items of a list.
func ValueCost(v value.Value) int {
	const leastCost, bytesPerStep = 8, 8
	return leastCost + len(v.Str())/bytesPerStep + NumberCost(v.Str()) + DigitsCost(v)
}

// EntriesCost is the steps that Entries takes, which is most where it must sort indexes.
func EntriesCost(object value.Value) int {
	if !slices.ContainsFunc(object.Keys(), func(key string) bool { return len(key) <= longestIndex && skipDigits(key, 0) > 0 }) {
		return 4 * len(object.Keys())
	}
	steps := 0
	for _, key := range object.Keys() {
		steps += 12 + program.KeyCost(key)
	}
	return steps
}
