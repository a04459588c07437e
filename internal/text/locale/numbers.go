package locale

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/text/decimal"
)

// Numbers is one set of digits, and the symbols and patterns that go with it.
type Numbers struct {
	System string // CLDR's name for the digits, such as "latn"
	Digits Digits
	Separators
	Money Separators

	Minus, Percent, PerMille, Exponent, Infinity, NaN string
	DecimalPattern, PercentPattern, CurrencyPattern   string
}

// Separators are the marks inside a number.
type Separators struct {
	Decimal, Group string
	InPairs        bool // beyond the first three, digits are grouped by two, as in India
}

// Digits are the signs for 0 to 9. The zero value has the Latin ones.
type Digits struct{ signs *[10]rune }

// DigitsFrom returns the ten characters that start at zero.
func DigitsFrom(zero rune) Digits {
	var signs [10]rune
	for i := range signs {
		signs[i] = zero + rune(i)
	}
	return Digits{&signs}
}

// Append appends the sign for a Latin digit, or any other byte as it is.
func (d Digits) Append(dst []byte, c byte) []byte {
	if d.signs == nil || c-'0' > 9 {
		return append(dst, c)
	}
	return utf8.AppendRune(dst, d.signs[c-'0'])
}

// AreLatin reports whether the signs are 0 to 9 themselves.
func (d Digits) AreLatin() bool { return d.signs == nil }

// ToLatin returns text with Latin digits in the place of these.
func (d Digits) ToLatin(text string) string {
	for i := 0; d.signs != nil && i < len(d.signs); i++ {
		text = strings.ReplaceAll(text, string(d.signs[i]), "0123456789"[i:i+1])
	}
	return text
}

// CurrencySymbol returns CLDR's symbol for a currency, which is the code itself if it has none.
func (l *Locale) CurrencySymbol(code string) string {
	for rest := l.symbols; rest != "" && len(code) == len("USD"); {
		var entry string
		entry, rest, _ = strings.Cut(rest, "|")
		if symbol, found := strings.CutPrefix(entry, code); found {
			return symbol
		}
	}
	return code
}

// SpaceSymbol puts a space between ¤ and the digits of a pattern, where the symbol has a letter on that side.
func SpaceSymbol(pattern, symbol, space string) string {
	needsSpace := func(r rune, _ int) bool { return !unicode.Is(unicode.S, r) && !unicode.IsSpace(r) }
	if strings.Contains(pattern, "¤#") && needsSpace(utf8.DecodeLastRuneInString(symbol)) {
		return strings.ReplaceAll(pattern, "¤#", "¤"+space+"#")
	}
	if needsSpace(utf8.DecodeRuneInString(symbol)) {
		return strings.ReplaceAll(strings.ReplaceAll(pattern, "0¤", "0"+space+"¤"), "#¤", "#"+space+"¤")
	}
	return pattern
}

// Compact holds the short forms of the numbers of one size, such as "00K".
type Compact struct {
	locale *Locale
	forms  string // the usual one, then others as category:form, joined by ~
	Shift  int    // the power of ten that the number is divided by
}

// Compact returns the forms of the numbers that have so many digits before the point.
func (l *Locale) Compact(digits int, long bool) Compact {
	list := l.compactShort
	if long {
		list = l.compactLong
	}
	const fewest = len("1000")
	if digits = min(digits, fewest+strings.Count(list, "|")); digits >= fewest {
		forms := item(list, "|", digits-fewest)
		if usual := item(item(forms, "~", 0), ";", 0); usual != "0" {
			return Compact{l, forms, digits - strings.Count(usual, "0")}
		}
	}
	return Compact{locale: l, forms: "0"}
}

// Form returns the pattern for a number that is already divided. Its zeros stand for the digits, and it may have
// none. A negative form may follow a semicolon.
func (c Compact) Form(shown decimal.Decimal) string {
	for _, key := range [...]string{shown.String(), c.locale.Plural(shown)} {
		if _, form, found := strings.Cut(c.forms, "~"+key+":"); found {
			return item(form, "~", 0)
		}
	}
	return item(c.forms, "~", 0)
}
