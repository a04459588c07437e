package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

func formOf(t *testing.T, elements string) *engine.Form {
	t.Helper()
	form, err := engine.CompileForm("{elements:[" + elements + "]}")
	if err != nil {
		t.Fatal(err)
	}
	return form
}

func ifIs(path, value string) string {
	return `inForm:{path:"` + path + `",operation:"===",value:` + value + `}`
}

func TestLiveForm(t *testing.T) {
	const rows = `{type:"repeating-section",path:"r",elements:[{type:"text",path:"x",required:true},{type:"text",path:"y"}]}`
	for _, c := range []struct{ name, elements, data, want string }{
		{"an unticked checkbox", `{type:"boolean",style:"checkbox",path:"a"},{type:"text",path:"b",` + ifIs("a", "false") + `}`, `{}`, "[] [] []"},
		{"a later default", `{type:"text",path:"b",` + ifIs("a", "2") + `},{type:"number",path:"a",defaultValue:2}`, `{}`, "[] [] []"},
		{"an emptied default", `{type:"text",path:"a",defaultValue:"x",required:true},{type:"text",path:"b",` + ifIs("a", `"x"`) + `}`, `{a:null}`, "[b] [a] [a]"},
		{"a number in quotes", `{type:"number",path:"a"},{type:"text",path:"b",` + ifIs("a", "120") + `}`, `{a:"120"}`, "[] [] []"},
		{"what no control can hold", `{type:"choice",path:"a",choices:["x"],required:true},{type:"date",path:"b",required:true},{type:"date",path:"c",required:true}`,
			`{a:"y",b:"19/01/2026",c:"2023-02-29"}`, "[] [a b c] [a b c]"},
		{"a blank row", `{type:"text",path:"b",inForm:{path:"r",operation:"minimum-count",value:2}},` + rows, `{r:[{},{y:"1"}]}`, "[b] [r.1.x] [r.1.x]"},
	} {
		result, err := formOf(t, c.elements).Evaluate(engine.JSON(c.data), engine.FormOptions{Live: true})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(result.Hidden, result.Required, result.Missing); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if _, err := formOf(t, rows).Evaluate(nil, engine.FormOptions{Live: true, HiddenValues: engine.KeepHiddenValues}); err == nil {
		t.Error("a live form kept hidden values")
	}
}

func TestExamplesOpenAChainFromItsStart(t *testing.T) {
	links := []string{`{type:"boolean",path:"f0"}`}
	for i := 1; i < 8; i++ {
		links = append(links, fmt.Sprintf(`{type:"boolean",path:"f%d",%s}`, i, ifIs(fmt.Sprint("f", i-1), "true")))
	}
	forwards := strings.Join(links, ",")
	slices.Reverse(links)
	for _, elements := range []string{forwards, strings.Join(links, ","), `{type:"repeating-section",path:"r",elements:[` + forwards + `]}`} {
		for _, options := range []engine.FormOptions{{HiddenValues: engine.IgnoreHiddenValues}, {Live: true}} {
			form := formOf(t, elements)
			found, err := form.ExamplesWith(engine.JSON(`{}`), options)
			if err != nil {
				t.Fatal(err)
			}
			showsAll := slices.ContainsFunc(found.Examples, func(e engine.Example) bool {
				result, err := form.Evaluate(e.Data, options)
				return err == nil && len(result.Hidden) == 0
			})
			if !showsAll || len(found.Unknown)+len(found.Unreachable) > 0 {
				t.Errorf("%+v on %.60s: got %+v", options, elements, found)
			}
		}
	}
}

func TestAClosedChainSaysWhatIsHidden(t *testing.T) {
	form := formOf(t, `{type:"boolean",path:"going"},{type:"boolean",path:"dinner",`+ifIs("going", "true")+`},{type:"text",path:"diet",`+ifIs("dinner", "true")+`}`)
	for data, want := range map[string]string{`{going:false,dinner:true}`: "dinner (hidden) is true", `{going:true}`: "dinner (missing) is true"} {
		for _, options := range []engine.FormOptions{{HiddenValues: engine.IgnoreHiddenValues}, {Live: true}} {
			e, err := form.Explain(engine.JSON(data), options)
			if err != nil {
				t.Fatal(err)
			}
			if got := e.Reasons[len(e.Reasons)-1].Step.Tests[0].Text; got != want {
				t.Errorf("%s: got %q", data, got)
			}
		}
	}
}

func TestAKeyWithNoEffectIsNamed(t *testing.T) {
	// Each is the end of the pointer of the one warning, with its fix if it has one.
	for element, want := range map[string]string{
		`type:"text",validationRegExp:"^a",validationRegExpOptions:"i"`: "validationRegExp",
		`type:"text",validationFailureMessage:"No"`:                     "validationFailureMessage",
		`type:"paragraph",validationCount:{min:3}`:                      "validationCount",
		`type:"number",maximumValue:3`:                                  "maximumValue",
		`type:"choice",style:"multiple",choices:["a"],minimumCount:1`:   "minimumCount",
		`type:"repeating-section",elements:[],minimumCount:1`:           "minimumCount",
		`type:"month",minYear:2000`:                                     "minYear",
		`type:"boolean",showNextElementWhen:true`:                       "showNextElementWhen",
		`type:"paragraph",whitespace:"trim"`:                            "whitespace",
		`type:"text",lable:"A"`:                                         `lable "label"`,
		`type:"text",colour:"red"`:                                      "colour",
		`type:"text",label:"A",label:"B"`:                               "label",
		`type:"text",class:"wide"`:                                      "class",
		`type:"text",whitespace:"trimm"`:                                `whitespace "trim"`,
		`type:"boolean",style:"chekbox"`:                                `style "checkbox"`,
		`type:"boolean",style:"confirm",required:false`:                 "required",
		`type:"email"`:                                                                             "type",
		`type:"text",include:true,inForm:false`:                                                    "inForm",
		`type:"section",elements:[],defaultValue:{}`:                                               "defaultValue",
		`type:"text",inForm:{path:"a",operation:"defined",value:true}`:                             "inForm/value",
		`type:"text",inForm:{path:"a",operation:"defined",not:true}`:                               "inForm/not",
		`type:"text",inForm:{path:"a",operation:"OR",statements:[{path:"a",operation:"defined"}]}`: "inForm/path",
		`type:"text",label:"A",whitespace:"trim",_note:"ours",placeholder:"a"`:                     "",
	} {
		var got []string
		for _, d := range formOf(t, `{path:"a",`+element+`}`).Warnings() {
			if got = append(got, strings.TrimPrefix(d.Pointer, "/elements/0/")); d.Fix != nil {
				got = append(got, d.Fix.Text)
			}
		}
		if text := strings.Join(got, " "); text != want {
			t.Errorf("%s: got %q, want %q", element, text, want)
		}
	}
}

func TestAValueOfAnotherTypeThanTheSample(t *testing.T) {
	sample := engine.JSON(`{total:120,code:"7",vip:true,ids:[1],none:null,rows:[{kind:2}]}`)
	options := engine.Options{Dialect: "haplo", Globals: engine.JSON(`{level:3}`)}
	for source, want := range map[string]string{
		`{path:"total",operation:"===",value:"120"}`:      "120",
		`{path:"code",operation:"!==",value:7}`:           `"7"`,
		`{path:"vip",operation:"=",value:"true"}`:         "true",
		`{path:"ids",operation:"contains",value:"1"}`:     "1",
		`{path:"ids.length",operation:"===",value:"1"}`:   "1",
		`{externalData:"level",operation:"==",value:"3"}`: "3",
		`{elements:[{type:"repeating-section",path:"rows",elements:[{type:"text",path:"a",` + ifIs("kind", `"2"`) + `}]}]}`: "2",

		`{path:"total",operation:"===",value:5}`: "", `{path:"none",operation:"===",value:"1"}`: "",
	} {
		got := ""
		for _, d := range engine.Check(source, sample, options) {
			if d.Code != "impossible-value" {
				continue
			}
			got = d.Fix.Text
			mended := source[:d.Fix.Span.Start] + d.Fix.Text + source[d.Fix.Span.End:]
			if slices.ContainsFunc(engine.Check(mended, sample, options), func(e engine.Diagnostic) bool { return e.Code == d.Code }) {
				t.Errorf("%s: the warning stays", mended)
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}
