package datetime

import (
	"errors"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Kind says which parts of an instant matter.
type Kind uint8

// The kinds.
const (
	DateTime Kind = iota
	DateOnly
	TimeOnly
)

// CompileJava compiles any of these, where kind matters for the first two:
//   - a style: short, medium, long or full, or one for the date and one for the time, as in long_short; empty is medium;
//   - iso or xs (XML Schema), with options as in iso_m_nz: h, m, s or ms for the last part shown,
//     nz or fz for no offset or a forced one, and u or fu for UTC;
//   - a pattern of Java's SimpleDateFormat.
func CompileJava(format string, kind Kind, l *locale.Locale) (*Pattern, error) {
	p := &Pattern{source: format, locale: l, names: &l.Java.Names, kind: kind}
	var problem string
	if options, found := strings.CutPrefix(format, "iso"); found {
		problem = p.addISO(isoSyntax, options)
	} else if options, found := strings.CutPrefix(format, "xs"); found {
		problem = p.addISO(schemaSyntax, options)
	} else {
		p.source, p.syntax, p.calendar, p.digits = expandStyle(format, kind, &l.Java), javaSyntax, historical, l.Numbers.Digits
		problem = p.addJava(p.source, p.source != format)
		p.markLoneMonth()
	}
	if problem != "" {
		return nil, errors.New("bad date format " + strconv.Quote(format) + ": " + problem)
	}
	return p, nil
}

// expandStyle returns the pattern for a style, and any other format as it is.
func expandStyle(format string, kind Kind, java *locale.Java) string {
	first, rest, _ := strings.Cut(format, "_")
	date, time := styleIndex(first), styleIndex(rest)
	if format == "" {
		date = styleIndex("medium")
	}
	if rest == "" || kind != DateTime {
		time = date
	}
	switch {
	case date < 0 || time < 0:
		return format
	case kind == DateOnly:
		return java.Dates[date]
	case kind == TimeOnly:
		return java.Times[date]
	}
	return strings.Replace(strings.Replace(java.Joiners[min(date, time)], "{1}", java.Dates[date], 1), "{0}", java.Times[time], 1)
}

func styleIndex(name string) int {
	for i, style := range [...]string{"short", "medium", "long", "full"} {
		if name == style {
			return i
		}
	}
	return -1
}

const javaLetters = "GyYMLwWDdFEuaHkKhmsSzZX"

var javaFields = [len(javaLetters)]field{
	eraName, yearOfEra, weekYear, monthNumber, monthNumber, weekOfYear, weekOfMonth, dayOfYear, dayOfMonth, weekdayInMonth,
	weekdayName, weekdayFromMonday, meridiem, hour0To23, hour1To24, hour0To11, hour1To12, minuteOfHour, secondOfMinute,
	millisOfSecond, zoneLabel, plainOffset, isoOffset,
}

// addJava returns what is wrong with the pattern, or nothing. Only a style may have cccc, CLDR's lone weekday.
func (p *Pattern) addJava(pattern string, isStyle bool) (problem string) {
	quoted := false
	for pattern != "" {
		size := 1
		switch c := pattern[0]; {
		case strings.HasPrefix(pattern, "''"):
			p.addText("'")
			size = 2
		case c == '\'':
			quoted = !quoted
		case c == 'c' && isStyle && !quoted:
			size = runLength(pattern)
			p.add(loneWeekdayName, size)
		case isLetter(c) && !quoted:
			size = runLength(pattern)
			if problem := p.addJavaField(pattern[:size]); problem != "" {
				return problem
			}
		default:
			for size < len(pattern) && pattern[size] != '\'' && (quoted || !isLetter(pattern[size])) {
				size++
			}
			p.addText(pattern[:size])
		}
		pattern = pattern[size:]
	}
	if quoted {
		return "a quote is not closed"
	}
	return ""
}

// markLoneMonth gives a month the form that it has outside a date, if it is the only field.
func (p *Pattern) markLoneMonth() {
	var only *item
	for i := range p.items {
		if it := &p.items[i]; it.field != literal {
			if only != nil {
				return
			}
			only = it
		}
	}
	if only != nil && only.field == monthName {
		only.field = loneMonthName
	}
}

func (p *Pattern) addJavaField(letters string) (problem string) {
	i := strings.IndexByte(javaLetters, letters[0])
	if i < 0 {
		return "the letter " + letters[:1] + " has no meaning; put text in single quotes"
	}
	f, width := javaFields[i], len(letters)
	switch {
	case letters == "yy":
		f = shortYear
	case letters == "YY":
		f = shortWeekYear
	case letters[0] == 'M' && width >= 3:
		f = monthName
	case letters[0] == 'L' && width >= 3:
		f = loneMonthName
	case f == plainOffset:
		width = 2
	case f == isoOffset && width > 3:
		return "an offset is X, XX or XXX"
	}
	p.add(f, width)
	return ""
}
