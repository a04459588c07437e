package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

const dayMillis = 24 * 60 * 60 * 1000

// unitMillis is how long each unit is as an interval: a year has 365 days, and a month a twelfth of that.
var unitMillis = [...]float64{
	datetime.Millisecond: 1, datetime.Second: 1000, datetime.Minute: 60_000, datetime.Hour: 3_600_000,
	datetime.Day: dayMillis, datetime.Week: 7 * dayMillis, datetime.ISOWeek: 7 * dayMillis,
	datetime.Month: 365 * dayMillis / 12, datetime.Quarter: 365 * dayMillis / 4, datetime.Year: 365 * dayMillis,
}

// unitOf reads an argument that names a unit, which is a millisecond if it is left out.
func unitOf(name value.Value) datetime.Unit {
	unit, err := datetime.ParseUnit(textOr(name, "ms"))
	if err != nil {
		fault.Raise(fault.BadValue, err.Error())
	}
	return unit
}

// unitArgument returns argument n, and refuses at once a literal that is no unit.
func (ch *chain) unitArgument(f *call, n int) *program.Node {
	arg := ch.argument(ch.tag, f, n)
	if err := fault.Catch(func() { unitOf(arg.Value) }); err != nil {
		fault.RaiseAt(arg.Span, fault.Arguments, err.Message)
	}
	return arg
}

func applyDifference(ch *chain, f *call) {
	fromPattern, toPattern := ch.argument(ch.tag, f, 2), ch.argument(ch.tag, f, 3)
	from, to := ch.dateReaderOf(f, 2, fromPattern), ch.dateReaderOf(f, 3, toPattern)
	ch.transformOrFail(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		start, starts := datetime.FromFloat(from.read(r, args[0], args[3].Str()).Num())
		end, ends := datetime.FromFloat(to.read(r, args[1], args[4].Str()).Num())
		switch unit := unitOf(args[2]); {
		case !starts || !ends:
			return value.OfNumber(math.NaN())
		case end < start:
			return value.OfNumber(float64(-wholeUnits(end, start, unit, from.zone)))
		default:
			return value.OfNumber(float64(wholeUnits(start, end, unit, from.zone)))
		}
	}), ch.argument(ch.tag, f, 0), ch.unitArgument(f, 1), fromPattern, toPattern)
}

// wholeUnits returns how many can be added to start, in a zone's calendar, without passing end.
func wholeUnits(start, end int64, unit datetime.Unit, zone *datetime.Zone) int64 {
	length := unitMillis[unit]
	if unit >= datetime.Month {
		length *= 365.2425 / 365
	}
	count := (end-start)/int64(length) + 1
	for ; count > 0; count-- {
		if reached, ok := zone.Add(start, count, unit); ok && reached <= end {
			break
		}
	}
	return count
}

//go:noinline
func inWords(style value.Value) bool { return style.Str() == "human" || style.Str() == "human+" }

func applyInterval(ch *chain, f *call) {
	out, l := ch.argument(ch.tag, f, 0), ch.options.Locale
	if !inWords(out.Value) {
		out = ch.unitArgument(f, 0)
	}
	ch.transformOrFail(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		millis, isISO := readDuration(args[0].Str())
		if !isISO {
			millis = wholeNumber(args[0]) * unitMillis[unitOf(args[2])]
		}
		if !inWords(args[1]) {
			return value.OfNumber(millis / unitMillis[unitOf(args[1])])
		}
		return spellInterval(r, millis, args[1].Str() == "human+", l)
	}), out, ch.unitArgument(f, 1))
}

// readDuration reads ISO 8601 text, such as P1DT6H30M.
func readDuration(text string) (millis float64, ok bool) {
	rest, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	if rest, ok = strings.CutPrefix(rest, "P"); !ok {
		return 0, false
	}
	const designators = "YMWDTHMS"
	units := [...]datetime.Unit{datetime.Year, datetime.Month, datetime.Week, datetime.Day, 0, datetime.Hour, datetime.Minute, datetime.Second}
	for i, unit := range units {
		switch end := indexFrom(rest, 0, designators); {
		case end == len(rest) || rest[end] != designators[i]:
			if designators[i] == 'T' && rest != "" {
				return 0, false
			}
		case designators[i] == 'T' && end == 0:
			rest = rest[1:]
		default:
			millis += wholeNumber(value.OfString(strings.Replace(rest[:end], ",", ".", 1))) * unitMillis[unit]
			rest = rest[end+1:]
		}
	}
	if negative {
		millis = -millis
	}
	return millis, rest == ""
}

// thresholds are Day.js's. Up to so many of a unit, an interval is told in that unit, or else as one of the next.
var thresholds = [...]struct {
	unit          datetime.Unit
	most, nextOne float64
}{{datetime.Second, 44, 89}, {datetime.Minute, 44, 89}, {datetime.Hour, 21, 35}, {datetime.Day, 25, 45}, {datetime.Month, 10, 17}, {datetime.Year, 1e9, 0}}

func spellInterval(r program.Runtime, millis float64, directed bool, l *locale.Locale) value.Value {
	phrases := &l.JS.Interval
	if directed && millis < 0 {
		phrases = &l.JS.Past
	} else if directed {
		phrases = &l.JS.Future
	}
	if phrases[0] == "" {
		fault.Raise(fault.Unsupported, "an interval in words is not supported in the locale "+l.Tag)
	}
	for i, t := range &thresholds {
		count := math.Round(math.Abs(millis) / unitMillis[t.unit])
		if count > t.most && count <= t.nextOne {
			i, count = i+1, 1
		} else if !(count <= t.most) {
			continue
		}
		s := stateOf(r)
		return s.finish(phrases[i].Append(s.buffer(), int(count)))
	}
	return value.OfNumber(math.NaN())
}
