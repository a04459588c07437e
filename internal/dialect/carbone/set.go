package carbone

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The tags that end in set run before all others, and leave the host's data as it is. What one stores
// at a path of plain keys goes into a variable, which later reads of that path use instead. So the
// analyses see through it. To store inside a list, the variable gets a changed copy of the list.

// storage is what has been stored at a path, or below it.
type storage struct {
	variable *program.Node // holds the value, if the path has only keys
	written  bool          // a key here is not one that the data needs
	keys     []string      // of below, in order
	below    map[string]*storage
}

// anyItem is the key of a list's items in a storage.
const anyItem = "[]"

// at returns what has been stored below a key. Both may be nil.
//
//go:noinline
func (s *storage) at(key string) *storage {
	if s == nil {
		return nil
	}
	return s.below[key]
}

//go:noinline
func storageKey(s *step) string {
	if s.brackets != nil {
		return anyItem
	}
	return s.key
}

func (c *compiler) storageOf(s *step) *storage {
	if s == nil || c.stored == nil {
		return c.stored
	}
	return c.storageOf(s.parent).at(storageKey(s))
}

func (c *compiler) makeStorage(s *step) *storage {
	if s == nil {
		if c.stored == nil {
			c.stored = new(storage)
		}
		return c.stored
	}
	above, key := c.makeStorage(s.parent), storageKey(s)
	if above.below == nil {
		above.below = map[string]*storage{}
	}
	if above.below[key] == nil {
		above.keys, above.below[key] = append(above.keys, key), new(storage)
	}
	return above.below[key]
}

// withStored returns a value with all that variables hold for the keys below it.
func (c *compiler) withStored(of *program.Node, here *storage) *program.Node {
	if here == nil {
		return of
	}
	args := []*program.Node{of}
	for _, key := range here.keys {
		c.chargeFor(1, of.Span)
		own := here.below[key].variable
		old := own
		if own == nil {
			old = field(source.Span{}, of, key)
		}
		if v := c.withStored(old, here.below[key]); own != nil || v != old {
			args = append(args, program.NewConst(source.Span{}, value.OfString(key)), v)
		}
	}
	if len(args) == 1 {
		return of
	}
	return program.NewCall(of.Span, &withKeys, args...)
}

// forget drops the variables below a path, whose own now holds their values.
func (s *storage) forget() {
	for _, key := range s.keys {
		s.below[key].variable = nil
		s.below[key].forget()
	}
}

// emitSets returns the statements of the current text's set tags.
func (c *compiler) emitSets() (nodes []*program.Node) {
	for _, t := range c.tags {
		if t.role == sets && !c.isCopy(t) {
			c.Recover(func() { nodes = append(nodes, c.emitSet(t)...) })
		}
	}
	return nodes
}

func (c *compiler) emitSet(t *tag) []*program.Node {
	var nowhere source.Span
	f := &t.calls[t.action]
	target := c.targetOf(t, f)
	base, route := target, []*step(nil)
	for s := target; s != nil; s = s.parent {
		if s.brackets != nil {
			base = s.parent
		}
	}
	for s := target; s != base; s = s.parent {
		route = append([]*step{s}, route...)
	}
	swept := t.swept
	if !t.setsEach(route) {
		swept = nil
	}
	stored := func() *program.Node {
		return program.NewGuard(c.resultOf(t, t.action), ^value.KindsOf(value.List, value.Object), &measured)
	}
	variable := program.NewLocal(nowhere, c.Main.NewSlots(1))
	commit := func(nodes []*program.Node) []*program.Node {
		here := c.makeStorage(base)
		here.forget()
		here.variable = variable
		return nodes
	}
	if route == nil && swept == nil {
		return commit(assign(variable, stored()))
	}
	old := c.read(base)
	if old.Op == program.Field {
		old.Fallback = route == nil || !slices.Contains(t.swept, route[0]) && !route[0].brackets.isIndex
	}
	if route == nil {
		first := commit(assign(variable, old)) // each item reads what the one before it stored
		return append(first, c.sweep(t, swept, func() []*program.Node { return assign(variable, stored()) })...)
	}
	edits := program.NewLocal(nowhere, c.Main.NewSlots(1))
	var way []turn
	nodes := c.sweep(t, swept, func() []*program.Node {
		var operands []*program.Node
		way, operands = c.turnsOf(t, route)
		args := append(append([]*program.Node{edits}, operands...), stored())
		return assign(edits, program.NewCall(nowhere, &gather, args...))
	})
	nodes = commit(append(nodes, assign(variable, program.NewCall(f.span, update(way), mentionMatched(old, way, old, edits)...))...))
	made := false // by this tag, so that the data need have nothing there
	for _, s := range route {
		made = made || s.brackets != nil && !s.brackets.isIndex && !slices.Contains(t.swept, s)
		if s == target || made {
			c.makeStorage(s).written = true
		}
	}
	return nodes
}

// setsEach reports whether a set runs for each item. It runs once if all would store one aggregate in one place.
func (t *tag) setsEach(route []*step) bool {
	n := t.lastAggregator(t.action)
	return n < 0 || t.calls[n].running || t.isPartitioned(&t.calls[n]) ||
		slices.ContainsFunc(route, func(s *step) bool {
			return slices.Contains(t.swept, s) || s.brackets != nil && s.brackets.filters != nil && !s.brackets.isIndex
		})
}

func (c *compiler) targetOf(t *tag, f *call) *step {
	text, span := t.written(f, 0), t.argumentSpan(f, 0)
	var target *step
	iterated := t.iterated
	if isPath(text) {
		p := c.argumentParser(t, f.args[0])
		if target = p.path(); p.at < len(p.text) {
			target = nil
		}
		iterated = append(slices.Clip(iterated), p.iterated...)
	}
	switch {
	case iterated != nil:
		fault.RaiseAt(iterated[0].span, fault.Arguments, "set runs before any loop, so it cannot use [i]: write [] to store something for each item")
	case target == nil || target.parent == nil || target.key == "":
		fault.RaiseAt(span, fault.Arguments, "set needs the path to store at, such as c.total, .amount or c.all[]")
	}
	return target
}

// turnsOf returns the way to a target, and the operands that lead the current item along it.
func (c *compiler) turnsOf(t *tag, route []*step) (way []turn, operands []*program.Node) {
	for _, s := range route {
		next := turn{key: s.key}
		switch b := s.brackets; {
		case b == nil:
		case b.isIndex && b.index >= 0 && b.follows == nil:
			next.key = strconv.Itoa(b.index)
		case b.isIndex:
			next.kind, operands = toItem, append(operands, c.positionOf(s))
		case slices.Contains(t.swept, s):
			next.kind, operands = toMember, append(operands, c.indexIn(s, source.Span{}))
		default:
			next.kind = toMatch
			for i := range b.filters {
				f := &b.filters[i]
				if f.relation != program.Equal || f.key == "i" || strings.Contains(f.key, ".") {
					fault.RaiseAt(f.span, fault.Arguments, "set finds an item by its own keys, each with =, as in [id=.id]")
				}
				next.matched, operands = append(next.matched, f.key), append(operands, f.right())
			}
		}
		way = append(way, next)
	}
	return way, operands
}

// mentionMatched adds arguments that tell the analyses by which keys a way finds the items that are already there.
func mentionMatched(at *program.Node, way []turn, args ...*program.Node) []*program.Node {
	var nowhere source.Span
	for i := range way {
		if way[i].kind == toKey {
			at = field(nowhere, at, way[i].key)
			continue
		}
		at = program.NewCall(nowhere, &itemAt, at, number(nowhere, 0))
		for _, key := range way[i].matched {
			args = append(args, program.NewCall(nowhere, &mentioned, field(nowhere, at, key)))
		}
	}
	return args
}
