package engine_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

// inEveryDialect renders markup in which A and B stand for two values.
func inEveryDialect(t *testing.T, format engine.Format, markup, a, b, want string) {
	t.Helper()
	for dialect, tags := range map[engine.Dialect][2]string{
		engine.Carbone: {"{d.a}", "{d.b}"}, engine.Soy: {"{$a}", "{$b}"},
		engine.Pict: {"{~D:Record.a~}", "{~D:Record.b~}"}, engine.FreeMarker: {"${a}", "${b}"},
	} {
		source := strings.NewReplacer("A", tags[0], "B", tags[1]).Replace(markup)
		got, err := engine.Render(source, map[string]any{"a": a, "b": b}, engine.Options{Dialect: dialect, Format: format})
		if got = strings.NewReplacer("zSoyz", "blocked", "javaabout:invalid", "java-").Replace(got); got != want {
			t.Errorf("%s: %s gives %q, %v; want %q", dialect, source, got, err, want)
		}
	}
}

func TestOutlookReadsConditionalComments(t *testing.T) {
	for _, c := range [][4]string{
		{`<v:rect href="A">B`, `a" b="c`, `'<&>"`, `<v:rect href="a&quot; b=&quot;c">&#39;&lt;&amp;&gt;&quot;`},
		{`<v:rect href="A" alt="B">`, " JavaScript:x", "javascript:x", `<v:rect href="about:invalid#blocked" alt="javascript:x">`},
		{`<a href='AB'>`, "", "vbscript:x", `<a href='about:invalid#blocked'>`},
		{`<a href="AB">`, "java", "script:x", `<a href="java-#blocked">`},
		{`<a href="A?u=B">`, "https://a.test/", "javascript:x", `<a href="https://a.test/?u=javascript:x">`},
		{`<td title=A id=B>`, "a onclick=b", "c", `<td title=a&#32;onclick=b id=c>`},
		{`<td title=A alt="B">`, "", "a b", `<td title="" alt="a b">`},
		{`<td title= A alt=AB>`, "", "b", `<td title= "" alt=b>`},
		{`<td A>`, "onclick=b", "", `<td data-blocked>`},
		{`<a href=A>`, "javascript:x", "", `<a href=about:invalid#blocked>`},
		{`<a href="A://B:80/">`, "https", "data", `<a href="https://data:80/">`},
		{`<a href="A/a:b">`, "data", "", `<a href="data/a:b">`},
		{`<img src="A">`, "data:image/svg+xml,x", "", `<img src="data:image/svg+xml,x">`},
		{`<style>"</style><p style="a:b" onclick="'"><a href="A">`, "javascript:x", "", `<style>"</style><p style="a:b" onclick="'"><a href="about:invalid#blocked">`},
	} {
		inEveryDialect(t, engine.HTML, "<!--[if mso]>"+c[0]+"<![endif]-->", c[1], c[2], "<!--[if mso]>"+c[3]+"<![endif]-->")
	}
	inEveryDialect(t, engine.HTML, `<!-- <a href="A"> -->`, "javascript:x", "", `<!-- <a href="javascript:x"> -->`)
}

func TestAValueInAConditionalCommentIsSettledByWhatFollows(t *testing.T) {
	const source = `<!--[if mso]><a href="{d.a}:x" title={d.b} id={d.c}>{d.d}><![endif]-->`
	const want = `<!--[if mso]><a href="javascript#blocked:x" title="" id=a&#32;b>-- ><![endif]-->`
	data := map[string]any{"a": "javascript", "b": "", "c": "a b", "d": "--"}
	if got, err := engine.Render(source, data, engine.Options{Dialect: engine.Carbone}); got != want {
		t.Errorf("%q, %v", got, err)
	}
}

func TestSoyBlocksASchemeThatTheTemplateEnds(t *testing.T) {
	const blocked = "about:invalid#zSoyz"
	data := map[string]any{"all": " Java\tScript", "start": "java", "none": "", "tel": "tel"}
	for url, want := range map[string]string{
		`{$all}:x`:                            blocked + ":x",
		`{$start}script:x`:                    blocked + "script:x",
		`{$start}{$none}script{$none}:x`:      blocked + "script:x",
		`{if $none}{$tel}{else}{$all}{/if}:x`: blocked + ":x",
		`{$all}{if $none}/{else}:{/if}x`:      blocked + ":x",
		`{$tel}:1" title="{$start}" id="a:b`:  `tel:1" title="java" id="a:b`,
	} {
		got, err := engine.Render(`<!--[if mso]><a href="`+url+`"><![endif]-->`, data, engine.Options{Dialect: engine.Soy})
		if got != `<!--[if mso]><a href="`+want+`"><![endif]-->` {
			t.Errorf("%s gives %q, %v", url, got, err)
		}
	}
}

func TestXMLReadsBackAsItWasGiven(t *testing.T) {
	inEveryDialect(t, engine.XML, `<r a="A">B</r>`, "1\r\n\t2\v\uffff", "3\v\ufffe\uffff\ufffd\n4", "<r a=\"1&#13;&#10;&#9;2\">3\ufffd\n4</r>")
}
