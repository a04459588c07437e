package examples_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

type tally struct{ reached, dead, unknown int }

// TestCases makes examples for every case that renders, from its data and from nothing. With -v it prints the coverage.
func TestCases(t *testing.T) {
	const leastShare = 0.9
	tallies := map[string]tally{}
	for _, c := range cases.All(t) {
		text, options, in := sourceOf(c)
		subject, err := compile(text, options)
		if err != nil {
			continue
		}
		dead := proof.Unreachable(subject.Logic.Program)
		branches, err := taken(subject, in)
		for _, branch := range branches {
			if dead[branch] {
				t.Errorf("%s takes %q, which is called unreachable", c.ID, labels(subject, []int{branch}))
			}
		}
		if err != nil {
			continue
		}
		for i, sample := range []examples.Inputs{{Globals: in.Globals}, in} {
			start := []string{", from nothing", ", from a sample"}[i]
			name, result := c.Dialect+start, find(t, text, subject, sample)
			for _, key := range []string{name, "all" + start} {
				sum := tallies[key]
				sum.reached += len(dead) - len(result.Unreachable) - len(result.Unknown)
				sum.dead += len(result.Unreachable)
				sum.unknown += len(result.Unknown)
				tallies[key] = sum
			}
			if len(result.Unknown) > 0 && testing.Verbose() {
				t.Logf("%s (%s): unknown %q", c.ID, name, labels(subject, result.Unknown))
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(tallies)) {
		sum := tallies[name]
		share := float64(sum.reached) / float64(sum.reached+sum.unknown)
		if t.Logf("%s: %.1f%% %+v", name, 100*share, sum); share < leastShare {
			t.Errorf("%s: too few of the live branches are reached", name)
		}
	}
}
