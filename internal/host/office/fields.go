package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// argument is one word of a Word field's code, without its quotation marks.
type argument struct{ start, end int }

// nextArgument reads a field's code, as XML has it, from an offset. A tag is never cut.
func nextArgument(code string, from int) (a argument, next int) {
	i := len(code) - len(strings.TrimLeft(code[from:], " \t\r\n"))
	closer := " "
	for _, quote := range [...]string{`"`, "&quot;"} {
		if closer == " " && strings.HasPrefix(code[i:], quote) {
			closer, i = quote, i+len(quote)
		}
	}
	inTag := false
	for a.start = i; i < len(code); i++ {
		if inTag = code[i] == '{' || inTag && code[i] != '}'; !inTag && strings.HasPrefix(code[i:], closer) {
			return argument{a.start, i}, i + len(closer)
		}
	}
	return argument{a.start, i}, i
}

// fieldKind returns the name that a code starts with, in capitals.
func fieldKind(code string) string {
	const longest = 100
	name, _, _ := strings.Cut(strings.TrimSpace(code[:min(len(code), longest)]), " ")
	return strings.ToUpper(name)
}

func opensAddress(kind string) bool {
	return kind == "HYPERLINK" || kind == "INCLUDEPICTURE" || kind == "INCLUDETEXT"
}

// readCode finds the tags in a range of a field's code.
func (f *finder) readCode(fl *flow, from, to int, like tag) {
	code := f.Source[from:to]
	like.escape = inFieldCode
	kind := fieldKind(code)
	if !opensAddress(kind) {
		f.read(fl, from, to, like)
		return
	}
	_, at := nextArgument(code, 0)
	for previous := ""; at < len(code); {
		var a argument
		a, at = nextArgument(code, at)
		word := xmltext.Attribute{Value: code[a.start:a.end], Start: from + a.start}
		address := like
		if kind == "HYPERLINK" {
			address.escape = inAddress
		}
		if strings.Contains(` \l \o \t \c \* `, " "+strings.ToLower(previous)+" ") { // a place, a tip, a frame or a format
			f.readEncoded(fl, word, like)
		} else {
			f.readAddress(fl, word, address, kind == "HYPERLINK")
		}
		previous = word.Value
	}
}

// joinCodes puts in one piece each code that has a tag in an address, so that its arguments can be told apart.
// It also inspects each code.
func (c *Contents) joinCodes(xml string) string {
	if !strings.Contains(xml, "<w:instrText") && !strings.Contains(xml, "<w:fldSimple") {
		return xml
	}
	var edits, pieces xmltext.Edits
	var joined []byte
	settle := func() {
		code := string(joined)
		if len(pieces) > 0 {
			c.inspectCode(code)
		}
		if opensAddress(fieldKind(code)) && strings.ContainsAny(code, "{%") {
			pieces[0].Text = `<w:instrText xml:space="preserve">` + code + "</w:instrText>"
			edits = append(edits, pieces...)
		}
		pieces, joined = pieces[:0], joined[:0]
	}
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		switch {
		case s.Kind != xmltext.Open:
		case c.profile.Is(s.Name, profile.Deleted):
			s.Skip()
		case s.Name == "w:fldSimple":
			c.inspectCode(s.Attribute("w:instr").Value)
		case s.Name == "w:fldChar" || s.Name == "w:p":
			settle()
		case s.Name == "w:instrText":
			start, content := s.Start, s.End
			s.Skip()
			pieces, joined = append(pieces, xmltext.Edit{Start: start, End: s.End}), append(joined, xml[content:s.Start]...)
		}
	}
	settle()
	return edits.Result(xml)
}
