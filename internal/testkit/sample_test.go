package testkit

import (
	"fmt"
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

const sample = `{"order": 1, "start": "2027-01-04", "id": 452, "lang": "en", "query": "a=1&b=2", "link": "/a?b=c d",
	"customer": {"name": "Ada", "email": "a+b@x.org&c=1"}, "items": [{"n": 1}]}`

func applied(text string, fix *fault.Fix) string {
	return text[:fix.Span.Start] + fix.Text + text[fix.Span.End:]
}

func TestCheckWithASample(t *testing.T) {
	for _, c := range []struct {
		dialect, template string
		want              []string // each warning's code and place
		mended            string   // by the first one's fix
	}{
		{"freemarker", "Dear ${buyer.name}", []string{"missing-value buyer"}, ""},
		{"freemarker", "Dear ${(buyer.name)!} <#if buyer??>x</#if>", nil, ""},
		{"freemarker", "${start?date} ${customer}", []string{"bad-value start?date", "type customer"}, ""},
		{"freemarker", "${custmer.name}", []string{"unknown-path custmer"}, "${customer.name}"},
		{"freemarker", "<#attempt>${buyer}<#recover>none</#attempt>", nil, ""},
		{"soy", "{$a.b.c}", []string{"missing-value $a.b.c"}, ""},

		{"freemarker", "Dear {{customer.name}}", []string{"foreign-tag {{customer.name}}"}, "Dear ${customer.name}"},
		{"freemarker", "{$order} {d.order}", []string{"foreign-tag {$order}", "foreign-tag {d.order}"}, "${order} {d.order}"},
		{"carbone", "Dear {{ customer.name }}", []string{"foreign-tag {{ customer.name }}"}, "Dear {d.customer.name}"},
		{"carbone", "Dear ${customer.name}", []string{"foreign-tag ${customer.name}"}, "Dear {d.customer.name}"},
		{"pict", "{{{customer.name}}}", []string{"foreign-tag {{{customer.name}}}"}, "{~D:Record.customer.name~}"},
		{"pict", "<%= order %>", []string{"foreign-tag <%= order %>"}, "{~D:Record.order~}"},
		{"freemarker", `{{user.name}} <#-- {{order}} --> <#noparse>{{order}}</#noparse> ${"{{order}}"}`, nil, ""},

		{"freemarker", `<a href="/e?id=${id}">`, []string{"number-in-url ${id}"}, `<a href="/e?id=${id?c}">`},
		{"freemarker", `<a href="/e/${id + 1}">`, []string{"number-in-url ${id + 1}"}, `<a href="/e/${(id + 1)?c}">`},
		{"freemarker", `<#setting number_format="computer"><a href="/e/${id}">`, nil, ""},
		{"freemarker", `<a href="/e/${id?c}/${id?string("0,000")}" title="${id}">${id}`, nil, ""},
		{"freemarker", `<a href="?e=${customer.email}">`, []string{"unencoded-url ${customer.email}"}, `<a href="?e=${customer.email?url}">`},
		{"freemarker", `<a href="/${customer.email}?${query}&l=${lang}&e=${customer.email?url}"><a href="${link}">`, nil, ""},
		{"carbone", `<a href="/#{d.customer.email}"><a href="/{d.id}">`, []string{"unencoded-url {d.customer.email}"}, ""},
		{"pict", `<a href="?e={~D:Record.customer.email~}">`, []string{"unencoded-url {~D:Record.customer.email~}"}, ""},
		{"soy", `<a href="/{$id}?e={$customer.email}">x</a>`, nil, ""},

		{"carbone", "{d.item[i].n}\n{d.item[i+1].n}\n", []string{"unknown-path item"}, "{d.items[i].n}\n{d.items[i+1].n}\n"},
	} {
		var got []string
		mended := ""
		for _, d := range Check(c.template, &frontend.Request{Dialect: c.dialect}, cases.Value([]byte(sample)), value.Value{}) {
			if d.Severity == fault.Info {
				continue
			}
			if got = append(got, fmt.Sprint(d.Code, " ", d.Span.Text())); len(got) == 1 && d.Fix != nil {
				mended = applied(c.template, d.Fix)
			}
			if d.Severity != fault.Warning {
				t.Errorf("%q: the error %s", c.template, d.Message)
			}
		}
		if !slices.Equal(got, c.want) || mended != c.mended {
			t.Errorf("%q:\n got %q, mended to %q\nwant %q, mended to %q", c.template, got, mended, c.want, c.mended)
		}
	}
}

func TestCheckReportsEveryFailedRender(t *testing.T) {
	forEachTemplate(t, func(t *testing.T, c *cases.Case) {
		data := c.Sample()
		if c.Error != "render" || data.IsNullish() {
			return
		}
		found := Check(c.Template, optionsOf(c), data, cases.Value(c.Options.Globals))
		if !slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Warning }) {
			t.Errorf("%q fails on %s, but check found %v", c.Template, c.Data, found)
		}
	})
}
