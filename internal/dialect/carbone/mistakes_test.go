package carbone_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

const sample = `{"customer":"Ida","first name":"I","n":5,"on":true,"day":"2026-03-09","ms":1773050400000,"secs":1773050400,"slashed":"09/03/2026","timed":"9/3/26 14:30",
"stats":{"count":1,"upperCase":2},"items":[{"name":"a","q":1,"parts":[{"w":2}]},{"name":"b","q":4,"parts":[]}]}`

// findings leaves out what is only information.
func findings(text, format string) []fault.Diagnostic {
	o := options(format)
	o.Settings = parse(`{"currencyRates":{"USD":1,"EUR":2}}`)
	return slices.DeleteFunc(testkit.Check(text, o, parse(sample), value.Value{}), func(d fault.Diagnostic) bool { return d.Severity == fault.Info })
}

func TestEachMistakeGetsOneFinding(t *testing.T) {
	const fatal, warning = fault.Fatal, fault.Warning
	const row, end = "{d.items[i].name}\n", "\n{d.items[i+1].name}"
	for _, c := range []struct {
		template         string
		severity         fault.Severity
		at, says, mended string
	}{
		{"To {d.customer, hello", warning, "{d.customer", `no closing "}"`, "To {d.customer}, hello"},
		{"{d.n:formatC for {d.customer}", warning, "{d.n:formatC", `no closing "}"`, "{d.n:formatC} for {d.customer}"},
		{"(see {d.customer).", warning, "{d.customer", `no closing "}"`, "(see {d.customer})."},
		{"{d.customer: hello", warning, "{d.customer", `no closing "}"`, "{d.customer}: hello"},
		{"{#c = d.customer}{$c and", warning, "{$c", `no closing "}"`, "{#c = d.customer}{$c} and"},
		{"{d.n:ifEQ(5):keep(p)", warning, "{d.n:ifEQ(5):keep(p)", `no closing "}"`, ""},
		{"{t(Dear sir) and", warning, "{t(Dear sir)", `no closing "}"`, "{t(Dear sir)} and"},
		{"{t(Dear sir", warning, "{t(Dear sir", `lacks its ")"`, ""},
		{"{#who = d.customer and", warning, "{#who = d.customer", `no closing "}"`, "{#who = d.customer} and"},
		{"{o.timezone=Asia/Tokyo {d.n}", warning, "{o.timezone=", `no closing "}"`, ""},
		{"To d.customer}", warning, "d.customer}", `no opening "{"`, "To {d.customer}"},
		{"(d.customer}", warning, "(d.customer}", `starts with "("`, "{d.customer}"},
		{"[d.customer}", warning, "[d.customer}", `starts with "["`, "{d.customer}"},
		{"{d.customer)", warning, "{d.customer)", `ends with ")"`, "{d.customer}"},
		{"{D.customer}", warning, "{D.customer}", "small letter", "{d.customer}"},
		{"{d,customer}", warning, "{d,customer}", "lacks the dot", "{d.customer}"},
		{"{d customer}", warning, "{d customer}", "lacks the dot", "{d.customer}"},
		{"{{d.customer}}", warning, "{{d.customer}}", "one pair", "{d.customer}"},
		{"{customer:upperCase}", warning, "{customer:upperCase}", `lacks "d."`, "{d.customer:upperCase}"},
		{"{d.items{0}.name}", warning, "{d.items{0}.name}", "square brackets", "{d.items[0].name}"},
		{"{d.items[0.name}", warning, "{d.items[0.name}", `lacks a "]"`, "{d.items[0].name}"},
		{"{d.on:show({d.customer}):elseShow(x)}", warning, "{d.on:show({d.customer}):elseShow(x)}", "cannot hold another", "{d.on:show(d.customer):elseShow(x)}"},
		{"{d.items[q={d.n}].name}", warning, "{d.items[q={d.n}].name}", "cannot hold another", ""},
		{"{bindChart(1)=d.n}", warning, "{bindChart(1)=d.n}", "bindChart is not supported", ""},
		{"{bindColor(ff0000, #hexa) = d.n}", warning, "{bindColor(ff0000, #hexa) = d.n}", "changes no colour", ""},

		{row + "{d.items[i+1].name", fatal, "{d.items[i+1].name", `no closing "}"`, row + "{d.items[i+1].name}"},
		{row + "{d.items[i+1.name}", fatal, "{d.items[i+1.name}", `lacks a "]"`, row + "{d.items[i+1].name}"},
		{"{d.items{i}.name}" + end + "{d.items[i+1].q}", fatal, "{d.items{i}.name}", "square brackets", "{d.items[i].name}" + end + "{d.items[i+1].q}"},
		{"{d.on:showBegin x {d.on:showEnd}", fatal, "{d.on:showBegin", `no closing "}"`, "{d.on:showBegin} x {d.on:showEnd}"},
		{"{d.on:showBegin} x d.on:showEnd}", fatal, "d.on:showEnd}", `no opening "{"`, "{d.on:showBegin} x {d.on:showEnd}"},
		{"{d.on:showBegin} x {d.on.showEnd}", fatal, "{d.on.showEnd}", `follows ":"`, "{d.on:showBegin} x {d.on:showEnd}"},
		{"{d.n:add(2+3}", fatal, "+", `after "+"`, ""},

		{"{d.customer|upperCase}", warning, "{d.customer|upperCase}", `not "|"`, "{d.customer:upperCase}"},
		{"{d.customer.upperCase}", warning, "{d.customer.upperCase}", `not "."`, "{d.customer:upperCase}"},
		{"{d.n.round(1)}", warning, "{d.n.round(1)}", `not "."`, "{d.n:round(1)}"},
		{"{d.items.len}", warning, "{d.items.len}", `not "."`, "{d.items:len}"},
		{"{d.items.name}", warning, "d.items.name", "is a list", "{d.items[0].name}"},
		{"{d.items[i].q}{d.items.name}" + end, warning, "d.items.name", "is a list", "{d.items[i].q}{d.items[i].name}" + end},
		{"{d.first name}", warning, "first name", `"firstname"`, "{d.'first name'}"},
		{"{d.items[0]name}", warning, "name", "dot", "{d.items[0].name}"},
		{row + "{d.items[I+1]}", warning, "I", `small "i"`, row + "{d.items[i+1]}"},
		{"{d.items[j].q}\n{d.items[j+1]}", warning, "d.items[j]", "no item of the sample", ""},
		{row + "{d.items[-q+1, i+1]}", warning, "-q", "no descending sort", ""},
		{row + "{d.items[i+1, q+1]}", warning, "q", "does not sort", ""},
		{"{d.items[i].name}{d.items[q, i].q}" + end, warning, "d.items[q, i]", "does not sort", ""},
		{"{d.items[i].name}{d.items[i, q>1].q:showBegin}x{d.items[i].q:showEnd}" + end, warning, "q>1", "ignores its tag's filter", ""},
		{"{d.items[q>1 && name=b].q}", warning, "q>1 && name=b", "a comma joins", ""},
		{"{d.items['q'=1].q}", warning, "'q'", "may quote a key", ""},
		{"{d.items[i].parts[i].w:mul(d.items[i].q)}\n{d.items[i+1].parts[i+1]}", fatal, "d.items[i].q", "write ..q",
			"{d.items[i].parts[i].w:mul(..q)}\n{d.items[i+1].parts[i+1]}"},
		{"{d.items[i].name:print(d.items[i].q)}" + end, fatal, "d.items[i].q", "write .q", "{d.items[i].name:print(.q)}" + end},
		{"{d.items[i].parts[i].w}" + end + "\n{d.items[i].parts[i+1]}", fatal, "d.items[i].parts[i]", "end the inner one first", ""},
		{row + "{d.items[i].parts[i].w}" + end + "\n{d.items[i+1].parts[i+1]}", fatal, "d.items[i].parts[i]", "end the inner one first", ""},
		{"{d.n:add(d.items[i].q)}", fatal, "d.items[i].q", "an iterator in an argument", ""},

		{"{d.n:formatC(EUR)}", warning, "EUR", "comes second", "{d.n:formatC(2, EUR)}"},
		{"{d.n:formatC(2, euro)}", fatal, "euro", "unknown currency", ""},
		{"{d.n:formatN(L)}", warning, "L", "number of decimals", "{d.n:formatN(2)}"},
		{"{d.n:mul(20%)}", warning, "20%", "is read as 20", ""},
		{"{d.n:add(.n*n)}", warning, ".n*n", "needs its dot", ""},
		{"{d.n:add}", warning, "add", "takes 1 argument, but got 0", ""},
		{"{d.customer:substr(0, 2, yes)}", warning, "yes", "true, false or last", ""},
		{"{d.customer:padl(wide)}", warning, "wide", "a whole number", ""},
		{"{d.customer:ifEmpty(x, yes)}", warning, "yes", "true or false", ""},
		{"{d.customer:ifEM:show(Sir, Madam)}", warning, "Madam", "single quotes", "{d.customer:ifEM:show('Sir, Madam')}"},
		{"{d.customer:ifEM:show(...)}", warning, "...", "leads nowhere", "{d.customer:ifEM:show('...')}"},
		{"{d.items:arrayMap(,)}", warning, ",", "a comma separates", "{d.items:arrayMap(',')}"},
		{"{d.customer:or(.n)}", warning, "or(.n)", "joins nothing", ""},
		{"{d.on:showBegin:ifEQ(1)}x{d.on:showEnd}", warning, "ifEQ(1)", "never runs", ""},
		{"{#a = d.n}{#a = d.on}{$a}", warning, "{#a = d.on}", "first declaration", ""},
		{"{#a = d.n}{$a(1)}", warning, "$a(1)", "takes no argument", ""},
		{"{#rate = .n}{d.n:print($rat)}", warning, "$rat", "no such alias", "{#rate = .n}{d.n:print($rate)}"},

		{"{d.day:formatD(YYYY-mm-dd)}", warning, "YYYY-mm-dd", "mm is the minute", "{d.day:formatD(YYYY-MM-DD)}"},
		{"{d.day:formatD('dd MMM yyyy HH:MM')}", warning, "'dd MMM yyyy HH:MM'", "did you mean", "{d.day:formatD('DD MMM YYYY HH:mm')}"},
		{"{d.day:formatD(MMMM D, YYYY)}", warning, "MMMM D, YYYY", "input pattern", "{d.day:formatD('MMMM D, YYYY')}"},
		{"{d.day:endOfD(month)}", warning, "endOfD(month)", "milliseconds", "{d.day:endOfD(month):formatD(L)}"},
		{"{d.day:addD(1.5, day):formatD(L)}", warning, "1.5", "a whole number", ""},
		{"{d.ms:formatD(LL)}", warning, "d.ms:formatD(LL)", "counts milliseconds", "{d.ms:formatD(LL, x)}"},
		{"{d.secs:addD(1, day):formatD(LL)}", warning, "d.secs:addD(1, day)", "counts seconds", "{d.secs:addD(1, day, X):formatD(LL)}"},
		{"{d.slashed:formatD(LL)}", warning, "d.slashed:formatD(LL)", "month first", "{d.slashed:formatD(LL, D/M/YYYY)}"},
		{"{d.timed:formatD(LL)}", warning, "d.timed:formatD(LL)", "month first", "{d.timed:formatD(LL, 'D/M/YY H:mm')}"},
	} {
		found := findings(c.template, "text")
		if len(found) != 1 {
			t.Errorf("%s: want one finding, got %v", c.template, found)
			continue
		}
		d, mended := found[0], mend(c.template, found[0].Fix)
		if d.Severity != c.severity || d.Span.Text() != c.at || !strings.Contains(d.Message, c.says) || mended != c.mended {
			t.Errorf("%s: got %s at %q: %s; mended %q", c.template, d.Severity, d.Span.Text(), d.Message, mended)
		}
		if left := findings(mended, "text"); len(left) > 0 {
			t.Errorf("%s: the fix leaves %v", c.template, left)
		}
		if _, err := testkit.Compile(c.template, options("text")); c.severity == fatal && (err == nil || err.Span.Text() != c.at) {
			t.Errorf("%s: compiling gave %v", c.template, err)
		}
	}
}

func mend(text string, fix *fault.Fix) string {
	if fix == nil {
		return ""
	}
	return text[:fix.Span.Start] + fix.Text + text[fix.Span.End:]
}

func TestOneFixMendsBothEndsOfALoop(t *testing.T) {
	const text, want = "<li>{d.items{i}.name}</li><li>{d.items{i+1}.name}</li>", "<li>{d.items[i].name}</li><li>{d.items[i+1].name}</li>"
	if found := findings(text, "html"); len(found) != 2 || mend(text, found[0].Fix) != want || mend(text, found[1].Fix) != want {
		t.Errorf("got %v", found)
	}
}

func TestSoundTextIsQuiet(t *testing.T) {
	for _, text := range []string{
		"<script>rows.map(function (d) { return d.x}); f({n}); if (a) {d.go(); if (b) { b() } }</script><style>a { color: red }</style>",
		"a) one, d. four (d.x) {other} {a: d.x} and.so} {} {d} {data.x}",
		"{d.stats.count} {d.stats.upperCase} {d.items.length} {d.items.0.name} {d.missing.count}",
		"{d.day:formatD('dd, D. MMM YY [mm] HH:mm:ss')} {d.day:formatD(mm:ss)} {d.day:formatD(dd)} {d.day:formatD(YYYYMMDDHHmm)} {d.ms:formatD(L, x)}",
	} {
		if found := findings(text, "html"); len(found) > 0 {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

// Carbone ignores every argument that is left over, so each formatter must warn of one.
func TestNoFormatterIgnoresAnArgumentSilently(t *testing.T) {
	full := map[string]string{
		"ifTE": "string", "drop": "p, 1", "keep": "p, 1", "ifEmpty": "a, true", "ifEqual": "a, b, true", "ifContain": "a, b, true",
		"substr": "0, 1, true", "padl": "1, a", "padr": "1, a", "arrayJoin": "a, 0, 1", "formatC": "2, USD", "convCurr": "USD, USD",
		"formatD": "L, X", "addD": "1, day, X", "subD": "1, day, X", "startOfD": "day, X", "endOfD": "day, X",
		"slice": "0, 1, true", "replace": "a, b", "convDate": "X, L", "diffD": "1, day, X, X", "formatI": "day, hour", "set": "c.x",
	}
	for _, name := range strings.Fields("ifEQ ifNE ifGT ifGTE ifLT ifLTE ifIN ifNIN and or show elseShow prepend print convEnum count formatN round add sub mul div" +
		" append split ellipsis mod toFixed") {
		full[name] = "1"
	}
	words := carbone.Dialect.Complete("{d.a:", len("{d.a:")).Words
	if len(words) < 50 {
		t.Fatalf("only %d formatters", len(words))
	}
	for _, word := range words {
		if strings.Contains(word.Detail, "…)") {
			continue // they take any number
		}
		for _, extra := range []string{"", "extra"} {
			text := "<p>{d.a:" + word.Text + "(" + strings.Trim(full[word.Text]+", "+extra, ", ") + ")}</p>"
			if strings.HasSuffix(word.Text, "Begin") {
				text += "{d.a:showEnd}"
			} else if strings.HasSuffix(word.Text, "End") {
				text = "{d.a:showBegin}" + text
			}
			warns := slices.ContainsFunc(check(text), func(d fault.Diagnostic) bool {
				return d.Severity == fault.Warning && d.Code == "surplus-argument" && strings.HasPrefix(d.Message, word.Text)
			})
			if warns != (extra != "") {
				t.Errorf("%s: got %v", text, check(text))
			}
		}
	}
}

func TestLaterFeaturesAreRefusedByName(t *testing.T) {
	refused := map[string]string{
		"{o.styleSource=a}": "styleSource", "{d.l[].m[i].x:aggSum}": "[]", "{d.l[x==1].x}": "==",
		"{d.a:add(d.l[].x)}": "[]", "{d.l[i].m[i].x:print(..i)}\n{d.l[i+1].m[i+1]}": "index", "{d.l[i].x}{d.l[i+1*2]}": "i+1*2", "{d.l[.k].x}": ".k",
		"{d.l[].x:count:aggSum}": "count()",
	}
	for _, name := range strings.Fields("html formatR color barcode chart imageFit autoOrient defaultURL transform appendFile svgUpdate sign") {
		refused["{d.a:"+name+"}"] = fault.Quote(name)
	}
	for text, named := range refused {
		if _, err := testkit.Compile(text, options("text")); err == nil || err.Code != fault.Unsupported || !strings.Contains(err.Message, named) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestErrorsAboutValuesQuoteTheFormatter(t *testing.T) {
	for _, call := range []string{"formatC(2,.bad)", "convCurr(.bad)", "addD(1,.bad)"} {
		o := options("text")
		o.Settings = parse(`{"currencyRates":{"USD":1}}`)
		if _, err := render("{d.n:"+call+"}", o, parse(`{"n":5,"bad":"zz"}`)); err == nil || !strings.Contains(err.Message, call) || !strings.Contains(err.Message, `"zz"`) {
			t.Errorf("%s: got %v", call, err)
		}
	}
}

func TestSearchInALoopRunsOnce(t *testing.T) {
	const rows = 20_000
	var list strings.Builder
	for i := range rows {
		list.WriteString(`{"id":` + strconv.Itoa(i) + `,"name":"n` + strconv.Itoa(i) + `"},`)
	}
	o := options("text")
	o.Limits = limit.Standard()
	o.Limits[limit.Steps] = 5_000_000
	got, err := render("{d.r[i].id} {d.s[id=19999].name}\n{d.r[i+1]}", o, parse(`{"r":[`+list.String()+`],"s":[`+list.String()+`]}`))
	if err != nil || strings.Count(got, " n19999") != rows {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}

func TestARangeOfTrueDatesGetsNoFinding(t *testing.T) {
	const text = "{d.day:ifGT('2026-01-01'):and:ifLT('2026-06-01'):show(spring):elseShow(later)}"
	if found := testkit.Check(text, options("text"), typed.Fixture(parse(`{"day": {"$date": "2026-03-09"}}`)), value.Value{}); len(found) > 0 {
		t.Errorf("got %v", found)
	}
}
