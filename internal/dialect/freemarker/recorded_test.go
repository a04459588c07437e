package freemarker_test

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// recorded returns model-written templates with the original's results. They stand apart from the
// shared cases because examples cannot reach many of their branches: those depend on constants, on text
// that is run, or on values that JSON cannot hold.
func recorded(t testing.TB) (all []*cases.Case) {
	for _, name := range []string{"testdata/loops.jsonl", "testdata/users.jsonl"} {
		lines, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(lines) {
			c := new(cases.Case)
			if err := json.Unmarshal(line, c); err != nil {
				t.Fatal(err)
			}
			all = append(all, c)
		}
	}
	return all
}

func TestRecorded(t *testing.T) {
	for _, c := range recorded(t) {
		o, got := c.Options, ""
		u, err := testkit.Compile(c.Template, &frontend.Request{
			Dialect: "freemarker", Format: o.Format, Escaping: o.Escaping, Partials: o.Partials, Settings: cases.Value(o.Settings),
		})
		if err == nil {
			var trace eval.Trace
			got, err = u.Render(c.Sample(), value.Value{}, &trace)
			for branch, isDead := range proof.Unreachable(u.Program) {
				if isDead && trace.Counts[branch] > 0 {
					t.Errorf("%s: %q is taken, but called dead", c.Template, u.Program.Branches[branch].Label)
				}
			}
		}
		if got != c.Output() || (err != nil) != (c.Error != "") || err != nil && (string(err.Phase) != c.Error || c.Code != "" && err.Code != c.Code) {
			t.Errorf("%s: got %q, %v", c.Template, got, err)
		}
	}
}
