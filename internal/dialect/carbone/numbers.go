package carbone

import (
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// numeric returns an argument that is read as a number, converted now if it is a literal.
func (c *compiler) numeric(t *tag, f *call, n int, standard float64) *program.Node {
	arg := c.argument(t, f, n)
	if arg.Op == program.Const && arg.Value.Kind() == value.Absent {
		arg.Value = value.OfNumber(standard)
	} else if arg.Op == program.Const {
		arg.Value = value.OfNumber(wholeNumber(arg.Value))
	}
	return arg
}

// wholeNumber reads a number, or text that is all one number.
func wholeNumber(v value.Value) float64 {
	if v.Kind() == value.Number || v.Kind() == value.String && jsval.Trim(v.Str()) != "" {
		return jsval.ToNumber(v)
	}
	return math.NaN()
}

// toRound returns a value as a decimal, with the decimals to round it to. It fails where the result is NaN.
func toRound(v value.Value, decimals float64) (d decimal.Decimal, scale int, ok bool) {
	if v.Kind() == value.List {
		v = value.OfString(jsval.Text(v)) // data read from XML often has each number in a list of its own
	}
	var err error
	if digits := v.Digits(); digits != "" {
		d, err = decimal.Parse(digits)
	} else {
		d, err = decimal.FromFloat(wholeNumber(v))
	}
	if err != nil || decimals < 0 || decimals > 100 || decimals != math.Trunc(decimals) {
		return d, 0, false
	}
	if v.Digits() == "" {
		d = nearHalf(d, int(decimals))
	}
	return d, int(decimals), true
}

// nearHalf gives the half that Carbone takes a number for, if any. It moves the decimal point and reads
// the result as a float again, which can lose the last digit: 29.474999999999998 becomes 2947.5 hundredths.
func nearHalf(d decimal.Decimal, scale int) decimal.Decimal {
	const safeDigits = 15
	if d.Precision() <= safeDigits || d.Scale() <= scale+1 {
		return d
	}
	var buffer [48]byte
	shifted := jsval.ParseFloat(string(strconv.AppendInt(append(d.Append(buffer[:0]), 'e'), int64(scale), 10)))
	if shifted-math.Floor(shifted) != 0.5 {
		return d
	}
	return d.Round(scale+1, decimal.HalfCeiling)
}

// smallestPlain is the least number that JavaScript writes without an exponent.
const smallestPlain = 1e-6

// plain returns a value as formatN and round see it: 0 if it is tiny. Under quirks, it is
// NaN too for text that cannot take an exponent, such as "12.5 " and "1e3".
func plain(v value.Value, quirks bool) value.Value {
	switch text := v.Str(); {
	case v.Kind() == value.Number && math.Abs(v.Num()) < smallestPlain:
		return value.OfInt(0)
	case !quirks || v.Kind() != value.String:
	case strings.Contains(text, "e-") && !math.IsNaN(wholeNumber(v)):
		return value.OfInt(0)
	case math.IsNaN(wholeNumber(value.OfString(text + "e+0"))):
		return value.OfNumber(math.NaN())
	}
	return v
}

func appendFixed(dst []byte, v value.Value, decimals float64, l *locale.Locale) []byte {
	d, scale, ok := toRound(v, decimals)
	if !ok {
		return append(dst, "NaN"...)
	}
	return numfmt.Fixed{Separators: l.JS.Separators, Decimals: scale, Mode: decimal.HalfCeiling}.Append(dst, d)
}

const formatCost = 30

func applyRounding(ch *chain, f *call) {
	if ch.tag.written(f, 0) == "" {
		ch.Note(fault.Warning, f.span, "round-without-decimals", "round gives NaN unless it is told the decimals", fault.Replace(f.span, "round(0)"))
	}
	quirks := ch.options.Quirks
	ch.transform(f, f.with(func(_ program.Runtime, args []value.Value) value.Value {
		d, scale, ok := toRound(plain(args[0], quirks), wholeNumber(args[1]))
		if !ok {
			return value.OfNumber(math.NaN())
		}
		n, _ := d.Round(scale, decimal.HalfCeiling).Float64()
		return value.OfNumber(n)
	}), ch.numeric(ch.tag, f, 0, math.NaN()))
}

func applyNumberFormat(ch *chain, f *call) {
	l, quirks := ch.options.Locale, ch.options.Quirks
	ch.transform(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		s := stateOf(r)
		return s.finish(appendFixed(s.buffer(), plain(args[0], quirks), wholeNumber(args[1]), l))
	}), ch.numeric(ch.tag, f, 0, 3))
}

// rate returns the rate of a currency, or raises an error.
func (s *settings) rate(code string) float64 {
	rate := s.rates.Get(code)
	if rate.Kind() != value.Number {
		fault.Raise(fault.BadValue, "converting between currencies needs a rate for "+fault.Quote(code)+" in settings.currencyRates")
	}
	return rate.Num()
}

func (s *settings) convert(v value.Value, from, to string) value.Value {
	switch {
	case v.IsNullish() || from == to && v.Digits() != "":
		return v
	case from == to:
		rate := s.ownRate(from)
		return value.OfNumber(jsval.ToNumber(v) / rate * rate)
	}
	return value.OfNumber(jsval.ToNumber(v) / s.rate(from) * s.rate(to))
}

// ownRate is the rate by which Carbone converts a currency to itself. That can move an amount's last bit, and so
// decide which way half a cent rounds. Without settings, it is the one that Carbone has for the locales' currencies.
func (s *settings) ownRate(code string) float64 {
	switch rate := s.rates.Get(code); {
	case rate.Kind() == value.Number:
		return rate.Num()
	case s.rates.IsNullish() && code == "USD":
		return 1.1403
	case s.rates.IsNullish() && code == "GBP":
		return 0.854701
	}
	return 1
}

// checkRates fails at once if a conversion always would.
func (ch *chain) checkRates(f *call, from, to string) {
	if err := fault.Catch(func() { ch.settings.convert(value.OfInt(1), from, to) }); err != nil {
		fault.RaiseAt(f.span, fault.Unsupported, err.Message)
	}
}

func applyConversion(ch *chain, f *call) {
	s := ch.settings
	to, from := ch.argument(ch.tag, f, 0), ch.argument(ch.tag, f, 1)
	if to.Op == program.Const && from.Op == program.Const {
		ch.checkRates(f, codeOr(from.Value, s.source), codeOr(to.Value, s.target))
	}
	ch.currency = to
	ch.transformOrFail(f, f.with(func(_ program.Runtime, args []value.Value) value.Value {
		return s.convert(args[0], codeOr(args[2], s.source), codeOr(args[1], s.target))
	}), to, from)
}

//go:noinline
func codeOr(code value.Value, standard string) string {
	if code.Str() == "" {
		return standard
	}
	return code.Str()
}

func applyMoneyFormat(ch *chain, f *call) {
	settings, l := ch.settings, ch.options.Locale
	style, code, converted := ch.argument(ch.tag, f, 0), ch.argument(ch.tag, f, 1), ch.currency
	if n := wholeNumber(style.Value); !math.IsNaN(n) {
		style.Value = value.OfNumber(n)
	}
	args := []*program.Node{style, code}
	if converted != nil {
		args = append(args, converted)
	}
	if code.Op == program.Const {
		from, to, shown := settings.currencies(code.Value, nil)
		if converted != nil {
			from, to, shown = settings.currencies(code.Value, []value.Value{converted.Value})
		}
		if err := fault.Catch(func() { currencyOf(shown, l, fault.Arguments) }); err != nil && code.Value.Str() != "" {
			fault.RaiseAt(code.Span, err.Code, err.Message)
		}
		if converted == nil || converted.Op == program.Const || code.Value.Str() == "" {
			ch.checkRates(f, from, to)
		}
	}
	ch.transformOrFail(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		if args[0].IsNullish() {
			return args[0]
		}
		r.Spend(3 * jsval.TextCost(args[0]))
		from, to, shown := settings.currencies(args[2], args[3:])
		currency := settings.currency
		if shown != settings.target {
			currency = currencyOf(shown, l, fault.BadValue)
		}
		s, amount := stateOf(r), settings.convert(args[0], from, to)
		return s.finish(appendMoney(s.buffer(), amount, args[1], jsval.ToNumber(args[0]) != 1, &currency, l))
	}), args...)
}

// currencies returns those that formatC converts between and the one that it shows,
// given its own argument and that of the convCurr before it, if there is one.
func (s *settings) currencies(code value.Value, converted []value.Value) (from, to, shown string) {
	to = codeOr(code, s.target)
	switch {
	case len(converted) == 0:
		return s.source, to, to
	case code.Str() == "":
		return s.source, to, codeOr(converted[0], s.target)
	}
	return codeOr(converted[0], s.target), to, to
}

func appendMoney(dst []byte, amount, style value.Value, plural bool, currency *currency, l *locale.Locale) []byte {
	decimals := wholeNumber(style)
	if math.IsNaN(decimals) {
		decimals = float64(currency.Decimals)
	}
	switch {
	case style.Str() == "LL":
		dst = append(appendFixed(dst, amount, decimals, l), ' ')
	case style.Str() == "M":
	default:
		var buf [40]byte
		return currency.money.Append(dst, appendFixed(buf[:0], amount, decimals, l))
	}
	if dst = append(dst, currency.Name...); plural {
		dst = append(dst, 's')
	}
	return dst
}
