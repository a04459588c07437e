package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

type settings struct {
	enums, rates   value.Value
	source, target string
	currency       currency // the target
}

// currency is one as a locale writes it.
type currency struct {
	locale.Currency
	money locale.Money
}

func readSettings(options *frontend.Options) *settings {
	s := &settings{source: options.Locale.Currency, target: options.Locale.Currency}
	for i, key := range options.Settings.Keys() {
		v, wanted := options.Settings.Values()[i], value.Object
		switch key {
		case "enum":
			s.enums = v
		case "currencyRates":
			s.rates = v
		case "currencySource":
			s.source, wanted = codeOr(v, s.source), value.String
		case "currencyTarget":
			s.target, wanted = codeOr(v, s.target), value.String
		default:
			fault.Raise(fault.BadOption, "Carbone has no setting "+fault.Quote(key)+"; it has enum, currencySource, currencyTarget and currencyRates")
		}
		if v.Kind() != wanted && !v.IsNullish() {
			fault.Raise(fault.BadOption, "settings."+key+" must be of type "+wanted.String()+", not "+v.Kind().String())
		}
	}
	for i, rate := range s.rates.Values() {
		if rate.Kind() != value.Number || !(rate.Num() > 0) {
			fault.Raise(fault.BadOption, "the rate of "+fault.Quote(s.rates.Keys()[i])+" in settings.currencyRates must be a number above 0")
		}
	}
	s.currency = currencyOf(s.target, options.Locale, fault.BadOption)
	return s
}

func currencyOf(code string, l *locale.Locale, faultCode string) currency {
	found, known := locale.LookupCurrency(code)
	if !known {
		fault.Raise(faultCode, "unknown currency "+fault.Quote(code)+"; use an ISO 4217 code such as EUR")
	}
	return currency{found, l.MoneyIn(found)}
}
