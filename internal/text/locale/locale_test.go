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
	for _, tag := range []string{"", "xx", "uz-Cyrl", "english", "en US", "en-", "en-US-x"} {
		if _, err := Lookup(tag); err == nil || !strings.Contains(err.Error(), `"`+tag+`" not found`) {
			t.Errorf("%q: got %v", tag, err)
		}
	}
}

func TestCurrencies(t *testing.T) {
	for code, want := range map[string]Currency{"AFN": {"AFN", "\u060b", "afghani", 2}, "GBP": {"GBP", "£", "pound", 2}, "TND": {"TND", "", "dinar", 2},
		"XCG": {"XCG", "Cg.", "Caribbean guilder", 2}, "XAF": {"XAF", "FCFA", "Central African CFA franc", 0}, "ZWG": {"ZWG", "ZWG", "Zimbabwean gold", 2},
	} {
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
	if got := french.CurrencySymbol("USD") + " " + french.CurrencySymbol("CHF"); got != "$US CHF" {
		t.Errorf("got %s", got)
	}
}

func TestEnglishOrdinals(t *testing.T) {
	for n, want := range map[int]string{1: "st", 2: "nd", 3: "rd", 4: "th", 11: "th", 13: "th", 22: "nd", 30: "th"} {
		if got := Default.JS.Ordinals[0].For(n); got != "#"+want {
			t.Errorf("%d: got %s", n, got)
		}
	}
}
