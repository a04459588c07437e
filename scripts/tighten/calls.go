package main

// returnOnUnwind replaces the branch to the function's last block, whose depth
// differs at every call, with the return that follows that block. That is
// longer but the same everywhere, which is what compresses.
func returnOnUnwind(code []instruction) []instruction {
	tail := len(code) - 3
	if tail < 0 || code[tail].op != opEnd || !code[tail+1].is(opI32Const, 1) {
		return code
	}
	out := make([]instruction, 0, len(code))
	var open []int
	last := openerOf(code, tail)
	for i, in := range code {
		switch {
		case in.opens():
			open = append(open, i)
		case in.op == opEnd && len(open) > 0:
			open = open[:len(open)-1]
		case in.is(opBrIf, int64(len(open)-1)) && len(open) > 0 && open[0] == last && code[last].is(opBlock, noResult):
			out = append(out, instruction{op: opIf, arg: noResult}, code[tail+1], instruction{op: opReturn})
			in = instruction{op: opEnd}
		}
		out = append(out, in)
	}
	return out
}

func openerOf(code []instruction, end int) int {
	for depth := 0; ; end-- {
		if code[end].op == opEnd {
			depth++
		} else if code[end].opens() {
			if depth--; depth == 0 {
				return end
			}
		}
	}
}
