package proof

import (
	"math"
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Terms have the ops of expressions, and these besides.
const (
	opUnknown  program.Op = 128 + iota
	opHasItems            // whether a loop over args[0] has a pass
	opLazy                // args[0], or else the error that it raised
)

// domain is the values that a term may have.
type domain uint8

const (
	anyValues  domain = iota
	jsonValues        // what a host can pass: no flavors of a dialect's own
	counts            // whole numbers from 0
	lengths           // those, or nothing
)

// A larger term is taken for an unknown.
const largestTerm = 200

// term stands for one value that never changes. Expressions that must give the same value share a term.
type term struct {
	op     program.Op
	domain domain
	made   bool // a Func may have built it, so each evaluation may have an identity of its own
	id     int
	size   int
	node   *program.Node
	args   []*term
	value  value.Value // of a Const

	// A term is listed under the first of its operands that is not a constant.
	firstUse, nextUse *term

	views    [2]view // of it as a test
	subjects uint64  // a bit for each term that it tests
}

func (p *prover) newTerm(op program.Op) *term {
	if len(p.spare) == 0 {
		p.spare = make([]term, 32)
	}
	t := &p.spare[0]
	p.spare, p.terms = p.spare[1:], p.terms+1
	t.op, t.id, t.size = op, p.terms, 1
	return t
}

func (p *prover) unknown(d domain) *term {
	t := p.newTerm(opUnknown)
	t.domain = d
	return t
}

func (p *prover) constant(v value.Value) *term {
	t := p.newTerm(program.Const)
	if t.value = v; v.Flavor() == value.Plain && v.Kind() <= value.String && v.Num() == v.Num() {
		t.domain = jsonValues
	}
	return t
}

// compose returns the term for an operation, which is a constant if its operands are.
func (p *prover) compose(op program.Op, n *program.Node, args ...*term) *term {
	const mostCompared = 300
	var owner *term
	size, variables, made := 1, 0, false
	for _, arg := range args {
		if size, made = size+arg.size, made || arg.made; arg.op != program.Const {
			if variables++; owner == nil {
				owner = arg
			}
		}
	}
	switch {
	case owner == nil:
		return p.fold(op, n, args)
	case size > largestTerm, made && variables > 1 && seesIdentity(op, n):
		return p.unknown(anyValues)
	}
	for t, i := owner.firstUse, 0; t != nil && i < mostCompared; t, i = t.nextUse, i+1 {
		if t.op == op && sameRule(op, t.node, n) && slices.EqualFunc(t.args, args, sameTerm) {
			return t
		}
	}
	t := p.newTerm(op)
	t.node, t.args, t.size, t.made = n, slices.Clone(args), size, made || op == program.Call
	t.nextUse, owner.firstUse = owner.firstUse, t
	switch {
	case op == program.Call && n.Func.Meaning == program.Length:
		t.domain = lengths
	case (op == program.Field || op == program.Coalesce) && !slices.ContainsFunc(args, isComputed):
		t.domain = jsonValues
	}
	return t
}

func isComputed(t *term) bool { return t.domain != jsonValues }

func seesIdentity(op program.Op, n *program.Node) bool {
	if op == program.Compare {
		return n.Func.Meaning <= program.NotEqual
	}
	return op == program.Call && n.Func.Reads == program.Everything && n.Func.Meaning != program.Plus
}

func sameRule(op program.Op, a, b *program.Node) bool {
	switch op {
	case program.Field:
		return a.Text == b.Text && (sameFunc(a.Func, b.Func) || onlyChecks(a.Func) && onlyChecks(b.Func))
	case program.Guard:
		return a.Accept == b.Accept && sameFunc(a.Func, b.Func)
	case program.Call, program.Compare, opHasItems:
		return sameFunc(a.Func, b.Func)
	}
	return true
}

func sameFunc(a, b *program.Func) bool {
	return a == b || a != nil && b != nil && a.Rule != "" && a.Rule == b.Rule
}

func onlyChecks(f *program.Func) bool { return f == nil || f.Meaning == program.Check }

func sameTerm(a, b *term) bool {
	if a == b || a.op != program.Const || b.op != program.Const {
		return a == b
	}
	x, y := a.value, b.value
	if x.IsPlain(value.String) && y.IsPlain(value.String) {
		return x.Str() == y.Str()
	}
	return x == y && math.Signbit(x.Num()) == math.Signbit(y.Num())
}

// fold works out an operation on constants. One that fails is unknown.
func (p *prover) fold(op program.Op, n *program.Node, args []*term) *term {
	values := make([]value.Value, len(args))
	for i, arg := range args {
		values[i] = arg.value
	}
	v, err := p.apply(op, n, values)
	if err != nil || op == program.Call && n.Func.Localized && converts(values, v) {
		return p.unknown(anyValues)
	}
	return p.constant(v)
}

// converts reports whether a result may be one that another locale or zone would change.
func converts(args []value.Value, result value.Value) bool {
	return result.Kind() == value.Date || result.Kind() == value.String && slices.ContainsFunc(args, func(v value.Value) bool {
		return v.Kind() == value.Number || v.Kind() == value.Date || v.Kind() == value.List
	})
}

// apply does what the evaluator would.
func (p *prover) apply(op program.Op, n *program.Node, args []value.Value) (value.Value, *fault.Error) {
	switch op {
	case program.Not, program.And, program.Or:
		decisive := op == program.Or
		for _, arg := range args {
			if holds, err := p.Truth(arg); err != nil || holds == decisive {
				return value.OfBool(op != program.And), err
			}
		}
		return value.OfBool(op == program.And), nil
	case opHasItems:
		items, err := p.itemsOf(n, args[0])
		return value.OfBool(len(items) > 0), err
	}
	v, args, decided := sandbox.Shortcut(op, n, args)
	if decided {
		return v, nil
	}
	return p.run(n.Func, args)
}

func (p *prover) itemsOf(loop *program.Node, subject value.Value) ([]value.Value, *fault.Error) {
	if subject.Kind() == value.List || loop.Func == nil {
		return subject.Items(), nil
	}
	list, err := p.run(loop.Func, []value.Value{subject})
	return list.Items(), err
}

func (p *prover) run(f *program.Func, args []value.Value) (value.Value, *fault.Error) {
	if f.Impure || p.Steps < 0 {
		return value.Value{}, sandbox.ErrGaveUp
	}
	return p.Run(&p.Runtime, f, args)
}
