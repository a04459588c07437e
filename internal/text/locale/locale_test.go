package locale

import (
	"strings"
	"testing"
)

func TestLookup(t *testing.T) {
	for tag, want := range map[string]string{"en": "en-US", "EN_gb": "en-GB", "de": "de-DE", "fr-fr": "fr-FR", "NL": "nl-NL"} {
		if l, err := Lookup(tag); err != nil || l.Tag != want {
			t.Errorf("%s: got %v, %v", tag, l, err)
		}
	}
	for _, tag := range []string{"", "es", "de-CH", "en-", "en-US-x"} {
		if _, err := Lookup(tag); err == nil || !strings.Contains(err.Error(), `"`+tag+`" not found`) {
			t.Errorf("%q: got %v", tag, err)
		}
	}
}

func TestCurrencies(t *testing.T) {
	for code, want := range map[string]Currency{"AFN": {"\u060b", "afghani", 2}, "GBP": {"£", "pound", 2}, "TND": {"", "dinar", 3}} {
		if got, _ := LookupCurrency(code); got != want {
			t.Errorf("%s: got %v", code, got)
		}
	}
	for _, code := range []string{"", "usd", "SD", "QQQ"} {
		if got, found := LookupCurrency(code); found {
			t.Errorf("%q: got %v", code, got)
		}
	}
	french, _ := Lookup("fr")
	if got := french.Java.CurrencySymbol("USD") + " " + french.Java.CurrencySymbol("CHF"); got != "$US CHF" {
		t.Errorf("got %s", got)
	}
}

func TestEnglishOrdinals(t *testing.T) {
	for n, want := range map[int]string{1: "st", 2: "nd", 3: "rd", 4: "th", 11: "th", 13: "th", 22: "nd", 30: "th"} {
		if got := Default.OrdinalSuffix(n); got != want {
			t.Errorf("%d: got %s", n, got)
		}
	}
}
