package freemarker

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A #list runs the functions of ?filter and its kin between its passes: ?map
// just before an item's own pass, and the others one item ahead. That shows
// only if the body changes what they read. Then the sequence is a stream, and
// otherwise it is made at once, which the analyses can follow.

// stream is one step of a chain. It takes its items from the step before, or else from a sequence.
type stream struct {
	*site
	function  value.Value
	source    *stream
	items     []value.Value
	isEndless bool // it has neither, and counts on from taken

	taken   int  // from its source
	left    int  // items that a slice may still give
	adapts  bool // a slice may end early
	ahead   value.Value
	isAhead bool
	isOver  bool // ?take_while or ?drop_while has met its first false test
}

// stepOf returns the step of a chain that e is, or nil.
func stepOf(e *syntax.Expr) *syntax.Expr {
	switch e = e.Bare(); {
	case isTransformation(e):
		return e
	case e.Op == syntax.BuiltIn && e.Text == "sequence" && !e.Called:
		return stepOf(e.Args[0])
	case e.Op == syntax.Index && e.Args[1].Bare().Op == syntax.Range && stepOf(e.Args[0]) != nil:
		return e
	}
	return nil
}

// seesChanges reports whether the functions in a chain may read what the body of its #list changes.
func (c *compiler) seesChanges(chain *syntax.Expr, body []*syntax.Node) (sees bool) {
	if stepOf(chain) == nil {
		return false
	}
	assigned, runsCode := map[string]bool{}, false
	walk(body, func(n *syntax.Node) {
		c.spend(n.Tag, 1)
		switch n.Name {
		case "assign", "global", "local":
			for _, a := range n.Args {
				assigned[a.Name] = true
			}
		case syntax.Call, "nested", "include", "import", "setting":
			runsCode = true
		}
	})
	eachExpression(body, func(_ *syntax.Node, _, e *syntax.Expr) {
		runsCode = runsCode || e.Op == syntax.Invoke || e.Text == "eval"
	})
	changes := runsCode || len(assigned) > 0
	for step := stepOf(chain); step != nil; step = stepOf(step.Args[0]) {
		if step.Op == syntax.BuiltIn {
			sees = sees || changes && (step.Args[1].Op != syntax.Lambda || c.env.mutable)
			descend(nil, step.Args[1], func(_, e *syntax.Expr) {
				isVariable := e.Op == syntax.Variable && c.isDeclared(e.Text)
				sees = sees || isVariable && (runsCode || assigned[e.Text]) || e.Op == syntax.Dot && assigned[e.Text] && c.variableNamed(e) != nil ||
					changes && (e.Op == syntax.Invoke || e.Op == syntax.Special || e.Text == "eval" || isVariable && c.viewed != nil)
			})
		}
	}
	return sees
}

func (c *compiler) streamSite(run rule, operands ...*syntax.Expr) *site {
	s := c.site("list", run, operands...)
	s.Reads, s.Impure = all, true
	return s
}

// stream lowers a chain, or the sequence that it starts from.
func (c *compiler) stream(e *syntax.Expr) *program.Node {
	step := stepOf(e)
	if step == nil {
		items := program.NewSetLocal(e.Span, c.listing.source, c.expression(e))
		return c.streamSite(streamOfItems, e).call(nowhere, items)
	} else if step.Op == syntax.BuiltIn {
		s := c.streamSite(streamOfStep, step.Args...)
		s.Name = step.Text
		return s.call(nowhere, c.stream(step.Args[0]), c.function(step, everyItem))
	}
	key := step.Args[1].Bare()
	s := c.streamSite(streamOfSlice, append([]*syntax.Expr{step.Args[0]}, key.Args...)...)
	s.Name = key.Text
	return s.call(step.Span, append([]*program.Node{c.stream(step.Args[0])}, c.each(key.Args)...)...)
}

// listStream makes loop run for as long as the listing's stream, which may have been lowered already, has items.
func (c *compiler) listStream(loop, stream *program.Node) {
	at := c.listing.subject.Span
	if stream == nil {
		stream = c.stream(c.listing.subject)
	}
	slot := c.routine.NewSlots(1)
	held, index, count := program.NewLocal(nowhere, slot), program.NewLocal(nowhere, loop.Slot+1), program.NewLocal(nowhere, loop.Slot+2)
	passes := c.streamSite(mostPasses, c.listing.subject)
	passes.Gives = program.ItemsOfFirst
	start := program.NewSetLocal(nowhere, slot, stream)
	loop.Args = []*program.Node{program.New(program.Sequence, nowhere, start, passes.call(nowhere, program.NewLocal(nowhere, c.listing.source), held))}
	if c.holdsEndless { // so no sequence is long enough
		passes := program.New(program.Sequence, nowhere, start, c.streamSite(streamCount).call(at, held, constant(value.OfInt(-1))))
		loop.Op, loop.Args = program.Repeat, []*program.Node{constant(value.OfInt(0)), passes, constant(value.OfInt(1))}
	}
	loop.Arms[0].Body = []*program.Node{
		withArms(program.If, nowhere, plumbing(c.compareCounts("==", index, count), program.New(program.Break, nowhere))),
		program.NewSetLocal(nowhere, loop.Slot, c.streamSite(streamNext).call(at, held)),
		program.NewSetLocal(nowhere, loop.Slot+2, c.streamSite(streamCount).call(at, held, index)),
	}
}

func streamOfItems(s *site, _ program.Runtime, a []value.Value) value.Value {
	if start, ok := a[0].Opaque().(endless); ok {
		return value.OfOpaque(&stream{site: s, isEndless: s.listsEndless(), taken: int(start)})
	}
	return value.OfOpaque(&stream{site: s, items: s.items(0, a[0])})
}

func streamOfStep(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfOpaque(&stream{site: s, source: a[0].Opaque().(*stream), function: a[1]})
}

func streamOfSlice(s *site, r program.Runtime, a []value.Value) value.Value {
	source := a[0].Opaque().(*stream)
	start, count, step := s.bounds(a, 1)
	if step < 0 || start < 0 {
		var items []value.Value
		for len(items) <= start && source.hasNext(r) {
			items = append(items, source.next(r))
		}
		return value.OfOpaque(&stream{site: s, items: slice(s, r, append([]value.Value{value.OfList(items)}, a[1:]...)).Items()})
	}
	sliced := &stream{site: s, source: source, left: count, adapts: len(a) == 2 || s.Name == "..*"}
	for ; count > 0 && sliced.taken < start; sliced.take(r) {
		if !source.hasNext(r) {
			s.outOfRange(start, sliced.taken)
		}
	}
	return value.OfOpaque(sliced)
}

// mostPasses gives a loop the sequence that its stream starts from, since no stream is longer than that.
func mostPasses(s *site, r program.Runtime, a []value.Value) value.Value {
	if !a[1].Opaque().(*stream).hasNext(r) {
		return value.OfList(nil)
	}
	return value.OfList(s.items(0, a[0]))
}

func streamHasNext(_ *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(a[0].Opaque().(*stream).hasNext(r))
}

func streamNext(_ *site, r program.Runtime, a []value.Value) value.Value {
	return a[0].Opaque().(*stream).next(r)
}

// streamCount gives a loop's count of passes, as far as it is known at an index.
func streamCount(_ *site, r program.Runtime, a []value.Value) value.Value {
	if a[0].Opaque().(*stream).hasNext(r) {
		return value.OfInt(math.MaxInt32)
	}
	return value.OfNumber(a[1].Num() + 1)
}

func (s *stream) isSlice() bool { return s.Name[0] == '.' }

func (s *stream) take(r program.Runtime) value.Value {
	s.taken++
	return s.source.next(r)
}

func (s *stream) hasNext(r program.Runtime) bool {
	switch r.Spend(1); {
	case s.source == nil:
		return len(s.items) > 0 || s.isEndless
	case s.isSlice():
		has := s.left > 0 && s.source.hasNext(r)
		if !has && s.left > 0 && !s.adapts {
			s.outOfRange(s.taken+s.left-1, s.taken)
		}
		return has
	case s.Name == "map":
		return s.source.hasNext(r)
	case s.Name == "drop_while" && s.isOver && !s.isAhead && s.source.hasNext(r):
		s.ahead, s.isAhead = s.take(r), true
	}
	for !s.isAhead && !s.isOver && s.source.hasNext(r) {
		s.ahead = s.take(r)
		holds := s.boolean(1, s.apply(r, s.function, []value.Value{s.ahead}))
		s.isAhead, s.isOver = holds != (s.Name == "drop_while"), !holds && s.Name != "filter"
	}
	return s.isAhead
}

// next takes the item that hasNext has found.
func (s *stream) next(r program.Runtime) (item value.Value) {
	switch r.Spend(2); {
	case s.isEndless:
		item, s.taken = value.OfInt(s.taken), s.taken+1
	case s.source == nil:
		item, s.items = s.items[0], s.items[1:]
	case s.isAhead:
		item, s.isAhead = s.ahead, false
	case s.Name == "map":
		if item = s.apply(r, s.function, []value.Value{s.take(r)}); item.IsNullish() {
			panic(noResult(s.site, s.taken-1).Opaque())
		}
	default:
		item, s.left = s.take(r), s.left-1
	}
	return item
}
