package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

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
	if p.compiled != nil {
		return p.compiled
	}
	r.Spend(patternCost + 4*len(text))
	return datetime.CompileLocalisedDayJS(text, p.locale)
}

// dateReader reads the value that a formatter of dates is given.
type dateReader struct {
	input  datePattern
	zone   *datetime.Zone // whose calendar counts
	quirks bool
	doubts *dateDoubts // nil unless checking
}

//go:noinline
func (c *compiler) newDateReader() *dateReader {
	if c.options.Quirks {
		return &dateReader{zone: datetime.UTC, quirks: true}
	}
	return &dateReader{zone: c.options.Zone}
}

// dateReaderOf takes the input pattern from argument n.
func (ch *chain) dateReaderOf(f *call, n int, pattern *program.Node) *dateReader {
	d := ch.newDateReader()
	d.input = ch.patternOf(pattern, locale.Default) // Carbone reads the names in a date in English, whatever the locale
	if ch.Checking {
		d.doubts = ch.doubtsOf(f, n)
	}
	return d
}

// read gives a Date, which is NaN for nonsense.
func (d *dateReader) read(r program.Runtime, v value.Value, pattern string) value.Value {
	switch {
	case v.IsZoneless() && !d.quirks:
		return value.OfDate(float64(d.zone.FirstAt(int64(v.Num()))))
	case v.Kind() == value.Date:
		return v
	}
	text := jsval.Text(v)
	r.Spend(datetime.ParseCost(text))
	var instant int64
	var ok, timed bool
	if pattern == "" {
		if d.doubts != nil && r.Checking() {
			d.doubts.raise(r, text)
		}
		parse := datetime.ParseDayFirst
		if d.quirks {
			parse = datetime.ParseLoose
		}
		instant, ok = parse(text, datetime.UTC)
		timed = hasTime(text)
	} else if v.Kind() == value.String || pattern == "X" || pattern == "x" { // any other pattern reads only text
		r.Spend(dateCost + 2*len(text) + len(pattern)/2) // a failure quotes the text
		var err error
		instant, err = d.input.get(r, pattern).Parse(text, datetime.UTC)
		ok, timed = err == nil, strings.ContainsAny(pattern, "HhXxTZ")
	}
	switch {
	case !ok:
		return value.OfDate(math.NaN())
	case timed || instant%dayMillis != 0:
		return value.OfDate(float64(instant))
	case d.quirks:
		return value.OfDate(float64(instant)).WithFlavor(value.Day)
	}
	return value.OfDate(float64(d.zone.FirstAt(instant)))
}

// hasTime reports whether a date is written with a time or a zone. The T of "Tue" or "OCT" is neither.
func hasTime(text string) bool {
	t := strings.IndexByte(text, 'T')
	return strings.ContainsAny(text, ":Z") || t > 0 && (text[t-1]-'0' <= 9 || text[t-1] == 'U' || text[t-1] == 'M')
}

func applyDateFormat(ch *chain, f *call) { ch.formatDate(f, 0, 1) }

func applyDateConversion(ch *chain, f *call) { ch.formatDate(f, 1, 0) }

// formatDate is told which arguments are the patterns.
func (ch *chain) formatDate(f *call, outAt, inAt int) {
	out, in := ch.argument(ch.tag, f, outAt), ch.argument(ch.tag, f, inAt)
	output, reader, zone := ch.patternOf(out, ch.options.Locale), ch.dateReaderOf(f, inAt, in), ch.options.Zone
	var offset *datetime.Pattern
	if zone != reader.zone {
		offset = datetime.CompileDayJS("Z", locale.Default)
	}
	ch.transform(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		date := reader.read(r, args[0], args[2].Str())
		instant, ok := datetime.FromFloat(date.Num())
		if !ok {
			return value.OfString("Invalid Date")
		}
		s, shownIn := stateOf(r), zone
		// West of Greenwich, midnight UTC would show as the day before.
		if offset != nil && date.Flavor() == value.Day && offset.Append(s.buffer(), instant, zone)[0] == '-' {
			shownIn = datetime.UTC
		}
		return s.finish(output.get(r, args[1].Str()).Append(s.buffer(), instant, shownIn))
	}), out, in)
}

// move is what a formatter does to a date.
type move uint8

const (
	later move = iota
	earlier
	toStart
	toEnd
)

// applyDateMove is addD and subD, which take a count before their unit, and startOfD and endOfD.
func applyDateMove(ch *chain, f *call) {
	name, how, count, standard := f.Name, f.move, number(f.span, 0), "year"
	pattern, adds := 1, how <= earlier
	if adds {
		count, standard, pattern = ch.operand(ch.tag, f, 0), "day", 2
	}
	unitName, in := ch.argument(ch.tag, f, pattern-1), ch.argument(ch.tag, f, pattern)
	reader := ch.dateReaderOf(f, pattern, in)
	literal, heeded, err := readUnit(textOr(unitName.Value, standard), adds, reader.quirks)
	if err != nil {
		fault.RaiseAt(unitName.Span, fault.Arguments, err.Error())
	}
	if !heeded {
		ch.Note(fault.Warning, unitName.Span, "unit-ignored", unheeded(name, unitName.Value), nil)
	} else if t := ch.tag; t.role == prints && f == &t.calls[len(t.calls)-1] {
		ch.Note(fault.Warning, f.span, "unformatted-date", name+" gives a number of milliseconds: put formatD after it",
			&fault.Fix{Title: "Add formatD", Span: endOf(f.span), Text: ":formatD(L)"})
	}
	isLiteral := unitName.Op == program.Const
	ch.transformOrFail(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		unit := literal
		if !isLiteral {
			named, heeded, err := readUnit(jsval.Text(args[2]), adds, reader.quirks)
			if unit = named; err != nil {
				fault.Raise(fault.BadValue, err.Error())
			} else if !heeded && r.Checking() {
				r.Warn("unit-ignored", unheeded(name, args[2]), nil)
			}
		}
		return moveDate(how, reader.read(r, args[0], args[3].Str()), parseFloat(args[1]), unit, reader.zone)
	}), count, unitName, in)
}

func unheeded(formatter string, unit value.Value) string {
	return formatter + " takes " + fault.Quote(unit.Str()) + " for a millisecond, as Carbone 3.8.2 does"
}

// readUnit gives a millisecond for the units of Day.js that Carbone does not heed: isoWeek and date when adding, and quarter under quirks.
func readUnit(name string, adds, quirks bool) (unit datetime.Unit, heeded bool, err error) {
	unit, err = datetime.ParseUnit(name)
	isDate := unit == datetime.Day && (name == "D" || strings.ContainsAny(name, "tT"))
	if quirks && unit == datetime.Quarter || adds && (unit == datetime.ISOWeek || isDate) {
		return datetime.Millisecond, false, nil
	}
	return unit, true, err
}

func moveDate(how move, date value.Value, count float64, unit datetime.Unit, zone *datetime.Zone) value.Value {
	instant, ok := datetime.FromFloat(date.Num())
	switch {
	case !ok || !(math.Abs(count) < 1<<53):
		ok = false
	case how == later:
		instant, ok = zone.Add(instant, int64(count), unit)
	case how == earlier:
		instant, ok = zone.Add(instant, -int64(count), unit)
	case how == toStart:
		instant = zone.StartOf(instant, unit)
	default:
		instant = zone.EndOf(instant, unit)
	}
	switch {
	case !ok:
		return value.OfDate(math.NaN())
	case unit < datetime.Day:
		return value.OfDate(float64(instant))
	}
	return value.OfDate(float64(instant)).WithFlavor(date.Flavor())
}
