package datetime

import "strings"

// scanner reads text from the front. A method that fails may have consumed some of it.
type scanner struct{ rest string }

func (s *scanner) done() bool { return s.rest == "" }

func (s *scanner) atDigit() bool { return s.rest != "" && isDigit(s.rest[0]) }

func isDigit(c byte) bool { return c-'0' <= 9 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func (s *scanner) take(text string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, text)
	return found
}

// takeOne takes any one of the characters.
func (s *scanner) takeOne(characters string) bool {
	for i := 0; s.rest != "" && i < len(characters); i++ {
		if s.rest[0] == characters[i] {
			s.rest = s.rest[1:]
			return true
		}
	}
	return false
}

func (s *scanner) skip(characters string) {
	for s.takeOne(characters) {
	}
}

// anyLength lets digits read a whole run.
const anyLength = 1 << 30

// digits reads up to limit digits and says how many there were. A huge number stops growing, so that sums cannot overflow.
func (s *scanner) digits(limit int) (n int64, count int) {
	for count < limit && count < len(s.rest) && isDigit(s.rest[count]) {
		n = min(n*10+int64(s.rest[count]-'0'), 1<<31)
		count++
	}
	s.rest = s.rest[count:]
	return n, count
}

// exactly reads count digits into n.
func (s *scanner) exactly(count int, n *int64) bool {
	var got int
	*n, got = s.digits(count)
	return got == count
}

// fraction reads the digits after a decimal point as milliseconds.
func (s *scanner) fraction(millis *int64) bool {
	n, count := s.digits(3)
	s.digits(anyLength)
	*millis = n * [...]int64{0, 100, 10, 1}[count]
	return count > 0
}

// sign returns 1 or -1, or 0 if there is none.
func (s *scanner) sign() int64 {
	switch {
	case s.takeOne("+"):
		return 1
	case s.takeOne("-"):
		return -1
	}
	return 0
}

// offset reads +hh, with minutes if the separator and a digit follow.
func (s *scanner) offset(separator string) (offset int64, hasMinutes, ok bool) {
	var hours, minutes int64
	sign := s.sign()
	ok = sign != 0 && s.exactly(2, &hours)
	if ahead := *s; ahead.take(separator) && ahead.exactly(2, &minutes) {
		*s, hasMinutes = ahead, true
	} else {
		minutes = 0
	}
	return sign * (hours*hour + minutes*minute), hasMinutes, ok && hours < 24 && minutes < 60
}

// looseOffset reads +h, +hh, +hmm, +hhmm, +h:mm or +hh:mm.
func (s *scanner) looseOffset() (offset int64, ok bool) {
	sign := s.sign()
	hours, count := s.digits(4)
	var minutes int64
	if count > 2 {
		hours, minutes = hours/100, hours%100
	} else if s.takeOne(":") && !s.exactly(2, &minutes) {
		return 0, false
	}
	return sign * (hours*hour + minutes*minute), sign != 0 && count > 0 && hours < 24 && minutes < 60
}

// name reads the longest name in any of the lists, in any case, and returns its place there.
func (s *scanner) name(lists ...[]string) (index int64, ok bool) {
	size := 0
	for _, names := range lists {
		for i, name := range names {
			if len(name) > size && len(name) <= len(s.rest) && strings.EqualFold(s.rest[:len(name)], name) {
				index, size = int64(i), len(name)
			}
		}
	}
	s.rest = s.rest[size:]
	return index, size > 0
}

// The abbreviations of RFC 822, which JavaScript knows, and then others that only Java does.
var (
	abbreviations = [...]string{
		"UT", "UTC", "GMT", "Z", "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT",
		"WET", "WEST", "BST", "CET", "CEST", "MEZ", "MESZ", "EET", "EEST", "MSK", "SAST",
		"SGT", "HKT", "JST", "KST", "AWST", "AEST", "AEDT", "NZST", "NZDT", "HST", "AKST", "AKDT",
	}
	abbreviationHours = [len(abbreviations)]int8{
		0, 0, 0, 0, -5, -4, -6, -5, -7, -6, -8, -7,
		0, 1, 1, 1, 2, 1, 2, 2, 3, 3, 2,
		8, 8, 9, 9, 8, 10, 11, 12, 13, -10, -9, -8,
	}
)

const rfc822Abbreviations = 12
