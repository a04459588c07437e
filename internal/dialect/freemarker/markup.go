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

func escaperOf(format frontend.Format) escape.Func {
	if format == frontend.XML {
		return escape.XMLAllQuotes
	}
	return escape.HTMLAllQuotes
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
	escaped := escaperOf(c.format)
	if !c.escapes() {
		return asIs
	} else if c.format == c.document {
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
		text, at = appendPart(format, r, text, at, part, raw)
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
func appendPart(format frontend.Format, r program.Runtime, dst []byte, at markup.Context, part value.Value, raw string) ([]byte, markup.Context) {
	if at == 0 && part.IsMarkup() {
		return append(dst, raw...), program.Follow(r, format.Scan(), at, raw)
	}
	paid := 0
	if len(raw) > escape.LongValue {
		paid = escape.LikelyCost(at, part, raw)
		r.Spend(paid)
	}
	joined, after := escaperOf(format)(dst, at, part, raw)
	r.Spend(max(0, escape.Cost(at, after, part, raw, len(joined)-len(dst))-paid))
	return joined, after
}

func onMarkup(s *site, r program.Runtime, a []value.Value) value.Value {
	switch v := a[0]; {
	case s.Name == "markup_string":
		if !v.IsMarkup() {
			s.refuse(0, v, "markup")
		}
		return value.OfString(v.Str())
	case v.IsMarkup() && s.formatOf(v) == s.format:
		return v
	case v.IsMarkup():
		return joinMarkup(s, r, []value.Value{s.fitted(r, 0, v, s.format)})
	case s.Name == "no_esc":
		return labelled(s, r, []value.Value{value.OfString(s.text(r, 0, v)).WithFlavor(value.Trusted)})
	}
	return joinMarkup(s, r, a)
}

// compress trims text, and leaves of each blank run its first line break, or else a space.
func compress(_ *site, r program.Runtime, a []value.Value) value.Value {
	return squeeze(r, a[0].Str(), false)
}

func compressToLine(_ *site, r program.Runtime, a []value.Value) value.Value {
	return squeeze(r, a[0].Str(), true)
}

func squeeze(r program.Runtime, text string, oneLine bool) value.Value {
	r.Spend(8 + len(text))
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
