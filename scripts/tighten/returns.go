package main

import (
	"bytes"
	"slices"
)

// A quarter of Go's code is callers pushing return addresses on its own stack. Here the callee
// pushes it instead. It comes as the one parameter, which otherwise says where to resume: a
// place, and so never as large as an address, which has the function's number above its place.

const (
	lastPlace  = 1<<16 - 1
	stackIndex = 0 // the global that holds Go's stack pointer
	entryLocal = frameLocal + 1
	lastLocal  = frameLocal + 2
)

var pushByCaller = [...]byte{opLocalGet, opI32Const, opI32Sub, opLocalTee, opGlobalSet, opLocalGet, opI64Const, opI64Store}

const addressInPush = 6

var pushByCallee = []instruction{
	{op: opLocalGet, arg: resumeLocal}, {op: opI32Const, arg: lastPlace}, {op: opI32GtU}, {op: opIf, arg: noResult},
	{op: opGlobalGet, arg: stackIndex}, {op: opI32Const, arg: 8}, {op: opI32Sub}, {op: opGlobalSet, arg: stackIndex},
	{op: opGlobalGet, arg: stackIndex}, {op: opLocalGet, arg: resumeLocal}, {op: opExtendU}, {op: opI64Store, extra: []byte{3}},
	{op: opI32Const}, {op: opLocalSet, arg: resumeLocal}, {op: opEnd},
}

// passReturnAddresses rewrites a function as a callee and as a caller. Two new locals hold its own
// address and the last return address, so that a call spells out only its place, or nothing at all.
func passReturnAddresses(locals []byte, code []instruction, isGo []bool, places *renumbering) ([]byte, []instruction) {
	const i32 = 0x7f
	r := reader{locals}
	groups := r.unsigned()
	entry := int64(0)
	for i := 0; i < len(code) && entry == 0 && bytes.HasPrefix(r.rest, []byte{1, i32}); i++ {
		if parameterAfterPush(code[i:], isGo) > 0 {
			entry = code[i+addressInPush].arg &^ lastPlace
		}
	}
	out := slices.Clone(pushByCallee)
	if entry == 0 {
		return locals, append(out, code...)
	}
	for i := range code {
		if in := &code[i]; in.op >= opLocalGet && in.op <= opLocalTee && in.arg > frameLocal {
			in.arg += lastLocal - frameLocal
		}
	}
	out = append(out, instruction{op: opI32Const, arg: entry}, instruction{op: opLocalTee, arg: entryLocal},
		instruction{op: opLocalGet, arg: resumeLocal}, instruction{op: opI32Add}, instruction{op: opLocalSet, arg: lastLocal})
	for i := 0; i < len(code); i++ {
		parameter := parameterAfterPush(code[i:], isGo)
		if parameter == 0 {
			out = append(out, code[i])
			continue
		}
		// A call in a conditional is of a panic or of a larger stack, and the code after it does not count from it.
		from, offset, counts := int64(entryLocal), code[i+addressInPush].arg-entry, code[i-1].op != opIf
		if counts && places.followsLast(offset) {
			from, offset = lastLocal, 1
		}
		out = append(append(out, code[i+len(pushByCaller):i+parameter]...),
			instruction{op: opLocalGet, arg: from}, instruction{op: opI32Const, arg: offset}, instruction{op: opI32Add})
		if i += parameter; counts {
			out = append(out, instruction{op: opLocalTee, arg: lastLocal})
		}
	}
	return slices.Concat(appendUnsigned(nil, groups), []byte{lastLocal, i32}, r.rest[2:]), out
}

// parameterAfterPush returns where the parameter is, if code starts with a call of a Go function, or else 0.
func parameterAfterPush(code []instruction, isGo []bool) int {
	const toTableIndex = 4 // the instructions that work out what an indirect call calls
	at := len(pushByCaller)
	if len(code) < at+toTableIndex+3 {
		return 0
	}
	for i, op := range pushByCaller {
		if code[i].op != op {
			return 0
		}
	}
	switch indirect := code[at+toTableIndex:]; {
	case !code[1].is(opI32Const, 8) || code[addressInPush].arg <= lastPlace || code[addressInPush].arg >= 1<<31:
	case code[at].is(opI32Const, 0) && code[at+1].op == opCall && isGo[code[at+1].arg]:
		return at
	case indirect[0].is(opI32Const, 0) && indirect[1].is(opLocalGet, resumeLocal) && indirect[2].op == opCallIndirect:
		return at + toTableIndex
	}
	return 0
}
