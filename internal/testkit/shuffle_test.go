package testkit

import (
	"flag"
	"maps"
	"math/rand/v2"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

var shuffles = flag.Int("shuffles", 5000, "templates of shuffled tags to try in each dialect")

var anyTag = regexp.MustCompile(`\$?\{[^{}]*\}|<[^<>]*>`)

// tagsByKind gathers the tags of a dialect's cases under how they start, so that a rare kind is drawn as often as any.
func tagsByKind(t *testing.T, dialect string) (kinds [][]string) {
	start := regexp.MustCompile(`(show|hide)(Begin|End)|drop|\[i(\+1)?\]|^</?[#@]\w*|^\{[/@~#$]?\w*|^</?(p|tr|td|table|a|script)\b`)
	ownName := regexp.MustCompile(`([@$]|\{#)\w*`)
	found := map[string][]string{}
	for _, c := range cases.All(t) {
		if c.Dialect != dialect {
			continue
		}
		for _, tag := range anyTag.FindAllString(c.Template, -1) {
			words := start.FindAllString(tag, -1)
			kind := ownName.ReplaceAllString(strings.Join(words, ""), "$1")
			found[kind] = append(found[kind], tag)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(found)) {
		kinds = append(kinds, found[kind])
	}
	return kinds
}

// Whole tags in the wrong order reach the recovery from errors far sooner than changed bytes do.
func TestCheckSurvivesShuffledTags(t *testing.T) {
	limits := limit.Standard()
	limits.Set(limit.Steps, 50_000)
	for _, dialect := range []string{"carbone", "soy", "pict", "freemarker"} {
		kinds, random := tagsByKind(t, dialect), rand.New(rand.NewPCG(1, 2))
		for range *shuffles {
			text := ""
			for range 1 + random.IntN(7) {
				tags := kinds[random.IntN(len(kinds))]
				tag := tags[random.IntN(len(tags))]
				if random.IntN(8) == 0 {
					tag = tag[:random.IntN(len(tag))] + tag[len(tag)-random.IntN(2):]
				}
				text += tag + []string{"", "", "x", "\n"}[random.IntN(4)]
			}
			format := []string{"html", "text"}[random.IntN(2)]
			expectSurvival(t, text, &frontend.Request{Dialect: dialect, Format: format, Limits: limits})
		}
	}
}

func expectSurvival(t *testing.T, text string, options *frontend.Request) {
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%q: %v\n%s", text, r, debug.Stack())
		}
	}()
	unit, err := Compile(text, options)
	if err == nil {
		_, _ = unit.Render(value.EmptyObject(), value.Value{}, nil)
	}
	found := Check(text, options, value.EmptyObject(), value.Value{})
	if slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal }) != (err != nil) {
		t.Errorf("%q: a compile gives %v, but a check %v", text, err, found)
	}
}
