package numfmt

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

const blanks = " \t\r\n\u00a0"

// readOptions applies name=value pairs. It returns the multiplier, if one is given, as that overrides the pattern's.
func (p *Pattern) readOptions(text string) (multiplier *int64, problem string) {
	for text = strings.TrimLeft(text, blanks); text != ""; {
		name, rest, found := strings.Cut(text, "=")
		name = strings.TrimRight(name, blanks)
		setting, rest, ok := cutSetting(strings.TrimLeft(rest, blanks))
		if !found || !ok {
			return nil, "expected name=value, with any punctuation in quotes, at " + strconv.Quote(text)
		}
		if name == "multiplier" || name == "multipier" { // the misspelling was once the documented name
			n, err := strconv.ParseInt(setting, 10, 32)
			if err != nil {
				return nil, "multiplier must be a whole number"
			}
			multiplier = &n
		} else if problem := p.setOption(name, setting); problem != "" {
			return nil, problem
		}
		afterComma, hasComma := strings.CutPrefix(strings.TrimLeft(rest, blanks), ",")
		if text = strings.TrimLeft(afterComma, blanks); hasComma && text == "" {
			return nil, "expected an option after the comma"
		}
		if text == rest && text != "" {
			return nil, "expected a space or a comma before " + strconv.Quote(text)
		}
	}
	return multiplier, ""
}

// cutSetting reads a word, or a quoted text in which a doubled quote stands for one.
func cutSetting(text string) (setting, rest string, ok bool) {
	if text == "" || text[0] != '\'' && text[0] != '"' {
		end := strings.IndexFunc(text+" ", endsWord)
		return text[:end], text[end:], end > 0
	}
	quote := text[:1]
	for rest = text[1:]; ; rest = rest[1:] {
		var part string
		part, rest, ok = strings.Cut(rest, quote)
		if setting += part; !ok || !strings.HasPrefix(rest, quote) {
			return setting, rest, ok
		}
		setting += quote
	}
}

func endsWord(r rune) bool {
	isWord := 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_' || r == '$' || r > 0xa0
	return !isWord
}

func (p *Pattern) setOption(name, setting string) (problem string) {
	oneCharacter := true
	switch name {
	case "roundingMode":
		return p.setRoundingMode(setting)
	case "currencyCode":
		if len(setting) != 3 || strings.Trim(setting, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
			return "currencyCode must be an ISO 4217 code, such as EUR"
		}
		p.currencyCode, oneCharacter = setting, false
	case "currencySymbol":
		p.currencySymbol, p.hasOwnSymbol, oneCharacter = setting, true, false
	case "exponentSeparator":
		p.exponent, oneCharacter = setting, false
	case "infinity":
		p.infinity, oneCharacter = setting, false
	case "nan":
		p.nan, oneCharacter = setting, false
	case "decimalSeparator":
		p.Decimal = setting
	case "monetaryDecimalSeparator":
		p.money.Decimal = setting
	case "groupingSeparator":
		p.Group, p.money.Group = setting, setting
	case "minusSign":
		p.minus = setting
	case "percent":
		p.percent = setting
	case "perMill":
		p.perMille = setting
	case "zeroDigit":
		zero, _ := utf8.DecodeRuneInString(setting)
		p.digits = locale.DigitsFrom(zero)
	default:
		return "unknown option " + strconv.Quote(name)
	}
	if oneCharacter && utf8.RuneCountInString(setting) != 1 {
		return name + " must be one character"
	}
	return ""
}

func (p *Pattern) setRoundingMode(name string) (problem string) {
	p.mustBeExact = name == "unnecessary"
	switch name {
	case "up":
		p.mode = decimal.Up
	case "down":
		p.mode = decimal.Down
	case "ceiling":
		p.mode = decimal.Ceiling
	case "floor":
		p.mode = decimal.Floor
	case "halfUp":
		p.mode = decimal.HalfUp
	case "halfDown":
		p.mode = decimal.HalfDown
	case "halfEven", "unnecessary":
		p.mode = decimal.HalfEven
	default:
		return "roundingMode must be up, down, ceiling, floor, halfUp, halfDown, halfEven or unnecessary"
	}
	return ""
}
