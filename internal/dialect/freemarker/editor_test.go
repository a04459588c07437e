package freemarker_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestTokens(t *testing.T) {
	const text = `a<#if u.n?size gt 1><#-- c -->${"s"}`
	var got []string
	for _, token := range freemarker.Dialect.Tokens(text) {
		got = append(got, text[token.Start:token.End]+":"+string(token.Class[:3]))
	}
	const want = `<#:del if:key u:var .:ope n:pro ?:ope size:fun gt:key 1:num >:del <#-- c -->:com ${:del "s":str }:del`
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
}

func TestComplete(t *testing.T) {
	for _, want := range []struct{ text, typed, word, path string }{
		{"<#", "", "list", "-"},
		{"a <#li", "li", "list", "-"},
		{"<#list a as b><#if b></#if></#", "", "list", "-"},
		{"${a?up", "up", "upper_case", "-"},
		{"${a?with", "with", "with_args", "-"},
		{"<#switch a><#o", "o", "on", "-"},
		{"${.call", "call", "caller_template_name", "-"},
		{"${a?string.", "", "currency", "-"},
		{"${.n", "n", "now", "-"},
		{"<#setting ", "", "locale", "-"},
		{"<#macro badge></#macro><@b", "b", "badge", "-"},
		{"<#list a as row><#assign sum = 1>${", "", "row", ""},
		{"<#if a><#assign sum = 1></#if>${s", "s", "sum", ""},
		{"<#macro m title>${t", "t", "title", ""},
		{"${user.address.ci", "ci", "", "user.address"},
		{"<#if user.", "", "", "user"},
		{"<#list order.lines as l><#list l.tags as t>${t.", "", "", "order.lines.[].tags.[]"},
		{"<#list lines><#items as l>${l.", "", "", "lines.[]"},
		{"<#assign u = a.users[0]>${u.", "", "", "a.users.[]"},
		{"${lines?filter(l -> l.", "", "", "lines.[]"},
		{"<#list a as l></#list>${l.", "", "", "l"},
		{"${'in a str", "", "", "-"},
		{"${a} text", "", "", "-"},
	} {
		got, path := freemarker.Dialect.Complete(want.text, len(want.text)), "-"
		if len(got.Keys) > 0 {
			path = strings.Join(got.Keys[0].Steps, ".")
		}
		offered := slices.ContainsFunc(got.Words, func(w frontend.Word) bool { return w.Text == want.word })
		if want.text[got.From:] != want.typed || path != want.path || offered != (len(got.Words) > 0) || offered != (want.word != "") {
			t.Errorf("%s: got %v", want.text, got)
		}
	}
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]int{"<#if a>${b}</#if>": 3, "${$price} ${d.price} ${~D:Record.A~} <b>": 0} {
		if got := freemarker.Dialect.Resembles(text); got != want {
			t.Errorf("%s: got %d", text, got)
		}
	}
}

func TestSyntaxSettings(t *testing.T) {
	settings := parse(`{"tag_syntax": "square_bracket", "interpolationSyntax": "square_bracket"}`)
	const text = `<#if a>${b [#include "c.ftl"][=d]`
	got := ""
	for _, token := range freemarker.Dialect.TokensOf(text, settings) {
		got += text[token.Start:token.End] + " "
	}
	if want := `[# include "c.ftl" ] [= d ] `; got != want {
		t.Errorf("highlights %s", got)
	}
	for _, text := range []string{text, `${ <#include "c.ftl">`, `[#if a][/#if]<#include "c.ftl">`} {
		if got := freemarker.Dialect.Partials(&source.File{Text: text}); !slices.Equal(got, []string{"c.ftl"}) {
			t.Errorf("%s needs %v", text, got)
		}
	}
}

func TestPartials(t *testing.T) {
	file := &source.File{Name: "mail/a.ftl", Text: `<#import "/lib.ftl" as l><#if x><#include "../b.ftl"><#include "*/c.ftl"><#include y></#if>`}
	if got := freemarker.Dialect.Partials(file); !slices.Equal(got, []string{"b.ftl", "c.ftl", "lib.ftl", "mail/c.ftl"}) {
		t.Errorf("got %v", got)
	}
}
