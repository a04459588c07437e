package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// An aggregator sees a set of items, and each of them gets a result: that of the whole set, of its
// partition, or of the items so far. So the formatters before it run in a loop of their own, which
// gathers the values; a table of the results is made from those; and the tag picks its item's result.
// The table is kept for as long as it holds, so a total in every row is added up once.

// findSweeps marks the brackets of a tag that visit their items without repeating any markup.
func (c *compiler) findSweeps(t *tag) {
	if t.role == ends {
		return // its path is never read
	}
	filtersSweep := t.lastAggregator(len(t.calls)) >= 0
	if t.role == sets {
		target := t.written(&t.calls[t.action], 0)
		filtersSweep = filtersSweep || !isAbsolute(target) || strings.Contains(target, "[")
	}
	inLoop := false
	for s := t.path; s != nil; s = s.parent {
		switch b := s.brackets; {
		case b == nil || b.isIndex:
		case b.iterators != nil:
			inLoop = true
		case b.filters == nil && inLoop:
			unsupported(s.span, "[] before a loop's [i]")
		case b.filters == nil && !filtersSweep && t.role != sets:
			c.Note(fault.Warning, s.span, "idle-brackets", "[] gives nothing without set or an aggregator, such as aggSum; a loop takes [i]", nil)
		case !inLoop && (filtersSweep || b.filters == nil):
			b.list, t.swept = s.identity(), append([]*step{s}, t.swept...)
		}
	}
}

// lastAggregator returns the last of a tag's first n formatters that is one, or -1.
//
//go:noinline
func (t *tag) lastAggregator(n int) int {
	for n--; n >= 0 && t.calls[n].gives == nil; {
		n--
	}
	return n
}

// origin returns where the relative paths of a tag's arguments start.
func (t *tag) origin() *step {
	if b := t.path.brackets; b != nil && (slices.Contains(t.swept, t.path) || b.iterators != nil && t.lastAggregator(len(t.calls)) >= 0) {
		return t.path
	}
	return t.path.owner()
}

// levels returns the steps at which a tag has a current item, outermost first.
//
//go:noinline
func (t *tag) levels() []*step { return append(slices.Clip(t.iterated), t.swept...) }

// sweep runs body for each item of some steps that passes their filters, in the order of the data.
func (c *compiler) sweep(t *tag, steps []*step, body func() []*program.Node) []*program.Node {
	if len(steps) == 0 {
		return body()
	}
	s := steps[0]
	c.Enter(s.span)
	defer c.Leave()
	c.chargeFor(10+len(t.calls), s.span)
	list, p := c.read(s.parent), c.newPass(s)
	outer := c.bind(s, p)
	defer c.bind(s, outer)
	var test *program.Node
	if at := slices.Index(t.iterated, s); at >= 0 && at < len(t.loops) {
		test, _ = p.selects(t.loops[at])
	}
	test = p.testAll(test, s.brackets.filters)
	return []*program.Node{p.each(s.span, list, plainArms(nil, onlyIf(test, c.sweep(t, steps[1:], body)), nil))}
}

// rehearsePrinted runs body for each time that a tag is repeated by some of its loops, in the order of the page.
func (c *compiler) rehearsePrinted(t *tag, loops []*loop, body func() []*program.Node) []*program.Node {
	if len(loops) == 0 || !loops[0].closed {
		return onlyIf(c.accepts(t), body())
	}
	c.charge(loops[0])
	return c.repeat(loops[0], true, func() []*program.Node { return c.rehearsePrinted(t, loops[1:], body) })
}

// aggregate returns the result of the aggregator that is a tag's formatter n.
func (c *compiler) aggregate(t *tag, n int) *program.Node {
	var nowhere source.Span
	f := &t.calls[n]
	if t.iterated == nil && t.swept == nil {
		c.Note(fault.Warning, f.span, "idle-formatter", f.Name+" sees only one value: put [] after the list in the path", nil)
	}
	// In a loop, the first aggregator covers the current item's own lists, if there are any. A running one goes on from row to row.
	levels, inner := t.swept, []*step(nil)
	overRows := t.iterated != nil && (t.swept == nil || f.running || t.lastAggregator(n) >= 0)
	if overRows {
		if levels = t.iterated; t.lastAggregator(n) < 0 {
			inner = t.swept
		}
	}
	running := f.running && (overRows || levels != nil && c.passes[levels[0].brackets.list] != nil)
	gathered := program.NewLocal(nowhere, c.Main.NewSlots(1))
	add := func(v *program.Node) []*program.Node {
		args := []*program.Node{gathered, v, c.partitionOf(t, f)}
		if running {
			args = append(args, c.positionIn(levels))
		}
		return assign(gathered, program.NewCall(nowhere, &gather, args...))
	}
	gatherOne := func() []*program.Node {
		nodes := c.sweep(t, inner, func() []*program.Node {
			if v := c.resultOf(t, n); !f.ignoresValue {
				return add(v)
			}
			return add(number(nowhere, 0))
		})
		if inner != nil {
			nodes = append(nodes, add(program.NewConst(nowhere, value.OfOpaque(endOfRow{})))...)
		}
		return nodes
	}
	body := assign(gathered, new(program.Node))
	if running && overRows {
		body = append(body, c.rehearsePrinted(t, t.loops, gatherOne)...)
	} else {
		body = append(body, c.sweep(t, levels, gatherOne)...)
	}
	closure := &program.Node{Op: program.Closure, Body: append(body, program.New(program.Return, nowhere, gathered))}
	separator := new(program.Node)
	if f.joinsText {
		separator = c.argument(t, f, 0)
	}
	table := program.NewCall(nowhere, tabulate(f, running), program.New(program.Apply, nowhere, closure), separator)
	if len(c.passes) > 0 && (overRows || t.iterated == nil) {
		kept := c.Main.NewSlots(1)
		table = program.New(program.Coalesce, nowhere, program.NewLocal(nowhere, kept), program.NewSetLocal(nowhere, kept, table))
	}
	own := c.partitionOf(t, f)
	if running {
		own = c.positionIn(levels)
	}
	return program.NewCall(t.path.span.To(f.span), &pick, table, own, program.NewConst(nowhere, f.gives(new(tally))))
}

// isPartitioned reports whether an aggregator has keys to partition by.
func (t *tag) isPartitioned(f *call) bool { return t.written(f, f.partitionAt()) != "" }

//go:noinline
func (f *call) partitionAt() int { return len(f.Takes.Parameters()) - 1 }

// partitionOf returns the label that the current item shares with the others of its partition.
func (c *compiler) partitionOf(t *tag, f *call) *program.Node {
	if !t.isPartitioned(f) {
		return program.NewConst(source.Span{}, value.OfString(""))
	}
	var keys []*program.Node
	for n, levels := f.partitionAt(), t.levels(); n < len(f.args); n++ {
		// An item's own index would part it from all its siblings, so Carbone takes that of the item that holds it.
		if t.written(f, n) == ".i" && len(levels) > 1 {
			keys = append(keys, c.positionIn(levels[:len(levels)-1]))
		} else {
			keys = append(keys, c.operand(t, f, n))
		}
	}
	return program.NewCall(source.Span{}, &labelOf, keys...)
}

// positionIn returns a label for where the current item is in some lists.
func (c *compiler) positionIn(levels []*step) *program.Node {
	var indexes []*program.Node
	for _, s := range levels {
		indexes = append(indexes, c.indexIn(s, source.Span{}), number(source.Span{}, 0))
		if p := c.passes[s.brackets.list]; p != nil && p.copy != nil {
			indexes[len(indexes)-1] = p.copy
		}
	}
	return program.NewCall(source.Span{}, &labelOf, indexes...)
}

// indexIn returns the index of a step's current item. Where there is none, the first one counts.
func (c *compiler) indexIn(s *step, span source.Span) *program.Node {
	if p := c.passes[s.brackets.list]; p != nil {
		return p.index(span)
	}
	return number(span, 0)
}

// resultOf returns what the first n formatters of a tag give to the next, which takes the text of a show too.
func (c *compiler) resultOf(t *tag, n int) *program.Node {
	ch := c.runChain(t, n)
	if len(ch.before) > 0 {
		unsupported(t.calls[n].span, "count() before "+t.calls[n].Name+" (cumCount numbers the items)")
	}
	ch.takeShown()
	return ch.value
}
