package datetime

import (
	"errors"
	"strconv"
	"strings"
)

// Unit is a span of the calendar or the clock. The functions here work in UTC, and a Zone's methods in its own calendar.
type Unit uint8

// The units. A Week starts on Sunday and an ISOWeek on Monday.
const (
	Millisecond Unit = iota
	Second
	Minute
	Hour
	Day
	Week
	ISOWeek
	Month
	Quarter
	Year
)

var units = [...]struct {
	name, short    string
	millis, months int64
}{
	Millisecond: {"millisecond", "ms", 1, 0},
	Second:      {"second", "s", second, 0},
	Minute:      {"minute", "m", minute, 0},
	Hour:        {"hour", "h", hour, 0},
	Day:         {"day", "d", day, 0},
	Week:        {"week", "w", 7 * day, 0},
	ISOWeek:     {"isoWeek", "isoWeek", 7 * day, 0},
	Month:       {"month", "M", 0, 1},
	Quarter:     {"quarter", "Q", 0, 3},
	Year:        {"year", "y", 0, 12},
}

// ParseUnit reads the name of a unit, singular or plural and in any case, or its Day.js abbreviation.
func ParseUnit(name string) (Unit, error) {
	singular := strings.TrimRight(name, "sS")
	for i := range units {
		if name == units[i].short || strings.EqualFold(singular, units[i].name) {
			return Unit(i), nil
		}
	}
	if name == "D" || strings.EqualFold(singular, "date") {
		return Day, nil
	}
	return 0, errors.New("unknown unit " + strconv.Quote(name) + ": use year, month, week, day, hour, minute, second or millisecond")
}

// Add moves an instant by count units, and reports whether the result is in range.
// A day that the new month lacks becomes its last.
func Add(instant, count int64, unit Unit) (int64, bool) {
	u := &units[unit]
	if limit := 2 * maxInstant / (u.millis + u.months*28*day); count > limit || count < -limit {
		return 0, false
	}
	if u.months > 0 {
		days, sinceMidnight := floorDiv(instant, day)
		year, month, dayOfMonth := gregorian.date(days)
		month += count * u.months
		instant = gregorian.days(year, month, min(dayOfMonth, daysInMonth(year, month)))*day + sinceMidnight
	}
	instant += count * u.millis
	return instant, inRange(instant)
}

// StartOf returns the first millisecond of the unit that holds an instant.
func StartOf(instant int64, unit Unit) int64 {
	days, _ := floorDiv(instant, day)
	switch unit {
	case Week:
		return startOfWeek(days, 0) * day
	case ISOWeek:
		return startOfWeek(days, 1) * day
	case Month, Quarter, Year:
		year, month, _ := gregorian.date(days)
		return gregorian.days(year, month-(month-1)%units[unit].months, 1) * day
	}
	return instant - floorMod(instant, units[unit].millis)
}

// EndOf returns the last millisecond of the unit that holds an instant.
func EndOf(instant int64, unit Unit) int64 {
	next, _ := Add(StartOf(instant, unit), 1, unit)
	return next - 1
}

// Add keeps the zone's time of day when it moves by a day or more.
func (z *Zone) Add(instant, count int64, unit Unit) (int64, bool) {
	if unit < Day || count == 0 {
		return Add(instant, count, unit)
	}
	wall, ok := Add(instant+z.periodAt(instant).offset, count, unit)
	return z.FirstAt(wall), ok
}

// StartOf returns the first millisecond of the unit that holds an instant in the zone.
func (z *Zone) StartOf(instant int64, unit Unit) int64 {
	offset := z.periodAt(instant).offset
	if unit < Day {
		return StartOf(instant+offset, unit) - offset
	}
	return z.FirstAt(StartOf(instant+offset, unit))
}

// EndOf returns the last millisecond of the unit that holds an instant in the zone.
func (z *Zone) EndOf(instant int64, unit Unit) int64 {
	offset := z.periodAt(instant).offset
	if unit < Day {
		return EndOf(instant+offset, unit) - offset
	}
	return z.FirstAt(EndOf(instant+offset, unit)+1) - 1
}

// FirstAt returns the instant at which the zone's clocks show a time. As in JavaScript,
// a time that comes twice is the earlier one, and a skipped time moves forward.
func (z *Zone) FirstAt(wall int64) int64 {
	if before := z.periodAt(wall - day).offset; z.periodAt(wall-before).offset == before {
		return wall - before
	}
	return z.fromWall(wall)
}
