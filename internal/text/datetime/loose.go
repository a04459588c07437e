package datetime

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// ParseLoose reads a date as Day.js does when it has no pattern: ISO 8601 with or without its separators,
// or else the forms that JavaScript's Date takes, such as "March 4, 2025 3:06 PM" and "03/04/2025".
// Without an offset of its own, the text is a time in zone.
func ParseLoose(text string, zone *Zone) (instant int64, ok bool) {
	t, ok := readDigitGroups(text)
	if !ok {
		t, ok = readTimestamp(text)
	}
	if !ok {
		t, ok = readWritten(text)
	}
	if !ok {
		return 0, false
	}
	return t.instant(gregorian, zone)
}

// ParseDayFirst is ParseLoose, except that D.M.YYYY starts with the day, which must exist.
func ParseDayFirst(text string, zone *Zone) (instant int64, ok bool) {
	var parts [3]int64
	s := scanner{text}
	for i := range parts {
		s.skip(" ")
		n, count := s.digits(anyLength)
		if parts[i] = n; i < 2 && (count < 1 || count > 2 || !s.take(".")) || i == 2 && count != 4 {
			return ParseLoose(text, zone)
		}
	}
	s.takeOne("T")
	t, ok := readWritten("1/1/2000 " + s.rest) // for the time alone
	t.day, t.month, t.year = parts[0], parts[1], parts[2]
	if !ok || !t.isPlausible() || t.day > daysInMonth(t.year, t.month) {
		return 0, false
	}
	return t.instant(gregorian, zone)
}

// ParseCost is the most steps that reading text as a date takes. Each word is tried as many names.
func ParseCost(text string) int {
	const wordCost = 16
	steps := len(text)
	for i := 0; i < len(text); i++ {
		if isLetter(text[i]) && (i == 0 || !isLetter(text[i-1])) {
			steps += wordCost
		}
	}
	return steps
}

// readDigitGroups reads a year and any later parts, with no offset. A part out of range runs over.
func readDigitGroups(text string) (t clock, ok bool) {
	s := scanner{text}
	if !s.exactly(4, &t.year) {
		return t, false
	}
	for _, part := range [...]*int64{&t.month, &t.day} {
		s.takeOne("-/")
		if n, count := s.digits(2); count > 0 {
			*part = n
		} else {
			*part = 1
		}
	}
	s.skip("Tt \t\r\n")
	t.hour, _ = s.digits(2)
	s.takeOne(":")
	t.minute, _ = s.digits(2)
	s.takeOne(":")
	t.second, _ = s.digits(2)
	s.takeOne(".:")
	t.millis, _ = s.digits(3) // Day.js takes .5 for five milliseconds
	s.digits(anyLength)
	t.year = scriptYear(t.year)
	return t, s.done()
}

// readTimestamp reads JavaScript's own form, 2025-03-04T15:06:07.000+01:00.
func readTimestamp(text string) (t clock, ok bool) {
	s := scanner{text}
	if sign := s.sign(); sign == 0 {
		ok = s.exactly(4, &t.year)
	} else {
		ok = s.exactly(6, &t.year)
		t.year *= sign
	}
	ok = ok && s.takeOne("-") && s.exactly(2, &t.month) && s.takeOne("-") && s.exactly(2, &t.day) &&
		s.takeOne("Tt") && s.exactly(2, &t.hour) && s.takeOne(":") && s.exactly(2, &t.minute)
	if ok && s.takeOne(":") {
		ok = s.exactly(2, &t.second) && (!s.takeOne(".") || s.fraction(&t.millis))
	}
	if t.hasOffset = !s.done(); ok && t.hasOffset && !s.takeOne("Zz") {
		ok = len(s.rest) >= len("+hhmm")
		offset, valid := s.looseOffset()
		t.offset, ok = offset, ok && valid
	}
	return t, ok && s.done() && t.isPlausible()
}

// isPlausible lets every month have 31 days, as JavaScript does.
func (t *clock) isPlausible() bool {
	return t.month >= 1 && t.month <= 12 && t.day >= 1 && t.day <= 31 && t.hasValidTime()
}

// written gathers the parts of a date in English, which come in any order.
type written struct {
	clock
	numbers [3]int64 // those of the date
	count   int
	hasTime bool
	hasWord bool // that is no part of a date
}

// readWritten is stricter than browsers in one way: beside a word that it does not know, it
// wants a month and a year, so "item 1" is no date.
func readWritten(text string) (clock, bool) {
	var w written
	for s := (scanner{text}); !s.done(); {
		ok := true
		switch c := s.rest[0]; {
		case isDigit(c):
			ok = w.readNumber(&s)
		case isLetter(c):
			ok = w.readWord(&s)
		case (c == '+' || c == '-') && (w.hasTime || w.hasOffset):
			w.offset, ok = s.looseOffset()
			w.hasOffset = true
		case c == '(':
			_, s.rest, _ = strings.Cut(s.rest, ")")
		default:
			ok = s.takeOne(" \t\r\n,./-")
		}
		if !ok {
			return w.clock, false
		}
	}
	ok := w.placeNumbers() && w.isPlausible()
	return w.clock, ok
}

func (w *written) readNumber(s *scanner) bool {
	n, _ := s.digits(anyLength)
	if !s.takeOne(":") {
		if w.count == len(w.numbers) {
			return false
		}
		w.numbers[w.count] = n
		w.count++
		return true
	}
	if w.hasTime {
		return false
	}
	w.hour, w.hasTime = n, true
	if w.minute, _ = s.digits(anyLength); s.takeOne(":") {
		w.second, _ = s.digits(anyLength)
		return !s.takeOne(".") || s.fraction(&w.millis)
	}
	return true
}

func (w *written) readWord(s *scanner) bool {
	size := 0
	for size < len(s.rest) && isLetter(s.rest[size]) {
		size++
	}
	word := s.rest[:size]
	s.rest = s.rest[size:]
	english := &locale.Default.Java
	start, half, zone := scanner{word}, scanner{word}, scanner{word}
	if month, ok := start.name(english.ShortMonths[:]); ok {
		w.month = month + 1
		return true
	}
	if afternoon, ok := half.name(english.Meridiems[:]); ok && half.done() {
		ok = w.hasTime && w.hour <= 12
		w.hour = w.hour%12 + 12*afternoon
		return ok
	}
	if i, ok := zone.name(abbreviations[:rfc822Abbreviations]); ok && zone.done() {
		w.offset, w.hasOffset = int64(abbreviationHours[i])*hour, true
		return true
	}
	w.hasWord = true
	return w.count == 0 && !w.hasTime // such as the day of the week
}

// placeNumbers takes a first number that cannot be a day for the year. Otherwise the order is American.
// A number that is left out is 1, so "12/25" is in 2001.
func (w *written) placeNumbers() bool {
	wanted := len(w.numbers)
	if w.month != 0 {
		wanted--
	}
	for ; w.count > 0 && w.count < wanted && !w.hasWord; w.count++ {
		w.numbers[w.count] = 1
	}
	a, b, c := w.numbers[0], w.numbers[1], w.numbers[2]
	named, yearFirst := w.month != 0, a < 1 || a > 31
	switch {
	case named && w.count == 1 && yearFirst:
		w.year, w.day = a, 1
	case named && w.count == 2 && yearFirst:
		w.year, w.day = a, b
	case named && w.count == 2:
		w.day, w.year = a, b
	case !named && w.count == 3 && yearFirst:
		w.year, w.month, w.day = a, b, c
	case !named && w.count == 3:
		w.month, w.day, w.year = a, b, c
	default:
		return false
	}
	if w.year < 50 {
		w.year += 2000
	}
	w.year = scriptYear(w.year)
	return true
}
