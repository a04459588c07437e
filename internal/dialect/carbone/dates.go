package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/datetime"
	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/jsval"
	"github.com/proviso-engine/proviso/internal/locale"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/value"
)

// calendarDay marks a Date that was written without a time of day.
const calendarDay = value.Private

const (
	dateCost    = 40
	patternCost = 100
)

// datePattern is a pattern that was compiled with the template, if it is a literal.
type datePattern struct {
	compiled *datetime.Pattern
	locale   *locale.Locale
}

func (c *compiler) patternOf(arg *program.Node, l *locale.Locale) datePattern {
	if arg.Op != program.Const {
		return datePattern{locale: l}
	}
	key := l.Tag + arg.Value.Str()
	if c.patterns[key] == nil {
		c.patterns[key] = datetime.CompileLocalisedDayJS(arg.Value.Str(), l)
	}
	return datePattern{compiled: c.patterns[key]}
}

func (p datePattern) get(r program.Runtime, text string) *datetime.Pattern {
	r.Spend(len(text) / 2)
	if p.compiled != nil {
		return p.compiled
	}
	r.Spend(patternCost + 4*len(text))
	return datetime.CompileLocalisedDayJS(text, p.locale)
}

// readDate gives a Date, which is NaN for nonsense.
func readDate(r program.Runtime, v value.Value, input datePattern, pattern string) value.Value {
	if v.Kind() == value.Date {
		return v
	}
	text := jsval.Text(v)
	r.Spend(dateCost + datetime.ParseCost(text))
	var instant int64
	var ok, timed bool
	if pattern == "" {
		instant, ok = datetime.ParseLoose(text, datetime.UTC)
		timed = strings.ContainsAny(text, ":TZ")
	} else if v.Kind() == value.String || pattern == "X" || pattern == "x" { // any other pattern reads only text
		r.Spend(dateCost + 2*len(text)) // a failure quotes the text
		var err error
		instant, err = input.get(r, pattern).Parse(text, datetime.UTC)
		ok, timed = err == nil, strings.ContainsAny(pattern, "HhXxTZ")
	}
	switch {
	case !ok:
		return value.OfDate(math.NaN())
	case !timed && instant%(24*60*60*1000) == 0:
		return value.OfDate(float64(instant)).WithFlavor(calendarDay)
	}
	return value.OfDate(float64(instant))
}

func applyDateFormat(ch *chain, f *call) {
	out, in := ch.argument(ch.tag, f, 0), ch.argument(ch.tag, f, 1)
	// Carbone reads the names in a date in English, whatever the locale.
	output, input, zone := ch.patternOf(out, ch.options.Locale), ch.patternOf(in, locale.Default), ch.options.Zone
	var offset *datetime.Pattern
	if zone != datetime.UTC {
		offset = datetime.CompileDayJS("Z", locale.Default)
	}
	ch.transform(f, &program.Func{Name: "formatD", Run: func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		date := readDate(r, args[0], input, args[2].Str())
		instant, ok := datetime.FromFloat(date.Num())
		if !ok {
			return value.OfString("Invalid Date")
		}
		s, shownIn := stateOf(r), zone
		// West of Greenwich, midnight UTC would show as the day before.
		if offset != nil && date.Flavor() == calendarDay && offset.Append(s.buffer(), instant, zone)[0] == '-' {
			shownIn = datetime.UTC
		}
		return s.finish(output.get(r, args[1].Str()).Append(s.buffer(), instant, shownIn))
	}}, out, in)
}

// applyDateMove is addD and subD, which take a count before their unit, and startOfD and endOfD.
func applyDateMove(ch *chain, f *call) {
	name, count, standard := f.name, number(f.span, 0), "year"
	if f.arity == 2 {
		count, standard = ch.operand(ch.tag, f, 0), "day"
	}
	unitName, in := ch.argument(ch.tag, f, f.arity-1), ch.argument(ch.tag, f, f.arity)
	input := ch.patternOf(in, locale.Default)
	adds := f.arity == 2
	literal, heeded, err := readUnit(textOr(unitName.Value, standard), adds)
	if err != nil {
		fault.RaiseAt(unitName.Span, fault.Arguments, err.Error())
	}
	if !heeded {
		ch.Note(fault.Warning, unitName.Span, "unit-ignored", name+" takes "+fault.Quote(unitName.Value.Str())+" for a millisecond, as Carbone 3.8.2 does", nil)
	}
	isLiteral := unitName.Op == program.Const
	ch.transform(f, &program.Func{Name: name, Run: func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		unit := literal
		if !isLiteral {
			var err error
			if unit, _, err = readUnit(jsval.Text(args[2]), adds); err != nil {
				fault.Raise(fault.BadValue, err.Error())
			}
		}
		return moveDate(name, readDate(r, args[0], input, args[3].Str()), parseFloat(args[1]), unit)
	}}, count, unitName, in)
}

// readUnit gives a millisecond for the units of Day.js that Carbone does not heed: quarter, and isoWeek and date when adding.
func readUnit(name string, adds bool) (unit datetime.Unit, heeded bool, err error) {
	unit, err = datetime.ParseUnit(name)
	isDate := unit == datetime.Day && (name == "D" || strings.ContainsAny(name, "tT"))
	if unit == datetime.Quarter || adds && (unit == datetime.ISOWeek || isDate) {
		return datetime.Millisecond, false, nil
	}
	return unit, true, err
}

func moveDate(how string, date value.Value, count float64, unit datetime.Unit) value.Value {
	instant, ok := datetime.FromFloat(date.Num())
	switch {
	case !ok || !(math.Abs(count) < 1<<53):
		ok = false
	case how == "addD":
		instant, ok = datetime.Add(instant, int64(count), unit)
	case how == "subD":
		instant, ok = datetime.Add(instant, -int64(count), unit)
	case how == "startOfD":
		instant = datetime.StartOf(instant, unit)
	default:
		instant = datetime.EndOf(instant, unit)
	}
	switch {
	case !ok:
		return value.OfDate(math.NaN())
	case unit < datetime.Day:
		return value.OfDate(float64(instant))
	}
	return value.OfDate(float64(instant)).WithFlavor(date.Flavor())
}
