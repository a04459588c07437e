package markup

import (
	"strings"
	"testing"
)

// describe names the parts of a context that escapers act on.
func describe(c Context) string {
	parts := []string{strings.Fields("text rcdata raw open endopen tag before slash name aftername equals value comment declaration cdata instruction")[c.State()]}
	if c.Attr() != AttrPlain {
		parts = append(parts, strings.Fields("- srcset urllike url media urllist refresh srcdoc handler style type")[c.Attr()])
	}
	if c.URL() != NoURL {
		parts = append(parts, strings.Fields("- path query fragment start scheme datatype document script delay")[c.URL()])
	}
	switch c.Language() {
	case JavaScript:
		parts = append(parts, "js:"+strings.Fields("value double single template regex line block lost")[c.JS()])
	case Stylesheet:
		parts = append(parts, "css:"+strings.Fields("value double single url doubleurl singleurl comment")[c.CSS()])
	}
	return strings.Join(parts, " ")
}

var htmlCases = [][2]string{
	{`1 < 2 <3`, "text"},
	{`<<`, "open"},
	{`<a b`, "name"},
	{`<a b `, "aftername"},
	{`<a b = `, "equals"},
	{`<a b=c `, "before"},
	{`<a b=c/`, "value"},
	{`<a b="c>' `, "value"},
	{`<a b="c"/`, "slash"},
	{`</a href="`, "value"},
	{`<!DOCTYPE html`, "declaration"},
	{`<![CDATA[ a >`, "text"},
	{`<!-- a -> -- > <a href="`, "comment"},
	{`<!-->`, "text"},
	{`<!--->`, "text"},
	{`<!-- a --!>`, "text"},
	{`<!-- a ---->`, "text"},
	{`<TextArea><a href="</textareas>`, "rcdata"},
	{`<title></TITLE >`, "text"},
	{`<svg><title/>`, "text"},
	{`<xmp><a>`, "raw"},
	{`<plaintext></plaintext>`, "raw"},
	{`<scripts>`, "text"},

	{`<a HREF=" `, "value url start"},
	{`<a href=`, "equals url start"},
	{`<a xlink:href="ab`, "value url scheme"},
	{`<a href="https:`, "value url path"},
	{`<a href="/a?b&amp;`, "value url query"},
	{`<a href="#a?`, "value url fragment"},
	{"<a href=\" Java\tScript&colon;f('", "value url script js:single"},
	{`<a href="&#106;avascript&#x3a;f(%22`, "value url script js:double"},
	{`<a href="data:image/png;base64,`, "value url path"},
	{`<a href="data:image/`, "value url datatype"},
	{`<a href="data:image/svg+xml,`, "value url document"},
	{`<img src="data:image/svg+xml,`, "value media path"},
	{`<script src="data:text/plain,`, "value url document"},
	{`<a data-url="`, "value urllike start"},
	{`<a imageUrls="`, "value urllike start"},
	{`<a curly="`, "value"},
	{`<img srcset="`, "value srcset"},
	{`<iframe srcdoc="`, "value srcdoc"},
	{`<set to="a;`, "value urllist start"},
	{`<meta content="5; URL='`, "value refresh start"},
	{`<meta name="title" content="2024 data:`, "value"},
	{`<meta content="JavaScript: a guide`, "value"},

	{`<a onclick="f(&quot;`, "value handler js:double"},
	{`<a onclick="a &amp;&amp; f(&#39;b&apos;, `, "value handler js:value"},
	{`<a onclick="f('&quotx &#39 `, "value handler js:value"},
	{`<a onclick=f('`, "value handler js:single"},
	{`<script>"a\"`, "raw js:double"},
	{"<script>'a\\\r\nb", "raw js:single"},
	{`<script>"</script>`, "text"},
	{`<script>a = b / 2, "`, "raw js:double"},
	{`<script>a++ / 2, "`, "raw js:double"},
	{`<script>a.in / 2, "`, "raw js:double"},
	{`<script>f(a) / 2, "`, "raw js:double"},
	{`<script>if (f(a)) /"`, "raw js:regex"},
	{`<script>return /[/"]`, "raw js:regex"},
	{`<script>a = /"/ /* " */ // "`, "raw js:line"},
	{`<script>/* a *`, "raw js:block"},
	{"<script><!-- it's\n", "raw js:value"},
	{"<script>`a${ {b: `${c}`} }", "raw js:template"},
	{"<script>`a${ {b: 1} ", "raw js:value"},
	{"<script>" + strings.Repeat("`${", 11), "raw js:lost"},
	{"<script><!--\n<script></script>\n", "raw js:value"},
	{"<script><!--\n<script>--></script>", "text"},
	{`<script type="application/ld+json">{"`, "raw js:double"},
	{`<script type=module>`, "raw js:value"},
	{`<script type="text/javascript; charset=utf-8" type="a">`, "raw js:value"},
	{`<script type="text/x-handlebars-template">"`, "raw"},

	{`<p style="a: b`, "value style css:value"},
	{`<p style="a: URL( &quot;`, "value style start css:doubleurl"},
	{`<style>a { b: url(/c?`, "raw query css:url"},
	{`<style>a { b: url(c) curl(d '\'`, "raw css:single"},
	{`<style>/* ' *`, "raw css:comment"},
	{`<style>"</style>`, "text"},
}

var xmlCases = [][2]string{
	{`<script>`, "text"},
	{`<w:a href="`, "value"},
	{`<é a='"`, "value"},
	{`<![CDATA[ <a> ]>`, "cdata"},
	{`<![CDATA[ ]]]>`, "text"},
	{`<?a b > `, "instruction"},
	{`<?xml version="1.0"?>`, "text"},
	{`<!--> `, "comment"},
	{`<!DOCTYPE a [ <!-- > `, "comment"},
}

func TestContexts(t *testing.T) {
	for _, c := range htmlCases {
		if got := describe(AdvanceHTML(0, c[0])); got != c[1] {
			t.Errorf("HTML %q is in %q, want %q", c[0], got, c[1])
		}
	}
	for _, c := range xmlCases {
		if got := describe(AdvanceXML(0, c[0])); got != c[1] {
			t.Errorf("XML %q is in %q, want %q", c[0], got, c[1])
		}
	}
}

func TestEqualSituationsAreEqual(t *testing.T) {
	for _, pair := range [][2]string{
		{`<p `, `<div class="a" onclick="f('b')" href=c `},
		{`<p title="`, `<b hidden alt="a &amp; b`},
		{`<script>`, `<script type="text/javascript" async>f("a");`},
		{`<style>`, `<style media=print>a { b: url("c") }`},
		{`<a href="/`, `<a href="https://example.test/a&amp;b`},
	} {
		if a, b := AdvanceHTML(0, pair[0]), AdvanceHTML(0, pair[1]); a != b {
			t.Errorf("%q gives %#x but %q gives %#x", pair[0], a, pair[1], b)
		}
	}
	if a, b := AdvanceHTML(0, `<script>a = b`), AdvanceHTML(0, `<script>f() /`); a.Coarse() != b.Coarse() {
		t.Errorf("coarse contexts differ: %#x and %#x", a.Coarse(), b.Coarse())
	}
}

func TestWordLists(t *testing.T) {
	for _, list := range []string{elementNames, attrNames, scriptTypes, referenceNames, declarationOpeners, scriptMarks, schemes, inertTypes, keywords, cssFunctions} {
		if len(list) >= int(noWord) {
			t.Fatalf("%d bytes are too many: %s", len(list), list)
		}
		for _, name := range strings.Fields(list) {
			var w word
			for i := range len(name) {
				w = w.next(list, name[i])
			}
			if got := w.whole(list); got != name {
				t.Errorf("read %q as %q", name, got)
			}
		}
	}
	if names := len(strings.Fields(referenceNames)); names != len(referenceBytes) {
		t.Errorf("%d references stand for %d bytes", names, len(referenceBytes))
	}
}

func FuzzCutsDoNotMatter(f *testing.F) {
	for _, c := range append(htmlCases, xmlCases...) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, advance := range []func(Context, string) Context{AdvanceHTML, AdvanceXML} {
			var at Context
			for i := range len(text) {
				at = advance(at, text[i:i+1])
				if at.State() == Text && at != 0 {
					t.Fatalf("stale bits %#x after %q", at, text[:i+1])
				}
			}
			if whole := advance(0, text); whole != at {
				t.Fatalf("%q gives %#x whole and %#x byte by byte", text, whole, at)
			}
		}
	})
}
