package soy_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func parse(json string) value.Value { return cases.Value([]byte(json)) }

func compile(t testing.TB, text string) *compiled.Unit {
	t.Helper()
	u, err := testkit.Compile(text, &frontend.Request{Dialect: "soy"})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return u
}

func render(text string, data value.Value, options frontend.Request) (string, *fault.Error) {
	options.Dialect = "soy"
	u, err := testkit.Compile(text, &options)
	if err != nil {
		return "", err
	}
	return u.Render(data, value.Value{}, nil)
}

func TestRenderErrorsNameTheCauseAndThePlace(t *testing.T) {
	data := parse(`{"user": {}, "age": "21", "n": 2.5}`)
	for _, c := range []struct{ template, code, place, message string }{
		{"Hi {$user.name}", fault.Missing, "$user.name", `"$user.name" is undefined`},
		{"{$user.name|truncate:3}", fault.Missing, "$user.name", "is undefined"},
		{"{if $age >= 18}{/if}", fault.Type, "$age >= 18", `the string "21" and the int 18`},
		{"{$n % 2}", fault.Type, "$n % 2", "the float 2.5"},
		{"{length($user)}", fault.Type, "length($user)", "length() needs a list, but got a record"},
		{"{for $x in $rows}{/for}", fault.Missing, "{for $x in $rows}", "needs a list, but got null"},
		{"{let $k: $age * 2 /}{if $n}{$k}{/if}", fault.Type, "$age * 2", "needs two numbers"},
		{`{let $k kind="html"}{-$age}{/let}{if $n}{$k}{/if}`, fault.Type, "-$age", "needs a number"},
		{file("{@param age: int}{$age}"), fault.Type, "age", `"age" must be of type int`},
		{file(`{@param user: ?}{call .price data="$user" /}`), fault.Missing, `{call .price data="$user" /}`, `"amount" must be of type number`},
	} {
		_, err := render(c.template, data, frontend.Request{})
		if err == nil || err.Phase != fault.Render || err.Code != c.code || err.Span.Text() != c.place || !strings.Contains(err.Message, c.message) {
			t.Errorf("%s: got %+v", c.template, err)
		}
	}
}

func TestHostFunctions(t *testing.T) {
	options := frontend.Request{Functions: []*program.Func{
		frontend.HostFunction("wrap", func(args []value.Value) (value.Value, error) {
			return value.OfString(args[1].Str() + args[0].Str() + args[1].Str()), nil
		}),
		frontend.HostFunction("css", func([]value.Value) (value.Value, error) { return value.Value{}, errors.New("no sheet") }),
	}}
	if got, err := render("{wrap($s, '&')} {$s|wrap:'<'}", parse(`{"s": "a"}`), options); got != "&amp;a&amp; &lt;a&lt;" {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := render("x {css('a')}", value.Value{}, options); err == nil || err.Code != fault.HostFunction || err.Span.Text() != "css('a')" {
		t.Errorf("got %+v", err)
	}
}

func TestTrustedMarkupIsKindHTML(t *testing.T) {
	var data value.ObjectBuilder
	data.Set("m", value.OfString("<b>a &amp; b</b>").WithFlavor(value.Trusted))
	got, err := render(file(`{@param m: html}<p title="{$m}">{$m}</p>{$m + ''}`), data.Value(), frontend.Request{})
	if want := `<p title="a &amp; b"><b>a &amp; b</b></p>&lt;b&gt;a &amp;amp; b&lt;/b&gt;`; got != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestNonceIsAlwaysAnAttributeOfItsOwn(t *testing.T) {
	data, globals := parse(`{"id": ""}`), parse(`{"csp_nonce": "n"}`)
	for text, want := range map[string]string{
		"<script id={$id}></script>":     `<script id="" nonce="n"></script>`,
		"<script id=a /></script>":       `<script id=a nonce="n" /></script>`,
		`<style media="print"/></style>`: `<style media="print" nonce="n"/></style>`,
	} {
		if got, err := compile(t, text).Render(data, globals, nil); got != want {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestNonceIsNoTypoOfAnotherGlobal(t *testing.T) {
	if found := testkit.Check("<script></script>", &frontend.Request{Dialect: "soy"}, value.EmptyObject(), parse(`{"cspnonce": "n"}`)); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

func TestRoundingToTensKeepsLargeNumbers(t *testing.T) {
	if got, err := render("{round($n, -6)} {round(-$n, -1)}", parse(`{"n": 7516192768123}`), frontend.Request{}); got != "7516193000000 -7516192768120" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadOptions(t *testing.T) {
	for message, options := range map[string]frontend.Request{
		`did you mean "price"?`:    {Entry: "prise"},
		`unknown setting "strict"`: {Settings: parse(`{"strict": true}`)},
		`nulls, but got a list`:    {Settings: parse(`{"globals": {"A": []}}`)},
		`"mods" must be a list`:    {Settings: parse(`{"mods": "winter"}`)},
		`deprecated-contextual`:    {Settings: parse(`{"autoescape": true}`)},
		`but got the int 2018`:     {Settings: parse(`{"edition": 2018}`)},
	} {
		if _, err := render(file(""), value.Value{}, options); err == nil || err.Code != fault.BadOption || !strings.Contains(err.Message, message) {
			t.Errorf("want %s, got %+v", message, err)
		}
	}
}

func TestBranches(t *testing.T) {
	u := compile(t, file("{@param a: ?}{if $a > 1}{elseif $a}{/if}{switch $a}{case 1, 2}{/switch}{for $x in $a}{$x ? 1 : 2}{/for}{$a?.b ?: 'c'}")+
		"{template .unused}{if true}{/if}{/template}")
	var labels []string
	for _, branch := range u.Program.Branches {
		labels = append(labels, branch.Label)
	}
	want := []string{
		"if $a > 1", "elseif $a", "else", "case 1, 2", "default",
		"for $x in $a: has items", "if $x", "else", "for $x in $a: is empty", "$a?.b is not null", "else 'c'",
	}
	if !slices.Equal(labels, want) {
		t.Errorf("got %q", labels)
	}
}

func TestOnlyWhatIsReadIsSent(t *testing.T) {
	u := compile(t, `{namespace a}
		{template .page}{@param order: ?}{call .list data="all" /}{/template}
		{template .list}{@param order: ?}{for $line in $order.lines}{call .row data="$line" /}{/for}{call .note data="all" /}{/template}
		{template .row}{@param name: string}{@param? price: [net: float]}{let $net: $price?.net * 2 /}{$name}{if $price}{$net}{/if}{/template}
		{template .note}{@param? note: string}{$note}{/template}`)
	if got, want := u.Reads.Data.Paths(), []string{"note", "order.lines[].name", "order.lines[].price", "order.lines[].price.net"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

const table = `<table>{for $r in $rows}{let $sum: $r.qty * 2 /}<tr class="{if $r.on}on{else}off{/if}"><td><a href="/p/{$r.qty}">{$r.name}</a></td>` +
	`<td>{if $sum > 10 and not isLast($r)}{$sum}{elseif $r.name == 'x'}x{/if}{$r.note ?: '-'}</td></tr>{/for}</table>`

func TestRowsAllocateNothing(t *testing.T) {
	u, data := compile(t, table), parse(`{"rows": [`+strings.Repeat(`{"name": "A & B", "qty": 7, "on": true},`, 99)+`{"name": "x", "qty": 1}]}`)
	if allocations := testing.AllocsPerRun(20, func() { _, _ = u.Render(data, value.Value{}, nil) }); allocations > 10 {
		t.Errorf("100 rows took %v allocations", allocations)
	}
}

func TestLimits(t *testing.T) {
	const many = 50_000
	doubled := "{namespace a}\n{template .t kind=\"text\"}{@param s:= 'ab'}{call .t}{param s: $s + $s /}{/call}{/template}"
	for _, c := range []struct{ code, template string }{
		{"limit-nesting", "{" + strings.Repeat("(", many) + "1}"},
		{"limit-nesting", "{" + strings.Repeat("not ", many) + "1}"},
		{"limit-nesting", "{1" + strings.Repeat(" - 1", many) + "}"},
		{"limit-nesting", "{$a" + strings.Repeat(".b", many) + "}"},
		{"limit-nesting", "{1" + strings.Repeat(" ?: 1", many) + "}"},
		{"limit-nesting", strings.Repeat("{if $a}", many)},
		{"limit-nesting", file("{@param a: " + strings.Repeat("list<", many) + "}")},
		{"limit-call-depth", "{namespace a}\n{template .t}{call .t /}{/template}"},
		{"limit-steps", "{for $i in range(2000000000)}{/for}"},
		{"limit-value-size", "{length(range(2000000000))}"},
		{"limit-value-size", doubled},
		{"limit-value-size", "{let $s: '' + range(9999) /}{$s.replaceAll('', $s)}"},
	} {
		if _, err := render(c.template, value.Value{}, frontend.Request{}); err == nil || err.Code != c.code {
			t.Errorf("%.60s: got %v", c.template, err)
		}
	}
}

func TestLongFlatChainsHaveAValue(t *testing.T) {
	const terms = 100_000
	for text, want := range map[string]string{
		"{0" + strings.Repeat(" + 1", terms) + "}":                   "100000",
		"{0" + strings.Repeat(" or $a", terms) + "}":                 "false",
		"{if 0}" + strings.Repeat("{elseif $a}", terms) + "{/if}end": "end",
	} {
		if got, err := render(text, value.Value{}, frontend.Request{}); got != want {
			t.Errorf("%.30s: got %q, %v", text, got, err)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range cases.All(f) {
		if c.Dialect == "soy" && !strings.HasPrefix(c.Group(), "recorded") {
			f.Add(c.Template)
		}
	}
	f.Add(library)
	limits := limit.Standard()
	limits.Set(limit.Steps, 20_000)
	limits.Set(limit.ValueSize, 1<<16)
	data := parse(`{"a": 1, "n": 2.5, "s": "<é>", "xs": [1, "a", null], "r": {"a": [2]}, "t": true}`)
	f.Fuzz(func(t *testing.T, text string) {
		options := &frontend.Request{Dialect: "soy", Limits: limits}
		u, err := testkit.Compile(text, options)
		if err == nil {
			_, _ = u.Render(data, data, new(eval.Trace))
		}
		found := testkit.Check(text, options, value.Value{}, value.Value{})
		if refused := slices.ContainsFunc(found, func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal }); refused != (err != nil) {
			t.Errorf("compile gave %v, but check found %v", err, found)
		}
		end := 0
		for _, token := range soy.Dialect.Tokens(text) {
			if token.Start < end || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("token %v is out of order", token)
			}
			end = token.End
		}
		for _, offset := range []int{len(text) / 2, len(text)} {
			if from := soy.Dialect.Complete(text, offset).From; from < 0 || from > offset {
				t.Errorf("a completion at %d starts at %d", offset, from)
			}
		}
		soy.Dialect.Resembles(text)
		soy.Dialect.Partials(&source.File{Text: text})
	})
}

func BenchmarkCheck(b *testing.B) {
	text := strings.Repeat(table+"\n", 20_000/len(table))
	b.ReportAllocs()
	for b.Loop() {
		check(text)
	}
}
