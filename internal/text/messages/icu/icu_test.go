package icu

import (
	"reflect"
	"strings"
	"testing"
)

var spellings = map[string]string{
	"plain } # text":      "plain '}' # text",
	"it's, it''s":         "it's, it's",
	"l''{ X } '{'a'}' '":  "l''{X} '{'a'}' '",
	"'{it''s open":        "'{'it's open",
	"'''{''}'":            "'''{''}'",
	"{G,select,other{#}}": "{G,select,other{#}}",
	"{N, PLURAL, offset: 1\n =1 {'#'1''} other {# of {M}} }": "{N,plural,offset:1 =1{'#'1''}other{# of {M}}}",
}

func TestOneSpelling(t *testing.T) {
	for text, want := range spellings {
		if m, err := Parse(text); err != nil || m.String() != want {
			t.Errorf("%q: got %q, %v; want %q", text, m.String(), err, want)
		}
	}
}

func TestParts(t *testing.T) {
	got, _ := Parse("a'{'{X}{N,plural,offset:2 =0{}other{# b}}")
	want := Message{{Text: "a{"}, {Kind: Placeholder, Text: "X"}, {Kind: Plural, Text: "N", Offset: 2, Cases: []Case{
		{Key: "=0"}, {Key: "other", Body: Message{{Kind: Count}, {Text: " b"}}},
	}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"é {NAME":                          "this brace is not closed, at character 3",
		"{}":                               "a name must follow",
		"{N,number}":                       `expected plural or select, but found "number"`,
		"{N,plural}":                       "a comma must come",
		"{N,plural,one{a}}":                `the case "other" is missing`,
		"{N,plural,some{a}other{b}}":       `"some" is no case of a plural`,
		"{N,plural,offset:x other{b}}":     "the offset must be",
		"{G,select,a{}a{}other{}}":         "given twice",
		"{G,select,other}":                 "expected a case",
		"{G,select,other{a}":               "this brace is not closed, at character 1",
		strings.Repeat("{G,select,a{", 99): "nest deeper",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// FuzzParse expects any message to read back from its spelling, and any text from its quoting.
func FuzzParse(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		quoted := Message{{Kind: Plural, Text: "N", Cases: []Case{{Other, Message{{Text: "." + text}}}}}, {Text: text + "."}}
		parsed, _ := Parse(text)
		for _, m := range []Message{parsed, quoted} {
			if again, err := Parse(m.String()); err != nil || !reflect.DeepEqual(again, m) {
				t.Errorf("%q is spelt %q, which reads as %+v, %v", text, m.String(), again, err)
			}
		}
	})
}
