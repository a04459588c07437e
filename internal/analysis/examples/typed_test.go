package examples_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// What JSON cannot hold, as fixtures.
const typedValues = `[
	{"$date": "2026-03-09T10:00:00Z"}, {"$date": "2026-03-09"}, {"$date": "10:00:00"}, {"$date": "1970-01-01T00:00:00Z"},
	{"$html": "a"}, {"$html": ""}, {"$html": "5"}, {"$uri": "a"}, {"$uri": ""}, {"$resource": "a"}, {"$css": "5"}, {"$js": "a"}, {"$attributes": "a"},
	{"$text": "a", "k": 1}, {"$text": "", "k": 1}, {"$text": "5"}, {"$text": ""}, {"$text": "abc", "k": 1, "length": 0},
	{"$calls": [], "$else": true}, [{"$html": "a"}], [{"$text": "a", "k": 1}], [{"$date": "2026-03-09"}], "e\u0301", "true"
]`

// Each pair of tests takes the places of @ and % in a frame, and is run on each typed value.
func TestTypedValuesTakeNoDeadBranch(t *testing.T) {
	const freemarker = `x??|x?has_content|x?is_string|x?is_hash|x?is_number|x?is_sequence|x?is_boolean|x?is_date|x?is_time|x?is_method|x?is_directive|` +
		`x?is_markup_output|x == "a"|x == ""|x == "é"|x == 5|x?size == 0|x?size gt 0|x?length == 0|x?length gt 2|x.k??|x?contains("a")|x?seq_contains("a")|` +
		`x == "2026-03-09"|x lt y|x == y|x gt "2026-01-01"?date.iso|x()`
	const classic = `x|x??|x?has_content|x?is_string|x?is_hash|x == "a"|x == ""|x == 5|x == "5"|x lt 5|x gt 10|x == true|x == "true"|x == false|x == y|x?length == 0|x?size == 0`
	values := append(typed.Fixture(parse(typedValues)).Items(), value.OfCallable(&value.Callable{
		Directive: func(value.Value, func([]value.Value) value.Value) (value.Value, error) { return value.Value{}, nil },
	}))
	for _, c := range []struct{ dialect, settings, frame, tests string }{
		{"freemarker", "", `<#if @><#if %>1</#if><#else><#if %>2</#if></#if>`, freemarker},
		{"freemarker", "", `<#if !(x?is_number || x?is_boolean || x?is_sequence) && @><#if %>1</#if></#if>`, `x?is_string|!x?is_string|x?is_hash|!x?is_hash|x?has_content|!x?has_content`},
		{"freemarker", `{"classic_compatible": "true"}`, `<#if @><#if %>1</#if><#else><#if %>2</#if></#if>`, classic},
		{"freemarker", "", `<#setting classic_compatible=true><#if @><#if %>1</#if><#else><#setting classic_compatible=false><#if %>2</#if></#if>`, classic + `|1 == "1"|""`},
		{"freemarker", "", `<#if @><#list x as k, v><#if %>1</#if><#else><#if %>2</#if></#list></#if>`, `x?is_string|x?has_content|!x?has_content|x == ""|x?size == 0`},
		{"freemarker", `{"object_wrapper": "beans"}`, `<#if @><#if %>1</#if><#else><#if %>2</#if></#if>`, `x.isEmpty()|x.size() == 0|x.length() == 0|x.getK()??|x.get("k")??|x.k??|x?is_string|x?has_content`},
		{"soy", "", `{if @}{if %}1{/if}{else}{if %}2{/if}{/if}`, `$x|$x == null|$x == 'a'|$x === 'a'|$x == ''|$x === ''|$x == 5|$x > 4|$x < 'b'|$x == $y|$x < $y|$x == '2026-03-09'|$x === '2026-03-09'|` +
			`$x instanceof string|$x instanceof html|$x instanceof uri|$x instanceof number|hasContent($x)|isTruthyNonEmpty($x)|strLen($x) == 0|$x.length > 2|strContains($x, 'a')|$x.k`},
		{"carbone", "", `{d.x:@:showBegin}{d.x:%:show(1)}{d.x:showEnd}{d.x:@:hideBegin}{d.x:%:show(2)}{d.x:hideEnd}`,
			`ifEM|ifEQ(a)|ifEQ('')|ifEQ(5)|ifEQ('2026-03-09')|ifGT(4)|ifLT(b)|ifTE(string)|ifTE(object)|ifTE(number)|ifIN(a)|ifIN(20)|len:ifGT(2)|len:ifEQ(0)`},
	} {
		tests := strings.Split(c.tests, "|")
		for i := range len(tests) * len(tests) {
			text := strings.NewReplacer("@", tests[i/len(tests)], "%", tests[i%len(tests)]).Replace(c.frame)
			subject := mustCompile(t, text, &frontend.Request{Dialect: c.dialect, Format: "text", Settings: parse(c.settings)})
			dead := proof.Unreachable(subject.Logic.Program)
			for _, x := range values {
				var data value.ObjectBuilder
				data.Set("x", x)
				data.Set("y", values[0])
				branches, _ := taken(subject, examples.Inputs{Data: data.Value()})
				for _, branch := range branches {
					if dead[branch] {
						dead[branch] = false
						t.Errorf("%s: %s takes %d %q, which is called unreachable", text, written(typed.Marked(x)), branch, labels(subject, []int{branch}))
					}
				}
			}
		}
	}
}

// In each of these a test changes its answer, so the template prints "!". The method next counts its calls.
func TestChangesTakeNoDeadBranch(t *testing.T) {
	for _, text := range []string{
		`<#if next() == 1><#if next() == 2>!</#if></#if>`,
		`<#if o.next() == 1 && o.next() != 1>!</#if>`,
		`<#if o.getNext() == 1 && o.getNext() != 1>!</#if>`,
		`<#assign f = next?with_args([])><#if f() == 1 && f() != 1>!</#if>`,
		`<#if xs?map(next)?first == 1 && xs?map(next)?first != 1>!</#if>`,
		`<#if xs?map(x -> next())?first == 1 && xs?map(x -> next())?first != 1>!</#if>`,
		`<#if [1]?filter(x -> next() == 1)?has_content><#list [1]?filter(x -> next() == 1) as x><#else>!</#list></#if>`,
		`<#if "next()"?eval == 1 && "next()"?eval != 1>!</#if>`,
		`<#assign n = 1><#function f><#assign n = 2><#return 0></#function><#assign r = "f()"?eval><#if n == 2>!</#if>`,
		`<#function f n><#if n == 2><#return "!"></#if></#function>${f(1)!}${"f(2)"?eval}`,
		`<#assign n = 1><@"<#assign n = 2>"?interpret/><#if n == 2>!</#if>`,
		`<#if n == 1><@"<#global n = 2>"?interpret/><#if n == 2>!</#if></#if>`,
		`<#macro m><#if n == 1>!</#if></#macro><@"<@m/>"?interpret/>`,
		`<#assign n = 1><@""?interpret><#assign n = 2></@><#if n == 2>!</#if>`,
		`<#if "i"?upper_case == "I"><#setting locale="tr"><#if "i"?upper_case != "I">!</#if></#if>`,
		`<#if s?upper_case == "I"><@"<#setting locale='tr'>"?interpret/><#if s?upper_case != "I">!</#if></#if>`,
		`<#if ["z", "ä"]?sort?first == "ä"><#setting locale="sv"><#if ["z", "ä"]?sort?first == "z">!</#if></#if>`,
		`<#if 0.0000001?c == "0.0000001"><#setting c_format="JSON"><#if 0.0000001?c != "0.0000001">!</#if></#if>`,
		`<#if true?string == "true"><#setting boolean_format="y,n"><#if true?string == "y">!</#if></#if>`,
		`<#assign ns = .namespace><#if !ns.k??><#assign k = 1><#if ns.k??>!</#if></#if>`,
		`<#assign ns = .namespace><#if ns?size == 1><#assign k = 1><#if ns?size == 2>!</#if></#if>`,
		`<#assign ns = [.namespace] k = 1><#assign k = 2 in ns[0]><#if k == 2>!</#if>`,
		`<#assign g = .globals><#if !g["k" + s]??><#global ki = 1><#if g["k" + s]??>!</#if></#if>`,
		`<#assign k = 0><#list [1, 2]?map(x -> k) as y><#if y == 1>!</#if><#assign k = 1></#list>`,
	} {
		calls := 0
		next := value.OfCallable(&value.Callable{Method: func([]value.Value) (value.Value, error) {
			calls++
			return value.OfInt(calls), nil
		}})
		var o, data value.ObjectBuilder
		o.Set("next", next)
		o.Set("getNext", next)
		data.Set("next", next)
		data.Set("o", o.Value())
		in := value.Merge(data.Value(), parse(`{"n": 1, "s": "i", "xs": [1]}`))
		subject := mustCompile(t, text, &frontend.Request{Dialect: "freemarker", Format: "text"})
		trace := eval.Trace{CountOnly: true}
		if output, err := subject.Logic.Render(in, value.Value{}, &trace); output != "!" {
			t.Errorf("%s\nprints %q, %v", text, output, err)
		}
		for branch, isDead := range proof.Unreachable(subject.Logic.Program) {
			if isDead && trace.Counts[branch] > 0 {
				t.Errorf("%s\ntakes %q, which is called unreachable", text, labels(subject, []int{branch}))
			}
		}
	}
}
