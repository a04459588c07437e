package pict_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/testkit"
)

func check(text string) []fault.Diagnostic {
	return testkit.Check(text, with(partials{"Badge": "b"}), value.Value{}, value.Value{})
}

func TestTraps(t *testing.T) {
	const warning, info = fault.Warning, fault.Info
	for _, c := range []struct {
		template       string
		severity       fault.Severity
		place, message string
		fixed          string
	}{
		{"{~TIfAbs:Badge::Record.N^===^0~}", warning, "===^0", "always text", "{~TIfAbs:Badge::Record.N^==^0~}"},
		{"{~TIfAbs:Badge::Record.N^!==^1.5~}", warning, "!==^1.5", "always text", "{~TIfAbs:Badge::Record.N^!=^1.5~}"},
		{"{~TIfAbs:Badge::Record.B^==^true~}", info, "true", "tests a boolean", "{~TIfAbs:Badge::Record.B^TRUE^_~}"},
		{"{~TIfAbs:Badge::Record.S^==^'a'~}", warning, "'a'", "quotes are part", "{~TIfAbs:Badge::Record.S^==^a~}"},
		{"{~TIfAbs:Badge::Record.S^==^ a~}", warning, " a", "spaces are part", "{~TIfAbs:Badge::Record.S^==^a~}"},
		{"{~TIfAbs:Badge::Record.S^==^AppData.S~}", warning, "AppData.S", "not the value there", "{~TIf:Badge::Record.S^==^AppData.S~}"},
		{"{~TIf:Badge::Record.S^==^admin~}", warning, "admin", "always missing", "{~TIfAbs:Badge::Record.S^==^admin~}"},
		{"{~TIf:Badge::Record.L^LNGT^0.5~}", warning, "0.5", "always missing", "{~TIfAbs:Badge::Record.L^LNGT^0.5~}"},
		{"{~TIfAbs:Badge::Record.S^=^a~}", warning, "=", "never holds", "{~TIfAbs:Badge::Record.S^==^a~}"},
		{"{~TIfAbs:Badge::Record.S^LGNT^1~}", warning, "LGNT", "never holds", "{~TIfAbs:Badge::Record.S^LNGT^1~}"},
		{"{~TIfAbs:Badge::Record.T^==^09:30~}", warning, ":30", "is dropped", ""},
		{"{~TIfAbs:Badge::Record.B^TRUE~}", warning, "{~TIfAbs:Badge::Record.B^TRUE~}", "too few parts", ""},
		{"{~D:Record.Url:https://a~}", warning, "://a", "is dropped", ""},
		{"{~DWAF:Record.A^none~}", warning, "^none", "part of the address", ""},
		{"{~TS:Record.Items:Badge~}", warning, "Record.Items:Badge", "swapped", "{~TS:Badge:Record.Items~}"},
		{"{~DWTF:Badge:Record.A~}", warning, "Badge:Record.A", "swapped", "{~DWTF:Record.A:Badge~}"},
		{"{~Record.Name~}", warning, "{~Record.Name~}", "names no tag", "{~D:Record.Name~}"},
		{"{~Price~}", warning, "{~Price~}", "names no tag", "{~D:Record.Price~}"},
		{"{~D Record.Name~}", warning, "{~D Record.Name~}", "a colon must follow", ""},
		{"{D:Record.Name~}", warning, "{D:Record.Name~}", "starts with {~", "{~D:Record.Name~}"},
		{"{D:Record.Name}", warning, "{D:Record.Name}", "starts with {~", "{~D:Record.Name~}"},
		{"~D:Record.Name~}", warning, "~D:Record.Name~}", "starts with {~", "{~D:Record.Name~}"},
		{"{~D:Record.L[0]Name~}", warning, "Name", "follows a bracket", ""},
		{"{~HCS:Record.A:yes~}", warning, "yes", "counts as false", ""},
		{"{~TIfAbs:Badge::Record.B^TRUE^false~}", warning, "false", "only the left side", "{~TIfAbs:Badge::Record.B^TRUE^_~}"},
		{"{~T:Badge::x~}", warning, ":x", "always missing", ""},
		{"{~D:Name~}", warning, "Name", "starts with a root", "{~D:Record.Name~}"},
		{"{~D:record.Name~}", warning, "record", `did you mean "Record"?`, "{~D:Record.Name~}"},
		{"{~D:~}", warning, "{~D:~}", "an address is empty", ""},
		{"{~T:Bagde~}", warning, "Bagde", "prints nothing", "{~T:Badge~}"},
		{"{~TBT:Record.A:string, array:Badge~}", warning, " array", "never matches", "{~TBT:Record.A:string,array:Badge~}"},
		{"{~Dolars:Record.A~}", warning, "Dolars", "stays as text", "{~Dollars:Record.A~}"},
		{"{~ D:Record.A~}", warning, " D", "no spaces", "{~D:Record.A~}"},
		{"a {~D:Record.A}", warning, "{~D:", "has no ~}", "a {~D:Record.A~}"},
		{"{~D:Record.A} {~D:Record.B~}", warning, "{~D:Record.A} ", "swallows", "{~D:Record.A~} {~D:Record.B~}"},
		{"{~S:Record.A+1~}", warning, "Record.A", "has no root", "{~S:A+1~}"},
		{"{~D:Record.f(5)~}", warning, "5", "text goes in quotes", `{~D:Record.f("5")~}`},
		{"{~D:Record.f('a', Recrod.B)~}", warning, "Recrod", "always missing", "{~D:Record.f('a', Record.B)~}"},
		{"{~RN:1,Record.Most~}", warning, "Record.Most", "a whole number", ""},
		{"{~V:Bagde~}", warning, "Bagde", "prints nothing", "{~V:Badge~}"},
		{"{~E:User^IDUser^Badge~}", warning, "IDUser", "starts with a root", "{~E:User^Record.IDUser^Badge~}"},
		{"{~NE:Record.A^a~}{~NE:Record.B^b~}", info, "NE", "quirks", ""},
		{"{~HCS:Record.A~}{~HCE:Record.A~}", info, "HCS", "quirks", ""},
	} {
		found := check(c.template)
		if len(found) != 1 {
			t.Errorf("%s: got %v", c.template, found)
			continue
		}
		d, fixed := found[0], ""
		if d.Fix != nil {
			fixed = c.template[:d.Fix.Span.Start] + d.Fix.Text + c.template[d.Fix.Span.End:]
		}
		if d.Severity != c.severity || d.Span.Text() != c.place || !strings.Contains(d.Message, c.message) || fixed != c.fixed {
			t.Errorf("%s: got %s at %q: %s; fixed as %q", c.template, d.Severity, d.Span.Text(), d.Message, fixed)
		}
	}
}

func TestCorrectTagsGetNoDiagnostic(t *testing.T) {
	text := "{~TIfAbs:Badge:Record:Record.Zip^===^01234~}{~TIf:Badge::Record.B^TRUE^_~}{~TIfAbs:Badge::Record.S^!=^~}" +
		"{~J:, ^Record.A^Context[1].B~}{~P~}{~TBT:Record.A:array:Badge::~} a {~ b } {~} {T: 1} {~D:Record.L[0].A['k'][1]~} {~D:Record.A:~}" +
		`{~D:Record.f("a.b", Record.g()).c~}{~S:IF(SUM(L[].A), ">", 1, "a", B)~}{~E: User ^ 7 ^ Badge~}{~RN:~}{~RNS:3,99~}{~DT:Record^2~}{~LV:Record~}{~LS:a:b~}`
	if found := check(text); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

func TestCheckGoesOnAfterAnError(t *testing.T) {
	var places []string
	for _, d := range check("{~S:1<2~} {~D:__State.A~} {~T:Bagde~}") {
		places = append(places, string(d.Severity)+" "+d.Span.Text())
	}
	if got := strings.Join(places, ", "); got != "error <, error __State.A, warning Bagde" {
		t.Errorf("got %s", got)
	}
}

func TestTokens(t *testing.T) {
	const text = "a {~TIfAbs:Badge::Record.L[0]^==^x:y~} {~Nope:1~}"
	var got []string
	for _, token := range pict.Dialect.Tokens(text) {
		got = append(got, string(token.Class)+" "+text[token.Start:token.End])
	}
	want := "delimiter {~|keyword TIfAbs|delimiter :|function Badge|delimiter :|delimiter :|variable Record|property L|property 0|" +
		"delimiter ^|operator ==|delimiter ^|string x|comment :y|delimiter ~}"
	if strings.Join(got, "|") != want {
		t.Errorf("got %s", strings.Join(got, "|"))
	}
	if n := pict.Dialect.Resembles(text + "{~P~} ${a} {d.a} {$a}"); n != 2 {
		t.Errorf("it resembles Pict %d times", n)
	}
}

func TestComplete(t *testing.T) {
	for _, c := range []struct{ typed, replaced, offered string }{
		{"a {~TI", "TI", "TIfAbs"},
		{"{~D:Rec", "Rec", "AppData"},
		{"{~TS:Row: ", "", "Record"},
		{"{~D:Record.", "", "[{false []}]"},
		{"{~J:, ^Record.A^Record.L[0].Na", "Na", "[{false [L []]}]"},
		{"{~TIf:Row::Record.A^==^AppData.User.R", "R", "[{true [AppData User]}]"},
		{"{~TIfAbs:Row::Record.A^LN", "LN", "is longer than"},
		{"{~TBT:Record.A:string,nu", "nu", "number"},
		{"{~TIfAbs:Row::Record.A^==^Rec", "", ""},
		{"{~S:2*ro", "ro", "ROUND"},
		{"{~S:SUM(Lines[].Co", "Co", "[{false [Lines []]}]"},
		{`{~S:CONCAT("a`, "", ""},
		{"{~D:Record.find('a', AppData.U", "U", "[{true [AppData]}]"},
		{"{~D:Record.find().", "", ""},
		{"{~D:Record.A~} Rec", "", ""},
	} {
		got := pict.Dialect.Complete(c.typed+"~}", len(c.typed))
		if c.typed[got.From:] != c.replaced || !strings.Contains(fmt.Sprint(got.Words, got.Keys), c.offered) ||
			(c.offered == "") != (len(got.Words)+len(got.Keys) == 0) {
			t.Errorf("%s: got %v", c.typed, got)
		}
	}
}
