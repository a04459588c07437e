package builtin

import "testing"

func TestSignature(t *testing.T) {
	for _, c := range []struct {
		takes        Signature
		count        int
		shown, wrong string
	}{
		{"", 0, "", ""},
		{"", 1, "", "f takes no arguments, but got 1"},
		{"text", 0, "text", "f takes 1 argument, but got 0"},
		{"begin: int, end?: int", 2, "begin, end?", ""},
		{"begin: int, end?: int", 3, "begin, end?", "f takes 1 to 2 arguments, but got 3"},
		{"separator, fields...", 9, "separator, fields…", ""},
		{"separator, fields...", 0, "separator, fields…", "f takes 1 or more arguments, but got 0"},
	} {
		if shown, wrong := c.takes.String(), c.takes.Misfit("f", c.count); shown != c.shown || wrong != c.wrong {
			t.Errorf("%q with %d: got %q and %q", string(c.takes), c.count, shown, wrong)
		}
	}
}

func TestFindTakesWholeNamesAndAliases(t *testing.T) {
	table := Table[struct{}]{{Name: "Data", Aliases: "D Datum"}, {Name: "Join"}}
	for name, want := range map[string]*Builtin[struct{}]{"Data": &table[0], "Datum": &table[0], "Join": &table[1], "Dat": nil, "": nil} {
		if got := table.Find(name); got != want {
			t.Errorf("%q: got %v", name, got)
		}
	}
}
