package pict

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// loop returns a loop over subject with two branches, and no body yet. The key is for their labels.
func (c *compiler) loop(p *piece, subject *program.Node, items *program.Func, key string, s *scope) *program.Node {
	what := "Record"
	if !p.part(1).isEmpty() {
		what = p.part(1).Text()
	}
	what += key
	loop := s.each(p, subject, items)
	loop.Arms[0] = c.NewArm(program.Branch{Span: p.span, Body: p.part(0).Span, Label: what + " has items"}, nil)
	loop.Arms[1] = c.NewArm(program.Branch{Span: p.span, Label: what + " is empty"}, nil)
	return loop
}

// each returns a loop that the author did not write, with no body yet.
//
//go:noinline
func (s *scope) each(p *piece, subject *program.Node, items *program.Func) *program.Node {
	return &program.Node{Op: program.Each, Span: p.span, Args: only(subject), Func: items, Slot: s.routine.NewSlots(3),
		Arms: []*program.Arm{{Branch: program.NoBranch}, {Branch: program.NoBranch}}}
}

//go:noinline
func itemOf(loop *program.Node) *program.Node { return program.NewLocal(source.Span{}, loop.Slot) }

//go:noinline
func indexOf(loop *program.Node) *program.Node { return program.NewLocal(source.Span{}, loop.Slot+1) }

func (c *compiler) lowerSet(p *piece, s *scope) []*program.Node {
	r := c.recordAt(p.part(1), s)
	return c.renderEach(p, r.raw(p.span), "", s)
}

func (c *compiler) renderEach(p *piece, subject *program.Node, key string, s *scope) []*program.Node {
	loop := c.loop(p, subject, &valuesOf, key, s)
	loop.Arms[0].Body = c.render(p.part(0), record{node: itemOf(loop)}, s)
	return only(loop)
}

func (c *compiler) lowerValueSet(p *piece, s *scope) []*program.Node {
	r := c.recordAt(p.part(1), s)
	collection := r.node
	if collection == s.record.node {
		collection = r.whole(p.part(1).Span)
	}
	storeSubject, subject := s.keep(collection)
	storeKeys, keys := s.keep(program.NewCall(p.span, &keysOf, subject))
	loop := c.loop(p, subject, &valuesOrSelf, "", s)
	loop.Arms[0].Body = c.render(p.part(0), record{
		pair: &valueAndKey, keys: [2]string{"Value", "Key"},
		members: [2]*program.Node{itemOf(loop), program.NewCall(p.span, &keyAt, keys, indexOf(loop))},
	}, s)
	return []*program.Node{storeSubject, storeKeys, loop}
}

func (c *compiler) lowerSetWithPayload(p *piece, s *scope) []*program.Node {
	store, payload := s.keep(c.readOrRecord(p.part(2), s))
	loop := c.loop(p, c.readOrRecord(p.part(1), s), &valuesOf, "", s)
	loop.Arms[0].Body = c.render(p.part(0), record{
		pair: &dataAndPayload, keys: [2]string{"Data", "Payload"}, members: [2]*program.Node{itemOf(loop), payload},
	}, s)
	return []*program.Node{store, loop}
}

func (c *compiler) lowerFromMap(p *piece, s *scope) []*program.Node {
	table, entry := c.readEntry(p, s)
	return only(when(p.span, table, c.render(p.part(0), record{node: entry}, s)))
}

func (c *compiler) lowerSetFromMap(p *piece, s *scope) []*program.Node {
	table, entry := c.readEntry(p, s)
	return only(when(p.span, table, c.renderEach(p, entry, "["+p.part(2).Text()+"]", s)))
}

func (c *compiler) readEntry(p *piece, s *scope) (table, entry *program.Node) {
	table, again := c.readOnce(p.part(1), s)
	key := c.read(p.part(2), s)
	return table, s.orRecord(program.NewCall(table.Span.To(key.Span), &entryAt, again, listAsText(key)))
}

// entries returns an object's keys and values in JavaScript's order.
func entries(r program.Runtime, object value.Value) ([]string, []value.Value) {
	r.Spend(jsval.EntriesCost(object))
	return jsval.Entries(object)
}

var valuesOf = program.Func{Name: "values", Gives: program.ItemsOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		_, values := entries(r, args[0])
		return value.OfList(values)
	}}

var valuesOrSelf = program.Func{Name: "values", Gives: program.ItemsOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		if args[0].Kind() == value.Object {
			return valuesOf.Run(r, args)
		}
		return value.OfList([]value.Value{args[0]})
	}}

// keysOf gives what keyAt needs: an object's keys, or else whether it is an array.
var keysOf = program.Func{Name: "keys", Reads: program.Surface, Run: func(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() != value.Object {
		return value.OfBool(args[0].Kind() == value.List)
	}
	names, _ := entries(r, args[0])
	keys := make([]value.Value, len(names))
	for i, name := range names {
		keys[i] = value.OfString(name)
	}
	return value.OfList(keys)
}}

var keyAt = program.Func{Name: "Key", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		keys, index := args[0], args[1]
		if i := int(index.Num()); i >= 0 && i < len(keys.Items()) {
			return keys.Items()[i]
		}
		if keys.Bool() {
			return index
		}
		return value.Value{}
	}}

// entryAt is JavaScript's map[key].
var entryAt = program.Func{Name: "entry", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		return address{{key: textOf(r, args[1])}}.follow(r, args[0], "")
	}}

var (
	valueAndKey = program.Func{Name: "pair",
		Run: func(_ program.Runtime, args []value.Value) value.Value { return pairOf("Value", "Key", args) }}
	dataAndPayload = program.Func{Name: "pair",
		Run: func(_ program.Runtime, args []value.Value) value.Value { return pairOf("Data", "Payload", args) }}
)

func pairOf(first, second string, values []value.Value) value.Value {
	var pair value.ObjectBuilder
	pair.Set(first, values[0])
	if values[1].Kind() != value.Absent {
		pair.Set(second, values[1])
	}
	return pair.Value()
}
