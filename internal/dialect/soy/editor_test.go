package soy_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/soy"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestTokens(t *testing.T) {
	text := "a://b // c\n{if not $u.age >= 1.5}{round('}')|truncate:2}{literal}{$x}{/literal}{call .row /}"
	var got []string
	for _, token := range soy.Dialect.Tokens(text) {
		if token.Class != frontend.Delimiter && token.Class != frontend.Operator {
			got = append(got, string(token.Class)+" "+text[token.Start:token.End])
		}
	}
	want := []string{
		"comment // c", "keyword if", "keyword not", "variable $u", "property age", "number 1.5", "function round", "string '}'",
		"function truncate", "number 2", "keyword literal", "keyword /literal", "keyword call", "function row",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// completeAt completes at the "¦" in text, and also returns what would be replaced.
func completeAt(text string) (found frontend.Completion, typed string) {
	before, after, _ := strings.Cut(text, "¦")
	found = soy.Dialect.Complete(before+after, len(before))
	return found, before[found.From:]
}

func TestCompletesWords(t *testing.T) {
	for _, c := range []struct{ text, typed, offered, withheld string }{
		{"{¦}", "", "if", "/if"},
		{"{else¦", "else", "elseif", ""},
		{"{for $x in $xs}{if $x}{/if}{/¦}", "/", "/for", "/if"},
		{"{if len¦}", "len", "length", "elseif"},
		{"{$a|tr¦}", "tr", "truncate", "length"},
		{"{$a.sta¦}", "sta", "startsWith", "round"},
		{"{if $a}{let $gone: 1 /}{else}{let $here: 1 /}{$¦}", "", "here", "gone"},
		{"{namespace a}\n/** @param old */{template .a}{/template}/** @param? size */{template .b}{$s¦", "s", "size", "old"},
		{file("{call .pr¦ /}"), ".pr", ".price", "round"},
		{file("{@param a: st¦}"), "st", "string", "round"},
		{`{let $a kind="h¦`, "h", "html", "if"},
		{"{namespace a}\nimport {card as c} from 'x.soy';\n{template a}{call ¦", "", "c", "card"},
		{"{namespace a}\n{export const MOST = 1 /}{template a}{if MO¦", "MO", "MOST", "elseif"},
		{"{namespace a}\n{type Row = int /}{template a}{@param r: R¦", "R", "Row", "round"},
		{"{namespace a}\n{template a}{@attribute? aria-label: string}{$a¦", "a", "ariaLabel", "aria"},
		{"{namespace a}\n{extern f: (n: int) => int}{autoimpl}{return $¦", "", "n", "f"},
		{"{namespace a}\n{deltemplate ui.row}{/deltemplate}{template a}{delcall ¦", "", "ui.row", "a"},
		{"{'a¦'}", "'a", "", "round"},
		{"text ¦{$a}", "", "", "if"},
	} {
		found, typed := completeAt(c.text)
		offers := func(text string) bool {
			return slices.ContainsFunc(found.Words, func(word frontend.Word) bool { return word.Text == text })
		}
		if typed != c.typed || c.offered != "" && !offers(c.offered) || offers(c.withheld) {
			t.Errorf("%s: got %v in place of %q", c.text, found.Words, typed)
		}
	}
}

func TestCompletesDataPaths(t *testing.T) {
	for text, want := range map[string]string{
		"{$¦}":                    "[{false []}]",
		"{if $order?.address.c¦}": "[{false [order address]}]",
		"{$ij.¦}":                 "[{true []}]",
		"{for $l in $order.lines}{for $t in $l.tags}{$t.¦": "[{false [order lines [] tags []]}]",
		"{let $first: $rows[0] /}{$first.¦":                "[{false [rows []]}]",
		file("{@inject site: ?}{$site.¦}"):                 "[{true [site]}]",
		"{for $i in range(3)}{$i.¦":                        "[]",
	} {
		if found, _ := completeAt(text); fmt.Sprint(found.Keys) != want {
			t.Errorf("%s: got %v", text, found.Keys)
		}
	}
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]int{
		"{if $a}{$b}{/if}": 3,
		`{d.name} ${print} {~D:Record.A~} {"if": 1} a { color: red }`: 0,
	} {
		if got := soy.Dialect.Resembles(text); got != want {
			t.Errorf("%s: got %d", text, got)
		}
	}
}

func TestPartials(t *testing.T) {
	broken := &source.File{Text: file(`{call .price /}{call ui.kit.button data="all" /}{call missing}{call ui.kit.button`)}
	if got := soy.Dialect.Defines(broken); !slices.Equal(got, []string{"shop.main", "shop.price"}) {
		t.Errorf("got %q", got)
	}
	if got := soy.Dialect.Partials(broken); !slices.Equal(got, []string{"shop.missing", "ui.kit.button"}) {
		t.Errorf("got %q", got)
	}
}
