package javaformat

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// recorded is what Java 17 made of a pattern.
type recorded struct {
	Pattern, Locale, Expect string
	Args                    []any
	Error                   bool
}

func recordings(t testing.TB) (all []recorded) {
	file, err := os.ReadFile("testdata/recorded.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var r recorded
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		all = append(all, r)
	}
	return all
}

func valueOf(arg any) value.Value {
	switch arg := arg.(type) {
	case string:
		return value.OfString(arg)
	case bool:
		return value.OfBool(arg)
	case float64:
		return value.OfNumber(arg)
	case map[string]any:
		return value.OfDate(arg["millis"].(float64))
	}
	return value.NullValue()
}

func format(pattern string, l *locale.Locale, given ...any) (string, error) {
	p, err := Compile(pattern, l)
	if err != nil {
		return "", err
	}
	var args []value.Value
	for _, arg := range given {
		args = append(args, valueOf(arg))
	}
	text, err := p.Append(nil, args, datetime.UTC, func(int) {})
	return string(text), err
}

func TestAgreesWithJava(t *testing.T) {
	for _, r := range recordings(t) {
		l, err := locale.Lookup(r.Locale)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := format(r.Pattern, l, r.Args...); (err != nil) != r.Error || err == nil && got != r.Expect {
			t.Errorf("%q of %v in %s: got %q, %v; want %q, error %v", r.Pattern, r.Args, r.Locale, got, err, r.Expect, r.Error)
		}
	}
}

func TestErrorsNameTheirCause(t *testing.T) {
	for pattern, want := range map[string]string{
		"a {0":                  `the brace that opens "{0" is not closed`,
		"a {0,choice,0#{0} {":   "is not closed",
		"Hi {name}":             `in "{name}", an argument needs a number`,
		"{0,money}":             `the type "money" is unknown`,
		"{0,number}":            "{0} needs a number, but got a string",
		"{0,choice,1#a|1#b}":    "must rise",
		"{0,choice,0#item #1|}": "a number must come before",
	} {
		if _, err := format(pattern, locale.Default, "text"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", pattern, err, want)
		}
	}
}

func TestWhatACheckNeeds(t *testing.T) {
	for _, c := range []struct {
		pattern   string
		lone      bool
		arguments int
	}{{"it's {0}", true, 0}, {"it''s {1}", false, 2}, {"'{'{0}'}'", false, 1}, {"{0,choice,0#a|1#{3}}", false, 4}} {
		if p, _ := Compile(c.pattern, locale.Default); p.LoneApostrophe != c.lone || p.Arguments() != c.arguments {
			t.Errorf("%q: lone apostrophe %v, %d arguments", c.pattern, p.LoneApostrophe, p.Arguments())
		}
	}
}

func TestGrowthIsToldAsItHappens(t *testing.T) {
	p, _ := Compile("{0}{1,choice,0#{0}{0}}", locale.Default)
	var sizes []int
	_, err := p.Append(nil, []value.Value{value.OfString("abc"), value.OfInt(0)}, datetime.UTC, func(size int) { sizes = append(sizes, size) })
	if want := []int{3, 6, 9, 9}; err != nil || !slices.Equal(sizes, want) {
		t.Errorf("told of %v, want %v; %v", sizes, want, err)
	}
}

func FuzzFormat(f *testing.F) {
	for _, r := range recordings(f) {
		f.Add(r.Pattern, 1.0)
	}
	f.Fuzz(func(t *testing.T, pattern string, n float64) {
		got, err := format(pattern, locale.Default, n, "text", map[string]any{"millis": n})
		if !strings.ContainsAny(pattern, "{'") && (err != nil || got != pattern) {
			t.Errorf("%q became %q, %v", pattern, got, err)
		}
	})
}
