package examples

import (
	"math"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const (
	mostCandidates = 250
	heaviestEdit   = 20_000 // values
	deepestAim     = 8
)

// proposer works back from a term to edits that might change its value. A wrong guess costs only time.
type proposer struct {
	*search
	found  []candidate
	atoms  []*term // the tests that it met
	sought []*term // the searches that it met
	hinted []*term // the Funcs whose closures it has looked at
	with   []edit  // what the next edit needs beside it
	level  int
}

type candidate struct {
	edits   []edit
	oddness int
}

func (p *proposer) add(at *place, v value.Value) {
	size := weight(v, heaviestEdit)
	if p.Steps -= 20 + 8*size; size*max(at.index, 1) > heaviestEdit {
		return
	}
	if len(p.found) >= mostCandidates || v.Kind() > value.Object || at.holds(p.pinned) {
		return
	}
	// A host that gave no long number may not be able to hold one.
	if !p.exact && hasDigits(v) {
		return
	}
	e := edit{at, asJSON(v)}
	if alike(p.inputs.at(at), e.value) && len(p.with) == 0 {
		return
	}
	p.Steps -= len(p.found) / 2
	for _, other := range p.found {
		if len(other.edits) == 1+len(p.with) && e.equals(other.edits[0]) && slices.EqualFunc(other.edits[1:], p.with, edit.equals) {
			return
		}
	}
	p.found = append(p.found, candidate{append([]edit{e}, p.with...), p.oddness(e)})
}

// addToAll proposes one value for several places at once.
func (p *proposer) addToAll(places []*place, v value.Value) {
	outer := p.with
	for _, at := range places[1:] {
		p.with = append(slices.Clip(p.with), edit{at, asJSON(v)})
	}
	p.add(places[0], v)
	p.with = outer
}

// flip proposes edits to make a test come out as holds says.
func (p *proposer) flip(t *term, holds bool) {
	if t = bare(t); t.op == program.Const || p.distance(t).to(holds) == 0 || len(p.found) >= mostCandidates {
		return
	}
	switch t.op {
	case program.Not:
		p.flip(t.args[0], !holds)
	case program.And, program.Or:
		for _, arg := range t.args {
			p.flip(arg, holds)
		}
	case program.Choose:
		for i := 1; i < len(t.args); i += 2 {
			p.flip(t.args[i], holds)
		}
		p.flipTests(t)
	case opWorks:
		p.atoms = append(p.atoms, t)
		if holds {
			p.mend(t.args[0])
		}
	case program.Compare, opAtLeast, program.Call:
		p.atoms = append(p.atoms, t)
		if p.mendOperands(t); t.op == opAtLeast && !holds {
			p.aim(t.args[0], value.OfNumber(t.args[1].value.Num()-1))
		}
		p.vary(t)
	default:
		p.atoms = append(p.atoms, t)
		p.aimEach(t, p.truthValues(t, holds))
	}
}

func (p *proposer) flipTests(choice *term) {
	for i := 0; i < len(choice.args); i += 2 {
		p.flip(choice.args[i], true)
		p.flip(choice.args[i], false)
	}
}

// truthValues are for an operand that is a test by itself.
func (p *proposer) truthValues(t *term, holds bool) []value.Value {
	at := p.placeOf(t)
	if !holds {
		return []value.Value{value.OfBool(false), value.OfString(""), value.OfInt(0), {}}
	}
	if at != nil && at.read != nil && (len(at.read.Sites) > 1 || len(at.read.Fields) > 0) {
		return []value.Value{p.typical(at), value.OfBool(true)}
	}
	return []value.Value{value.OfBool(true), value.OfString("yes"), value.OfInt(1)}
}

// vary proposes, for each operand of a Func, values that stand in some relation to the others.
func (p *proposer) vary(t *term) {
	p.flipHints(t)
	meaning := program.GreaterOrEqual
	if t.op != opAtLeast {
		meaning = t.node.Func.Meaning
	}
	for i, arg := range t.args {
		if arg.op == program.Const {
			continue
		}
		at := p.placeOf(arg)
		now, _ := p.evaluate(arg)
		var values []value.Value
		if meaning < program.Less || meaning > program.GreaterOrEqual {
			values = at.answers()
		}
		for j, other := range t.args {
			v, err := p.evaluate(other)
			switch {
			case j == i || err != nil:
			case other.clock:
				values = append(values, dates("2001")...)
				values = append(values, dates("2099")...)
			case meaning == program.Sized && i == 0:
				for _, n := range near(nil, value.OfNumber(numberIn(v))) {
					values = append(values, resized(at, now, n.Num())...)
				}
			case meaning == program.Contains && i == 0:
				values = append(values, containers(at, now, v)...)
			case meaning == program.Unspecified && now.Str() != "" && v.Str() != "":
				values = append(values, value.OfString(now.Str()+v.Str()))
				fallthrough
			default:
				values = near(values, v)
			}
		}
		if meaning == program.Empty || meaning == program.KindTest {
			values = append(append(values, p.typical(at)), resized(at, now, 0)...)
			values = append(values, value.Value{})
		}
		p.aimEach(arg, values)
	}
	// When neither side is a number yet, no change to just one of them may help.
	if t.op == program.Compare && t.args[0].op != program.Const {
		if right := p.placeOf(t.args[1]); right != nil && p.inputs.at(right).Kind() != value.Number {
			outer := p.with
			p.with = append(slices.Clip(outer), edit{right, value.OfInt(2)})
			p.aimEach(t.args[0], []value.Value{value.OfInt(1), value.OfInt(2), value.OfInt(3)})
			p.with = outer
		}
	}
}

// flipHints proposes edits that change what closures tell a Func, such as whether to keep an item.
func (p *proposer) flipHints(t *term) {
	if len(t.hints) == 0 || slices.Contains(p.hinted, t) {
		return
	}
	p.hinted = append(p.hinted, t)
	for _, hint := range t.hints {
		p.flip(hint, true)
		p.flip(hint, false)
	}
}

// aimEach tries the values of the kind that t has now before the others.
func (p *proposer) aimEach(t *term, values []value.Value) {
	now, _ := p.evaluate(t)
	if at := p.placeOf(t); at != nil {
		now = p.inputs.at(at)
	}
	for _, same := range [...]bool{true, false} {
		for _, v := range values {
			if (v.Kind() == now.Kind()) == same {
				p.aim(t, v)
			}
		}
	}
}

// aim proposes edits that might give t the value v.
func (p *proposer) aim(t *term, v value.Value) {
	if p.Steps -= 10; t.op == program.Const || p.level > deepestAim || len(p.found) >= mostCandidates || p.Steps < p.floor {
		return
	}
	p.level++
	at := p.placeOf(t)
	if at != nil {
		if now := p.inputs.at(at).Str(); isDate(now) {
			p.add(at, asDate(v, now))
		}
		p.add(at, v)
		p.seek(t)
	}
	switch {
	case p.measures(t):
		now, _ := p.evaluate(t.args[0])
		source := p.placeOfSource(t.args[0])
		if source != nil && len(p.inputs.at(source).Items()) > 0 && len(now.Items()) > 0 {
			// If the list was made from another, that one must grow in proportion.
			held := p.inputs.at(source)
			if sized := resized(source, held, math.Ceil(numberIn(v)*float64(held.Size())/float64(now.Size()))); sized != nil {
				p.add(source, sized[0])
			}
		}
		p.Steps -= 10 * int(min(max(v.Num(), 0), longestMade))
		for _, sized := range resized(source, now, numberIn(v)) {
			p.aim(t.args[0], sized)
		}
	case t.op == program.Choose:
		for i := 1; i < len(t.args); i += 2 {
			p.aim(t.args[i], v)
		}
		p.flipTests(t)
	case t.op.Is(program.Boolean):
		p.flip(t, v.Bool())
	case at != nil:
	case t.op == program.Field:
		now, _ := p.evaluate(t.args[0])
		p.aim(t.args[0], withKey(now, t.node.Text, v))
	case t.op == opItem:
		p.aim(t.args[0], value.OfList(slices.Repeat([]value.Value{v}, int(t.index)+1)))
	case t.op == program.Call:
		p.invert(t, v)
	default:
		for _, arg := range t.args {
			p.aim(arg, v)
		}
	}
	p.level--
}
