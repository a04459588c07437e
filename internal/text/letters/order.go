package letters

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Order sorts words as one language does. It is safe for concurrent use.
type Order struct {
	spellings      map[rune][]spelling // by their first character, the longest first
	dottedI        bool
	accentsFromEnd bool
}

// spelling is one way to write a letter of an alphabet, in small letters.
type spelling struct {
	rest    string
	letter  int
	variant int // counts as an accent does
}

// OrderOf returns the order of a locale. Making it takes time in proportion to the alphabet.
func OrderOf(l *locale.Locale) *Order {
	o := &Order{dottedI: l.HasDottedI(), accentsFromEnd: l.AccentsFromEnd()}
	if l.Alphabet == "" {
		return o
	}
	o.spellings = map[rune][]spelling{}
	for letter, texts := range strings.Split(l.Alphabet, "|") {
		for variant, text := range strings.Split(texts, "~") {
			first := cutRune(&text)
			o.add(first, spelling{text, ownLetters + letter, variant})
			if base, marks := decompose(first); marks != "" {
				o.add(base, spelling{marks + text, ownLetters + letter, variant})
			}
		}
	}
	return o
}

func (o *Order) add(first rune, s spelling) {
	list, at := o.spellings[first], 0
	for at < len(list) && len(list[at].rest) >= len(s.rest) {
		at++
	}
	o.spellings[first] = slices.Insert(list, at, s)
}

// ownLetter takes a letter of the alphabet, if one comes next.
func (w *weights) ownLetter() (own weight, found bool) {
	if w.order.spellings == nil {
		return own, false
	}
	rest := w.text
	first := cutRune(&rest)
	lower := w.order.lower(first)
	for _, s := range w.order.spellings[lower] {
		if len(s.rest) <= len(rest) && strings.EqualFold(rest[:len(s.rest)], s.rest) {
			if w.text, own.letter = rest[len(s.rest):], s.letter; lower != first {
				own.form = capital
			}
			if s.variant > 0 {
				w.pending = string(rune(0x340 + s.variant))
			}
			return own, true
		}
	}
	return own, false
}

func (o *Order) lower(r rune) rune {
	if r == 'I' && o.dottedI {
		return 'ı'
	}
	return unicode.ToLower(r)
}

// weigh places one character, such as the base of an accented letter.
func (o *Order) weigh(r rune) weight {
	w := weigh(r)
	if r < utf8.RuneSelf && o.spellings != nil {
		if list := o.spellings[unicode.ToLower(r)]; len(list) > 0 {
			w.letter = list[len(list)-1].letter
		}
	}
	return w
}
