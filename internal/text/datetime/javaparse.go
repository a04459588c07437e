package datetime

import "github.com/proviso-engine/proviso/internal/text/locale"

// reading holds the fields that a pattern has read so far.
type reading struct {
	clock
	meridiem    int64 // 1 after noon
	hasMeridiem bool
	has24Hours  bool
	beforeEra   bool

	// A day can also be given by its week, or by its place in the year.
	dayBy                field
	week, weekday        int64
	hasWeekday, weekYear bool
}

// parseJava is as lenient as SimpleDateFormat: a part out of range runs over, and text after the end is ignored.
func (p *Pattern) parseJava(text string, zone *Zone) (int64, bool) {
	r := reading{clock: clock{year: 1970, month: 1, day: 1}, week: 1}
	s := scanner{text}
	for i := range p.items {
		it := &p.items[i]
		if it.field == literal {
			if !s.take(it.text) {
				return 0, false
			}
			continue
		}
		var ok bool
		if it.field.isNumber() {
			s.skip(" \t")
			limit := anyLength
			if i+1 < len(p.items) && p.items[i+1].field.isNumber() {
				limit = it.width // nothing else tells where it ends
			}
			ok = r.readNumber(it, &s, limit)
		} else {
			ok = p.readName(it, &s, &r, zone)
		}
		if !ok {
			return 0, false
		}
	}
	if !r.has24Hours {
		r.hour += 12 * r.meridiem
	}
	if r.beforeEra {
		r.year = 1 - r.year
	}
	r.settleDay(p.locale.Week)
	return r.instant(historical, zone.inJava(r.year < firstJavaYear))
}

func (r *reading) readNumber(it *item, s *scanner, limit int) bool {
	negative := s.takeOne("-")
	n, count := s.digits(limit)
	if negative {
		n = -n
	}
	switch it.field {
	case yearOfEra, shortYear, weekYear, shortWeekYear:
		if it.width <= 2 && count == 2 && !negative {
			// Two digits are a year within 80 years before now and 20 after.
			thisYear, _, _ := gregorian.date(now() / day)
			n = thisYear - 80 + floorMod(n-(thisYear-80), 100)
		}
		r.year, r.weekYear = n, it.field == weekYear || it.field == shortWeekYear
	case monthNumber:
		r.month = n
	case dayOfMonth, dayOfYear:
		r.day, r.dayBy = n, it.field
	case weekOfYear, weekOfMonth, weekdayInMonth:
		if r.week = n; r.dayBy != dayOfMonth {
			r.dayBy = it.field
		}
	case weekdayFromMonday:
		r.weekday, r.hasWeekday = n, true
	case hour0To23, hour1To24, hour0To11, hour1To12:
		if it.field == hour1To24 && n == 24 || it.field == hour1To12 && n == 12 {
			n = 0
		}
		r.hour, r.has24Hours = n, it.field == hour0To23 || it.field == hour1To24
	case minuteOfHour:
		r.minute = n
	case secondOfMinute:
		r.second = n
	case millisOfSecond:
		r.millis = n
	}
	return count > 0
}

func (p *Pattern) readName(it *item, s *scanner, r *reading, zone *Zone) (ok bool) {
	l := p.locale
	switch it.field {
	case eraName:
		var era int64
		era, ok = s.name(l.Java.Eras[:])
		r.beforeEra = era == 0
	case monthName, loneMonthName:
		r.month, ok = s.name(l.Months[:], l.LoneMonths[:], p.nameList(it.field, false))
		r.month++
	case weekdayName, loneWeekdayName:
		r.weekday, ok = s.name(l.Days[:], l.LoneDays[:], p.names.ShortDays[:])
		r.hasWeekday = true
	case meridiem:
		r.meridiem, ok = s.name(l.Java.Meridiems[:])
	case isoOffset:
		if r.hasOffset = true; s.take("Z") {
			return true
		}
		var hasMinutes bool
		r.offset, hasMinutes, ok = s.offset([...]string{1: "none", 2: "", 3: ":"}[it.width])
		return ok && hasMinutes == (it.width > 1)
	default:
		return r.readZone(s, zone, l)
	}
	return ok
}

// readZone reads +hhmm, GMT+h:mm, a name of zone itself, or a well-known abbreviation.
func (r *reading) readZone(s *scanner, zone *Zone, l *locale.Locale) (ok bool) {
	r.hasOffset = true
	if s.take("GMT") {
		if ahead := *s; ahead.sign() != 0 {
			r.offset, ok = s.looseOffset()
			return ok
		}
		return true
	}
	if ahead := *s; ahead.sign() != 0 {
		offset, hasMinutes, ok := s.offset("")
		r.offset = offset
		return ok && hasMinutes
	}
	for _, month := range [...]int64{1, 7} {
		p := zone.periodAt(gregorian.days(min(max(r.year, 1970), maxYear), month, 1) * day)
		if _, ok := s.name([]string{zone.label(l, true, p), zone.label(l, false, p)}); ok {
			r.offset = p.offset
			return true
		}
	}
	i, ok := s.name(abbreviations[:])
	r.offset = int64(abbreviationHours[i]) * hour
	return ok && len(abbreviations[i]) >= 3
}

// settleDay turns the other ways of giving a day into a month and a day, which may run over.
func (r *reading) settleDay(rule locale.Week) {
	if r.weekYear {
		r.dayBy = weekOfYear
	} else if r.dayBy == literal && r.hasWeekday {
		r.dayBy = weekdayInMonth
	}
	if r.dayBy == dayOfYear || r.dayBy == weekOfYear {
		r.month = 1
	}
	if r.dayBy != weekOfYear && r.dayBy != weekOfMonth && r.dayBy != weekdayInMonth {
		return
	}
	if !r.hasWeekday {
		r.weekday = int64(rule.FirstDay)
	}
	start := historical.days(r.year, r.month, 1)
	first := start
	if r.dayBy != weekdayInMonth {
		first = firstWeek(start, rule)
	}
	r.day = startOfWeek(first+6, r.weekday) + 7*(r.week-1) - start + 1
}
