package datetime

import "slices"

// Zone is a time zone. It is safe for concurrent use.
type Zone struct {
	name    string
	changes []int64       // the instants at which the offset changed, ascending
	periods []period      // periods[i] holds before changes[i], and the last one after them all
	yearly  *rule         // takes over after the last change, if the zone still has summer time
	names   [2]zoneNaming // the second is for renamed periods
	early   *Zone         // see inJava
}

// zoneNaming says where a zone's names are.
type zoneNaming struct {
	labels string // a line of zoneLabels
	family int    // the place in a locale's own names
}

// period is a stretch of time with one offset.
type period struct {
	offset  int64 // milliseconds ahead of UTC
	summer  bool
	renamed bool // the zone has moved to another standard time, and taken its names
}

// rule is a yearly change between two offsets.
type rule struct {
	standard, other int64
	start, end      ruleDay // of the other offset
}

// ruleDay is a moment such as 02:00 on the second Sunday of March.
type ruleDay struct {
	month, week, weekday int64 // week 5 is the last
	time                 int64
}

// UTC is the default zone.
var UTC = &Zone{name: "UTC", periods: []period{{}}}

// Name returns the name that the zone was loaded by, in its proper case.
func (z *Zone) Name() string { return z.name }

const (
	firstJavaYear    = 1900
	firstJavaInstant = -25567 * day
)

// inJava returns the zone as Java has it, with today's standard time in place of any history before 1900.
func (z *Zone) inJava(early bool) *Zone {
	if early && z.early != nil {
		return z.early
	}
	return z
}

func (z *Zone) periodAt(instant int64) period {
	if len(z.changes) == 0 {
		return z.periods[0]
	}
	i, exact := slices.BinarySearch(z.changes, instant)
	if exact {
		i++
	}
	if i == len(z.changes) && z.yearly != nil {
		return z.yearly.periodAt(instant)
	}
	return z.periods[i]
}

// fromWall returns the instant at which the zone's clocks show a time. As in Java,
// a time that comes twice is the later one, and a skipped time moves forward.
func (z *Zone) fromWall(wall int64) int64 {
	if after := z.periodAt(wall + day).offset; z.periodAt(wall-after).offset == after {
		return wall - after
	}
	return wall - z.periodAt(wall-day).offset
}

func (r *rule) periodAt(instant int64) period {
	days, _ := floorDiv(instant, day)
	year, _, _ := gregorian.date(days)
	start, end := r.start.wall(year)-r.standard, r.end.wall(year)-r.other
	offset := r.standard
	// South of the equator the other offset spans the new year.
	if (instant >= start) != (instant >= end) == (start < end) {
		offset = r.other
	}
	// Ireland's other offset is its winter time.
	return period{offset: offset, summer: offset == max(r.standard, r.other)}
}

func (d ruleDay) wall(year int64) int64 {
	latest := gregorian.days(year, d.month, min(7*d.week, daysInMonth(year, d.month)))
	return startOfWeek(latest, d.weekday)*day + d.time
}
