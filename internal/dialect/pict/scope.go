package pict

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Bounds on inlining. A template's first copy is free, and the others may weigh spareWeight in all.
const (
	spareWeight   = 40_000
	deepestInline = 8
)

// A routine takes its Record, and the Context of its caller if any tag reads that.
const (
	recordSlot = iota
	contextSlot
	routineSlots
)

// scope is one template being lowered into a routine.
type scope struct {
	routine *program.Routine
	record  record        // none in the routine of a DataTree
	outer   *scope        // the template that this one is inlined in
	context *program.Node // where there is no outer: what Context holds before this Record
	view    *program.Node // the Scope, if a view may have set it
	depth   int
}

// record says where a template finds its Record: in a node, or for the pairs
// that TVS and TSWP make, in a node for each key. The nodes are cheap and have
// no effects, so each read repeats them.
type record struct {
	node    *program.Node
	pair    *program.Func
	keys    [2]string
	members [2]*program.Node
}

// call is a node that runs a routine, and may yet need the Context as its last argument.
type call struct {
	node *program.Node
	from *scope
}

// raw returns the Record as it was passed. A scalar stands for an empty object,
// which makes no difference until it is read whole.
func (r *record) raw(span source.Span) *program.Node {
	if r.node == nil {
		return program.NewCall(span, r.pair, r.members[0], r.members[1])
	}
	return r.node
}

func (r *record) whole(span source.Span) *program.Node { return asRecord(span, r.raw(span)) }

// member reads a key of a pair without building the pair.
func (r *record) member(span source.Span, s step) *program.Node {
	i := slices.Index(r.keys[:], s.key)
	if i < 0 {
		return program.NewConst(span, value.Value{})
	}
	m := r.members[i]
	return &program.Node{Op: m.Op, Span: span, Slot: m.Slot, Func: m.Func, Args: m.Args}
}

//go:noinline
func asRecord(span source.Span, n *program.Node) *program.Node {
	guard := program.NewGuard(n, 1<<value.Object|1<<value.List|1<<value.Null, &toEmptyObject)
	guard.Span = span
	return guard
}

// chain returns the value of Context.
func (s *scope) chain(span source.Span) *program.Node {
	var args []*program.Node
	for ; s != nil; s = s.outer {
		if s.record.node != nil || s.record.pair != nil {
			args = append(args, s.record.whole(span))
		}
		if s.outer == nil {
			args = append(args, s.context)
		}
	}
	slices.Reverse(args)
	return program.NewCall(span, &extendContext, args...)
}

// keep stores a value in a new slot, and returns the statement and a read of the slot.
//
//go:noinline
func (s *scope) keep(n *program.Node) (store, read *program.Node) {
	slot := s.routine.NewSlots(1)
	return program.NewSetLocal(n.Span, slot, n), program.NewLocal(n.Span, slot)
}

// recordAt returns the Record that a tag's data part gives.
func (c *compiler) recordAt(p *part, s *scope) record {
	if p.isEmpty() || len(p.address) == 1 && p.address.root() == "Record" {
		return s.record
	}
	return record{node: c.read(p, s)}
}

// render lowers a call of a named template. An unknown one prints nothing.
func (c *compiler) render(name *part, r record, s *scope) []*program.Node {
	t := c.templates[name.Text()]
	if t == nil || name.isEmpty() {
		return nil
	}
	return c.renderTemplate(t, name.Span, r, s)
}

// invoke returns a call of a routine, which gets the Context last if any tag reads that.
func (c *compiler) invoke(routine *program.Routine, span source.Span, s *scope, args ...*program.Node) *program.Node {
	n := program.New(program.Invoke, span, args...)
	n.Routine = routine
	c.calls = append(c.calls, call{n, s})
	return n
}

func (c *compiler) renderTemplate(t *template, span source.Span, r record, s *scope) (body []*program.Node) {
	if !c.inlines(t, s) {
		return only(c.invoke(c.routineOf(t), span, s, r.raw(span)))
	}
	if r.node != nil && r.node.Op != program.Local && r.node.Op != program.Data && r.node != s.record.node {
		var store *program.Node
		store, r.node = s.keep(r.node)
		body = append(body, store)
	}
	return append(body, c.lower(t, &scope{routine: s.routine, record: r, outer: s, view: s.view, depth: s.depth + 1})...)
}

// inlines decides whether to copy t into its caller, and accounts for the copy.
func (c *compiler) inlines(t *template, caller *scope) bool {
	if c.rendering || t.active || caller.depth >= min(deepestInline, c.Limits[limit.Nesting]/2) {
		return false
	}
	if t.inlined {
		if t.weight > c.spare {
			return false
		}
		c.spare -= t.weight
	}
	t.inlined = true
	return true
}

func (c *compiler) routineOf(t *template) *program.Routine {
	if t.routine == nil {
		t.routine = c.NewRoutine(t.file.Name)
		c.queue = append(c.queue, t)
	}
	return t.routine
}

// lowerRoutines works through a queue, since a chain of calls may be of any length.
func (c *compiler) lowerRoutines() {
	for len(c.queue) > 0 {
		t := c.queue[0]
		c.queue = c.queue[1:]
		t.routine.Body = c.lower(t, c.recordScope(t.routine))
	}
}

// recordScope starts the routine of a template.
func (c *compiler) recordScope(routine *program.Routine) *scope {
	routine.Slots = routineSlots
	return c.routineScope(routine, record{node: program.NewLocal(source.Span{}, recordSlot)}, contextSlot)
}

func (c *compiler) routineScope(routine *program.Routine, r record, contextSlot int) *scope {
	return &scope{routine: routine, record: r, context: program.NewLocal(source.Span{}, contextSlot), view: c.sharedView(program.Shared)}
}

// passContext comes last, when it is known whether any tag reads Context.
func (c *compiler) passContext() {
	if c.readsContext {
		for _, call := range c.calls {
			call.node.Args = append(call.node.Args, call.from.chain(call.node.Span))
		}
	}
}

// emptyObject stands for every Record that is not an object.
func emptyObject() value.Value { return value.OfRecord(&emptyRecord) }

var (
	emptyRecord = value.Record{Shape: &value.Shape{}}
	standIn     = value.Record{Shape: &value.Shape{}} // for the application
)

var toEmptyObject = program.Func{Name: "record", Reads: program.Outline,
	Run: func(program.Runtime, []value.Value) value.Value { return emptyObject() }}

// extendContext adds Records to a Context. By default it starts with a stand-in for the application.
var extendContext = program.Func{Name: "Context", Run: func(_ program.Runtime, args []value.Value) value.Value {
	outer := args[0].Items()
	chain := make([]value.Value, 0, len(outer)+len(args))
	if args[0].Kind() != value.List {
		chain = append(chain, value.OfRecord(&standIn))
	}
	return value.OfList(append(append(chain, outer...), args[1:]...))
}}
