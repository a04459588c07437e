package examples_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestReach(t *testing.T) {
	for _, c := range []struct{ dialect, text string }{
		{"soy", `{if $a > $b and $b > $c and $c > 10}x{/if}{if length($xs) > 3 and $xs[2].k == 'z'}y{/if}`},
		{"soy", `{if $p * $q >= 1000}z{/if}{if strIndexOf($s, 'x') > 2}w{/if}{if $n % 5 == 3}m{/if}{if round($r) == 4 and $r != 4}r{/if}`},
		{"freemarker", `<#assign n = 0><#list items as i><#if i.urgent><#assign n++></#if></#list><#if n gt 2>many<#elseif n == 1>one</#if>`},
		{"freemarker", `<#assign sum = 0><#list items as i><#assign sum += i.price * i.qty></#list><#if sum gt 500>big<#elseif sum gt 100>mid</#if>`},
		{"freemarker", `<#list xs?filter(x -> x.qty > 0)?map(x -> x.sku) as s>${s}<#sep>,</#list>`},
		{"freemarker", `<#list xs?sort_by(["maker", "name"])?reverse as x><#if x.sold>${x.price}</#if></#list>`},
		{"freemarker", `<#list h as k, v>${v!"-"}<#if k?index == 4>fifth</#if></#list>`},
		{"freemarker", `<#macro m on=false><#if on>x</#if></#macro><@m on=a.b && a.c && !d??/>`},
		{"freemarker", `<#if due?date.iso lt today?date.iso>late</#if><#if s?ends_with("Jr")>a<#elseif s?length gt 20>b<#elseif s?lower_case == "bob">c</#if>`},
		{"freemarker", `<#assign late = ("2024-06-01"?date.iso?long - due?date.iso?long) / 86400000><#if late gt 400>a<#elseif late gt 300>b</#if>`},
		{"freemarker", `<#function f args...><#list args as a></#list><#return 1></#function>${f(user.first + user.last)}${f()}`},
		{"carbone", `{d.tags:ifIN(vip):show(x)} {d.name:len:ifGT(20):show(y)} {d.n:div(2):ifEQ(7):show(z)} {d.s:substr(0,2):ifEQ(GB):show(uk)}`},
		{"carbone", `{#b = d.parties[role=buyer]}{$b.vat:ifNEM:show(x)}{d.rows[n>5, kind=a].on:ifEQ(true):show(y)}`},
		{"form", `{"elements": [{"type": "repeating-section", "path": "legs", "elements": [{"type": "text", "path": "to"}]},
			{"type": "text", "path": "plan", "required": {"path": "legs", "operation": "minimum-count", "value": 3}}]}`},
	} {
		subject := mustCompile(t, c.text, &frontend.Request{Dialect: c.dialect, Format: "text"})
		if result := find(t, c.text, subject, examples.Inputs{}); len(result.Unknown)+len(result.Unreachable) > 0 {
			t.Errorf("%s\nmisses %q", c.text, labels(subject, slices.Concat(result.Unknown, result.Unreachable)))
		}
	}
}

func TestExamplesLookReal(t *testing.T) {
	for _, c := range []struct{ dialect, text, sample, want string }{
		{"carbone", "{d.items[i].n}\n{d.items[i+1].n}", `{"items":[{"n":1}],"by":"Ada"}`,
			`the sample {"items":[{"n":1}],"by":"Ada"}; items is empty {"items":[],"by":"Ada"}`},
		{"pict", "{~TS:Row:Record.Rows~}", `{"Rows":[1,2]}`, `the sample {"Rows":[1,2]}; Rows is empty {"Rows":[]}`},
		{"pict", "{~NE:Record.Title^none~}", `{"Title":"Hi"}`, `the sample {"Title":"Hi"}; Title is empty {"Title":""}`},
		{"carbone", "{d.days:ifGT(30):and(.owed):ifGTE(1000):show(x)}", ``, `made-up data {"owed":1001}; days is 31 {"owed":1001,"days":31}`},
		{"carbone", "{d.sent:addD(.terms, day):formatD(LL)}", ``, `made-up data {"terms":3,"sent":"2024-03-15"}`},
		{"soy", "{if $n > 5}{$name}{/if}", `{"n":1,"name":"Ada"}`, `the sample {"n":1,"name":"Ada"}; n is 6 {"n":6,"name":"Ada"}`},
		{"soy", "{if $on}x{/if}", `{"on":true,"id":12345678901234567890123}`,
			`the sample {"on":true,"id":12345678901234567890123}; on is false {"on":false,"id":12345678901234567890123}`},
		{"freemarker", "${port!80}<#list hosts as host>${host}</#list>", `{"hosts":["a"]}`,
			`the sample {"hosts":["a"]}; port is 81 {"hosts":["a"],"port":81}; hosts is empty {"hosts":[]}`},
		{"form", `{"elements": [{"type": "choice", "path": "by", "choices": ["air", "rail"]},
			{"type": "text", "path": "why", "inForm": {"path": "by", "operation": "=", "value": "air"}}]}`, `{"by":"air"}`,
			`the sample {"by":"air"}; by is "rail" {"by":"rail"}`},
	} {
		options := &frontend.Request{Dialect: c.dialect, Format: "text"}
		if c.dialect == "pict" {
			options.Partials = map[string]string{"Row": "."}
		}
		subject := mustCompile(t, c.text, options)
		var got []string
		for _, e := range find(t, c.text, subject, examples.Inputs{Data: parse(c.sample)}).Examples {
			got = append(got, e.Name+" "+written(e.Data))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, strings.Join(got, "; "), c.want)
		}
	}
}

func TestLongTemplate(t *testing.T) {
	var text strings.Builder
	for i := range 400 {
		text.WriteString(strings.ReplaceAll(`<#if aN gt N>${bN}<#elseif cN??>y</#if>`, "N", strconv.Itoa(i)))
	}
	subject := mustCompile(t, text.String(), &frontend.Request{Dialect: "freemarker"})
	if result := find(t, "400 conditionals", subject, examples.Inputs{}); len(result.Unknown) > 0 || len(result.Examples) > 30 {
		t.Errorf("%d examples leave %d branches unknown", len(result.Examples), len(result.Unknown))
	}
}
