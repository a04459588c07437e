package freemarker

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A range is a start, a count and a step. Written in a #list or as a key it is used as those three.
// Anywhere else it becomes a sequence, whose flavor remembers how it would slice.

// endless is the value of a range with no end: its start.
type endless int

func isEndless(v value.Value) bool {
	_, is := v.Opaque().(endless)
	return is
}

func (env *environment) listsEndless() bool { return env.version >= 21 }

// mayBeEndless reports whether what a #list goes through, one variable at a time, may be a range with no end.
func (c *compiler) mayBeEndless(list *syntax.Node, body []*syntax.Node) bool {
	e := list.Expr.Bare()
	may := c.holdsEndless && !c.readsData(e) && e.Op != syntax.ListOf && (e.Op != syntax.Range || len(list.Vars) == 0)
	if may && len(list.Vars) == 0 {
		walk(body, func(n *syntax.Node) { may = may && (n.Name != "items" || len(n.Vars) < 2) })
	}
	return may
}

// holdsRanges reports whether a range in body is passed on as a value.
func holdsRanges(body []*syntax.Node) (found bool) {
	walk(body, func(n *syntax.Node) {
		found = found || holdsRange(n.Expr, n.Name == "list" || n.Name == "foreach")
		for _, a := range n.Args {
			found = found || holdsRange(a.Value, false)
		}
	})
	return found
}

func holdsRange(e *syntax.Expr, isUsedUp bool) bool {
	if e == nil {
		return false
	}
	for i, arg := range e.Args {
		isSubject := e.Op == syntax.BuiltIn && i == 0 && e.Text != "default" && e.Text != "if_exists"
		if holdsRange(arg, isSubject || e.Op == syntax.Index || e.Op == syntax.Group && isUsedUp) {
			return true
		}
	}
	return e.Op == syntax.Range && !isUsedUp
}

// bounds works out the range that the site is named for, from the operands at first and after.
func (s *site) bounds(a []value.Value, first int) (start, count, step int) {
	start = s.integer(first, a[first])
	if len(a) == first+1 {
		return start, math.MaxInt32, 1
	}
	if count = s.integer(first+1, a[first+1]); s.Name != "..*" {
		count -= start
	}
	if step = 1; count < 0 {
		count, step = -count, -1
	}
	if s.Name == ".." {
		count++
	}
	return start, count, step
}

func rangeStart(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfInt(s.integer(0, a[0]))
}

func rangeCount(s *site, _ program.Runtime, a []value.Value) value.Value {
	_, count, _ := s.bounds(a, 0)
	if len(a) == 1 && !s.listsEndless() {
		count = 0
	}
	return value.OfInt(count)
}

func rangeStep(s *site, _ program.Runtime, a []value.Value) value.Value {
	_, _, step := s.bounds(a, 0)
	return value.OfInt(step)
}

func makeRange(s *site, r program.Runtime, a []value.Value) value.Value {
	if len(a) == 1 {
		return value.OfOpaque(endless(s.integer(0, a[0])))
	}
	start, count, step := s.bounds(a, 0)
	return numbers(r, start, count, step).WithFlavor(s.rangeFlavor(count, step))
}

func numbers(r program.Runtime, start, count, step int) value.Value {
	r.Reserve(count * program.ItemSize)
	items := make([]value.Value, count)
	for i := range items {
		items[i] = value.OfInt(start + i*step)
	}
	return value.OfList(items)
}

func (s *site) rangeFlavor(count, step int) value.Flavor {
	if s.Name == ".." {
		return inclusiveRange
	} else if s.Name == "..*" && (step > 0 || count > 1) { // one step down is never cut short
		return limitedRange
	}
	return exclusiveRange
}

// slice is a subject with a range written as its key.
func slice(s *site, r program.Runtime, a []value.Value) value.Value {
	start, count, step := s.bounds(a, 1)
	if len(a) == 2 {
		return s.slice(r, a[0], limitedRange, start, count, step)
	}
	return s.slice(r, a[0], s.rangeFlavor(count, step), start, count, step)
}

// sliceByValue slices by a key that is computed, and refuses one that is no range.
func (s *site) sliceByValue(r program.Runtime, subject, key value.Value) value.Value {
	if start, ok := key.Opaque().(endless); ok {
		return s.slice(r, subject, limitedRange, int(start), math.MaxInt32, 1)
	} else if key.Flavor() < inclusiveRange || key.Flavor() > limitedRange {
		s.refuse(1, key, "a number, a string or a range")
	}
	numbers, start, step := key.Items(), 0, 1
	if len(numbers) > 0 {
		start = int(numbers[0].Num())
	}
	if len(numbers) > 1 {
		step = int(numbers[1].Num()) - start
	}
	return s.slice(r, subject, key.Flavor(), start, len(numbers), step)
}

func (s *site) slice(r program.Runtime, subject value.Value, kind value.Flavor, start, count, step int) value.Value {
	if from, ok := subject.Opaque().(endless); ok && count == math.MaxInt32 && start >= 0 {
		return value.OfOpaque(from + endless(start))
	} else if ok && start >= 0 && start+(count-1)*step >= -1 {
		return numbers(r, int(from)+start, count, step)
	}
	var items []value.Value
	var text measured
	length, isList := 0, isSequence(subject)
	if isList {
		items = s.items(0, subject)
		if length = len(items); count > 0 {
			reach(items, max(start, start+(count-1)*step))
		}
	} else {
		text = s.sliceable(r, subject)
		length = text.length
	}
	adapts := kind == limitedRange
	switch last := start + (count-1)*step; {
	case count == 0:
		start = 0
	case start < 0 || start > length || start == length && !(adapts && step > 0):
		s.outOfRange(start, length)
	case (last < 0 || last >= length) && !adapts:
		s.outOfRange(last, length)
	case last < 0:
		count = start + 1
	case last >= length:
		count = length - start
	}
	switch backwards := step < 0 && count > 1; {
	case isList && backwards:
		return reversed(items[start-count+1 : start+1])
	case isList:
		return value.OfList(items[start : start+count : start+count])
	case backwards && (kind != inclusiveRange || count > 2):
		fault.Raise(fault.BadValue, s.named(0)+" is a string, which cannot be sliced backwards")
	case backwards: // the original lets s[n..n-1] stand for nothing
		count = 0
	}
	return text.part(r, start, start+count)
}
