// Package datetime reads, writes and moves dates.
//
// An instant is a count of milliseconds since 1970, as in JavaScript and Java.
// The time zones are embedded, so that the result never depends on the host.
package datetime

import "github.com/proviso-engine/proviso/internal/text/locale"

const (
	second = 1000
	minute = 60 * second
	hour   = 60 * minute
	day    = 24 * hour

	// maxInstant is JavaScript's limit, 100 million days either side of 1970.
	maxInstant = 1e8 * day
	maxYear    = 300000
)

// FromFloat returns the instant for a number of milliseconds, and false for NaN or one out of range.
func FromFloat(millis float64) (int64, bool) {
	if !(millis >= -maxInstant && millis <= maxInstant) {
		return 0, false
	}
	return int64(millis), true
}

func inRange(instant int64) bool { return instant >= -maxInstant && instant <= maxInstant }

// floorDiv divides by a positive number, leaving a rest that is never negative.
func floorDiv(a, b int64) (quotient, rest int64) {
	quotient, rest = a/b, a%b
	if rest < 0 {
		return quotient - 1, rest + b
	}
	return quotient, rest
}

func floorMod(a, b int64) int64 {
	_, rest := floorDiv(a, b)
	return rest
}

// calendar is a way to name days. Both count years from March inside, which puts the leap day last.
type calendar uint8

const (
	gregorian  calendar = iota
	historical          // Julian before 15 October 1582, as Java has it
)

const (
	gregorianEpoch = 719468 // days from 1 March of year 0 to 1970
	julianEpoch    = 719470
	reformDay      = -141427
	daysIn4Years   = 4*365 + 1
	daysIn400Years = 400*365 + 97
)

// days counts from 1970 to a date. A month or a day out of range runs over into the next.
func (c calendar) days(year, month, dayOfMonth int64) int64 {
	carry, month := floorDiv(month-3, 12)
	year += carry
	days := year*365 + year>>2 + (153*month+2)/5 + dayOfMonth - 1
	centuries, _ := floorDiv(year, 100)
	if n := days - centuries + centuries>>2 - gregorianEpoch; c == gregorian || n >= reformDay {
		return n
	}
	return days - julianEpoch
}

// date is the reverse of days.
func (c calendar) date(days int64) (year, month, dayOfMonth int64) {
	centuries, rest := int64(0), days+julianEpoch
	if c == gregorian || days >= reformDay {
		centuries, rest = floorDiv(4*(days+gregorianEpoch)+3, daysIn400Years)
		rest /= 4
	}
	year, rest = floorDiv(4*rest+3, daysIn4Years)
	year, rest = year+100*centuries, rest/4
	month = (5*rest + 2) / 153
	dayOfMonth = rest - (153*month+2)/5 + 1
	if month >= 10 {
		return year + 1, month - 9, dayOfMonth
	}
	return year, month + 3, dayOfMonth
}

func daysInMonth(year, month int64) int64 {
	return gregorian.days(year, month+1, 1) - gregorian.days(year, month, 1)
}

// weekday returns 0 for Sunday.
func weekday(days int64) int64 { return floorMod(days+4, 7) }

var isoWeek = locale.Week{FirstDay: 1, MinDays: 4}

// firstWeek returns the day on which week 1 begins, for a year or month that begins on start.
func firstWeek(start int64, rule locale.Week) int64 {
	return startOfWeek(start+int64(rule.MinDays)-1, int64(rule.FirstDay))
}

func startOfWeek(days, firstDay int64) int64 { return days - floorMod(weekday(days)-firstDay, 7) }

// week returns the number of a day's week, and the year which that week belongs to.
func (c calendar) week(days int64, rule locale.Week) (year, week int64) {
	year, _, _ = c.date(days)
	for year++; ; year-- {
		if first := firstWeek(c.days(year, 1, 1), rule); days >= first {
			return year, (days-first)/7 + 1
		}
	}
}

// clock is a date and time as read from text. Its parts may be out of range.
type clock struct {
	year, month, day             int64
	hour, minute, second, millis int64

	offset    int64 // milliseconds ahead of UTC
	hasOffset bool
}

// instant places the clock in its own offset if it has one, else in zone.
func (t *clock) instant(c calendar, zone *Zone) (int64, bool) {
	if t.year < -maxYear || t.year > maxYear {
		return 0, false
	}
	wall := c.days(t.year, t.month, t.day)*day + t.hour*hour + t.minute*minute + t.second*second + t.millis
	if t.hasOffset {
		wall -= t.offset
	} else if inRange(wall) {
		wall = zone.fromWall(wall)
	}
	return wall, inRange(wall)
}

// hasValidTime allows 24:00 for the end of a day.
func (t *clock) hasValidTime() bool {
	return t.hour < 24 && t.minute < 60 && t.second < 60 || t.hour == 24 && t.minute+t.second+t.millis == 0
}
