package freemarker_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func check(text string) []fault.Diagnostic {
	partials := map[string]string{"footer.ftl": "bye", "broken.ftl": "<#if x>"}
	return testkit.Check(text, &frontend.Request{Dialect: "freemarker", Partials: partials}, value.Value{}, value.Value{})
}

// finding is the one diagnostic that a template must get. If it has a fix, the template then reads as fixed.
type finding struct{ code, template, place, message, fixed string }

func expectFindings(t *testing.T, severity fault.Severity, findings []finding) {
	for _, want := range findings {
		found := check(want.template)
		if len(found) != 1 {
			t.Errorf("%s: got %v", want.template, found)
			continue
		}
		d, fixed := found[0], ""
		if d.Fix != nil {
			fixed = want.template[:d.Fix.Span.Start] + d.Fix.Text + want.template[d.Fix.Span.End:]
			if left := check(fixed); len(left) > 0 {
				t.Errorf("%s: the fix leaves %v", want.template, left)
			}
		}
		if d.Severity != severity || d.Code != want.code || d.Span.Text() != want.place || !strings.Contains(d.Message, want.message) || fixed != want.fixed {
			t.Errorf("%s: got %s %s at %q: %s; fixed as %q", want.template, d.Severity, d.Code, d.Span.Text(), d.Message, fixed)
		}
	}
}

func TestErrors(t *testing.T) {
	expectFindings(t, fault.Fatal, []finding{
		{"unbalanced", "<#if a>x", "<#if a>", "#if has no end tag", ""},
		{"unbalanced", "<#list a as x><#if x>y</#list>", "<#if x>", "#if has no end tag", ""},
		{"unbalanced", "x</#if>", "</#if>", "ends nothing", ""},
		{"unbalanced", "<#macro m></#macro><@m></@n>", "</@n>", "does not match the open @m", ""},
		{"syntax", "<p>${name</p>", "${", "is not closed", ""},
		{"syntax", "${'open}\n<b>", "'open}", "no closing quotation mark", ""},
		{"unbalanced", "<#-- open", "<#--", "is not closed", ""},
		{"unknown-name", "<#lsit a as x>${x?index}</#list>", "lsit", `did you mean "list"`, "<#list a as x>${x?index}</#list>"},
		{"unknown-name", "<#lsit a as x>${x}</#lsit>", "lsit", `did you mean "list"`, "<#list a as x>${x}</#list>"},
		{"unknown-name", "<#if a>1<#elif b>2</#if>", "elif", `did you mean "elseif"`, "<#if a>1<#elseif b>2</#if>"},
		{"unknown-name", "<#if a>1<#endif>", "endif", "</#if>", "<#if a>1</#if>"},
		{"unknown-name", "${a?toUpperCase()}", "toUpperCase", `did you mean "upper_case"`, "${a?upper_case}"},
		{"unknown-name", "${a?uper_case(1)}", "uper_case", `did you mean "upper_case"`, ""},
		{"syntax", "<#if not vip>1</#if>", "not ", `write "!"`, "<#if !vip>1</#if>"},
		{"syntax", "<#if not a == 1>1</#if>", "not ", "!(a == b)", ""},
		{"syntax", "<#if a and not b.or or c !== 1>1</#if>", "and", `write "&&"`, "<#if a && !b.or || c != 1>1</#if>"},
		{"unknown-name", "<#unless a>x</#unless>", "unless", "unknown directive", ""},
		{"unknown-name", "${a?uper_case}", "uper_case", "unknown built-in", "${a?upper_case}"},
		{"syntax", "<#if a>1<#else if b>2</#if>", "else if", "one word", "<#if a>1<#elseif b>2</#if>"},
		{"syntax", "<#if a and b>1</#if>", "and", `write "&&"`, "<#if a && b>1</#if>"},
		{"syntax", "<#if a === b>1</#if>", "===", `write "=="`, "<#if a == b>1</#if>"},
		{"syntax", "${a ? 'x' : 'y'}", "?", "?then(b, c)", ""},
		{"syntax", "<#if ${a}>1</#if>", "$", "write the expression alone", ""},
		{"syntax", "<#list a as>${x?index}<#sep>,</#list>", ">", "expected a loop variable", ""},
		{"syntax", "${a?index}", "a?index", "needs the variable of a #list", ""},
		{"syntax", "${a?html}", "html", "escape twice", "${a}"},
		{"syntax", "<#escape x as x?html>${a}${b}</#escape>", "<#escape x as x?html>", "escape twice", ""},
		{"unknown-name", "<#setting number_fromat='0'>", "number_fromat", "unknown setting", "<#setting number_format='0'>"},
		{"unknown-name", "${.nwo}", "nwo", "unknown special variable", "${.now}"},
		{"syntax", `${"\d"}`, `"\d"`, "raw string", ""},
		{"unknown-name", `${"a ${b?nope} c"}`, "nope", "unknown built-in", ""},
	})
}

func TestFeaturesOutOfScopeAreNamed(t *testing.T) {
	for text, name := range map[string]string{
		"${'a'?new()}": "?new", "${a?api}": "?api", "${'1?no_esc'?eval}": "?no_esc",
		"<#visit a>": "#visit", "<#recurse>": "#recurse", "${.node}": ".node",
		"${{}.put(1, 2)}": "put()", "${{}.get('a')}": "object_wrapper", "<#assign a = []>${a.add(1)}": "add()", "<#ftl strict_syntax=false>": "without #",
		"${1?string.@money}": "@money", "${'a'?trim.length()}": "length()",
		"<#setting lazy_imports=true>": "lazy_imports", "<#outputformat 'TeX'></#outputformat>": "TeX",
		"<#assign c = JspTaglibs['/core']>": "JSP", "${a?hasApi}": "?has_api", "<#fallback>": "#fallback", "${a?children}": "XML",
		"<#setting tag_syntax='x'>": "tag_syntax", "<#attempt><#setting locale='xx_YY'><#recover></#attempt>": "xx_YY",
		"<#attempt><#include 'p.ftl'><#recover></#attempt>": "?new",
	} {
		if _, err := render(text, "{}", frontend.Request{Partials: map[string]string{"p.ftl": "${'a'?new()}"}}); err == nil || err.Code != fault.Unsupported || !strings.Contains(err.Message, name) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestWarnings(t *testing.T) {
	expectFindings(t, fault.Warning, []finding{
		{"tag-ends-early", "<#if n > 5>x</#if>", ">", "ends the tag", "<#if n gt 5>x</#if>"},
		{"tag-ends-early", "<#if a && xs?size>=limit>x</#if>", ">=", "ends the tag", "<#if a && xs?size gte limit>x</#if>"},
		{"default-reaches-far", "<#if n!0 gt 1>x</#if>", "n!0 gt 1", `the default is all of "0 gt 1"`, "<#if (n!0) gt 1>x</#if>"},
		{"default-reaches-far", "${id!0?c}", "id!0?c", "the default is all of", "${(id!0)?c}"},
		{"no-null", "<#if a.b == null>x</#if>", "a.b == null", "has no null", "<#if !a.b??>x</#if>"},
		{"type", "${a == 1}", "a == 1", "cannot be printed", "${(a == 1)?c}"},
		{"type", "<#if xs?size>none</#if>", "xs?size", "always a number", ""},
		{"type", "<#if a?size == '1'>x</#if>", "'1'", "always a string", ""},
		{"type", "${a?trim?size}", "size", "?length", "${a?trim?length}"},
		{"arguments", "${a?trim()}", "trim", "takes no parentheses", "${a?trim}"},
		{"type", "${a?keys?length}", "length", `"a?keys" is a sequence, which has ?size`, "${a?keys?size}"},
		{"unknown-name", "<#if not (a || b)>x</#if>", "not", `write "!"`, "<#if ! (a || b)>x</#if>"},
		{"no-null", "<#if null != a>x</#if>", "null != a", "has no null", "<#if a??>x</#if>"},
		{"unknown-name", "<#macro badge><#nested></#macro><@bagde>x</@bagde>", "bagde", "unknown macro", "<#macro badge><#nested></#macro><@badge>x</@badge>"},
		{"unknown-name", "<#macro badge></#macro><@bagde/>", "bagde", "unknown macro", "<#macro badge></#macro><@badge/>"},
		{"arguments", "<#macro m title=1></#macro><@m titel=2/>", "titel", "no parameter", "<#macro m title=1></#macro><@m title=2/>"},
		{"unknown-name", "<#if footer??><#else><@footer/></#if>", "footer", "unknown macro", ""},
		{"arguments", "<#macro m title></#macro><@m/>", "<@m/>", `needs a value for "title"`, ""},
		{"unknown-template", "<#include 'foter.ftl'>", "'foter.ftl'", "unknown partial", "<#include 'footer.ftl'>"},
		{"unbalanced", "<#include 'broken.ftl'>", "<#if x>", "has no end tag", ""},
		{"ignored", "[#if a][=a][/#if]", "[=a]", "interpolation_syntax", ""},
		{"attribute-name", `<#list a as k, v><b ${k}="${v}"></#list>`, "${k}", "attribute's name", ""},
		{"arguments", "${a?contains}", "contains", "takes 1 argument", ""},
		{"type", "<#if a?contains></#if>", "a?contains", "always a function", ""},
		{"bad-value", "<#setting boolean_format='yes'>", "'yes'", "two labels", ""},
	})
}

func TestInfo(t *testing.T) {
	expectFindings(t, fault.Info, []finding{
		{"ignored", "<#ftl attributes={'a': 1}>", "attributes", "ignored", ""},
		{"newer-than-original", "${a?cn}", "cn", "2.3.32", ""},
		{"falls-through", "<#switch a><#case 1>x<#case 2>y</#switch>", "<#case 1>", "no #break", ""},
	})
}

func TestCheckGoesOn(t *testing.T) {
	var places []string
	for _, d := range check("<#if a b>${x?nope}</#if>\n${1 +}\n<#list xs as x>${y?lenght}") {
		places = append(places, d.Span.Text())
	}
	if got := strings.Join(places, "|"); got != "b|nope|}|<#list xs as x>|lenght" {
		t.Errorf("got %s", got)
	}
}

// trapsInCases counts the warnings that recorded cases deserve: for a default
// that takes in too much, a branch that cannot run, #continue in a #switch, an
// absent partial, or a print that names an attribute.
var trapsInCases = map[string]int{
	"freemarker/recorded/attrs-passthrough":              1,
	"freemarker/recorded-3/kc-buttons":                   1,
	"freemarker/recorded-4/keycloak-user-profile":        1,
	"freemarker/recorded-7/dashed-attribute":             1,
	"freemarker/recorded-4/analytics-snippet":            1,
	"freemarker/recorded-4/liferay-asset-list":           1,
	"freemarker/recorded-4/seating-plan":                 1,
	"freemarker/recorded-4/sitemap":                      1,
	"freemarker/recorded-5/countdown-and-steps":          1,
	"freemarker/recorded-5/default-precedence-in-totals": 4,
	"freemarker/recorded-5/order-status-default-first":   1,
	"freemarker/recorded-6/magnolia-area":                2,
	"freemarker/recorded-7/default-precedence":           3,
	"freemarker/recorded-7/import-report":                1,
	"freemarker/recorded-8/default-first-switch":         2,
	"freemarker/recorded-8/else-in-items":                1,
	"freemarker/recorded-8/empty-range-trap":             1,
	"freemarker/recorded-8/namespace-listing":            1,
	"freemarker/recorded-8/switch-in-loop":               1,
	"freemarker/recorded-9/optional-library":             1,
}

func TestOrdinaryTemplatesGetNoWarning(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Dialect != "freemarker" || !strings.HasPrefix(c.Group(), "recorded") || c.Error != "" {
			continue
		}
		options := &frontend.Request{Dialect: c.Dialect, Format: c.Options.Format, Partials: c.Options.Partials}
		var warnings []string
		for _, d := range testkit.Check(c.Template, options, value.Value{}, value.Value{}) {
			if d.Severity != fault.Info {
				warnings = append(warnings, d.Span.Text()+": "+d.Message)
			}
		}
		if len(warnings) != trapsInCases[c.ID] {
			t.Errorf("%s: want %d warnings, got %q", c.ID, trapsInCases[c.ID], warnings)
		}
	}
}
