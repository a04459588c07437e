package escape

import (
	"encoding/json"
	"encoding/xml"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// These tests judge the output with parsers that share nothing with package markup.

var awkwardPieces = []string{
	"<", ">", "&", `"`, "'", "`", `\`, "/", "*", "-", "--", "!", "=", " ", "\n", "\t", "\f", "\u2028", "é", "$", "{", "}", "(", ")",
	"]]", ";", ":", "#", "?", "%27", "&#39;", "quot;", "#34", "</script>", "script", "style ", "title", "<!--", "-->", "<b>", "x=1",
	"java", "javascript", "script:", "data", ":text/html,", "url(", "on", "click", "a", "1",
}

// forAwkwardPairs calls try with pairs of values, which are the same on every run.
func forAwkwardPairs(try func(a, b string)) {
	random := rand.New(rand.NewPCG(1, 2))
	awkward := func() string {
		var text string
		for range random.IntN(4) {
			text += awkwardPieces[random.IntN(len(awkwardPieces))]
		}
		return text
	}
	for range 3000 {
		try(awkward(), awkward())
	}
}

// page is a document's tags, attribute names and comments, apart from the text that they hold.
type page struct {
	shape []string
	texts map[string]string // by the name of the attribute or the element
}

func parse(document string) page {
	p := page{texts: map[string]string{}}
	var element string
	for tokens := html.NewTokenizer(strings.NewReader(document)); tokens.Next() != html.ErrorToken; {
		token := tokens.Token()
		switch token.Type {
		case html.TextToken:
			p.texts[element] += token.Data
		case html.CommentToken, html.DoctypeToken:
			p.shape = append(p.shape, token.Type.String())
		default:
			element = token.Data
			p.shape = append(p.shape, token.Type.String()+" "+element)
			for _, attr := range token.Attr {
				p.shape = append(p.shape, attr.Key)
				p.texts[attr.Key] = attr.Val
			}
		}
	}
	return p
}

func TestDataKeepsThePageItsShape(t *testing.T) {
	for _, template := range []string{
		`<p>§§</p>`, `<p a="§" b='§'>`, `<p a=§ b=§ c>`, `<p a=§§ b>`, `<a href=§§ b>`, `<a href="§:§" b>`,
		`<title></§§></title>`, `<textarea><§/§></textarea>`, `<xmp></§§></xmp>`,
		`<!--§§-->`, `<!-- §§> <b> -->`, `<!-- -§-§> <b> -->`, `<!DOCTYPE §§>`,
		`<script>§;"§"</script>`, `<script>"<§§>"</script>`, `<script>"<!--<§§>"</script>`, `<script>a <§/* </§ */</script>`,
		`<script type="text/template"></§§></script>`, `<style>§ { a: "</§>" }</style>`, `<style>a { b: url(§) /* § */ }</style>`,
		`<p onclick=f(§,'§') b>`, `<p style=§§ b>`, `<iframe srcdoc="§§"></iframe>`,
	} {
		template += "<hr>"
		want := parse(strings.ReplaceAll(template, "§", "x")).shape
		forAwkwardPairs(func(a, b string) {
			out, at := render(HTML, HTMLAsIs, template, a, b)
			if got := parse(out).shape; !slices.Equal(got, want) || at != 0 {
				t.Fatalf("%s with %q and %q gives %s, which is %q at %#x", template, a, b, out, got, at)
			}
		})
	}
}

func TestDataReadsBack(t *testing.T) {
	asText := func(text string) string { return text }
	asJSON := func(text string) string {
		var parts []string
		if err := json.Unmarshal([]byte(text), &parts); err != nil {
			return err.Error()
		}
		return strings.Join(parts, "")
	}
	for _, c := range []struct {
		template, holder string
		read             func(string) string
	}{
		{`<p>§§</p>`, "p", asText},
		{`<title>§§</title>`, "title", asText},
		{`<p a="§§">`, "a", asText},
		{`<p a='§§'>`, "a", asText},
		{`<p a=§§ b>`, "a", asText},
		{`<script>["§§"]</script>`, "script", asJSON},
		{`<p onclick='["§§"]'>`, "onclick", asJSON},
		{`<p onclick="[&quot;§&quot;, &#34;§&#x22;]">`, "onclick", asJSON},
		{`<p onclick=["§","§"]>`, "onclick", asJSON},
	} {
		forAwkwardPairs(func(a, b string) {
			out, _ := render(HTML, HTMLAsIs, c.template, a, b)
			if got := c.read(parse(out).texts[c.holder]); got != a+b {
				t.Fatalf("%s with %q and %q gives %s, which reads as %q", c.template, a, b, out, got)
			}
		})
	}
}

func TestDataMakesNoScriptURL(t *testing.T) {
	scriptURL := regexp.MustCompile(`(?i)^[\x00- ]*(javascript:|data:text/html)`)
	dropped := strings.NewReplacer("\t", "", "\n", "")
	for _, template := range []string{`<a href="§§">`, `<a href=§§>`, `<a href="§:§">`, `<a href=" §script:§">`, `<a href="java§§">`, `<a href="§§&#58;">`} {
		forAwkwardPairs(func(a, b string) {
			out, _ := render(HTML, HTMLAsIs, template, a, b)
			if scriptURL.MatchString(dropped.Replace(parse(out).texts["href"])) {
				t.Fatalf("%s with %q and %q gives %s", template, a, b, out)
			}
		})
	}
}

func TestXMLStaysWellFormed(t *testing.T) {
	const template = `<a b="§"><!-- §--><c><![CDATA[§>]]></c><d>§</d></a>`
	forAwkwardPairs(func(a, b string) {
		out, at := render(XML, XMLAsIs, template, a, b, b, a)
		var got struct {
			B string `xml:"b,attr"`
			D string `xml:"d"`
		}
		want := strings.ReplaceAll(a, "\f", "")
		if err := xml.Unmarshal([]byte(out), &got); err != nil || got.B != want || got.D != want || at != 0 {
			t.Fatalf("%q and %q give %s, which reads as %q: %v", a, b, out, got, err)
		}
	})
}
