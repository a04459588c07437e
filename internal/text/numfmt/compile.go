package numfmt

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Compile reads "number", "currency", "percent", "computer", or a pattern of Java's DecimalFormat.
// Options may follow a second semicolon, as in "0.00;; roundingMode=halfUp groupingSeparator=_".
func Compile(format string, l *locale.Locale) (*Pattern, error) {
	if format == "computer" {
		return compileIn(format, locale.Default, locale.Default.Numbers)
	}
	return compileIn(format, l, l.Numbers)
}

func compileIn(format string, l *locale.Locale, n *locale.Numbers) (*Pattern, error) {
	p := &Pattern{
		layout: layout{Separators: n.Separators, digits: n.Digits},
		symbols: symbols{
			minus: n.Minus, percent: n.Percent, perMille: n.PerMille, exponent: n.Exponent, infinity: n.Infinity, nan: n.NaN,
			currencyCode: l.Currency, money: n.Money,
		},
		multiplier: 1,
		mode:       decimal.HalfEven,
	}
	pattern, inPairs := format, false // Java reads only the last group of an author's pattern
	switch format {
	case "number":
		pattern, inPairs = n.DecimalPattern, n.InPairs
	case "currency":
		pattern, inPairs = locale.SpaceSymbol(n.CurrencyPattern, l.CurrencySymbol(l.Currency), "\u00a0"), n.Money.InPairs
	case "percent":
		pattern, inPairs = n.PercentPattern, strings.Contains(n.PercentPattern, ",##,")
	case "computer":
		pattern, p.infinity = "0.################", "INF"
	}
	if problem := p.compile(pattern, l); problem != "" {
		return nil, errors.New("bad number format " + strconv.Quote(format) + ": " + problem)
	}
	if p.InPairs = inPairs; format == "currency" {
		p.minDecimals = locale.CurrencyDecimals(l.Currency)
		p.maxDecimals = p.minDecimals
	}
	return p, nil
}

// compile, like the functions it calls, returns what is wrong with the text, or nothing.
func (p *Pattern) compile(text string, l *locale.Locale) (problem string) {
	positive, rest, hasNegative := cutSection(text)
	negative, options, _ := cutSection(rest)
	multiplier, problem := p.readOptions(options)
	if problem != "" {
		return problem
	}
	if !p.hasOwnSymbol {
		p.currencySymbol = l.CurrencySymbol(p.currencyCode)
	}
	var shape section
	if problem := shape.read(positive, &p.symbols); problem != "" {
		return problem
	}
	if hasNegative && shape.digits == "" && (negative != "" || rest == "") {
		return "there are no digits before the semicolon"
	}
	if problem := p.readDigits(shape.digits); problem != "" {
		return problem
	}
	if positive == "" {
		p.groupSize, p.maxDecimals, p.alwaysPoint = 3, decimal.MaxDigits, false
	}
	p.positive, p.multiplier, p.exponentDigits = shape.affixes, shape.multiplier, shape.exponentDigits
	p.negative = affixes{p.minus + shape.prefix, shape.suffix}
	if negative != "" {
		// Only the text around the digits counts here.
		other := section{isNegative: true}
		if problem := other.read(negative, &p.symbols); problem != "" {
			return problem
		}
		if other.affixes != shape.affixes {
			p.negative = other.affixes
		}
		shape.monetary = shape.monetary || other.monetary
	}
	if shape.monetary {
		p.Separators = p.money
	}
	if multiplier != nil {
		p.multiplier = *multiplier
	}
	return ""
}

// cutSection cuts at the first semicolon outside quotes.
func cutSection(text string) (before, after string, found bool) {
	quoted := false
	for i := range len(text) {
		if text[i] == '\'' {
			quoted = !quoted
		} else if text[i] == ';' && !quoted {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// section is the positive or the negative half of a pattern.
type section struct {
	affixes
	digits         string // made of # 0 , and .
	exponentDigits int
	multiplier     int64
	monetary       bool
	isNegative     bool
}

func (s *section) read(text string, sym *symbols) (problem string) {
	s.multiplier = 1
	var digits, affix []byte
	quoted := false
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		literal := text[:size]
		switch {
		case strings.HasPrefix(text, "''"):
			size = 2
		case r == '\'':
			quoted, literal = !quoted, ""
		case quoted:
		case strings.ContainsRune("#0,.", r):
			if digits == nil {
				s.prefix, affix = string(affix), nil
			}
			size = len(text) - len(strings.TrimLeft(text, "#0,."))
			digits, literal = append(digits, text[:size]...), ""
			if exponent, found := strings.CutPrefix(text[size:], "E"); found {
				zeros := len(exponent) - len(strings.TrimLeft(exponent, "0"))
				if !s.isNegative && (zeros == 0 || s.exponentDigits > 0 || !strings.ContainsAny(string(digits), "#0")) {
					return "an exponent is one E, with digits before it and zeros after it"
				}
				s.exponentDigits, size = zeros, size+1+zeros
			}
		case r == '%' || r == '‰':
			if s.multiplier != 1 {
				return "there is more than one percent or per mille sign"
			}
			s.multiplier, literal = 100, sym.percent
			if r == '‰' {
				s.multiplier, literal = 1000, sym.perMille
			}
		case strings.HasPrefix(text, "¤¤"):
			s.monetary, literal, size = true, sym.currencyCode, 2*size
		case r == '¤':
			s.monetary, literal = true, sym.currencySymbol
		case r == '-':
			literal = sym.minus
		}
		affix, text = append(affix, literal...), text[size:]
	}
	if quoted {
		return "a quote is not closed"
	}
	if s.digits = string(digits); digits == nil {
		s.prefix = string(affix)
	} else {
		s.suffix = string(affix)
	}
	return ""
}

// readDigits reads the part such as #,##0.0#.
func (p *Pattern) readDigits(digits string) (problem string) {
	whole, decimals, hasPoint := strings.Cut(digits, ".")
	if strings.Contains(decimals, ".") {
		return "there is more than one decimal point"
	}
	if comma := strings.LastIndexByte(whole, ','); comma >= 0 {
		p.groupSize = len(whole) - comma - 1
	}
	if strings.HasSuffix(whole, ",") || strings.Contains(decimals, ",") {
		return "a comma must be followed by digits of the whole part"
	}
	whole = strings.ReplaceAll(whole, ",", "")
	zeros := strings.TrimLeft(whole, "#")
	if strings.Contains(zeros, "#") || strings.Contains(strings.TrimLeft(decimals, "0"), "0") {
		return "a # cannot stand between a 0 and the decimal point"
	}
	p.minWhole, p.maxWhole = len(zeros), len(whole)
	p.minDecimals, p.maxDecimals = strings.Count(decimals, "0"), len(decimals)
	p.alwaysPoint = hasPoint && (whole == "" || decimals == "")
	if hasPoint && p.minWhole+p.minDecimals == 0 {
		// With no 0 at all, the # next to the point acts as one.
		p.minWhole = min(len(whole), 1)
		p.minDecimals = min(len(decimals), 1-p.minWhole)
	}
	return ""
}
