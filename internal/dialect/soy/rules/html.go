package rules

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/charref"
)

// nextTag cuts markup at its first tag or comment. The tag is empty if there is none.
func nextTag(html string) (before, tag, after string) {
	for start := 0; start+1 < len(html); start++ {
		if c := html[start+1]; html[start] != '<' || !isLetter(c) && c != '!' && c != '/' {
			continue
		}
		size := markup.TagSize(html[start:])
		if size == 0 {
			break
		}
		return html[:start], html[start : start+size], html[start+size:]
	}
	return html, "", ""
}

// nameOf returns the name of a tag in lower case, and what follows it.
func nameOf(tag string) (name, rest string, isEnd bool) {
	rest, isEnd = strings.CutPrefix(strings.TrimPrefix(tag, "<"), "/")
	size := max(0, strings.IndexAny(rest, space+"/>"))
	return strings.ToLower(rest[:size]), rest[size:], isEnd
}

const space = " \t\r\n\f"

// StripTags returns markup without its tags and comments.
func StripTags(html string) string {
	var kept []byte
	for before := ""; html != ""; kept = append(kept, before...) {
		before, _, html = nextTag(html)
	}
	return units.View(kept)
}

// OptionalTags lists what |cleanHtml may be asked to keep.
const OptionalTags = "ul ol li span hr"

func cleanHTML(r program.Runtime, a []value.Value) value.Value {
	allowed := "b br em i s strong sub sup u"
	for i, more := range a[1:] {
		if !builtin.Lists(OptionalTags, strings.ToLower(more.Str())) {
			outOfRange("|cleanHtml can also keep only "+OptionalTags, a, i+1)
		}
		allowed += " " + strings.ToLower(more.Str())
	}
	if a[0].Flavor() == HTML {
		return a[0]
	}
	var out []byte
	var open []string
	counts := map[string]int{} // of those that are open
	closeLast := func() (name string) {
		name, open = open[len(open)-1], open[:len(open)-1]
		out = append(out, "</"+name+">"...)
		counts[name]--
		return name
	}
	for html := text(r, a, 0); html != ""; {
		var before, tag string
		before, tag, html = nextTag(html)
		out = escape.NormalEntities.Append(out, before)
		switch name, rest, isEnd := nameOf(tag); {
		case !builtin.Lists(allowed, name):
		case isEnd:
			for counts[name] > 0 && closeLast() != name {
			}
		case name != "li" || counts["ul"]+counts["ol"] > 0:
			if out = append(out, "<"+name+direction(rest)+">"...); name != "br" && name != "hr" {
				open = append(open, name)
				counts[name]++
			}
		}
	}
	for len(open) > 0 {
		closeLast()
	}
	return value.OfString(units.View(out)).WithFlavor(HTML)
}

// direction returns the one attribute that a clean tag keeps, if it is among these.
func direction(attributes string) string {
	for {
		name, rest, found := strings.Cut(attributes, "=")
		if rest = strings.TrimLeft(rest, space); !found || rest == "" {
			return ""
		}
		var given string
		if rest[0] == '"' || rest[0] == '\'' {
			given, attributes, _ = strings.Cut(rest[1:], rest[:1])
		} else {
			attributes = rest
		}
		name = strings.TrimRight(name, space)
		if given = strings.ToLower(given); strings.EqualFold(name[strings.LastIndexAny(name, space)+1:], "dir") && (given == "ltr" || given == "rtl") {
			return ` dir="` + given + `"`
		}
	}
}

func htmlToText(_ program.Runtime, a []value.Value) value.Value {
	if a[0].Flavor() != HTML {
		if a[0].Kind() != value.String && !a[0].IsNullish() {
			mismatch("htmlToText() needs HTML or a string", a[0], 0)
		}
		return value.OfString(a[0].Str())
	}
	var out []byte
	hidden, preformatted := "", 0
	for html := a[0].Str(); html != ""; {
		var before, tag string
		if before, tag, html = nextTag(html); hidden == "" {
			out = appendVisible(out, before, preformatted > 0)
		}
		switch name, _, isEnd := nameOf(tag); {
		case hidden != "":
			if isEnd && name == hidden {
				hidden = ""
			}
		case !isEnd && builtin.Lists("script style textarea title", name):
			hidden = name
		case name == "br":
			out = append(out, '\n')
		case !isEnd && (name == "td" || name == "th"):
			out = append(out, '\t')
		case builtin.Lists("address blockquote dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre table tr ul", name):
			if len(out) > 0 && out[len(out)-1] != '\n' {
				out = append(out, '\n')
			}
			if name == "pre" && isEnd {
				preformatted = max(0, preformatted-1)
			} else if name == "pre" {
				preformatted++
			}
		}
	}
	return value.OfString(units.View(out))
}

// appendVisible adds the text between two tags. A run of white space is one space, or none after other white space.
func appendVisible(out []byte, text string, keepsSpace bool) []byte {
	start := len(out)
	for i := range len(text) {
		if keepsSpace || strings.IndexByte(space, text[i]) < 0 {
			out = append(out, text[i])
		} else if len(out) > 0 && strings.IndexByte(space, out[len(out)-1]) < 0 {
			out = append(out, ' ')
		}
	}
	return append(out[:start], charref.Decode(string(out[start:]))...)
}
