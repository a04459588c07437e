package form

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

func mustCompile(t testing.TB, spec string) *Form {
	t.Helper()
	f, err := Compile(spec, nil)
	if err != nil {
		t.Fatalf("%s at %s", err.Message, err.Pointer)
	}
	return f
}

func parse(text string) value.Value { return cases.Value([]byte(text)) }

// TestCases evaluates each case plainly and under a trace, and runs its logic.
func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Form == nil {
			continue
		}
		t.Run(c.ID, func(t *testing.T) {
			if c.Error != "" {
				if _, err := Compile(string(c.Form), nil); err == nil || string(err.Phase) != c.Error || err.Pointer == "" {
					t.Fatalf("want a %s error with a pointer, got %+v", c.Error, err)
				}
				return
			}
			f := mustCompile(t, string(c.Form))
			input := Input{Data: cases.Value(c.Data), External: cases.Value(c.ExternalData)}
			plain, err := f.Evaluate(input)
			if err != nil {
				t.Fatal(err)
			}
			defer plain.Release()
			explained, err := f.Explain(input, new(eval.Trace))
			if err != nil {
				t.Fatal(err)
			}
			var want map[string][]string
			if err := json.Unmarshal(c.Expect, &want); err != nil {
				t.Fatal(err)
			}
			lists := []List{Hidden, Missing, NotInDocument}
			if want["required"] != nil {
				lists = append(lists, Required)
			}
			for _, list := range lists {
				name := list.String()
				for _, got := range [][]string{plain.Paths(list), explained.Paths(list)} {
					if !slices.Equal(got, want[name]) {
						t.Errorf("%s: got %q, want %q", name, got, want[name])
					}
				}
			}
			expectLogicToAgree(t, f, input, explained)
		})
	}
}

// expectLogicToAgree checks that the logic takes every branch that hid a field.
func expectLogicToAgree(t *testing.T, f *Form, input Input, explained *Explanation) {
	logic, err := f.Logic()
	if err != nil {
		t.Fatal(err)
	}
	trace := new(eval.Trace)
	if _, err := logic.Render(input.Data, input.External, trace); err != nil {
		t.Fatal(err)
	}
	for _, reason := range explained.Reasons {
		if reason.List != Required && reason.Branch >= 0 && trace.Counts[reason.Branch] == 0 {
			t.Errorf("the logic did not take %q", f.Program.Branches[reason.Branch].Label)
		}
	}
}
