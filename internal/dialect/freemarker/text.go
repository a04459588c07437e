package freemarker

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
)

// isSpace is Java's Character.isWhitespace, which leaves out the spaces that do not break.
func isSpace(c rune) bool {
	if c < utf8.RuneSelf {
		return c >= '\t' && c <= '\r' || c >= 0x1c && c <= ' '
	}
	return unicode.IsSpace(c) && c != 0x85 && c != 0xa0 && c != 0x2007 && c != 0x202f
}

func isControlOrSpace(c rune) bool { return c <= ' ' }

func upperCase(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(letters.UpperIn(s.settings(r).locale, s.lettered(r, a[0])))
}

func lowerCase(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(letters.LowerIn(s.settings(r).locale, s.lettered(r, a[0])))
}

// lettered takes a subject whose letters will each be looked up.
func (s *site) lettered(r program.Runtime, v value.Value) string {
	text := s.text(r, 0, v)
	r.Spend(letterCost(text))
	return text
}

func trim(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(strings.TrimFunc(s.text(r, 0, a[0]), isControlOrSpace))
}

func chopLineBreak(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(strings.TrimSuffix(strings.TrimSuffix(s.text(r, 0, a[0]), "\n"), "\r"))
}

func length(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfInt(measure(r, s.text(r, 0, a[0])).length)
}

func wordList(s *site, r program.Runtime, a []value.Value) value.Value {
	return listOfStrings(r, strings.FieldsFunc(s.text(r, 0, a[0]), func(c rune) bool { return strings.ContainsRune(" \t\n\r\f", c) }))
}

func parseBoolean(s *site, r program.Runtime, a []value.Value) value.Value {
	text, current := s.text(r, 0, a[0]), s.settings(r)
	isTrue := text == "true" || text != "false" && text == current.label(true)
	if !isTrue && text != "false" && text != current.label(false) {
		fault.Raise(fault.BadValue, "?boolean cannot read "+s.withValue(0, text))
	}
	return value.OfBool(isTrue)
}

// letterCost is the steps that it takes to look up each letter of a text, which is slow outside ASCII.
func letterCost(text string) int {
	if units.Len(text) == len(text) {
		return len(text) / 4
	}
	return 3 * len(text)
}

func changeFirst(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.text(r, 0, a[0])
	rest := strings.TrimLeftFunc(text, isSpace)
	first, size := utf8.DecodeRuneInString(rest)
	if changed := unicode.To(s.variant, first); changed != first {
		text = text[:len(text)-len(rest)] + string(changed) + rest[size:]
	}
	return value.OfString(text)
}

func capitalise(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.lettered(r, a[0])
	out := make([]byte, 0, len(text))
	for text != "" {
		_, first := utf8.DecodeRuneInString(text)
		end := strings.IndexAny(text, " \t\r\n")
		if end < 0 {
			end = len(text)
		}
		end = max(end, first)
		out = append(append(out, letters.Upper(text[:first])...), letters.Lower(text[first:end])...)
		text = text[end:]
	}
	return value.OfString(units.View(out))
}

// textAndPart takes the subject and the argument of a built-in that looks for a part of a text, and has no flags.
//
//go:noinline
func (s *site) textAndPart(r program.Runtime, a []value.Value) (text, part string) {
	return s.text(r, 0, a[0]), s.string(1, a[1])
}

func contains(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(strings.Contains(s.textAndPart(r, a)))
}

func startsWith(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(strings.HasPrefix(s.textAndPart(r, a)))
}

func endsWith(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(strings.HasSuffix(s.textAndPart(r, a)))
}

func removeBeginning(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(strings.TrimPrefix(s.textAndPart(r, a)))
}

func removeEnding(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(strings.TrimSuffix(s.textAndPart(r, a)))
}

func ensureEnd(s *site, r program.Runtime, a []value.Value) value.Value {
	text, part := s.textAndPart(r, a)
	return value.OfString(strings.TrimSuffix(text, part) + part)
}

func indexOf(s *site, r program.Runtime, a []value.Value) value.Value {
	text, part := s.textAndPart(r, a)
	from := 0
	if len(a) > 2 {
		from = s.integer(2, a[2])
	}
	return value.OfInt(units.IndexOf(text, part, from))
}

func lastIndexOf(s *site, r program.Runtime, a []value.Value) value.Value {
	text, part := s.textAndPart(r, a)
	from := 0
	if len(a) > 2 {
		from = s.integer(2, a[2])
		end, _ := units.ByteOffset(text, from+units.Len(part))
		text = text[:end]
	}
	if i := strings.LastIndex(text, part); i >= 0 && from >= 0 {
		return value.OfInt(units.Len(text[:i]))
	}
	return value.OfInt(-1)
}

func substring(s *site, r program.Runtime, a []value.Value) value.Value {
	text := s.sliceable(r, a[0])
	start, end := s.integer(1, a[1]), text.length
	if len(a) > 2 {
		end = s.integer(2, a[2])
	}
	if end < 0 || end > text.length {
		s.outOfRange(end, text.length)
	} else if start < 0 || start > text.length {
		s.outOfRange(start, text.length)
	} else if start > end {
		fault.Raise(fault.BadValue, "?substring cannot start at "+strconv.Itoa(start)+" and end at "+strconv.Itoa(end)+" in "+s.named(0))
	}
	return text.part(r, start, end)
}

var padCost = cost{Call: 8, Byte: 0.25, ByteMade: 0.5}

// pad lays the filling out as if from the start of the result, whichever side it shows on.
func pad(s *site, r program.Runtime, a []value.Value) value.Value {
	whole := s.sliceable(r, a[0])
	text, length := whole.text, whole.length
	width, filling := s.integer(1, a[1]), " "
	if len(a) > 2 {
		filling = s.string(2, a[2])
	}
	period := units.Len(filling)
	if width <= length {
		return value.OfString(text)
	} else if period == 0 {
		fault.Raise(fault.BadValue, "?"+s.Name+" cannot pad with an empty string")
	}
	r.Reserve((width/period + 1) * len(filling))
	background := strings.Repeat(filling, width/period+1)
	if s.Name == "left_pad" {
		return value.OfString(units.Slice(background, 0, width-length) + text)
	}
	return value.OfString(text + units.Slice(background, length, width))
}

// toString is ?string with a format or with nothing. The lowering takes care of two labels.
func toString(s *site, r program.Runtime, a []value.Value) value.Value {
	v, format := plain(a[0]), s.fixed
	if len(a) > 1 {
		format = s.argument(r, 1, a[1])
	}
	switch {
	case len(s.operands) == 1 && v.Kind() == value.Bool:
		return value.OfString(s.settings(r).label(v.Bool()))
	case len(s.operands) == 1:
		return needText(s, r, a)
	case v.Kind() != value.Number && v.Kind() != value.Date:
		s.refuse(0, v, "a number or a date")
	}
	return value.OfString(units.View(s.appendFormatted(r, make([]byte, 0, 24), v, format)))
}

// forComputer is ?c and ?cn.
func forComputer(s *site, r program.Runtime, a []value.Value) value.Value {
	text := "null"
	switch v := plain(a[0]); {
	case v.Kind() == value.Bool || v.Flavor() == nothing:
		text = strconv.FormatBool(v.Bool())
	case v.Kind() == value.Number:
		text = units.View(s.appendFormatted(r, make([]byte, 0, 16), v, "computer"))
	case isString(v):
		text = units.View(append(appendScript([]byte{'"'}, v.Str(), true), '"'))
	case !v.IsNullish() || s.Name == "c":
		s.refuse(0, v, "a number, a boolean or a string")
	}
	return value.OfString(text).WithFlavor(escape.JSON)
}
