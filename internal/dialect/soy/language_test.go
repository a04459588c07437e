package soy_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

const library = `{namespace a}
{const LIMIT = 3 /}
{extern steps: (n: int) => int}{autoimpl}{let $k: 0 /}
  {while $n > 0}{if $k == 2}{break /}{/if}{assign $k = $k + 1 /}{assign $n = $n - 1 /}{/while}{return $k /}
{/autoimpl}{/extern}
{template main}{@param order: ?}{@param? look: string}
  {delcall row variant="$look ?? ''"}{param line: $order.line /}{/delcall}
  {if $order.count > LIMIT}{steps($order.count)}{/if}
  <{badge(user: $order.user)} {if $order.big}class="big"{/if} />
  {let $t: note /}{call $t}{param text: $order.note /}{/call}
{/template}
{deltemplate row}{@param line: ?}{if $line.free}free{/if}{/deltemplate}
{deltemplate row variant="'wide'"}{@param line: ?}{if $line.qty == 7}seven{/if}{/deltemplate}
{template badge kind="html<b>"}{@param user: ?}{@attribute? class: string}<b @class>{if $user.admin}!{/if}</b>{/template}
{template note}{@param? text: ?}{if $text == 'hi'}hello{/if}{/template}`

func TestPathsAreFollowedThroughEverySortOfCall(t *testing.T) {
	want := []string{"look", "order.big", "order.count", "order.line.free", "order.line.qty", "order.note", "order.user.admin"}
	if got := compile(t, library).Reads.Data.Paths(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestExamplesReachEverySortOfCall(t *testing.T) {
	u := compile(t, library)
	found := examples.Find(examples.Of(u), examples.Inputs{Data: parse(`{"order": {"count": 0}}`)})
	for _, id := range found.Unreachable {
		t.Errorf("%q is called dead", u.Program.Branches[id].Label)
	}
	for _, id := range found.Unknown {
		if label := u.Program.Branches[id].Label; label != "while $n > 0: ends" { // which only a count of 2 or less reaches
			t.Errorf("%q has no example", label)
		}
	}
	if !slices.ContainsFunc(u.Program.Branches, func(b program.Branch) bool { return b.Label == "variant 'wide'" }) {
		t.Error("a variant is no branch")
	}
	if found := check(library); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

func TestAnExternWithNoCodeIsTheHosts(t *testing.T) {
	options := frontend.Request{Functions: []*program.Func{frontend.HostFunction("shout", func(args []value.Value) (value.Value, error) {
		return value.OfString(args[0].Str() + "<"), nil
	})}}
	const text = "{namespace a}\n{extern shout: (s: string) => string}{jsimpl namespace=\"a\" function=\"b\" /}{/extern}" +
		"{template b}{let $f: shout /}{shout('a')}{$f('b')}{/template}"
	if got, err := render(text, value.Value{}, options); got != "a&lt;b&lt;" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRandomIntsDependOnlyOnTheSeed(t *testing.T) {
	draw := func(settings string) string {
		u, _ := testkit.Compile("{for $i in range(30)}{randomInt(3)}{/for}", &frontend.Request{Dialect: "soy", Settings: parse(settings)})
		first, _ := u.Render(value.Value{}, value.Value{}, nil)
		if again, _ := u.Render(value.Value{}, value.Value{}, nil); again != first || len(first) != 30 || strings.Trim(first, "012") != "" {
			t.Errorf("got %q, and then %q", first, again)
		}
		return first
	}
	if standard := draw(`{}`); standard != draw(`{"seed": 0}`) || standard == draw(`{"seed": 1}`) {
		t.Error("the seed does not decide")
	}
}

func TestLimitsHoldInAChainOfImportedConstants(t *testing.T) {
	const files = 1000
	link := func(i int) string {
		return "{namespace n" + strconv.Itoa(i) + "}\nimport {C as NEXT} from '" + strconv.Itoa(i+1) + "';\n{export const C = NEXT /}"
	}
	partials := map[string]string{strconv.Itoa(files): "{namespace last}\n{export const C = 1 /}"}
	for i := 1; i < files; i++ {
		partials[strconv.Itoa(i)] = link(i)
	}
	if _, err := render(link(0)+"{template b}{C}{/template}", value.Value{}, frontend.Request{Partials: partials}); err == nil || err.Code != "limit-nesting" {
		t.Errorf("got %v", err)
	}
}

func TestLimitsHoldInExternsAndDefinitions(t *testing.T) {
	chain := func(count int, link string) string {
		var text []string
		for i := range count {
			text = append(text, strings.NewReplacer("#", strconv.Itoa(i), "%", strconv.Itoa(i+1)).Replace(link))
		}
		return "{namespace a}\n" + strings.Join(text, "")
	}
	extern := func(body string) string {
		return "{namespace a}\n{extern f: () => int}{autoimpl}" + body + "{/autoimpl}{/extern}{template b}{f()}{/template}"
	}
	const loose = `autoescape="deprecated-contextual"`
	for _, c := range []struct{ code, template string }{
		{"limit-steps", extern("{while true}{/while}")},
		{"limit-call-depth", extern("{return f() /}")},
		{"limit-value-size", extern("{let $s: [1] /}{while true}{assign $s = [...$s, ...$s] /}{/while}")},
		{"limit-steps", chain(60, "{type T# = [a: T%, b: T%] /}") + "{type T60 = int /}{template b}{@param p: T0}{/template}"},
		{"limit-nesting", chain(5000, "{type T# = T% /}") + "{template b}{@param p: T0}{/template}"},
		{"limit-nesting", chain(5000, "{template .t# "+loose+"}<a title=\"{call .u# /}\">{/template}{template .u# "+loose+"}{call .u% /}{/template}")},
		{"limit-nesting", "{namespace a}\n{template b}" + strings.Repeat("<{b()}>", 5000) + "{/template}"},
	} {
		if _, err := render(c.template, value.Value{}, frontend.Request{}); err == nil || err.Code != c.code {
			t.Errorf("%.70s: got %v", c.template, err)
		}
	}
}
