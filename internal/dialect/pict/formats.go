package pict

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// What a number and a date cost to format, besides a step for each byte of the number, or of the date's format.
const digitsCost, dateCost = 20, 40

func (c *compiler) lowerDollars(p *piece, s *scope) []*program.Node {
	return p.print(&c.dollars, program.NewGuard(c.read(p.part(0), s), 1<<value.Number, p.rule()))
}

func (c *compiler) lowerDigits(p *piece, s *scope) []*program.Node {
	return p.print(&c.digits, program.NewGuard(c.read(p.part(0), s), 1<<value.Number, p.rule()))
}

func appendDollars(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.IsNullish() || math.IsNaN(jsval.ToNumber(v)) {
		return append(dst, "--"...)
	}
	return appendDigits(r, append(dst, '$'), v)
}

// appendDigits writes two decimals. Whatever is not a decimal number counts as zero.
func appendDigits(_ program.Runtime, dst []byte, v value.Value) []byte {
	if v.Kind() == value.Null {
		return dst
	} else if v.Kind() == value.List {
		v = value.OfString(jsval.Text(v))
	}
	amount, _ := decimalOf(v)
	return numfmt.Fixed{Separators: locale.Separators{Decimal: ".", Group: ","}, Decimals: 2, SignedZero: true}.Append(dst, amount)
}

// toDollars and toDigits format whatever is not a number, which a Printer would take as its own text.
func toDollars(r program.Runtime, args []value.Value) value.Value {
	allowText(r, args[0])
	return value.OfString(string(appendDollars(r, nil, args[0])))
}

func toDigits(r program.Runtime, args []value.Value) value.Value {
	allowText(r, args[0])
	return value.OfString(string(appendDigits(r, nil, args[0])))
}

// lowerDate lowers the date tags. Pict's dates are always in English.
func (c *compiler) lowerDate(p *piece, s *scope) []*program.Node {
	format, zone, flavor := "YYYY-MM-DD", datetime.UTC, value.Plain
	if len(p.parts) > 1 {
		format = p.part(1).Text()
	}
	if p.form.Code.zoned {
		zone = c.options.Zone
	}
	// A date adds only digits and names to the markup that the author put in its format.
	if strings.ContainsAny(format, "<&") {
		flavor = value.Trusted
	}
	pattern := datetime.CompileDayJS(format, locale.Default)
	f := p.rule()
	f.Cost.Call += int32(len(format))
	f.Run = func(r program.Runtime, args []value.Value) value.Value {
		r.Spend(datetime.ParseCost(args[0].Str()))
		instant, ok := instantOf(args[0])
		if !ok {
			return value.OfString("Invalid Date")
		}
		zone := zone
		if args[0].IsZoneless() {
			zone = datetime.UTC
		}
		var text [64]byte
		return value.OfString(string(pattern.Append(text[:0], instant, zone))).WithFlavor(flavor)
	}
	return p.print(&c.plain, program.NewCall(p.span, f, c.read(p.part(0), s)))
}

func instantOf(v value.Value) (int64, bool) {
	switch v.Kind() {
	case value.Number, value.Bool, value.Date:
		return datetime.FromFloat(v.Num())
	case value.String:
		return datetime.ParseLoose(v.Str(), datetime.UTC)
	}
	return 0, false
}
