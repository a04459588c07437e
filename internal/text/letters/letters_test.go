package letters

import (
	"strings"
	"testing"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

func TestEachCharacterAgreesWithUnicode(t *testing.T) {
	upper, lower := cases.Upper(language.Und), cases.Lower(language.Und)
	dropAccent := func(r rune) rune {
		if isAccent(r) {
			return -1
		}
		return r
	}
	for r := range rune(0x11000) {
		s := string(r)
		if Upper(s) != upper.String(s) || Lower(s) != lower.String(s) {
			t.Errorf("%U: got %q and %q", r, Upper(s), Lower(s))
		}
		isIdeograph := 0xf900 <= r && r < 0xfb00
		if want := strings.Map(dropAccent, norm.NFD.String(s)); !isIdeograph && r <= 0xffff && StripAccents(s) != want {
			t.Errorf("%U: got %q, want %q", r, StripAccents(s), want)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Upper("Straße ﬁn"), "STRASSE FIN"},
		{Lower("ΟΔΥΣΣΕΥΣ, Σ ΟΔΟΣ. Α.Σ ΑΣ'Α"), "οδυσσευς, σ οδος. α.ς ασ'α"},
		{StripAccents("Crème brûlée, Łódź, Øß, Việt"), "Creme brulee, Łodz, Øß, Viet"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
