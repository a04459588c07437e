package regex_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/regex"
)

type budget int

func (b *budget) Spend(steps int) {
	if *b -= budget(steps); *b < 0 {
		fault.Raise("limit-steps", "too many steps")
	}
}

// ownWays finds what Java and Go both accept, but read differently: some escapes, flags, nested classes,
// possessive and odd counts, and a repeated group, which may match nothing.
var ownWays = regexp.MustCompile(`\\[^dDwW.\\()*+?|]|\(\?[^:]|\[.*(\[|&&|\\)|\{0\d|,0\d|\{\+|,\+|\)[*+{]`)

func isPlainLine(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' })
}

// FuzzMatch checks that a match lies in its text, and that it is Go's where the two languages agree.
func FuzzMatch(f *testing.F) {
	for _, pattern := range []string{
		`^(\w+)(?:\((.+?)\))?: (.*)$`, `[a-c]{1,3}?b|[^a]+`, `(a|ab)(c|bcd)?`, `\d+\.\d*`, `(?<=a)b(?!x)`,
		`(?<n>a)\k<n>\1`, `(?i)[\p{L}&&[^b]]++`, `(?x) a \Q. \E # note`, `(a*)*\b\R`, `\x{e9}|\u0041|\0101`,
	} {
		f.Add(pattern, "aabcd(x): 1.50")
	}
	f.Fuzz(func(t *testing.T, pattern, text string) {
		if !utf8.ValidString(pattern) || !utf8.ValidString(text) {
			return
		}
		var found regex.Match
		steps := budget(200_000)
		if fault.Catch(func() { found = regex.Compile(&steps, pattern, 0).Find(&steps, text, 0) }) != nil {
			return
		}
		for group := range len(found) / 2 {
			if !utf8.ValidString(found.Group(text, group)) {
				t.Errorf("%q in %q: group %d splits a character", pattern, text, group)
			}
		}
		peer, err := regexp.Compile(pattern)
		if err != nil || !isPlainLine(text) || !isPlainLine(pattern) || ownWays.MatchString(pattern) {
			return
		}
		if want := peer.FindStringSubmatchIndex(text); !slices.Equal(found, want) {
			t.Errorf("%q in %q: got %v, want %v", pattern, text, found, want)
		}
	})
}

func TestCompilingIsPaidFor(t *testing.T) {
	steps := budget(1_000_000)
	err := fault.Catch(func() { regex.Compile(&steps, strings.Repeat("(?:a{19000}){0}", 100), 0) })
	if err == nil || !err.IsLimit() {
		t.Errorf("got %v", err)
	}
}

func TestAccentsBelongToTheirLetter(t *testing.T) {
	steps, word := budget(1_000_000), "a"+strings.Repeat("\u0301", 5)
	var boundaries []int
	regex.Compile(&steps, `\b`, 0).Each(&steps, word+" b", func(m regex.Match) bool {
		boundaries = append(boundaries, m[0])
		return true
	})
	if want := []int{0, len(word), len(word) + 1, len(word) + 2}; !slices.Equal(boundaries, want) {
		t.Errorf("got %v, want %v", boundaries, want)
	}
}
