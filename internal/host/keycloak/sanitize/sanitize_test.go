package sanitize

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

var cases = [][2]string{
	{"", ""},
	{"Grüße, 世界 😀", "Grüße, 世界 &#x1f600;"},
	{"a < b > c & \"d\" 'e' + = @ ` <", "a &lt; b &gt; c &amp; &#34;d&#34; &#39;e&#39; &#43; &#61; &#64; &#96; &lt;"},
	{"<<b>x", "&lt;<b>x</b>"},
	{"&amp;lt;b&amp;gt;bold&lt;/b&gt; &laquo; &rarr;&rlm; &#x41;&#66;", "<b>bold</b> « →\u200f AB"},
	{"&amp;lt;script&amp;gt;alert(1)&amp;lt;/script&amp;gt;ok", "ok"},
	{"one<br>two<BR/><hr >", "one<br />two<br /><hr />"},
	{"<DIV Class='a b' ID=top onclick=x()><span>t", `<div class="a b" id="top"><span>t</span></div>`},
	{`<p class="a:b" id="x" id="y" lang=de title="it's">`, `<p id="x" lang="de" title="it&#39;s"></p>`},
	{"a<script>'<b>'</script>b<style>p{}</style>c<title>t</title>d<iframe>i</iframe>e<!-- <b> -->f", "abcdef"},
	{"a<object><b>x</b><object></object>y</object>b<script>never closed", "ab"},
	{"<form><button>Go</button><input value=1></form><textarea><b></textarea >!", "Go&lt;b&gt;!"},
	{"<a>x</a><font>y</font><img><a target=_blank>z</a>", "xyz"},
	{`<a href="https://example.com/a?b=1&amp;c=d+e" target="_blank" rel="me" class=k>x</a>`,
		`<a href="https://example.com/a?b=1&c=d&#43;e" class="k" rel="nofollow">x</a>`},
	{`<a href="../up">x</a><a href=" MAILTO:a@example.com">y</a>`,
		`<a href="./up" rel="nofollow">x</a><a href="MAILTO:a&#64;example.com" rel="nofollow">y</a>`},
	{`<a href="javascript:x()">1</a><a href="java&#9;script:x()">2</a><a href="javascript&colon;x()">3</a><a href="&#106avascript:x()">4</a>`, "1234"},
	{`<a onclick="history.go(-1)">back</a><a onclick="history.go(-2)">far</a>`, `<a onclick="history.go(-1)">back</a>far`},
	{`<img src="/a.png?v=1" alt="A logo" width=20 onerror=x()><img src="data:image/png,x">`, `<img src="/a.png?v&#61;1" alt="A logo" width="20" />`},
	{`<p style="COLOR: Red; position: fixed; background: url(x); margin: 0  auto; width: expression(x)">`, `<p style="color:red;margin:0 auto"></p>`},
	{`<p style="top:0">`, "<p></p>"},
	{"</b>a<b>b<i>c</b>d</i>e", "a<b>b<i>c</i></b><i>d</i>e"},
	{"<p>a<p>b<div>c", "<p>a</p><p>b</p><div>c</div>"},
	{"<ol><li>a<ul><li>b</ul><li>c</ol><li>d", "<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol><ul><li>d</li></ul>"},
	{"<table border=1><tr><td colspan=2>a<td>b<tr><th>c", `<table border="1"><tbody><tr><td colspan="2">a</td><td>b</td></tr><tr><th>c</th></tr></tbody></table>`},
	{"<h1>a</h2>b\x00\x01", "<h1>a</h1>b"},
}

func free(int) {}

func TestHTML(t *testing.T) {
	for _, c := range cases {
		if got := HTML(c[0], free); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestDeepNestingIsCut(t *testing.T) {
	want := strings.Repeat("<div>", deepest) + "x" + strings.Repeat("</div>", deepest)
	if got := HTML(strings.Repeat("<div>", 5000)+"x", free); got != want {
		t.Errorf("got %d bytes, want %d", len(got), len(want))
	}
}

func TestEachRoundOfDecodingIsPaidFor(t *testing.T) {
	const rounds = 1000
	steps := 0
	got := HTML("&"+strings.Repeat("amp;", rounds), func(n int) { steps += n })
	if got != "&amp;" || steps < rounds*rounds/8 {
		t.Errorf("got %q for %d steps", got, steps)
	}
}

// FuzzHTML has another tokenizer read the output, which must be balanced and have nothing that runs.
func FuzzHTML(f *testing.F) {
	for _, c := range cases {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		out := HTML(text, free)
		var open []string
		for z := html.NewTokenizer(strings.NewReader(out)); z.Next() != html.ErrorToken; {
			token := z.Token()
			switch z.NextIsNotRawText(); token.Type {
			case html.TextToken:
				continue
			case html.StartTagToken:
				open = append(open, token.Data)
			case html.EndTagToken:
				if len(open) == 0 || open[len(open)-1] != token.Data {
					t.Fatalf("%q closes what is not open", out)
				}
				open = open[:len(open)-1]
			}
			if token.Type == html.CommentToken || !slices.Contains(strings.Fields(kept), token.Data) || slices.ContainsFunc(token.Attr, runs) {
				t.Fatalf("%q has %s", out, token)
			}
		}
		if len(open) > 0 {
			t.Fatalf("%q leaves %v open", out, open)
		}
	})
}

func runs(a html.Attribute) bool {
	switch a.Key {
	case "href", "src":
		first, _, _ := strings.Cut(strings.Join(strings.Fields(a.Val), ""), ":")
		u, err := url.Parse(first + ":")
		return err == nil && strings.Contains(a.Val, ":") && !slices.Contains([]string{"", "http", "https", "mailto"}, u.Scheme)
	case "style":
		return strings.Contains(a.Val, "url(") || strings.Contains(a.Val, "expression(") || strings.Contains(a.Val, `\`)
	}
	return strings.HasPrefix(a.Key, "on") && !strings.HasSuffix(a.Val, "history.go(-1)")
}
