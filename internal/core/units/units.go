// Package units measures and orders UTF-8 text in UTF-16 code units, as Java
// and JavaScript do.
package units

import (
	"math/bits"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// Len returns the length of s in UTF-16 units.
func Len(s string) int {
	n := 0
	for ; len(s) >= wordSize; s = s[wordSize:] {
		n += unitsIn(s)
	}
	for i := range len(s) {
		if c := s[i]; c >= 0xf0 {
			n += 2
		} else if c&0xc0 != 0x80 {
			n++
		}
	}
	return n
}

const wordSize = 8

// unitsIn counts the units that start in the first wordSize bytes of s, all at once.
func unitsIn(s string) int {
	const tops = 0x8080808080808080
	_ = s[wordSize-1]
	w := uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 | uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
	continuing, paired := w&^(w<<1)&tops, w&(w<<1)&(w<<2)&(w<<3)&tops
	return wordSize - bits.OnesCount64(continuing) + bits.OnesCount64(paired)
}

// ByteOffset returns where unit n of s starts, or len(s) past the end. When n
// falls inside a surrogate pair, it gives the pair's start and split is true.
func ByteOffset(s string, n int) (offset int, split bool) {
	for ; n > 2*wordSize && offset+wordSize <= len(s); offset += wordSize {
		n -= unitsIn(s[offset:])
	}
	for offset < len(s) && !utf8.RuneStart(s[offset]) {
		offset++
	}
	for i, r := range s[offset:] {
		if n <= 0 {
			return offset + i, false
		}
		if r > 0xffff {
			if n == 1 {
				return offset + i, true
			}
			n--
		}
		n--
	}
	return len(s), false
}

// Slice returns the units of s from start to end, kept inside s. Half of a
// surrogate pair, which UTF-8 cannot hold, becomes U+FFFD.
func Slice(s string, start, end int) string {
	if start = max(start, 0); end <= start {
		return ""
	}
	from, splitStart := ByteOffset(s, start)
	to, splitEnd := ByteOffset(s, end)
	if splitStart {
		s = "\ufffd" + s[from+4:to]
	} else {
		s = s[from:to]
	}
	if splitEnd {
		s += "\ufffd"
	}
	return s
}

// IndexOf returns the unit at which part first occurs in s at or after from, or -1.
func IndexOf(s, part string, from int) int {
	start, split := ByteOffset(s, from)
	if split {
		start += 4
	}
	i := strings.Index(s[start:], part)
	if i < 0 {
		return -1
	}
	return Len(s[:start+i])
}

// Compare orders two strings by code unit, giving -1, 0 or 1.
func Compare(a, b string) int {
	const block = 64
	i := 0
	for i+block <= min(len(a), len(b)) && a[i:i+block] == b[i:i+block] {
		i += block
	}
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	if i < len(a) && i < len(b) && min(a[i], b[i]) >= 0xee && (a[i] >= 0xf0) != (b[i] >= 0xf0) {
		// Surrogates sort below U+E000 to U+FFFF, unlike the characters they encode.
		return strings.Compare(b[i:], a[i:])
	}
	return strings.Compare(a[i:], b[i:])
}

// Valid returns s with each run of bytes that is not UTF-8 replaced by U+FFFD.
func Valid(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, "\ufffd")
}

// View returns b as a string without copying. It is valid until b changes.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

const indexStride = 8

// Index turns many byte offsets of one text into UTF-16 offsets.
type Index struct {
	text   string
	before []int32 // the units before each stride of bytes
}

// NewIndex indexes text.
func NewIndex(text string) Index {
	if Len(text) == len(text) {
		return Index{} // all ASCII
	}
	before := make([]int32, 1, len(text)/indexStride+1)
	for end := indexStride; end <= len(text); end += indexStride {
		before = append(before, before[len(before)-1]+int32(Len(text[end-indexStride:end])))
	}
	return Index{text, before}
}

// Offset returns the number of units before a byte offset.
func (x Index) Offset(bytes int) int {
	if x.before == nil {
		return bytes
	}
	stride := bytes / indexStride
	return int(x.before[stride]) + Len(x.text[stride*indexStride:bytes])
}
