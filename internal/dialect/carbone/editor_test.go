package carbone_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestTokens(t *testing.T) {
	const text = "p{color:red} {d.a[i, n>2].b:formatN(2):ifEQ('x y'):show(.c)} {$open"
	var got []string
	for _, token := range carbone.Dialect.Tokens(text) {
		if token.Class != frontend.Operator {
			got = append(got, text[token.Start:token.End]+" "+string(token.Class))
		}
	}
	want := []string{
		"{ delimiter", "d variable", "a property", "i keyword", "n property", "2 number", "b property", "formatN function", "2 number",
		"ifEQ keyword", "'x y' string", "show keyword", "c property", "} delimiter", "{ delimiter", "$open variable",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestComplete(t *testing.T) {
	for _, c := range []struct{ text, replaces, word, keys string }{
		{"plain d.", "", "", ""},
		{"{#to = d.x}{$t", "$t", "$to", ""},
		{"{d.", "", "", "d"},
		{"{c.firm.na", "na", "", "c firm"},
		{"{d.rows[i, n>1].pr", "pr", "", "d rows []"},
		{"{d.rows[i, ", "", "i+1", "d rows []"},
		{"{#row = d.rows[i]}{$row.", "", "", "d rows []"},
		{"{#row = d.ro", "ro", "", "d"},
		{"{d.a:ifEQ('x:y'):sh", "sh", "show", ""},
		{"{d.rows[i].a:mul(2 * .q", "q", "", "d rows []"},
		{"{d.x.rows[i].a:ifEQ(..", "", "", "d x"},
		{"{d.rows[]:print(.", "", "", "d rows []"},
		{"{d.rows[].a:aggSum(.", "", "", "d rows []"},
		{"{d.a:formatI(h", "h", "human", ""},
		{"{o.", "", "lang", ""},
		{"{d.a:and(c.", "", "", "c"},
		{"{d.a:drop(r", "r", "row", ""},
		{"{d.a:show('Note:", "", "", ""},
	} {
		done := carbone.Dialect.Complete(c.text+"}", len(c.text))
		keys := ""
		for _, path := range done.Keys {
			keys = strings.Join(append([]string{map[bool]string{false: "d", true: "c"}[path.Globals]}, path.Steps...), " ")
		}
		offered := slices.ContainsFunc(done.Words, func(w frontend.Word) bool { return w.Text == c.word })
		if c.text[done.From:] != c.replaces || keys != c.keys || c.word == "" && len(done.Words) > 0 || c.word != "" && !offered {
			t.Errorf("%s: got %+v", c.text, done)
		}
	}
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]int{
		"{#a = d.b} {d.x} {c.y:len}":            3,
		"{$name} ${d.x} {{d.x}} {~D:Record.A~}": 0,
	} {
		if got := carbone.Dialect.Resembles(text); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}
