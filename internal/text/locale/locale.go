// Package locale holds the conventions of the supported locales.
//
// JavaScript's libraries and Java 17 disagree on many details, such as the space
// in a French number or the dot after a Dutch month, so each locale has both.
package locale

import (
	"errors"
	"strconv"
	"strings"
)

// Locale is one language and country. It must not be changed.
type Locale struct {
	Tag      string // such as "en-US"
	Currency string // ISO 4217 code

	Months [12]string
	Days   [7]string // from Sunday
	Week   Week

	// AccentsFromEnd says that the last accent of a word counts first in sorting.
	AccentsFromEnd bool

	JS   JS
	Java Java
}

// Separators are the marks inside a number.
type Separators struct{ Decimal, Group string }

// Week says how weeks are numbered.
type Week struct {
	FirstDay int // 0 is Sunday
	MinDays  int // how many days of a year its first week must have
}

// Names are the words of a date that differ between libraries.
type Names struct {
	ShortMonths [12]string
	ShortDays   [7]string // from Sunday
	Meridiems   [2]string // before and after noon
}

// JS holds the conventions of Day.js and of the JavaScript engines.
type JS struct {
	Separators
	Names
	SymbolLast bool // the currency symbol follows the number and a space

	Time, TimeWithSeconds string    // the patterns LT and LTS
	Dates                 [4]string // the patterns L, LL, LLL and LLLL
}

// Java holds the conventions of Java 17.
type Java struct {
	Separators
	Names
	LoneMonths [12]string // short months outside a date, where they differ
	Eras       [2]string

	CurrencyPattern, PercentPattern string

	// Patterns for the short, medium, long and full styles.
	Dates, Times [4]string
	Joiners      [4]string // between date and time, by the shorter of their styles

	symbols string // see CurrencySymbol
}

// Default is en-US.
var Default = &all[0]

// Lookup finds a locale by its tag, in any case and with - or _. A bare language means its main country.
func Lookup(tag string) (*Locale, error) {
	wanted := strings.ReplaceAll(tag, "_", "-")
	for i := range all {
		if l := &all[i]; strings.EqualFold(wanted, l.Tag) || strings.EqualFold(wanted, l.Language()) {
			return l, nil
		}
	}
	return nil, errors.New("locale " + strconv.Quote(tag) + " not found: use en-US, en-GB, de-DE, fr-FR or nl-NL")
}

// Tags lists the locales that Lookup finds.
func Tags() (tags []string) {
	for i := range all {
		tags = append(tags, all[i].Tag)
	}
	return tags
}

// Language returns the first part of the tag, such as "en".
func (l *Locale) Language() string { return l.Tag[:2] }

// OrdinalSuffix returns what Day.js writes after n to make "1st" or "2nd" of it.
func (l *Locale) OrdinalSuffix(n int) string {
	switch l.Language() {
	case "de":
		return "."
	case "fr":
		if n == 1 {
			return "er"
		}
		return ""
	case "nl":
		if n == 1 || n == 8 || n >= 20 {
			return "ste"
		}
		return "de"
	}
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		return "stndrd"[2*last-2 : 2*last]
	}
	return "th"
}
