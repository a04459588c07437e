package pict_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/pict"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

type partials = map[string]string

func with(named partials) *frontend.Request {
	return &frontend.Request{Dialect: "pict", Partials: named}
}

func parse(json string) value.Value { return cases.Value([]byte(json)) }

func compile(t testing.TB, text string, options *frontend.Request) *compiled.Unit {
	t.Helper()
	u, err := testkit.Compile(text, options)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return u
}

func render(text string, options *frontend.Request, data string) (string, *fault.Error) {
	u, err := testkit.Compile(text, options)
	if err != nil {
		return "", err
	}
	return u.Render(parse(data), value.Value{}, nil)
}

func TestHarmlessDataIsLeftAloneInHTML(t *testing.T) {
	tried := 0
	for _, c := range cases.All(t) {
		if c.Dialect != "pict" || c.Group() != "manual" && c.Group() != "harmless" {
			continue
		}
		tried++
		u := compile(t, c.Template, &frontend.Request{Dialect: "pict", Format: "html", Partials: c.Options.Partials, Quirks: c.Options.Quirks})
		if got, err := u.Render(c.Sample(), cases.Value(c.Options.Globals), nil); err != nil || got != c.Output() {
			t.Errorf("%s: got %q, %v; want %q", c.ID, got, err, c.Output())
		}
	}
	if tried == 0 {
		t.Error("no harmless cases were found")
	}
}

func TestHostFunctionsAreTags(t *testing.T) {
	list := func(args []value.Value) (value.Value, error) {
		return value.OfList(append([]value.Value{value.OfInt(len(args))}, args...)), nil
	}
	options := with(nil)
	options.Functions = []*program.Func{
		frontend.HostFunction("D", list),
		frontend.HostFunction("View", list),
		frontend.HostFunction("bold", func([]value.Value) (value.Value, error) {
			return value.OfString("<b>").WithFlavor(value.Trusted), nil
		}),
		frontend.HostFunction("fail", func([]value.Value) (value.Value, error) { return value.Value{}, errors.New("no") }),
		frontend.HostFunction("list", list),
	}
	const data = `{"A": "<a>", "B": 2}`
	got, err := render("{~list:Record.A^ Record.B~} {~list:~} {~bold:~} {~View:Record.B~} {~D:Record.B~}", options, data)
	if want := "2,&lt;a&gt;,2 0 <b> 1,2 2"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := render("a {~fail:~}", options, data); err == nil || err.Code != fault.HostFunction || err.Span.Text() != "{~fail:~}" {
		t.Errorf("a failing function gave %#v", err)
	}
}

func TestErrorsNameTheCauseAndThePlace(t *testing.T) {
	for _, c := range []struct{ template, place, message string }{
		{"{~TS:Row: __State.List~}", "__State.List", `the root "__State" is not supported`},
		{"{~D:Record.L[<<~?A,==,1?~>>]~}", "Record.L[<<~?A,==,1?~>>]", "a filter in an address"},
		{"{~D:Record.L[]<<~?A,==,1?~>>~}", "Record.L[]<<~?A,==,1?~>>", "a filter in an address"},
		{"{~TIf:Row::Record.A^==^Record.b(Record.C..D)~}", "Record.C..D", `".." in an address`},
		{"{~D:Record.L[].f()~}", "Record.L[].f()", "a call on every item"},
		{`{~D:Record.L.join("-")~}`, `Record.L.join("-")`, `JavaScript's own methods, such as "join"`},
		{"{~D:Record.T.trim().length~}", "Record.T.trim()", `such as "trim"`},
		{"{~T:Broken~}", "MEDIAN", `the solver's function "MEDIAN" is not supported`},
		{"{~S:A >= 1~}", ">", `the solver's operator ">"`},
		{`{~S:IF(A, "!=", 1, 2, 3)~}`, `"!="`, "this operator of IF"},
		{"{~S:1+1::Record.L~}", "Record.L", "a manifest"},
		{"a {~TFA:Record.T~}", "{~TFA:Record.T~}", `in the template from the data: the solver's function "PI"`},
		{"a {~SBR:Record.S~}", "{~SBR:Record.S~}", `in the sum from the data: the solver's function "PI"`},
	} {
		_, err := render(c.template, with(partials{"Broken": "b {~S:MEDIAN(L)~}"}), `{"T": "{~S:PI()~}", "S": "PI()", "L": []}`)
		if err == nil || err.Code != fault.Unsupported || err.Span.Text() != c.place || !strings.Contains(err.Message, c.message) {
			t.Errorf("%s: got %#v", c.template, err)
		}
	}
}

func TestOptionsThatPictLacksAreRefused(t *testing.T) {
	for _, options := range []*frontend.Request{{Dialect: "pict", Entry: "Main"}, {Dialect: "pict", Settings: parse(`{"a": 1}`)}} {
		if _, err := testkit.Compile("", options); err == nil || err.Code != fault.BadOption {
			t.Errorf("%+v gave %v", options, err)
		}
	}
}

func TestBranchesPathsAndOperands(t *testing.T) {
	u := compile(t, "{~TS:Row:Record.Rows~}{~TS:Row:AppData.More~}{~TSWP:Pair:Record.Rows:Record.Shop~}", with(partials{
		"Row":   "{~TIfAbs:Badge:Record:Record.Age^>=^18~}{~D:Record.Name:nobody~}",
		"Badge": "{~D:Record.Club.Name~}",
		"Pair":  "{~D:Record.Data.Id~}{~D:Record.Payload.City~}",
		"Idle":  "{~D:Context[1].Never~}",
	}))
	var labels []string
	for _, branch := range u.Program.Branches {
		labels = append(labels, branch.Label)
	}
	want := "Record.Rows has items|Record.Rows is empty|if Record.Age >= 18|else|if Record.Name has a value|else|" +
		"AppData.More has items|AppData.More is empty|Record.Rows has items|Record.Rows is empty"
	if got := strings.Join(labels, "|"); got != want {
		t.Errorf("branches: %s", got)
	}
	if paths := u.Reads.Data.Paths(); u.Reads.Data.Whole || !slices.Contains(paths, "Rows[].Club.Name") ||
		!slices.Contains(paths, "Rows[].Id") || !slices.Contains(paths, "Shop.City") {
		t.Errorf("paths: %q", paths)
	}
	var trace eval.Trace
	if _, err := u.Render(parse(`{"Rows": [{"Age": 17}]}`), value.Value{}, &trace); err != nil {
		t.Fatal(err)
	}
	step := trace.Steps[1]
	if operand := step.Operands[0]; labels[step.Branch] != "else" || operand.Node.Span.Text() != "Record.Age" || operand.Value.Num() != 17 {
		t.Errorf("step: %+v", step)
	}
}

func TestRunawayTemplatesMeetALimit(t *testing.T) {
	doubling := partials{}
	for i := range 60 {
		doubling["T"+strconv.Itoa(i)] = strings.Repeat("{~T:T"+strconv.Itoa(i+1)+"~}", 4)
	}
	nested := `{"N": ` + strings.Repeat(`{"N": `, 60) + "0" + strings.Repeat("}", 61)
	for name, c := range map[string]struct {
		template string
		partials partials
		data     string
	}{
		"recursion":             {"{~T:A~}", partials{"A": "{~T:A~}"}, "{}"},
		"recursion by name":     {"{~T:A~}", partials{"A": "{~TBR:Record.N~}"}, `{"N": "A"}`},
		"recursion in the data": {"{~TFA:Record.T~}", nil, `{"T": "{~TFA:Record.T~}"}`},
		"calls that multiply":   {"{~T:T0~}", doubling, "{}"},
		"a long address":        {"{~D:Record" + strings.Repeat(".a", 100_000) + "~}", nil, "{}"},
		"a chain of calls":      {"{~D:Record" + strings.Repeat(".a()", 10_000) + "~}", nil, "{}"},
		"calls in calls":        {"{~D:" + strings.Repeat("Record.a(", 10_000) + strings.Repeat(")", 10_000) + "~}", nil, "{}"},
		"brackets in a sum":     {"{~S:" + strings.Repeat("(-", 100_000) + "1~}", nil, "{}"},
		"a long sum":            {"{~S:" + strings.Repeat("A+", 100_000) + "1~}", nil, "{}"},
		"a view in itself":      {"{~V:A~}", partials{"A": "{~V:A~}"}, "{}"},
		"a tree in each branch": {"{~DT:Record~}", partials{"PICT-Object-Branch": "{~DT:Record~}"}, nested},
		"a long random string":  {"{~RNS:99999999999~}", nil, "{}"},
		"a Context of Contexts": {"{~T:A~}", partials{"A": "{~TIfAbs:A:Context:Context^LNLT^80~}{~TIfAbs:B::Context^==^x~}"}, "{}"},
		"pairs of pairs": {"{~T:A~}", partials{
			"A": "{~TIfAbs:B::Context^LNLT^200~}{~DJ:Record~}", "B": "{~TSWP:A:Record.None:Record~}",
		}, nested},
	} {
		if _, err := render(c.template, with(c.partials), c.data); err == nil || !err.IsLimit() {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLongChainsCompile(t *testing.T) {
	const length = 20_000
	chain := partials{}
	for i := range length {
		chain["T"+strconv.Itoa(i)] = "{~TIfAbs:T" + strconv.Itoa(i+1) + ":Record.Next:Record.Next^!=^~}."
	}
	got, err := render("{~J:^"+strings.Repeat("Record.Next^", length)+"~}{~TIfAbs:T0::Record.Next^==^b~}", with(chain), `{"Next": "a"}`)
	if err != nil || got != strings.Repeat("a", length) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}

func table(t testing.TB) (*compiled.Unit, value.Value) {
	u := compile(t, "<table>{~TS:Row:Record.Rows~}</table>", with(partials{
		"Row": "<tr><td>{~D:Record.Name~}</td><td>{~TIfAbs:Badge:Record:Record.Age^>=^18~}" +
			"{~TIfAbs:Badge:Record:Record.Role^==^admin~}{~TIfAbs:Badge:Record:Record.Active^TRUE^_~}</td></tr>\n",
		"Badge": `<span class="badge">yes</span>`,
	}))
	rows := strings.Repeat(`,{"Name": "Ann & Bo", "Age": 17, "Role": "admin", "Active": true}`, 100)
	return u, parse(`{"Rows": [` + rows[1:] + "]}")
}

func TestRowsAllocateNothing(t *testing.T) {
	u, data := table(t)
	if allocations := testing.AllocsPerRun(20, func() { u.Render(data, value.Value{}, nil) }); allocations > 20 {
		t.Errorf("100 rows took %v allocations", allocations)
	}
}

func BenchmarkTable(b *testing.B) {
	u, data := table(b)
	for b.Loop() {
		u.Render(data, value.Value{}, nil)
	}
}

func BenchmarkCheck(b *testing.B) {
	text := strings.Repeat(`<p class="line">{~D:Record.Customer.Name:nobody~} {~TIfAbs:Sum:Record.Order:Record.Age^>=^18~}</p>`+"\n", 200)
	options := with(partials{"Sum": "owes {~Dollars:Record.Total~}"})
	for b.Loop() {
		testkit.Check(text, options, value.Value{}, value.Value{})
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range cases.All(f) {
		if c.Dialect == "pict" && !strings.HasPrefix(c.Group(), "recorded") {
			f.Add(c.Template, c.Options.Partials["Row"])
		}
	}
	f.Add(`{~D:Record.f("a", Record.f().O)[0].k:none~}{~DJ:Record.Rows[].Value~}{~DT:Record^3~}{~VRS:Row~}`, "{~V:Yes~}{~D:Scope.k~}{~LVT:Context^1~}")
	f.Add(`{~S:X = IF(SUM(Rows[].Value), "<=", -2^{O.k}, CONCAT("a", SQRT(2)), TOFIXED(1/3%2, 4)):Record~}`, "{~SBR:Record.S~}{~E:O^1^Yes~}{~RNS:3,9~}")
	limits := limit.Standard()
	limits.Set(limit.Steps, 50_000)
	data := typed.Fixture(parse(`{"f": {"$calls": [], "$else": {"O": [1]}}, "S": "N*2", "Entities": {"O": {"1": {}}},
		"Rows": [{"Value": 1}, null, "a", [2]], "O": {"1": "Row", "k": ""}, "N": "Row", "T": "{~T:Row~}"}`))
	f.Fuzz(func(t *testing.T, text, row string) {
		options := &frontend.Request{Dialect: "pict", Partials: partials{"Row": row, "Yes": "yes"}, Limits: limits}
		for _, d := range testkit.Check(text, options, data, data) {
			_ = d.Span.Text() // this panics for a span outside its file
		}
		if u, err := testkit.Compile(text, options); err == nil {
			plain, err := u.Render(data, data, nil)
			if traced, _ := u.Render(data, data, new(eval.Trace)); err == nil && traced != plain {
				t.Errorf("traced %q, but plainly %q", traced, plain)
			}
		}
		at := 0
		for _, token := range pict.Dialect.Tokens(text) {
			if token.Start < at || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("token %v is out of order", token)
			}
			at = token.End
		}
		for _, offset := range []int{len(text) / 2, len(text)} {
			if from := pict.Dialect.Complete(text, offset).From; from < 0 || from > offset {
				t.Errorf("a completion at %d starts at %d", offset, from)
			}
		}
	})
}
