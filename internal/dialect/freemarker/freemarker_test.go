package freemarker_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func parse(json string) value.Value { return cases.Value([]byte(json)) }

func render(text, data string, options frontend.Request) (string, *fault.Error) {
	options.Dialect = "freemarker"
	u, err := testkit.Compile(text, &options)
	if err != nil {
		return "", err
	}
	return u.Render(parse(data), parse(`{"shop": "Acme", "name": "global"}`), nil)
}

func TestHostFunctionsAndGlobals(t *testing.T) {
	options := frontend.Request{Functions: []*program.Func{
		frontend.HostFunction("msg", func(a []value.Value) (value.Value, error) { return value.OfString("<" + a[0].Str() + ">"), nil }),
		frontend.HostFunction("form.has", func([]value.Value) (value.Value, error) { return value.OfBool(true), nil }),
		frontend.HostFunction("broken", func([]value.Value) (value.Value, error) { return value.Value{}, errors.New("down") }),
	}}
	for text, want := range map[string]string{
		"${msg('a')} ${msg('b')?no_esc}":                        "&lt;a&gt; <b>",
		"${['a']?map(msg)?first?no_esc} ${msg???c}":             "<a> true",
		"<#assign f = msg>${f('a')?length} ${form.has()?c}":     "3 true",
		"<#function msg a><#return a></#function>${msg('own')}": "own",
		"<#attempt>${broken()}<#recover>${.error}</#attempt>":   "broken() failed: down",
		"${shop} ${name} ${.vars['sh' + 'op']}":                 "Acme data Acme",
	} {
		if got, err := render(text, `{"name": "data"}`, options); got != want || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestMarkupKeepsItsDataGuarded(t *testing.T) {
	for _, text := range []string{
		`<#assign c>${url}</#assign><a href="${c}">`,
		`${'<a href="'?no_esc + url + '">'?no_esc}`,
		`<a href="${url?esc}">`,
	} {
		if got, err := render(text, `{"url": "javascript:go()"}`, frontend.Request{}); err != nil || !strings.HasPrefix(got, "<a href") || strings.Contains(got, `"javascript:`) {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestRenderErrorsNameTheExpression(t *testing.T) {
	for _, want := range []struct{ template, code, place, message string }{
		{"${user.nick}", fault.Missing, "user.nick", `"user.nick" is missing or null`},
		{"${user.home.city}", fault.Missing, "user.home", `"user.home" is missing or null`},
		{"<#if user.age>x</#if>", fault.Type, "user.age", "is a number, but a boolean is needed"},
		{"${user.age * price}", fault.Missing, "price", `"price" is missing`},
		{"<#if user.age == '7'>x</#if>", fault.Type, "user.age == '7'", "which is a number, with a string"},
		{"<#list user as u></#list>", fault.Type, "user", "as key, value"},
		{"<#stop 'no ' + user.age>", "stopped", "<#stop 'no ' + user.age>", "no 7"},
		{"<#assign r = 1..>${r?last}", fault.Unsupported, "r", "a range with no end"},
		{"${[user, {}]?map(u -> u.age + 1)[1]}", fault.Missing, "u.age", `"u.age" is missing`},
		{"${'a'?matches('(')?c}", fault.BadValue, "'a'?matches('(')", `a ")" is missing`},
	} {
		_, err := render(want.template, `{"user": {"age": 7}}`, frontend.Request{})
		if err == nil || err.Code != want.code || err.Span.Text() != want.place || !strings.Contains(err.Message, want.message) {
			t.Errorf("%s: got %+v", want.template, err)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for _, options := range []frontend.Request{
		{Entry: "main"}, {Settings: parse(`{"colour": "red"}`)}, {Settings: parse(`{"boolean_format": "yes"}`)}, {Settings: parse(`{"number_format": 1}`)},
		{Settings: parse(`{"auto_import": "a.ftl"}`)}, {Settings: parse(`{"tag_syntax": "round"}`)}, {Settings: parse(`{"lazy_imports": "true"}`)},
		{Settings: parse(`{"incompatible_improvements": "3"}`)}, {Settings: parse(`{"c_format": "C"}`)},
	} {
		if _, err := render("x", "{}", options); err == nil || err.Code != fault.BadOption {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

func TestLimitsCannotBeCaught(t *testing.T) {
	for _, text := range []string{
		"${" + strings.Repeat("(", 50_000) + "1" + strings.Repeat(")", 50_000) + "}",
		"${1" + strings.Repeat("+1", 100_000) + "}",
		"${a" + strings.Repeat(".a", 100_000) + "}",
		strings.Repeat("<#if true>", 50_000),
		strings.Repeat("<#escape x as x + x>", 60) + "${1}" + strings.Repeat("</#escape>", 60),
		"<#include 'self'>",
		"<#list 1.. as i></#list>",
		`<#assign s = "s?eval">${s?eval}`,
		`<#assign s = "<@s?interpret/>"><@s?interpret/>`,
		`${(""?left_pad(5000, "(") + "1")?eval}`,
		`${""?left_pad(5000, "[")?eval_json}`,
		`<#assign r = 1..><#list r?filter(i -> false) as i></#list>`,
		`<#assign f = "a"?contains><#list 1.. as i><#assign f = f?with_args([])></#list>`,
		"<#assign n = 99><#list 1..60 as i><#assign n *= n></#list>",
		"${''?left_pad(2000000000)}",
		"${(1..2000000000)?size}",
		"${''?left_pad(60, 'a')?matches('(a+)+b')?c}",
	} {
		options := frontend.Request{Format: "text", Partials: map[string]string{"self": "<#include 'self'>"}}
		if _, err := render("<#attempt>"+text+"<#recover></#attempt>", "{}", options); err == nil || !err.IsLimit() {
			t.Errorf("%.50s: got %v", text, err)
		}
	}
}

func TestBranchesAndPaths(t *testing.T) {
	u, err := testkit.Compile(`<#assign sum = 0><#macro m p>${p.name!"?"}</#macro>
		<#list lines as l><#assign sum += l.price><@m l/><#sep>,</#list>
		<#if sum gt 9>${paid?then("a", "b")}<#elseif note??></#if><#switch kind><#case 1></#switch>`, &frontend.Request{Dialect: "freemarker"})
	if err != nil {
		t.Fatal(err)
	}
	var labels []string
	for _, branch := range u.Program.Branches {
		labels = append(labels, branch.Label)
	}
	const want = `p.name exists|default "?"|lines has items|another item follows|last item|lines is empty|if sum gt 9|if paid|else|elseif note??|else|case 1|no case`
	if got := strings.Join(labels, "|"); got != want {
		t.Errorf("got %s", got)
	}
	if got := u.Reads.Data.Paths(); !slices.Equal(got, []string{"kind", "lines[].name", "lines[].price", "note", "paid"}) {
		t.Errorf("got %v", got)
	}
}

func TestRowsAllocateNothing(t *testing.T) {
	u, err := testkit.Compile(`<#list rows as r><tr class="${r?item_parity}"><td>${r?counter} ${r.name} ${r.n?c} ${(r.n * 1.5)?string("0.00")}
		<#if r.on && r.n gt 1>${r.note!"-"}</#if></#list>`, &frontend.Request{Dialect: "freemarker"})
	if err != nil {
		t.Fatal(err)
	}
	const rows = 200
	data := parse(`{"rows": [` + strings.Repeat(`{"name": "a<b", "n": 1234.5, "on": true},`, rows) + `]}`)
	if allocations := testing.AllocsPerRun(10, func() { _, err = u.Render(data, value.Value{}, nil) }); err != nil || allocations > rows/4 {
		t.Errorf("%v allocations, %v", allocations, err)
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range append(cases.All(f), recorded(f)...) {
		if c.Dialect == "freemarker" && len(c.Template) < 200 {
			f.Add(c.Template)
		}
	}
	f.Add("<#switch n><#if a>")
	f.Add("<#switch n>x<#list xs as x>")
	for _, late := range []string{`"n + 1"?eval`, `"xs?map(x -> s?eval)"?eval`, `'{"a": [1, /* */ null]}'?eval_json`, `h.getA()`, `(n?string).currency`} {
		f.Add("<#list xs as x><#assign y = " + late + "></#list>")
	}
	f.Add(`<@r'<#import "lib.ftl" as l><#macro q a...><@l.m>${a?size}</@></#macro><#assign z = 1>'?interpret/><@q?with_args([z]) 2/>`)
	f.Add(`<#assign t = .get_optional_template(s)><#switch n><#on 1, 2.5><@t.include/><#default>#{n; m1}</#switch>`)
	limits := limit.Standard()
	limits.Set(limit.Steps, 50_000)
	data := parse(`{"a": true, "n": 2.5, "s": "x y", "xs": [1, "b", null], "h": {"a": 1}}`)
	f.Fuzz(func(t *testing.T, text string) {
		options := &frontend.Request{Dialect: "freemarker", Limits: limits, Partials: map[string]string{"p.ftl": text, "lib.ftl": "<#macro m><#nested></#macro>"}}
		if len(text)%2 == 0 {
			options.Format = "text"
		}
		if len(text)%3 == 0 {
			options.Escaping, options.Settings = "original", parse(`{"object_wrapper": "beans", "auto_import": "lib.ftl as lib"}`)
		} else if len(text)%7 == 0 {
			options.Settings = parse(`{"interpolation_syntax": "square_bracket", "classic_compatible": "true"}`)
		}
		u, err := testkit.Compile(text, options)
		if err == nil {
			_, _ = u.Render(data, value.Value{}, new(eval.Trace))
		}
		refused := slices.ContainsFunc(testkit.Check(text, options, data, value.Value{}), func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal })
		if refused != (err != nil) {
			t.Errorf("a compile gives %v, but a check differs", err)
		}
		freemarker.Dialect.Tokens(text)
		freemarker.Dialect.Complete(text, len(text)/2)
		freemarker.Dialect.Complete(text, len(text))
	})
}
