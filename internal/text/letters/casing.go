package letters

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Upper returns s in capitals. One letter may become several, as ß becomes SS.
func Upper(s string) string {
	if isASCII(s) {
		return strings.ToUpper(s)
	}
	out := make([]byte, 0, len(s))
	for _, r := range s {
		if i, found := find(expanding[:], r); found {
			out = append(out, expansions[expansionStarts[i]:expansionStarts[i+1]]...)
		} else {
			out = utf8.AppendRune(out, unicode.ToUpper(r))
		}
	}
	return string(out)
}

// Lower returns s in small letters. Σ becomes ς at the end of a word, and İ keeps its dot.
func Lower(s string) string {
	if isASCII(s) {
		return strings.ToLower(s)
	}
	out := make([]byte, 0, len(s))
	inWord := false
	for i, r := range s {
		switch {
		case r == 'İ':
			out = append(out, "i\u0307"...)
		case r == 'Σ' && inWord && !continuesWord(s[i+len("Σ"):]):
			out = append(out, "ς"...)
		default:
			out = utf8.AppendRune(out, unicode.ToLower(r))
		}
		if !isIgnoredInWord(r) {
			inWord = hasCase(r)
		}
	}
	return string(out)
}

func continuesWord(s string) bool {
	for _, r := range s {
		if !isIgnoredInWord(r) {
			return hasCase(r)
		}
	}
	return false
}

func hasCase(r rune) bool {
	_, expands := find(expanding[:], r)
	return expands || unicode.ToLower(r) != unicode.ToUpper(r)
}

// isIgnoredInWord is the part of Unicode's Case_Ignorable that comes up beside Greek.
func isIgnoredInWord(r rune) bool {
	return isAccent(r) || strings.ContainsRune("'.:^`¨¯´·¸‘’\u00ad\u0384\u0385\u0387\u200b\u200c\u200d", r)
}

// UpperIn is Upper by the rules of a locale.
func UpperIn(l *locale.Locale, s string) string {
	if l.HasDottedI() {
		s = strings.ReplaceAll(s, "i", "İ")
	}
	return Upper(s)
}

// LowerIn is Lower by the rules of a locale.
func LowerIn(l *locale.Locale, s string) string {
	if l.HasDottedI() {
		s = strings.ReplaceAll(strings.ReplaceAll(s, "I\u0307", "i"), "İ", "i")
		s = strings.ReplaceAll(s, "I", "ı")
	}
	return Lower(s)
}
