package examples

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// placeOf returns where in the current inputs t's value is, or would be if it were there. It may be nil.
func (s *search) placeOf(t *term) *place {
	if s.Steps -= 2; t.placed != s.stamp {
		s.Steps -= 8
		t.place, t.placed = s.locate(t), s.stamp
	}
	if t.place != nil {
		s.Steps -= t.place.depth / 4 // for walking down to its value
	}
	return t.place
}

func (s *search) locate(t *term) *place {
	switch t.op {
	case program.Data:
		return s.data
	case program.Globals:
		return s.globals
	case program.Field:
		above := s.placeOf(t.args[0])
		if above == nil || s.measures(t) {
			return nil
		}
		if index, numbered := listIndex(t.node); numbered {
			return above.item(index)
		}
		return above.field(t.node.Text)
	case program.Guard, program.Try, opItems:
		return s.placeOf(t.args[0])
	case program.Sequence:
		return s.placeOf(t.args[len(t.args)-1])
	case program.Coalesce, program.Choose:
		return s.placeOfChoice(t)
	case opItem, program.Call:
		if t.op == program.Call && t.node.Func.Gives == program.CopyOfFirst {
			return s.placeOf(t.args[0])
		}
		return s.placeOfMember(t)
	}
	return nil
}

func (s *search) placeOfChoice(t *term) (first *place) {
	chosen, _ := s.evaluate(t)
	for i, arg := range t.args {
		if t.op == program.Choose && i%2 == 0 {
			continue
		}
		p := s.placeOf(arg)
		if v, _ := s.evaluate(arg); p != nil && v == chosen {
			return p
		}
		if first == nil {
			first = p
		}
	}
	return first
}

// placeOfMember looks for an item among the operands, since a Func may have sorted or searched them.
func (s *search) placeOfMember(t *term) *place {
	v, err := s.evaluate(t)
	index, picks := int(t.index), t.op == opItem || t.node.Func.Gives == program.ItemOfFirst
	above := s.placeOf(t.args[0])
	if t.op == opItem && above != nil && s.inputs.at(above).Kind() != value.Object {
		return above.item(index)
	}
	if t.op == program.Call && picks && above != nil && len(t.args) == 2 {
		key, _ := s.evaluate(t.args[1])
		if key.Kind() == value.String && key.Str() != "" && s.inputs.at(above).Kind() != value.List {
			return above.field(key.Str())
		}
		if n, held := key.Num(), s.inputs.at(above); key.Kind() == value.Number && n >= 0 && n < longestMade {
			if int(n) < len(held.Keys()) {
				return above.member(held, int(n))
			}
			return above.item(int(n))
		}
	}
	if err == nil && (v.Kind() > value.String || picks && !v.IsNullish()) {
		return s.origin(t, v)
	}
	if picks && above != nil {
		return above.item(index)
	}
	return nil
}

func (s *search) origin(t *term, v value.Value) *place {
	for _, arg := range t.args {
		if arg.op == program.Const {
			continue
		}
		if p := s.placeOf(arg); p != nil {
			held := s.inputs.at(p)
			if held == v {
				return p
			}
			s.Steps -= len(members(held)) / 4
			for i, member := range members(held) {
				if member == v {
					return p.member(held, i)
				}
			}
		} else if p = s.origin(arg, v); p != nil {
			return p
		}
	}
	return nil
}

// measures reports whether t is the size of its first operand.
func (s *search) measures(t *term) bool {
	switch t.op {
	case opCount:
		return true
	case program.Call:
		return t.node.Func.Meaning == program.Length
	case program.Field:
		f := t.node.Func
		if f != nil && (f.Meaning == program.Length || t.node.Text == "length" && f.Meaning != program.Check) {
			of, _ := s.evaluate(t.args[0])
			return of.Get(t.node.Text).Kind() == value.Absent && t.args[0].op != program.Data
		}
	}
	return false
}

// placeOfSource returns the place of a list, or else of the one that it was sorted or filtered from.
func (p *proposer) placeOfSource(t *term) *place {
	at := p.placeOf(t)
	if at == nil && len(t.args) > 0 {
		return p.placeOfSource(t.args[0])
	}
	return at
}

func listIndex(field *program.Node) (int, bool) {
	index, numbered := jsval.ArrayIndex(field.Text)
	return index, numbered && field.Func != nil
}
