package testkit

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

var pin = flag.Bool("pin", false, "write the code and the place of each error case that has none")

func errorOf(c *cases.Case) (err *fault.Error) {
	switch {
	case c.Condition != nil:
		_, err = statement.Compile(cases.Compact(c.Condition), limit.Standard())
	case c.Form != nil:
		_, err = form.Compile(cases.Compact(c.Form), limit.Standard())
	default:
		u, refusal := Compile(c.Template, optionsOf(c))
		if err = refusal; err == nil {
			_, err = u.Render(c.Sample(), cases.Value(c.Options.Globals), nil)
		}
	}
	return err
}

func TestErrorsKeepTheirCodeAndPlace(t *testing.T) {
	unpinned := map[string]cases.Pin{}
	for _, c := range cases.Own(t) {
		if c.Error == "" {
			continue
		}
		err := errorOf(c)
		if err == nil {
			t.Errorf("%s: no error", c.ID)
			continue
		}
		got := cases.Pin{Code: err.Code}
		if err.Span.File != nil {
			place := err.Span.Place()
			got.Span = cases.Span{File: place.File, Start: place.Start, End: place.End}
		}
		if c.Code == "" && *pin {
			unpinned[c.ID] = got
		} else if got != c.Pin {
			t.Errorf("%s: %s\n got %+v, at %q\nwant %+v; -pin fills in a case that has no code", c.ID, err.Message, got, err.Span.Text(), c.Pin)
		}
	}
	if len(unpinned) > 0 {
		writePins(t, unpinned)
	}
}

// writePins adds to the ends of lines, so that all else in them stays as it was recorded.
func writePins(t *testing.T, pins map[string]cases.Pin) {
	files, _ := filepath.Glob(filepath.Join(cases.Root(t), "testdata", "cases", "*.jsonl"))
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var pinned []byte
		for line := range bytes.Lines(text) {
			var c struct{ ID string }
			if json.Unmarshal(line, &c) == nil && pins[c.ID].Code != "" {
				fields, _ := json.Marshal(pins[c.ID])
				line = append(bytes.Clone(line[:bytes.LastIndexByte(line, '}')]), ","+string(fields[1:])+"\n"...)
			}
			pinned = append(pinned, line...)
		}
		if err := os.WriteFile(file, pinned, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
