package testkit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// A fix works if its finding goes, and no error comes in its place.
func expectFixesToWork(t *testing.T, c *cases.Case, text string) (tried int) {
	options, data, globals := optionsOf(c), c.Sample(), cases.Value(c.Options.Globals)
	before := Check(text, options, data, globals)
	for _, d := range before {
		if d.Fix == nil || d.Fix.Span.File.Name != "" || d.Fix.Span.File.Skipped != "" {
			continue
		}
		tried++
		mended := applied(text, d.Fix)
		after := Check(mended, options, data, globals)
		if countLike(d, after) >= countLike(d, before) {
			t.Errorf("%s: %q stays after %q became %q", c.ID, d.Message, text, mended)
		}
		for _, e := range after {
			if e.Severity == fault.Fatal && countLike(e, before) == 0 {
				t.Errorf("%s: the error %q came when %q became %q", c.ID, e.Message, text, mended)
			}
		}
	}
	return tried
}

// mistype drops, doubles or swaps one character of a word or a delimiter.
func mistype(text string, tokens []frontend.Token, random *rand.Rand) string {
	token := tokens[random.IntN(len(tokens))]
	at := token.Start + random.IntN(token.End-token.Start)
	switch slip := random.IntN(3); {
	case text[at] >= 0x80:
		return text
	case slip == 0:
		return text[:at+1] + text[at:]
	case slip == 1 && at+1 < token.End && text[at+1] < 0x80:
		return text[:at] + text[at+1:at+2] + text[at:at+1] + text[at+2:]
	}
	return text[:at] + text[at+1:]
}

func TestEveryFixWorks(t *testing.T) {
	const typosPerCase, fewestFixes = 2, 1000
	tried := 0
	for _, c := range cases.All(t) {
		if c.Condition != nil || c.Form != nil {
			continue
		}
		tried += expectFixesToWork(t, c, c.Template)
		tokens := slices.DeleteFunc(Kit.Find(c.Dialect).Tokens(c.Template), func(token frontend.Token) bool {
			return token.Class == frontend.String || token.Class == frontend.Comment || token.Class == frontend.Number
		})
		random := rand.New(rand.NewPCG(uint64(len(c.Template)), uint64(len(c.ID))))
		for i := 0; i < typosPerCase && c.Error == "" && len(tokens) > 0; i++ {
			tried += expectFixesToWork(t, c, mistype(c.Template, tokens, random))
		}
	}
	if tried < fewestFixes {
		t.Errorf("only %d fixes were offered", tried)
	}
}

func countLike(d fault.Diagnostic, found []fault.Diagnostic) int {
	return len(slices.DeleteFunc(slices.Clone(found), func(other fault.Diagnostic) bool { return other.Message != d.Message }))
}
