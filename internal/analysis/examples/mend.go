package examples

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// mend proposes values for the operands of the part of t that fails.
func (p *proposer) mend(t *term) {
	if _, err := p.evaluate(t); err == nil || p.mendOperands(t) {
		return
	}
	if t.op == program.Guard && !t.node.Accept.Has(value.String) || t.op == program.Not {
		p.aimEach(t.args[0], []value.Value{value.OfBool(false)})
	}
	if t.op == program.Field {
		p.aim(t.args[0], value.EmptyObject())
	}
	if t.op == program.Call {
		p.mendItems(t)
	}
	if t.op == program.Compare || t.op == program.Call {
		p.vary(t)
	}
}

// mendOperands reports whether one of them fails.
func (p *proposer) mendOperands(t *term) bool {
	for _, arg := range t.args {
		if _, err := p.evaluate(arg); err != nil {
			p.mend(arg)
			return true
		}
		if arg.op == program.Try {
			p.mend(arg.args[0])
		}
	}
	return false
}

// mendItems gives the items of a list what a Func wants of them: what its closures read, or a key that it names.
func (p *proposer) mendItems(t *term) {
	for _, hint := range t.hints {
		if _, err := p.evaluate(hint); err != nil {
			p.mend(hint)
			p.guess(hint)
		}
	}
	for _, arg := range t.args[1:] {
		if keys := arg.value.Items(); arg.op == program.Const && len(keys) > 0 {
			p.supply(t.args[0], keys)
		} else if arg.op == program.Const && len(words(arg.value.Str())) > 0 {
			p.supply(t.args[0], []value.Value{arg.value})
		}
	}
}

// supply proposes a value at a path of keys, for all the items of a list that lack one.
func (p *proposer) supply(list *term, keys []value.Value) {
	var lacking []*place
	items, _ := p.evaluate(list)
	for i := range min(len(items.Items()), passesStudied) {
		at := p.placeOf(p.item(list, i))
		for k := 0; at != nil && k < len(keys); k++ {
			at = at.field(keys[k].Str())
		}
		if at != nil && p.inputs.at(at).IsNullish() {
			lacking = append(lacking, at)
		}
	}
	if len(lacking) > 0 {
		p.addToAll(lacking, p.typical(lacking[0]))
		p.addToAll(lacking, value.OfString("text"))
	}
}
