package datetime

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// moment is an instant as a zone's calendar and clock show it.
type moment struct {
	period
	instant          int64
	days             int64 // since 1970
	year, month, day int64
	sinceMidnight    int64
}

// Append appends an instant as it is in zone.
func (p *Pattern) Append(dst []byte, instant int64, zone *Zone) []byte {
	if p.inUTC {
		zone = UTC
	} else if p.syntax != dayJSSyntax {
		zone = zone.inJava(instant < firstJavaInstant)
	}
	instant = min(max(instant, -2*maxInstant), 2*maxInstant)
	m := moment{period: zone.periodAt(instant), instant: instant}
	m.days, m.sinceMidnight = floorDiv(instant+m.offset, day)
	m.year, m.month, m.day = p.calendar.date(m.days)
	for i := range p.items {
		switch it := &p.items[i]; {
		case it.field == literal:
			dst = append(dst, it.text...)
		case it.field.isNumber() && p.digits.AreLatin():
			dst = appendPadded(dst, p.number(it.field, &m), it.width)
		case it.field.isNumber():
			var buf [32]byte
			for _, digit := range appendPadded(buf[:0], p.number(it.field, &m), it.width) {
				dst = p.digits.Append(dst, digit)
			}
		default:
			dst = p.appendText(dst, it, &m, zone)
		}
	}
	return dst
}

func (p *Pattern) number(f field, m *moment) int64 {
	switch f {
	case fullYear:
		return m.year
	case yearOfEra:
		return max(m.year, 1-m.year)
	case shortYear:
		return max(m.year, 1-m.year) % 100
	case weekYear, shortWeekYear, weekOfYear, isoWeekYear, isoWeekOfYear:
		return p.weekNumber(f, m.days)
	case quarter:
		return (m.month + 2) / 3
	case monthNumber:
		return m.month
	case weekOfMonth:
		return (m.days - firstWeek(m.days-m.day+1, p.locale.Week) + 7) / 7
	case dayOfYear:
		return m.days - p.calendar.days(m.year, 1, 1) + 1
	case dayOfMonth:
		return m.day
	case weekdayInMonth:
		return (m.day + 6) / 7
	case weekdayFromSunday:
		return weekday(m.days)
	case weekdayFromMonday:
		return weekday(m.days-1) + 1
	case hour0To23:
		return m.sinceMidnight / hour
	case hour1To24:
		return (m.sinceMidnight/hour+23)%24 + 1
	case hour0To11:
		return m.sinceMidnight / hour % 12
	case hour1To12:
		return (m.sinceMidnight/hour+11)%12 + 1
	case minuteOfHour:
		return m.sinceMidnight / minute % 60
	case secondOfMinute:
		return m.sinceMidnight / second % 60
	case millisOfSecond:
		return m.sinceMidnight % second
	case epochSeconds:
		seconds, _ := floorDiv(m.instant, second)
		return seconds
	}
	return m.instant
}

func (p *Pattern) weekNumber(f field, days int64) int64 {
	rule := p.locale.Week
	if f == isoWeekYear || f == isoWeekOfYear {
		rule = isoWeek
	}
	year, week := p.calendar.week(days, rule)
	switch f {
	case weekYear, isoWeekYear:
		return year
	case shortWeekYear:
		return year % 100
	}
	return week
}

func (p *Pattern) appendText(dst []byte, it *item, m *moment, zone *Zone) []byte {
	l, long := p.locale, it.width >= 4
	var text string
	switch it.field {
	case eraName:
		text = l.Java.Eras[min(max(m.year, 0), 1)]
	case dayOrdinal:
		return l.JS.Ordinals[0].Append(dst, int(m.day))
	case weekOrdinal:
		return l.JS.Ordinals[1].Append(dst, int(p.weekNumber(weekOfYear, m.days)))
	case monthName, loneMonthName:
		text = p.nameList(it.field, long)[m.month-1]
	case weekdayName, loneWeekdayName:
		text = p.nameList(it.field, long)[weekday(m.days)]
	case weekdayLetters:
		text = l.JS.ShortestDays[weekday(m.days)]
	case meridiem:
		text = l.Java.Meridiems[m.sinceMidnight/(12*hour)]
	case dayPeriod:
		text = l.JS.Periods[it.width-1].For(int(m.sinceMidnight / (30 * minute)))
	case shortFraction:
		return appendShortFraction(dst, m.sinceMidnight%second)
	case isoOffset:
		if m.offset == 0 {
			return append(dst, 'Z')
		}
		return appendOffset(dst, m.offset, it.width)
	case plainOffset:
		return appendOffset(dst, m.offset, it.width)
	case zoneLabel:
		if text = zone.label(l, long, m.period); text == "" {
			return appendOffset(append(dst, "GMT"...), m.offset, 3)
		}
	case americanZoneLabel:
		return appendAmericanLabel(dst, zone, m.period)
	}
	return append(dst, text...)
}

// nameList returns the names of the months or of the days.
func (p *Pattern) nameList(f field, long bool) []string {
	switch {
	case f == monthName && long:
		return p.locale.Months[:]
	case f == monthName:
		return p.names.ShortMonths[:]
	case f == loneMonthName && long:
		return p.locale.LoneMonths[:]
	case f == loneMonthName:
		return p.names.LoneShortMonths[:]
	case !long:
		return p.names.ShortDays[:]
	case f == weekdayName:
		return p.locale.Days[:]
	}
	return p.locale.LoneDays[:]
}

func appendPadded(dst []byte, n int64, width int) []byte {
	if n < 0 {
		dst, n = append(dst, '-'), -n
	}
	if n < 100 && width == 2 {
		return append(dst, byte('0'+n/10), byte('0'+n%10))
	}
	for rest := n; rest >= 10; rest /= 10 {
		width--
	}
	for ; width > 1; width-- {
		dst = append(dst, '0')
	}
	return strconv.AppendInt(dst, n, 10)
}

func appendShortFraction(dst []byte, millis int64) []byte {
	if millis != 0 {
		dst = append(dst, '.')
	}
	for ; millis != 0; millis = millis % 100 * 10 {
		dst = append(dst, byte('0'+millis/100))
	}
	return dst
}

func appendSign(dst []byte, offset int64) (out []byte, size int64) {
	if offset < 0 {
		return append(dst, '-'), -offset
	}
	return append(dst, '+'), offset
}

// appendOffset takes the widths of isoOffset.
func appendOffset(dst []byte, offset int64, width int) []byte {
	dst, offset = appendSign(dst, offset)
	dst = appendPadded(dst, offset/hour, 2)
	if width >= 3 {
		dst = append(dst, ':')
	}
	if width >= 2 {
		dst = appendPadded(dst, offset/minute%60, 2)
	}
	if width >= 4 && offset%minute != 0 {
		dst = appendPadded(append(dst, ':'), offset/second%60, 2)
	}
	return dst
}

// appendAmericanLabel follows JavaScript's en-US, which abbreviates only the zones that Americans know, and writes GMT+1 for others.
func appendAmericanLabel(dst []byte, zone *Zone, p period) []byte {
	label := zone.label(locale.Default, false, p)
	region, _, _ := strings.Cut(zone.label(locale.Default, true, period{renamed: p.renamed}), " Standard Time")
	switch region {
	case "Atlantic", "Eastern", "Central", "Mountain", "Pacific", "Alaska", "Hawaii-Aleutian", "Coordinated Universal Time":
		return append(dst, label...)
	}
	dst = append(dst, "GMT"...)
	if p.offset == 0 {
		return dst
	}
	dst, size := appendSign(dst, p.offset)
	dst = appendPadded(dst, size/hour, 1)
	if size%hour != 0 {
		dst = appendPadded(append(dst, ':'), size/minute%60, 2)
	}
	return dst
}
