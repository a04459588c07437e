package main

import "log"

const (
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opFirstStore   = 0x36
	opI64Store     = 0x37
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32GtU       = 0x4b
	opI64Eqz       = 0x50
	opI64Eq        = 0x51
	opI64GeU       = 0x5a
	opF64Ge        = 0x66
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI64Add       = 0x7c
	opWrap         = 0xa7
	opExtendU      = 0xad
	opLastNumeric  = 0xc4
	opPrefix       = 0xfc

	noResult = 0x40 // a block's type
)

// The locals in which Go's functions keep their place and their stack pointer.
const (
	resumeLocal = 0
	frameLocal  = 1
)

type instruction struct {
	op      byte
	arg     int64   // an index, a depth, a constant, a block's type or an access's offset
	extra   []byte  // immediates that are never changed
	targets []int64 // of br_table, the default last
}

func (in instruction) is(op byte, arg int64) bool { return in.op == op && in.arg == arg }
func (in instruction) opens() bool                { return in.op >= opBlock && in.op <= opIf }
func (in instruction) loads() bool                { return in.op >= opFirstLoad && in.op < opFirstStore }
func (in instruction) stores() bool               { return in.op >= opFirstStore && in.op < opMemorySize }
func (in instruction) compares() bool             { return in.op >= opI32Eqz && in.op <= opF64Ge }

func (in instruction) hasIndex() bool {
	return in.opens() || in.op == opBr || in.op == opBrIf || in.op == opCall || in.op >= opLocalGet && in.op <= opGlobalSet
}

// operands returns how many values an instruction takes, if it gives one and does nothing else.
func (in instruction) operands() (count int, ok bool) {
	within := func(first, last byte) bool { return in.op >= first && in.op <= last }
	switch {
	case in.op == opLocalGet, in.op == opGlobalGet, within(opI32Const, opF64Const):
		return 0, true
	case in.loads(), in.op == opI32Eqz, in.op == opI64Eqz, within(opWrap, opLastNumeric),
		within(0x67, 0x69), within(0x79, 0x7b), within(0x8b, 0x91), within(0x99, 0x9f): // clz to popcnt, abs to sqrt
		return 1, true
	case within(opI32Eqz, opWrap):
		return 2, true
	}
	return 3, in.op == opSelect
}

func decodeFunction(body []byte) (locals []byte, code []instruction) {
	r := reader{body}
	for range r.unsigned() {
		r.unsigned()
		r.byte()
	}
	locals = body[:len(body)-len(r.rest)]
	for len(r.rest) > 0 {
		if in := decode(&r); in.op != opNop {
			code = append(code, in)
		}
	}
	return locals, code
}

func decode(r *reader) instruction {
	in := instruction{op: r.byte()}
	start := r.rest
	switch {
	case in.hasIndex():
		in.arg = r.unsigned()
		return in
	case in.op == opI32Const, in.op == opI64Const:
		in.arg = r.signed()
		return in
	case in.op == opBrTable:
		for range r.unsigned() + 1 {
			in.targets = append(in.targets, r.unsigned())
		}
		return in
	case in.loads(), in.stores():
		in.extra = r.take(1) // the alignment
		in.arg = r.unsigned()
		return in
	case in.op == opCallIndirect:
		r.unsigned()
		r.unsigned()
	case in.op == opMemorySize, in.op == opMemoryGrow:
		r.take(1)
	case in.op == opF32Const:
		r.take(4)
	case in.op == opF64Const:
		r.take(8)
	case in.op == opPrefix:
		const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
		if which := r.unsigned(); which == memoryCopy {
			r.take(2)
		} else if which == memoryFill {
			r.take(1)
		} else if which > lastTruncation {
			log.Fatalf("unknown instruction 0xfc %d", which)
		}
	case in.op > opLastNumeric, in.op > opSelect && in.op < opI32Eqz, in.op > 0x05 && in.op < opEnd, in.op > opCall && in.op < 0x1a:
		log.Fatalf("unknown instruction %#x", in.op)
	}
	in.extra = start[:len(start)-len(r.rest)]
	return in
}

func encodeFunction(locals []byte, code []instruction) []byte {
	out := append([]byte(nil), locals...)
	for _, in := range code {
		out = append(append(out, in.op), in.extra...)
		switch {
		case in.hasIndex(), in.loads(), in.stores():
			out = appendUnsigned(out, in.arg)
		case in.op == opI32Const, in.op == opI64Const:
			out = appendSigned(out, in.arg)
		case in.op == opBrTable:
			out = appendUnsigned(out, int64(len(in.targets)-1))
			for _, target := range in.targets {
				out = appendUnsigned(out, target)
			}
		}
	}
	return out
}
