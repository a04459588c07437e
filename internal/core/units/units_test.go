package units

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

var samples = []string{"", "a", "ab", "é", "\ue000", "\uffff", "😀", "😁", "a😀b", "😀😀", strings.Repeat("é😀a", 30),
	strings.Repeat("é😀a", 20) + "\uffff", strings.Repeat("é😀a", 20) + "😀", strings.Repeat("plain ", 9) + "€"}

func TestAgreesWithUTF16(t *testing.T) {
	for _, s := range samples {
		wide, index := utf16.Encode([]rune(s)), NewIndex(s)
		if Len(s) != len(wide) || index.Offset(len(s)) != len(wide) {
			t.Errorf("%q has %d units, not %d", s, len(wide), Len(s))
		}
		for start := range len(wide) + 1 {
			for end := start; end <= len(wide); end++ {
				if got, want := Slice(s, start, end), string(utf16.Decode(wide[start:end])); got != want {
					t.Fatalf("Slice(%q, %d, %d) = %q, want %q", s, start, end, got, want)
				}
			}
			if at, split := ByteOffset(s, start); !split && index.Offset(at) != start {
				t.Errorf("unit %d of %q is not at byte %d", start, s, at)
			}
		}
		for _, other := range samples {
			if got, want := Compare(s, other), slices.Compare(wide, utf16.Encode([]rune(other))); got != want {
				t.Errorf("Compare(%q, %q) = %d, want %d", s, other, got, want)
			}
		}
	}
}
