package numfmt

import (
	"errors"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Style asks for one of CLDR's ways to write a number.
type Style struct {
	Type   string // decimal, percent, currency, scientific, compact_short or compact_long
	Digits string // latn, native, or CLDR's name for the latter. Any other is the locale's usual
	// The fewest and the most decimals. Below 0, each is the type's own.
	MinDecimals, MaxDecimals int
}

// Styled is a compiled Style. It rounds half to even, and is safe for concurrent use.
type Styled struct {
	pattern     *Pattern
	locale      *locale.Locale
	compact     bool
	long        bool
	significant bool // a compact number has three digits that count, rather than so many decimals
}

// CompileStyle fails only for a type that it does not know.
func CompileStyle(style Style, l *locale.Locale) (*Styled, error) {
	numbers := l.NumbersIn(style.Digits)
	if numbers == nil {
		numbers = l.Numbers
	}
	s, format := &Styled{locale: l, significant: style.MinDecimals < 0 && style.MaxDecimals < 0}, style.Type
	switch style.Type {
	case "percent", "currency":
	case "decimal":
		format = "number"
	case "scientific":
		format = "0E0"
	case "compact_short", "compact_long":
		format, s.compact, s.long = "number", true, style.Type == "compact_long"
	default:
		return nil, errors.New("unknown type of number " + strconv.Quote(style.Type) +
			"; use decimal, percent, currency, scientific, compact_short or compact_long")
	}
	p, err := compileIn(format, l, numbers)
	if err != nil {
		return nil, err
	}
	if s.pattern, p.groupsFrom = p, l.GroupsFrom; s.compact {
		p.groupsFrom = max(p.groupsFrom, len("10000"))
	}
	if s.compact && s.significant || p.exponentDigits > 0 {
		p.maxDecimals = decimal.MaxDigits
	}
	if style.MaxDecimals >= 0 {
		p.maxDecimals = min(style.MaxDecimals, decimal.MaxDigits)
		p.minDecimals = min(p.minDecimals, p.maxDecimals)
	}
	if style.MinDecimals >= 0 {
		p.minDecimals = min(style.MinDecimals, decimal.MaxDigits)
		p.maxDecimals = max(p.maxDecimals, p.minDecimals)
	}
	return s, nil
}

// AppendFloat appends f by its shortest digits. It also takes NaN and the infinities.
func (s *Styled) AppendFloat(dst []byte, f float64) ([]byte, error) {
	if d, err := decimal.FromFloat(f); err == nil {
		return s.Append(dst, d)
	}
	return s.pattern.AppendFloat(dst, f)
}

// Append appends d. It fails only if a percentage has too many digits.
func (s *Styled) Append(dst []byte, d decimal.Decimal) ([]byte, error) {
	if !s.compact {
		return s.pattern.Append(dst, d)
	}
	digits := wholeDigits(d)
	compact, shown := s.shorten(d.Abs(), digits)
	if wholeDigits(shown)+compact.Shift > digits {
		compact, shown = s.shorten(d.Abs(), digits+1) // 999,999 is 1M, not 1000K
	}
	// Which decimals show decides the plural.
	plain := layout{Separators: locale.Separators{Decimal: "."}, minWhole: 1, minDecimals: s.pattern.minDecimals}
	shown, err := decimal.Parse(string(plain.append(nil, shown)))
	form, negative, hasNegative := strings.Cut(compact.Form(shown), ";")
	if d.Sign() < 0 && hasNegative {
		form = strings.Replace(negative, "-", s.pattern.minus, 1)
	} else if d.Sign() < 0 {
		form = s.pattern.minus + form
	}
	before, after, hasDigits := strings.Cut(form, "0")
	if dst = append(dst, before...); hasDigits {
		dst = s.pattern.append(dst, shown)
	}
	return append(dst, strings.TrimLeft(after, "0")...), err
}

// shorten divides and rounds d as one of so many digits.
func (s *Styled) shorten(d decimal.Decimal, digits int) (locale.Compact, decimal.Decimal) {
	compact := s.locale.Compact(digits, s.long)
	if factor, err := decimal.Parse("1e" + strconv.Itoa(-compact.Shift)); err == nil {
		d, _ = d.Mul(factor)
	}
	if s.significant {
		return compact, d.Round(3-wholeDigits(d), decimal.HalfEven)
	}
	return compact, d.Round(s.pattern.maxDecimals, decimal.HalfEven)
}

func wholeDigits(d decimal.Decimal) int { return d.Precision() - d.Scale() }
