package freemarker

import (
	"strings"
	"unicode/utf16"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

const (
	takesMarkup  = 1 // the variant of ?truncate_m and its kin
	markupEnding = "<span class='truncateTerminator'>[&#8230;]</span>"
)

// truncate is ?truncate and its kin. The plain one cuts between words if that
// keeps three quarters of the length, _w always does, and _c never tries.
func truncate(s *site, r program.Runtime, a []value.Value) value.Value {
	whole := s.sliceable(r, a[0])
	text := whole.text
	most, ending, name := s.integer(1, a[1]), value.OfString("[...]"), strings.TrimSuffix(s.Name, "_m")
	if len(a) > 2 {
		if ending = plain(a[2]); !ending.IsMarkup() || s.variant != takesMarkup {
			s.string(2, ending)
		}
	} else if s.variant == takesMarkup {
		ending = value.OfFragment(&value.Fragment{Text: markupEnding, Format: string(frontend.HTML)})
	}
	shown := ending.Str()
	if ending.IsMarkup() {
		shown = shownOf(shown)
	}
	r.Spend(12 + ending.Size() + 2*max(0, min(most, whole.length)))
	endingLength := units.Len(shown)
	if len(a) > 3 {
		endingLength = s.integer(3, a[3])
	}
	if most < 0 || endingLength < 0 {
		fault.Raise(fault.BadValue, "?"+s.Name+" cannot take a negative length")
	} else if whole.length <= most {
		return value.OfString(text)
	}
	t := truncation{utf16.Encode([]rune(units.Slice(text, 0, most+2))), most - endingLength}
	length := t.withoutSpaces(t.room)
	shortest := 1
	if name == "truncate" {
		shortest = max(1, (3*most+3)/4-endingLength-1)
	}
	if word := t.atWord(length, shortest); name == "truncate_w" || name == "truncate" && word > 0 {
		length = word
	} else {
		length = t.atCharacter(length, strings.HasPrefix(shown, ".") || strings.HasPrefix(shown, "…"))
	}
	if text = units.Slice(text, 0, length); t.endsWord(length) {
		text += " "
	}
	if ending.IsMarkup() {
		return joinMarkup(s, r, []value.Value{value.OfString(text), ending})
	}
	return value.OfString(text + ending.Str())
}

// shownOf returns markup without its tags, and with one character for each entity: a dot for those that are dots.
func shownOf(text string) string {
	var shown []byte
	for i := 0; i < len(text); i++ {
		var skipped string
		switch text[i] {
		case '<':
			skipped, _, _ = strings.Cut(text[i:], ">")
		case '&':
			skipped, _, _ = strings.Cut(text[i:], ";")
			if shown = append(shown, '&'); builtin.Lists("&hellip &period &#8230 &#x2026 &#46", skipped) {
				shown[len(shown)-1] = '.'
			}
		default:
			shown = append(shown, text[i])
		}
		i += len(skipped)
	}
	return units.View(shown)
}

// truncation finds how many units of a text to keep. A cut at the end of a word
// is followed by a space, which needs room too.
type truncation struct {
	text []uint16
	room int
}

func (t truncation) withoutSpaces(length int) int {
	for length > 0 && isSpace(rune(t.text[length-1])) {
		length--
	}
	return max(length, 0)
}

func (t truncation) endsWord(length int) bool {
	return length > 0 && !isSpace(rune(t.text[length-1])) && (length == len(t.text) || isSpace(rune(t.text[length])))
}

func (t truncation) atWord(length, shortest int) int {
	for length = min(length, t.room-1); length >= shortest; length-- {
		if t.endsWord(length) {
			return length
		}
	}
	return 0
}

func (t truncation) atCharacter(length int, dropsDots bool) int {
	if length == t.room && t.endsWord(length) {
		length--
	}
	for {
		if length = t.withoutSpaces(length); !dropsDots || length == 0 || t.endsWord(length) || !t.endsWithDot(length) {
			return length
		}
		for length > 0 && t.endsWithDot(length) {
			length--
		}
	}
}

func (t truncation) endsWithDot(length int) bool {
	return t.text[length-1] == '.' || t.text[length-1] == '…'
}
