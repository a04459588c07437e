// Package locale holds the conventions of each language and region.
//
// A locale is read from a pack: text that scripts/data makes from CLDR and Day.js. Five packs are built in, and a
// Library gets the others from its host. JavaScript's libraries and Java disagree on many details, such as the space
// in a French number or the dot after a Dutch month, so each locale has both.
package locale

import (
	"strconv"
	"strings"
)

// Locale is one language in one region. It must not be changed.
type Locale struct {
	Tag      string // such as "en-US"
	Pack     string // the name of the pack that it was read from, such as "en"
	Currency string // the region's ISO 4217 code, or XXX
	Week     Week

	RightToLeft bool
	// Alphabet has the letters in order, between bars. Spellings of one letter are joined by ~. Empty is as in English.
	Alphabet string

	// The names within a date, and those that stand alone. Days start on Sunday.
	Months, LoneMonths [12]string
	Days, LoneDays     [7]string

	// Latin has the digits 0 to 9, and Native the script's own. Numbers is the one of them that is usual.
	Numbers, Latin, Native *Numbers
	GroupsFrom             int // how many digits a number must have for CLDR to group them

	JS   JS
	Java Java

	// Lists, as the pack has them.
	symbols, plurals, compactShort, compactLong, zones string
}

// Week says how weeks are numbered.
type Week struct {
	FirstDay int // 0 is Sunday
	MinDays  int // how many days of a year its first week must have
}

// Names are the words of a date that differ between libraries.
type Names struct {
	ShortMonths, LoneShortMonths [12]string
	ShortDays                    [7]string // from Sunday
}

// JS holds the conventions of Day.js and of the JavaScript engines.
type JS struct {
	Separators
	Money      [2]string // a positive and a negative amount, with # for the digits and ¤ for the symbol
	OwnSymbols bool      // the symbols are those of LookupCurrency, and no space is added beside them

	Names
	ShortestDays [7]string
	Inflects     bool      // a month after its day takes the form that it has within a date
	Periods      [2]Choice // the tokens A and a, by the half hours since midnight
	Ordinals     [2]Choice // of a day and of a week

	Times             [2]string // the patterns LT and LTS
	Dates, ShortDates [4]string // L to LLLL, and l to llll

	// Lengths of time in words, as "an hour", "in an hour" and "an hour ago", for a count of seconds, minutes,
	// hours, days, months and years. They are empty in the few languages that Day.js lacks.
	Interval, Future, Past [6]Choice
}

// Java holds the conventions of Java's dates.
type Java struct {
	Names
	Meridiems [2]string // before and after noon
	Eras      [2]string

	// Patterns for the short, medium, long and full styles.
	Dates, Times [4]string
	Joiners      [4]string // of the date {1} and the time {0}, by the shorter of their styles
}

// Language returns the first part of the tag, such as "en".
func (l *Locale) Language() string { return item(l.Tag, "-", 0) }

// HasDottedI reports whether the capital of i is İ, and I is that of ı.
func (l *Locale) HasDottedI() bool { return l.Language() == "tr" || l.Language() == "az" }

// AccentsFromEnd reports whether the last accent of a word counts first in sorting, as in Java's French.
func (l *Locale) AccentsFromEnd() bool { return l.Language() == "fr" }

// ZoneName returns a name of the zones in one of CLDR's families. It is empty if the locale has none.
func (l *Locale) ZoneName(family int, long, summer bool) string {
	column := 0
	if summer {
		column++
	}
	if !long {
		column += 2
	}
	return item(item(l.zones, "|", family), "~", column)
}

// Choice has a text for each whole number. It is a letter, from A, for each number from 0, and then the texts that the
// letters stand for, all joined by ~. The last letter holds for the numbers that follow.
type Choice string

// For returns the text for n, in which # stands for n itself.
func (c Choice) For(n int) string {
	letters, texts, _ := strings.Cut(string(c), "~")
	if letters == "" {
		return ""
	}
	if n >= 200 {
		n = 100 + n%100
	}
	return item(texts, "~", int(letters[min(max(n, 0), len(letters)-1)]-'A'))
}

// Append appends the text for n, with n in it.
func (c Choice) Append(dst []byte, n int) []byte {
	before, after, hasNumber := strings.Cut(c.For(n), "#")
	if dst = append(dst, before...); hasNumber {
		dst = strconv.AppendInt(dst, int64(n), 10)
	}
	return append(dst, after...)
}

// item returns one of the items of a list, or nothing if there are too few.
func item(list, separator string, n int) string {
	for ; n > 0 && list != ""; n-- {
		_, list, _ = strings.Cut(list, separator)
	}
	list, _, _ = strings.Cut(list, separator)
	return list
}

// findEntry searches a table of the form ";key=entry;key=entry;".
func findEntry(table, key string) (entry string, found bool) {
	_, entry, found = strings.Cut(table, ";"+key+"=")
	return item(entry, ";", 0), found
}
