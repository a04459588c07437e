package soy_test

import (
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestOneArgumentTooManyIsRefused(t *testing.T) {
	for _, sort := range soy.Dialect.Builtins() {
		for _, entry := range sort.Entries {
			_, most := entry.Takes.Range()
			if most == builtin.Unbounded {
				continue
			}
			texts := []string{sort.Call(entry.Name, slices.Repeat([]string{"$a"}, most+1)...)}
			if sort.Title == "Functions" {
				texts = append(texts, "{for $x in "+texts[0][1:]+"{/for}")
			}
			for _, text := range texts {
				if found := check(text); len(found) != 1 || found[0].Code != fault.Arguments || !strings.Contains(found[0].Message, entry.Name) {
					t.Errorf("%s: got %v", text, found)
				}
			}
		}
	}
}

func TestAnErrorAboutAValueNamesItsExpression(t *testing.T) {
	data := parse(`{"o": {"s": "abcdef", "zero": 0, "r": {}, "xs": [1]}}`)
	for text, want := range map[string]string{
		"{for $x in $o.rows}{/for}":         `a loop needs a list, but got undefined from "$o.rows"`,
		"{[$x for $x in $o.s]}":             `from "$o.s"`,
		"{for $i in range(1, $o.s)}{/for}":  `from "$o.s"`,
		"{range(1, 2, $o.zero)}":            `from "$o.zero"`,
		"{max(1, $o.n)}":                    `from "$o.n"`,
		"{$o.n.trim()}":                     `from "$o.n"`,
		"{$o.s.includes($o.n)}":             `from "$o.n"`,
		"{$o.zero * $o.s}":                  `from "$o.s"`,
		"{-$o.s}":                           `from "$o.s"`,
		"{1 % $o.zero}":                     `from "$o.zero"`,
		"{'a' + $o.s + $o.n}":               `from "$o.n"`,
		"{$o.n + 'a'}":                      `from "$o.n"`,
		"{$o.s < $o.zero}":                  `from "$o.s" and "$o.zero"`,
		"{$o.s?.x}":                         `from "$o.s"`,
		"{$o.xs[$o.s]}":                     `from "$o.s"`,
		"{$o.r[0]}":                         `from "$o.r"`,
		"{map($o.r: 1)}":                    `from "$o.r"`,
		"{strSub($o.s, 9)}":                 `from "$o.s"`,
		"{checkNotNull($o.n)}":              `from "$o.n"`,
		"{$o.s|truncate:$o.zero}":           `from "$o.zero"`,
		"{$o.s|truncate:5,$o.s}":            `true or false for its dots, but got the string "abcdef" from "$o.s"`,
		"{[$o.n]}":                          `from "[$o.n]"`,
		"{let $k: $o.s * 2 /}{$o ? $k : 0}": `from "$o.s"`,
		`{msg desc=""}{plural $o.s}{default}a{/plural}{/msg}`: `from "$o.s"`,
		file(`{@param o: ?}{call .price data="$o.s" /}`):      `from "$o.s"`,
	} {
		if _, err := render(text, data, frontend.Request{}); err == nil || !strings.HasSuffix(err.Message, want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestTagsThatWereMeantAsSomethingElse(t *testing.T) {
	expectFindings(t, fault.Fatal, []finding{
		{"<style>body { margin: 0; }</style>", fault.Syntax, "{ margin: 0; }", "{literal}", "body {literal}{ margin: 0; }{/literal}<"},
		{"a{font-size:1px}", fault.Syntax, "{font-size:1px}", "{literal}", "a{literal}{font-size:1px}{/literal}"},
		{"@media print { a { color: red } }", fault.Syntax, "{ a { color: red } }", "{literal}", "{literal}{ a { color: red } }{/literal}"},
		{"<style>a { color: {$c}; }</style>", fault.Syntax, "{ color: {$c}; }", "{lb}", "a {lb} color: {$c}; {rb}"},
		{"<script>if (a) { go(); }</script>", fault.Syntax, "{ go(); }", "{literal}", "{literal}{ go(); }{/literal}"},
		{`{"a": 1}`, fault.Syntax, `{"a": 1}`, "{literal}", `{literal}{"a": 1}{/literal}`},
		{file("a { b"), fault.Syntax, "{", "{lb}", "a {lb} b"},
		{"{if $a}x{endif}", fault.Syntax, "{endif}", "ends with {/if}", "x{/if}"},
		{"{for $x in $a}x{endfor}", fault.Syntax, "{endfor}", "ends with {/for}", "x{/for}"},
		{"{if $a}1{elif $b}2{/if}", fault.UnknownName, "elif", "{elseif}", "{elseif $b}"},
		{"Hi ${user.name}", fault.UnknownName, "${user.name", "inside the braces", "Hi {$user.name}"},
		{file("{@param name: ?}{name}"), fault.UnknownName, "name", `needs a "$"`, "{$name}"},
		{file("{site.ICON}"), fault.UnknownName, "site.ICON", `the setting "globals"`, ""},
	})
}

func TestWhatHasNoEffectIsReported(t *testing.T) {
	expectFindings(t, fault.Warning, []finding{
		{`{$a phname="A"}`, "ignored", `phname="A"`, "only for a part of a {msg}", "{$a }"},
		{`{msg desc="" hidden="yes"}a{/msg}`, "ignored", `hidden="yes"`, `"true" or "false"`, `desc="" }`},
		{`{msg desc=""}{select $a offset="1"}{default}a{/select}{/msg}`, "ignored", `offset="1"`, "{plural}", "{select $a }"},
		{"{namespace a}\n{template .b visibility=\"own\"}{/template}", "ignored", `visibility="own"`, `"private"`, "{template .b }"},
		{"{record(a: 1, b: 2, a: 3)}", "ignored", "a", "comes again", ""},
	})
	expectFindings(t, fault.Fatal, []finding{
		{`{let $a kind="text" kind="html"}{/let}`, fault.Arguments, "kind", "given twice", ""},
		{`{msg desc=""}<a phex="{$a}">b</a>{/msg}`, "markup", `<a phex="`, "plain text", ""},
		{"{$a | $b}", fault.Syntax, "|", "parentheses", ""},
		{"{$a.toSorted($x => 1)}", fault.Syntax, "=>", "no arrow functions", ""},
	})
}

func TestANewFileThatTestsABlockMustChooseAnEdition(t *testing.T) {
	const text = "{namespace a}\n{template b}{let $h kind=\"html\"}{/let}{if $h}x{/if}{/template}"
	expectFindings(t, fault.Warning, []finding{{text, "edition-differs", "$h", `"edition"`, ""}})
	found := check(strings.Replace(text, "template b", "template .b", 1))
	for _, edition := range []string{"2018", "current"} {
		options := &frontend.Request{Dialect: "soy", Settings: parse(`{"edition": "` + edition + `"}`)}
		found = append(found, testkit.Check(text, options, value.Value{}, value.Value{})...)
	}
	if len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

// Memory stands in for time, since it can be counted exactly.
func TestAChainOfCallsCompilesInLinearMemory(t *testing.T) {
	for _, link := range []string{
		`{@param? p#: ?}{$p#}{call .t@ data="all" /}`,
		`{@param p#: int = 1}{$p#}{call .t@ data="all" /}`,
		`{@param? p#: ?}{$p#}{call .t@ data="all"}{param p@: 1 /}{/call}`,
		`{@param? p#: ?}{call .t@}{param p@: $p# /}{/call}`,
	} {
		allocated := func(length int) float64 {
			text := []string{"{namespace a}"}
			for i := range length {
				body := strings.NewReplacer("#", strconv.Itoa(i), "t@", "t"+strconv.Itoa(i+1), "p@", "p"+strconv.Itoa(i+1)).Replace(link)
				text = append(text, "{template .t"+strconv.Itoa(i)+"}"+body+"{/template}")
			}
			source := strings.Join(text, "\n") + "{template .t" + strconv.Itoa(length) + "}{/template}"
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			compile(t, source)
			runtime.ReadMemStats(&after)
			return float64(after.TotalAlloc - before.TotalAlloc)
		}
		if ratio := allocated(2000) / allocated(200); ratio > 13 {
			t.Errorf("%s: ten times the templates took %.1f times the memory", link, ratio)
		}
	}
}
