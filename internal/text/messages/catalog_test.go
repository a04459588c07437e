package messages

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func TestFallbacks(t *testing.T) {
	for tag, want := range map[string]string{
		"fr_CA":      "fr-ca fr ",
		"sr-Latn-RS": "sr-latn-rs sr-latn sr ",
		"zh-TW":      "zh-hant-tw zh-tw zh-hant zh ",
		"zh-Hans-CN": "zh-hans-cn zh-cn zh-hans zh ",
		"zh-Hans-HK": "zh-hans-hk zh-hans zh ",
	} {
		if got := strings.Join(Fallbacks(tag), " "); got != want {
			t.Errorf("%s: got %q, want %q", tag, got, want)
		}
	}
}

func TestLocaleOf(t *testing.T) {
	for path, want := range map[string]string{
		"theme/messages/messages_pt_BR.properties": "pt-BR",
		"messages_zh_Hans.properties":              "zh-Hans",
		"messages_eo.properties":                   "eo",
		"messages.properties":                      "",
		"error_log.properties":                     "",
		"my_site.properties":                       "",
		"lang/fr-fr.json":                          "fr-fr",
		"site.sr_Latn.xlf":                         "sr-Latn",
		"es-419.json":                              "es-419",
		"fil.json":                                 "fil",
		"messages_pt_BR_override.properties":       "pt-BR",
		"de.locallang.xlf":                         "de",
		"what_is_new.json":                         "",
		"ui.json":                                  "",
		`locales\de\common.json`:                   "de",
	} {
		if got := LocaleOf(path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestAWrongOptionIsNamed(t *testing.T) {
	limits := limit.Standard()
	limits.Set(limit.SourceSize, 10)
	for option, want := range map[string]string{
		`[]`:                          "must be an object",
		`{"Invoice": "Rechnung"}`:     `the messages for "Invoice" must be an object`,
		`{"german": {}}`:              `has "german" where a locale belongs`,
		`{"de": {"a": 1}}`:            `in the messages for "de", "a" must be a string`,
		`{"pt_BR": {}, "pt-br": {}}`:  "one locale twice",
		`{"de": {"key": "too long"}}`: "the messages are larger than 10 bytes",
	} {
		err := fault.Catch(func() { NewCatalog(jsontext.Parse(&source.File{Text: option}, limit.Standard()), "de", limits) })
		if err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("%s: got %v, want %q", option, err, want)
		}
	}
}
