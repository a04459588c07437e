package examples

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// guess proposes what any place that t reads might hold, for when nothing better works.
func (p *proposer) guess(t *term) {
	const mostLeaves = 6
	var leaves []*place
	var constants []value.Value
	p.gather(t, &leaves, &constants)
	leaves = leaves[:min(len(leaves), mostLeaves)]
	for _, at := range leaves {
		if p.inputs.at(at).IsNullish() {
			p.add(at, p.typical(at))
		}
	}
	for _, at := range leaves {
		if p.Steps -= 300; len(p.found) >= mostCandidates {
			return
		}
		for _, v := range assorted(at, p.inputs.at(at)) {
			p.add(at, v)
		}
		for _, v := range constants {
			p.add(at, v)
		}
	}
	// Operands often must be of one kind.
	for _, v := range append([]value.Value{value.OfString("text"), value.OfInt(2)}, dates("2024")...) {
		if len(leaves) > 1 {
			p.addToAll(leaves, v)
		}
	}
}

func (p *proposer) gather(t *term, leaves *[]*place, constants *[]value.Value) {
	const mostConstants = 30
	if p.Steps -= 5; t.op == program.Const {
		if len(*constants) < mostConstants && !t.clock {
			*constants = near(*constants, t.value)
			if text := t.value.Str(); text != "" {
				*constants = append(*constants, value.OfString("more "+text))
			}
			if date, ok := dateLike(t.value.Str()); ok {
				*constants = append(*constants, value.OfString(date))
			}
		}
		return
	}
	at := p.placeOf(t)
	if at != nil && at.parent != nil && !slices.Contains(*leaves, at) {
		*leaves = append(*leaves, at)
	}
	if at != nil && !t.calls {
		return
	}
	for _, arg := range slices.Concat(t.hints, t.args) {
		p.gather(arg, leaves, constants)
	}
}

// seek proposes items for a search on the way to t that finds nothing. Among its
// later operands, each key that it reads comes before what it looks for there.
func (p *proposer) seek(t *term) {
	const mostKeys = 3
	for ; len(t.args) > 0; t = t.args[0] {
		if found, _ := p.evaluate(t); t.op != program.Call || !found.IsNullish() || slices.Contains(p.sought, t) {
			continue
		}
		p.sought = append(p.sought, t)
		var keys []edit
		for i := 2; i < len(t.args) && len(keys) < mostKeys; i++ {
			if at := p.placeOfSource(t.args[i-1]); at != nil && t.args[i].op == program.Const {
				keys = append(keys, edit{at, t.args[i].value})
			}
		}
		p.combine(keys)
	}
}

// combine proposes each way to give some places a value, or one just beside it.
func (p *proposer) combine(around []edit) {
	const mostValues = 3
	if len(around) == 0 {
		return
	}
	outer, values := p.with, near(nil, around[0].value)
	for _, v := range values[:min(len(values), mostValues)] {
		if len(around) == 1 {
			p.add(around[0].place, v)
			continue
		}
		p.with = append(slices.Clip(outer), edit{around[0].place, asJSON(v)})
		p.combine(around[1:])
	}
	p.with = outer
}
