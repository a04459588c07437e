package datetime

import (
	"slices"
	"strconv"
	"strings"
)

// How much of the time an ISO pattern shows.
const (
	toHours = iota
	toMinutes
	toSeconds
	toMillis
	asNeeded
)

// addISO returns what is wrong with the options, or nothing.
func (p *Pattern) addISO(s syntax, options string) (problem string) {
	p.syntax = s
	accuracy, showOffset := asNeeded, true
	var accuracies, offsets int
	for options != "" {
		rest := strings.TrimLeft(options, "_ ")
		if rest == options {
			return "options follow iso or xs after a space or _"
		}
		end := strings.IndexAny(rest+" ", "_ ")
		option := rest[:end]
		options = rest[end:]
		switch option {
		case "h", "m", "s", "ms":
			accuracy = slices.Index([]string{toHours: "h", toMinutes: "m", toSeconds: "s", toMillis: "ms"}, option)
			accuracies++
		case "nz", "fz":
			showOffset = option == "fz"
			offsets++
		case "u", "fu":
			p.inUTC = true
		case "":
		default:
			return "unknown option " + strconv.Quote(option) + ": use h, m, s, ms, nz, fz, u or fu"
		}
	}
	if accuracies > 1 || offsets > 1 {
		return "two options contradict or repeat each other"
	}
	if s == schemaSyntax && accuracy < toSeconds {
		return "xs always shows seconds"
	}
	if p.kind != TimeOnly {
		p.add(fullYear, 4)
		p.addJava("-MM-dd", false)
	}
	if p.kind == DateTime {
		p.addText("T")
	}
	if p.kind != DateOnly {
		p.addJava("HH:mm:ss.SSS"[:[...]int{toHours: 2, toMinutes: 5, toSeconds: 8, toMillis: 12, asNeeded: 8}[accuracy]], false)
		if accuracy == asNeeded {
			p.add(shortFraction, 0)
		}
	}
	if showOffset && (p.kind != DateOnly || s == schemaSyntax) {
		p.add(isoOffset, 4)
	}
	return ""
}

// parseISO is strict: the day and time must exist, and separators are used throughout or not at all.
func (p *Pattern) parseISO(text string, zone *Zone) (int64, bool) {
	t, ok := p.readISO(text, "-", ":")
	if !ok && p.syntax == isoSyntax {
		t, ok = p.readISO(text, "", "")
	}
	if !ok || !t.isPlausible() || t.day > daysInMonth(t.year, t.month) {
		return 0, false
	}
	zone = zone.inJava(t.year < firstJavaYear)
	instant, ok := t.instant(gregorian, zone)
	if ok && !t.hasOffset && p.kind == DateTime {
		// A time that the clocks skipped has been moved, and so reads differently.
		wall, _ := t.instant(gregorian, UTC)
		ok = instant+zone.periodAt(instant).offset == wall
	}
	return instant, ok
}

func (p *Pattern) readISO(text, dash, colon string) (t clock, ok bool) {
	t = clock{year: 1970, month: 1, day: 1}
	s, schema := scanner{text}, p.syntax == schemaSyntax
	if p.kind != TimeOnly && !t.readISODate(&s, dash, schema) ||
		p.kind == DateTime && !s.take("T") ||
		p.kind != DateOnly && !t.readISOTime(&s, colon, schema) {
		return t, false
	}
	if t.hasOffset = !s.done(); t.hasOffset && (p.kind != DateOnly || schema) && !s.take("Z") {
		offset, hasMinutes, ok := s.offset(colon)
		if t.offset = offset; !ok || schema && !hasMinutes {
			return t, false
		}
	}
	return t, s.done()
}

func (t *clock) readISODate(s *scanner, dash string, schema bool) bool {
	negative := s.takeOne("-")
	limit := anyLength
	if dash == "" {
		ahead := *s
		_, count := ahead.digits(anyLength)
		limit = count - len("MMdd")
	}
	year, count := s.digits(limit)
	if t.year = year; negative {
		t.year = -year
	}
	return (count >= 4 || schema && count > 0) && s.take(dash) && s.exactly(2, &t.month) && s.take(dash) && s.exactly(2, &t.day)
}

func (t *clock) readISOTime(s *scanner, colon string, schema bool) bool {
	if !s.exactly(2, &t.hour) {
		return false
	}
	for _, part := range [...]*int64{&t.minute, &t.second} {
		if ahead := *s; !ahead.take(colon) || !ahead.atDigit() {
			return !schema
		}
		if s.take(colon); !s.exactly(2, part) {
			return false
		}
	}
	if s.takeOne(".") || !schema && s.takeOne(",") {
		return s.fraction(&t.millis)
	}
	return true
}

// AppendISO writes an instant as JSON has it, such as 2026-03-09T10:00:00.000Z. It needs no locale and no zone.
func AppendISO(dst []byte, instant int64) []byte {
	days, time := floorDiv(instant, day)
	year, month, dayOfMonth := gregorian.date(days)
	dst = append(appendPadded(dst, year, 4), '-')
	for i, n := range [...]int64{month, dayOfMonth, time / hour, time / minute % 60, time / second % 60} {
		dst = append(appendPadded(dst, n, 2), "-T::."[i])
	}
	return append(appendPadded(dst, time%second, 3), 'Z')
}
