package freemarker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Each template does much of one sort of work, which is not in proportion to its arguments and its result.
var witnesses = []struct {
	steps    int
	template string
}{
	{4900, `<#macro m rest...></#macro><#assign f = m><#list 1..100 as i><@f a=1 b=2/></#list>`},
	{1600, `<#assign x = huge?number?abs>`},
	{2000, `<#assign x = 0?number_to_datetime?iso("GMT+02")>`},
	{1890, `<#assign m = text?esc><#outputformat "XML"><#assign x = m?esc></#outputformat>`},
	{7200, `<#assign g = {}><#list words as w><#assign g += {w: 1}></#list>`},
	{1100, `<#assign g = hash><#assign g += {short: 1}>`},
	{400, `<#include "*/" + short ignore_missing=true>`},
	{5000, `<#assign m = ""?esc><#list 1..30 as i><#assign m += "a"></#list>`},
	{4000, `<#assign x = "<script>"?no_esc + text>`},
	{21000, `<#list numbers as n>${(n + 0.1)?double}</#list>`},
	{3600, `<#list numbers as n><#assign x = n?string></#list>`},
	{7000, `<#assign n = huge?number><#list 1..20 as i><#if n == n></#if></#list>`},
	{7000, `<#assign n = huge?number><#list 1..20 as i><#assign x = -n></#list>`},
	{4000, `<#assign x = huge?number / 7>`},
	{2200, `<#assign x = hash + nulls>`},
	{2700, `<#list words as w><#assign x = hash[w]></#list>`},
	{6400, `<#list numbers as n>${n?string("0.00000000000000000000")}</#list>`},
	{1900, `<#list 1..20 as n>${n?number_to_date?string("yyyy")}</#list>`},
	{100, `<#assign x = text?length>`},
	{10000000, `<#assign x = "<script>"?no_esc + ""?left_pad(100000, "<")>`},
	{770, `<#list 1..20 as i><#assign x = huge[0..59]?length></#list>`},
	{820, `<#assign x = accents[900..]>`},
	{4500, `<#list words as w><#if words?seq_contains(w)></#if></#list>`},
	{5000, `<#list numbers as n><#if numbers?seq_contains(n)></#if></#list>`},
	{200, `<#assign x = numbers?seq_last_index_of(-1)>`},
	{600, `<#assign x = short?split(",", huge)>`},
	{20000, `<#assign x = text?matches(".")>`},
	{3000, `<#assign x = text?replace("a", "")>`},
	{12000, `<#assign x = text?replace(".+", "$0$0$0$0$0$0$0$0", "r")>`},
	{1490, `<#assign x = text?replace("a", huge, "f")>`},
	{11000, `<#assign x = text?split("")>`},
	{12100, `<#assign x = words?map(w -> {"k": w})?sort_by("k")>`},
	{43120, `<#assign x = [accents, accents?upper_case]?sort>`},
	{1000, `<#assign x = [1]?chunk(500, 0)>`},
	{1900, `<#assign k = 0><#list numbers?filter(n -> n > k) as n><#assign k = n></#list>`},
	{4000, `<#assign x = accents?lower_case>`},
	{1400, `<#assign x = text?truncate(900)>`},
	{3000, `<#setting locale="es">`},
	{7000, `<#setting locale="sv"><#list 1..10 as i><#assign x = [short]?sort></#list>`},
	{4000, `<#assign x = huge?eval>`},
	{4000, `<#assign x = "[a, a, a, a, a, a, a, a, a, a, a]?size"?replace("a,", "short,")?replace("a]", "short]")?eval>`},
	{78000, `<#assign t = "1"?left_pad(300)><#list 1..100 as i><#assign x = t?eval></#list>`},
	{400, `<#function f a...><#return 1></#function><#assign x = f?with_args(numbers)()>`},
	{3000, `<#assign has = text?contains><#list 1..10 as i><#assign x = has("b")></#list>`},
	{5000, `<#assign x = "[1e-320, 1e-320]"?eval_json>`},
}

func TestEverySpendCounts(t *testing.T) {
	members := func(format string) string {
		list := listOf(100, func(i int) string { return fmt.Sprintf(format, i*37%100) })
		return list[1 : len(list)-1]
	}
	data := parse(fmt.Sprintf(`{"short": "it's", "text": %q, "accents": %q, "huge": %q, "words": [%s], "numbers": [%s], "hash": {%s}, "nulls": {%s}}`,
		strings.Repeat("a", 1000), strings.Repeat("é", 1000), strings.Repeat("7", 200),
		members(`"w%d"`), members("%d"), members(`"w%d": 1`), members(`"w%d": null`)))
	var list []testkit.Witness
	for _, w := range witnesses {
		list = append(list, testkit.Witness{Template: w.template, Data: data, Options: frontend.Request{Format: "html"}, Steps: w.steps})
	}
	testkit.ExpectEverySpendToCount(t, "freemarker", list)
}
