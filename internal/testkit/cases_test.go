package testkit

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func optionsOf(c *cases.Case) *frontend.Request {
	o := c.Options
	return &frontend.Request{
		Dialect: c.Dialect, Format: o.Format, Escaping: o.Escaping, Partials: o.Partials, Entry: o.Entry,
		Locale: o.Locale, TimeZone: o.TimeZone, Messages: cases.Value(o.Messages), Settings: cases.Value(o.Settings), Quirks: o.Quirks,
	}
}

func forEachTemplate(t *testing.T, test func(t *testing.T, c *cases.Case)) {
	for _, c := range cases.All(t) {
		if c.Condition == nil && c.Form == nil {
			t.Run(c.ID, func(t *testing.T) { test(t, c) })
		}
	}
}

// TestCases renders each case plainly, under a trace, and from only the data that it is said to read.
func TestCases(t *testing.T) {
	forEachTemplate(t, func(t *testing.T, c *cases.Case) {
		u, err := Compile(c.Template, optionsOf(c))
		if err != nil {
			expectError(t, c, err)
			return
		}
		data, globals := c.Sample(), cases.Value(c.Options.Globals)
		_ = expectRender(t, "plainly", c, u, data, globals, nil) &&
			expectRender(t, "under a trace", c, u, data, globals, new(eval.Trace)) &&
			expectRender(t, "from the selected data", c, u, selected(data, u.Reads.Data), selected(globals, u.Reads.Globals), nil)
	})
}

func expectRender(t *testing.T, how string, c *cases.Case, u *compiled.Unit, data, globals value.Value, trace *eval.Trace) bool {
	output, err := u.Render(data, globals, trace)
	switch {
	case err != nil:
		expectError(t, c, err)
	case c.Error != "":
		t.Errorf("%s: want a %s error, got %q\ntemplate %q", how, c.Error, output, c.Template)
	case output != c.Output():
		t.Errorf("%s:\ntemplate %q\n    data %s\n     got %q\n    want %q", how, c.Template, c.Data, output, c.Output())
	}
	return !t.Failed()
}

func expectError(t *testing.T, c *cases.Case, err *fault.Error) {
	if string(err.Phase) != c.Error {
		t.Errorf("%s error at %q: %s\ntemplate %q\n    want %q %s", err.Phase, err.Span.Text(), err.Message, c.Template, c.Output(), c.Error)
	} else if err.Span.File == nil && err.Code != fault.BadOption {
		t.Errorf("the error has no place: %s", err.Message)
	}
}

// selected copies what a host would send of v.
func selected(v value.Value, s *reads.Selection) value.Value {
	switch {
	case v.Kind() == value.Object && !s.WholeObject():
		values := make([]value.Value, len(s.Fields))
		for i, field := range s.Fields {
			values[i] = selected(v.Get(field.Key), field)
		}
		return value.OfRecord(&value.Record{Shape: s.Shape, Values: values})
	case v.Kind() == value.List && !s.Whole:
		items := make([]value.Value, len(v.Items()))
		for i := 0; i < len(items) && s.Items != nil; i++ {
			items[i] = selected(v.Items()[i], s.Items)
		}
		return value.OfList(items)
	}
	return v
}

func TestCheckAgreesWithCompile(t *testing.T) {
	forEachTemplate(t, func(t *testing.T, c *cases.Case) {
		found := Check(c.Template, optionsOf(c), value.Value{}, value.Value{})
		refused := slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal })
		if refused != (c.Error == "compile") {
			t.Errorf("template %q: error %q, but check found %v", c.Template, c.Error, found)
		}
		for _, d := range found {
			if s := d.Span; s.Start < 0 || s.Start > s.End || int(s.End) > len(s.File.Text) {
				t.Errorf("%s: span %d-%d is outside the source", d.Message, s.Start, s.End)
			}
			if c.Group() == "realistic" && c.Error == "" && d.Severity == fault.Warning {
				t.Errorf("a correct template got a warning at %q: %s", d.Span.Text(), d.Message)
			}
		}
	})
}

func TestEditorSurvivesEveryPrefix(t *testing.T) {
	forEachTemplate(t, func(t *testing.T, c *cases.Case) {
		if c.Group() != "realistic" {
			return
		}
		front, options, data := Kit.Find(c.Dialect), optionsOf(c), c.Sample()
		for end := range c.Template {
			prefix := c.Template[:end]
			Check(prefix, options, data, value.Value{})
			at := 0
			for _, token := range front.Tokens(prefix) {
				if token.Start < at || token.End <= token.Start || token.End > end {
					t.Fatalf("token %v is out of order in %q", token, prefix)
				}
				at = token.End
			}
			if from := front.Complete(prefix, end).From; from < 0 || from > end {
				t.Fatalf("a completion starts at %d in %q", from, prefix)
			}
		}
	})
}
