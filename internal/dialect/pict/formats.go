package pict

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

func appendDollars(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.IsNullish() || math.IsNaN(jsval.ToNumber(v)) {
		return append(dst, "--"...)
	}
	return appendDigits(r, append(dst, '$'), v)
}

// appendDigits writes two decimals. Whatever is not a decimal number counts as zero.
func appendDigits(r program.Runtime, dst []byte, v value.Value) []byte {
	const cost = 20
	var amount decimal.Decimal
	switch {
	case v.Kind() == value.Null:
		return dst
	case v.IsPlain(value.Number):
		amount, _ = decimal.FromFloat(v.Num())
	default:
		if text := jsval.Text(v); !strings.HasPrefix(text, "+") {
			amount, _ = decimal.Parse(text)
		}
	}
	before := len(dst)
	dst = numfmt.Fixed{Separators: locale.Separators{Decimal: ".", Group: ","}, Decimals: 2, SignedZero: true}.Append(dst, amount)
	r.Spend(cost + len(dst) - before)
	return dst
}

// These format whatever is not a number, which a Printer would take as its own text.
var (
	toDollars = program.Func{Name: "Dollars", Run: func(r program.Runtime, args []value.Value) value.Value {
		allowText(r, args[0])
		return value.OfString(string(appendDollars(r, nil, args[0])))
	}}
	toDigits = program.Func{Name: "Digits", Run: func(r program.Runtime, args []value.Value) value.Value {
		allowText(r, args[0])
		return value.OfString(string(appendDigits(r, nil, args[0])))
	}}
)

// dateFormatter returns the Func of a date tag. Pict's dates are always in English.
func (c *compiler) dateFormatter(p *piece) *program.Func {
	format, zone, flavor := "YYYY-MM-DD", datetime.UTC, value.Plain
	if len(p.parts) > 1 {
		format = p.part(1).Text()
	}
	if p.form.kind == dateInZone {
		zone = c.options.Zone
	}
	// A date adds only digits and names to the markup that the author put in its format.
	if strings.ContainsAny(format, "<&") {
		flavor = value.Trusted
	}
	pattern := datetime.CompileDayJS(format, locale.Default)
	return &program.Func{Name: p.form.name, Run: func(r program.Runtime, args []value.Value) value.Value {
		const cost = 40
		r.Spend(cost + len(format) + datetime.ParseCost(args[0].Str()))
		instant, ok := instantOf(args[0])
		if !ok {
			return value.OfString("Invalid Date")
		}
		var text [64]byte
		return value.OfString(string(pattern.Append(text[:0], instant, zone))).WithFlavor(flavor)
	}}
}

func instantOf(v value.Value) (int64, bool) {
	switch v.Kind() {
	case value.Number, value.Bool:
		return datetime.FromFloat(v.Num())
	case value.String:
		return datetime.ParseLoose(v.Str(), datetime.UTC)
	}
	return 0, false
}
