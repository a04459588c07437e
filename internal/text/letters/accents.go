// Package letters strips accents, changes case and sorts words as JavaScript and Java do.
//
// golang.org/x/text can do much of this, but its tables weigh too much in the wasm.
package letters

import (
	"slices"
	"unicode/utf8"
)

//go:generate go run generate.go

// StripAccents decomposes s (NFD) and drops the combining marks U+0300 to U+036F.
// Letters such as ø and ł have no decomposition, and stay.
func StripAccents(s string) string {
	if isASCII(s) {
		return s
	}
	out := make([]byte, 0, len(s))
	for _, r := range s {
		if firstSyllable <= r && r <= lastSyllable {
			out = appendJamo(out, r)
			continue
		}
		base, marks := decompose(r)
		out = appendUnlessAccent(out, base)
		for _, mark := range marks {
			out = appendUnlessAccent(out, mark)
		}
	}
	return string(out)
}

func isAccent(r rune) bool { return 0x300 <= r && r <= 0x36f }

func appendUnlessAccent(dst []byte, r rune) []byte {
	if isAccent(r) {
		return dst
	}
	return utf8.AppendRune(dst, r)
}

func decompose(r rune) (base rune, marks string) {
	if i, found := find(composed[:], r); found {
		return rune(bases[i]), markRuns[markRunOf[i]]
	}
	return r, ""
}

func find(sorted []uint16, r rune) (int, bool) {
	if r < rune(sorted[0]) || r > 0xffff {
		return 0, false
	}
	return slices.BinarySearch(sorted, uint16(r))
}

const firstSyllable, lastSyllable = 0xac00, 0xd7a3

// appendJamo splits a Korean syllable, which Unicode does by arithmetic.
func appendJamo(dst []byte, syllable rune) []byte {
	const vowels, endings = 21, 28
	n := syllable - firstSyllable
	dst = utf8.AppendRune(dst, 0x1100+n/(vowels*endings))
	dst = utf8.AppendRune(dst, 0x1161+n/endings%vowels)
	if n%endings != 0 {
		dst = utf8.AppendRune(dst, 0x11a7+n%endings)
	}
	return dst
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
