package carbone_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func options(format string) *frontend.Request {
	return &frontend.Request{Dialect: "carbone", Format: format}
}

func check(text string) []fault.Diagnostic {
	return testkit.Check(text, options("html"), value.Value{}, value.Value{})
}

func TestDiagnostics(t *testing.T) {
	const fatal, warning, info = fault.Fatal, fault.Warning, fault.Info
	for _, c := range []struct {
		template         string
		severity         fault.Severity
		at, says, mended string
	}{
		{"{d.a:ifEq(1):show(x)}", fatal, "ifEq", `did you mean "ifEQ"`, "{d.a:ifEQ(1):show(x)}"},
		{"é { d.a : upper case }", fatal, "upper case", `unknown formatter "uppercase"`, "é { d.a : upperCase }"},
		{"{d.a:showbegin}x{d.a:showEnd}", fatal, "showbegin", "unknown formatter", "{d.a:showBegin}x{d.a:showEnd}"},
		{"{#x = d.a:shout}{$x}", fatal, "$x", `unknown formatter "shout"`, ""},
		{"{d.a:barcode}", fatal, "barcode", `"barcode" is not supported`, ""},
		{"{d.a:show('x)}", fatal, "show('x)", "a quote is not closed", ""},
		{"{d.a:show(x)y}", fatal, "y", `expected ":"`, ""},
		{"{d.a:hideBegin}", fatal, "{d.a:hideBegin}", "has no hideEnd", ""},
		{"{d.a:showEnd}", fatal, "{d.a:showEnd}", "no showBegin or hideBegin", ""},
		{"{d.a[i].x}", fatal, "d.a[i]", "such as {d.a[i+1]}", ""},
		{"{d.a[i+1].x}", fatal, "d.a[i+1]", "no tag with [i]", ""},
		{"{d.a[i, n==1].x}{d.a[i+1].x}", fatal, "n==1", "the operator ==", ""},
		{"{d.a...x}", fatal, "..", "above the top", ""},
		{"{#a = $a}{$a}", fatal, "{$a}", "in terms of itself", ""},
		{"{d.a:addD(1, fortnight)}", fatal, "fortnight", "unknown unit", ""},
		{"{d.a:convCurr(JPY)}", fatal, "convCurr(JPY)", "settings.currencyRates", ""},
		{"<p>{d.a:drop(row)}</p>", fatal, "drop(row)", "must stand in a table row", ""},
		{"<table>{d.a:drop(tabel)}</table>", fatal, "tabel", "unknown element", "<table>{d.a:drop(table)}</table>"},
		{"<p>{d.a:drop(p, 0)}</p>", fatal, "0", "a whole number from 1", ""},
		{"<p>{d.a:drop(p):len}</p>", fatal, "len", "drop must be the last", ""},

		{"{d.a:ifEM:show(not set)}", warning, "not set", `reads as "notset"`, "{d.a:ifEM:show('not set')}"},
		{`{d.a:ifEQ("on"):showBegin}{d.a:showEnd}`, warning, `"on"`, "straight single quotes", "{d.a:ifEQ('on'):showBegin}{d.a:showEnd}"},
		{"{d.a:ifEM:show(‘no one’)}", warning, "‘no one’", "straight single quotes", "{d.a:ifEM:show('no one')}"},
		{"{d.a:ifGT(2025-01-31):elseShow(x)}", warning, "2025-01-31", "formatD(YYYYMMDD)", ""},
		{"{d.a:ifLT(many):elseShow(x)}", warning, "many", "never holds", ""},
		{"{d.a:ifEQ(1)}", warning, "ifEQ(1)", "has no effect", ""},
		{"{d.a:show(x):elseShow(y):upperCase}", warning, "upperCase", "never runs", ""},
		{"{d.a:ifGT(0):and:ifLT(5):show(x):ifGT(9):show(y):elseShow(z)}", warning, "ifGT(9)", "cannot hold",
			"{d.a:ifGT(0):and:ifLT(5):show(x):or:ifGT(9):show(y):elseShow(z)}"},
		{"{d.a:mul(.5)}", warning, ".5", "is a path", "{d.a:mul(0.5)}"},
		{"{d.a:formatN(2}", warning, "formatN(2", `no closing ")", so the last of them reads as ""`, "{d.a:formatN(2)}"},
		{"{d.a[i].x:count:padl(3)}{d.a[i+1].x}", warning, "padl(3)", "has no effect", ""},
		{"{d.a:addD(1, isoWeek):formatD(L)}", warning, "isoWeek", "for a millisecond", ""},
		{"{d.a[i].b[n, i].x}{d.a[i+1].b[n+1, i+1].x}", warning, "d.a[i+1].b[n+1, i+1]", "sorts only the outer", ""},
		{"{d.a:round}", warning, "round", "NaN", "{d.a:round(0)}"},
		{"{#total = d.t}{$totl}", warning, "{$totl}", "prints nothing", "{#total = d.t}{$total}"},
		{"<script>if(x){c.y=1}</script>", warning, "{c.y=1}", "print nothing", ""},
		{"{d.a[n, i].x}{d.a[i+1].x}", warning, "d.a[i+1]", "decides its order", ""},
		{"{d.a[i].x}{d.a[i+1].x:fromatN}", warning, "fromatN", "unknown formatter", "{d.a[i].x}{d.a[i+1].x:formatN}"},

		{"{d.a:ifGT(1):show(s)}", info, "show(s)", "prints the value itself", "{d.a:ifGT(1):show(s):elseShow('')}"},
		{"{d.a:ifEQ(2.50):elseShow(x)}", info, "2.50", "compares text", ""},
		{"{d.a[i]:count}{d.a[i+1]}", info, "d.a[i]", "name one of its keys", ""},
		{"{d.a:ifIN(2):elseShow(x)}", info, "2", "3.8.2", ""},
		{"{d.a[i, n>1].x}{d.title}{d.a[i+1].x}", info, "{d.title}", "has no filter", ""},
	} {
		found := slices.DeleteFunc(check(c.template), func(d fault.Diagnostic) bool {
			return d.Code == "newer-than-engine" || strings.HasPrefix(d.Code, "unreachable")
		})
		if len(found) != 1 {
			t.Errorf("%s: want one diagnostic, got %v", c.template, found)
			continue
		}
		d, mended := found[0], ""
		if d.Fix != nil {
			mended = c.template[:d.Fix.Span.Start] + d.Fix.Text + c.template[d.Fix.Span.End:]
		}
		if d.Severity != c.severity || d.Span.Text() != c.at || !strings.Contains(d.Message, c.says) || mended != c.mended {
			t.Errorf("%s: got %s at %q: %s; mended %q", c.template, d.Severity, d.Span.Text(), d.Message, mended)
		}
	}
}

func TestOrdinaryTemplateIsQuiet(t *testing.T) {
	const text = `{#to = d.to}<p>{$to.name:ifEM:show('our customer')} {d.at:formatD('D MMM, HH:mm')} {d.net:add(.net * .rate):formatC}</p>
<li>{d.r[i, n > 0].n:ifEQ(1):show(one):elseShow(.n)}{d.r[i, n > 0].x:ifLT(-1):showBegin}!{d.r[i, n > 0].x:showEnd}</li><li>{d.r[i+1].n}</li>`
	if found := check(text); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}

func TestCheckGoesOnAfterErrors(t *testing.T) {
	var places []string
	for _, d := range check("{d.a:nope} {d.b[.k].c} {d.c:addD(1, eon)} {d.e:addD(1, age):showBegin}x{d.e:showEnd}") {
		places = append(places, d.Span.Text())
	}
	if want := []string{"nope", "[.k]", "eon", "age"}; !slices.Equal(places, want) {
		t.Errorf("got %q, want %q", places, want)
	}
}
