package engine_test

import (
	"os"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

func TestCheckNamesAnOptionWithNoEffect(t *testing.T) {
	file, err := os.ReadFile("../testdata/documents/invoice.docx")
	if err != nil {
		t.Fatal(err)
	}
	for option, found := range map[string][]engine.Diagnostic{
		"partials": engine.Check("a", nil, engine.Options{Dialect: engine.Carbone, Partials: map[string]string{"p": "b"}}),
		"format":   engine.CheckDocument(file, nil, engine.Options{Format: engine.Text}),
	} {
		if !slices.ContainsFunc(found, func(d engine.Diagnostic) bool { return d.Code == "idle-option" }) {
			t.Errorf("%s: %v", option, found)
		}
	}
}
