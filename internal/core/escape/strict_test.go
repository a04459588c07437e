package escape

import "testing"

// The results in this file were recorded from Closure Templates.

func TestStrictTables(t *testing.T) {
	const text = "\u0000\u0001\b\t\n\u000b\f\r !\"#$%&'()*+,-./9:;<=>?@Z[\\]^_`a{|}~\u007f\u0085\u00a0\u2028é\uff01\uff05"
	for name, c := range map[string]struct {
		table *Table
		want  string
	}{
		"Entities":        {&Entities, "&#0;\u0001\b\t\n\u000b\f\r !&quot;#$%&amp;&#39;()*+,-./9:;&lt;=&gt;?@Z[\\]^_`a{|}~\u007f\u0085\u00a0\u2028é\uff01\uff05"},
		"EntitiesNoSpace": {&EntitiesNoSpace, "&#0;\u0001\b&#9;&#10;&#11;&#12;&#13;&#32;!&quot;#$%&amp;&#39;()*+,&#45;.&#47;9:;&lt;&#61;&gt;?@Z[\\]^_&#96;a{|}~\u007f&#133;&#160;&#8232;é\uff01\uff05"},
		"JSString":        {&JSString, "\\x00\u0001\\x08\\t\\n\\x0b\\f\\r !\\x22#$%\\x26\\x27()*+,-.\\/9:;\\x3c\\x3d\\x3e?@Z\\x5b\\\\\\x5d^_`a\\x7b|\\x7d~\u007f\\x85\u00a0\\u2028é\uff01\uff05"},
		"CSSString":       {&CSSString, "\\0 \u0001\\8 \\9 \\a \\b \\c \\d  !\\22 #$%\\26 \\27 \\28 \\29 \\2a +,-.\\2f 9\\3a \\3b \\3c \\3d \\3e ?\\40 Z[\\5c ]^_`a\\7b |\\7d ~\u007f\\85 \\a0 \\2028 é\uff01\uff05"},
		"NormalURL":       {&NormalURL, "%00%01%08%09%0A%0B%0C%0D%20!%22#$%&%27%28%29*+,-./9:;%3C=%3E?@Z[%5C]^_`a%7B|%7D~%7F%C2%85%C2%A0%E2%80%A8é%EF%BC%81\uff05"},
		"URLComponent":    {&URLComponent, "%00%01%08%09%0A%0B%0C%0D%20%21%22%23%24%25%26%27%28%29*%2B%2C-.%2F9%3A%3B%3C%3D%3E%3F%40Z%5B%5C%5D%5E_%60a%7B%7C%7D%7E%7F%C2%85%C2%A0%E2%80%A8%C3%A9%EF%BC%81%EF%BC%85"},
	} {
		if got := string(c.table.Append(nil, text)); got != c.want {
			t.Errorf("%s gives %q, want %q", name, got, c.want)
		}
	}
}

func TestStrictFilters(t *testing.T) {
	for name, c := range map[string]struct {
		allows           func(string) bool
		allowed, refused []string
	}{
		"IsLinkURL": {IsLinkURL, []string{
			"HTTP:x", "https:", "mailto:a", "a?b&c:d", "/..a", "..", "../a", "?/../", " a",
		}, []string{
			"a&b", "a/../b", "/..", "/../", "a/..?x", "/..#", "/%2e%2e/", "/.%2E/", "http://a/../b", "http://a/..",
			"blob:x", "data:image/png;base64,AA+/=", "data:image/svg+xml;base64,AA", "data:image/png;base64,",
			"data:image/png;base64,A A", "DATA:IMAGE/JPG;BASE64,a", "data:image/bmp;base64,a", "data:image/tiff;base64,a",
			"data:image/webp;base64,a", "data:image/x-icon;base64,a", "data:image/gif;base64,a===",
			"data:image/png;base64,a=a", ":a", "a\n:",
		}},
		"IsMediaURL": {IsMediaURL, []string{
			"HTTP:x", "https:", "a?b&c:d", "a/../b", "/..", "/../", "/..a", "..", "../a", "a/..?x", "/..#", "?/../",
			"/%2e%2e/", "/.%2E/", "http://a/../b", "http://a/..", "blob:x", "data:image/png;base64,AA+/=",
			"data:image/svg+xml;base64,AA", "DATA:IMAGE/JPG;BASE64,a", "data:image/bmp;base64,a",
			"data:image/tiff;base64,a", "data:image/webp;base64,a", "data:image/gif;base64,a===", " a",
		}, []string{
			"mailto:a", "a&b", "data:image/png;base64,", "data:image/png;base64,A A", "data:image/x-icon;base64,a",
			"data:image/png;base64,a=a", ":a", "a\n:",
		}},
		"IsCSSValue": {IsCSSValue, []string{
			"", "a b", "a  b", "a ", "-a", "--a", "a-", "a--b", ".a", "#a", "-.a", ".-a", "a.b", "1", "-1", "1.", "1.5",
			".5", "1.5em", "1.5abcde", "1.5abcd", "5%", "-.5px", "!important", "a !important", "a!important", "!IMPORTANT",
			"rgb(1,2,3)", "RGB( 1%, 2 )", "hsla(1,2%,3%,.4) a", "a expression", "a\tb", "a\nb", "_", "1px2px", "1.5px2",
			"a#b", "1e3", "5%a", "rgb(1)a", "#a#b",
		}, []string{
			" a", "#", "+1", "5%%", "a%", "! important", "rgb()", "rgb(a)", "rgb(-1)", "expression", "-expression",
			"moz-binding", "-moz-binding", "binding", "expressions", "é", ".",
		}},
		"IsElementName": {IsElementName, []string{
			"", "a", "h1", "1", "a:b", "$a", "a_b", "a-b", "iframe", "object", "embed", "base", "on", "onx", "src", "srcx",
			"href", "hrefx", "action", "actions", "archive", "background", "cite", "classid", "codebase", "data", "data-a",
			"dsync", "longdesc", "usemap", "poster", "formaction", "x:href",
		}, []string{
			"a.b", "a b", "script", "scripts", "SCRIPT", "style", "link", "linky", "title", "titles", "textarea", "xmp",
			"no", "nobr", "styles", "a=b", "é",
		}},
		"IsAttrName": {IsAttrName, []string{
			"", "a", "h1", "1", "a:b", "$a", "a_b", "a-b", "script", "scripts", "SCRIPT", "link", "linky", "title",
			"titles", "textarea", "xmp", "no", "nobr", "iframe", "object", "embed", "base", "styles", "hrefx", "actions",
			"data-a", "poster", "formaction", "x:href",
		}, []string{
			"a.b", "a b", "style", "on", "onx", "src", "srcx", "href", "action", "archive", "background", "cite",
			"classid", "codebase", "data", "dsync", "longdesc", "usemap", "a=b", "é",
		}},
	} {
		for _, text := range c.allowed {
			if !c.allows(text) {
				t.Errorf("%s refuses %q", name, text)
			}
		}
		for _, text := range c.refused {
			if c.allows(text) {
				t.Errorf("%s allows %q", name, text)
			}
		}
	}
}
