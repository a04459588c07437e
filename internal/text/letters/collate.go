package letters

import (
	"cmp"
	"strings"
	"sync"
	"unicode/utf8"
)

// The characters that Java's Collator knows, each list in ascending order.
const (
	// spellingOrder decides first.
	spellingOrder = "_¯,;:!¡?¿/.´`^¨~·¸'\"«»()[]{}§¶©®@¤฿¢₡₢$₫€₣₤₥₦₧£₨₪₩¥*\\&#%+±÷×<=>¬|¦°µ0123456789¼½¾abcdðefghijklmnopqrstuvwxyz"
	// accentOrder counts only between words that are spelt alike. Other accents come next, and then the dashes.
	accentOrder = " \u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u3000\r\t\n\f\v" +
		"\u0301\u0300\u0306\u0302\u030c\u030a\u030d\u0308\u030b\u0303\u0307\u0304\u0337\u0327\u0328\u0323\u0332"
	dashOrder = "-\u00ad‐‑‒–—―−"

	ownLetters     = 1000 // a language's alphabet takes the place of a to z, which come last
	unknownLetters = 2000 // follow all the known ones, by code point
)

// weight places one character. Spaces, dashes and accents have no letter.
type weight struct{ letter, accent, form int }

// The forms of a letter, in order.
const (
	small = iota
	capital
	ligature // small, and then one more for its capital

)

// Compare orders two texts as Java's Collator does: by letters, then by accents, spaces and dashes,
// and then with small letters before capitals. In French, accents count from the end.
func (o *Order) Compare(a, b string) int {
	left, right := weights{text: a, order: o}, weights{text: b, order: o}
	x, y := left.next(), right.next()
	byAccent, byForm := 0, 0
	accentOpen := true
	for x != (weight{}) || y != (weight{}) {
		order := 0
		switch {
		case x == y:
			if o.accentsFromEnd && x.letter != 0 {
				accentOpen = true
			}
			x, y = left.next(), right.next()
		case x.letter == y.letter && x != (weight{}) && y != (weight{}):
			if order = cmp.Compare(x.accent, y.accent); byForm == 0 {
				byForm = cmp.Compare(x.form, y.form)
			}
			x, y = left.next(), right.next()
		case x.accent != 0:
			order, x = 1, left.next()
		case y.accent != 0:
			order, y = -1, right.next()
		default:
			return cmp.Compare(x.letter, y.letter)
		}
		if order != 0 && accentOpen {
			byAccent, accentOpen = order, false
		}
	}
	if byAccent != 0 {
		return byAccent
	}
	return byForm
}

// Spelling returns a key for sorting. Where the keys of two texts differ, their bytes are in the order that Compare gives.
func (o *Order) Spelling(text string) string {
	const wide = 0xff
	key, walk := make([]byte, 0, len(text)), weights{text: text, order: o}
	for w := walk.next(); w != (weight{}); w = walk.next() {
		if w.letter >= wide {
			key = append(key, wide, byte(w.letter>>16), byte(w.letter>>8), byte(w.letter))
		} else if w.letter != 0 {
			key = append(key, byte(w.letter))
		}
	}
	return string(key)
}

// weights walks a text.
type weights struct {
	order   *Order
	text    string
	pending string // the rest of a character that stands for several
}

// next returns the zero weight at the end.
func (w *weights) next() weight {
	if w.pending != "" {
		return w.order.weigh(cutRune(&w.pending))
	}
	for w.text != "" {
		if own, found := w.ownLetter(); found {
			return own
		}
		r := cutRune(&w.text)
		if r >= 'À' {
			return w.expand(r)
		}
		if isControl := r < '\t' || '\r' < r && r < ' ' || 0x7f <= r && r < 0xa0; !isControl {
			return w.order.weigh(r)
		}
	}
	return weight{}
}

func (w *weights) expand(r rune) weight {
	const ligatures, spellings = "æÆœŒþÞß", "aEaEoEoEtHtHsS" // two bytes each
	if i := strings.IndexRune(ligatures, r); i >= 0 {
		w.pending = spellings[i+1 : i+2]
		return weight{letter: w.order.weigh(rune(spellings[i])).letter, form: ligature + i/2%2}
	}
	if base, marks := decompose(r); base < utf8.RuneSelf {
		r, w.pending = base, marks
	}
	return w.order.weigh(r)
}

var asciiWeights = sync.OnceValue(func() []weight {
	table := make([]weight, utf8.RuneSelf)
	for r := range table {
		table[r] = findWeight(rune(r))
	}
	return table
})

func weigh(r rune) weight {
	if r < utf8.RuneSelf {
		return asciiWeights()[r]
	}
	return findWeight(r)
}

func findWeight(r rune) weight {
	form := small
	if 'A' <= r && r <= 'Z' || r == 'Ð' {
		r, form = r|0x20, capital
	}
	if i := strings.IndexRune(accentOrder, r); i >= 0 {
		return weight{accent: 1 + i}
	}
	if isAccent(r) {
		return weight{accent: int(r)}
	}
	if i := strings.LastIndex(spellingOrder, string(r)); i >= 0 {
		return weight{letter: 1 + i, form: form}
	}
	if i := strings.IndexRune(dashOrder, r); i >= 0 {
		return weight{accent: 0x370 + i}
	}
	return weight{letter: unknownLetters + int(r)}
}

func cutRune(s *string) rune {
	r, size := utf8.DecodeRuneInString(*s)
	*s = (*s)[size:]
	return r
}
