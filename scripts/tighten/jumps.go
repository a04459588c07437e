package main

import "slices"

// Go compiles a function to a loop around nested blocks, with a br_table in the
// innermost that picks where to go on. Every jump sets the resume local and goes
// round that loop. A jump forwards can leave the right block directly instead.
func threadJumps(code []instruction) []instruction {
	table := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	if table < 0 || !dispatchesOnce(code, table) {
		return code
	}
	// Blocks are known by the index of the instruction that opens them.
	var open, atTable []int
	out := make([]instruction, 0, len(code))
	for i, in := range code {
		switch {
		case in.opens():
			open = append(open, i)
		case in.op == opEnd && len(open) > 0:
			open = open[:len(open)-1]
		case i == table:
			atTable = slices.Clone(open)
		case in.op == opBr && i > table && isDispatch(code, open, in.arg, table):
			targets := code[table].targets
			level := len(atTable) - 1 - int(targets[min(int(code[i-2].arg), len(targets)-1)])
			if level < len(open) && open[level] == atTable[level] {
				out, in.arg = out[:len(out)-2], int64(len(open)-1-level)
			}
		}
		out = append(out, in)
	}
	return out
}

// isDispatch reports whether a branch of this depth goes round the loop that holds the table.
func isDispatch(code []instruction, open []int, depth int64, table int) bool {
	level := len(open) - 1 - int(depth)
	return level >= 0 && open[level] < table && code[open[level]].op == opLoop
}

// dispatchesOnce checks what threading relies on: the table alone reads the resume
// local, nothing runs between the loop and the table, and each way back sets that local.
func dispatchesOnce(code []instruction, table int) bool {
	loop := table - 2
	for loop >= 0 && code[loop].is(opBlock, noResult) {
		loop--
	}
	if loop < 0 || code[loop].op != opLoop || !code[table-1].is(opLocalGet, resumeLocal) {
		return false
	}
	var open []int
	for i, in := range code {
		switch {
		case in.op == opLoop && i < loop, in.op == opBrTable && i != table:
			return false
		case in.is(opLocalGet, resumeLocal) && i != table-1 && !holdsCallee(code, i):
			return false
		case in.opens():
			open = append(open, i)
		case in.op == opEnd && len(open) > 0:
			open = open[:len(open)-1]
		case (in.op == opBr || in.op == opBrIf) && isDispatch(code, open, in.arg, table):
			if in.op != opBr || code[i-2].op != opI32Const || code[i-2].arg < 0 || !code[i-1].is(opLocalSet, resumeLocal) {
				return false
			}
		}
	}
	return true
}

// holdsCallee reports whether a read of the resume local is only of what an indirect call has just put there.
func holdsCallee(code []instruction, read int) bool {
	return read >= 2 && code[read-2].is(opLocalSet, resumeLocal) && code[read+1].op == opCallIndirect
}
