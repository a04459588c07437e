// Package cases reads the recorded cases for the tests of other packages.
package cases

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// Case is one line of a case file. testdata/README.md describes the fields.
type Case struct {
	ID       string
	Dialect  string
	Template string
	Data     json.RawMessage
	Fixture  bool
	Options  Options
	Expect   json.RawMessage
	Error    string
	Pin

	Condition    json.RawMessage
	Form         json.RawMessage
	ExternalData json.RawMessage
}

// Pin is the code and the place of a case's error.
type Pin struct {
	Code string `json:"code"`
	Span Span   `json:"span,omitzero"`
}

// Span is in UTF-16 units, as the JavaScript API gives it.
type Span struct {
	File  string `json:"file,omitempty"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

// Options are a template case's options.
type Options struct {
	Format, Escaping, Entry, Locale, TimeZone string
	Partials                                  map[string]string
	Globals, Messages, Settings               json.RawMessage
	Quirks                                    bool
}

// Group is the middle part of the case's id.
func (c *Case) Group() string { return strings.Split(c.ID+"/", "/")[1] }

// Output is what a template case must print.
func (c *Case) Output() (text string) {
	_ = json.Unmarshal(c.Expect, &text) // a case that expects an error has none
	return text
}

// Value parses a field of a case, which is absent if it was left out.
func Value(field json.RawMessage) value.Value {
	if field == nil {
		return value.Value{}
	}
	return jsontext.Parse(&source.File{Text: string(field)}, limit.Standard())
}

// Sample returns a template case's data, with the typed values that a fixture's markers stand for.
func (c *Case) Sample() value.Value {
	if c.Fixture {
		return typed.Fixture(Value(c.Data))
	}
	return Value(c.Data)
}

// Compact returns a field of a case as JSON with no spaces.
func Compact(field json.RawMessage) string {
	var text bytes.Buffer
	_ = json.Compact(&text, field) // it has been parsed once
	return text.String()
}

// Own returns the cases in testdata/cases.
func Own(t testing.TB) []*Case {
	t.Helper()
	return read(t, filepath.Join(Root(t), "testdata", "cases"))
}

// All returns the cases in testdata/cases, and those with other ids in the
// folder that PROVISO_CASES names.
func All(t testing.TB) []*Case {
	t.Helper()
	all := Own(t)
	if further := os.Getenv("PROVISO_CASES"); further != "" {
		known := map[string]bool{}
		for _, c := range all {
			known[c.ID] = true
		}
		for _, c := range read(t, further) {
			if !known[c.ID] {
				all = append(all, c)
			}
		}
	}
	return all
}

// Root returns the project's folder.
func Root(t testing.TB) string {
	t.Helper()
	for dir := "."; len(dir) < 30; dir = filepath.Join(dir, "..") {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("go.mod not found")
	return ""
}

func read(t testing.TB, folder string) (all []*Case) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(folder, "*.jsonl"))
	if len(files) == 0 {
		t.Fatalf("no case files in %s", folder)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(text) {
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			c := new(Case)
			if err := json.Unmarshal(line, c); err != nil {
				t.Fatalf("%s: %v", file, err)
			}
			all = append(all, c)
		}
	}
	return all
}
