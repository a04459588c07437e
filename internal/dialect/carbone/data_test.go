package carbone_test

import (
	"crypto/md5"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func TestPathsLeaveOutWhatTheTemplateStores(t *testing.T) {
	for text, want := range map[string]string{
		"{d.l[k=a].q:mul(.p):aggSum(.g)}":                           "l l[].g l[].k l[].p l[].q",
		"{d.a:add(1):set(d.b)}{d.b}{d.c}":                           "a c",
		"{d.l[].q:set(.r)}{d.l[i].r}{d.l[i].n}\n{d.l[i+1, r>1]}":    "l l[].n l[].q",
		"{d.l[].n:set(d.all[].name)}{d.all[0].name}":                "l[].n",
		"{d.r[i].b:print(..books[id=.b].title)}\n{d.r[i+1*copies]}": "books books[].id books[].title r[].b r[].copies",
	} {
		if got := strings.Join(mustCompile(t, text, options("text")).Reads.Data.Paths(), " "); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestSetLeavesTheDataAsItIs(t *testing.T) {
	const json = `{"l":[{"q":1},{"q":2}],"o":{"k":1}}`
	data := parse(json)
	got, err := render("{d.l[].q:mul(2):set(.q)}{d.l[]:set(d.l[])}{d.l:len:set(d.o.k)}{d:printJSON}", options("text"), data)
	if err != nil || got != `{"l":[{"q":2},{"q":4},{"q":2},{"q":4}],"o":{"k":4}}` || string(jsontext.Append(nil, data)) != json {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestExamplesSeeThroughAggregatesAndSet(t *testing.T) {
	for text, dead := range map[string]int{
		"{d.l[].q:aggSum:ifGT(100):show(big):elseShow(small)}":                         0,
		"{d.l[k=a]:aggCount:set(c.n)}{c.n:ifEQ(0):show(none):elseShow(some)}":          0,
		"{d.l[].q:mul(2):set(.r)}\n{d.l[i].r:ifGT(9):show(a):elseShow(b)}\n{d.l[i+1]}": 0,
		"{d.l[i].q:cumCount:ifEQ(2):show(a):elseShow(b)}\n{d.l[i+1]}":                  0,
		"{d.k:print(.l[id=.k].t):ifEQ(x):show(a):elseShow(b)}":                         0,
		"{d:print(1):set(c.n)}{c.n:ifEQ(2):show(a):elseShow(b)}":                       1,
	} {
		found := examples.Find(examples.Of(mustCompile(t, text, options("text"))), examples.Inputs{})
		if len(found.Unknown) > 0 || len(found.Unreachable) != dead {
			t.Errorf("%s: undecided %v, unreachable %v", text, found.Unknown, found.Unreachable)
		}
	}
}

func TestWorkOnListsIsLinear(t *testing.T) {
	const rows, mostStepsPerRow = 5000, 800
	var list []string
	for i := range rows {
		list = append(list, `{"id":`+strconv.Itoa(i)+`,"g":`+strconv.Itoa(i/2)+`}`)
	}
	data, o := parse(`{"r":[`+strings.Join(list, ",")+`]}`), options("text")
	o.Limits = limit.Standard()
	o.Limits[limit.Steps] = rows * mostStepsPerRow
	for tag, last := range map[string]string{
		"{d.r[i].id:aggMax}":                       "4999",
		"{d.r[].id:aggCount}":                      "5000",
		"{d.r[i].id:aggSum(.g):cumCountD}":         "2500",
		"{d.r[i].g:print(..r[id=.g].g)}":           "1249",
		"{d.r[].id:cumCount:set(.n)}{d.r[i].n}":    "5000",
		"{d.r[]:set(c.by[g=.g].rows[])}{c.by:len}": "2500",
	} {
		if got, err := render("{d.r[i]}"+tag+"\n{d.r[i+1]}", o, data); err != nil || !strings.HasSuffix(got, "\n"+last) {
			t.Errorf("%s: got %q, %v", tag, got[max(len(got)-10, 0):], err)
		}
	}
}

func TestSetCannotOutgrowTheLimits(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("{d:set(d.a)}{d:set(d.b)}", 40) + "{d:printJSON}",
		strings.Repeat("{d.l[]:set(d.l[])}", 60),
		strings.Repeat("{d.s:append(d.s):set(d.s)}", 60),
		strings.Repeat("{d.s:replace(a, d.s):set(d.s)}", 60),
		strings.Repeat("{d.o:set(d.o.o)}", 300),
	} {
		if _, err := render(text, options("text"), parse(`{"l":[1],"s":"aa","o":{}}`)); err == nil || !err.IsLimit() {
			t.Errorf("%.30s: got %v", text, err)
		}
	}
}

func TestAHostFunctionStillTakesANewName(t *testing.T) {
	o := options("text")
	for _, name := range []string{"set", "aggSum", "html"} {
		o.Functions = append(o.Functions, frontend.HostFunction(name, func(args []value.Value) (value.Value, error) {
			return value.OfString(args[0].Str() + " " + name), nil
		}))
	}
	if got, err := render("{d.a:set:aggSum:html}", o, parse(`{"a":"a"}`)); got != "a set aggSum html" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestMistakesWithListsAndOptions(t *testing.T) {
	for text, code := range map[string]string{
		"{d.items[].q}":                      "idle-brackets",
		"{d.n:aggSum}":                       "idle-formatter",
		"{d.items[].q:aggSum(name)}":         "wrong-argument",
		"{d.items[].nme:aggStr}":             "unknown-path",
		"{d.n:set(c.n):formatN}":             "never-runs",
		"{d.items[].q:set(d.customer[])}":    "nothing-stored",
		"{o.lang=fr}{o.lang=de}":             "duplicate-option",
		"{o.useHighPrecisionArithmetic=yes}": fault.BadOption,
	} {
		if found := findings(text, "text"); len(found) != 1 || found[0].Code != code {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

func TestDigestOfEveryLength(t *testing.T) {
	for length := range 130 {
		text := string(slices.Repeat([]byte{byte('a' + length%26)}, length))
		want := md5.Sum([]byte(text))
		if got, _ := render("{d.s:md5}", options("text"), parse(`{"s":"`+text+`"}`)); got != hex.EncodeToString(want[:]) {
			t.Errorf("%d bytes: got %s", length, got)
		}
	}
}
