package freemarker

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A #list becomes an Each, or a Repeat for a range. Its three slots hold the item, the index and the
// count, from which #sep and the built-ins of loop variables are worked out. Without "as" it is an If
// on whether there are items, and the #items inside it loops.

// listing is the nearest #list.
type listing struct {
	subject  *syntax.Expr
	slot     int // holds what is listed, if #items does the looping
	loop     int // the first slot of the loop once it has begun, or NoSlot
	hasItems bool
	isLazy   bool // what is listed is a stream
	source   int  // holds the sequence that the stream starts from
}

func (c *compiler) list(n *syntax.Node) *program.Node {
	parts := n.Body
	if n.Name == "foreach" {
		parts = []*syntax.Node{n}
	}
	if n.Expr.Op == syntax.Broken {
		return inTurn(c.block(parts[0].Body)...)
	}
	outer, name := c.listing, n.Expr.Span.Text()
	c.listing = &listing{subject: n.Expr, loop: program.NoSlot, isLazy: len(n.Vars) < 2 && (c.seesChanges(n.Expr, parts[0].Body) || c.mayBeEndless(n, parts[0].Body))}
	if c.listing.isLazy {
		c.listing.source = c.routine.NewSlots(1)
	}
	full := c.arm(n.Tag, parts[0].Inside(), name+" has items", nil)
	var lowered, loop *program.Node
	if len(n.Vars) > 0 {
		lowered, loop = c.loop(parts[0], full, nil)
	} else {
		c.listing.slot = c.routine.NewSlots(1)
		s := c.site("has items", hasItems, n.Expr)
		s.Meaning, s.Phrase, s.Reads = program.Empty, "has items", program.Surface
		if c.listing.isLazy {
			full.Test = c.streamSite(streamHasNext).call(nowhere, program.NewSetLocal(nowhere, c.listing.slot, c.stream(n.Expr)))
		} else {
			full.Test = s.call(n.Expr.Span, program.NewSetLocal(n.Expr.Span, c.listing.slot, c.operand(n.Expr)))
		}
		full.Body = c.block(parts[0].Body)
		lowered = withArms(program.If, n.Span, full)
		if loop = lowered; !c.listing.hasItems && !c.unit.Damaged {
			c.reject(n.Tag, fault.Syntax, `#list needs "as" and a loop variable, or #items inside it`)
		}
	}
	c.listing = outer
	if len(parts) == 1 {
		loop.Arms = append(loop.Arms, c.arm(n.Tag, nowhere, name+" is empty", nil))
	} else {
		empty := c.arm(parts[1].Tag, parts[1].Inside(), name+" is empty", nil)
		empty.Body, loop.Arms = c.block(parts[1].Body), append(loop.Arms, empty)
	}
	return lowered
}

func (c *compiler) items(n *syntax.Node) *program.Node {
	l := c.listing
	if c.unit.Damaged && (l == nil || len(n.Vars) == 0) {
		return inTurn(c.block(n.Body)...)
	} else if l == nil || l.loop != program.NoSlot {
		return c.reject(n.Tag, fault.Unbalanced, `#items must be inside a #list that has no "as"`)
	}
	lowered, loop := c.loop(n, plumbing(nil), program.NewLocal(l.subject.Span, l.slot))
	loop.Arms, l.loop, l.hasItems = append(loop.Arms, plumbing(nil)), program.NoSlot, true
	return lowered
}

// loop lowers the passes of n into arm, and returns the statement and the loop
// inside it, which still needs its second arm. The subject may have been lowered already.
func (c *compiler) loop(n *syntax.Node, arm *program.Arm, subject *program.Node) (lowered, loop *program.Node) {
	e := c.listing.subject
	loop = &program.Node{Op: program.Each, Span: n.Span, Slot: c.routine.NewSlots(3), Arms: []*program.Arm{arm}}
	lowered = loop
	variables := []loopVariable{{name: n.Vars[0], slot: loop.Slot, loop: loop.Slot, isFinal: c.env.nullHides}}
	if subject == nil && len(n.Vars) == 1 && e.Bare().Op == syntax.Range {
		lowered, variables[0].isFinal = c.repeat(loop, e.Bare()), true
	} else if c.listing.isLazy && len(n.Vars) == 1 {
		c.listStream(loop, subject)
	} else {
		if subject == nil && len(n.Vars) == 1 && isTransformation(e) && mayEndEarly(n.Body) {
			var start *program.Node
			subject, start = c.listLazily(e, loop.Slot)
			arm.Body = append(arm.Body, start)
		} else if subject == nil {
			subject = c.operand(e)
		}
		loop.Args, loop.Func = []*program.Node{subject}, &c.site("list", needItems, e).Func
		if c.mayBeClassic { // a lone value is its own item
			loop.Func.Reads = all
			loop.Args[0] = program.NewCall(e.Span, loop.Func, subject)
		}
	}
	if len(n.Vars) == 2 {
		hash, item := c.routine.NewSlots(1), c.routine.NewSlots(1)
		keys, valueAt := c.site("keys", listKeys, e), c.site("value", valueAtIndex)
		keys.Reads, valueAt.Gives = program.Surface, program.ItemOfFirst
		loop.Args[0] = keys.call(e.Span, program.NewSetLocal(e.Span, hash, subject))
		arm.Body = append(arm.Body, program.NewSetLocal(nowhere, item, valueAt.call(nowhere, program.NewLocal(nowhere, hash), program.NewLocal(nowhere, loop.Slot+1))))
		variables[0].isFinal = true
		variables = append(variables, loopVariable{name: n.Vars[1], slot: item, loop: loop.Slot, isFinal: c.env.nullHides})
	}
	loops, target, content, known := c.loops, c.target, c.content, len(c.known)
	c.loops, c.target, c.content, c.listing.loop = append(loops, variables...), &jumpTarget{inLoop: true}, nil, loop.Slot
	arm.Body = c.statements(arm.Body, n.Body)
	c.forget(known)
	c.loops, c.target, c.content = loops, target, content
	return lowered, loop
}

// repeat makes loop count through a range, without a list of its numbers.
func (c *compiler) repeat(loop *program.Node, e *syntax.Expr) *program.Node {
	var before, ends []*program.Node
	for _, end := range e.Args {
		first, again := c.twice(end, c.expression(end))
		if ends = append(ends, again); first != again {
			before = append(before, first)
		}
	}
	loop.Op = program.Repeat
	for _, run := range [...]rule{rangeStart, rangeCount, rangeStep} {
		loop.Args = append(loop.Args, c.site(e.Text, run, e.Args...).call(e.Span, ends...))
	}
	if e.Text == ".." && (len(e.Args) > 1 || c.env.listsEndless()) { // it counts down rather than be empty
		loop.Args[1].Func.Meaning = program.Positive
	}
	if isWhole(ends[0].Value) && math.Abs(ends[0].Value.Num()) < math.MaxInt32 {
		loop.Args[0] = ends[0]
	}
	return inTurn(append(before, loop)...)
}

func (c *compiler) separator(n *syntax.Node) *program.Node {
	if c.listing == nil || c.listing.loop == program.NoSlot {
		if c.unit.Damaged {
			return inTurn(c.block(n.Body)...)
		}
		return c.reject(n.Tag, fault.Unbalanced, "#sep must be inside a #list that has a loop variable, or #items")
	}
	between := c.arm(n.Tag, n.Inside(), "another item follows", c.loopFact(n.Tag, "has_next", c.listing.loop))
	last := c.arm(n.Tag, nowhere, "last item", nil)
	between.Body = c.block(n.Body)
	return withArms(program.If, n.Span, between, last)
}

func needItems(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.isClassic(r) && a[0].IsNullish() {
		return value.OfList(nil)
	} else if s.isClassic(r) && !isSequence(a[0]) {
		return value.OfList([]value.Value{a[0]})
	} else if a[0].Kind() == value.Object {
		s.refuse(0, a[0], `a sequence, or "as key, value",`)
	}
	return value.OfList(s.items(0, a[0]))
}

func hasItems(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.isClassic(r) && !isSequence(a[0]) && a[0].Kind() != value.Object {
		return value.OfBool(!a[0].IsNullish())
	}
	return value.OfBool(size(s, r, a).Num() > 0)
}

func listKeys(s *site, r program.Runtime, a []value.Value) value.Value {
	return listOfStrings(r, s.hash(0, a[0]).Keys())
}

func valueAtIndex(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return a[0].Fields().Values()[int(a[1].Num())]
}
