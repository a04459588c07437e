package freemarker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func listOf(count int, item func(i int) string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = item(i)
	}
	return "[" + strings.Join(items, ",") + "]"
}

// The limit is set, so it does not grow with the data.
func TestOrdinaryJobsAreCheap(t *testing.T) {
	const walk = `<#assign t><#list 0..<v?length as i>${v[i]}</#list></#assign>${(t == v)?c}`
	for name, job := range map[string]struct {
		template, data, want string
		steps                float64
	}{
		"letters": {walk, `"` + strings.Repeat("abcde", 4000) + `"`, "true", 1e6},
		"digits":  {walk, `"` + strings.Repeat("12345", 4000) + `"`, "true", 1e6},
		"accents": {walk, `"` + strings.Repeat("abcdé", 4000) + `"`, "true", 2e6},
		"sort": {
			`<#assign s = v?sort_by("name")>${s[0].name} ${s?last.name}`,
			listOf(50_000, func(i int) string { return fmt.Sprintf(`{"name": "Customer %05d"}`, i*7919%50_000) }), "Customer 00000 Customer 49999", 15e6,
		},
		"group": {
			`<#assign g = {}><#list v as k><#assign g = g + {k: (g[k]!0) + 1}></#list>${g?size} ${g.k7}`,
			listOf(20_000, func(i int) string { return fmt.Sprintf(`"k%d"`, i%500) }), "500 40", 4e6,
		},
		"distinct": {
			`<#assign seen = []><#list v as s><#if !seen?seq_contains(s)><#assign seen += [s]></#if></#list>${seen?size?c}`,
			listOf(6000, func(i int) string { return fmt.Sprintf(`"text %d"`, i%5000) }), "5000", 3e6,
		},
	} {
		limits := limit.Standard()
		limits.Set(limit.Steps, job.steps)
		if got, err := render(job.template, `{"v": `+job.data+`}`, frontend.Request{Format: "text", Limits: limits}); got != job.want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestALongTextIsSlicedLikeAShortOne(t *testing.T) {
	const piece = "aé😀€b😀c" // nine units, so that the marks fall at each place in it
	text := `<#list 0..<100 as n><#list [0, 1, 2, 4, 5, 6, 8] as i><#if v[9 * (99 - n) + i..<9 * (100 - n)] != p[i..]>${n}:${i} </#if></#list></#list>`
	if got, err := render(text, `{"p": "`+piece+`", "v": "`+strings.Repeat(piece, 100)+`"}`, frontend.Request{}); got != "" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func BenchmarkImportChain(b *testing.B) {
	for _, length := range []int{2000, 8000} {
		options := &frontend.Request{Dialect: "freemarker", Partials: map[string]string{}}
		for i := range length {
			options.Partials[fmt.Sprintf("l%d.ftl", i)] = fmt.Sprintf(`<#import "l%d.ftl" as l><#macro m><@l.m/></#macro>`, (i+1)%length)
		}
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			for range b.N {
				if _, err := testkit.Compile(`<#import "l0.ftl" as l><@l.m/>`, options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
