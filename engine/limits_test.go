package engine_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

type sale struct {
	Name  string  `json:"name"`
	Price float64 `json:"price"`
	Day   string  `json:"day"`
}

func sales(count int) map[string]any {
	rows := make([]sale, count)
	for i := range rows {
		rows[i] = sale{"item " + strconv.Itoa(i), float64(i) + 0.25, "2026-03-09"}
	}
	return map[string]any{"rows": rows}
}

func TestDefaultLimitsGrowWithTheData(t *testing.T) {
	data := sales(200_000)
	for dialect, source := range map[engine.Dialect]string{
		engine.FreeMarker: `<#list rows as r>${r.name},${r.price?string(",##0.00")},${r.day?date.iso?string("dd.MM.yyyy")}` + "\n</#list>",
		engine.Carbone:    "{d.rows[i].name},{d.rows[i].price:formatN(2)},{d.rows[i].day:formatD('DD.MM.YYYY')}\n{d.rows[i+1].name}",
	} {
		options := engine.Options{Dialect: dialect, Format: engine.Text}
		if output, err := engine.Render(source, data, options); !strings.Contains(output, "\nitem 199999,199,999.25,09.03.2026") {
			t.Errorf("%s: %d bytes, %v", dialect, len(output), err)
		}
	}
}

func TestWhichDataRaisesALimit(t *testing.T) {
	const endless = `<#list 0.. as n><#assign s = ""?left_pad(100000)></#list>`
	const reading = `<#if false><#list rows as r>${r.name}</#list></#if>` + endless
	data := sales(60_000)
	for _, c := range []struct {
		name, source string
		limits       engine.Limits
		want         string
	}{
		{"data that is read", reading, engine.Limits{}, "more than 25"},
		{"data that is not read", endless, engine.Limits{}, "more than 20000000 steps"},
		{"a limit set to its default", reading, engine.Limits{Steps: 20_000_000}, "more than 20000000 steps"},
	} {
		template, err := engine.Compile(c.source, engine.Options{Dialect: engine.FreeMarker, Limits: c.limits})
		if err != nil {
			t.Fatal(err)
		}
		_, rendered := template.Render(data)
		_, explained := template.Explain(data)
		var e *engine.Error
		if !errors.As(rendered, &e) || !strings.Contains(e.Message, c.want) || !strings.Contains(explained.Error(), e.Message) {
			t.Errorf("%s: %v, and explained %v", c.name, rendered, explained)
		}
	}
}

func TestExamplesStopAtTheirBudgetInDeepData(t *testing.T) {
	const depth = 480
	partials := map[string]string{"P" + strconv.Itoa(depth): ""}
	for i := range depth {
		partials["P"+strconv.Itoa(i)] = "{~D:Record.v~}{~NE:Record.q^x~}{~T:P" + strconv.Itoa(i+1) + ":Record.next~}"
	}
	template, err := engine.Compile("{~T:P0:Record~}", engine.Options{Dialect: engine.Pict, Partials: partials})
	if err != nil {
		t.Fatal(err)
	}
	if found, err := template.Examples(nil); err != nil || len(found.Examples) == 0 || len(found.Unknown) == 0 {
		t.Errorf("the search should have found some branches and given up the rest: %v", err)
	}
}
