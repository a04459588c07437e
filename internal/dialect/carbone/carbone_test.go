package carbone_test

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func parse(json string) value.Value { return cases.Value([]byte(json)) }

func mustCompile(t testing.TB, text string, o *frontend.Request) *compiled.Unit {
	t.Helper()
	u, err := testkit.Compile(text, o)
	if err != nil {
		t.Fatalf("%s: %s", text, err.Message)
	}
	return u
}

func render(text string, o *frontend.Request, data value.Value) (string, *fault.Error) {
	u, err := testkit.Compile(text, o)
	if err != nil {
		return "", err
	}
	return u.Render(data, value.Value{}, nil)
}

func TestBranchesAndPaths(t *testing.T) {
	u := mustCompile(t, `<p>{d.n:ifGT(9):show(many):ifEQ(1):show(one)}{d.vip:keep(p)}</p>{d.n:hideBegin}<p>a</p><p>b{d.n:hideEnd}c</p>
<li>{d.r[rank, i, on=true].name}</li><li>{d.r[rank+1, i+1].name}</li>{d.q[id=1].x}`, options("html"))
	trace := new(eval.Trace)
	if _, err := u.Render(parse(`{"n":1,"vip":true,"r":[{"on":true},{}]}`), value.Value{}, trace); err != nil {
		t.Fatal(err)
	}
	var got []string
	for id, branch := range u.Program.Branches {
		got = append(got, branch.Label+" ×"+strconv.Itoa(trace.Counts[id]))
	}
	want := []string{
		"if d.n:ifGT(9) ×0", "if d.n:ifEQ(1) ×1", "else ×0", "keep(p) if d.vip ×1", "else ×0", "hide if d.n ×1", "else ×0",
		"if on=true ×1", "else ×1", "d.r has items ×1", "d.r is empty ×0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	paths := slices.DeleteFunc(u.Reads.Data.Paths(), func(path string) bool { return path == "q" || path == "r" })
	if want := []string{"n", "q[].id", "q[].x", "r[].name", "r[].on", "r[].rank", "vip"}; !slices.Equal(paths, want) {
		t.Errorf("got the paths %q", paths)
	}
}

func TestHostFunctions(t *testing.T) {
	calls, o := 0, options("text")
	for _, name := range []string{"args", "upperCase"} {
		o.Functions = append(o.Functions, frontend.HostFunction(name, func(args []value.Value) (value.Value, error) {
			if calls++; args[0].Str() == "bad" {
				return value.Value{}, errors.New("no good")
			}
			return value.OfString(string(jsontext.Append(nil, value.OfList(args)))), nil
		}))
	}
	got, err := render("{d.a:args(1, 'x y', .b):ifEQ(p):show(p):ifEQ(q):show(q)} {d.b:upperCase}", o, parse(`{"a":7,"b":true}`))
	if want := `[7,"1","x y",true] [true]`; got != want || err != nil || calls != 2 {
		t.Errorf("got %s after %d calls, %v", got, calls, err)
	}
	if _, err = render("{d.a:args}", o, parse(`{"a":"bad"}`)); err == nil || err.Code != fault.HostFunction || err.Span.Text() != "d.a:args" {
		t.Errorf("got %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	for _, o := range []frontend.Request{
		{Entry: "main"},
		{Settings: parse(`{"lang":"fr"}`)},
		{Settings: parse(`{"enum":[]}`)},
		{Settings: parse(`{"currencyTarget":"euro"}`)},
		{Settings: parse(`{"currencyRates":{"EUR":0}}`)},
	} {
		o.Dialect = "carbone"
		if _, err := testkit.Compile("", &o); err == nil || err.Code != fault.BadOption {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func TestNowIsAnInstant(t *testing.T) {
	got, _ := render("{c.now:len} {c.now:formatD(YYYY):ifGT(2020):show(recent)}", options("text"), value.Value{})
	if got != "24 recent" {
		t.Errorf("got %q", got)
	}
}

// TestHugeTemplates expects each to end in a limit or in output, whichever it says.
func TestHugeTemplates(t *testing.T) {
	const n = 50_000
	many := strings.Repeat
	for name, c := range map[string]struct {
		text    string
		limited bool
	}{
		"nested blocks":       {many("{d.a:showBegin}", n) + many("{d.a:showEnd}", n), true},
		"nested parentheses":  {"{d.a:add(" + many("(", n) + "1" + many(")", n) + ")}", true},
		"long sum":            {"{d.a:add(" + many(".a+", n) + "1)}", true},
		"long chain":          {"{d.a" + many(":add(1)", n) + "}", true},
		"long path":           {"{d" + many(".a", n) + "}", true},
		"wide padding":        {"{d.a:padl(2000000000)}", true},
		"doubling alias":      {"{#f($x) = $g(" + many("$x", 5000) + ")}{#g($x) = d." + many("$x", 5000) + "}{$f(a)}", true},
		"drop in deep markup": {many("<b>", n) + "<p>{d.a:drop(p)}</p>", true},
		"many drops":          {"<p>" + many("{d.a:drop(p)}", n) + "</p>", true},
		"many tests":          {"{d.a" + many(":ifEQ(2)", n) + ":show(x)}", false},
		"many arms":           {"{d.a" + many(":ifEQ(2):show(x)", n) + "}", false},
		"many blocks":         {many("<p>{d.a:showBegin}</p><p>{d.a:showEnd}</p>", n/10), false},
		"deep markup":         {many("<b>", n) + "{d.a}" + many("</i>", n), false},
		"open braces":         {many("{d.a<b ", n), false},
	} {
		_, err := render(c.text, options("html"), parse(`{"a":1}`))
		if (err != nil) != c.limited || err != nil && !err.IsLimit() {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// TestMarkupStaysBalanced scatters blocks, drops and a loop over tables.
func TestMarkupStaysBalanced(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	data := parse(`{"y":1,"r":[{"k":1},{"k":0},{"k":1}]}`)
	rendered := 0
	for range 1000 {
		parts := strings.Split("<table>"+strings.Repeat("<tr><td><p>|x|</p><p><b>|</b></p></td><td><p>|</p>|</td></tr>", 4)+"</table>", "|")
		put := func(from, to int, tag string) int {
			at := from + random.Intn(to-from)
			parts[at] += tag
			return at
		}
		last := len(parts) - 1
		start := put(0, last-1, "{d.r[i].k}")
		end := put(start+1, last, "{d.r[i+1].k}")
		for range 3 {
			subject, from, to := []string{"d.y", "d.n"}[random.Intn(2)], 0, last
			if random.Intn(2) == 0 {
				subject, from, to = "d.r[i].k", start, end
			}
			put(put(from, to, "{"+subject+":showBegin}"), last, "{d.y:showEnd}")
			put(from, to, "{"+subject+":keep("+[]string{"row", "row,2", "col", "table"}[random.Intn(4)]+")}")
		}
		text := strings.Join(parts, "")
		output, failure := render(text, options("xml"), data)
		if failure != nil {
			t.Fatalf("%s: %s", text, failure.Message)
		}
		if output != "" {
			rendered++
		}
		for decoder := xml.NewDecoder(strings.NewReader(output)); ; {
			if _, err := decoder.Token(); err == io.EOF {
				break
			} else if err != nil {
				t.Fatalf("%s gave %s: %v", text, output, err)
			}
		}
	}
	if rendered < 300 {
		t.Errorf("only %d tables were left to look at", rendered)
	}
}

const invoiceRow = `<tr><td>{d.r[i].name}</td><td>{d.r[i].n:ifGT(5):show(many):elseShow(few)}{d.r[i].on:ifEQ(true):showBegin}<b>!</b>{d.r[i].on:showEnd}</td>
<td>{d.r[i].n:mul(.price):formatC}</td><td>{d.r[i].at:formatD(LL)}</td></tr><tr><td>{d.r[i+1].name}</td></tr>`

func invoiceData() value.Value {
	return parse(`{"r":[` + strings.Repeat(`{"name":"Nuts & bolts","n":7,"on":true,"price":1234.56,"at":"2025-03-04T10:00:00Z"},`, 100) + `]}`)
}

func TestRowsShareAllocations(t *testing.T) {
	u, data := mustCompile(t, invoiceRow, options("html")), invoiceData()
	if count := testing.AllocsPerRun(20, func() { _, _ = u.Render(data, value.Value{}, nil) }); count > 30 {
		t.Errorf("100 rows took %v allocations", count)
	}
}

func BenchmarkRender(b *testing.B) {
	u, data := mustCompile(b, invoiceRow, options("html")), invoiceData()
	for b.Loop() {
		_, _ = u.Render(data, value.Value{}, nil)
	}
}

func BenchmarkCheck(b *testing.B) {
	text := strings.Repeat("<table>"+invoiceRow+"</table>", 20_000/len(invoiceRow))
	for b.Loop() {
		check(text)
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range cases.All(f) {
		if c.Dialect == "carbone" && c.Group() != "recorded" {
			f.Add(c.Template, uint8(slices.Index([]string{"text", "html", "xml"}, c.Options.Format)))
		}
	}
	data := parse(`{"a":1,"s":"é x","on":true,"t":"2025-01-31","r":[{"n":"a","k":2,"s":[1]},null,{"n":"b"}],"o":{"x":null}}`)
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		o := options([]string{"text", "html", "xml"}[mode%3])
		o.Quirks = mode > 200
		_, err := render(text, o, data)
		refused := slices.ContainsFunc(testkit.Check(text, o, data, value.Value{}), func(d fault.Diagnostic) bool { return d.Severity == fault.Fatal })
		if refused != (err != nil && err.Phase == fault.Compile) {
			t.Errorf("check and compile disagree: %v", err)
		}
		at := 0
		for _, token := range carbone.Dialect.Tokens(text) {
			if token.Start < at || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("the token %v is out of order", token)
			}
			at = token.End
		}
		carbone.Dialect.Complete(text, int(mode)%(len(text)+1))
		carbone.Dialect.Resembles(text)
	})
}
