package pict

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// lowerView renders a template with a Context that starts afresh, at the view. An inlined template knows
// its Scope, and a routine finds it in a shared slot.
func (c *compiler) lowerView(p *piece, s *scope) []*program.Node {
	name := p.part(0)
	if c.templates[name.Text()] == nil {
		return nil
	}
	application := global(name.Span, "Pict")
	views := program.NewField(name.Span, application, "views", nil)
	found := program.NewField(name.Span, views, name.Text(), nil)
	store, view := s.keep(program.NewGuard(found, 1<<value.Object, &toEmptyObject))
	inside := &scope{
		routine: s.routine, record: record{node: view}, context: program.NewConst(source.Span{}, value.OfList(nil)),
		view: s.view, depth: s.depth,
	}
	before, after, reads := only(store), []*program.Node(nil), c.viewReads
	if !p.form.Code.keepsScope {
		remember, outer := s.keep(c.sharedView(program.Shared))
		before, after = append(before, remember, c.sharedView(program.SetShared, view)), only(c.sharedView(program.SetShared, outer))
		inside.view = view
	}
	body := append(append(before, c.render(name, s.record, inside)...), after...)
	if c.viewReads == reads { // most views are only templates, and are not thought of as data
		application.Fallback, views.Fallback, found.Fallback = true, true, true
	}
	return body
}

// sharedView reads or sets the view that is the Scope, which is absent outside any.
//
//go:noinline
func (l *library) sharedView(op program.Op, args ...*program.Node) *program.Node {
	return &program.Node{Op: op, Slot: l.viewSlot, Args: args}
}

// entityFunction is the host function that finds an entity, where Pict would ask a server.
const entityFunction = "entity"

func (c *compiler) lowerEntity(p *piece, s *scope) []*program.Node {
	kind, id := p.part(0), p.part(1)
	if kind.isEmpty() {
		return nil
	}
	test, key := c.readOnce(id, s)
	if id.role == textRole {
		test = program.NewConst(id.Span, value.OfNumber(wholeNumber(id, 0)))
		key = test
	}
	name, asked := program.NewConst(kind.Span, value.OfString(kind.Text())), kind.To(id.Span)
	entity := program.NewCall(asked, c.options.Function(entityFunction), name, key)
	if entity.Func == nil {
		table := program.NewField(kind.Span, global(kind.Span, "Entities"), kind.Text(), nil)
		store, table := s.keep(program.NewGuard(table, 1<<value.Object|1<<value.List|1<<value.Opaque, noEntities(kind.Text())))
		entity = choice(program.NewCall(source.Span{}, &isCallable, store),
			program.NewCall(asked, &callMethod, table, name, key), program.NewCall(asked, &entryAt, table, listAsText(key)))
	}
	found := record{node: program.NewGuard(entity, 1<<value.Object|1<<value.List, &toEmptyObject)}
	if id.role == textRole {
		return only(when(p.span, test, c.render(p.part(2), found, s)))
	}
	return c.either(p, id.Text(), test, c.rendered(p.part(2), found, s), outcome{})
}

func noEntities(kind string) *program.Func {
	return &program.Func{Name: "Entities", Meaning: program.Check, Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value {
		panic(&fault.Error{Code: fault.Missing, Message: "an Entity tag needs the host function " + entityFunction +
			"(type, id), or a table by id in globals.Entities[" + fault.Quote(kind) + "]"})
	}}
}

var isCallable = program.Func{Name: "method", Impure: true, Reads: program.Outline,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(methodOf(args[0]) != nil) }}

// wholeNumber reads the digits that a part starts with, as JavaScript's parseInt does.
func wholeNumber(p *part, ifEmpty float64) float64 {
	text := jsval.Trim(p.Text())
	if text == "" {
		return ifEmpty
	}
	rest := strings.TrimLeft(strings.TrimLeft(text, "+-"), digits)
	return math.Trunc(jsval.ParseFloat(text[:len(text)-len(rest)]))
}
