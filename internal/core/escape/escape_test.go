package escape

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// render does what the evaluator does, with a value for each "§" in the template.
func render(escape, asIs Func, template string, values ...any) (string, markup.Context) {
	var out []byte
	var at markup.Context
	for i, text := range strings.Split(template, "§") {
		if i > 0 {
			v, printed := valueOf(values[i-1])
			out, at = escape(out, at, v, printed)
		}
		if text != "" {
			out, at = asIs(out, at, value.Value{}, text)
		}
	}
	return string(out), at
}

// number is a number as a dialect prints it.
type number string

func valueOf(x any) (value.Value, string) {
	switch x := x.(type) {
	case number:
		return value.OfInt(1), string(x)
	case value.Value:
		return x, x.Str()
	}
	return value.OfString(x.(string)), x.(string)
}

func flavored(text string, flavor value.Flavor) value.Value {
	return value.OfString(text).WithFlavor(flavor)
}

// captured is a fragment of template text around one value.
func captured(before string, x any, after string) value.Value {
	v, raw := valueOf(x)
	text, _ := render(HTML, HTMLAsIs, before+"§"+after, x)
	hole := value.Hole{Start: len(before), End: len(text) - len(after), Value: v, Raw: raw}
	return value.OfFragment(&value.Fragment{Text: text, Holes: []value.Hole{hole}})
}

type example struct {
	template, want string
	values         []any
}

func prints(template, want string, values ...any) example { return example{template, want, values} }

func check(t *testing.T, escape, asIs Func, examples ...example) {
	t.Helper()
	for _, e := range examples {
		if got, _ := render(escape, asIs, e.template, e.values...); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.template, got, e.want)
		}
	}
}

func TestHarmlessDataIsLeftAlone(t *testing.T) {
	for template, texts := range map[string][]string{
		`<p>§</p>`:                              {`"Jo" O'Neil`, "a\x01\r\n"},
		`<a href="§">`:                          {"tel:+44 20", "ftp://a/b", "/a b/../é?c=d#e", "", "java", "javascript", "data", "data:image/png;base64,AA==", "data:text/csv,a"},
		`<a href="§://a">`:                      {"https"},
		`<a href="/go?to=§">`:                   {"javascript:x", "a b/c"},
		`<a href=§/b>`:                          {"", "/a?b=c"},
		`<a href="data:application/x,§">`:       {"AA+/=="},
		`<img src="§">`:                         {"data:image/svg+xml;base64,AA=="},
		`<meta name="description" content="§">`: {"10 JavaScript: tips"},
		`<p style="§">`:                         {"color: red", "color: red; margin: 0 !important;", "background: url(/a.png?b;c)"},
		`<p style="a: §">`:                      {"#fff", "calc(100% - 2px)", "rgba(0, 0, 0, .5)", "12px/1.5 Georgia, serif", "red;", "var(--é)"},
		`<style>a { b: § }`:                     {`"Helvetica Neue", 'Arial'`},
		`<style>a { b: "\§" }`:                  {"f101"},
		`<script>f(§)`:                          {"7", "-1.5e3", "true", "null"},
		`<script>f("§")`:                        {"https://a/b?c=d", "plain words, $5 (é)", ""},
		`<script>f("<§>")`:                      {"span"},
		`<script>var §; `:                       {"total"},
		`<script>views.§.show()`:                {"Main"},
		`<script>row_§ = 1`:                     {"a1"},
		`<a onclick="go('?a&§=1')">`:            {"query"},
		`<§>`:                                   {"h2", "my-card", "5 apples"},
		`<h§>`:                                  {"2"},
		`<input §>`:                             {"", "checked", "checked disabled", `checked="checked"`},
		`<input§>`:                              {" checked"},
		`<a §="b" data-a>`:                      {"href", "title"},
		`<a on§="f()">`:                         {"click"},
		`<!-- § -->`:                            {"a -- b", "--"},
		`<!--§-->`:                              {"", "a-"},
	} {
		for _, text := range texts {
			check(t, HTML, HTMLAsIs, prints(template, strings.Replace(template, "§", text, 1), text))
		}
	}
}

func TestHTML(t *testing.T) {
	check(t, HTMLAllQuotes, HTMLAsIs,
		prints(`<p title="§">§`, `<p title="&quot;&#39;&amp;">&quot;&#39;&lt;&gt;`, `"'&`, `"'<>`),
		prints(`<a b=§ c=§ d=§§ e=§>`, `<a b=1&#32;2 c="" d=3 e=>`, "1 2", "", "", "3", ""),
		prints(`<title></§>`, `<title></&#116;itle>`, "title"),
		prints(`<!-- §> -->`, `<!-- -- > -->`, "--"),
		prints(`<!-- §-> -->`, `<!-- - -> -->`, "-"),
		prints(`Jo <§>`, `Jo <&#106;o@example.test>`, "jo@example.test"),
		prints(`<§>`, `<&#115;cript>`, "script"),
		prints(`<s§>`, `<s-blocked>`, "cript"),
		prints(`<a § §="b">`, `<a data-blocked data-blocked="b">`, "x=1", "onclick"),
		prints(`<script type="text/template">"§"`, `<script type="text/template">"&lt;&#39;"`, "<'"),
		prints(`<iframe srcdoc="§<a href='§'>">`, `<iframe srcdoc="&amp;lt;b<a href='javascript%3Af'>">`, "<b", "javascript:f"),
	)
}

func TestURLs(t *testing.T) {
	check(t, HTML, HTMLAsIs,
		prints(`<a href="§">`, `<a href="about:invalid#blocked">`, " JAVA\tscript:f()"),
		prints(`<a href=§>`, `<a href=about:invalid#blocked>`, "\njavascript:f()"),
		prints(`<a href="§">`, `<a href="about:invalid#blocked">`, "data:text/html,a"),
		prints(`<a href="§§">`, `<a href="java-#blocked">`, "java", "script:f()"),
		prints(`<a href="§:§">`, `<a href="javascript#blocked:f()">`, "javascript", "f()"),
		prints(`<a href="§script&colon;f()">`, `<a href="java#blockedscript&colon;f()">`, "java"),
		prints(`<a href="&§">`, `<a href="&-#blocked">`, "#106;avascript:f()"),
		prints(`<a href="data:§,a">`, `<a href="data:-#blocked,a">`, "text/html"),
		prints(`<a href="data:text/html,§">`, `<a href="data:text/html,%26lt;b%26gt;">`, "<b>"),
		prints(`<meta content="0; url=§">`, `<meta content="0; url=about:invalid#blocked">`, "javascript:f()"),
		prints(`<set to="§">`, `<set to="about:invalid#blocked">`, "/a;javascript:f()"),
		prints(`<a href="javascript:f('§')">`, `<a href="javascript:f('\u002527\u0027')">`, "%27'"),
		prints(`<a href="javascript:§">`, `<a href="javascript:Object(&quot;&lt;b&gt;&quot;)">`, "<b>"),
	)
}

func TestScripts(t *testing.T) {
	check(t, HTMLAllQuotes, HTMLAsIs,
		prints(`<script>"§"`, `<script>"\u003C/script\u003E\u0027\\\n\u2028"`, "</script>'\\\n\u2028"),
		prints(`<a onclick="f('§')">`, `<a onclick="f('\u0027&quot; &amp; &lt;')">`, `'" & <`),
		prints(`<a onclick="f('&§')">`, `<a onclick="f('&\u002339;')">`, "#39;"),
		prints(`<script>f(§, §, §)`, `<script>f("g\u0028)", "", 1,234.5)`, "g()", "", number("1,234.5")),
		prints(`<script>a -§`, `<script>a - -1`, number("-1")),
		prints("<script>`§{a} $§`", "<script>`\\u0024{a} $\\u007Bb}`", "$", "{b}"),
		prints(`<script>/§/; /§/`, `<script>/a\u002E\u002F/; /(?:)/`, "a./", ""),
		prints(`<script>/* § */ // §`, `<script>/* \u002A/ */ // \n`, "*/", "\n"),
		prints(`<script>"\§"`, `<script>"\\\u0022"`, `"`),
		prints(`<script>"</§>"`, `<script>"</\u0073cript>"`, "script"),
		prints(`<script>f(§)`, `<script>f({"a":"\u003C/\"b"})`, flavored(`{"a":"</\"b"}`, JSON)),
		prints(`<script>f('§')`, `<script>f('[\u0022a\u0022]')`, flavored(`["a"]`, JSON)),
		prints(`<script>f("§")`, `<script>f("\"\u0027\u003C\/\\")`, flavored(`\"'<\/\\`, JSEscaped)),
		prints(`<a onclick="f('§')">`, `<a onclick="f('O\&#39;Neil')">`, flavored(`O\'Neil`, JSEscaped)),
		prints(`<script type="application/json">"§"`, `<script type="application/json">"\u0027\u003C"`, flavored(`\'\x3C`, JSEscaped)),
	)
}

func TestStyles(t *testing.T) {
	check(t, HTML, HTMLAsIs,
		prints(`<p style="a: §">`, `<p style="a: b\3b  c\3a  d">`, "b; c: d"),
		prints(`<p style="a: §">`, `<p style="a: &#39;b c&#39;">`, "'b c'"),
		prints(`<p style="§">`, `<p style="a\3a url\28 javascript\3a f\29 ">`, "a:url(javascript:f)"),
		prints(`<style>a { b: § }`, `<style>a { b: \7d c\7b  }`, "}c{"),
		prints(`<style>a { b: § }`, `<style>a { b: c\28  }`, "c("),
		prints(`<style>a { b: "§" url(§) }`, `<style>a { b: "\22 '\3c " url(/c\20 \29 ) }`, `"'<`, "/c )"),
		prints(`<style>a { b: url(§) }`, `<style>a { b: url(about:invalid#blocked) }`, "javascript:f"),
	)
}

func TestMarkupValues(t *testing.T) {
	check(t, HTML, HTMLAsIs,
		prints(`§§">`, `<a href="about:invalid#blocked">`, flavored(`<a href="`, value.Trusted), "javascript:f()"),
		prints(`<p>§`, `<p><b>&lt;'</b>`, captured("<b>", "<'", "</b>")),
		prints(`<a href="§">`, `<a href="about:invalid#blocked">`, captured("", "javascript:f()", "")),
		prints(`<script>§`, `<script>f('\u0027\u0026');`, captured("f(", captured("'", "'&", "'"), ");")),
	)
	deep := captured("", "'", "")
	for range 100_000 {
		deep = captured("", deep, "")
	}
	check(t, HTML, HTMLAsIs, prints(`<a b='§'>`, `<a b='&#39;'>`, deep))
}

func TestXML(t *testing.T) {
	check(t, XML, XMLAsIs,
		prints(`<a href="§">§`, `<a href="javascript:&quot;&apos;">"'&lt;&amp;&gt;`, `javascript:"'`, `"'<&>`),
		prints(`<script>"§"`, `<script>"\"`, `\`),
		prints(`<![CDATA[§§>]]>`, `<![CDATA[]]&gt;]] >]]>`, "]]>", "]]"),
		prints(`<!-- § §-->`, `<!-- a-b &#45;&#45;-->`, "a-b", "--"),
		prints(`<§ §="1"/>`, `<w:é onload="1"/>`, "w:é", "onload"),
	)
	check(t, XMLAllQuotes, XMLAsIs, prints(`§`, `&quot;&apos;`, `"'`))
	check(t, XML, XMLAsIs, prints(`<a b="§">§`, "<a b=\"c\">\t\n\r'", "\x00c", "\x0b\t\n\r\x1f'"))
}

func TestCommonPlacesDoNotAllocate(t *testing.T) {
	dst := make([]byte, 0, 256)
	for _, before := range []string{``, `<a title="`, `<a title=`, `<a href="`, `<a onclick="f('`, `<script>`, `<p style="a: `} {
		at := markup.AdvanceHTML(0, before)
		for _, text := range []string{"plain", `<"odd">`} {
			if n := testing.AllocsPerRun(10, func() { HTML(dst, at, value.OfString(text), text) }); n != 0 {
				t.Errorf("%q after %q allocates %v times", text, before, n)
			}
		}
	}
}
