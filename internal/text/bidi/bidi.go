// Package bidi guesses the direction in which a text is written.
package bidi

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/proviso-engine/proviso/internal/core/markup"
)

// Direction is 1, -1 or 0, so opposite ones multiply to -1.
type Direction int

const (
	RightToLeft Direction = iota - 1
	Neutral
	LeftToRight
)

// Opposes reports whether both have a direction, and not the same.
func (d Direction) Opposes(other Direction) bool { return d*other < 0 }

// Mark returns the invisible character that has only this direction.
func (d Direction) Mark() string {
	if d == RightToLeft {
		return "\u200f"
	}
	return "\u200e"
}

// Name returns the value of HTML's attribute dir.
func (d Direction) Name() string {
	if d == RightToLeft {
		return "rtl"
	}
	return "ltr"
}

// Embed returns text between the characters that give it this direction.
func (d Direction) Embed(text string) string {
	if d == RightToLeft {
		return "\u202b" + text + "\u202c"
	}
	return "\u202a" + text + "\u202c"
}

// of returns the direction of a strong character. Unicode sets whole blocks aside for the scripts that run from the right.
func of(r rune) Direction {
	isFromRight := r >= 0x590 && r <= 0x8ff || r >= 0xfb1d && r <= 0xfdff || r >= 0xfe70 && r <= 0xfefc || r >= 0x10800 && r <= 0x10fff || r >= 0x1e800 && r <= 0x1efff
	switch {
	case r == '\u200e' || r == '\u202d' || !isFromRight && unicode.IsLetter(r):
		return LeftToRight
	case r == '\u200f' || r == '\u202e' || isFromRight && unicode.IsLetter(r) || r >= 0x590 && strings.ContainsRune(strongPunctuation, r):
		return RightToLeft
	}
	return Neutral
}

// strongPunctuation is Hebrew's and Arabic's own.
const strongPunctuation = "\u05be\u05c0\u05c3\u05f3\u05f4\u061b\u061c\u061f\u06d4"

// Survey is what a reading of a text finds.
type Survey struct {
	// Overall is right to left if over 40% of the words with a strong letter start with one of that
	// direction. Otherwise it is left to right if there is such a word, an address, or two numbers.
	Overall Direction
	// Last is the direction of the last strong letter.
	Last Direction
}

// MarkAfter returns the page's mark if the text, or its last letter, runs against the page. It keeps what follows in its place.
func (s Survey) MarkAfter(page Direction) string {
	if s.Overall.Opposes(page) || s.Last.Opposes(page) {
		return page.Mark()
	}
	return ""
}

// Read surveys a text. In markup it skips tags and entities.
func Read(text string, isMarkup bool) Survey {
	if isMarkup {
		text = withoutMarkup(text)
	}
	var t tally
	for word := range strings.FieldsFuncSeq(text, partsWords) {
		t.read(word)
	}
	if t.fromRight*10 > t.words*4 {
		t.Overall = RightToLeft
	} else if t.words > 0 || t.numbers > 1 {
		t.Overall = LeftToRight
	}
	return t.Survey
}

func partsWords(r rune) bool { return unicode.IsSpace(r) && r != '\u00a0' && r != '\u202f' }

type tally struct {
	Survey
	words, fromRight, numbers int
	embedded                  int // levels of text that has been given a direction, and so has no say
}

func (t *tally) read(word string) {
	first, inNumber, before := Neutral, false, ' '
	for _, r := range word {
		switch d := of(r); {
		case r == '\u202a':
			t.embedded, t.Last = t.embedded+1, LeftToRight
		case r == '\u202b':
			t.embedded, t.Last = t.embedded+1, RightToLeft
		case r == '\u202c':
			t.embedded = max(t.embedded-1, 0)
		case t.embedded > 0:
		case d != Neutral:
			if first, t.Last = cmp.Or(first, d), d; r == '\u202d' || r == '\u202e' {
				t.embedded++
			}
		case r >= '0' && r <= '9' || r >= '۰' && r <= '۹':
			if before == '+' || before == '-' {
				t.numbers++ // a sign would change sides
			}
			if !inNumber {
				t.numbers, inNumber = t.numbers+1, true
			}
		case r != ',' && r != '.' && r != ':':
			inNumber = false
		}
		before = r
	}
	if strings.HasPrefix(word, "http://") || strings.HasPrefix(word, "https://") {
		t.numbers += 2
	} else if first != Neutral {
		if t.words++; first == RightToLeft {
			t.fromRight++
		}
	}
}

// withoutMarkup takes out the tags, and puts a space in place of each entity.
func withoutMarkup(text string) string {
	const longestEntity = 12
	var kept []byte
	for i, tagsEnd := 0, true; i < len(text); i++ {
		c := text[i]
		if c == '<' && tagsEnd {
			size := markup.TagSize(text[i:])
			if tagsEnd = size > 0; tagsEnd {
				i += size - 1
				continue
			}
		} else if c == '&' {
			if name, _, ends := strings.Cut(text[i:min(i+longestEntity, len(text))], ";"); ends {
				c, i = ' ', i+len(name)
			}
		}
		kept = append(kept, c)
	}
	return string(kept)
}
