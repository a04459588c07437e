package main

import "slices"

// An address in Go's wasm is a function's number and a place in it. Go numbers places with
// gaps, and a br_table maps each to a stretch of code that starts after a call or at a jump's
// target. Here a place becomes the number of its stretch. The table then just counts, most calls
// return to the place after the last, and the runtime's tables of values by place shrink too.

// nilPlace is where every failed nil check seems to be. The runtime takes such a frame
// as dead, so the place tells it only the frame's size.
const nilPlace = 1

// renumbering is the new places of one function.
type renumbering struct {
	stretches []int64        // by old place; the last stands for any later one
	returns   map[int64]uint // the old place of each new one that a call returns to
	isEntered map[int64]bool // by a jump, or after a panic
}

func (r *renumbering) of(old int64) int64 { return r.stretches[min(int(old), len(r.stretches)-1)] }

// followsLast reports whether the call that returns to a place is only ever reached from the place before.
func (r *renumbering) followsLast(place int64) bool {
	return r != nil && !r.isEntered[place-1] && (place == 1 || r.returns[place-1] != 0)
}

// renumber changes the code and the function's record. It leaves both alone, and gives nil, unless all is as expected.
func renumber(code []instruction, f *function, isGo []bool) *renumbering {
	table := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	jumps := slices.ContainsFunc(code, func(in instruction) bool { return in.op == opLoop })
	if f == nil || f.isAssembly() || jumps && (table < 0 || !dispatchesOnce(code, table)) {
		return nil
	}
	r := &renumbering{stretches: []int64{0}, returns: map[int64]uint{}, isEntered: map[int64]bool{}}
	if table >= 0 {
		r.stretches = code[table].targets
	}
	changes, frame := map[int]int64{}, slices.Max(f.frames)
	for i, in := range code {
		switch {
		case in.op == opI32Const && code[i+1].is(opLocalSet, resumeLocal):
			changes[i] = r.of(in.arg)
			r.isEntered[changes[i]] = true
		case in.op == opI64Const && in.arg&^lastPlace == f.entry && in.arg != f.entry && (i < addressInPush || parameterAfterPush(code[i-addressInPush:], isGo) == 0):
			return nil
		case parameterAfterPush(code[i:], isGo) > 0:
			address := code[i+addressInPush].arg
			old, place := address&lastPlace, r.of(address&lastPlace)
			switch {
			case address-old != f.entry:
				return nil
			case old == 0: // the stack is too small, and the function starts again
				continue
			case int(old) >= len(f.frames) || f.frames[old] != frame:
				return nil
			case i >= 2 && code[i-2].op == opI64Eqz && code[i-1].op == opIf:
				place = nilPlace
			case place != r.of(old-1)+1:
				return nil
			default:
				r.returns[place] = uint(old)
			}
			changes[i+addressInPush] = f.entry + place
		}
	}
	if f.recovery() != 0 {
		place := r.of(int64(f.recovery()))
		if place == 0 || r.returns[place+1] != f.recovery()+1 {
			return nil
		}
		r.isEntered[place] = true
		f.setRecovery(uint(place))
	}

	for i, arg := range changes {
		code[i].arg = arg
	}
	last := slices.Max(r.stretches)
	if table >= 0 {
		code[table].targets = nil
		for place := range last + 1 {
			code[table].targets = append(code[table].targets, place)
		}
	}
	f.frames = append(f.frames[:1:1], slices.Repeat([]int64{frame}, int(max(last, nilPlace)))...)
	for i, values := range f.values {
		f.values[i] = r.valuesAtCalls(values, last)
	}
	return r
}

// valuesAtCalls renumbers a table that the runtime reads one place before a return address.
func (r *renumbering) valuesAtCalls(old []int64, last int64) (values []int64) {
	value := int64(noValue)
	for place := int64(1); place <= last && old != nil; place++ {
		if was := r.returns[place]; was != 0 {
			value = old[min(int(was), len(old))-1]
		}
		values = append(values, value)
	}
	return values
}
