package examples_test

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestUnreachable(t *testing.T) {
	for _, c := range []struct{ dialect, text, dead string }{
		{"soy", `{if $n > 5}a{elseif $n > 9}b{/if}`, "elseif $n > 9"},
		{"soy", `{switch $code}{case 404}a{case '404'}b{/switch}`, "case '404'"},
		{"soy", `{if length($xs) == 0}{if length($xs) > 2}a{/if}{/if}`, "if length($xs) > 2"},
		{"freemarker", `<#if !user??><#if user?has_content>a</#if></#if>`, "if user?has_content"},
		{"freemarker", `<#macro m n><#if n gt 5>a</#if></#macro><@m 1/><@m 2/>`, "if n gt 5"},
		{"freemarker", `<#attempt>a<#recover>b</#attempt>`, "recover"},
		{"carbone", `{d.n:ifGT(5):show(a):ifGT(9):show(b)}`, "if d.n:ifGT(9)"},
		{"condition", `{"operation": "AND", "statements": [{"path": "a", "operation": "=", "value": 1}, {"path": "a", "operation": "not-defined"}]}`, "holds"},
	} {
		subject := mustCompile(t, c.text, &frontend.Request{Dialect: c.dialect})
		if dead := labels(subject, find(t, c.text, subject, examples.Inputs{}).Unreachable); !slices.Contains(dead, c.dead) {
			t.Errorf("%s\nproves %q dead, but not %q", c.text, dead, c.dead)
		}
	}
}

// Each of these looks impossible, but the data prints "!".
func TestOnlySeemsUnreachable(t *testing.T) {
	for _, c := range []struct{ dialect, text, data string }{
		{"soy", `{let $n: $a / $a /}{if $n > 5}{elseif $n <= 5}{else}!{/if}`, `{"a": 0}`},
		{"soy", `{if $a == 5 and $a !== 5}!{/if}`, `{"a": "5"}`},
		{"soy", `{if $a > 1 and $a < 2}!{/if}`, `{"a": 1.5}`},
		{"carbone", `{d.a:ifGT(5):show(''):ifLTE(5):show(''):elseShow('!')}`, `{"a": "x"}`},
		{"carbone", `{d.a:ifGTE(5):and:ifLTE(5):and:ifNE(5):show('!')}`, `{"a": "5px"}`},
		{"carbone", `{d.a:ifEQ(5):and:ifTE(array):show('!')}`, `{"a": [5]}`},
		{"freemarker", `<#assign n = 0><#list xs as x><#if n gt 0>!</#if><#assign n++></#list>`, `{"xs": [1, 2]}`},
		{"freemarker", `<#macro m><#assign a = 1></#macro><#if a gt 5><@m/><#if a lt 2>!</#if></#if>`, `{"a": 6}`},
		{"freemarker", `<#macro m n><#if n gt 5>!</#if></#macro><@m 1/><@m a/>`, `{"a": 6}`},
		{"freemarker", `<#if a gt 5><#list xs as a><#if a lt 2>!</#if></#list></#if>`, `{"a": 6, "xs": [1]}`},
		{"freemarker", `<#assign n = 1><#attempt><#assign n = 2>${a}<#assign n = 1><#recover></#attempt><#if n == 2>!</#if>`, `{}`},
	} {
		subject, data := mustCompile(t, c.text, &frontend.Request{Dialect: c.dialect}), parse(c.data)
		if output, _ := subject.Logic.Render(data, value.Value{}, nil); output != "!" {
			t.Errorf("%s\nprints %q", c.text, output)
		}
		dead := proof.Unreachable(subject.Logic.Program)
		if branches, _ := taken(subject, examples.Inputs{Data: data}); slices.ContainsFunc(branches, func(branch int) bool { return dead[branch] }) {
			t.Errorf("%s\ntakes a branch that is called unreachable", c.text)
		}
	}
}

func unreachableIn(text string, options *frontend.Request) (found []fault.Diagnostic) {
	return slices.DeleteFunc(testkit.Check(text, options, value.Value{}, value.Value{}), func(d fault.Diagnostic) bool { return d.Code != "unreachable" })
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		dialect, text, message string
		severity               fault.Severity
	}{
		{"soy", `{if $n > 5}a{elseif $n > 9}{if $m}b{/if}{/if}`, `no data can reach "elseif $n > 9", so it never runs`, fault.Warning},
		{"freemarker", `<#if n gt 5>a<#elseif n lte 5>b<#else>c</#if>`, `no data can reach "else", so it never runs`, fault.Warning},
		{"freemarker", `<#assign debug = false><#if debug>a</#if>`, `"if debug" never runs with the values that the template sets`, fault.Info},
		{"haplo", `{"elements": [{"type": "section", "inForm": {"externalData": "n", "operation": ">", "value": 5}, "elements": [
			{"type": "text", "path": "why", "inForm": {"externalData": "n", "operation": "<", "value": 2}}]}]}`,
			"why can never be shown: no data passes this condition here", fault.Warning},

		{dialect: "freemarker", text: `<#if n gt 5>a<#elseif n lte 5>b</#if>`},
		{dialect: "freemarker", text: `<#macro m n><#if n gt 5>a</#if></#macro><@m 1/>`},
		{dialect: "freemarker", text: `<#list 1..3 as i>${i}</#list><#if xs?has_content><#list xs as x>${x}</#list></#if>`},
		{dialect: "soy", text: `{if $n > 5}a{elseif $n > 9}b{/if}{nonsense`},
	} {
		found := unreachableIn(c.text, &frontend.Request{Dialect: c.dialect})
		if len(found) != min(len(c.message), 1) || len(found) == 1 && (found[0].Message != c.message || found[0].Severity != c.severity) {
			t.Errorf("%s\ngives %+v", c.text, found)
		}
	}
}

func TestCheckPassesRealisticCases(t *testing.T) {
	for _, c := range cases.All(t) {
		text, options, _ := sourceOf(c)
		if options.Dialect = c.Dialect; c.Group() != "realistic" {
			continue
		}
		for _, d := range unreachableIn(text, options) {
			if d.Severity == fault.Warning {
				t.Errorf("%s: %s", c.ID, d.Message)
			}
		}
	}
}
