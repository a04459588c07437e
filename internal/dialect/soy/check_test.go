package soy_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func check(text string) []fault.Diagnostic {
	return testkit.Check(text, &frontend.Request{Dialect: "soy"}, value.Value{}, value.Value{})
}

// file wraps the header and the body of one template, and adds a second to call.
func file(content string) string {
	return "{namespace shop}\n{template .main}" + content + "{/template}\n{template .price}{@param amount: number}{$amount}{/template}"
}

// finding is the one diagnostic that a template must get. If it has a fix, the place then reads as fixed.
type finding struct{ template, code, place, message, fixed string }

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
		if d.Severity != severity || d.Code != want.code || d.Span.Text() != want.place || !strings.Contains(d.Message, want.message) ||
			!strings.Contains(fixed, want.fixed) || (fixed == "") != (want.fixed == "") {
			t.Errorf("%s: got %s %s at %q: %s; fixed as %q", want.template, d.Severity, d.Code, d.Span.Text(), d.Message, fixed)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	expectFindings(t, fault.Fatal, []finding{
		{"{if $a}x", fault.Unbalanced, "{if $a}", "has no {/if}", ""},
		{"x{/if}", fault.Unbalanced, "{/if}", "no open command", ""},
		{"{if $a}{for $x in $b}{/if}", fault.Unbalanced, "{for $x in $b}", "has no {/for}", ""},
		{"{if $a}{else}{else}{/if}", fault.Unbalanced, "{else}", "cannot follow {else}", ""},
		{"{if $a}1{else if $b}2{/if}", fault.Syntax, "{else if $b}", "{elseif}", "{elseif $b}"},
		{"{if $a}1{elsif $b}2{/if}", fault.UnknownName, "elsif", `did you mean "elseif"?`, "{elseif $b}"},
		{"{if $a = 1}x{/if}", fault.Syntax, "=", `written "=="`, ""},
		{"{if}x{/if}", fault.Syntax, "}", "expected a value", ""},
		{"{if active}x{/if}", fault.UnknownName, "active", `needs a "$"`, "{if $active}"},
		{"Hi {name}", fault.UnknownName, "name", `needs a "$"`, "{$name}"},
		{"Hi {{name}}", fault.Syntax, "{{name}}", "single braces", ""},
		{"a } b", fault.Syntax, "}", "{rb}", "a {rb} b"},
		{"{$a\n<p>{$b}", fault.Syntax, "{$a\n<p>", `no closing "}"`, ""},
		{"{'a}\n}", fault.Syntax, "'a}", "no closing quotation mark", ""},
		{"a /* b", fault.Syntax, "/*", `no closing "*/"`, ""},
		{`{'\q'}`, fault.Syntax, `'\q'`, "unknown escape", ""},
		{"{1.5x}", fault.Syntax, "1.5x", "not a number", ""},
		{"{let $a: 1}{$a}", fault.Syntax, "}", `ends in "/}"`, "{let $a: 1 /}"},
		{"{let $a}x{/let}{$a}", fault.Arguments, "{let $a}", "needs a kind", ""},
		{`{let $a kind="htlm"}x{/let}`, fault.UnknownName, "htlm", "kind", `kind="html"`},
		{"{switch $a}x{case 1}{/switch}", fault.Syntax, "x", "before the first {case}", ""},
		{"{$a | truncate:3}", fault.Syntax, "| truncate", "no space", "{$a |truncate:3}"},
		{file("{call .price}<p>"), fault.Unbalanced, "{call .price}", "has no {/call}", ""},
		{file("{@param a: boolean}{$a}"), fault.UnknownName, "boolean", `"bool"`, "a: bool}"},
		{file("x{@param a: ?}"), fault.Syntax, "{@param a: ?}", "must come first", ""},
	})
}

func TestErrorsInNames(t *testing.T) {
	expectFindings(t, fault.Fatal, []finding{
		{"{lenght($a)}", fault.UnknownName, "lenght", "function", "{length($a)}"},
		{"{$a|trunctae:3}", fault.UnknownName, "trunctae", "directive", "|truncate:3"},
		{"{$a.startswith('x')}", fault.UnknownName, "startswith", "method", ".startsWith("},
		{"{min(1)}", fault.Arguments, "min(1)", "takes 2 arguments, but got 1", ""},
		{"{$a|truncate}", fault.Arguments, "|truncate", "takes 1 to 2 arguments, but got 0", ""},
		{"{isLast($a)}", fault.Arguments, "$a", "variable of a {for}", ""},
		{"{remainder($a)}", fault.Arguments, "remainder($a)", "inside a {plural}", ""},
		{"{let $a: 1 /}{let $a: 2 /}", "duplicate-name", "$a", "already declared", ""},
		{"{let $a: $a ?: 1 /}", "duplicate-name", "$a", "also read from the data", ""},
		{"{if $b}{let $a: 1 /}{/if}{$a}", fault.UnknownName, "$a", "outside the block", ""},
		{file("{@param name: string}{$nmae}"), fault.UnknownName, "$nmae", "did you mean", "{$name}"},
		{file("{$title}"), fault.UnknownName, "$title", "{@param title: ?}", ""},
		{file("{call .prise}{param amount: 1 /}{/call}"), fault.UnknownTemplate, ".prise", "did you mean", "{call .price}"},
		{file("{call .price /}"), fault.Arguments, "{call .price /}", `required param "amount"`, ""},
		{`{msg desc=""}a{if $b}c{/if}{/msg}`, fault.Syntax, "{if $b}", "cannot stand in a {msg}", ""},
		{"{plural $n}{default}a{/plural}", fault.Syntax, "{plural $n}", "content of a {msg}", ""},
	})
}

func TestErrorsInMarkup(t *testing.T) {
	expectFindings(t, fault.Fatal, []finding{
		{"{$a}<a title=\"{$b}>x</a>", "markup", `<a title="`, "must end in the same block", ""},
		{`{if $a}<a href="{/if}x{$b}`, "markup", `<a href="`, "an attribute's value", ""},
		{"1 < 2 {$a} < 3", "markup", "1 < 2 ", "starts no tag", ""},
		{"<h{$n}>", "markup", "{$n}", "part of a name", ""},
		{`<a href="{$a}{$b}">`, "markup", "{$b}", "follows another", ""},
		{`<a href="{$a}://x">`, "markup", `://x">`, "scheme", ""},
		{`<a href="javascript:f({$a})">`, "markup", "{$a}", "javascript:", ""},
		{`<a href="/{if $a}?{/if}{$b}">`, "markup", "{$b}", "different parts of the URL", ""},
		{`<script>{if $a}"{/if}</script>`, "markup", "{if $a}", "different places", ""},
		{"{$a|noAutoescape}", fault.Arguments, "|noAutoescape", "trusted()", "{$a}"},
	})
}

func TestOutOfScopeFeaturesAreNamed(t *testing.T) {
	for text, feature := range map[string]string{
		file("{@param p: shop.proto.Order}"):                                        "protos",
		file("{@param n: gbigint}"):                                                 "gbigint",
		file("{@param xs: mutable_list<int>}"):                                      "mutable_list",
		"{namespace a}\nimport {Order} from 'shop.proto';\n{template b}{/template}": "proto",
		"{namespace a}\nimport {on} from 'shop.toggles';\n{template b}{/template}":  "toggles",
		"{Order(id: 1)}":          "proto",
		"{ve_data(1, 2)}":         "ve_data",
		"{uniqueAttribute('a')}":  "uniqueAttribute",
		"{unknownJsGlobal('a')}":  "unknownJsGlobal",
		"{v1Expression('a')}":     "v1Expression",
		"{$xs.push(1)}":           "push",
		"<script>`{$a}`</script>": "template literal",
	} {
		if found := check(text); len(found) != 1 || found[0].Code != fault.Unsupported || !strings.Contains(found[0].Message, feature) {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

func TestCheckGoesOnAfterAnError(t *testing.T) {
	var places []string
	for _, d := range check("{if $a ==}{flor($b)}{for $x in}{$x|nope}{/for}{/if}{let $c: 1 + /}{$c} }") {
		places = append(places, d.Span.Text())
	}
	if got, want := strings.Join(places, " "), "} flor } nope / }"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCheckGetsPastALiteralThatAnErrorHid(t *testing.T) {
	if found := check("{{literal}x{/literal}"); len(found) == 0 || found[0].Span.Text() != "{{literal}" {
		t.Errorf("got %v", found)
	}
}

func TestWarnings(t *testing.T) {
	expectFindings(t, fault.Warning, []finding{
		{"{if not $n == 5}x{/if}", "precedence", "not $n == 5", "applies only to $n", "not ($n == 5)"},
		{"{if $n ?: 0 > 5}x{/if}", "precedence", "$n ?: 0 > 5", "binds loosest", "($n ?: 0) > 5"},
		{"{'Size ' + $big ? 'L' : 'S'}", "precedence", "'Size ' + $big", "always true", ""},
		{"{$nick or 'guest'}", "gives-boolean", "$nick or 'guest'", "true or false", "$nick || 'guest'"},
		{"{$xs == []}", "constant-test", "$xs == []", "length()", ""},
		{"{1 < $n < 5}", fault.Type, "1 < $n < 5", "chained", ""},
		{"{$n > null}", fault.Type, "$n > null", "always fails", ""},
		{"{$n / 2 % 2}", fault.Type, "$n / 2 % 2", "floor()", ""},
		{file(`{call .price data="all"}{param amuont: 1 /}{/call}`), fault.UnknownName, "amuont", "shop.price ignores", "{param amount:"},
	})
}

func TestInfo(t *testing.T) {
	expectFindings(t, fault.Info, []finding{
		{"Dear\n{$name}", "joined-words", "{$name}", "leaves no space", "{sp}{$name}"},
		{"{$n}\nitems", "joined-words", "{$n}", "leaves no space", "{$n}{sp}"},
		{"{$age >= '18'}", fault.Type, "$age >= '18'", "ordered as text", "$age >= 18"},
		{file("{@param xs: list<int>}{if $xs}x{/if}"), "constant-test", "$xs", "even when it is empty", "length($xs) > 0"},
		{"{for $i in range($n)}x{ifempty}y{/for}", "engine-differs", "{ifempty}", "quirks", ""},
	})
}

func TestCorrectTemplatesGetNoDiagnostic(t *testing.T) {
	for _, text := range []string{
		"{if not ($n == 5) and not $a == not $b}x{/if}{$a or $b}{if $a or 'x' == $b}y{/if}",
		"<p>\n  {$name}\n</p>\n<a\n  class=\"x\n  {$c}\">{$due < '2031-01-01'}</a>",
		"{$a ?: $b > 5}{floor($n / 2) % 2}{for $x in $xs}a{ifempty}b{/for}",
	} {
		if found := check(text); len(found) > 0 {
			t.Errorf("%s: got %v", text, found)
		}
	}
}
