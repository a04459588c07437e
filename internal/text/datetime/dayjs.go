package datetime

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// dayJSTokens lists each token before any shorter one that it starts with.
var dayJSTokens = [...]struct {
	token string
	field field
	width uint8
}{
	{"YYYY", fullYear, 4}, {"YYY", plainOffset, 2}, {"YY", shortYear, 2}, {"Y", plainOffset, 2},
	{"MMMM", loneMonthName, 4}, {"MMM", loneMonthName, 3}, {"MM", monthNumber, 2}, {"M", monthNumber, 1},
	{"Do", dayOrdinal, 1}, {"DD", dayOfMonth, 2}, {"D", dayOfMonth, 1},
	{"dddd", loneWeekdayName, 4}, {"ddd", loneWeekdayName, 3}, {"dd", weekdayLetters, 2}, {"d", weekdayFromSunday, 1},
	{"HH", hour0To23, 2}, {"H", hour0To23, 1}, {"hh", hour1To12, 2}, {"h", hour1To12, 1},
	{"kk", hour1To24, 2}, {"k", hour1To24, 1}, {"mm", minuteOfHour, 2}, {"m", minuteOfHour, 1},
	{"ss", secondOfMinute, 2}, {"s", secondOfMinute, 1}, {"SSS", millisOfSecond, 3},
	{"A", dayPeriod, 1}, {"a", dayPeriod, 2}, {"Q", quarter, 1},
	{"ZZ", plainOffset, 2}, {"Z", plainOffset, 3}, {"zzz", zoneLabel, 4}, {"z", americanZoneLabel, 1},
	{"wo", weekOrdinal, 1}, {"ww", weekOfYear, 2}, {"w", weekOfYear, 1}, {"gggg", weekYear, 1},
	{"WW", isoWeekOfYear, 2}, {"W", isoWeekOfYear, 1}, {"GGGG", isoWeekYear, 1},
	{"X", epochSeconds, 1}, {"x", epochMillis, 1},
}

// CompileDayJS compiles a Day.js pattern, in which L and l are ordinary letters.
// Whatever is not a token is text, so it cannot fail. The empty pattern is ISO 8601.
func CompileDayJS(pattern string, l *locale.Locale) *Pattern { return compileDayJS(pattern, l, false) }

// CompileLocalisedDayJS is CompileDayJS with the locale's own formats: L to LLLL, l to llll, LT and LTS.
// Its empty pattern writes UTC as Z rather than +00:00.
func CompileLocalisedDayJS(pattern string, l *locale.Locale) *Pattern {
	return compileDayJS(pattern, l, true)
}

func compileDayJS(pattern string, l *locale.Locale, localised bool) *Pattern {
	p := &Pattern{source: pattern, locale: l, names: &l.JS.Names, syntax: dayJSSyntax, items: make([]item, 0, 8)}
	p.addDayJS(pattern, localised)
	if pattern == "" {
		p.addDayJS("YYYY-MM-DDTHH:mm:ss", false)
		if localised {
			p.add(isoOffset, 3)
		} else {
			p.add(plainOffset, 3)
		}
	}
	return p
}

func (p *Pattern) addDayJS(pattern string, localised bool) {
	lastBracket := strings.LastIndexByte(pattern, ']')
	for i := 0; i < len(pattern); {
		switch rest := pattern[i:]; {
		case rest[0] == '[' && i < lastBracket && rest[1] != ']':
			text, _, _ := strings.Cut(rest[1:], "]")
			p.addText(text)
			i += len(text) + 2
		case localised && rest[0]|0x20 == 'l':
			i += p.addLocalised(rest)
		default:
			i += p.addToken(rest)
		}
	}
}

// addToken adds the token or the text that starts pattern, and returns its length.
func (p *Pattern) addToken(pattern string) int {
	for i := 0; isLetter(pattern[0]) && i < len(dayJSTokens); i++ {
		if t := &dayJSTokens[i]; t.token[0] == pattern[0] && strings.HasPrefix(pattern, t.token) {
			if t.field == loneMonthName && p.locale.JS.Inflects && p.endsInDay() {
				p.add(monthName, int(t.width))
			} else {
				p.add(t.field, int(t.width))
			}
			return len(t.token)
		}
	}
	size := 1
	for size < len(pattern) && pattern[size] != '[' && (!isLetter(pattern[size]) || pattern[0] == 'S' && pattern[:size+1] == "SS") {
		size++
	}
	p.addText(pattern[:size])
	return size
}

// endsInDay reports whether the last field so far is the day of the month.
func (p *Pattern) endsInDay() bool {
	for i := len(p.items) - 1; i >= 0; i-- {
		if f := p.items[i].field; f != literal {
			return f == dayOfMonth || f == dayOrdinal
		}
	}
	return false
}

func (p *Pattern) addLocalised(pattern string) int {
	js := &p.locale.JS
	for i, token := range [...]string{"LTS", "LT"} {
		if strings.HasPrefix(pattern, token) {
			p.addDayJS(js.Times[1-i], false)
			return len(token)
		}
	}
	size, first, patterns := runLength(pattern[:min(len(pattern), 4)]), len(p.items), &js.Dates
	if pattern[0] == 'l' {
		patterns = &js.ShortDates
	}
	p.addDayJS(patterns[size-1], false)
	// LL is CLDR's, whose months are always inflected. Day.js's own patterns may add an ending themselves.
	for i := first; i < len(p.items) && (js.Inflects || pattern[:size] == "LL"); i++ {
		if it := &p.items[i]; it.field == loneMonthName {
			it.field = monthName
		}
	}
	return size
}

// runLength counts how often the first byte comes in a row.
func runLength(text string) int { return len(text) - len(strings.TrimLeft(text, text[:1])) }

// now is a variable so that tests can fix the date.
var now = Now

// parseDayJS is as forgiving as Day.js: separators need not match, and a part out of range runs over.
func (p *Pattern) parseDayJS(text string, zone *Zone) (int64, bool) {
	if len(p.items) == 1 && (p.items[0].field == epochSeconds || p.items[0].field == epochMillis) {
		n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if p.items[0].field == epochSeconds {
			n *= second
		}
		instant, ok := FromFloat(n)
		return instant, ok && err == nil
	}
	var r reading
	s := scanner{text}
	for i := range p.items {
		if !p.readDayJS(&p.items[i], &s, &r) {
			return 0, false
		}
	}
	if r.hasMeridiem && r.hour <= 12 {
		r.hour = r.hour%12 + 12*r.meridiem
	}
	if r.year == 0 {
		// The leading parts that are left out are today's.
		year, month, today := gregorian.date(now() / day)
		if r.year = year; r.month == 0 {
			if r.month = month; r.day == 0 {
				r.day = today
			}
		}
	}
	r.year, r.month, r.day = scriptYear(r.year), max(r.month, 1), max(r.day, 1)
	return r.instant(gregorian, zone)
}

func (p *Pattern) readDayJS(it *item, s *scanner, r *reading) (ok bool) {
	switch it.field {
	case literal:
		if fraction := strings.Count(it.text, "S"); fraction > 0 && it.text[0] == 'S' && s.atDigit() {
			return s.fraction(&r.millis)
		}
		s.rest = s.rest[min(len(it.text), len(s.rest)):]
		return true
	case fullYear:
		return s.find(4, 4, &r.year)
	case shortYear:
		ok = s.find(2, 2, &r.year)
		r.year = 1969 + floorMod(r.year-69, 100)
	case monthNumber:
		return s.find(it.width, 2, &r.month)
	case dayOfMonth:
		return s.find(it.width, 2, &r.day)
	case hour0To23, hour1To12, hour1To24:
		return s.find(1, 2, &r.hour)
	case minuteOfHour:
		return s.find(1, 2, &r.minute)
	case secondOfMinute:
		return s.find(1, 2, &r.second)
	case millisOfSecond:
		return s.find(3, 3, &r.millis)
	case dayOrdinal:
		ok = s.find(1, 2, &r.day)
		s.take(strings.TrimPrefix(p.locale.JS.Ordinals[0].For(int(r.day)), "#"))
	case monthName, loneMonthName:
		s.skip(" ")
		r.month, ok = s.name(p.nameList(it.field, true), p.nameList(it.field, false))
		r.month++
	case loneWeekdayName:
		s.name(p.locale.LoneDays[:], p.names.ShortDays[:])
		return true
	case dayPeriod:
		s.skip(" ")
		r.meridiem, ok = s.name(p.locale.Java.Meridiems[:])
		r.hasMeridiem = true
	case plainOffset, isoOffset:
		s.rest = s.rest[max(strings.IndexAny(s.rest, "+-Z"), 0):]
		if ok = s.take("Z"); !ok {
			r.offset, ok = s.looseOffset()
		}
		r.hasOffset = true
	default:
		return true // Day.js reads nothing for the other tokens
	}
	return ok
}

// find skips to the next run of at least least digits, and reads up to most of them.
func (s *scanner) find(least, most int, n *int64) bool {
	for !s.done() {
		var count int
		if *n, count = s.digits(most); count >= least {
			return true
		}
		if count == 0 {
			s.rest = s.rest[1:]
		}
	}
	return false
}

// scriptYear puts the years 0 to 99 in the 1900s, as JavaScript's Date does.
func scriptYear(year int64) int64 {
	if year < 100 {
		return 1900 + year
	}
	return year
}
