package letters

import "unicode/utf8"

// Equivalent reports whether two texts are the same once each letter is parted from its accents,
// and the steps that it took to find out.
func Equivalent(a, b string) (same bool, steps int) {
	const block, letterCost = 32, 4
	i, shorter := 0, min(len(a), len(b))
	for i+block <= shorter && a[i:i+block] == b[i:i+block] {
		i += block
	}
	for i < shorter && a[i] == b[i] {
		i++
	}
	if steps = i / block; i == shorter || a[i] < utf8.RuneSelf && b[i] < utf8.RuneSelf {
		return i == len(a) && i == len(b), steps
	}
	for i > 0 && !utf8.RuneStart(a[i]) {
		i--
	}
	for left, right := (parted{text: a[i:]}), (parted{text: b[i:]}); ; {
		steps += letterCost
		if x, y := left.next(), right.next(); x != y || x < 0 {
			return x == y, steps
		}
	}
}

// Decompose returns the one form that all Equivalent texts share.
func Decompose(s string) string {
	if isASCII(s) {
		return s
	}
	out, p := make([]byte, 0, len(s)+len(s)/2), parted{text: s}
	for r := p.next(); r >= 0; r = p.next() {
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

// parted walks a text, giving each letter and then its accents.
type parted struct{ text, marks string }

// next returns -1 at the end.
func (p *parted) next() rune {
	if p.marks != "" {
		return cutRune(&p.marks)
	} else if p.text == "" {
		return -1
	}
	r := cutRune(&p.text)
	if base, marks := decompose(r); marks != "" {
		r, p.marks = base, marks
	}
	return r
}
