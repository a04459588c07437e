package examples_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/analysis/proof"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// What lies on, beside and between the constants of the grammars, under every coercion.
var awkward = append(parse(`[
	null, true, false, 0, -0.0, 1, 2, 3, 4, 5, 6, 7, 9, 10, -1, -2, 0.5, 1.5, 5.25, 5.5, 15, 1e21, 5.00000000000000000000001,
	"", " ", "0", "1", "2", "5", " 5", "05", "5.0", "5.5", "5px", "0x5", "6", "9", "10", "1e1", "-1", "1,5", "NaN", "Infinity",
	"a", "A", " a", "aa", "ab", "ba", "b", "abcde", "true", "false", "null", "undefined", "[object Object]",
	[], [[]], [""], [null], [0], [1], [5], ["5"], [[5]], [9], [10], ["a"], ["a", "b"], [1, 5], [true], [5, 5, 5, 5, 5], [1, 2, 5, 9, 0, "a"],
	{}, {"length": 0}, {"length": 5}, {"length": "a"}, {"length": -1}, {"length": 1.5, "0": 5}, {"a": 1, "b": 2}
]`).Items(), value.Value{}, value.Value{}, value.OfString("5").WithFlavor(value.Trusted), value.OfString("").WithFlavor(value.Trusted))

var dataKeys = words("a b k o xs")

// randomData favours numbers now and then, or a strict dialect would seldom get past its first test.
func randomData(r *rand.Rand, depth int) value.Value {
	pool := awkward
	if r.IntN(3) == 0 {
		pool = awkward[3:21]
	}
	var data value.ObjectBuilder
	for _, key := range dataKeys {
		v := pool[r.IntN(len(pool))]
		if depth == 0 && key == "o" && r.IntN(8) > 0 {
			v = randomData(r, 1)
		} else if depth == 0 && key == "xs" && r.IntN(3) > 0 {
			items := make([]value.Value, r.IntN(4))
			for i := range items {
				if items[i] = pool[r.IntN(len(pool))]; items[i].Kind() == value.Absent || r.IntN(3) == 0 {
					items[i] = randomData(r, 1)
				}
			}
			v = value.OfList(items)
		}
		if v.Kind() != value.Absent {
			data.Set(key, v)
		}
	}
	return data.Value()
}

// crossed is data that got far, with one field from other data.
func crossed(r *rand.Rand, data, other value.Value) value.Value {
	var mixed value.ObjectBuilder
	changed := dataKeys[r.IntN(len(dataKeys))]
	for _, key := range dataKeys {
		v := data.Get(key)
		if key == changed {
			v = other.Get(key)
		}
		if v.Kind() != value.Absent {
			mixed.Set(key, v)
		}
	}
	return mixed.Value()
}

func setting(name string, standard int) int {
	if n, err := strconv.Atoi(os.Getenv(name)); err == nil {
		return n
	}
	return standard
}

// TestGenerated tries the proofs and the claims on generated templates and random
// data. PROVISO_SEED and PROVISO_ROUNDS try others, and more.
func TestGenerated(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(grammars)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rounds, r := setting("PROVISO_ROUNDS", 250), rand.New(rand.NewPCG(uint64(setting("PROVISO_SEED", 1)), 0))
			var sum generatedTally
			for round := 0; round < rounds && !t.Failed(); round++ {
				tryGenerated(t, &generator{Rand: r, rules: grammars[name], narrowed: grammar{}, own: "$a"}, name, round%6 == 0, &sum)
			}
			if t.Logf("%+v", sum); sum.compiled < rounds/2 || sum.dead < rounds/20 {
				t.Error("too few templates compile, or too few branches are proved dead, for this to test much")
			}
			if sum.missed*10 > sum.live {
				t.Error("the examples miss too many of the branches that random data takes")
			}
		})
	}
}

type generatedTally struct{ compiled, branches, dead, taken, live, missed int }

func tryGenerated(t *testing.T, g *generator, name string, search bool, sum *generatedTally) {
	const samples = 150
	ticks := 0
	text, options := g.expand("main", 0), &frontend.Request{Dialect: name, Format: "text", Partials: map[string]string{}, Quirks: g.IntN(4) == 0}
	for _, partial := range words("p q r") {
		if g.rules[partial] != nil {
			options.Partials[partial] = g.expand(partial, 0)
		}
	}
	options.Functions = []*program.Func{frontend.HostFunction("tick", func([]value.Value) (value.Value, error) {
		ticks++
		return value.OfInt(ticks * 7 % 11), nil
	})}
	subject, err := compile(text, options)
	if err != nil {
		return
	}
	for _, partial := range slices.Sorted(maps.Keys(options.Partials)) {
		text += "\n" + partial + ": " + options.Partials[partial]
	}
	p := subject.Logic.Program
	dead, live := proof.Unreachable(p), make([]bool, len(p.Branches))
	for _, arm := range proof.Mistakes(p) {
		if !dead[arm.Branch] {
			t.Errorf("%s\nwarns of %q, which is not unreachable", text, p.Branches[arm.Branch].Label)
		}
	}
	var fruitful []value.Value
	seen := make([]bool, len(dead))
	try := func(in examples.Inputs) {
		branches, err := taken(subject, in)
		if slices.ContainsFunc(branches, func(branch int) bool { return !seen[branch] }) {
			fruitful = append(fruitful, in.Data)
		}
		for _, branch := range branches {
			seen[branch] = true
			if live[branch] = live[branch] || err == nil; dead[branch] {
				b := p.Branches[branch]
				t.Fatalf("%s\n%s takes %q at %d, which is called unreachable", text, written(in.Data), b.Label, b.Span.Start)
			}
		}
	}
	for i := range samples {
		data := randomData(g.Rand, 0)
		if i%2 == 1 && len(fruitful) > 0 {
			data = crossed(g.Rand, fruitful[g.IntN(len(fruitful))], data)
		}
		try(examples.Inputs{Data: data, Globals: randomData(g.Rand, 1)})
	}
	sum.compiled, sum.branches = sum.compiled+1, sum.branches+len(dead)
	for branch := range dead {
		if dead[branch] {
			sum.dead++
		} else if seen[branch] {
			sum.taken++
		}
	}
	// A claim cannot be tried again if the host answers differently each time.
	if !search || ticks > 0 {
		return
	}
	var sample examples.Inputs
	if g.IntN(2) == 0 {
		sample.Data = randomData(g.Rand, 0)
	}
	options.Functions[0].Run = func(program.Runtime, []value.Value) value.Value { return value.OfInt(5) }
	result := find(t, text, subject, sample)
	for branch := range live {
		if live[branch] {
			if sum.live++; slices.Contains(result.Unknown, branch) {
				sum.missed++
			}
		}
	}
}
