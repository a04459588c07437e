package testkit

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// FuzzTranslations expects check and compile to agree on any template with any translation.
func FuzzTranslations(f *testing.F) {
	for _, c := range cases.Own(f) {
		for _, texts := range cases.Value(c.Options.Messages).Values() {
			for i, key := range texts.Keys() {
				f.Add(c.Dialect == "soy", c.Options.Format == "html", c.Template, key, texts.Values()[i].Str())
			}
		}
	}
	f.Fuzz(func(t *testing.T, isSoy, isHTML bool, template, key, text string) {
		options := &frontend.Request{Kit: Kit, Dialect: "carbone", Format: "text", Locale: "pl"}
		if options.Messages = messages.Collect([]messages.Entry{{Locale: "pl", Key: key, Text: text}}); isSoy {
			options.Dialect = "soy"
		}
		if isHTML {
			options.Format = "html"
		}
		u, err := Compile(template, options)
		found := Check(template, options, value.Value{}, value.Value{})
		if refused := slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal }); refused != (err != nil) {
			t.Fatalf("compile gives %v, but check %v", err, found)
		}
		if err == nil {
			_, _ = u.Render(cases.Value([]byte(`{"n": 2, "l": [{"a": 1}]}`)), value.Value{}, nil) // only a panic would be wrong
		}
		options.Front().Tokens(template)
	})
}
