package freemarker

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Markup that a template joins or captures remembers which parts of it were data: its holes.
// The evaluator escapes those afresh for the place where the markup is at last printed.

// escaperOf returns how a format prints a value: guarded for its place, if that can be known.
func (env *environment) escaperOf(format frontend.Format) escape.Func {
	switch env.documentOf(format) {
	case frontend.HTML:
		return escape.HTMLAllQuotes
	case frontend.XML:
		return escape.XMLAllQuotes
	}
	return func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
		if v.IsMarkup() {
			return append(dst, text...), at
		}
		return appendEscaped(dst, format, text), at
	}
}

// escaper returns how a value is printed in the current output format.
func (c *compiler) escaper() escape.Func {
	var asIs escape.Func
	switch c.document {
	case frontend.HTML:
		asIs = escape.HTMLAsIs
	case frontend.XML:
		asIs = escape.XMLAsIs
	}
	escaped := c.env.escaperOf(c.format)
	if !c.escapes() {
		return asIs
	} else if c.env.documentOf(c.format) == c.document {
		return escaped
	}
	// The document's context says nothing of a part that is in another format.
	return func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
		if !v.IsMarkup() {
			flat, _ := escaped(nil, 0, v, text)
			text = units.View(flat)
		}
		if asIs == nil {
			return append(dst, text...), at
		}
		return asIs(dst, at, v, text)
	}
}

// joinMarkup escapes the parts that are text, and remembers them as data.
func joinMarkup(s *site, r program.Runtime, parts []value.Value) value.Value {
	const holeCost = 12
	var text []byte
	var holes []value.Hole
	var at markup.Context
	format, onlyText := s.jointFormat(parts), true
	for i, part := range parts {
		part = s.fitted(r, i, part, format)
		onlyText = onlyText && (!part.IsMarkup() || isOnlyText(part))
		start, raw := len(text), part.Str()
		if !part.IsMarkup() {
			raw = s.text(r, i, part)
		}
		r.Spend(len(raw) / 2)
		outer := at
		text, at = s.appendPart(format, r, text, at, part, raw)
		switch fragment := part.Fragment(); {
		case !part.IsMarkup():
			holes = append(holes, value.Hole{Start: start, End: len(text), Value: part, Raw: raw})
		case fragment != nil && outer != 0: // it was escaped afresh, and its holes have moved
			holes = append(holes, value.Hole{Start: start, End: len(text), Value: part, Raw: raw})
		case fragment != nil:
			for _, hole := range fragment.Holes {
				hole.Start, hole.End = hole.Start+start, hole.End+start
				holes = append(holes, hole)
			}
		}
	}
	r.Spend(len(holes) * holeCost)
	return value.OfFragment(&value.Fragment{Text: units.View(text), Holes: holes, Format: string(format), OnlyText: onlyText})
}

// appendPart adds one part of joined markup, and charges for following the context over it.
func (env *environment) appendPart(format frontend.Format, r program.Runtime, dst []byte, at markup.Context, part value.Value, raw string) ([]byte, markup.Context) {
	if at == 0 && part.IsMarkup() && env.documentOf(format) != "" {
		return append(dst, raw...), program.Follow(r, format.Scan(), at, raw)
	}
	paid := 0
	if len(raw) > escape.LongValue {
		paid = escape.LikelyCost(at, part, raw)
		r.Spend(paid)
	}
	joined, after := env.escaperOf(format)(dst, at, part, raw)
	r.Spend(max(0, escape.Cost(at, after, part, raw, len(joined)-len(dst))-paid))
	return joined, after
}

func markupString(s *site, _ program.Runtime, a []value.Value) value.Value {
	if !a[0].IsMarkup() {
		s.refuse(0, a[0], "markup")
	}
	return value.OfString(a[0].Str())
}

func asEscaped(s *site, r program.Runtime, a []value.Value) value.Value {
	if a[0].IsMarkup() && s.formatOf(a[0]) == s.format {
		return a[0]
	}
	return joinMarkup(s, r, []value.Value{s.fitted(r, 0, a[0], s.format)})
}

func asMarkup(s *site, r program.Runtime, a []value.Value) value.Value {
	if a[0].IsMarkup() {
		return asEscaped(s, r, a)
	}
	return labelled(s, r, []value.Value{value.OfString(s.text(r, 0, a[0])).WithFlavor(value.Trusted)})
}

// compress trims text, and leaves of each blank run its first line break, or else a space.
func compress(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return squeeze(a[0].Str(), false)
}

func compressToLine(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return squeeze(a[0].Str(), true)
}

func squeeze(text string, oneLine bool) value.Value {
	out, gap := make([]byte, 0, len(text)), ""
	for i, c := range text {
		switch {
		case !isSpace(c):
			if len(out) > 0 {
				out = append(out, gap...)
			}
			out, gap = utf8.AppendRune(out, c), ""
		case !oneLine && (gap == "" || gap == " ") && strings.HasPrefix(text[i:], "\r\n"):
			gap = "\r\n"
		case !oneLine && (gap == "" || gap == " ") && (c == '\r' || c == '\n'):
			gap = text[i : i+1]
		case gap == "":
			gap = " "
		}
	}
	return value.OfString(units.View(out))
}
