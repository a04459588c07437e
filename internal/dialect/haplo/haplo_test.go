package haplo_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func check(text string) []fault.Diagnostic {
	return testkit.Check(text, &frontend.Request{Dialect: "haplo"}, value.Value{}, value.Value{})
}

func sourceOf(c *cases.Case) string { return string(c.Condition) + string(c.Form) }

func TestCheck(t *testing.T) {
	for text, want := range map[string]string{
		`{operation:"OR", statements:[{path:"a",operation:"=>"}, true, {path:"a",opreation:"defined"}, {operation:"and"}]}`: `
error /statements/0/operation: unknown operation "=>"; did you mean ">="? → ">="
error /statements/1: each of "statements" is an object with an "operation", not true
error /statements/2/opreation: this condition has no "operation"; is "opreation" a slip for it? → "operation"
error /statements/3/operation: unknown operation "and"; did you mean "AND"? → "AND"`,
		`{path:"a[0].b", operation:"defined"}`: `
warning /path: a path has no brackets, so these are part of a key; did you mean "a.0.b"? → "a.0.b"`,
		`{path:"a", operation:"===", vaule:1}`: `
warning /vaule: the key "vaule" is ignored; did you mean "value"? → "value"`,
		`{path:"a", operation:"===", value:[1]}`: `
warning /value: a list equals nothing; to allow several values, join a test of each with "OR"`,
		`{path:"a", operation:">", value:"18"}`: `
info /value: against text this compares as text, where "9" comes after "18" → 18`,
		`{elements:[{type:"text"}, {type:"text",path:"b",name:"x.y",required:"yes"}, {type:"nubmer",path:"c",inform:false}]}`: `
error /elements/0: this text element has no "path"
error /elements/1/name: the name "x.y" must not contain a dot
error /elements/1/required: a condition is true, false or an object with an "operation", not the text "yes"
warning /elements/2/type: unknown type "nubmer"; did you mean "number"? → "number"
warning /elements/2/inform: the key "inform" is ignored; did you mean "inForm"? → "inForm"`,
		`{elements:[{type:"text",path:"a",validationCustom:{}}, {type:"section",path:"s",elements:[{type:"text",path:"b",inForm:{path:"a",operation:"defined"}}]}]}`: `
warning /elements/0/validationCustom: validationCustom is not run
warning /elements/1/elements/0/inForm/path: no element writes "a" in this section, and a condition cannot look outside it; pass the value as external data`,
	} {
		got := ""
		for _, d := range check(text) {
			if got += fmt.Sprintf("\n%s %s: %s", d.Severity, d.Pointer, d.Message); d.Fix != nil {
				got += " → " + d.Fix.Text
			}
		}
		if got != want {
			t.Errorf("%s\ngot%s", text, got)
		}
	}
}

func TestCheckAgreesWithTheCases(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Dialect != "haplo" {
			continue
		}
		found := check(sourceOf(c))
		refused := slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal })
		if refused != (c.Error != "") {
			t.Errorf("%s: found %v", c.ID, found)
		}
		if c.Group() != "realistic" {
			continue
		}
		for _, d := range found {
			if d.Severity == fault.Warning {
				t.Errorf("%s: a correct form got a warning at %s: %s", c.ID, d.Pointer, d.Message)
			}
		}
		for end := range sourceOf(c) {
			edit(t, sourceOf(c)[:end])
		}
	}
}

// edit does what an editor does with half-typed text.
func edit(t *testing.T, text string) {
	check(text)
	haplo.Dialect.Resembles(text)
	at := 0
	for _, token := range haplo.Dialect.Tokens(text) {
		if token.Start < at || token.End <= token.Start || token.End > len(text) {
			t.Fatalf("token %v is out of order in %q", token, text)
		}
		at = token.End
	}
	if from := haplo.Dialect.Complete(text, len(text)).From; from < 0 || from > len(text) {
		t.Fatalf("a completion starts at %d in %q", from, text)
	}
}

func TestTokens(t *testing.T) {
	const text = `{"path": "a", /* why */ operation: "<", "value": -1.5, "x": [true, "b`
	var got []string
	for _, token := range haplo.Dialect.Tokens(text) {
		if token.Class != "delimiter" {
			got = append(got, string(token.Class))
		}
	}
	const want = "property variable comment property operator property number property keyword string"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestComplete(t *testing.T) {
	const form = `{"elements":[{"type":"text","path":"a"},{"type":"section","path":"s","elements":[{"type":"text","path":"b"}]},`
	// Each is what was typed, the first words offered, and where the data's keys come from.
	for text, want := range map[string]string{
		`{"operation": "!`:           `! [=== !== <] []`,
		`{"operation": `:             ` ["===" "!==" "<"] []`,
		`{"statements":[{"pa`:        `pa [path externalData operation] []`,
		`{"externalData":"`:          ` [] [{true []}]`,
		`{"path":"people.0.na`:       `na [] [{false [people []]}]`,
		`{"value":"x`:                `x [] []`,
		form + `{"ty`:                `ty [type path label] []`,
		form + `{"inForm":{"path":"`: ` [a s s.b] [{false []}]`,
		form + `{"type":"repeating-section","path":"r","elements":[{"path":"c"},{"inForm":{"path":"`: ` [c] [{false [r []]}]`,
	} {
		c := haplo.Dialect.Complete(text, len(text))
		var words []string
		for _, word := range c.Words[:min(3, len(c.Words))] {
			words = append(words, word.Text)
		}
		if got := fmt.Sprint(text[c.From:], " ", words, c.Keys); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestResembles(t *testing.T) {
	if haplo.Dialect.Resembles(`{"path":"a","operation":"defined"}`) == 0 || haplo.Dialect.Resembles(`{if $a}"operation"{/if}`) > 0 {
		t.Error("it must know a condition from a template")
	}
}

func FuzzCondition(f *testing.F) {
	for _, c := range cases.All(f) {
		if c.Dialect == "haplo" {
			f.Add(sourceOf(c))
		}
	}
	data := cases.Value([]byte(`{"a":[1,"2",{"b":null}],"age":"9","name":"é"}`))
	f.Fuzz(func(t *testing.T, text string) {
		edit(t, text)
		if u, err := statement.Compile(text, nil); err == nil {
			plain, _ := u.Test(data, data, nil)
			if traced, _ := u.Test(data, data, new(eval.Trace)); traced != plain {
				t.Error("a trace changes the result")
			}
		}
	})
}
