package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// What it costs to write or read a value, in steps.
const (
	numberCost = 8
	binaryCost = 100
	dateCost   = 60
)

// appendText is what printing does to operand i.
func (s *site) appendText(r program.Runtime, dst []byte, i int, v value.Value) []byte {
	current := s.settings(r)
	switch v = plain(v); {
	case v.Kind() == value.Number:
		return current.appendNumber(r, dst, v, current.numbers, &s.numberCache)
	case v.Kind() == value.Date:
		kind := dateKind(v)
		return current.appendDate(r, dst, v, current.dates[kind], &s.dateCaches[kind])
	case current.classic && v.Kind() <= value.Bool:
		if v.Bool() {
			return append(dst, "true"...)
		}
	case v.Kind() == value.Bool && current.booleans != "":
		return append(dst, current.label(v.Bool())...)
	case v.Kind() == value.Bool:
		s.refuse(i, v, `?c, ?then("yes", "no") or the setting boolean_format`)
	case !isString(v):
		s.refuse(i, v, "a string, a number or a date")
	}
	return append(dst, v.Str()...)
}

// appendFormatted writes a number or a date in a format that the template gives.
func (s *site) appendFormatted(r program.Runtime, dst []byte, v value.Value, format string) []byte {
	if v.Kind() == value.Number {
		return s.settings(r).appendNumber(r, dst, v, format, &s.cache)
	}
	return s.settings(r).appendDate(r, dst, v, format, &s.cache)
}

func (s *settings) appendNumber(r program.Runtime, dst []byte, v value.Value, format string, patterns *cache) []byte {
	if format == "c" && s.computer != unchosen {
		format = "computer"
	}
	var err error
	start, steps := len(dst), numberCost
	switch {
	case s.computer > legacy && format == "computer":
		dst = append(dst, s.computer.inFull(v)...)
	case v.Flavor() == value.Exact:
		dst, err = patterns.number(r, format, s.locale).Append(dst, toDecimal(v))
	case isBinary(v):
		steps += binaryCost
		dst, err = patterns.number(r, format, s.locale).AppendBinary(dst, binaryValue(v)+0)
	default:
		dst, err = patterns.number(r, format, s.locale).AppendFloat(dst, v.Num()+0) // which makes -0 into 0
	}
	check(err)
	r.Spend(steps + jsval.DigitsCost(v) + len(v.Digits()) + len(dst) - start)
	return dst
}

func (s *settings) appendDate(r program.Runtime, dst []byte, v value.Value, format string, patterns *cache) []byte {
	return appendDate(r, dst, v, format, s.zone, s.locale, patterns)
}

// appendDate writes a date. One that no zone moves has no offset to show.
func appendDate(r program.Runtime, dst []byte, v value.Value, format string, zone *datetime.Zone, l *locale.Locale, patterns *cache) []byte {
	if v.IsZoneless() {
		isStandard := strings.HasPrefix(format, "iso") || strings.HasPrefix(format, "xs")
		if zone = datetime.UTC; isStandard && !strings.Contains(format, "nz") && !strings.Contains(format, "fz") {
			format += "_nz"
		}
	}
	return patterns.date(r, format, dateKind(v), l).Append(dst, int64(v.Num()), zone)
}

// numerical is #{...}, whose pattern is the site's fixed text.
func numerical(s *site, r program.Runtime, a []value.Value) value.Value {
	s.number(0, a[0])
	return ofBytes(s.appendFormatted(r, nil, a[0], s.fixed))
}

// toString is ?string with a format or with nothing. The lowering takes care of two labels.
func toString(s *site, r program.Runtime, a []value.Value) value.Value {
	v, format := plain(a[0]), s.fixed
	if len(a) > 1 {
		format = s.argument(r, 1, a[1])
	}
	if len(s.operands) > 1 {
		v = typed.AsDate(v)
	}
	switch {
	case len(s.operands) == 1 && v.Kind() == value.Bool:
		return remembering(v, s.settings(r).label(v.Bool()))
	case len(s.operands) == 1:
		return remembering(v, s.text(r, 0, s.present(0, v)))
	case v.Kind() != value.Number && v.Kind() != value.Date:
		s.refuse(0, v, "a number or a date")
	}
	return value.OfString(units.View(s.appendFormatted(r, make([]byte, 0, 24), v, format)))
}

// What ?string gives with no format is text, but can still be given one. So its flavor
// says which of these it was made from, and it keeps the number.
var formattable = [...]struct {
	kind   value.Kind
	flavor value.Flavor
}{
	{value.Bool, 0}, {value.Number, 0}, {value.Date, 0},
	{value.Date, value.DateOfMoment}, {value.Date, value.TimeOfMoment}, {value.Date, value.Day}, {value.Date, value.TimeOfDay},
}

func remembering(v value.Value, text string) value.Value {
	for i, sort := range formattable {
		if v.Kind() == sort.kind && (v.Flavor() == sort.flavor || sort.kind == value.Number) {
			return value.OfString(text).WithFlavor(formatted + value.Flavor(i)).WithNum(v.Num())
		}
	}
	return value.OfString(text)
}

func isFormatted(v value.Value) bool { return v.Flavor() >= formatted }

// reformat gives a result of ?string its format, or its two labels.
func (s *site) reformat(r program.Runtime, v value.Value, args ...value.Value) value.Value {
	sort, count := formattable[v.Flavor()-formatted], 1
	original := value.OfNumber(v.Num())
	if sort.kind == value.Bool {
		count = 2
	} else if sort.kind == value.Date {
		original = value.OfDate(v.Num()).WithFlavor(sort.flavor)
	}
	switch {
	case len(args) != count:
		fault.Raise(fault.Arguments, s.named(0)+" comes from ?string, so it takes a format, or two labels for a boolean")
	case count == 1:
		return ofBytes(s.appendFormatted(r, nil, original, s.string(1, args[0])))
	case v.Num() == 0:
		return args[1]
	}
	return args[0]
}
