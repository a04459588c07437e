package freemarker

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// isSpace is Java's Character.isWhitespace, which leaves out the spaces that do not break.
func isSpace(c rune) bool {
	if c < utf8.RuneSelf {
		return c >= '\t' && c <= '\r' || c >= 0x1c && c <= ' '
	}
	return unicode.IsSpace(c) && c != 0x85 && c != 0xa0 && c != 0x2007 && c != 0x202f
}

func isControlOrSpace(c rune) bool { return c <= ' ' }

// anyLocale is the variant of ?c_upper_case and ?c_lower_case.
const anyLocale = 1

func upperCase(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(letters.UpperIn(s.localeOfCase(r), s.lettered(r, a[0])))
}

func lowerCase(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(letters.LowerIn(s.localeOfCase(r), s.lettered(r, a[0])))
}

func (s *site) localeOfCase(r program.Runtime) *locale.Locale {
	if s.variant == anyLocale {
		return locale.Default
	}
	return s.settings(r).locale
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

func emptyToNull(s *site, _ program.Runtime, a []value.Value) value.Value {
	if a[0].IsNullish() || s.string(0, a[0]) == "" {
		return value.Value{}
	}
	return a[0]
}

func blankToNull(s *site, _ program.Runtime, a []value.Value) value.Value {
	if a[0].IsNullish() || strings.TrimFunc(s.string(0, a[0]), isAnySpace) == "" {
		return value.Value{}
	}
	return a[0]
}

func isAnySpace(c rune) bool { return isSpace(c) || c != 0x85 && unicode.IsSpace(c) }

func trimToNull(s *site, r program.Runtime, a []value.Value) value.Value {
	if emptyToNull(s, r, a).IsNullish() {
		return value.Value{}
	}
	return emptyToNull(s, r, []value.Value{trim(s, r, a)})
}
