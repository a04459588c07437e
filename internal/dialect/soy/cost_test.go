package soy_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestEverySpendCounts(t *testing.T) {
	long := strings.Repeat("a", 160_000)
	repeated := func(item string) string { return "[" + strings.Repeat(item+",", 999) + item + "]" }
	var keys []string
	for i := range 1000 {
		keys = append(keys, `"`+strconv.Itoa(i)+`": 1`)
	}
	data := parse(`{"s": "` + long + `", "spaces": "` + strings.Repeat(" ", 50_000) + `", "wide": {"` + long + `": 1}, "byInt": {` + strings.Join(keys, ",") +
		`}, "ones": ` + repeated("1") + `, "thirds": ` + repeated("0.3333333333333333") + `, "maps": ` + repeated("{}") + `}`)
	witnesses := []testkit.Witness{
		{Template: "{if record(a: 1) == map($s: 1)}{/if}", Steps: 10_000},
		{Template: "{if augmentMap($wide, $wide)}{/if}", Steps: 20_000},
		{Template: "{if $s.startsWith('a', 150000)}{/if}", Steps: 37_500},
		{Template: "{if $s.replaceAll('a', '')}{/if}", Steps: 480_000},
		{Template: "{if $thirds.join('')}{/if}", Steps: 12_000},
		{Template: "{if $spaces == $ones[0]}{/if}", Steps: 150_000},
		{Template: "{if [$s].includes($s)}{/if}", Steps: 10_000},
		{Template: "{if $ones.uniq()}{/if}", Steps: 16_000},
		{Template: "{if $ones.flat()}{/if}", Steps: 5000},
		{Template: "{if $ones.sort()}{/if}", Steps: 9000},
		{Template: "{let $all: Set(range(1000)) /}{for $i in range(100)}{$all.has(-1)}{/for}", Steps: 100_000},
		{Template: "{$ones}", Steps: 8000},
		{Template: "{[$s]|truncate:1}", Steps: 160_000},
		{Template: "{1e300 % 1e-300}", Steps: 1900, Options: frontend.Request{Settings: parse(`{"edition": "current"}`)}},
		{Template: "{@param byInt: map<int, int>}{if $byInt.keys()}{/if}", Steps: 8000},
		{Template: "{@param maps: list<map<int, int>>}", Steps: 4000},
		{Template: "{@param byInt: map<int, map<int, int>>}", Steps: 8000},
	}
	for i := range witnesses {
		witnesses[i].Data = data
	}
	testkit.ExpectEverySpendToCount(t, "soy", witnesses)
}
