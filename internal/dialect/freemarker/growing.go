package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A hash cannot be changed, so templates fill one with g = g + {key: x}, which
// would copy it each time. A variable that is assigned so has a second slot,
// which says that nothing else holds its value. While that lasts, the hash is
// changed in place. Any read that may keep the value empties the slot.

// growth is a hash that only its variable holds.
type growth struct {
	hash    value.Value
	builder *value.ObjectBuilder // behind hash, once it has grown twice in a row
}

// addedEntries returns the {key: x} of an assignment that adds computed keys to its own variable, or nil.
func addedEntries(a syntax.Arg) *syntax.Expr {
	entries := a.Value
	if a.Op == "=" && entries.Op == syntax.Arithmetic && entries.Text == "+" && entries.Args[0].Op == syntax.Variable && entries.Args[0].Text == a.Name {
		entries = entries.Args[1]
	} else if a.Op != "+=" {
		return nil
	}
	if entries.Op != syntax.HashOf || len(entries.Args) == 0 || entries.Args[0].Op == syntax.Literal {
		return nil
	}
	return entries
}

// callsCode reports whether e may run a function, which could assign anything.
func callsCode(e *syntax.Expr) (calls bool) {
	descend(nil, e, func(_, e *syntax.Expr) {
		calls = calls || e.Op == syntax.Invoke || e.Op == syntax.BuiltIn && e.Text == "eval" || isTransformation(e) && e.Bare().Args[1].Op != syntax.Lambda
	})
	return calls
}

// prepareGrowth gives a variable its second slot, if this assignment needs one.
func (c *compiler) prepareGrowth(v *variable, a syntax.Arg) {
	if v.growth != nil || addedEntries(a) == nil {
		return
	} else if v.isLocal {
		v.growth = &variable{slot: c.routine.NewSlots(1), isLocal: true}
	} else {
		v.growth = c.newShared("growth")
	}
}

// glance lowers the subject of a key or a built-in. If that is brief, it is done with the value before anything else can run.
func (c *compiler) glance(e *syntax.Expr, isBrief, lenient bool) *program.Node {
	grows := func(space *namespace) bool {
		return space.variables[e.Text] != nil && space.variables[e.Text].growth != nil
	}
	if !isBrief || e.Op != syntax.Variable || !grows(c.locals) && !grows(c.unit.space) && !grows(c.globals) {
		return c.path(e, lenient)
	}
	c.isGlancing = true
	n := c.lookUp(nowhere, e.Text, fromLocals) // an explanation would keep a value that has a place
	c.isGlancing = false
	return n
}

// grown lowers the value of an assignment that addedEntries accepts, or returns nil if it must be a plain one.
func (c *compiler) grown(v *variable, a syntax.Arg) *program.Node {
	entries := addedEntries(a)
	if entries == nil || v.growth == nil || c.viewed != nil || callsCode(entries) {
		return nil
	}
	own, before := &syntax.Expr{Span: a.Span}, v.slotNode(nowhere)
	if a.Op == "=" {
		own = a.Value.Args[0]
		before = c.glance(own, true, false)
	}
	s, hash := c.site("+", grow, own, entries), c.site("+", grownHash)
	s.Reads, s.Metered, s.Impure, hash.Gives = all, true, true, program.ItemOfFirst
	at := own.Span.To(entries.Span)
	return hash.call(at, v.growth.store(s.call(at, before, c.expression(entries), v.growth.slotNode(nowhere))))
}

func grow(s *site, r program.Runtime, a []value.Value) value.Value {
	g, _ := a[2].Opaque().(*growth)
	if g == nil || !value.Same(g.hash, a[0]) {
		hash := add(s, r, a[:2])
		r.Spend(30 + hash.Size()*program.ItemSize/7)
		return value.OfOpaque(&growth{hash: hash})
	}
	if g.builder == nil {
		g.builder = new(value.ObjectBuilder)
		g.put(r, g.hash)
		g.hash = g.builder.Value()
	}
	g.put(r, a[1])
	record := g.hash.Record() // there is only ever one, so that its keys and its values stay in step
	*record = *g.builder.Value().Record()
	g.hash = value.OfRecord(record)
	r.Reserve(g.hash.Size() * program.ItemSize)
	return a[2]
}

func (g *growth) put(r program.Runtime, entries value.Value) {
	for i, key := range entries.Keys() {
		r.Spend(2*program.KeyCost(key) + min(g.hash.Size()/1024, 48)) // a large index is slower
		g.builder.Set(key, entries.Values()[i])
	}
}

func grownHash(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return a[0].Opaque().(*growth).hash
}
