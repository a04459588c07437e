package examples

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Terms have the ops of expressions, and these besides.
const (
	opItems   program.Op = 128 + iota // the list that a loop goes through
	opItem                            // the item of args[0] at index
	opCount                           // how many items args[0] has
	opAtLeast                         // whether the number args[0] is at least args[1]
	opText                            // what a Print makes of args[0]
	opJoin                            // the text of all of args
	opWorks                           // whether args[0] gives a value rather than an error
)

// A larger term is taken for a constant.
const largestTerm = 600

// term is an expression with its variables put in, so that it depends on the
// inputs alone. A Choose has each arm's test and value in turn.
type term struct {
	op     program.Op
	clock  bool // it depends on the time
	calls  bool // there is a Call or a Choose in it
	size   int32
	index  int32 // of an item; of a constant, a digest of the numbers that it was worked out from
	stamp  int32 // of the inputs that value and err are for
	hinted int32 // and of those that the hints are from
	placed int32 // and of those that place is for
	place  *place
	node   *program.Node
	args   []*term
	hints  []*term // what closures gave to its Func
	keys   uint64  // a bit for each key that it reads
	value  value.Value
	err    *fault.Error
}

// fact says what a term must come to.
type fact struct {
	term  *term
	holds bool
	outer *fact // the one before it on the way here
}

func (s *search) constant(v value.Value) *term {
	if len(s.spare) == 0 {
		s.spare = make([]term, 64)
	}
	t := &s.spare[0]
	s.spare, t.value = s.spare[1:], v
	return t
}

// make returns a term with its value for the current inputs.
func (s *search) make(op program.Op, n *program.Node, args ...*term) *term {
	return s.finish(s.start(op, n, args))
}

func (s *search) start(op program.Op, n *program.Node, args []*term) *term {
	t := s.constant(value.Value{})
	t.op, t.node, t.args, t.size = op, n, args, 1
	t.calls = op == program.Call || op == program.Choose
	for _, arg := range args {
		t.calls = t.calls || arg.calls
		t.size, t.keys, t.clock = t.size+arg.size, t.keys|arg.keys, t.clock || arg.clock
	}
	if op == program.Field {
		t.keys |= 1 << (hashText(0, n.Text) >> 58)
	}
	return t
}

func (s *search) finish(t *term) *term {
	s.evaluate(t)
	// Nobody means a Fallback to be read, so no example should fill it in.
	fixed := t.size == 1 || t.size > largestTerm || t.op == program.Field && t.node.Fallback && !t.calls
	if t.op == program.Call {
		t.clock = t.clock || t.node.Func.Meaning == program.Clock
		// It may change what it was given, so it must run only once.
		fixed = fixed || t.node.Func.Impure && t.args[0].value.Kind() == value.Opaque
	}
	if fixed {
		for _, arg := range t.args {
			if t.err != nil && arg.err == t.err {
				return arg // which can still be mended
			}
			t.index = 31*t.index + int32(min(max(arg.value.Num(), -1e6), 1e6))
		}
		t.op, t.size, t.args, t.keys, t.calls = program.Const, 0, nil, 0, false
	}
	return t
}

func hashText(h uint64, text string) uint64 {
	for i := range min(len(text), 40) {
		h = mix(h, uint64(text[i]))
	}
	return h
}

func mix(h, x uint64) uint64 { return (h ^ h>>29 ^ x + 1) * 0x9e3779b97f4a7c15 }

func (s *search) atLeast(count *term, n int) *term {
	return s.make(opAtLeast, nil, count, s.constant(value.OfInt(n)))
}

func (s *search) item(list *term, index int) *term {
	t := s.start(opItem, nil, []*term{list})
	t.index = int32(index)
	return s.finish(t)
}
