package messages

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/messages/icu"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// xliffReader walks an XLIFF 1.2 file. Each method is called at an opening tag.
type xliffReader struct {
	xmltext.Scanner
	file    *source.File
	limits  *limit.Limits
	depth   int
	entries []Entry
	// hasLocale says that the caller knows a locale for a <file> that states none.
	hasLocale bool
}

func readXLIFF(file *source.File, limits *limit.Limits, hasLocale bool) []Entry {
	r := xliffReader{Scanner: xmltext.Scanner{Source: file.Text}, file: file, limits: limits, hasLocale: hasLocale}
	for r.Next() && (r.Kind == xmltext.Other || strings.TrimSpace(r.Token()) == "") {
	}
	if r.Kind != xmltext.Open || r.element() != "xliff" {
		r.fail("an XLIFF file starts with <xliff>")
	}
	if version := r.attribute("version"); strings.HasPrefix(version, "2") {
		r.fail("this is XLIFF " + version + "; export the messages as XLIFF 1.2")
	}
	r.units("")
	return r.entries
}

func (r *xliffReader) fail(problem string) {
	fault.RaiseAt(r.file.Span(r.Start, r.End), BadFile, problem)
}

// element returns the name of the element without its prefix.
func (r *xliffReader) element() string { return r.Name[strings.IndexByte(r.Name, ':')+1:] }

func (r *xliffReader) attribute(name string) string {
	return string(xmltext.AppendText(nil, r.Attribute(name).Value))
}

// children reads to the end of the element. The visit must do the same for each element inside.
func (r *xliffReader) children(visit func(), text func(string)) {
	name, opening := r.Name, r.file.Span(r.Start, r.End)
	if r.depth++; r.depth > r.limits[limit.Nesting] {
		r.limits.Exceed(limit.Nesting, opening)
	}
	for r.Next() {
		switch token := r.Token(); {
		case r.Kind == xmltext.Broken:
			r.fail("this markup does not end")
		case r.Kind == xmltext.Open:
			visit()
		case r.Kind == xmltext.Close && r.Name != name:
			r.fail("expected </" + name + ">, but found </" + r.Name + ">")
		case r.Kind == xmltext.Close:
			r.depth--
			return
		case text == nil:
		case r.Kind == xmltext.Text:
			text(string(xmltext.AppendText(nil, withLineFeeds(token))))
		case strings.HasPrefix(token, "<![CDATA["):
			text(withLineFeeds(token[len("<![CDATA[") : len(token)-len("]]>")]))
		}
	}
	fault.RaiseAt(opening, BadFile, "this <"+name+"> is not closed; is the file cut off?")
}

func withLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func (r *xliffReader) ignore() { r.children(r.ignore, nil) }

// units reads the messages at any depth of groups.
func (r *xliffReader) units(locale string) {
	switch r.element() {
	case "trans-unit":
		r.unit(locale)
		return
	case "file":
		if locale = r.attribute("target-language"); locale != "" && !IsTag(locale) {
			r.fail("the target-language " + fault.Quote(locale) + " is no locale")
		}
	}
	r.children(func() { r.units(locale) }, nil)
}

func (r *xliffReader) unit(locale string) {
	id, name := r.attribute("id"), r.attribute("resname")
	if id == "" && name == "" {
		r.fail("this <trans-unit> has no id")
	}
	r.children(func() {
		if r.element() != "target" {
			r.ignore()
			return
		}
		tag, stated := r.file.Span(r.Start, r.End), cmp.Or(locale, r.attribute("xml:lang"))
		var target icu.Message
		r.inline(&target)
		text := spell(target, id)
		if strings.TrimSpace(text) == "" {
			return
		}
		if stated == "" && !r.hasLocale || stated != "" && !IsTag(stated) {
			fault.RaiseAt(tag, BadFile, "nothing tells the locale of this <target>; give its <file> a target-language")
		}
		span := r.file.Span(int(tag.End), r.Start)
		if id != "" {
			r.entries = append(r.entries, Entry{stated, id, text, span})
		}
		if name != "" && name != id {
			r.entries = append(r.entries, Entry{stated, name, spell(target, name), span})
		}
	}, nil)
}

// inline reads a target. An element that stands for something else is a placeholder, and any other gives its text.
func (r *xliffReader) inline(target *icu.Message) {
	r.children(func() {
		switch element := r.element(); element {
		case "x", "bx", "ex":
			name := r.attribute("id")
			if !icu.IsName(name) {
				r.fail("this <" + element + "> needs an id of letters, digits and underscores")
			}
			*target = append(*target, icu.Part{Kind: icu.Placeholder, Text: name})
			r.ignore()
		default:
			r.inline(target)
		}
	}, func(text string) { *target = append(*target, icu.Part{Text: text}) })
}

// spell returns a target's text. A message with placeholders, or with a number for its key as Soy gives, is
// quoted for ICU. In any other, the braces are the dialect's own.
func spell(target icu.Message, key string) string {
	var plain []byte
	for _, part := range target {
		if part.Kind != icu.Text || strings.Trim(key, digits) == "" {
			return target.String()
		}
		plain = append(plain, part.Text...)
	}
	return string(plain)
}
