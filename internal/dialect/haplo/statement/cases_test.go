package statement_test

import (
	"strconv"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

func TestConditionCases(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Condition == nil {
			continue
		}
		t.Run(c.ID, func(t *testing.T) {
			u, err := statement.Compile(string(c.Condition), nil)
			if (err != nil) != (c.Error != "") {
				t.Fatalf("%s: error %v, want %q", c.Condition, err, c.Error)
			}
			if err != nil {
				return
			}
			for _, trace := range []*eval.Trace{nil, new(eval.Trace)} {
				holds, err := u.Test(cases.Value(c.Data), cases.Value(c.ExternalData), trace)
				if err != nil || strconv.FormatBool(holds) != string(c.Expect) {
					t.Errorf("%s on %s: got %v, %v", c.Condition, c.Data, holds, err)
				}
				if trace != nil && (trace.Steps[0].Branch == 0) != holds {
					t.Errorf("the trace took branch %d", trace.Steps[0].Branch)
				}
			}
		})
	}
}
