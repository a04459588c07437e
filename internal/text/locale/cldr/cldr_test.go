package cldr

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

func must[T any](result T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func mustFind(t testing.TB, tag string) *locale.Locale { return must(Locales.Lookup(tag))(t) }

func TestFallbacks(t *testing.T) {
	for tag, want := range map[string]string{
		"es": "es-ES es EUR 1", "ES_mx": "es-MX es-MX MXN 0", "es-419": "es-419 es-419 XXX 1", "es-JP": "es-JP es-419 JPY 0",
		"pt": "pt-BR pt BRL 0", "pt-FR": "pt-FR pt-PT EUR 1", "de-US": "de-US de USD 0", "en-UK": "en-GB en-GB GBP 1",
		"zh-CN": "zh-CN zh CNY 1", "zh-TW": "zh-TW zh-Hant TWD 0", "zh-HK": "zh-HK zh-Hant-HK HKD 0", "zh-hant": "zh-Hant-TW zh-Hant TWD 0",
		"zh-Hans-HK": "zh-Hans-HK zh-Hans-HK HKD 0", "zh-SG": "zh-SG zh-Hans-SG SGD 0", "sr-ME": "sr-ME sr-Latn-ME EUR 1",
		"sh": "sr-Latn-RS sr-Latn RSD 1", "iw_IL": "he-IL he ILS 0", "in": "id-ID id IDR 0", "no_NO": "no-NO no NOK 1",
		"deu": "de-DE de EUR 1", "ar": "ar-EG ar EGP 6", "ca-ES-valencia": "ca-ES ca-ES-valencia EUR 1", "de-CH-1996": "de-CH de-CH CHF 1",
		"en-Latn-AU": "en-Latn-AU en-AU AUD 1", "it-IT-u-co-search-x-a": "it-IT it EUR 1",
	} {
		if l := mustFind(t, tag); l.Tag+" "+l.Pack+" "+l.Currency+" "+strconv.Itoa(l.Week.FirstDay) != want {
			t.Errorf("%s: got %s %s %s %v, want %s", tag, l.Tag, l.Pack, l.Currency, l.Week, want)
		}
	}
	if mustFind(t, "ar-EG-u-nu-latn").Numbers.System != "latn" || mustFind(t, "hi-u-nu-deva").Numbers.System != "deva" {
		t.Error("the keyword nu is ignored")
	}
	for tag, cause := range map[string]string{"th-u-ca-buddhist": "only the Gregorian", "es-u-nu-thai": "digits thai", "az-Cyrl": "not found"} {
		if _, err := Locales.Lookup(tag); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), tag) {
			t.Errorf("%s: got %v", tag, err)
		}
	}
	if _, err := locale.Lookup("pt-BR"); err == nil || !strings.Contains(err.Error(), `loadLocale("pt-BR")`) || !strings.Contains(err.Error(), "proviso/locales/pt") {
		t.Errorf("got %v", err)
	}
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		tag, kind, digits string
		least, most       int
		n                 float64
		want              string
	}{
		{"en", "scientific", "", -1, -1, 12345.6789, "1.23456789E4"},
		{"sv", "scientific", "", -1, -1, -0.00125, "−1,25×10^−3"},
		{"en", "scientific", "", 2, 2, 99999, "1.00E5"},
		{"en", "decimal", "latn", 2, 2, 7, "7.00"},
		{"en", "percent", "latn", 1, 1, 0.4567, "45.7%"},
		{"en", "currency", "", -1, 0, 2.5, "$2"},
		{"hi", "decimal", "native", -1, -1, 12345678.5, "१,२३,४५,६७८.५"},
		{"zh", "decimal", "native", -1, -1, 120, "一二〇"},
		{"ar-EG", "decimal", "latn", -1, -1, 54321.25, "54,321.25"},
		{"de", "compact_long", "", 1, 1, 1e6, "1,0 Millionen"},
		{"en", "compact_short", "", -1, -1, 1.5e18, "1,500,000T"},
	} {
		style := must(numfmt.CompileStyle(numfmt.Style{Type: c.kind, Digits: c.digits, MinDecimals: c.least, MaxDecimals: c.most}, mustFind(t, c.tag)))(t)
		if got := string(must(style.AppendFloat(nil, c.n))(t)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAlphabets(t *testing.T) {
	for tag, words := range map[string]string{
		"da": "Abe Müller myre Zebra æble Øl Aarhus åt", "pl": "las Lwów łan Łódź zero źle żaba", "tr": "Hız Irmak ışık İl ip",
		"cs": "cukr čaj hora Chata ibis", "ru": "арбуз Берег ёж ель Яма", "sv": "az zon a\u030ab ål Äng", "hu": "cukor csak óra ozon öl",
	} {
		want, order := strings.Fields(words), letters.OrderOf(mustFind(t, tag))
		if !slices.IsSortedFunc(want, order.Compare) || order.Spelling(want[0]) >= order.Spelling(want[len(want)-1]) {
			t.Errorf("%s: got %v", tag, slices.SortedFunc(slices.Values(want), order.Compare))
		}
	}
}

func TestZoneNames(t *testing.T) {
	const winter2025, winter2026, summer = 1736942400000, 1796126400000, 1782907200000
	for _, c := range []struct {
		tag, zone string
		at        int64
		want      string
	}{
		{"es", "Europe/Madrid", summer, "14:00 CEST hora de verano de Europa central"},
		{"es", "Europe/London", summer, "13:00 BST hora de verano británica"},
		{"ja", "Asia/Tokyo", summer, "21:00 JST 日本標準時"},
		{"it", "UTC", summer, "12:00 UTC Tempo coordinato universale"},
		{"it", "+02:00", summer, "14:00 GMT+02:00 GMT+02:00"},
		{"en", "America/Vancouver", winter2025, "04:00 PST Pacific Standard Time"},
		{"en", "America/Vancouver", winter2026, "05:00 MST Mountain Standard Time"},
		{"fr-CA", "America/Winnipeg", winter2026, "07:00 HNE heure normale de l’Est"},
		{"en", "America/Edmonton", winter2026, "06:00 CST Central Standard Time"},
		{"en", "America/Inuvik", winter2026, "06:00 CST Central Standard Time"},
		{"en", "America/Havana", winter2026, "08:00 CDT Cuba Daylight Time"},
		{"en", "Africa/Casablanca", winter2026, "12:00 WET Western European Time"},
		{"en", "Africa/El_Aaiun", winter2026, "12:00 WET Western European Time"},
		{"en", "Europe/Chisinau", 1774744200000, "02:30 EET Eastern European Standard Time"},
	} {
		pattern := must(datetime.CompileJava("HH:mm z zzzz", datetime.DateTime, mustFind(t, c.tag)))(t)
		if got := string(pattern.Append(nil, c.at, must(datetime.LoadZone(c.zone))(t))); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestEveryLocaleReadsItsOwnDates(t *testing.T) {
	const instant = 1773075909000
	zone := must(datetime.LoadZone("Europe/Paris"))(t)
	for _, tag := range locale.Tags() {
		for _, style := range []string{"medium", "long", "full"} {
			pattern := must(datetime.CompileJava(style, datetime.DateTime, mustFind(t, tag)))(t)
			text := string(pattern.Append(nil, instant, zone))
			if got, err := pattern.Parse(text, zone); got != instant {
				t.Errorf("%s %s: %s is read as %d, %v", tag, style, text, got, err)
			}
		}
	}
}

func TestBadPacksAreRefusedByName(t *testing.T) {
	pack := Pack("pl")
	for bad, cause := range map[string]string{
		pack[:len(pack)-1]:                       `"pl" is cut off`,
		pack[:22]:                                `"pl" is cut off`,
		strings.Replace(pack, "maja", "mayo", 1): `"pl" is cut off or damaged`,
		strings.Replace(pack, "locale/1", "locale/2", 1):    `"pl" is from another release`,
		string(must(os.ReadFile("testdata/older.pack"))(t)): `"pl" is from another release of Proviso (its data is "47.0.0-00000000"`,
		"<!doctype html>": "not a locale pack",
	} {
		if _, err := locale.Open(bad); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.40s: got %v", bad, err)
		}
	}
}

// FuzzOpen also seals its input, since chance never gets a checksum right, and uses whatever then opens.
func FuzzOpen(f *testing.F) {
	for _, name := range []string{"ar-EG", "fi", "sw"} {
		_, fields, _ := strings.Cut(Pack(name), "\n")
		f.Add(fields[:strings.Index(fields, "\nzones=")+60] + "\n")
	}
	f.Add(Pack("ja"))
	f.Fuzz(func(t *testing.T, text string) {
		if l, err := locale.Open(text); (l == nil) == (err == nil) {
			t.Fatal(l, err)
		}
		library := locale.Library{Read: func(name string) string { return locale.Seal(name, text) }}
		if l, err := library.Lookup("es"); err == nil {
			useEverything(t, l)
		}
	})
}

func useEverything(t *testing.T, l *locale.Locale) {
	for _, kind := range strings.Fields("decimal percent currency scientific compact_short compact_long") {
		if style, err := numfmt.CompileStyle(numfmt.Style{Type: kind, MinDecimals: -1, MaxDecimals: -1}, l); err == nil {
			_, _ = style.AppendFloat(nil, -999999.5)
		}
	}
	zone := must(datetime.LoadZone("Europe/Madrid"))(t)
	patterns := []*datetime.Pattern{datetime.CompileLocalisedDayJS("L LL LLLL llll LTS Do wo dd a", l)}
	if full, err := datetime.CompileJava("full", datetime.DateTime, l); err == nil {
		patterns = append(patterns, full)
	}
	for _, p := range patterns {
		_, _ = p.Parse(string(p.Append(nil, 1773075909000, zone)), zone)
	}
	l.Plural(decimal.FromInt(22))
	l.JS.Past[5].Append(nil, 1234)
	money := l.MoneyIn(locale.Currency{Code: "EUR"})
	money.Append(nil, []byte("-1"))
	if letters.OrderOf(l).Compare(l.Alphabet, l.Alphabet) != 0 {
		t.Error("a text differs from itself")
	}
}

func FuzzLookup(f *testing.F) {
	for _, tag := range []string{"zh_hant-HK", "ar-EG-u-nu-latn-x-a", "sh", "ca-ES-valencia"} {
		f.Add(tag)
	}
	f.Fuzz(func(t *testing.T, tag string) {
		if l, err := Locales.Lookup(tag); err == nil && (!locale.IsKnown(tag) || mustFind(t, l.Tag).Currency != l.Currency) {
			t.Errorf("%q is %s", tag, l.Tag)
		}
	})
}
