package examples

import (
	"math"
	"slices"

	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

type closure struct {
	node  *program.Node
	frame []*term
}

// write is a store that was only imagined, and what it replaced.
type write struct {
	slot **term
	old  *term
}

func (s *search) expression(n *program.Node) *term {
	s.descend()
	t := s.termOf(n)
	s.depth--
	return t
}

func (s *search) termOf(n *program.Node) *term {
	switch n.Op {
	case program.Const:
		return s.constant(n.Value)
	case program.Data, program.Globals:
		root := s.start(n.Op, n, nil)
		s.evaluate(root)
		return root
	case program.Local:
		return s.load(s.frame[n.Slot])
	case program.Shared:
		return s.load(s.shared[n.Slot])
	case program.SetLocal:
		return s.store(&s.frame[n.Slot], s.expression(n.Args[0]))
	case program.SetShared:
		return s.store(&s.shared[n.Slot], s.expression(n.Args[0]))
	case program.And, program.Or:
		return s.connective(n)
	case program.Coalesce:
		return s.coalesce(n)
	case program.Choose:
		var parts []*term
		outer := s.position
		chosen := s.choose(n.Arms, &parts)
		if s.position = outer; chosen >= 0 && !slices.ContainsFunc(parts[:2*chosen+1], func(t *term) bool { return t.size > 0 || t.clock }) {
			return parts[2*chosen+1]
		}
		if len(parts) == 4 {
			s.noteLikeness(parts[1], parts[3])
		}
		return s.make(program.Choose, n, parts...)
	case program.Try:
		return s.try(n)
	case program.Closure:
		return s.constant(value.OfOpaque(&closure{n, s.frame}))
	}
	args := make([]*term, len(n.Args))
	for i, arg := range n.Args {
		args[i] = s.expression(arg)
	}
	if n.Op == program.Compare && n.Func.Meaning >= program.Less && args[1].op == program.Const && !s.sampled {
		if bound := numberIn(args[1].value); math.Abs(bound) < 1e9 {
			s.noteLikeness(args[0], s.constant(value.OfNumber(bound)))
		}
	}
	switch n.Op {
	case program.Field, program.Call, program.Compare, program.Not, program.Guard:
		return s.make(n.Op, n, args...)
	}
	for _, arg := range args {
		if arg.err != nil {
			return arg
		}
	}
	switch n.Op {
	case program.Invoke:
		return s.enter(n.Routine, n, args)
	case program.Apply:
		return s.applyClosure(args[0].value, args[1:])
	case program.Sequence:
		if len(args) > 0 {
			return args[len(args)-1]
		}
	}
	// An Op that is unknown here is stepped over. The real render will tell.
	return s.constant(value.Value{})
}

func (s *search) load(t *term) *term {
	if t == nil {
		return s.constant(value.Value{})
	}
	s.evaluate(t)
	return t
}

func (s *search) store(slot **term, t *term) *term {
	if s.imagined > 0 {
		s.writes = append(s.writes, write{slot, *slot})
	}
	*slot = t
	return t
}

// perhaps is expression for an operand that the evaluator leaves out unless it is reached.
func (s *search) perhaps(n *program.Node, reached bool) *term {
	if reached {
		return s.expression(n)
	}
	first, output := len(s.writes), s.output
	s.imagined, s.output = s.imagined+1, nil
	t := s.expression(n)
	s.imagined, s.output = s.imagined-1, output
	for i := len(s.writes) - 1; i >= first; i-- {
		*s.writes[i].slot = s.writes[i].old
	}
	s.writes = s.writes[:first]
	return t
}

func (s *search) connective(n *program.Node) *term {
	outer, reached, decisive := s.facts, true, n.Op == program.Or
	args := make([]*term, len(n.Args))
	for i, arg := range n.Args {
		args[i] = s.perhaps(arg, reached)
		holds, err := s.truth(args[i])
		reached, s.facts = reached && err == nil && holds != decisive, s.assuming(args[i], !decisive)
	}
	s.facts = outer
	return s.make(n.Op, n, args...)
}

func (s *search) coalesce(n *program.Node) *term {
	outer, reached := s.facts, true
	var args []*term
	for i, arg := range n.Args {
		t := s.perhaps(arg, reached)
		if t.op == program.Const && t.err == nil && t.value.IsNullish() && i+1 < len(n.Args) {
			continue
		}
		if args = append(args, t); t.op == program.Const || t.op.Is(program.Boolean) {
			break
		}
		if reached = reached && t.err == nil && t.value.IsNullish(); i+1 < len(n.Args) && !n.Args[i+1].Op.Is(program.Access) {
			s.facts = s.assuming(s.make(program.Call, &isNullish, t), true)
		}
	}
	if s.facts = outer; len(args) == 1 {
		return args[0]
	}
	s.noteLikeness(args[0], args[len(args)-1])
	return s.make(program.Coalesce, n, args...)
}

// noteLikeness learns what belongs at a place from a constant that may replace it, or that bounds it.
func (s *search) noteLikeness(t, like *term) {
	if kind := like.value.Kind(); like.op == program.Const && (kind == value.Bool || kind == value.Number) {
		if at := s.placeOf(t); at != nil && at.like.IsNullish() {
			at.like = like.value
		}
	}
}

var isNullish = program.Node{Func: &program.Func{Meaning: program.KindTest, Run: func(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(args[0].IsNullish())
}}}

func (s *search) try(n *program.Node) *term {
	failures := len(s.trail.failures)
	tried := s.expression(n.Args[0])
	if len(s.trail.failures) > failures && catches(n, s.trail.failures[failures].term.err) {
		tried, s.trail.failures = s.trail.failures[failures].term, s.trail.failures[:failures]
	}
	caught := catches(n, tried.err)
	if caught && n.Slot != program.NoSlot {
		s.store(&s.frame[n.Slot], s.constant(value.OfOpaque(tried.err)))
	}
	if n.Args[1].Op == program.Local && n.Args[1].Slot == n.Slot && n.Text == "" {
		// A lazy variable holds its error until it is read. Any error will do for that.
		return s.make(program.Try, n, tried, s.constant(value.OfOpaque(&fault.Error{Code: fault.BadValue})))
	}
	outer := s.facts
	s.facts = s.assuming(s.make(opWorks, n, tried), false)
	fallback := s.perhaps(n.Args[1], caught)
	s.facts = outer
	return s.make(program.Try, n, tried, fallback)
}

func (s *search) enter(r *program.Routine, site *program.Node, args []*term) *term {
	frame := make([]*term, max(r.Slots, len(args)))
	s.Steps -= r.Slots / 2
	copy(frame, args)
	return s.runIn(frame, r.Body, site, r.Silent)
}

func (s *search) applyClosure(f value.Value, args []*term) *term {
	c, ok := f.Opaque().(*closure)
	if !ok {
		failed := s.constant(value.Value{})
		failed.err = &fault.Error{Code: fault.Type}
		return failed
	}
	params := c.frame[c.node.Slot:][:c.node.Arity]
	clear(params[copy(params, args):])
	return s.runIn(c.frame, c.node.Body, s.site, false)
}

func (s *search) runIn(frame []*term, body []*program.Node, site *program.Node, silent bool) *term {
	// A recursion that is only imagined need never end.
	if s.imagined > 1 {
		return s.constant(value.Value{})
	}
	outer := s.position
	if s.frame, s.site = frame, site; silent {
		s.output = nil
	}
	ended := s.block(body)
	if s.position = outer; ended == returned {
		return s.result
	}
	return s.constant(value.Value{})
}

// Invoke implements program.Runtime.
func (s *search) Invoke(r *program.Routine, args []value.Value) value.Value {
	return s.callBack(args, func(args []*term) *term { return s.enter(r, s.caller.node, args) })
}

// Apply implements program.Runtime.
func (s *search) Apply(f value.Value, args ...value.Value) value.Value {
	return s.callBack(args, func(args []*term) *term { return s.applyClosure(f, args) })
}

// callBack runs part of the template for a Func, on the terms that its arguments came from.
func (s *search) callBack(values []value.Value, run func([]*term) *term) value.Value {
	const mostHints = 3
	caller, args := s.caller, make([]*term, len(values))
	if caller == nil {
		panic(sandbox.ErrGaveUp)
	}
	for i, v := range values {
		args[i] = s.sourceOf(v, caller)
	}
	result := run(args)
	if caller.hinted != s.stamp {
		caller.hints, caller.hinted = nil, s.stamp
	}
	if (len(caller.hints) < mostHints || result.err != nil) && result.size > 0 {
		caller.hints, caller.keys = append(caller.hints, result), caller.keys|result.keys
	}
	if result.err != nil {
		panic(result.err)
	}
	return result.value
}

func (s *search) sourceOf(v value.Value, caller *term) *term {
	for _, arg := range caller.args {
		if arg.value == v {
			return arg
		}
		s.Steps -= len(arg.value.Items()) / 4
		if at := slices.Index(arg.value.Items(), v); at >= 0 {
			return s.item(arg, at)
		}
	}
	return s.constant(v)
}
