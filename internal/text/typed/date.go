package typed

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
)

// The kinds of date, by the names that hosts give them.
const (
	Moment    = "datetime"
	Day       = "date"
	TimeOfDay = "time"
)

const dayLength = 24 * 60 * 60 * 1000

// Date reads ISO text, or raises an error. With no kind, the text decides. A day or
// a time of day is taken from a moment as that is written, and a moment with no offset is in UTC.
func Date(text, kind string) value.Value {
	date, ok := parseDate(text, kind)
	if !ok {
		fault.Raise(fault.BadData, fault.Quote(text)+" is not a "+cmp.Or(kind, "date")+" as ISO 8601 writes it, such as 2026-03-09T10:00:00Z, 2026-03-09 or 10:00:00")
	}
	return date
}

// AsDate returns the moment that a DateText stands for, and any other value as it is.
func AsDate(v value.Value) value.Value {
	if v.Flavor() == value.DateText {
		if date, ok := parseDate(v.Str(), Moment); ok {
			return date
		}
	}
	return v
}

// Beside returns ISO text as a date if it is being compared with one of the host's, and any other value as it is.
func Beside(v, other value.Value) value.Value {
	if other.ISO() != "" && v.Kind() == value.String {
		if date, ok := parseDate(v.Str(), ""); ok {
			return date
		}
	}
	return v
}

// Spell returns a date's ISO text and its kind. A part of a moment is given as the whole moment, since a zone decides it.
func Spell(date value.Value) (text, kind string) {
	text = string(datetime.AppendISO(nil, int64(date.Num())))
	day, time, _ := strings.Cut(text, "T")
	switch date.Flavor() {
	case value.Day:
		return day, Day
	case value.TimeOfDay:
		return strings.TrimSuffix(time[:len(time)-1], ".000"), TimeOfDay
	}
	return text, Moment
}

func parseDate(text, kind string) (date value.Value, ok bool) {
	p := isoText{rest: text}
	var day, time, offset int64
	hasDay := len(text) < 3 || text[2] != ':'
	if hasDay {
		day = p.day()
	}
	hasTime := !hasDay || p.skip("Tt ")
	if hasTime {
		time = p.time()
	}
	if hasDay && hasTime && !p.skip("Zz") && p.rest != "" {
		offset = p.offset()
	}
	switch {
	case p.failed || p.rest != "" || kind == TimeOfDay && !hasTime || kind != TimeOfDay && kind != "" && !hasDay:
		return date, false
	case kind == TimeOfDay || !hasDay:
		date = value.OfDate(float64(time)).WithFlavor(value.TimeOfDay)
	case kind == Day || kind == "" && !hasTime:
		date = value.OfDate(float64(day)).WithFlavor(value.Day)
	default:
		date = value.OfDate(float64(day + time - offset))
	}
	text, _ = Spell(date)
	return value.OfGivenDate(text, date.Num(), date.Flavor()), true
}

// isoText reads milliseconds. It is strict, where the dialects' own readers forgive as their originals do.
type isoText struct {
	rest   string
	failed bool
}

func (p *isoText) skip(anyOf string) bool {
	found := p.rest != "" && strings.IndexByte(anyOf, p.rest[0]) >= 0
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

// number reads some digits, after one of some signs if any are given.
func (p *isoText) number(after string, digits int, most int64) (n int64) {
	p.failed = p.failed || after != "" && !p.skip(after)
	for range digits {
		if p.failed = p.failed || p.rest == "" || p.rest[0]-'0' > 9; p.failed {
			return 0
		}
		n, p.rest = 10*n+int64(p.rest[0]-'0'), p.rest[1:]
	}
	p.failed = p.failed || n > most
	return n
}

func (p *isoText) day() int64 {
	written := p.rest
	year, month, day := p.number("", 4, 9999), p.number("-", 2, 12), p.number("-", 2, 31)
	// Years are counted from March, so that a leap day comes last, and from one cycle of 400 earlier.
	if year += 400; month < 3 {
		year, month = year-1, month+12
	}
	const daysTo1970 = 719_469 + 146_097
	instant := (365*year + year/4 - year/100 + year/400 + (153*(month-3)+2)/5 + day - daysTo1970) * dayLength
	// A day that does not exist has become another.
	p.failed = p.failed || string(datetime.AppendISO(nil, instant)[:10]) != written[:10]
	return instant
}

func (p *isoText) time() int64 {
	millis := (p.number("", 2, 23)*60 + p.number(":", 2, 59)) * 60_000
	if p.skip(":") {
		millis += p.number("", 2, 59) * 1000
		if p.skip(".,") {
			millis += p.number("", 1, 9) * 100
			for unit := int64(10); p.rest != "" && p.rest[0]-'0' <= 9; unit /= 10 {
				millis += p.number("", 1, 9) * unit
			}
		}
	}
	return millis
}

func (p *isoText) offset() int64 {
	isWest := p.rest[0] == '-'
	minutes := p.number("+-", 2, 23) * 60
	if p.skip(":") || p.rest != "" {
		minutes += p.number("", 2, 59)
	}
	if isWest {
		minutes = -minutes
	}
	return minutes * 60_000
}
