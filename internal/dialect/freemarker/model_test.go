package freemarker_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// hostData has a directive that runs its body so many times, and says whether it trusts the result.
func hostData() value.Value {
	repeat := frontend.HostDirective(func(parameters value.Value, body frontend.Body) (value.Value, error) {
		text := ""
		for i := range int(parameters.Get("times").Num()) {
			content, _ := body(func() []value.Value { return []value.Value{value.OfInt(i)} })
			text += content.Str()
		}
		if parameters.Get("trusts").Bool() {
			return value.OfString(text).WithFlavor(value.Trusted), nil
		}
		return value.OfString(text), nil
	})
	var data value.ObjectBuilder
	data.Set("repeat", value.OfCallable(&value.Callable{Directive: repeat}))
	data.Set("sent", value.OfString("2026-03-09T23:30:05.000Z").WithFlavor(value.DateText))
	return value.Merge(data.Value(), typed.Fixture(parse(`{
		"s": "<", "script": "javascript:go()", "link": {"$uri": "javascript:go()"}, "at": {"$date": "2026-01-01T00:00:00Z"},
		"entity": {"$text": "Acme", "id": 1}, "rule": "true", "code": "<#assign on = true>"
	}`)))
}

func renderForHost(t *testing.T, text string, trace *eval.Trace) (output string, dead []bool, err *fault.Error) {
	u, err := testkit.Compile(text, &frontend.Request{Dialect: "freemarker", Partials: map[string]string{"on.ftl": "<#global on = true>"}})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	output, err = u.Render(hostData(), value.Value{}, trace)
	return output, proof.Unreachable(u.Program), err
}

func TestTheHostsValues(t *testing.T) {
	for text, want := range map[string]string{
		`<@repeat times=2 trusts=true; i><b>${i}${s}</b></@repeat>`:                            "<b>0&lt;</b><b>1&lt;</b>",
		`<@repeat times=1><b></@repeat><@repeat times=3/>`:                                     "&lt;b&gt;",
		`<@repeat?with_args({"times": 2})>a</@> ${repeat?is_directive?c}${repeat?is_method?c}`: "aa truefalse",
		`<#list 1..3 as n><@repeat times=2>${n}<#if n == 2><#break></#if></@repeat></#list>`:   "112",
		`<#attempt><@repeat times=1>${gone}</@repeat><#recover>caught</#attempt>`:              "caught",
		`<a href="${link}">${link?length}`:                                                     `<a href="javascript:go()">15`,
		`${sent} ${sent?string("d MMM")} ${sent?date} ${(sent gt at)?c} ${sent?iso_utc}`:       "2026-03-09T23:30:05.000Z 9 Mar Mar 9, 2026 true 2026-03-09T23:30:05Z",
	} {
		if got, _, err := renderForHost(t, text, nil); got != want || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestDataStaysGuarded(t *testing.T) {
	for _, text := range []string{
		`<a href="<@repeat times=1 trusts=true>${script}</@repeat>">`,
		`<a href="<@repeat times=1>${script}</@repeat>">`,
		`<a href="${"script"?eval}">`,
		`<a href="<@r"${script}"?interpret/>">`,
		`<a href="<@html_escape>${script}</@html_escape>">`,
		`<a href="${script?truncate_c_m(14, ")"?no_esc)}">`,
		`<#ftl output_format="XHTML"><a href="${script}">`,
	} {
		if got, _, err := renderForHost(t, text, nil); err != nil || !strings.HasPrefix(got, "<a href") || strings.Contains(got, `"javascript:`) {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestNoLiveBranchIsCalledDead(t *testing.T) {
	const test = "<#if on>live</#if>"
	for _, text := range []string{
		"<#assign on = rule?eval>" + test,
		"<#assign on = false><@code?interpret/>" + test,
		`<#assign on = false><#function f><#assign on = true><#return 1></#function><#assign x = "f()"?eval>` + test,
		`<#function f><#if true>live</#if><#return "live"></#function>${"f()"?eval}`,
		`<#global on = false><@.get_optional_template("on.ftl").include/>` + test,
		`<#global on = false><#assign x = .get_optional_template("on.ftl").import()>` + test,
		"<#assign on = false><@repeat times=1><#assign on = true></@repeat>" + test,
		`<#assign on = entity?is_string && entity?is_hash>` + test,
		`<#assign on = entity == "Acme" && entity?size == 1 && entity.id == 1>` + test,
		`<#assign n = 5?string on = n.currency == "$5.00">` + test,
		`<#setting classic_compatible=true><#assign on = 1 == "1" && !gone>` + test,
	} {
		var trace eval.Trace
		got, dead, err := renderForHost(t, text, &trace)
		if got != "live" || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
		for branch, count := range trace.Counts {
			if count > 0 && dead[branch] {
				t.Errorf("%s: branch %d is called dead", text, branch)
			}
		}
	}
}

func TestAnErrorInTextThatIsRunPointsToTheBuiltIn(t *testing.T) {
	for text, place := range map[string]string{
		`${("gone.x"?eval)!}`:                              `"gone.x"?eval`,
		`<@r"${gone}"?interpret/>`:                         `r"${gone}"?interpret`,
		`${"'1 +'?eval"?eval}`:                             `"'1 +'?eval"?eval`,
		`${'{"a" 1}'?eval_json.a}`:                         `'{"a" 1}'?eval_json`,
		`<@r"<#macro m>${gone}</#macro>"?interpret/><@m/>`: `r"<#macro m>${gone}</#macro>"?interpret`,
	} {
		if _, _, err := renderForHost(t, text, nil); err == nil || err.Span.Text() != place || !strings.Contains(err.Message, "in the text of") {
			t.Errorf("%s: got %+v", text, err)
		}
	}
}

func TestRendersShareAProgramThatRunsText(t *testing.T) {
	u, err := testkit.Compile(`<#macro m>${n}</#macro><#assign n = 0><@code?interpret/>${"n"?eval}`, &frontend.Request{Dialect: "freemarker"})
	if err != nil {
		t.Fatal(err)
	}
	var renders sync.WaitGroup
	for range 4 {
		renders.Go(func() {
			if got, err := u.Render(parse(`{"code": "<#assign n++ k = (k!0) + 1><#setting locale='de'><@m/>${k}"}`), value.Value{}, nil); got != "111" || err != nil {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
	renders.Wait()
}

func TestPathsFollowGetters(t *testing.T) {
	options := &frontend.Request{Dialect: "freemarker", Settings: parse(`{"object_wrapper": "beans"}`)}
	u, err := testkit.Compile(`${user.getAddress().getCity()} ${row.get("name")} ${errors.has(field)?c}`, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := u.Reads.Data.Paths(); !slices.Equal(got, []string{"errors.has", "field", "row.name", "user.address.city"}) {
		t.Errorf("got %v", got)
	}
}

func TestSettingsNamePartials(t *testing.T) {
	got := freemarker.Dialect.Preloaded(parse(`{"autoInclude": "head.ftl", "auto_import": "\"/lib/ui.ftl\" as ui", "locale": "de"}`))
	if !slices.Equal(got, []string{"lib/ui.ftl", "head.ftl"}) {
		t.Errorf("got %v", got)
	}
}
