package datetime

import (
	"errors"
	"strconv"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Pattern is a compiled date format, which both writes and reads. It is safe for concurrent use.
type Pattern struct {
	source   string
	items    []item
	locale   *locale.Locale
	names    *locale.Names
	digits   locale.Digits
	syntax   syntax
	calendar calendar
	kind     Kind // what an ISO pattern reads
	inUTC    bool // the zone that is passed in is ignored
}

// syntax is the family of a pattern, which decides how forgiving it is in reading.
type syntax uint8

const (
	dayJSSyntax syntax = iota
	javaSyntax
	isoSyntax
	schemaSyntax // XML Schema's narrower form of ISO 8601
)

// item is a field, or a literal text. Width is the least number of digits, or picks a form of a name or offset.
type item struct {
	field field
	width int
	text  string
}

type field uint8

const (
	literal field = iota

	// Numbers.
	fullYear // negative before year 0
	yearOfEra
	shortYear
	weekYear
	shortWeekYear
	isoWeekYear
	quarter
	monthNumber
	weekOfYear
	isoWeekOfYear
	weekOfMonth
	dayOfYear
	dayOfMonth
	weekdayInMonth
	weekdayFromSunday // 0 to 6
	weekdayFromMonday // 1 to 7
	hour0To23
	hour1To24
	hour0To11
	hour1To12
	minuteOfHour
	secondOfMinute
	millisOfSecond
	epochSeconds
	epochMillis

	// Texts. A name is long from a width of 4.
	dayOrdinal
	weekOrdinal
	eraName
	monthName
	loneMonthName
	weekdayName
	loneWeekdayName
	weekdayLetters
	meridiem
	dayPeriod     // Day.js's meridiem: in capitals, or at width 2 in small letters
	shortFraction // a point and as few digits as will do, or nothing
	plainOffset   // +hhmm, or +hh:mm at width 3
	isoOffset     // Z, or by width +hh, +hhmm, +hh:mm, +hh:mm with any seconds
	zoneLabel     // as Java has it
	americanZoneLabel
)

func (f field) isNumber() bool { return f > literal && f <= epochMillis }

func (p *Pattern) add(f field, width int) { p.items = append(p.items, item{field: f, width: width}) }

func (p *Pattern) addText(text string) { p.items = append(p.items, item{text: text}) }

// Parse reads text. Without an offset of its own, the text is a time in zone.
func (p *Pattern) Parse(text string, zone *Zone) (int64, error) {
	if p.inUTC {
		zone = UTC
	}
	var instant int64
	var ok bool
	switch p.syntax {
	case dayJSSyntax:
		instant, ok = p.parseDayJS(text, zone)
	case javaSyntax:
		instant, ok = p.parseJava(p.digits.ToLatin(text), zone)
	default:
		instant, ok = p.parseISO(text, zone)
	}
	if !ok {
		return 0, errors.New(strconv.Quote(text) + " is not a valid date or time of the form " + strconv.Quote(p.source))
	}
	return instant, nil
}
