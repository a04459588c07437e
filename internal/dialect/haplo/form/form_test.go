package form

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/explain"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

// spec makes a specification of elements in which <a defined> and <a > 1> stand for statements.
func spec(elements string) string {
	elements = regexp.MustCompile(`<([\w.]+) ([a-z-]+)>`).ReplaceAllString(elements, `{path:"$1",operation:"$2"}`)
	elements = regexp.MustCompile(`<([\w.]+) (\S+) ([^>]+)>`).ReplaceAllString(elements, `{path:"$1",operation:"$2",value:$3}`)
	return "{elements:[" + elements + "]}"
}

func TestIgnoringHiddenValues(t *testing.T) {
	for _, c := range []struct{ name, elements, data, hidden, missing string }{
		{"a chain written backwards",
			`{type:"text",path:"c",inForm:<b defined>,required:true}, {type:"text",path:"b",inForm:<a defined>}, {type:"text",path:"a",inForm:false}`,
			`{a:"1",b:"2"}`, "a b c", ""},
		{"a value comes back when a later one goes",
			`{type:"text",path:"c",inForm:<b defined>}, {type:"text",path:"b",inForm:<a not-defined>}, {type:"text",path:"a",inForm:false}`,
			`{a:"1",b:"2"}`, "a", ""},
		{"a hidden section goes whole",
			`{type:"section",path:"s",inForm:false,elements:[{type:"text",path:"x"}]}, {type:"text",path:"z",inForm:<s defined>}`,
			`{s:{x:"1"}}`, "s.x z", ""},
		{"a section with no path",
			`{type:"section",inForm:false,elements:[{type:"text",path:"x"}]}, {type:"text",path:"z",required:<x not-defined>}`,
			`{x:"1"}`, "x", "z"},
		{"hidden rows are listed, but not counted",
			`{type:"repeating-section",path:"r",inForm:false,elements:[{type:"text",path:"x"}]}, {type:"text",path:"z",inForm:<r minimum-count 1>}`,
			`{r:[{x:"1"},{x:"2"}]}`, "r.0.x r.1.x z", ""},
		{"each row closes alone",
			`{type:"repeating-section",path:"r",elements:[{type:"text",path:"a"}, {type:"text",path:"b",inForm:<a defined>}, {type:"text",path:"c",inForm:<b defined>,required:true}]}`,
			`{r:[{b:"1"},{a:"1",b:"1"}]}`, "r.0.b r.0.c", "r.1.c"},
		{"a field sees its own value",
			`{type:"text",path:"a",inForm:<a not-defined>}, {type:"text",path:"b",deprecated:true}`,
			`{a:"1",b:"2"}`, "a", ""},
		{"a value that a shown element shares stays",
			`{type:"section",path:"s",elements:[{type:"text",path:"x"}]}, {type:"section",path:"s",inForm:false,elements:[{type:"text",path:"x"},{type:"text",path:"y"}]},
			{type:"text",path:"p",inForm:<s.x defined>}, {type:"text",path:"q",inForm:<s.y defined>}`,
			`{s:{x:"1",y:"2"}}`, "q s.y", ""},
		{"an answer counts if the submission shows its field",
			`{type:"boolean",style:"checkbox",path:"same"}, {type:"text",path:"to",inForm:<same === false>,required:true}`,
			`{to:"Leeds"}`, "to", ""},
		{"a contradiction ends",
			`{type:"text",path:"a",inForm:<b not-defined>}, {type:"text",path:"b",inForm:<a defined>}`,
			`{a:"1",b:"2"}`, "a b", ""},
	} {
		result, err := mustCompile(t, spec(c.elements)).Evaluate(Input{Data: parse(c.data), IgnoreHidden: true})
		if err != nil {
			t.Fatal(err)
		}
		hidden, missing := strings.Join(result.Paths(Hidden), " "), strings.Join(result.Paths(Missing), " ")
		if result.Release(); hidden != c.hidden || missing != c.missing {
			t.Errorf("%s: hidden %q, missing %q", c.name, hidden, missing)
		}
	}
}

func TestExplainGivesEachFieldItsCause(t *testing.T) {
	f := mustCompile(t, spec(`{type:"text",path:"early",inForm:<r minimum-count 3>},
		{type:"section",inDocument:false,elements:[{type:"repeating-section",path:"r",elements:[
			{type:"integer",path:"age"}, {type:"text",path:"adult",required:<age < 18>}]}]}`))
	e, err := f.Explain(Input{Data: parse(`{r:[{},{age:9}]}`)}, new(eval.Trace))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range e.Reasons {
		line := fmt.Sprint(r.Path, " ", r.List, " ", f.Pointer(r.Span))
		if r.Step != NoStep {
			step := e.Trace.Steps[r.Step]
			line += fmt.Sprint(": ", f.Program.Branches[step.Branch].Label, " ", step.Passes, " ", string(explain.AppendSentence(nil, step.Tests[0])))
		}
		got = append(got, line)
	}
	want := `early hidden /elements/0/inForm: hide early [] r (a list of 2 items) has a count of at least 3
r.0.age notInDocument /elements/1/inDocument
r.0.adult notInDocument /elements/1/inDocument
r.1.age notInDocument /elements/1/inDocument
r.1.adult notInDocument /elements/1/inDocument
r.1.adult required /elements/1/elements/0/elements/1/required: require r[].adult [1] age (9) is less than 18`
	if text := strings.Join(got, "\n"); text != want {
		t.Errorf("got\n%s", text)
	}
	if rows := e.Trace.Steps[0].Operands[0].Value.Items(); len(rows) != 2 || rows[0].Get("age").Num() != 0 {
		t.Error("dropping the blank row changed what an earlier step read")
	}
}

func TestWarnings(t *testing.T) {
	const fields = `{type:"text",path:"name"}, {type:"integer",path:"age",maximumValue:120}, {type:"boolean",path:"member"},
		{type:"date",path:"born"}, {type:"choice",path:"size",choices:[[1,"Small"],["large","Large"]]},
		{type:"choice",style:"multiple",path:"days",choices:["sat"]}, {type:"file",path:"scan"}, {type:"text",path:"home.town"},
		{type:"repeating-section",path:"tags",elements:[{type:"text",path:"."}]},`
	// Each is the code of the one warning, with its fix if it has one.
	for condition, want := range map[string]string{
		`<last defined>`: "reads-later", `<nmae defined>`: `unwritten-path "name"`, `<home.twon defined>`: `unwritten-path "home.town"`,
		`<elsewhere defined>`: "unwritten-path", `<name.first defined>`: "unwritten-path",
		`<age === "9">`: "impossible-value 9", `<age === 1.5>`: "impossible-value", `<age !== 200>`: "impossible-value",
		`<age < "old">`: "impossible-value", `<member === "yes">`: "impossible-value true", `<name === 5>`: `impossible-value "5"`,
		`<name !== "">`: "impossible-value", `<name < "18">`: "impossible-value 18", `<name contains "a">`: "impossible-value",
		`<born === "1/2/2020">`: "impossible-value", `<born < 2020>`: "impossible-value",
		`<size === "1">`: "impossible-value 1", `<size === "Small">`: "impossible-value 1", `<size === "lrage">`: `impossible-value "large"`,
		`<days === "sat">`: `impossible-value "contains"`, `<days contains "mon">`: "impossible-value", `<tags contains 1>`: `impossible-value "1"`,

		`<own defined>`: "", `<name.length < 9>`: "", `<scan.digest defined>`: "", `<home defined>`: "", `<tags.0 === "a">`: "",
		`<born < "2020">`: "", `<born === "2020-01-02">`: "", `<age < "18">`: "", `<size === 1>`: "", `<days minimum-count 1>`: "",
	} {
		var got []string
		for _, d := range mustCompile(t, spec(fields+`{type:"text",path:"own",inForm:`+condition+`}, {type:"text",path:"last"}`)).Warnings() {
			if d.Pointer == "/elements/1/maximumValue" {
				continue // it says where the limit is applied, whatever the condition
			}
			if got = append(got, d.Code); d.Fix != nil {
				got = append(got, d.Fix.Text)
			}
			if !strings.HasPrefix(d.Pointer, "/elements/9/inForm/") {
				t.Errorf("%s: pointer %q", condition, d.Pointer)
			}
		}
		if text := strings.Join(got, " "); text != want {
			t.Errorf("%s: got %q, want %q", condition, text, want)
		}
	}
}

func TestLimits(t *testing.T) {
	deep := strings.Repeat(`{type:"section",elements:[`, 50_000)
	long := `{type:"text",path:"a` + strings.Repeat(".a", 50_000) + `"}`
	for _, elements := range []string{deep, long, `{type:"text",path:"a",inForm:<a` + strings.Repeat(".0", 50_000) + ` defined>}`} {
		if _, err := Compile(spec(elements), nil); err == nil || !err.IsLimit() {
			t.Errorf("got %v", err)
		}
	}
	wide := `{type:"repeating-section",path:"r",elements:[` + strings.Repeat(`{type:"text",path:"x",required:true},`, 5000) + `]}`
	for elements, data := range map[string]string{wide: `{r:[` + strings.Repeat("{},", 50_000) + `]}`, `{type:"text",path:"r.4000000000"}`: `{r:[]}`} {
		f := mustCompile(t, spec(elements))
		if _, err := f.Evaluate(Input{Data: parse(data)}); err == nil || !err.IsLimit() {
			t.Errorf("got %v", err)
		}
		if _, err := f.Evaluate(Input{}); err != nil {
			t.Errorf("afterwards: %v", err)
		}
	}
}

func FuzzForm(f *testing.F) {
	for _, c := range cases.All(f) {
		if c.Form != nil {
			f.Add(string(c.Form), string(c.Data))
		}
	}
	limits := limit.Standard()
	limits[limit.Steps] = 100_000
	f.Fuzz(func(t *testing.T, text, json string) {
		form, err := Compile(text, limits)
		var input Input
		if err != nil || fault.Catch(func() { input.Data = parse(json) }) != nil {
			return
		}
		form.Warnings()
		for _, input.IgnoreHidden = range []bool{false, true} {
			result, err := form.Evaluate(input)
			explained, explainErr := form.Explain(input, new(eval.Trace))
			if err != nil || explainErr != nil {
				continue
			}
			if !slices.Equal(result.Fields, explained.Fields) {
				t.Errorf("evaluate gives %v, explain %v", result.Fields, explained.Fields)
			}
			result.Release()
		}
	})
}
