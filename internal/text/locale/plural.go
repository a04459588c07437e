package locale

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/decimal"
)

// Plural returns CLDR's category of a number: zero, one, two, few, many or other.
// Decimals count as they are written, so in English 1 is one and 1.0 is other.
func (l *Locale) Plural(n decimal.Decimal) string {
	whole, decimals, _ := strings.Cut(n.Abs().String(), ".")
	// The rules read "one:i=1&v=0|few:i%10=2..4&i%100!=12..14~n=0", where ~ is "or".
	for rule := range strings.SplitSeq(l.plurals, "|") {
		category, condition, _ := strings.Cut(rule, ":")
		for relations := range strings.SplitSeq(condition, "~") {
			if allHold(relations, whole, decimals) {
				return category
			}
		}
	}
	return "other"
}

func allHold(relations, whole, decimals string) bool {
	for relation := range strings.SplitSeq(relations, "&") {
		left, ranges, _ := strings.Cut(relation, "=")
		left, negated := strings.CutSuffix(left, "!")
		name, modulus, _ := strings.Cut(left, "%")
		n, isWhole := operand(name, whole, decimals)
		if m := lastDigits(modulus); m > 0 {
			n %= m
		}
		if (isWhole && isAmong(n, ranges)) == negated {
			return false
		}
	}
	return true
}

// operand returns one of the measures of a number that Unicode's report 35 defines.
func operand(name, whole, decimals string) (n int64, isWhole bool) {
	trimmed := strings.TrimRight(decimals, "0")
	switch name {
	case "n", "i":
		return lastDigits(whole), name == "i" || trimmed == ""
	case "v":
		return int64(len(decimals)), true
	case "w":
		return int64(len(trimmed)), true
	case "f":
		return lastDigits(decimals), true
	case "t":
		return lastDigits(trimmed), true
	}
	return 0, name == "e" || name == "c" // the exponent of a compact form
}

func isAmong(n int64, ranges string) bool {
	for one := range strings.SplitSeq(ranges, ",") {
		low, high, isRange := strings.Cut(one, "..")
		if n == lastDigits(low) || isRange && lastDigits(low) <= n && n <= lastDigits(high) {
			return true
		}
	}
	return false
}

// lastDigits reads a number. One that is too long stays large, and keeps the digits that rules look at.
func lastDigits(digits string) int64 {
	const kept = 12
	if digits = strings.TrimLeft(digits, "0"); len(digits) > kept {
		digits = "1" + digits[len(digits)-kept:]
	} else if digits == "" {
		return 0
	}
	n, _ := strconv.ParseInt(digits, 10, 64)
	return n
}
