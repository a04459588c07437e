package carbone_test

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func TestEverySpendCounts(t *testing.T) {
	long := strings.Repeat("a", 8000)
	many := func(item string, count int) string { return "[" + strings.Repeat(item+",", count-1) + item + "]" }
	var witnesses []testkit.Witness
	for _, w := range []struct {
		template, v string
		steps       int
	}{
		{"{d.v:upperCase:len}", `"` + strings.Repeat("é", 1000) + `"`, 6000},
		{"{d.v:substr(0, 5, true)}", `"` + long + `"`, 4000},
		{"{d.v.length}", `"` + long + `"`, 500},
		{"{d.v}", many("0.1", 500), 12000},
		{"{d.v:arrayJoin('')}", many("null", 500), 4500},
		{"{d.v:arrayMap('', '', " + long + ")}", many("{}", 50), 50000},
		{"{d.v:formatC}", many("0.1", 500), 50000},
		{"{d.v:formatD(L)}", `"` + long + `"`, 10000},
		{"{d.v:formatD(L, YYYY)}", `"` + long + `"`, 25000},
		{"{d.v.at:formatD(.as)}", `{"at":"2026-03-09","as":"` + long + `"}`, 35000},
		{"{d.v" + strings.Repeat(":ifGT(.v)", 50) + ":show(a)}", `{"$date":"2026-03-09"}`, 2000},
		{"{d.v[i<-999].n}", many("{}", 500), 2500},
		{"{d.v[n=" + long + "].n}", many(`{"n":"b"}`, 50), 12000},
		{"{d.v[n=1].n}", many(`{"n":`+many("0.1", 50)+`}`, 50), 60000},
		{"{d.v[" + long + "=1].n}", many("{}", 50), 25000},
		{"{d.v[.att=b].val}", `{"` + long + `":1,"b":2,"c":3,"d":4}`, 100},
		{"{d.v[n, i].x}\n{d.v[n+1, i+1].x}", many(`{"n":1}`, 500), 16000},
		{"{d.v[n, i].x}\n{d.v[n+1, i+1].x}", many(`{"n":1},{"n":null}`, 2500), 220000},
		{"{d.v[n].x}\n{d.v[n+1].x}", many(`{"n":"`+long+`"}`, 2), 2500},
		{"{d.v[].n:aggSum}", many(`{"n":"`+long+`"}`, 50), 50000},
		{"{d.v:set(c.v)}", many(`{"n":1}`, 500), 8000},
		{"{d.v[]:set(c.all[])}", many("1", 500), 28000},
		{"{d.v.n:set(d.v.m)}{d.v:ifEM:show(a)}", `{"` + long + `":1}`, 500},
		{"{d.v[]:set(c.all[n=.n])}", many(`{"n":"`+long+`"}`, 50), 200000},
		{"{d.v:mod(1e-300)}", "1e300", 4000},
		{"{d.v:toFixed(100)}", "1e-300", 4000},
		{"{o.useHighPrecisionArithmetic=true}{d.v:add(1e-300)}", "1e300", 2000},
	} {
		witnesses = append(witnesses, testkit.Witness{Template: w.template, Data: typed.Fixture(parse(`{"v":` + w.v + `}`)), Options: *options("text"), Steps: w.steps})
	}
	testkit.ExpectEverySpendToCount(t, "carbone", witnesses)
}
