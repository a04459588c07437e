package charref

import "testing"

func TestDecode(t *testing.T) {
	for markup, want := range map[string]string{
		"a &amp;amp; b":                    "a &amp; b",
		"&nbsp;&yuml;&OElig;&trade;&apos;": "\u00a0ÿŒ™'",
		"&#65;&#x1F600;&#X41;":             "A😀A",
		"& &; &amp &lt gt; &#; &#xD800;&":  "& &; &amp &lt gt; &#; &#xD800;&",
	} {
		if got := Decode(markup); got != want {
			t.Errorf("%q: got %q", markup, got)
		}
	}
}
