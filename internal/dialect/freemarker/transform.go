package freemarker

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// The original runs ?filter and its kin only as far as their result is read, so
// an item beyond that cannot fail. Here, where the reader may stop early, the
// error becomes the result's last item, and is raised if the reader reaches it.

// demand is how much of a sequence will be read.
type demand int

const (
	everyItem demand = iota
	someItems
	firstItem
	noItem // only the size
)

func isTransformation(e *syntax.Expr) bool {
	e = e.Bare()
	return e.Op == syntax.BuiltIn && syntax.TakesFunction(e.Text) && len(e.Args) == 2
}

// onlyMaps reports whether e is one ?map or several, of something that is not lazy. Its size is known without running them.
func onlyMaps(e *syntax.Expr) bool {
	if !isTransformation(e) || e.Bare().Text != "map" {
		return false
	}
	subject := e.Bare().Args[0]
	return !isTransformation(subject) || onlyMaps(subject)
}

// unmapped lowers what onlyMaps accepts, for a reader of its size.
func (c *compiler) unmapped(e *syntax.Expr) *program.Node { return c.transformation(e.Bare(), noItem) }

// lazily lowers a transformation for a reader that calls reach.
func (c *compiler) lazily(e *syntax.Expr) *program.Node { return c.transformation(e.Bare(), someItems) }

func isFailure(v value.Value) bool {
	_, is := v.Opaque().(*fault.Error)
	return is
}

// reach raises the error that ends items, if reading as far as index i would meet it.
func reach(items []value.Value, i int) {
	if last := len(items) - 1; last >= 0 && i >= last && isFailure(items[last]) {
		panic(items[last].Opaque())
	}
}

// listLazily returns the subject of a loop that may end early, and the statement that starts each pass.
func (c *compiler) listLazily(e *syntax.Expr, loop int) (subject, start *program.Node) {
	ahead := 0
	for stage := e; isTransformation(stage); stage = stage.Bare().Args[0] {
		if stage.Bare().Text != "map" {
			ahead = 1 // to know whether another item follows
		}
	}
	slot := c.routine.NewSlots(1)
	s := c.site("reach", func(_ *site, _ program.Runtime, a []value.Value) value.Value {
		reach(a[0].Items(), int(a[1].Num())+ahead)
		return value.Value{}
	})
	return program.NewSetLocal(e.Span, slot, c.lazily(e)), s.call(nowhere, program.NewLocal(nowhere, slot), program.NewLocal(nowhere, loop+1))
}

func mayEndEarly(body []*syntax.Node) (found bool) {
	walk(body, func(n *syntax.Node) { found = found || n.Name == "break" || n.Name == "return" })
	return found
}

func (c *compiler) transformation(e *syntax.Expr, wanted demand) *program.Node {
	s, lowerSubject := c.librarySite(e), c.expression
	if wanted == noItem && isTransformation(e.Args[0]) {
		lowerSubject = c.unmapped
	} else if (wanted != everyItem || e.Text == "take_while") && isTransformation(e.Args[0]) {
		lowerSubject = c.lazily
	}
	subject := lowerSubject(e.Args[0])
	s.wanted, s.Impure = wanted, true // the function may read any variable
	return c.calling(s.call(e.Span, subject, c.function(e, wanted)))
}

// function lowers the argument of a transformation.
func (c *compiler) function(e *syntax.Expr, wanted demand) *program.Node {
	f := e.Args[1]
	if f.Op != syntax.Lambda {
		return c.expression(f)
	}
	lambda := &program.Node{Op: program.Closure, Slot: c.routine.NewSlots(1), Arity: 1}
	c.loops = append(c.loops, loopVariable{name: f.Text, slot: lambda.Slot, loop: program.NoSlot, isFinal: true})
	lower := c.test
	if e.Text == "map" {
		lower = c.expression
	}
	result := lower(f.Args[0])
	if wanted == someItems {
		failed := c.routine.NewSlots(1)
		result = program.New(program.Try, f.Span, result, program.NewLocal(nowhere, failed))
		result.Slot = failed
	}
	lambda.Body = []*program.Node{program.New(program.Return, f.Span, result)}
	c.loops = c.loops[:len(c.loops)-1]
	return lambda
}

// apply runs the function of a transformation on one item.
func (s *site) apply(r program.Runtime, f value.Value, item []value.Value) value.Value {
	if s.operands[1].Op == syntax.Lambda {
		return r.Apply(f, item...)
	}
	return s.callFunction(r, 1, f, item)
}

// noResult is the failure of a ?map whose function gave nothing for item i. As in the original, no default covers it.
func noResult(s *site, i int) value.Value {
	return value.OfOpaque(&fault.Error{
		Code: fault.BadValue, Span: s.operands[1].Span,
		Message: "?map got no value for the item at index " + strconv.Itoa(i) + "; give a default with !, or ?filter such items out first",
	})
}

// untilEnough transforms a range with no end, for as long as that gives items that are wanted.
func untilEnough(s *site, r program.Runtime, a []value.Value) value.Value {
	var kept []value.Value
	step := &stream{site: s, source: streamOfItems(s, r, a).Opaque().(*stream), function: a[1]}
	for (s.wanted != firstItem || kept == nil) && step.hasNext(r) {
		kept = append(kept, step.next(r))
		r.Reserve(len(kept) * program.ItemSize)
	}
	return value.OfList(kept)
}

// transform is ?filter, ?map, ?take_while and ?drop_while.
func transform(s *site, r program.Runtime, a []value.Value) value.Value {
	if isEndless(a[0]) && (s.Name == "take_while" || s.wanted == firstItem) {
		return untilEnough(s, r, a)
	}
	items, f := s.items(0, a[0]), a[1]
	if s.wanted == noItem {
		return value.OfList(items)
	}
	kept := make([]value.Value, 0, len(items))
	for i, item := range items {
		result := item
		if !isFailure(item) {
			result = s.apply(r, f, items[i:i+1])
		}
		if s.Name == "map" && result.IsNullish() {
			result = noResult(s, i)
		}
		if isFailure(result) && s.wanted == someItems {
			return value.OfList(append(kept, result))
		} else if isFailure(result) {
			panic(result.Opaque())
		}
		if s.Name == "map" {
			kept = append(kept, result)
		} else if holds := s.boolean(1, result); !holds && s.Name == "take_while" {
			break
		} else if !holds && s.Name == "drop_while" {
			return value.OfList(slices.Clip(items[i:]))
		} else if holds && s.Name != "drop_while" {
			kept = append(kept, item)
		}
		if s.wanted == firstItem && len(kept) > 0 {
			break
		}
	}
	return value.OfList(kept)
}

func (c *compiler) wholeTransformation(e *syntax.Expr) *program.Node {
	return c.transformation(e, everyItem)
}

func (c *compiler) firstOf(e *syntax.Expr) *program.Node {
	if isTransformation(e.Args[0]) {
		return c.callOn(c.transformation(e.Args[0].Bare(), firstItem), e)
	}
	return c.plainCall(e)
}

func (c *compiler) sizeOf(e *syntax.Expr) *program.Node {
	if onlyMaps(e.Args[0]) {
		return c.callOn(c.unmapped(e.Args[0]), e)
	}
	return c.plainCall(e)
}

func (c *compiler) searchOf(e *syntax.Expr) *program.Node {
	if isTransformation(e.Args[0]) {
		return c.callOn(c.lazily(e.Args[0]), e)
	}
	return c.plainCall(e)
}
